#include "core/syntax/rdfxml/xml_literal.hpp"

#include <utility>

namespace shacld::syntax::rdfxml {
namespace {

void append_with_references(std::string& out, std::string_view text, std::string_view escaped) {
  for (const char c : text) {
    switch (escaped.find(c) == std::string_view::npos ? '\0' : c) {
      case '&': out += "&amp;"; break;
      case '<': out += "&lt;"; break;
      case '>': out += "&gt;"; break;
      case '"': out += "&quot;"; break;
      case '\t': out += "&#x9;"; break;
      case '\n': out += "&#xA;"; break;
      case '\r': out += "&#xD;"; break;
      default: out += c;
    }
  }
}

}  // namespace

void XmlLiteral::start(const StartTag& tag, const XmlScopes& scopes) {
  // The canonical form declares the prefixes that the tag uses, in their order, and sorts the other attributes by
  // namespace and local name.
  const QualifiedName element = scopes.element_name(tag.name);
  std::map<std::string_view, std::string_view> used{{element.prefix, element.name_space}};
  std::multimap<std::pair<std::string_view, std::string_view>, const Attribute*> attributes;
  for (const Attribute& attribute : tag.attributes) {
    if (prefix_declared_by(attribute.name)) continue;
    const QualifiedName name = scopes.attribute_name(attribute.name);
    if (!name.prefix.empty()) used.emplace(name.prefix, name.name_space);
    attributes.emplace(std::pair(name.name_space, name.local), &attribute);
  }
  used.erase("xml");

  text_.append("<").append(tag.name);
  open_.emplace_back();
  for (const auto& [prefix, name_space] : used) {
    std::vector<std::string>& written = written_[std::string(prefix)];
    if (written.empty() ? name_space.empty() : written.back() == name_space) continue;
    append_attribute(prefix.empty() ? "xmlns" : "xmlns:" + std::string(prefix), name_space);
    written.emplace_back(name_space);
    open_.back().push_back(&written);
  }
  for (const auto& [name, attribute] : attributes) append_attribute(attribute->name, attribute->value);
  text_ += '>';
}

void XmlLiteral::append_attribute(std::string_view name, std::string_view value) {
  text_.append(" ").append(name).append("=\"");
  append_with_references(text_, value, "&<\"\t\n\r");
  text_ += '"';
}

void XmlLiteral::end(std::string_view name) {
  text_.append("</").append(name).append(">");
  for (std::vector<std::string>* written : open_.back()) written->pop_back();
  open_.pop_back();
}

void XmlLiteral::characters(std::string_view characters) { append_with_references(text_, characters, "&<>\r"); }

void XmlLiteral::comment(std::string_view words) { text_.append("<!--").append(words).append("-->"); }

void XmlLiteral::instruction(std::string_view target, std::string_view data) {
  text_.append("<?").append(target).append(data.empty() ? "" : " ").append(data).append("?>");
}

std::string XmlLiteral::take() { return std::exchange(text_, {}); }

}  // namespace shacld::syntax::rdfxml
