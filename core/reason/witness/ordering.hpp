#pragma once

#include <map>

#include "core/reason/local/local.hpp"
#include "core/reason/witness/term_source.hpp"

namespace shacld::reason {

/// Values for those steps of a plan that sh:lessThan or sh:lessThanOrEquals connect. Empty if none were found.
std::map<const Step*, SetId> values_in_order(Theory& theory, TermSource& terms, const Plan& plan);

}  // namespace shacld::reason
