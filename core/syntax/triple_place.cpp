#include "core/syntax/triple_place.hpp"

#include <algorithm>

namespace shacld::syntax {

TripleSpansByNumber::TripleSpansByNumber(const Document& document) : document_(document) {
  for (const PlacedBlock& block : document.blocks()) {
    for (const SourceTriple& triple : block->triples) triples_.push_back({&triple, block.offset});
  }
}

std::size_t TripleSpansByNumber::count_before(std::uint32_t offset) const {
  const auto is_before = [&](const Placed& placed) {
    return placed.offset + placed.triple->object_span.begin < offset;
  };
  return static_cast<std::size_t>(std::ranges::partition_point(triples_, is_before) - triples_.begin());
}

Span TripleSpansByNumber::span_of(TriplePlace place) const {
  if (place.triple >= triples_.size()) return {};
  const auto [triple, offset] = triples_[place.triple];
  if (place.part == TriplePlace::Part::object) return document_.head_of(triple->object_span.shifted(offset));
  return (place.part == TriplePlace::Part::subject ? triple->subject_span : triple->predicate_span).shifted(offset);
}

}  // namespace shacld::syntax
