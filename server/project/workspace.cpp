#include "server/project/workspace.hpp"

#include <algorithm>
#include <set>

#include "core/rdf/file_type.hpp"
#include "server/project/files/glob.hpp"
#include "server/project/files/input_error.hpp"
#include "server/project/files/paths.hpp"
#include "server/project/files/reading.hpp"

namespace shacld::server {
namespace {

std::vector<std::string> files_matching(const Workspace& workspace, const std::string& pattern) {
  if (workspace.has(pattern)) return {pattern};
  if (!is_glob(pattern)) return workspace.files_under(pattern);
  std::string folder = pattern;
  while (is_glob(folder)) folder = folder_of(folder);
  std::vector<std::string> files = workspace.files_under(folder);
  std::erase_if(files, [&](const std::string& file) { return !matches_glob(pattern, file); });
  return files;
}

}  // namespace

bool Workspace::has(const std::string& path) const { return open.contains(path) || stamp_of(path).has_value(); }

IndexedFilePtr Workspace::indexed(const std::string& path) const {
  const auto found = open.find(path);
  return found != open.end() ? found->second.indexed : disk->parsed(path);
}

std::string Workspace::project_file_of(const std::string& path) const {
  for (std::string folder = path; folder.starts_with('/') && folder != "/";) {
    folder = folder_of(folder);
    std::string candidate = absolute_path(std::string(project_file_name), folder);
    if (has(candidate)) return candidate;
  }
  return {};
}

Project Workspace::project_of(const std::string& path) const {
  const std::string file = project_file_of(path);
  if (file.empty()) return {.settings = settings};
  return read_project(source(file), settings, [&](const auto& pattern) { return files_matching(*this, pattern); });
}

std::vector<std::string> Workspace::files_under(const std::string& folder) const {
  std::vector<std::string> files = *disk->rdf_files(folder);
  for (const auto& [path, file] : open) {
    const bool is_rdf = rdf::file_type_of(path) && !is_project_file(path);
    if (is_rdf && is_inside(path, folder) && std::ranges::count(files, path) == 0) files.push_back(path);
  }
  return files;
}

std::vector<SourceFile> Workspace::all_sources() const {
  std::vector<SourceFile> sources;
  std::set<std::string> seen;
  for (const auto& [path, file] : open) {
    if (seen.insert(real_path(path)).second && !is_project_file(path)) sources.push_back(file->source());
  }
  for (const std::string& root : roots) {
    const Project project = project_of(absolute_path(std::string(project_file_name), root));
    for (const std::string& path : files_under(root)) {
      if (project.excludes(path) || !seen.insert(real_path(path)).second) continue;
      try {
        sources.push_back(source(path));
      } catch (const InputError&) {
        continue;
      }
    }
  }
  return sources;
}

}  // namespace shacld::server
