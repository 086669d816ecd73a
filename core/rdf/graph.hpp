#pragma once

#include <vector>

#include "core/rdf/term.hpp"

namespace shacld::rdf {

/// What the validator asks of a data graph. Each call appends to `out`, without repeats among what it appends.
class Graph {
 public:
  virtual ~Graph() = default;

  virtual void objects(const Term& subject, const Term& predicate, std::vector<Term>& out) const = 0;
  virtual void subjects(const Term& predicate, const Term& object, std::vector<Term>& out) const = 0;
  /// The triples that match; a null term matches anything.
  virtual void match(const Term& subject, const Term& predicate, std::vector<Triple>& out) const = 0;
};

}  // namespace shacld::rdf
