#pragma once

#include <span>
#include <string_view>

#include "core/analysis/compare.hpp"
#include "core/analysis/snapshot.hpp"

// Reads a shapes graph as if it used other namespaces. Its text stays as it is, and so do all places in it.
namespace shacld::analysis {

/// Returns false if to rename the IRIs that start so would rename SHACL or a vocabulary that it is written with.
bool can_be_renamed(std::string_view start);

struct RenamedSnapshot {
  SnapshotPtr snapshot;
  std::vector<NamespaceMove> unused;  ///< the moves that changed no triple
};

/// Renames IRIs, datatypes, the values of sh:namespace and the IRIs in queries, but no other string. Each is renamed
/// once, by the move with the longest `from` that fits, so two namespaces can change places.
RenamedSnapshot rename_namespaces(const Snapshot& snapshot, std::span<const NamespaceMove> moves);

}  // namespace shacld::analysis
