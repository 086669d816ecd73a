#pragma once

#include "server/project/shapes_graph.hpp"

namespace shacld::server {

/// Takes each definition that the graph lacks from the nearest file that has it, or else from DASH, and adds these
/// excerpts to its files. A definition that two equally near files have stays missing. Distances count from the file at
/// `path`. This also sets `graph.nearby`.
void add_missing_definitions(ShapesGraph& graph, const Workspace& workspace, const Project& project,
                             const std::string& path);

}  // namespace shacld::server
