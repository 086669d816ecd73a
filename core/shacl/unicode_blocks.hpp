#pragma once

#include <optional>
#include <string_view>

#include "core/rdf/code_ranges.hpp"

namespace shacld::shacl {

/// The block that `\p{IsBasicLatin}` names with "BasicLatin".
std::optional<rdf::CodeRange> unicode_block(std::string_view name);

}  // namespace shacld::shacl
