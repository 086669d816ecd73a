// The part of the random shapes that SHACL 1.2 adds, and graphs with the lists and reifiers that it speaks of.

#include <set>

#include "core/rdf/vocabulary.hpp"
#include "tests/support/random.hpp"
#include "tests/support/shapes.hpp"

namespace shacld::test {

std::string RandomShacl::newer_value_constraint(unsigned depth) {
  const auto inner = [&] { return depth == 0 ? spaced({"[", value_constraint(0), "]"}) : operand(depth - 1); };
  const auto list_test = [&] {
    return pick({"sh:minListLength 1", "sh:minListLength 2", "sh:maxListLength 0", "sh:maxListLength 1",
                 "sh:uniqueMembers true", "sh:uniqueMembers true", "sh:uniqueMembers false"});
  };
  switch (below(12)) {
    case 0: return list_test();
    case 1: return spaced({"sh:memberShape", inner()});
    case 2: return spaced({"sh:node [", list_test(), ";", list_test(), "; sh:memberShape", inner(), "]"});
    case 3: return spaced({"sh:node [", list_test(), "; sh:not [", list_test(), "] ]"});
    case 4:
      return spaced({"sh:node [", list_test(), "; sh:property [ sh:path", pick({"rdf:first", "rdf:rest"}), ";",
                     property_constraint(0), "] ]"});
    case 5: return pick({"sh:singleLine true", "sh:not [ sh:singleLine true ]", "sh:nodeKind sh:TripleTerm"});
    case 6: return spaced({"sh:rootClass", pick({":A", ":B", "( :A :c )"})});
    case 7: return spaced({"sh:node [ sh:closed sh:ByTypes", chance(50) ? "" : "; sh:ignoredProperties ( :q )", "]"});
    case 8: return spaced({"sh:uniqueValuesFor", pick({":p", ":q", "( :p :q )"})});
    case 9: return spaced({"sh:someValue", inner()});
    case 10: return spaced({pick({"sh:subsetOf", "sh:equals", "sh:disjoint"}), path(1)});
    default: return spaced({pick({"sh:class :A", "sh:nodeKind sh:IRI", "sh:hasValue 1"}), annotation()});
  }
}

std::string RandomShacl::newer_property_constraint(unsigned depth) {
  switch (below(9)) {
    case 0:
    case 1: return spaced({"sh:subsetOf", path(1)});
    case 2:
      return spaced({pick({"sh:equals", "sh:disjoint", "sh:lessThan", "sh:lessThanOrEquals"}),
                     pick({"( :p :q )", "[ sh:inversePath :p ]", "[ sh:alternativePath ( :p :q ) ]",
                           "[ sh:zeroOrOnePath :q ]", "[ sh:oneOrMorePath :p ]"})});
    case 3:
    case 4: return spaced({"sh:someValue", operand(depth)});
    case 5: return chance(50) ? "sh:reificationRequired true" : spaced({"sh:reifierShape", operand(depth)});
    case 6: return spaced({pick({"sh:minCount 1", "sh:maxCount 0", "sh:maxCount 1"}), annotation()});
    default: return spaced({pick({"sh:defaultValue", "sh:values"}), pick({":c", "1", "\"a\""})});
  }
}

std::string RandomShacl::annotation() {
  return spaced({"{|", pick({"sh:deactivated true", "sh:severity sh:Debug", "sh:severity sh:Warning"}), "|}"});
}

std::string RandomShacl::newer_target() { return spaced({"sh:targetWhere", operand(1)}); }

shacl::Version RandomShacl::version_of(const std::string& document) {
  const bool supplies =
      document.find("sh:values") != std::string::npos || document.find("sh:defaultValue") != std::string::npos;
  return supplies ? shacl::Version::v1_2 : shacl::Version::unstated;
}

std::vector<rdf::Triple> RandomShacl::with_newer_triples(const std::vector<rdf::Triple>& graph) {
  static const std::vector<rdf::Term> terms = nodes();
  static const std::vector<rdf::Triple> others = triples(R"(
    :A rdfs:subClassOf :B . :c rdfs:subClassOf :A . :d rdfs:subClassOf :c . :c sh:shape :S . :n sh:shape :T .
    :c :p rdf:nil , "a\nb" , <<( :c :p :d )>> . :d :q rdf:nil . :n rdf:rest :n . :d rdf:first 1 . rdf:nil rdf:first 1 .)");
  std::set<rdf::Triple> all(graph.begin(), graph.end());
  const auto any_node = [&] { return terms[below(chance(50) ? 4 : terms.size())]; };
  // The cells are nodes that the other triples speak of too.
  rdf::Term rest = rdf::nil;
  for (unsigned cells = below(4), place = below(4); cells > 0; --cells, ++place) {
    const rdf::Term& cell = terms[place % 4];
    all.insert({cell, rdf::first, any_node()});
    all.insert({cell, rdf::rest, rest});
    rest = cell;
  }
  for (const rdf::Triple& triple : graph) {
    if (chance(15)) all.insert({terms[below(4)], rdf::reifies, rdf::Term::triple_term(triple)});
  }
  while (chance(50)) all.insert(others[below(others.size())]);
  return {all.begin(), all.end()};
}

}  // namespace shacld::test
