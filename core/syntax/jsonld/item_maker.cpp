#include "core/syntax/jsonld/item_maker.hpp"

#include <algorithm>

#include "core/rdf/turtle_names.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/support/unicode.hpp"
#include "core/syntax/jsonld/lexical_forms.hpp"

namespace shacld::syntax::jsonld {
namespace {

/// Follows Turtle's LANGTAG, so that every literal can be written in the other syntaxes.
bool is_language_tag(std::string_view tag) {
  const std::string_view first = tag.substr(0, tag.find('-'));
  return !first.empty() && std::ranges::all_of(first, is_ascii_letter) && !tag.ends_with('-') &&
         tag.find("--") == std::string_view::npos &&
         std::ranges::all_of(tag, [](char c) { return is_ascii_letter(c) || is_ascii_digit(c) || c == '-'; });
}

/// JSON-LD allows any text as a label. One that Turtle does not allow is replaced by its digest.
std::string writable_label(std::string_view label) {
  if (!label.empty() && rdf::is_local_name(label) && label.find_first_of(":%") == std::string_view::npos)
    return std::string(label);
  const Digest digest = Digest::of(label);
  return 'b' + std::to_string(digest.high) + '-' + std::to_string(digest.low);
}

Item literal_item(rdf::Term literal, const Json& written) {
  return {.kind = Item::Kind::value, .whole = written.span(), .term = std::move(literal), .term_span = written.span()};
}

}  // namespace

void reject(const Json& place, std::string message) {
  throw Problem{.span = place.head_span(), .message = std::move(message)};
}

rdf::Term ItemMaker::interned_iri(std::string_view text) {
  if (const auto known = iris_.find(text); known != iris_.end()) return known->second;
  if (!is_well_formed_iri(text)) return {};
  rdf::Term term = rdf::Term::iri(text);
  iris_.emplace(term.text(), term);
  return term;
}

rdf::Term ItemMaker::iri(const std::optional<std::string>& iri, const Json& written) {
  rdf::Term term = iri ? interned_iri(*iri) : rdf::Term();
  // A term that is mapped to null is dropped on purpose.
  if (!term && (iri || written.text().starts_with('@')))
    findings_.dropped.push_back({Dropped::Cause::malformed_iri, written.inner_span()});
  return term;
}

void ItemMaker::identify(Item& node, const Context& context, const Json& written, RelativeTo relative_to) {
  const std::optional<std::string> id = expand_iri(context, written.text(), relative_to);
  node.has_id = true;
  node.term = id && is_blank_identifier(*id) ? blank_nodes_.labelled(writable_label(std::string_view(*id).substr(2)))
                                             : iri(id, written);
  node.term_span = written.inner_span();
}

Item ItemMaker::reference(const Context& context, const Json& written, RelativeTo relative_to) {
  Item node{.whole = written.span()};
  identify(node, context, written, relative_to);
  return node;
}

Item ItemMaker::scalar(const Context& context, const TermDefinition* term, const Json& value) {
  const std::string_view type = term != nullptr ? std::string_view(term->type) : "";
  if (value.is_string() && type == "@id") return reference(context, value, RelativeTo::base);
  if (value.is_string() && type == "@vocab") return reference(context, value, RelativeTo::both);
  if (!type.empty() && !type.starts_with('@')) {
    rdf::Term datatype = iri(std::string(type), value);
    return datatype ? typed(value, std::move(datatype)) : literal_item({}, value);
  }
  if (!value.is_string()) return typed(value, {});
  return tagged(value, term != nullptr && term->language != nullptr ? term->language : context.language);
}

Item ItemMaker::tagged(const Json& string, const Json* language) {
  if (language == nullptr || language->is_null()) return literal_item(rdf::Term::string(string.text()), string);
  if (is_language_tag(language->text()))
    return literal_item(rdf::Term::tagged(string.text(), language->text()), string);
  findings_.dropped.push_back({Dropped::Cause::malformed_language, string.inner_span()});
  return literal_item({}, string);
}

Item ItemMaker::json_literal(const Json& value) {
  const rdf::Term datatype = interned_iri(std::string(rdf::namespace_iri) + "JSON");
  return literal_item(rdf::Term::literal(canonical_json(value), datatype), value);
}

/// Without a datatype, the literal gets the one that goes with the kind of the value.
Item ItemMaker::typed(const Json& value, rdf::Term datatype) {
  if (value.kind() != Json::Kind::number) {
    if (!datatype) datatype = value.is_boolean() ? xsd::boolean : xsd::string;
    return literal_item(rdf::Term::literal(value.text(), datatype), value);
  }
  const std::optional<std::string> integer = datatype == xsd::double_type ? std::nullopt : integer_form(value);
  if (!datatype) datatype = integer ? xsd::integer : xsd::double_type;
  return literal_item(rdf::Term::literal(integer ? *integer : double_form(value), datatype), value);
}

std::optional<Item> ItemMaker::value_object(const Context& type_context, const ValueEntries& entries) {
  const Json& value = *entries.value;
  const Json* type = entries.type;
  if (type != nullptr && (entries.language != nullptr || entries.direction != nullptr))
    reject(*type, "A value cannot have a @type together with a @language or a @direction");
  const std::optional<std::string> datatype =
      type != nullptr && type->is_string() ? expand_iri(type_context, type->text(), RelativeTo::both) : std::nullopt;
  if (datatype == "@json") return json_literal(value);
  if (!value.is_scalar()) reject(value, "@value must be a string, a number, true, false or null");
  if (value.is_null()) return std::nullopt;
  if (entries.language != nullptr) {
    if (!value.is_string()) reject(value, "Only a string can have a @language");
    return tagged(value, entries.language);
  }
  if (type == nullptr) return typed(value, {});
  rdf::Term term = datatype ? interned_iri(*datatype) : rdf::Term();
  if (!term) reject(*type, "The @type of a value must be the IRI of one datatype");
  findings_.datatypes.push_back({value.span(), type->inner_span()});
  return typed(value, std::move(term));
}

}  // namespace shacld::syntax::jsonld
