#include "server/project/context_files.hpp"

#include <algorithm>

#include "core/analysis/wording/wording.hpp"
#include "core/support/unicode.hpp"
#include "core/syntax/encoding.hpp"
#include "core/syntax/limits.hpp"
#include "protocol/uri.hpp"
#include "server/limits.hpp"
#include "server/project/files/folder_search.hpp"
#include "server/project/files/glob.hpp"
#include "server/project/files/input_error.hpp"
#include "server/project/files/paths.hpp"
#include "server/project/files/repository.hpp"
#include "server/project/ontology_iris.hpp"
#include "server/project/project.hpp"

namespace shacld::server {
namespace {

class DocumentContexts final : public syntax::ContextLoader {
 public:
  DocumentContexts(std::shared_ptr<ContextFiles> files, std::string path)
      : files_(std::move(files)), path_(std::move(path)) {}

  [[nodiscard]] syntax::LoadedContext load(const std::string& iri) const override { return files_->load(iri, path_); }

 private:
  std::shared_ptr<ContextFiles> files_;
  std::string path_;
};

std::string_view without_json_extension(std::string_view name) {
  for (const std::string_view extension : {".jsonld", ".json"}) {
    if (name.ends_with(extension)) return name.substr(0, name.size() - extension.size());
  }
  return name;
}

std::string stem_of(std::string_view path) { return std::string(without_json_extension(file_name_of(path))); }

/// Returns the host and the path of an IRI, each after one slash: `/example.org/contexts/person`.
std::string location_of(std::string_view iri) {
  iri = iri.substr(0, iri.find_first_of("?#"));
  iri.remove_prefix(std::min(iri.find_first_not_of('/', iri.find(':') + 1), iri.size()));
  return protocol::path_of_uri("file:/" + std::string(iri.substr(0, iri.find_last_not_of('/') + 1))).value_or("");
}

/// Returns how many names at the end of the path are those of the location, or 0 if that is too few to go by.
std::size_t shared_names(std::string_view location, std::string_view path) {
  const bool lacks_extension = without_json_extension(location) == location;
  if (lacks_extension) path = without_json_extension(path);
  const auto differs = std::mismatch(location.rbegin(), location.rend(), path.rbegin(), path.rend()).first;
  const auto shared = static_cast<std::size_t>(std::count(location.rbegin(), differs, '/'));
  // Such an IRI often ends in no more than a version, as `/credentials/v1` and `/security/v1` do.
  return lacks_extension && shared == 1 && std::ranges::count(location, '/') > 2 ? 0 : shared;
}

std::string the_context(const std::string& iri) {
  return "context <" + cut_short(iri, syntax::limits::namespace_bytes) + '>';
}

std::string mapping_advice() { return "map the IRI to it under \"imports\" in " + std::string(project_file_name); }

}  // namespace

std::shared_ptr<const syntax::ContextLoader> ContextFiles::loader_for(std::string path) {
  return std::make_shared<const DocumentContexts>(shared_from_this(), std::move(path));
}

syntax::LoadedContext ContextFiles::load(const std::string& iri, const std::string& user) {
  const std::pair question(iri, user.starts_with('/') ? folder_of(user) : "");
  const std::scoped_lock lock(mutex_);
  const auto known = answers_.find(question);
  return known != answers_.end() ? known->second : answers_[question] = resolve(iri, question.second);
}

bool ContextFiles::knows_file(const std::string& path) {
  const std::scoped_lock lock(mutex_);
  return files_.contains(path);
}

void ContextFiles::set_roots(std::vector<std::string> roots) {
  const std::scoped_lock lock(mutex_);
  if (std::exchange(roots_, std::move(roots)) != roots_) revise_answers();
}

void ContextFiles::set_open(const std::string& path, const syntax::DocumentPtr& document) {
  const std::scoped_lock lock(mutex_);
  open_[path] = document;
  if (document == nullptr) open_.erase(path);
  if (is_project_file(path) || files_.contains(path)) revise_answers();
}

void ContextFiles::disk_changed() {
  const std::scoped_lock lock(mutex_);
  listings_.clear();
  revise_answers();
}

void ContextFiles::revise_answers() {
  mappings_.clear();
  bool has_changed = false;
  for (auto& [question, answer] : answers_) {
    syntax::LoadedContext now = resolve(question.first, question.second);
    has_changed = has_changed || now != answer;
    answer = std::move(now);
  }
  if (has_changed) ++version_;
}

syntax::LoadedContext ContextFiles::resolve(const std::string& iri, const std::string& folder) {
  const Mapping& mapping = mapping_for(folder);
  if (const auto mapped = mapping.imports.find(ontology_key(iri)); mapped != mapping.imports.end())
    return read(iri, mapped->second);
  const std::optional<std::string> path = protocol::path_of_uri(iri);
  return path ? read(iri, absolute_path(*path)) : search(iri, folder, mapping);
}

const ContextFiles::Mapping& ContextFiles::mapping_for(const std::string& folder) {
  if (const auto known = mappings_.find(folder); known != mappings_.end()) return known->second;
  if (folder.empty()) return mappings_[folder];
  const std::string path = absolute_path(std::string(project_file_name), folder);
  if (!exists(path)) return mapping_for(folder == "/" ? "" : folder_of(folder));
  Mapping& mapping = mappings_[folder] = {.folder = folder};
  try {
    // Patterns are left as they are, because the search for their files would parse the documents that are waiting
    // here.
    const Project project = read_project({.path = path, .document = syntax::Document::parse(text_of(path))}, {},
                                         [](const std::string& pattern) { return std::vector{pattern}; });
    for (const auto& [iri, file] : project.imports) mapping.imports[ontology_key(iri)] = file;
    mapping.excluded = project.excluded;
  } catch (const InputError&) {
    // Whoever reads the rest of the project file reports this.
  }
  return mapping;
}

syntax::LoadedContext ContextFiles::search(const std::string& iri, const std::string& folder, const Mapping& mapping) {
  const std::string location = location_of(iri);
  std::map<std::size_t, std::set<std::string>, std::greater<>> by_likeness;
  for (const std::string& tree : searched_trees(folder, mapping)) {
    for (const std::string& path : listing_of(tree)[stem_of(location)]) {
      const std::size_t shared = shared_names(location, path);
      if (shared > 0 && !any_pattern_covers(mapping.excluded, path)) by_likeness[shared].insert(path);
    }
  }
  for (const auto& [shared, paths] : by_likeness) {
    // A name such as `schema.json` is common, so by itself it is not enough for a file that also holds data.
    const auto least = shared == 1 ? syntax::ContextContent::only_context : syntax::ContextContent::context_and_more;
    std::map<Digest, std::string> by_content;
    for (const std::string& path : paths) {
      const syntax::ContextFilePtr file = read(iri, path).file;
      if (file != nullptr && syntax::content_of(*file) >= least) by_content.emplace(files_.at(path).content, path);
    }
    if (by_content.size() == 1) return read(iri, by_content.begin()->second);
    if (by_content.empty()) continue;
    std::vector<std::string> names;
    names.reserve(by_content.size());
    for (const auto& [content, path] : by_content) names.push_back(short_path(path));
    std::ranges::sort(names);
    return {.failure = "The " + the_context(iri) + " could be " + analysis::listed(names, "or") + "; choose one, and " +
                       mapping_advice()};
  }
  return {.failure = "No local file provides the " + the_context(iri) +
                     ", and shacld fetches nothing; save a copy, and " + mapping_advice()};
}

std::vector<std::string> ContextFiles::searched_trees(const std::string& folder, const Mapping& mapping) const {
  std::vector<std::string> trees = roots_;
  if (!mapping.folder.empty()) trees.push_back(mapping.folder);
  const auto holds_folder = [&](const std::string& tree) { return tree == folder || is_inside(folder, tree); };
  if (!folder.empty() && std::ranges::none_of(trees, holds_folder)) {
    const std::string repository = repository_of(folder);
    trees.push_back(repository.empty() ? folder : repository);
  }
  return trees;
}

ContextFiles::Listing& ContextFiles::listing_of(const std::string& tree) {
  const auto [listing, is_new] = listings_.try_emplace(tree);
  if (!is_new) return listing->second;
  for (const std::string& path : candidate_files_under(tree, limits::searched_entries)) {
    if (without_json_extension(path) != path) listing->second[stem_of(path)].insert(path);
  }
  return listing->second;
}

bool ContextFiles::exists(const std::string& path) const { return open_.contains(path) || stamp_of(path).has_value(); }

std::string ContextFiles::text_of(const std::string& path) const {
  const auto open = open_.find(path);
  const syntax::DocumentPtr document = open != open_.end() ? open->second.lock() : nullptr;
  return document != nullptr ? std::string(document->text().view()) : syntax::decode(read_file(path)).text;
}

syntax::LoadedContext ContextFiles::read(const std::string& iri, const std::string& path) {
  KnownFile& known = files_[path];
  const std::optional<FileStamp> stamp = open_.contains(path) ? std::nullopt : stamp_of(path);
  if (stamp && stamp == known.stamp) return {known.file};
  const std::string subject = "The " + the_context(iri);
  if (!exists(path)) return {.failure = subject + " stands for " + short_path(path) + ", but there is no such file"};
  try {
    std::string text = text_of(path);
    const Digest content = Digest::of(text);
    // To open a file, or to save it, does not outdate the documents that use it.
    if (content != known.content) known.file = syntax::parse_context_file(short_path(path), std::move(text));
    known.content = content;
    known.stamp = stamp;
    return {known.file};
  } catch (const InputError& error) {
    return {.failure = subject + " cannot be read: " + error.what()};
  }
}

}  // namespace shacld::server
