#include "core/rdf/numbered_triples.hpp"

#include <stdexcept>
#include <string>

#include "core/rdf/limits.hpp"

namespace shacld::rdf {

void TripleBatch::add(const Triple& triple) {
  const auto next = static_cast<std::uint32_t>(terms.size());
  terms.insert(terms.end(), {triple.subject, triple.predicate, triple.object});
  triples.push_back({next, next + 1, next + 2});
}

NumberedTriples::NumberedTriples(std::span<const Triple> triples) {
  TripleBatch batch;
  for (const Triple& triple : triples) batch.add(triple);
  append(std::move(batch));
}

void NumberedTriples::append(TripleBatch batch) {
  if (triples_.size() + batch.triples.size() > limits::data_triples)
    throw std::length_error("the data has more than the limit of " + std::to_string(limits::data_triples) + " triples");
  std::vector<std::uint32_t> numbers;
  numbers.reserve(batch.terms.size());
  for (Term& term : batch.terms) {
    const DigestIndex::Entry entry = numbers_.insert(term.digest());
    if (entry.fresh) terms_.push_back(std::move(term));
    numbers.push_back(entry.number);
  }
  for (NumberedTriple& triple : batch.triples)
    triple = {numbers[triple.subject], numbers[triple.predicate], numbers[triple.object]};
  triples_.insert(triples_.end(), batch.triples.begin(), batch.triples.end());
}

}  // namespace shacld::rdf
