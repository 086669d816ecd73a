#pragma once

#include "server/project/workspace.hpp"

namespace shacld::server {

/// What a project file for a folder should say, going by the files in it. Paths are absolute, and in order.
struct ProjectProposal {
  /// Each list has a file first, and then all those that it needs definitions from.
  std::vector<std::vector<std::string>> graphs;
  /// Maps shapes files to the data files that their targets select nodes in.
  std::map<std::vector<std::string>, std::vector<std::string>> data;
  /// Data files that were left out because their names say that they are meant to fail.
  std::vector<std::string> counterexamples;
  /// Data files that were left out because shapes files that are equally near compete for them.
  std::vector<std::string> ambiguous_data;
  std::size_t files = 0;
};

/// Reads the files under a folder, and passes over those that cannot be read.
ProjectProposal propose_project(const Workspace& workspace, const std::string& folder);

}  // namespace shacld::server
