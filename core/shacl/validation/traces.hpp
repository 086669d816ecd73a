#pragma once

#include "core/shacl/validate.hpp"
#include "core/shacl/validation/evaluator.hpp"

namespace shacld::shacl {

/// Appends the results of severity sh:Debug and sh:Trace, until there are `most` results or the steps run out. They
/// change no verdict, so only those are given that hold in every assignment.
void add_traces(const Shapes& shapes, Evaluator& evaluator, std::size_t most, std::vector<ValidationResult>& results);

}  // namespace shacld::shacl
