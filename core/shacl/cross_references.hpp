#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "core/rdf/term.hpp"

namespace shacld::syntax {
class Document;
}  // namespace shacld::syntax

namespace shacld::shacl {

/// A part of a shapes graph that has an IRI, and so may be written in one file and used in another.
struct Definition {
  enum class Kind : std::uint8_t {
    shape,
    path,  ///< the sh:path of a property shape
    list,
    query,     ///< what sh:sparql, sh:target or a validator's predicate names
    prefixes,  ///< what sh:prefixes names
    ontology_term,
  };

  rdf::Term name;
  Kind kind = Kind::shape;
};

/// Finds what some triples define, and what they use without defining it. It is much quicker than `read_shapes`, so it
/// can be run on every file of a workspace.
class CrossReferences {
 public:
  void add(const syntax::Document& document);
  void add(const rdf::Term& subject, const rdf::Term& predicate, const rdf::Term& object);

  [[nodiscard]] std::vector<Definition> defined() const;
  /// Returns each missing definition once. Ontology terms are never among them, since shapes work without.
  [[nodiscard]] std::vector<Definition> missing() const;
  [[nodiscard]] bool lacks(const Definition& definition) const;

 private:
  /// Each bit is one thing that is said about an IRI, or one way in which it is used.
  using Facts = std::uint16_t;
  struct Cell {
    rdf::Term first;
    rdf::Term rest;
  };

  void note(const rdf::Term& term, Facts facts);
  void add_shacl(const rdf::Term& subject, std::string_view predicate, const rdf::Term& object);
  [[nodiscard]] Facts facts_of(const rdf::Term& term) const;

  std::unordered_map<rdf::Term, Facts> facts_;
  std::vector<rdf::Term> in_order_;  ///< the keys of `facts_`, so that results follow the text
  std::unordered_map<rdf::Term, Cell> cells_;
  std::vector<rdf::Term> shape_lists_;
};

}  // namespace shacld::shacl
