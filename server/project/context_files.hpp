#pragma once

#include <atomic>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "core/syntax/document.hpp"
#include "core/syntax/json_ld.hpp"
#include "server/project/files/reading.hpp"

namespace shacld::server {

/// Finds the local files that stand for the contexts which JSON-LD documents name, since none is ever fetched.
/// docs/formats.md has the rules. An answer is kept until one of the functions that report a change finds it outdated.
/// Any thread may use it. It must be held by a shared_ptr.
class ContextFiles : public std::enable_shared_from_this<ContextFiles> {
 public:
  /// Returns the loader for the document at this path.
  std::shared_ptr<const syntax::ContextLoader> loader_for(std::string path);
  syntax::LoadedContext load(const std::string& iri, const std::string& user);

  /// Grows whenever an answer that was given is outdated, so that the documents which got it must be parsed again.
  [[nodiscard]] std::uint64_t version() const { return version_; }
  /// Returns whether an answer has depended on what the file holds, or on its absence.
  bool knows_file(const std::string& path);

  /// Sets the folders of the workspace.
  void set_roots(std::vector<std::string> roots);
  /// The text of an open document takes the place of its file. The document is null once it is closed.
  void set_open(const std::string& path, const syntax::DocumentPtr& document);
  void disk_changed();

 private:
  /// What a project file says about contexts. The folder is empty if there is no such file.
  struct Mapping {
    std::string folder;
    std::map<std::string, std::string> imports;  ///< from the `ontology_key` of an IRI to a path
    std::vector<std::string> excluded;
  };

  /// The paths of the JSON files in a folder tree, by their names without the extension.
  using Listing = std::map<std::string, std::set<std::string>>;

  struct KnownFile {
    std::optional<FileStamp> stamp;  ///< none if the text is that of an open document
    Digest content;
    syntax::ContextFilePtr file;
  };

  // The mutex is held while any of these runs.
  void revise_answers();
  /// `folder` is that of the document, or empty if the document has no file.
  syntax::LoadedContext resolve(const std::string& iri, const std::string& folder);
  const Mapping& mapping_for(const std::string& folder);
  syntax::LoadedContext search(const std::string& iri, const std::string& folder, const Mapping& mapping);
  std::vector<std::string> searched_trees(const std::string& folder, const Mapping& mapping) const;
  Listing& listing_of(const std::string& tree);
  bool exists(const std::string& path) const;
  /// Throws InputError if the file cannot be read.
  std::string text_of(const std::string& path) const;
  syntax::LoadedContext read(const std::string& iri, const std::string& path);

  std::mutex mutex_;
  std::atomic<std::uint64_t> version_ = 0;
  std::vector<std::string> roots_;
  /// A document owns this object through its loader, so this object does not own the documents.
  std::map<std::string, std::weak_ptr<const syntax::Document>> open_;
  std::map<std::pair<std::string, std::string>, syntax::LoadedContext> answers_;  ///< by IRI and folder
  std::map<std::string, Mapping> mappings_;                                       ///< by folder
  std::map<std::string, Listing> listings_;                                       ///< by tree
  std::map<std::string, KnownFile> files_;  ///< by path; a file that could not be read is null
};

}  // namespace shacld::server
