#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace shacld::server {

/// Returns whether a relative path leads through a hidden file or folder, or through `node_modules`.
bool is_passed_over(std::string_view path);

/// Returns the files under a folder that may be RDF by their extension, in breadth-first order. It skips hidden files
/// and folders, `node_modules` and links to folders, and stops after looking at `max_entries` entries. Unless it
/// `descends`, it passes over all subfolders.
std::vector<std::string> candidate_files_under(const std::string& folder, std::size_t max_entries = SIZE_MAX,
                                               bool descends = true);

}  // namespace shacld::server
