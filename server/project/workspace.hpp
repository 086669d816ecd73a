#pragma once

#include "server/project/disk_cache.hpp"
#include "server/project/project.hpp"

namespace shacld::server {

/// The files as they stand at one moment: the editor's text where there is one, and the disk for the rest.
/// A path is absolute, or the URI of a document that has no file. Any thread may use a const one.
struct Workspace {
  struct OpenFile {
    std::string uri;  ///< as the client spells it
    SourceFile source;
  };

  std::map<std::string, OpenFile> open;
  /// Where imports are looked for, after the importing file's own folder.
  std::vector<std::string> roots;
  /// What applies unless a project file says otherwise.
  Settings settings;
  std::shared_ptr<DiskCache> disk = std::make_shared<DiskCache>();

  [[nodiscard]] bool has(const std::string& path) const;
  /// Throws InputError.
  [[nodiscard]] SourceFile source(const std::string& path) const;
  /// The nearest `.shacld.json` in the file's folder or above it; empty if there is none.
  [[nodiscard]] std::string project_file_of(const std::string& path) const;
  [[nodiscard]] Project project_of(const std::string& path) const;
  /// The RDF files under a folder, unsaved ones too.
  [[nodiscard]] std::vector<std::string> files_under(const std::string& folder) const;
  /// The open RDF documents, then the other files under the roots that can be read and are not excluded.
  [[nodiscard]] std::vector<SourceFile> all_sources() const;
};

using WorkspacePtr = std::shared_ptr<const Workspace>;

}  // namespace shacld::server
