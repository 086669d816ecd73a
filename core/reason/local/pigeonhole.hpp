#pragma once

#include "core/reason/local/local.hpp"

// These rules count across the paths of one node, where counting.hpp looks at one path alone. `atoms` are what the node
// is known to meet.

namespace shacld::reason {

/// Returns the most values that the atoms allow a role, or `count_limit` if they set no bound.
Count most_values(const Concepts& concepts, PathId role, std::span<const Concept> atoms);

/// Returns what a count over a composite path demands of one neighbour, if the neighbours are few. For example, 10
/// values of p/q with at most 2 values of p need one with 5 values of q.
Concept demand_on_one_neighbour(Concepts& concepts, const Form& demand, std::span<const Concept> atoms);

/// Returns how many members a list without repeats has, if the demand is on the number of its cells.
Concept distinct_members(Theory& theory, const Form& demand, std::span<const Concept> atoms);

/// Whether `count` nodes that meet the label would have to point at one of a few terms more often than that term
/// allows.
bool overloads_values(LocalSolver& solver, Concept label, Count count);

/// Whether a pair that keeps two paths' values apart needs more terms than the two have between them.
bool lacks_terms_to_keep_apart(Theory& theory, const Form& pair, std::span<const Concept> atoms);

/// Whether sh:uniqueLang leaves fewer values than are demanded, because the allowed terms have too few languages.
bool lacks_languages(Theory& theory, const Form& unique, std::span<const Concept> atoms);

/// Whether an upper bound on a composite path is broken by the values that are demanded of the paths within it, as
/// "at most 20 of p*" is by "21 of p+".
bool overfills_wider_path(LocalSolver& solver, std::span<const Concept> atoms);

}  // namespace shacld::reason
