#pragma once

#include <string_view>
#include <vector>

namespace shacld::analysis {

/// Splits a valid expression into escapes, character classes, openings of groups and single characters.
/// The parsers of core/regex keep no positions, which an edit needs.
std::vector<std::string_view> pattern_tokens(std::string_view rest);

}  // namespace shacld::analysis
