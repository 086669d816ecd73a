#pragma once

#include "core/reason/local.hpp"
#include "core/reason/term_source.hpp"

namespace shacld::reason {

/// A graph that should be valid, with a focus node that should meet the goal if there is one.
/// Nothing if the greedy construction failed, which proves nothing. New nodes take the placeholders from `first_name`
/// on.
std::optional<shacl::Witness> build_witness(LocalSolver& solver, TermSource& terms, std::optional<Concept> goal,
                                            std::size_t triple_limit, std::size_t first_name = 0);

}  // namespace shacld::reason
