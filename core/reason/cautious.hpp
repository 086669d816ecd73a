#pragma once

#include "core/reason/engine.hpp"

namespace shacld::reason {

/// Whether some assignment defeats every graph, so that the question is unsatisfiable under the cautious semantics.
bool refutes_cautiously(Workshop& workshop, const Question& question, const Mask* mask);

}  // namespace shacld::reason
