#pragma once

#include "server/project/disk_cache.hpp"
#include "server/project/project.hpp"

namespace shacld::server {

/// The files as they are at one moment: the editor's text for an open file, and the disk for the others. A path is
/// absolute, or the URI of a document that has no file. Any thread may use a const Workspace.
struct Workspace {
  struct OpenFile {
    std::string uri;  ///< as the client spells it
    IndexedFilePtr indexed;

    IndexedFile* operator->() const { return indexed.get(); }
  };

  std::map<std::string, OpenFile> open;
  /// The folders that are searched for definitions, and for imports after the importing file's folder and the
  /// project's.
  std::vector<std::string> roots;
  /// The settings that apply unless a project file overrides them.
  Settings settings;
  unsigned settings_version = 0;  ///< grows with each change of `settings`
  std::shared_ptr<DiskCache> disk = std::make_shared<DiskCache>();

  [[nodiscard]] bool has(const std::string& path) const;
  /// Returns the open document at the path, or else the file on the disk. Throws InputError if that cannot be read.
  [[nodiscard]] SourceFile source(const std::string& path) const { return indexed(path)->source(); }
  [[nodiscard]] IndexedFilePtr indexed(const std::string& path) const;
  /// Returns the path of the nearest `.shacld.json` in the file's folder or above it, or "" if there is none.
  [[nodiscard]] std::string project_file_of(const std::string& path) const;
  [[nodiscard]] Project project_of(const std::string& path) const;
  /// Returns the paths of the RDF files under a folder, including open ones that have not been saved yet.
  [[nodiscard]] std::vector<std::string> files_under(const std::string& folder) const;
  /// Returns the open RDF documents, then the other files under the roots that can be read and are not excluded.
  [[nodiscard]] std::vector<SourceFile> all_sources() const;
};

using WorkspacePtr = std::shared_ptr<const Workspace>;

}  // namespace shacld::server
