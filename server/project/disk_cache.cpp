#include "server/project/disk_cache.hpp"

#include <algorithm>
#include <array>

#include "core/rdf/file_type.hpp"
#include "core/syntax/encoding.hpp"
#include "server/project/files/folder_search.hpp"
#include "server/project/files/glob.hpp"
#include "server/project/files/input_error.hpp"
#include "server/project/files/paths.hpp"
#include "server/project/files/reading.hpp"
#include "server/project/files/recognition.hpp"
#include "server/project/ontology_iris.hpp"

namespace shacld::server {
namespace {

SourceFile source_of(const std::string& path, std::string bytes, ContextFiles& contexts) {
  syntax::Decoded decoded = syntax::decode(std::move(bytes));
  SourceFile file{.path = path, .document = parse_document(path, std::move(decoded.text), contexts)};
  if (decoded.encoding.charset == syntax::Charset::windows1252) file.first_foreign = decoded.first_foreign;
  return file;
}

bool may_be_json_ld(const std::string& path) {
  const std::optional<rdf::FileType> type = rdf::file_type_of(path);
  return !type || !type->dialect || type->dialect == rdf::Dialect::jsonld;
}

bool may_define_anything(const std::string& path) {
  const std::string text = syntax::decode(read_file(path)).text;
  const auto has = [&](const char* word) { return text.find(word) != std::string::npos; };
  // The context of JSON-LD may be in another file, and then the namespace of SHACL is written only there.
  const bool may_lack_namespaces = rdf::dialect_of(path, text) == rdf::Dialect::jsonld;
  return std::ranges::any_of(std::array{"/ns/shacl", "Class", "Property", ":range", "#range"}, has) ||
         (may_lack_namespaces && std::ranges::any_of(std::array{"Shape", "\"sh:", "\"path\"", "\"range\""}, has));
}

}  // namespace

bool DiskCache::SearchedFolder::covers(const std::string& file) const {
  const bool is_within = descends ? is_inside(file, path) : folder_of(file) == path;
  return is_within && rdf::file_type_of(file) && !any_pattern_covers(excluded, file);
}

template <class T, class Read>
T DiskCache::cached_or_read(Stamped<T>& known, const std::string& path, Read read) {
  const std::optional<FileStamp> stamp = stamp_of(path);
  const Version version{stamp.value_or(FileStamp{}), may_be_json_ld(path) ? contexts_->version() : 0};
  {
    const std::scoped_lock lock(mutex_);
    if (const auto found = known.find(path); stamp && found != known.end() && found->second.first == version) {
      return found->second.second;
    }
  }
  T value = read(path);
  const std::scoped_lock lock(mutex_);
  if (stamp) known.insert_or_assign(path, std::pair(version, value));
  return value;
}

IndexedFilePtr DiskCache::parsed(const std::string& path) {
  return cached_or_read(sources_, path, [this](const std::string& read) {
    auto file = std::make_shared<IndexedFile>(source_of(read, bytes(read), *contexts_));
    drop_unused_sources(file->source().document->text().size());
    return file;
  });
}

SummaryPtr DiskCache::summary_of(const std::string& path) {
  try {
    return cached_or_read(summaries_, path, [this](const std::string& read) -> SummaryPtr {
      const bool is_large = size_of(read) > tuning::always_summarised_bytes;
      return is_large && !may_define_anything(read) ? nullptr : parsed(read)->summary();
    });
  } catch (const std::exception&) {
    return nullptr;
  }
}

std::string DiskCache::bytes(const std::string& path) {
  if (!is_stream(path)) return read_file(path);
  std::unique_lock lock(mutex_);
  std::shared_future<std::string>& reading = piped_[path];
  if (!reading.valid()) reading = std::async(std::launch::deferred, read_file, path);
  const std::shared_future<std::string> own = reading;
  lock.unlock();
  return own.get();
}

/// This walks the whole cache, so it does so only after enough has been added.
void DiskCache::drop_unused_sources(std::size_t added_bytes) {
  const std::scoped_lock lock(mutex_);
  if ((bytes_since_drop_ += added_bytes) < kept_bytes_ / 4) return;
  bytes_since_drop_ = 0;
  std::size_t unused_bytes = 0;
  std::erase_if(sources_, [&](const auto& entry) {
    const auto& [version, file] = entry.second;
    return !file->is_in_use() && (unused_bytes += static_cast<std::size_t>(version.stamp.size)) > kept_bytes_;
  });
}

std::vector<std::string> DiskCache::ontology_iris_of(const std::string& path) {
  try {
    return cached_or_read(ontologies_, path,
                          [this](const std::string& read) { return scan_for_ontologies(read, *contexts_); });
  } catch (const InputError&) {
    return {};
  }
}

std::vector<std::string> DiskCache::only_rdf(std::vector<std::string> paths) {
  std::erase_if(paths, [this](const std::string& path) {
    const std::optional<rdf::FileType> type = rdf::file_type_of(path);
    const bool is_sure = type && type->dialect && !type->is_generic;
    return !type || (!is_sure && !cached_or_read(recognised_, absolute_path(path), is_rdf_file));
  });
  return paths;
}

DiskCache::Paths DiskCache::rdf_files(const std::string& folder) {
  std::unique_lock lock(mutex_);
  if (const auto known = listings_.find(folder); known != listings_.end()) return known->second;
  const std::uint64_t generation = generation_;
  lock.unlock();
  Paths paths =
      std::make_shared<std::vector<std::string>>(only_rdf(candidate_files_under(folder, limits::searched_entries)));
  lock.lock();
  if (generation == generation_) listings_[folder] = paths;
  return paths;
}

std::shared_ptr<const DiskCache::Providers> DiskCache::ontologies_under(const std::string& folder) {
  std::unique_lock lock(mutex_);
  if (const auto known = providers_.find(folder); known != providers_.end()) return known->second;
  const std::uint64_t generation = generation_;
  lock.unlock();
  auto providers = std::make_shared<Providers>();
  const Paths paths = rdf_files(folder);
  for (const std::string& path : *paths) {
    for (const std::string& key : ontology_iris_of(path)) providers->emplace(key, path);
  }
  lock.lock();
  // If `forget_listings` was called during the search, the result may be stale and is not kept.
  if (generation == generation_) providers_[folder] = providers;
  return providers;
}

std::vector<std::string> DiskCache::searched_files(const SearchedFolder& folder) {
  std::vector<std::string> paths = folder.descends
                                       ? *rdf_files(folder.path)
                                       : only_rdf(candidate_files_under(folder.path, limits::searched_entries, false));
  std::size_t total = 0;
  std::erase_if(paths, [&](const std::string& path) {
    if (any_pattern_covers(folder.excluded, path)) return true;
    const std::size_t size = size_of(path);
    return size > limits::searched_file_bytes || (total += size) > limits::searched_bytes;
  });
  return paths;
}

std::shared_ptr<FolderIndex> DiskCache::index_of(const SearchedFolder& folder) {
  std::unique_lock lock(mutex_);
  const auto known = indexes_.find(folder);
  std::shared_ptr<FolderIndex> index = known != indexes_.end() ? known->second : nullptr;
  const std::uint64_t generation = generation_;
  lock.unlock();
  if (index == nullptr) {
    index = std::make_shared<FolderIndex>(searched_files(folder));
    lock.lock();
    // Another thread may have listed the folder meanwhile, and then the two fill one index.
    if (generation == generation_) index = indexes_.try_emplace(folder, index).first->second;
    lock.unlock();
  }
  index->fill([this](const std::string& path) { return summary_of(path); });
  return index;
}

bool DiskCache::has_index(const SearchedFolder& folder) {
  const std::scoped_lock lock(mutex_);
  const auto known = indexes_.find(folder);
  return known != indexes_.end() && known->second->is_filled();
}

bool DiskCache::knows_file_under(const std::string& folder) {
  const std::scoped_lock lock(mutex_);
  const auto knows = [&](const auto& known) {
    const auto next = known.lower_bound(folder + '/');
    return next != known.end() && is_inside(next->first, folder);
  };
  return knows(summaries_) || knows(sources_);
}

bool DiskCache::knows_file(const std::string& path) {
  if (contexts_->knows_file(path)) return true;
  const std::scoped_lock lock(mutex_);
  const auto recognised = recognised_.find(path);
  return sources_.contains(path) || (recognised != recognised_.end() && recognised->second.second);
}

void DiskCache::forget_listings() {
  const std::scoped_lock lock(mutex_);
  indexes_.clear();
  listings_.clear();
  providers_.clear();
  ++generation_;
}

}  // namespace shacld::server
