// Expands the values of a property as the definition of its term says: step 13 of section 5.1.2 of the JSON-LD 1.1
// Processing Algorithms, apart from the keywords.

#include <algorithm>

#include "core/rdf/vocabulary.hpp"
#include "core/support/unicode.hpp"
#include "core/syntax/jsonld/expander.hpp"

namespace shacld::syntax::jsonld {
namespace {

/// JSON has no comments, so authors write them as keys such as `_comment` and `//`, and tools add keys such as
/// `$schema`.
bool is_private_key(std::string_view key) {
  return key.empty() || std::string_view("_$/#").find(key.front()) != std::string_view::npos ||
         ascii_lower(key).starts_with("@comment");
}

bool is_none(const Context& context, const Json& key) {
  return expand_iri(context, key.text(), RelativeTo::vocabulary) == "@none";
}

/// Returns a blank node that names a graph with the item in it.
Item graph_of(Item item) {
  Item graph{.is_graph = true, .whole = item.whole};
  graph.properties.push_back({.kind = Property::Kind::graph});
  if (item.kind == Item::Kind::node) graph.properties.back().values.push_back(std::move(item));
  return graph;
}

void add_first(Item& node, rdf::Term predicate, const Json& key, Item value) {
  Property property{.predicate = std::move(predicate), .key = key.inner_span()};
  property.values.push_back(std::move(value));
  node.properties.insert(node.properties.begin(), std::move(property));
}

}  // namespace

void Expander::read_property(const Context& context, const Member& member, bool in_reverse_map, Item& node) {
  const TermDefinition* term = context.find(member.key.text());
  if (term != nullptr && !term->iri) return;
  const std::optional<std::string> iri = expand_iri(context, member.key.text(), RelativeTo::vocabulary);
  if (!iri || iri->find(':') == std::string::npos) return note_undefined(member);
  std::vector<Item> values = property_values(context, term, member);
  if (values.empty() && !member.value.is_array()) return;
  const bool is_reverse = in_reverse_map != (term != nullptr && term->is_reverse);
  const auto is_not_node = [](const Item& value) { return value.kind != Item::Kind::node; };
  if (is_reverse && std::ranges::any_of(values, is_not_node))
    reject(member.value, "The values of a reverse property become subjects, so they cannot be literals or lists");
  // `"@vocab": "_:"` and a term that is mapped to a blank node keep data out of the graph on purpose.
  node.properties.push_back({is_reverse ? Property::Kind::reverse : Property::Kind::forward,
                             is_blank_identifier(*iri) ? rdf::Term() : items_.iri(iri, member.key),
                             member.key.inner_span(), std::move(values)});
}

void Expander::note_undefined(const Member& member) {
  const std::string_view key = member.key.text();
  if (is_private_key(key) || member.value.is_null() || member.value.is_empty_array()) return;
  findings_.dropped.push_back({key.starts_with('@') ? Dropped::Cause::unknown_keyword : Dropped::Cause::undefined_key,
                               member.key.inner_span()});
}

void Expander::note_repeated_keys(const Json& object) {
  for (const Json* key : object.repeated_keys()) {
    if (!is_private_key(key->text())) findings_.dropped.push_back({Dropped::Cause::repeated_key, key->inner_span()});
  }
}

std::vector<Item> Expander::property_values(const Context& context, const TermDefinition* term, const Member& member) {
  const Container container = term != nullptr ? term->container : Container{};
  const Json& value = member.value;
  std::vector<Item> values;
  bool is_single = false;
  if (term != nullptr && term->type == "@json") {
    values.push_back(items_.json_literal(value));
  } else if (container.language && value.is_object()) {
    expand_language_map(context, value, values);
  } else if ((container.index || container.id || container.type) && value.is_object()) {
    expand_map(context, *term, member, values);
  } else {
    is_single = expand_value(context, value, {.key = &member.key, .in_list = container.list}, values);
  }
  if (container.list && !(is_single && (values.empty() || values.front().kind == Item::Kind::list)))
    values.push_back(list_of(std::exchange(values, {}), value.span()));
  if (container.graph && !container.id && !container.index) {
    for (Item& item : values) item = graph_of(std::move(item));
  }
  return values;
}

void Expander::expand_language_map(const Context& context, const Json& map, std::vector<Item>& out) {
  note_repeated_keys(map);
  for (const Member& member : map.members()) {
    const Json* language = is_none(context, member.key) ? nullptr : &member.key;
    for (const Json& string : member.value.items()) {
      if (string.is_null()) continue;
      if (!string.is_string()) reject(string, "The values of a language map must be strings");
      out.push_back(items_.tagged(string, language));
    }
  }
}

void Expander::expand_map(const Context& context, const TermDefinition& term, const Member& member,
                          std::vector<Item>& out) {
  const bool reverts = (term.container.id || term.container.type) && context.previous != nullptr;
  const Context& outer = reverts ? *context.previous : context;
  note_repeated_keys(member.value);
  for (const Member& entry : member.value.members()) {
    const TermDefinition* type = term.container.type ? outer.find(entry.key.text()) : nullptr;
    const Context& inner = contexts_.with_scoped(outer, type, Scope::type, entry.key.inner_span());
    const std::size_t first = out.size();
    expand_value(inner, entry.value, {.key = &member.key, .in_map = true}, out);
    for (std::size_t index = first; index < out.size(); ++index) {
      if (term.container.graph && !out[index].is_graph) out[index] = graph_of(std::move(out[index]));
      if (!is_none(context, entry.key)) apply_map_key(context, term, entry.key, out[index]);
    }
  }
}

void Expander::apply_map_key(const Context& context, const TermDefinition& term, const Json& key, Item& item) {
  if (term.container.index && term.index == nullptr) return;
  if (item.kind != Item::Kind::node) {
    if (term.container.index) reject(key, "This key is the value of a property, so what it holds must be a node");
  } else if (term.container.index) {
    const std::string_view property = term.index->text();
    add_first(item, items_.iri(expand_iri(context, property, RelativeTo::vocabulary), key), key,
              items_.scalar(context, context.find(property), key));
  } else if (term.container.type) {
    add_first(item, rdf::type, key, items_.reference(context, key, RelativeTo::both));
  } else if (!item.has_id) {
    items_.identify(item, context, key, RelativeTo::base);
  }
}

}  // namespace shacld::syntax::jsonld
