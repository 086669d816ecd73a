#pragma once

#include <map>
#include <memory>
#include <mutex>

#include "server/project/files.hpp"
#include "server/project/finding.hpp"

namespace shacld::server {

/// A search for files looks at no more entries than this under one folder.
inline constexpr std::size_t max_searched_entries = 50'000;

/// `path` is absolute, or the URI of a document that has no file.
syntax::DocumentPtr parse_document(const std::string& path, std::string text, std::uint32_t scope = 0);
/// Throws InputError.
SourceFile read_source(const std::string& path);

/// The IRIs under which others may import the document.
std::vector<std::string> ontology_iris(const syntax::Document& document);

/// What has been read from the disk. A file is read again once it has changed. Any thread may use it.
class DiskCache {
 public:
  using Paths = std::shared_ptr<const std::vector<std::string>>;

  /// Throws InputError.
  SourceFile source(const std::string& path);
  /// Cheaper than reading the source; none if the file cannot be read.
  std::vector<std::string> ontology_iris_of(const std::string& path);

  /// As they were when first asked for since `forget_listings`.
  Paths rdf_files(const std::string& folder);
  void forget_listings();

 private:
  template <class T>
  using Stamped = std::map<std::string, std::pair<FileStamp, T>>;

  template <class T, class Read>
  T fresh(Stamped<T>& known, const std::string& path, Read read);
  void drop_unused_sources();

  std::mutex mutex_;
  Stamped<SourceFile> sources_;
  Stamped<std::vector<std::string>> ontologies_;
  std::map<std::string, Paths> listings_;
};

}  // namespace shacld::server
