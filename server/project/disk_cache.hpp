#pragma once

#include <future>
#include <map>
#include <memory>
#include <mutex>

#include "server/limits.hpp"
#include "server/project/context_files.hpp"
#include "server/project/diagnostic_list.hpp"
#include "server/project/files/reading.hpp"
#include "server/project/nearby/folder_index.hpp"
#include "server/project/parsing.hpp"

namespace shacld::server {

/// Caches parsed files and folder listings. A file is read again once its FileStamp has changed, but a listing is kept
/// until `forget_listings`. Any thread may use it.
class DiskCache {
 public:
  /// Maps the key of an ontology to the path of each file that declares it.
  using Providers = std::multimap<std::string, std::string>;
  using Paths = std::shared_ptr<const std::vector<std::string>>;

  /// The files in which definitions are looked for.
  struct SearchedFolder {
    std::string path;
    std::vector<std::string> excluded;  ///< patterns
    bool descends = true;               ///< into subfolders

    [[nodiscard]] bool covers(const std::string& file) const;
    friend bool operator<(const SearchedFolder& a, const SearchedFolder& b) {
      return std::tie(a.path, a.excluded, a.descends) < std::tie(b.path, b.excluded, b.descends);
    }
  };

  /// Parsed files that nothing uses are kept until their texts exceed `kept_bytes` in all.
  explicit DiskCache(std::size_t kept_bytes = tuning::unused_source_bytes) : kept_bytes_(kept_bytes) {}

  /// Returns the parsed file. Throws InputError if it cannot be read.
  IndexedFilePtr parsed(const std::string& path);
  /// Returns null if the file cannot be read, or evidently defines nothing.
  SummaryPtr summary_of(const std::string& path);
  /// Reads the file as `read_file` does. A pipe can be read only once, so its content is kept for later calls.
  std::string bytes(const std::string& path);
  ContextFiles& contexts() { return *contexts_; }

  /// Returns those of the paths whose files hold RDF. A file is looked into again only once it has changed.
  std::vector<std::string> only_rdf(std::vector<std::string> paths);

  // These three search a folder on the first call, and return that result until `forget_listings` is called.
  Paths rdf_files(const std::string& folder);
  std::shared_ptr<const Providers> ontologies_under(const std::string& folder);
  std::shared_ptr<FolderIndex> index_of(const SearchedFolder& folder);
  /// Returns whether `index_of` would return at once.
  bool has_index(const SearchedFolder& folder);
  /// Returns whether a file under the folder has been read. It does not look at the disk.
  bool knows_file_under(const std::string& folder);
  /// Returns whether the file has been read, or found to hold RDF. It does not look at the disk.
  bool knows_file(const std::string& path);
  void forget_listings();

 private:
  /// What a JSON-LD file says also depends on its contexts.
  struct Version {
    FileStamp stamp;
    std::uint64_t contexts = 0;

    friend bool operator==(const Version&, const Version&) = default;
  };

  template <class T>
  using Stamped = std::map<std::string, std::pair<Version, T>>;

  /// Returns the value in `known` if the file has not changed since it was stored, or else stores what `read` returns.
  template <class T, class Read>
  T cached_or_read(Stamped<T>& known, const std::string& path, Read read);
  void drop_unused_sources(std::size_t added_bytes);
  std::vector<std::string> searched_files(const SearchedFolder& folder);
  /// Returns the keys that the file declares, or none if it cannot be read. This is cheaper than parsing all of it.
  std::vector<std::string> ontology_iris_of(const std::string& path);

  const std::shared_ptr<ContextFiles> contexts_ = std::make_shared<ContextFiles>();
  std::mutex mutex_;
  const std::size_t kept_bytes_;
  std::size_t bytes_since_drop_ = 0;
  Stamped<IndexedFilePtr> sources_;
  Stamped<SummaryPtr> summaries_;
  Stamped<bool> recognised_;  ///< whether each `.json` and `.xml` file holds RDF
  std::map<SearchedFolder, std::shared_ptr<FolderIndex>> indexes_;
  Stamped<std::vector<std::string>> ontologies_;
  std::map<std::string, Paths> listings_;
  std::map<std::string, std::shared_ptr<const Providers>> providers_;
  std::uint64_t generation_ = 0;  ///< counts the calls of `forget_listings`
  std::map<std::string, std::shared_future<std::string>> piped_;
};

}  // namespace shacld::server
