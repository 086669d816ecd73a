#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/syntax/rdfxml/xml_reader.hpp"

namespace shacld::syntax::rdfxml {

/// The name of an element or an attribute, with the namespace that its prefix stands for.
struct QualifiedName {
  std::string_view prefix;
  std::string_view local;
  std::string_view name_space;  ///< empty if the name has none, or if its prefix is not declared

  [[nodiscard]] bool has_undeclared_prefix() const { return !prefix.empty() && name_space.empty(); }
};

/// RDF joins a namespace and a name into one IRI, so its namespaces end in a separator. Those of other XML seldom do.
inline bool ends_like_rdf_namespace(std::string_view iri) {
  return iri.ends_with('#') || iri.ends_with('/') || iri.ends_with(':');
}

/// RDF 1.2 takes the attribute `dir` from the namespace of the Internationalization Tag Set.
inline constexpr std::string_view its_namespace = "http://www.w3.org/2005/11/its";

/// Returns the prefix that an attribute declares, which is empty for `xmlns` itself.
std::optional<std::string_view> prefix_declared_by(std::string_view attribute);

/// What an element inherits from those around it: namespaces, the base IRI, the language and the like. Expat can
/// resolve namespaces too, but it gives up at an undeclared prefix and hides where the declarations are.
class XmlScopes {
 public:
  explicit XmlScopes(std::string base);

  /// Opens an element with its declarations. Adds a problem for each one that cannot be used.
  void enter(const StartTag& tag, std::vector<Problem>& problems);
  void leave();

  /// The results are valid until the next `enter` or `leave`.
  [[nodiscard]] QualifiedName element_name(std::string_view written) const;
  [[nodiscard]] QualifiedName attribute_name(std::string_view written) const;
  [[nodiscard]] const std::string& base() const { return bases_.back(); }
  [[nodiscard]] const std::string& language() const { return languages_.back(); }
  /// Returns whether an rdf:version allows the additions of RDF 1.2. Without it, there is no direction.
  [[nodiscard]] bool has_version() const { return !versions_.back().empty() && versions_.back() != "1.1"; }
  [[nodiscard]] rdf::TextDirection direction() const {
    return has_version() ? rdf::direction_named(directions_.back()) : rdf::TextDirection::none;
  }

 private:
  /// The values of one setting, from the outermost to the one in force.
  using Values = std::vector<std::string>;

  void enter_rdf12_settings(const StartTag& tag, std::vector<Problem>& problems);
  void set(Values& setting, std::string value);

  std::map<std::string, Values, std::less<>> namespaces_;
  Values bases_;
  Values languages_{""};
  Values versions_{""};
  Values directions_{""};
  /// The settings that the open elements have changed. A null pointer starts each element.
  std::vector<Values*> changes_;
};

}  // namespace shacld::syntax::rdfxml
