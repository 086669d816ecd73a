#pragma once

#include "core/reason/local/local.hpp"
#include "core/reason/witness/term_source.hpp"

namespace shacld::reason {

/// Which demands get the same node.
enum class Sharing : std::uint8_t {
  equal_demands,
  none,        ///< unless a demand recurs below itself; for a lower bound on the ends of a path
  any_demands  ///< whenever one node can meet both; for an upper bound
};

struct BuildOptions {
  std::size_t triple_limit = 0;
  /// With any but the first, values that are compared are also chosen together.
  Sharing sharing = Sharing::equal_demands;
  /// New nodes take the placeholders from this one on.
  std::size_t first_name = 0;
};

/// A graph that should be valid, with a focus node that should meet the goal if there is one.
/// Nothing if the greedy construction failed, which proves nothing.
std::optional<shacl::Witness> build_witness(LocalSolver& solver, TermSource& terms, std::optional<Concept> goal,
                                            const BuildOptions& options);

}  // namespace shacld::reason
