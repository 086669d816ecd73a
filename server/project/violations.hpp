#pragma once

#include <stop_token>

#include "core/shacl/validate.hpp"
#include "server/project/shapes_graph.hpp"

// The diagnostics of a data file, ready to be shown. The files of the list are those of the shapes, then the data.
namespace shacld::server {

/// Returns what `analysis::check_data` finds: the syntax errors, the violations that they cannot have caused, and what
/// was not validated. `shapes` is the snapshot of the graph, or null if that has no files.
DiagnosticList data_diagnostics(const ShapesGraph& graph, analysis::SnapshotPtr shapes, const SourceFile& data,
                                const Settings& settings, const std::stop_token& stop = {});

/// Keeps the first violations of each constraint, and counts the others in the message of the very first. So one
/// mistake that a generator repeats does not crowd the others out of the editor.
void fold_like_violations(std::vector<analysis::Diagnostic>& diagnostics);

}  // namespace shacld::server
