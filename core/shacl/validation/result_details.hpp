#pragma once

#include "core/shacl/validate.hpp"
#include "core/shacl/validation/evaluator.hpp"

namespace shacld::shacl {

/// Returns the result that a failed check of a constraint gives.
ValidationResult result_of(const Shapes& shapes, ConstraintId constraint, const rdf::Term& focus,
                           const PossibleViolation& violation, bool is_definite);

/// Gives results their `details`, `members_met` and `values_at_fault`. The evaluator must be the one that found them.
/// It only explains, so when the steps run out it leaves the remaining results as they are.
void add_details(const Shapes& shapes, Evaluator& evaluator, std::vector<ValidationResult>& results);

}  // namespace shacld::shacl
