#include "core/syntax/rdfxml/xml_scopes.hpp"

#include <utility>

#include "core/rdf/datatype.hpp"
#include "core/rdf/iri.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/syntax/limits.hpp"
#include "core/syntax/rdfxml/xml_messages.hpp"

namespace shacld::syntax::rdfxml {

std::optional<std::string_view> prefix_declared_by(std::string_view attribute) {
  constexpr std::string_view opening = "xmlns:";
  if (attribute == "xmlns") return "";
  return attribute.starts_with(opening) ? std::optional(attribute.substr(opening.size())) : std::nullopt;
}

XmlScopes::XmlScopes(std::string base)
    : namespaces_{{"xml", {"http://www.w3.org/XML/1998/namespace"}}}, bases_{std::move(base)} {}

void XmlScopes::enter(const StartTag& tag, std::vector<Problem>& problems) {
  changes_.push_back(nullptr);
  for (const Attribute& attribute : tag.attributes) {
    if (!attribute.name.starts_with("xml")) continue;
    const auto report = [&](std::string message) {
      problems.push_back({.span = attribute.value_span, .message = std::move(message)});
    };
    const auto set_within_limit = [&](Values& setting, std::string value) {
      if (value.size() > limits::namespace_bytes) {
        report("The value of " + shown(attribute.name) + " is longer than the limit of " +
               std::to_string(limits::namespace_bytes) + " bytes");
        value.resize(value.find_last_of(":/#", limits::namespace_bytes) + 1);
      }
      set(setting, std::move(value));
    };
    if (const std::optional<std::string_view> prefix = prefix_declared_by(attribute.name)) {
      set_within_limit(namespaces_[std::string(*prefix)], std::string(attribute.value));
    } else if (attribute.name == "xml:base") {
      set_within_limit(bases_, rdf::resolve_iri(attribute.value, base()));
    } else if (attribute.name != "xml:lang") {
      continue;
    } else if (attribute.value.empty() ||
               rdf::is_in_lexical_space(attribute.value, {.notation = rdf::Notation::language})) {
      set_within_limit(languages_, std::string(attribute.value));
    } else {
      report("Expected a language tag such as en or en-GB, found '" + shown(attribute.value) + "'");
    }
  }
  enter_rdf12_settings(tag, problems);
}

/// These attributes have a namespace, which the same tag may declare after them.
void XmlScopes::enter_rdf12_settings(const StartTag& tag, std::vector<Problem>& problems) {
  for (const Attribute& attribute : tag.attributes) {
    if (attribute.name.ends_with(":version") && attribute_name(attribute.name).name_space == rdf::namespace_iri)
      set(versions_, std::string(attribute.value));
  }
  for (const Attribute& attribute : tag.attributes) {
    if (!attribute.name.ends_with(":dir") || attribute_name(attribute.name).name_space != its_namespace) continue;
    set(directions_, std::string(attribute.value));
    if (has_version() && !attribute.value.empty() && direction() == rdf::TextDirection::none) {
      problems.push_back({.span = attribute.value_span,
                          .message = "Expected the text direction ltr or rtl, found '" + shown(attribute.value) + "'"});
    }
  }
}

void XmlScopes::set(Values& setting, std::string value) {
  setting.push_back(std::move(value));
  changes_.push_back(&setting);
}

void XmlScopes::leave() {
  for (; changes_.back() != nullptr; changes_.pop_back()) changes_.back()->pop_back();
  changes_.pop_back();
}

QualifiedName XmlScopes::element_name(std::string_view written) const {
  QualifiedName name{.local = written};
  if (const std::size_t colon = written.find(':'); colon != std::string_view::npos)
    name = {written.substr(0, colon), written.substr(colon + 1)};
  const auto declared = namespaces_.find(name.prefix);
  if (declared != namespaces_.end() && !declared->second.empty()) name.name_space = declared->second.back();
  return name;
}

QualifiedName XmlScopes::attribute_name(std::string_view written) const {
  // The default namespace applies to elements only.
  return written.find(':') == std::string_view::npos ? QualifiedName{.local = written} : element_name(written);
}

}  // namespace shacld::syntax::rdfxml
