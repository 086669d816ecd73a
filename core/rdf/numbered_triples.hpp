#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/rdf/term.hpp"
#include "core/support/digest_index.hpp"

// Large data is held as numbers of terms, so that a triple takes twelve bytes and each term is kept once.
namespace shacld::rdf {

struct NumberedTriple {
  std::uint32_t subject;
  std::uint32_t predicate;
  std::uint32_t object;
};

/// Triples that one thread has read. The numbers are indexes into `terms`, which may have repeats.
struct TripleBatch {
  std::vector<Term> terms;
  std::vector<NumberedTriple> triples;

  void add(const Triple& triple);
};

/// A sequence of triples, repeats included. Terms are numbered in the order in which they first occur.
class NumberedTriples {
 public:
  NumberedTriples() = default;
  explicit NumberedTriples(std::span<const Triple> triples);

  /// These throw std::length_error if the numbers would not fit in 32 bits.
  void append(NumberedTriples other) { append(TripleBatch{std::move(other.terms_), std::move(other.triples_)}); }
  void append(TripleBatch batch);

  [[nodiscard]] std::span<const NumberedTriple> triples() const { return triples_; }
  [[nodiscard]] std::span<const Term> terms() const { return terms_; }
  [[nodiscard]] std::optional<std::uint32_t> number_of(const Term& term) const { return numbers_.find(term.digest()); }
  [[nodiscard]] Triple terms_of(NumberedTriple triple) const {
    return {terms_[triple.subject], terms_[triple.predicate], terms_[triple.object]};
  }

 private:
  DigestIndex numbers_;
  std::vector<Term> terms_;
  std::vector<NumberedTriple> triples_;
};

}  // namespace shacld::rdf
