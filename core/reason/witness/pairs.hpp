#pragma once

#include "core/reason/witness/draft.hpp"
#include "core/reason/witness/term_source.hpp"

// The constraints that relate values to each other, as the witness builder sees them.

namespace shacld::reason {

/// Which terms may be the next value of a role at a node.
struct Openings {
  SetId allowed = SetId::everything;
  /// Those among them that would also break a constraint that has to be broken.
  SetId preferred = SetId::everything;
};

Openings openings(Draft& draft, LocalSolver& solver, TermSource& terms, NodeId node, PathId role);

/// Whether a pair or sh:uniqueLang constraint holds at the node as the graph stands.
bool relation_holds(Draft& draft, NodeId node, const Form& form);

}  // namespace shacld::reason
