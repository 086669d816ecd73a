#include "server/project/nearby/nearby_search.hpp"

#include <algorithm>
#include <cctype>

#include "server/project/files/input_error.hpp"
#include "server/project/files/paths.hpp"

namespace shacld::server {
namespace {

using DefinitionKind = shacl::Definition::Kind;

/// Returns the path of the folder that holds a file or folder, with its final slash. Above the root it is empty.
std::string_view prefix_above(std::string_view path) {
  if (path.size() < 2) return {};
  return path.substr(0, path.rfind('/', path.size() - 2) + 1);
}

std::string_view shared_folders(std::string_view a, std::string_view b) {
  const auto length = static_cast<std::size_t>(std::ranges::mismatch(a, b).in1 - a.begin());
  return a.substr(0, a.substr(0, length).rfind('/') + 1);
}

/// Releases often have their number in the names of their files.
std::string name_without_number(std::string_view path) {
  std::string name(file_name_of(path));
  std::erase_if(name, [](unsigned char c) { return c < 0x80 && std::isalpha(c) == 0; });
  return name;
}

}  // namespace

std::vector<std::string> nearest_among(std::vector<std::string> paths, const std::string& from) {
  if (paths.size() < 2) return paths;
  const auto distance = [&](const std::string& path) {
    return std::pair(from.size() - shared_folders(path, from).size(), std::ranges::count(path, '/'));
  };
  const auto least = distance(*std::ranges::min_element(paths, {}, distance));
  std::erase_if(paths, [&](const std::string& path) { return distance(path) > least; });
  std::ranges::sort(paths);
  // A link and the file that it leads to are no rivals.
  std::set<std::string> seen;
  std::erase_if(paths, [&](const std::string& path) { return !seen.insert(real_path(path)).second; });
  return paths;
}

bool Lookups::are_affected_by(const std::string& path, const Summary* now) const {
  if (paths.contains(path)) return true;
  return now != nullptr &&
         std::ranges::any_of(keys, [&](SummaryKey key) { return std::ranges::binary_search(*now, key); });
}

NearbySearch::NearbySearch(Workspace workspace, const Project& project, std::string path,
                           const std::vector<SourceFile>& files)
    : workspace_(std::move(workspace)), path_(std::move(path)) {
  for (const SourceFile& file : files) own_files_.insert(file.path);
  std::set<std::string> trees(workspace_.roots.begin(), workspace_.roots.end());
  if (!project.folder.empty()) trees.insert(project.folder);
  const auto is_covered = [&](const std::string& place) {
    return std::ranges::any_of(trees, [&](const std::string& tree) { return is_inside(place, tree); });
  };
  is_in_workspace_ = is_covered(path_);
  if (!project.settings.follow_imports || !path_.starts_with('/')) return;
  if (!is_in_workspace_) {
    folders_.push_back({folder_of(path_), {}, false});
    return;
  }
  for (const std::string& tree : trees) {
    if (!is_covered(tree)) folders_.push_back({tree, project.excluded});
  }
}

bool NearbySearch::would_delay_analysis() const {
  return is_in_workspace_ &&
         !std::ranges::all_of(folders_, [&](const auto& folder) { return workspace_.disk->has_index(folder); });
}

const std::vector<std::shared_ptr<FolderIndex>>& NearbySearch::indexes() const {
  std::call_once(indexed_, [this] {
    for (const DiskCache::SearchedFolder& folder : folders_) indexes_.push_back(workspace_.disk->index_of(folder));
  });
  return indexes_;
}

/// The text of an open document takes the place of what the disk has.
void NearbySearch::for_each(SummaryKey key, std::string_view prefix, const Visit& visit) const {
  bool goes_on = true;
  const auto found = [&](const std::string& path, bool counts) {
    if (own_files_.contains(path)) return true;
    {
      const std::scoped_lock lock(mutex_);
      lookups_.paths.insert(path);
    }
    return goes_on = !counts || visit(path);
  };
  {
    const std::scoped_lock lock(mutex_);
    lookups_.keys.insert(key);
  }
  for (const std::shared_ptr<FolderIndex>& index : indexes()) {
    if (!goes_on) return;
    index->for_each(key, prefix, [&](const std::string& path) { return found(path, !workspace_.open.contains(path)); });
  }
  for (const auto& entry : workspace_.open) {
    const std::string& path = entry.first;
    if (goes_on && path.starts_with(prefix) && !own_files_.contains(path) &&
        std::ranges::any_of(folders_, [&](const auto& folder) { return folder.covers(path); }) &&
        std::ranges::binary_search(*entry.second->summary(), key)) {
      found(path, true);
    }
  }
}

/// A file belongs to another release if a version of the graph's own file lies nearer to it than that file does.
bool NearbySearch::is_in_other_release(const std::string& candidate) const {
  const std::string own_name = name_without_number(path_);
  const std::size_t shared = shared_folders(candidate, path_).size();
  const std::size_t end_of_branch = candidate.find('/', shared);
  const std::string_view branch =
      std::string_view(candidate).substr(0, end_of_branch == std::string::npos ? end_of_branch : end_of_branch + 1);
  bool has_twin = false;
  for (const SummaryKey key : own_shapes_) {
    for_each(key, branch, [&](const std::string& path) { return !(has_twin = name_without_number(path) == own_name); });
    if (has_twin) break;
  }
  return has_twin;
}

std::vector<std::string> NearbySearch::nearest(SummaryKey key, const std::string& from) const {
  std::vector<std::string> found;
  bool exists = false;
  for_each(key, {}, [&](const std::string&) { return !(exists = true); });
  if (!exists) return found;
  for (std::string_view prefix = prefix_above(from); found.empty() && !prefix.empty(); prefix = prefix_above(prefix)) {
    for_each(key, prefix, [&](const std::string& path) {
      if (!is_in_other_release(path)) found.push_back(path);
      return true;
    });
  }
  return nearest_among(std::move(found), from);
}

IndexedFilePtr NearbySearch::file(const std::string& path) const {
  try {
    return workspace_.indexed(path);
  } catch (const InputError&) {
    return nullptr;
  }
}

Lookups NearbySearch::lookups() const {
  const std::scoped_lock lock(mutex_);
  return lookups_;
}

bool NearbySearch::is_outdated_in(const Workspace& now) const {
  const std::scoped_lock lock(mutex_);
  if (lookups_.keys.empty()) return false;
  for (const auto& [path, file] : now.open) {
    const auto before = workspace_.open.find(path);
    if (before != workspace_.open.end() && before->second.indexed == file.indexed) continue;
    if (!own_files_.contains(path) && lookups_.are_affected_by(path, file->summary().get())) return true;
  }
  return std::ranges::any_of(workspace_.open, [&](const auto& entry) {
    return !now.open.contains(entry.first) && lookups_.paths.contains(entry.first);
  });
}

/// A file outside the workspace has only chance neighbours, which are not worth reading for more than a missing
/// definition.
std::vector<analysis::NearbyFilePtr> NearbySearch::nearest_graphs(SummaryKey key) const {
  std::vector<analysis::NearbyFilePtr> graphs;
  if (!is_in_workspace_) return graphs;
  for (const std::string& path : nearest(key, path_)) {
    if (const IndexedFilePtr found = file(path)) graphs.push_back(found->graph());
  }
  return graphs;
}

std::vector<analysis::NearbyFilePtr> NearbySearch::declaring(const rdf::Term& term) const {
  return nearest_graphs(key_of_definition({term, DefinitionKind::ontology_term}));
}

std::vector<analysis::NearbyFilePtr> NearbySearch::declaring_in(std::string_view name_space) const {
  return nearest_graphs(key_of_namespace(name_space));
}

bool NearbySearch::refer_to(const rdf::Term& shape) const {
  return is_in_workspace_ && !nearest(key_of_reference(shape), path_).empty();
}

std::vector<std::string> NearbySearch::defining(const rdf::Term& name) const {
  std::vector<std::string> found;
  for (const DefinitionKind kind :
       {DefinitionKind::shape, DefinitionKind::list, DefinitionKind::query, DefinitionKind::prefixes}) {
    if (found.empty()) found = nearest(key_of_definition({name, kind}), path_);
  }
  return found;
}

}  // namespace shacld::server
