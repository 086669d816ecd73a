#pragma once

#include <cstddef>
#include <vector>

#include "core/rdf/term.hpp"

namespace shacld::rdf {

/// A data graph, as the validator queries it. Each query appends its answers to `out`, each answer once.
class Graph {
 public:
  virtual ~Graph() = default;

  /// Tells whether several threads may query the graph at once.
  [[nodiscard]] virtual bool is_shareable() const { return false; }
  /// Returns the number of distinct triples.
  [[nodiscard]] virtual std::size_t size() const = 0;
  virtual void objects(const Term& subject, const Term& predicate, std::vector<Term>& out) const = 0;
  virtual void subjects(const Term& predicate, const Term& object, std::vector<Term>& out) const = 0;
  /// Appends the triples with this subject and predicate. A null term matches anything.
  virtual void match(const Term& subject, const Term& predicate, std::vector<Triple>& out) const = 0;
  /// Appends the triples with this object.
  virtual void incoming(const Term& object, std::vector<Triple>& out) const = 0;
  [[nodiscard]] virtual bool contains(const Term& subject, const Term& predicate, const Term& object) const = 0;
  /// Tells whether the term is the subject or the object of a triple.
  [[nodiscard]] virtual bool has_node(const Term& term) const = 0;
};

}  // namespace shacld::rdf
