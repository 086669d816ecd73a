#pragma once

#include <functional>

#include "server/lsp/view.hpp"
#include "server/project/nearby/nearby_search.hpp"

namespace shacld::server {

/// Checks the files of the workspace that are not open, and remembers what each result depends on, so that a change
/// has only the affected files checked again. One thread at a time may use it.
class ClosedFiles {
 public:
  /// Receives the errors and warnings of a file. A file that is gone, or is no longer checked, gets an empty list.
  using Publish = std::function<void(const std::string& path, const std::vector<protocol::Diagnostic>&)>;

  /// Publishes for each file whose result may differ from that of the last call. If it is stopped, the next call does
  /// the rest.
  void update(const View& view, const Publish& publish, reason::SolverContext& context, const std::stop_token& stop);
  /// Has a file checked by the next `update` even if nothing has changed.
  void forget(const std::string& path) { checked_.erase(path); }

 private:
  /// One state of a file: its document if it is open, or else its stamp.
  struct Version {
    std::optional<FileStamp> stamp;
    std::weak_ptr<IndexedFile> open;

    [[nodiscard]] bool is(const Version& other) const {
      return stamp == other.stamp && !open.owner_before(other.open) && !other.open.owner_before(open);
    }
  };
  struct Dependencies {
    Lookups lookups;  ///< with the files of the graph among its paths
    bool lacks_files = false;
  };
  using Projects = std::map<std::string, Project>;  ///< by their file

  static const Project& project_of(const Workspace& workspace, const std::string& path, Projects& projects);
  static Version version_of(const Workspace& workspace, const std::string& path);
  void forget_what_changed(const Workspace& workspace, const std::set<std::string>& paths, const Projects& projects);
  void check(const View& view, const Project& project, const std::string& path, const Publish& publish,
             reason::SolverContext& context, const std::stop_token& stop);

  std::set<std::string> paths_;
  unsigned settings_version_ = 0;
  std::uint64_t contexts_version_ = 0;
  std::map<std::string, Version> versions_;
  std::map<std::string, std::shared_ptr<const Dependencies>> checked_;
};

}  // namespace shacld::server
