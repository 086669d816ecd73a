#include "server/project/files/repository.hpp"

#include <filesystem>

#include "server/project/files/paths.hpp"

namespace shacld::server {

std::string repository_of(const std::string& path) {
  for (std::string folder = path;; folder = folder_of(folder)) {
    // In a submodule or a linked working tree, `.git` is a file.
    std::error_code ignored;
    if (std::filesystem::exists(absolute_path(".git", folder), ignored)) return folder;
    if (folder == folder_of(folder)) return {};
  }
}

std::string repository_of(const std::vector<std::string>& paths) {
  if (paths.empty()) return {};
  std::string common = paths.front();
  for (const std::string& path : paths) {
    while (path != common && !is_inside(path, common) && common != folder_of(common)) common = folder_of(common);
  }
  const std::string of_all = repository_of(common);
  return of_all.empty() ? repository_of(paths.front()) : of_all;
}

std::string path_from(const std::string& folder, const std::string& file) {
  const std::string real_folder = real_path(folder);
  const std::string real_file = real_path(file);
  const bool leads_out = !is_inside(real_file, real_folder) && is_inside(file, folder);
  return std::filesystem::path(leads_out ? file : real_file).lexically_relative(leads_out ? folder : real_folder);
}

}  // namespace shacld::server
