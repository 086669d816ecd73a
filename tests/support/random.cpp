#include "tests/support/random.hpp"

#include <array>
#include <set>
#include <sstream>

#include "core/rdf/vocabulary.hpp"

namespace shacld::test {
namespace {

constexpr std::array<const char*, 3> random_shape_names{":U", ":T", ":S"};

rdf::Term example_term(const std::string& name) { return rdf::Term::iri("http://example.org/" + name); }

/// Joins constraints, leaving out a second use of a parameter that allows one value.
std::string well_formed_body(const std::vector<std::string>& constraints) {
  std::set<std::string> used;
  std::string body;
  for (const std::string& constraint : constraints) {
    const std::string parameter = constraint.substr(0, constraint.find(' '));
    if (parameter == "sh:property" || used.insert(parameter).second) body.append(constraint).append(" ; ");
  }
  return body;
}

}  // namespace

std::string RandomShacl::spaced(std::initializer_list<std::string> words) {
  std::string text;
  for (const std::string& word : words) text.append(text.empty() ? "" : " ").append(word);
  return text;
}

std::string RandomShacl::path(unsigned depth) {
  if (depth == 0 || chance(70)) return pick({":p", ":p", ":q"});
  switch (below(6)) {
    case 0: return spaced({"(", path(depth - 1), path(depth - 1), ")"});
    case 1: return spaced({"[ sh:alternativePath (", path(depth - 1), path(depth - 1), ") ]"});
    case 2:
    case 3: return spaced({"[ sh:inversePath", path(depth - 1), "]"});
    default:
      return spaced({"[", pick({"sh:zeroOrOnePath", "sh:zeroOrMorePath", "sh:oneOrMorePath"}), path(depth - 1), "]"});
  }
}

std::string RandomShacl::operand(unsigned depth) {
  if (visible_ > 0 && chance(35)) return random_shape_names.at(below(visible_));
  return spaced({"[", node_constraint(depth), "]"});
}

std::string RandomShacl::value_constraint(unsigned depth) {
  if (wants_unusual()) return unusual_value_constraint(depth);
  if (wants_newer()) return newer_value_constraint(depth);
  const std::vector<std::string> constants{":c", ":d", "1", "2", "\"a\"", "\"a\"@en", "true"};
  switch (below(depth == 0 ? 7 : 13)) {
    case 0: return spaced({"sh:datatype", pick({"xsd:integer", "xsd:string", "xsd:boolean", "rdf:langString"})});
    case 1: return spaced({"sh:nodeKind", pick({"sh:IRI", "sh:Literal", "sh:BlankNodeOrIRI", "sh:BlankNode"})});
    case 2: return spaced({"sh:class", pick({":A", ":B"})});
    case 3: return pick({"sh:minInclusive 1", "sh:minExclusive 1", "sh:maxInclusive 2", "sh:maxExclusive 1.5"});
    case 4: return pick({"sh:minLength 2", "sh:maxLength 1", "sh:pattern \"^a\"", "sh:languageIn ( \"en\" )"});
    case 5: return spaced({"sh:in (", pick(constants), pick(constants), ")"});
    case 6: return spaced({"sh:hasValue", pick(constants)});
    case 7:
    case 8:
    case 9: return spaced({pick({"sh:not", "sh:node"}), operand(depth - 1)});
    case 10: return spaced({"sh:node [ sh:closed true ; sh:ignoredProperties (", pick({":p", ":q rdf:type"}), ") ]"});
    default: return spaced({pick({"sh:or (", "sh:xone (", "sh:and ("}), operand(depth - 1), operand(depth - 1), ")"});
  }
}

std::string RandomShacl::property_constraint(unsigned depth) {
  if (wants_newer()) return newer_property_constraint(depth);
  switch (below(10)) {
    case 0:
    case 1: return pick({"sh:minCount 1", "sh:minCount 1", "sh:minCount 2"});
    case 2:
    case 3: return pick({"sh:maxCount 0", "sh:maxCount 1", "sh:maxCount 2", "sh:uniqueLang true"});
    case 4:
      return spaced({"sh:qualifiedValueShape", operand(depth), ";",
                     pick({"sh:qualifiedMinCount", "sh:qualifiedMaxCount"}), pick({"1", "1", "2", "0"})});
    case 5: return spaced({pick({"sh:equals", "sh:disjoint", "sh:lessThan", "sh:lessThanOrEquals"}), path(0)});
    default: return value_constraint(depth);
  }
}

std::string RandomShacl::node_constraint(unsigned depth) {
  if (depth > 0 && wants_unusual()) return interacting_constraints(depth - 1);
  if (depth == 0 || chance(30)) return value_constraint(depth);
  std::vector<std::string> inner(1 + below(3));
  for (std::string& constraint : inner) constraint = property_constraint(depth - 1);
  return spaced({"sh:property [", well_formed_body(inner), "sh:path", chance(5) ? "rdf:type" : path(2), "]"});
}

std::string RandomShacl::target() {
  if (wants_newer()) return newer_target();
  if (wants_unusual()) {
    return pick({"sh:target :Selector", "sh:target :Linked", "sh:target :Looping", "sh:targetClass :B",
                 "sh:targetNode 1", "sh:targetSubjectsOf :p", "sh:targetSubjectsOf :r", "sh:targetObjectsOf :q",
                 "sh:targetObjectsOf rdf:type"});
  }
  return pick({"sh:targetClass :A", "sh:targetNode :c", "sh:targetSubjectsOf :q", "sh:targetObjectsOf :p"});
}

std::string RandomShacl::constraint() {
  visible_ = options_.recursive ? 3 : 2;
  return node_constraint(2);
}

std::string RandomShacl::named_shape(unsigned index) {
  visible_ = options_.recursive ? 3 : index;
  std::vector<std::string> constraints(1 + below(3));
  for (std::string& constraint : constraints) constraint = node_constraint(2);
  if (chance(options_.target_percent)) constraints.push_back(target());
  return spaced({random_shape_names.at(index), well_formed_body(constraints), "a sh:NodeShape .\n"});
}

std::string RandomShacl::document(Options options) {
  options_ = options;
  std::string text;
  for (unsigned i = 0; i < 3; ++i) text += named_shape(i);
  if (text.find("sh:ByTypes") != std::string::npos) {
    text +=
        ":A a rdfs:Class ; a sh:NodeShape ; sh:property [ sh:path :p ] .\n"
        ":B a rdfs:Class ; a sh:NodeShape ; sh:property [ sh:path :q ] .\n";
  }
  return text;
}

std::string RandomShacl::mutate(const std::string& document) {
  const unsigned changed = below(3);
  std::istringstream lines(document);
  std::string text;
  std::string line;
  for (unsigned i = 0; std::getline(lines, line); ++i) text += i == changed ? named_shape(i) : line + "\n";
  return text;
}

std::vector<rdf::Term> RandomShacl::nodes() {
  using rdf::Term;
  return {example_term("c"),
          example_term("d"),
          example_term("n"),
          Term::blank("b"),
          example_term("A"),
          example_term("B"),
          Term::literal("1", xsd::integer),
          Term::literal("2", xsd::integer),
          Term::literal("0.5", xsd::decimal),
          Term::literal("true", xsd::boolean),
          Term::string("a"),
          Term::string("bc"),
          Term::tagged("a", "en"),
          Term::tagged("b", "en")};
}

std::vector<rdf::Triple> RandomShacl::graph(unsigned size) {
  const std::vector<rdf::Term> terms = nodes();
  std::set<rdf::Triple> triples;
  for (unsigned i = below(size + 1); i > 0; --i) {
    const rdf::Term& subject = terms[below(4)];
    if (chance(20)) {
      triples.insert({subject, rdf::type, terms[4 + below(2)]});
    } else {
      triples.insert({subject, example_term(chance(60) ? "p" : "q"), terms[below(chance(50) ? 4 : terms.size())]});
    }
  }
  return {triples.begin(), triples.end()};
}

}  // namespace shacld::test
