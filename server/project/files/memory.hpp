#pragma once

#include <cstdint>
#include <optional>
#include <string>

// Linux grants more memory than it has, and later kills the process without a word. So a command that may need much
// looks at these figures, and stops in time.

namespace shacld::server {

/// Returns the bytes of memory that the machine has, swap included, or the limit of the process's control group if that
/// is lower. Returns nothing if neither can be read. `root` is the folder that holds `proc` and `sys`.
std::optional<std::uint64_t> memory_limit(const std::string& root = "/");

/// Returns the bytes of memory that the process occupies, or 0 if that cannot be read.
std::uint64_t resident_memory();

}  // namespace shacld::server
