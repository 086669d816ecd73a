#pragma once

#include <span>
#include <vector>

#include "core/analysis/rules/rule.hpp"
#include "core/analysis/snapshot.hpp"

namespace shacld::server {

using analysis::FileId;
using analysis::SourceFile;

/// Diagnostics together with the files that their locations refer to, which is all that is needed to show them.
struct DiagnosticList {
  std::vector<SourceFile> files;  ///< by FileId
  std::vector<analysis::Diagnostic> list;
  std::string checked;  ///< for a data file, how many of its nodes were validated

  const SourceFile& operator[](FileId id) const { return files[index_of(id)]; }
};

/// Returns the diagnostics that stand in the files `shown`. An error or a warning that stands in another file, but has
/// part of its reason in a shown one, is moved there, unless that other file is among those `shown_elsewhere`.
std::vector<analysis::Diagnostic> diagnostics_in(const std::vector<analysis::Diagnostic>& diagnostics,
                                                 std::span<const FileId> shown,
                                                 std::span<const FileId> shown_elsewhere = {});

}  // namespace shacld::server
