#pragma once

#include "core/scl/translate.hpp"

namespace shacld::scl {

/// τ(Γ(M)) (Definition 8): under a total semantics it validates the graphs that M validates under the partial one.
///
/// Each ShapeId of M stands for s⁺, which holds where s is true, and keeps the targets. A shape that reaches no
/// recursion is never undefined, so it stays as it is. The result is for printing and export: its shapes lack the
/// strata and digests that the validator and the reasoner need.
Sentence made_total(const shacl::Shapes& shapes);

}  // namespace shacld::scl
