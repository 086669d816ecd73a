#pragma once

#include <optional>
#include <stop_token>

#include "core/analysis/diagnostic.hpp"
#include "core/analysis/snapshot.hpp"
#include "core/reason/base/solver_context.hpp"
#include "core/shacl/semantics.hpp"

// The refactoring "Rewrite in SHACL Core", which replaces an sh:sparql by constraints that need no SPARQL engine.
namespace shacld::analysis {

/// Returns the sh:sparql that is written at the offset, or whose query is.
std::optional<shacl::ConstraintId> query_constraint_at(const Snapshot& snapshot, FileId file, std::uint32_t offset);

/// Returns nothing unless the query translates exactly, its messages and its severity can be kept, and the result is
/// proved to accept the same graphs.
std::optional<Fix> rewrite_in_core(const Snapshot& snapshot, shacl::ConstraintId query, shacl::Semantics semantics,
                                   reason::SolverContext& context, const std::stop_token& stop = {});

}  // namespace shacld::analysis
