#pragma once

#include <string>
#include <vector>

// Names files from the root of their repository, so that a name is the same in every checkout. Paths are absolute.

namespace shacld::server {

/// Returns the nearest folder at or above the path that holds `.git`, or "" if there is none.
std::string repository_of(const std::string& path);
/// Returns the repository that holds all the paths, or else that of the first, or else "".
std::string repository_of(const std::vector<std::string>& paths);

/// Returns the way from the folder to the file, which starts with `..` if the file lies outside. Symbolic links are
/// followed unless they lead out of the folder.
std::string path_from(const std::string& folder, const std::string& file);

}  // namespace shacld::server
