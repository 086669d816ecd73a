#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "core/syntax/rdfxml/xml_scopes.hpp"

namespace shacld::syntax::rdfxml {

/// Builds the value of `rdf:parseType="Literal"`, which is the element's content in Exclusive XML Canonicalization,
/// with comments.
class XmlLiteral {
 public:
  /// `scopes` must have entered the tag.
  void start(const StartTag& tag, const XmlScopes& scopes);
  void end(std::string_view name);
  void characters(std::string_view characters);
  void comment(std::string_view words);
  void instruction(std::string_view target, std::string_view data);

  /// Returns the value, and is then ready for another.
  std::string take();

 private:
  void append_attribute(std::string_view name, std::string_view value);

  std::string text_;
  /// For each prefix, the namespaces that the open elements have written for it.
  std::map<std::string, std::vector<std::string>, std::less<>> written_;
  /// For each open element, the entries of `written_` that it has added to.
  std::vector<std::vector<std::vector<std::string>*>> open_;
};

}  // namespace shacld::syntax::rdfxml
