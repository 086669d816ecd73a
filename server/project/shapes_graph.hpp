#pragma once

#include "server/project/workspace.hpp"

namespace shacld::server {

class NearbySearch;

/// The files that form one shapes graph.
struct ShapesGraph {
  /// The first `members` files were asked for or grouped by the project. Then come those that they import,
  /// transitively, and last any excerpts.
  std::vector<SourceFile> files;
  std::size_t members = 0;
  shacl::Version version = shacl::Version::unstated;
  std::vector<rdf::Term> unresolved_imports;
  std::vector<std::string> unreadable;         ///< why files that a data file is paired with are not among `files`
  std::vector<SourceFile> joined_data;         ///< the files that the project joins to a data file
  std::shared_ptr<const NearbySearch> nearby;  ///< null unless missing definitions were looked for

  /// Shapes that `previous` has translated are not translated again. There must be a file.
  [[nodiscard]] analysis::SnapshotPtr snapshot(const analysis::Snapshot* previous = nullptr) const;
  [[nodiscard]] std::optional<FileId> find(std::string_view path) const;
  [[nodiscard]] std::vector<FileId> member_ids() const;
};

/// Reads the files at `paths` and those that the project puts in one graph with them, and follows their owl:imports. An
/// import is looked up in the project's `imports`, then as a file path, then by ontology IRI; nothing is downloaded.
/// Throws InputError if a member cannot be read.
ShapesGraph assemble(const Workspace& workspace, const Project& project, const std::vector<std::string>& paths);

/// Assembles the graph as `check` and the editor see it, with the definitions that it lacks taken from nearby files.
ShapesGraph assemble_with_nearby(const Workspace& workspace, const Project& project,
                                 const std::vector<std::string>& paths);

/// Assembles the shapes that a data file is paired with. If one cannot be read, the graph has no files at all, since
/// the others may mean something else without it.
ShapesGraph assemble_paired(const Workspace& workspace, const Project& project, const Project::Pairing& pairing);

}  // namespace shacld::server
