#pragma once

#include <cstdint>
#include <random>
#include <string>
#include <vector>

#include "core/rdf/term.hpp"
#include "core/shacl/version.hpp"

namespace shacld::test {

/// Generates seeded random shapes and graphs over one small vocabulary: the predicates :p and :q, the classes :A and
/// :B, the IRIs :c and :d, and a few literals.
class RandomShacl {
 public:
  explicit RandomShacl(std::uint32_t seed) : random_(seed) {}

  struct Options {
    bool recursive = false;
    unsigned target_percent = 25;  ///< the chance of each shape having a target
    /// The chance of each constraint being an unusual one: see random_unusual.cpp. A document with such constraints
    /// needs `opaque_definitions`, and may name the shapes :Shared and :Cycle, which its user may define.
    unsigned unusual_percent = 0;
    /// The chance of each constraint or target being one of SHACL 1.2: see random_newer.cpp.
    unsigned newer_percent = 0;
  };

  /// Returns Turtle without prefix declarations, with one line for each of the node shapes :U, :T and :S. Its tokens
  /// are separated by spaces and contain none.
  std::string document(Options options);
  /// Returns the document with one of its shapes generated anew.
  std::string mutate(const std::string& document);

  /// Returns the version under which to read a document. It is SHACL 1.2 if the document supplies a value.
  static shacl::Version version_of(const std::string& document);

  /// Returns predicates and objects to add to :S in the last document.
  std::string constraint();
  /// Returns a statement that no shape of the last document refers to, but that may bear on them: a shape with a
  /// target, or an rdfs:subClassOf triple.
  std::string unrelated_statement();
  /// Defines the queries, functions and components that the unusual constraints name.
  static const char* const opaque_definitions;

  /// Returns a graph of up to `size` distinct triples.
  std::vector<rdf::Triple> graph(unsigned size);
  /// Returns every term that `graph` uses as a subject or an object. No two are lexical forms of the same value.
  static std::vector<rdf::Term> nodes();

  /// Returns a graph that also has the `unusual_literals`, the predicate :r and rdfs:subClassOf triples.
  std::vector<rdf::Triple> unusual_graph(unsigned size);
  /// Returns literals of further datatypes, ill-formed ones, and other lexical forms of the values in `nodes`.
  static const std::vector<rdf::Term>& unusual_literals();

  /// Adds what the constraints of SHACL 1.2 speak of: a list, reifiers, subclasses and sh:shape.
  std::vector<rdf::Triple> with_newer_triples(const std::vector<rdf::Triple>& graph);

  unsigned below(std::size_t bound) { return static_cast<unsigned>(random_() % bound); }
  bool chance(unsigned percent) { return below(100) < percent; }
  /// Joins words with spaces. A braced list is evaluated left to right, unlike the operands of +, so a seed gives the
  /// same text with every compiler.
  static std::string spaced(std::initializer_list<std::string> words);
  std::string pick(const std::vector<std::string>& choices) { return choices[below(choices.size())]; }

 private:
  bool wants_unusual() { return options_.unusual_percent > 0 && chance(options_.unusual_percent); }
  bool wants_newer() { return options_.newer_percent > 0 && chance(options_.newer_percent); }
  std::string target();
  std::string named_shape(unsigned index);
  std::string path(unsigned depth);
  std::string operand(unsigned depth);
  std::string value_constraint(unsigned depth);
  std::string property_constraint(unsigned depth);
  std::string node_constraint(unsigned depth);
  std::string closed_shape();
  std::string opaque_constraint();
  std::string unusual_value_constraint(unsigned depth);
  std::string interacting_constraints(unsigned depth);
  std::string newer_value_constraint(unsigned depth);
  std::string newer_property_constraint(unsigned depth);
  std::string newer_target();
  std::string annotation();

  std::mt19937 random_;
  Options options_;
  unsigned visible_ = 0;  ///< how many of the named shapes may be referred to
};

}  // namespace shacld::test
