#pragma once

#include "core/reason/local/local.hpp"

namespace shacld::reason {

/// Sorts those of the atoms that count the values of `path`.
Counts counts_of(Concepts& concepts, PathId path, std::span<const Concept> atoms);

/// False if no set of values meets the counts. Otherwise, for a role, appends the values to make.
bool plan_values(LocalSolver& solver, Counts counts, std::vector<Step>& steps);

/// Values that agree on every qualifier that matters to them.
struct Region {
  Count count = 0;
  std::vector<Concept> qualifiers;
};

/// Solves the counts exactly, with an integer for each region. Nothing if that is impossible.
std::optional<std::vector<Region>> solve_regions(LocalSolver& solver, const Counts& counts);

/// False if no node that meets `each` is the start of a finite path that fulfils `eventuality`.
bool can_fulfil(LocalSolver& solver, Concept each, Concept eventuality);

}  // namespace shacld::reason
