#pragma once

#include <optional>
#include <span>
#include <string_view>

namespace shacld::shacl {

/// Both ends belong to it.
struct CodeRange {
  char32_t first;
  char32_t last;
};

/// The block that `\p{IsBasicLatin}` names with "BasicLatin".
std::optional<CodeRange> unicode_block(std::string_view name);

/// What `\i` and `\c` match: XML's NameStartChar and NameChar, in ascending order.
std::span<const CodeRange> name_start_ranges();
std::span<const CodeRange> name_ranges();

}  // namespace shacld::shacl
