#pragma once

#include <cstdint>

#include "core/rdf/datatype.hpp"
#include "core/values/interval.hpp"

namespace shacld::values {

/// The floats or the doubles without NaN, numbered in their order: +0 has rank 0 and -0 has rank -1.
class FloatRanks {
 public:
  explicit FloatRanks(rdf::Notation precision) : single_(precision == rdf::Notation::single_precision) {}

  [[nodiscard]] std::int64_t rank_of(double value) const;
  [[nodiscard]] double value_at(std::int64_t rank) const;
  /// The rank of INF; that of -INF is its bitwise complement.
  [[nodiscard]] std::int64_t highest() const;

  /// The lowest rank whose value is above `bound`, or equal to it if `inclusive`; past the highest if there is none.
  [[nodiscard]] std::int64_t first_above(double bound, bool inclusive) const;
  /// Exact numbers above this cut round to `rank` or higher. Zero counts as +0.
  [[nodiscard]] Cut rounding_boundary(std::int64_t rank) const;

 private:
  bool single_;
};

}  // namespace shacld::values
