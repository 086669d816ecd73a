#pragma once

#include <span>
#include <vector>

#include "core/rdf/term.hpp"

namespace shacld::rdf {

/// A few of the terms, such that whatever is below all of them is below all the terms, and likewise for "at most".
std::vector<Term> least_values(std::span<const Term> terms);

}  // namespace shacld::rdf
