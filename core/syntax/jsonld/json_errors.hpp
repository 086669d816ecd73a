#pragma once

#include <cstdint>
#include <string_view>

#include "core/syntax/block.hpp"

// Words the mistakes against the grammar of JSON.

namespace shacld::syntax::jsonld {

enum class JsonFault : std::uint8_t {
  expected_value,
  expected_key,
  expected_colon,
  expected_end,
  unclosed_object,
  unclosed_array,
  in_string,
  not_unicode,
  malformed_number,
  large_number,
  too_deep,
};

/// Why and where the reader stopped.
struct JsonStop {
  JsonFault fault;
  std::uint32_t offset;        ///< of the byte that does not fit
  std::uint32_t previous_end;  ///< of the last value, key or bracket that was read
  std::uint32_t token;         ///< the first byte after that, other than a blank, a comma or a colon
};

Problem json_problem(std::string_view text, const JsonStop& stop);

}  // namespace shacld::syntax::jsonld
