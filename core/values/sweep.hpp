#pragma once

#include "core/values/expressions.hpp"

// Bounds cut the values, and lengths the texts, into a row of pieces on each of which they are constant. Halving the
// row settles each of n conditions in log n steps, where going piece by piece would take n.
namespace shacld::values {

/// The pieces from `begin` up to, but without, `end`.
struct Pieces {
  std::size_t begin = 0;
  std::size_t end = 0;
};

/// For each condition that is to be settled, the pieces on which it holds.
using Extents = std::vector<std::pair<SetId, Pieces>>;

/// What is left of the set along a row of `count` pieces. Neighbours on which the same is left are joined.
std::vector<std::pair<Pieces, SetId>> sweep(Expressions& expressions, SetId set, std::size_t count, Extents extents);

}  // namespace shacld::values
