#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace shacld::server {

/// Returns whether the pattern matches the whole path. `*` and `?` match within one segment, and the segment `**`
/// matches any number of segments: `/a/**/*.ttl` matches both `/a/b.ttl` and `/a/b/c/d.ttl`.
bool matches_glob(std::string_view pattern, std::string_view path);
/// A pattern that names a folder covers all that is in it.
bool any_pattern_covers(const std::vector<std::string>& patterns, const std::string& path);
bool is_glob(std::string_view pattern);

}  // namespace shacld::server
