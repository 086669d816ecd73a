#include "server/project/files/glob.hpp"

#include <fnmatch.h>

#include <algorithm>
#include <filesystem>
#include <string>
#include <vector>

namespace shacld::server {
namespace {

std::vector<std::string> segments_of(std::string_view path) {
  std::vector<std::string> segments;
  for (const std::filesystem::path& segment : std::filesystem::path(path)) segments.push_back(segment);
  return segments;
}

}  // namespace

bool matches_glob(std::string_view pattern, std::string_view path) {
  const std::vector<std::string> segments = segments_of(path);
  // This is dynamic programming: reached[n] says whether the pattern so far matches the first n segments.
  std::vector<bool> reached(segments.size() + 1);
  reached[0] = true;
  for (const std::string& part : segments_of(pattern)) {
    std::vector<bool> next(reached.size());
    for (std::size_t n = 0; n < reached.size(); ++n) {
      next[n] = part == "**"
                    ? reached[n] || (n > 0 && next[n - 1])
                    : n > 0 && reached[n - 1] &&
                          (part == segments[n - 1] || ::fnmatch(part.c_str(), segments[n - 1].c_str(), 0) == 0);
    }
    reached = std::move(next);
  }
  return reached.back();
}

bool any_pattern_covers(const std::vector<std::string>& patterns, const std::string& path) {
  return std::ranges::any_of(patterns, [&](const std::string& pattern) { return matches_glob(pattern + "/**", path); });
}

bool is_glob(std::string_view pattern) { return pattern.find_first_of("*?") != std::string_view::npos; }

}  // namespace shacld::server
