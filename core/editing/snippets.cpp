#include "core/editing/snippets.hpp"

#include <array>

namespace shacld::editing {
namespace {

constexpr auto snippet_table = std::to_array<Snippet>({
    {"node shape", true, "A shape for the instances of a class",
     "${1:name}\n\ta §NodeShape ;\n\t§targetClass ${2:class} ;\n\t§property [\n\t\t§path ${3:property} ;$0\n\t] ."},
    {"property shape", true, "A named shape for one property",
     "${1:name}\n\ta §PropertyShape ;\n\t§path ${2:property} ;$0\n\t."},
    {"§property […]", false, "A property shape", "§property [\n\t§path ${1:property} ;$0\n]"},
    {"§property [… required]", false, "A property with exactly one value",
     "§property [\n\t§path ${1:property} ;\n\t§datatype ${2:datatype} ;\n\t§minCount 1 ;\n\t§maxCount 1 ;\n]"},
    {"§property [… qualified]", false, "Some values of a property must conform to a shape",
     "§property [\n\t§path ${1:property} ;\n\t§qualifiedValueShape [ $2 ] ;\n\t§qualifiedMinCount ${3:1} ;\n]"},
    {"§or (…)", false, "At least one of several shapes", "§or (\n\t[ $1 ]\n\t[ $2 ]\n)"},
    {"§xone (…)", false, "Exactly one of several shapes", "§xone (\n\t[ $1 ]\n\t[ $2 ]\n)"},
    {"§in (…)", false, "One of a list of values", "§in ( $1 )"},
    {"§sparql […]", false, "A constraint in SPARQL",
     "§sparql [\n\t§message \"$1\" ;\n\t§select \"\"\"SELECT \\$this WHERE { $2 }\"\"\" ;\n]"},
});

}  // namespace

std::span<const Snippet> snippets() { return snippet_table; }

std::string with_shacl_prefix(std::string_view pattern, const std::string& prefix) {
  constexpr std::string_view mark = "§";
  std::string text(pattern);
  for (auto at = text.find(mark); at != std::string::npos; at = text.find(mark, at + prefix.size()))
    text.replace(at, mark.size(), prefix);
  return text;
}

}  // namespace shacld::editing
