#pragma once

#include "server/project/workspace.hpp"

namespace shacld::server {

/// The files that form one shapes graph.
struct ShapesGraph {
  /// The members, then what they import.
  std::vector<SourceFile> files;
  std::size_t members = 0;
  std::vector<rdf::Term> unresolved_imports;

  [[nodiscard]] std::optional<FileId> find(std::string_view path) const;
  [[nodiscard]] std::vector<FileId> member_ids() const;
};

/// The members are the files at `paths`, and those that the project puts in one graph with them. Throws InputError
/// if one of them cannot be read. An import is looked for in the project's map, as a path, and by ontology IRI.
ShapesGraph assemble(const Workspace& workspace, const Project& project, const std::vector<std::string>& paths);

}  // namespace shacld::server
