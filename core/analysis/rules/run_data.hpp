#pragma once

#include <stop_token>
#include <string>
#include <vector>

#include "core/analysis/diagnostic.hpp"
#include "core/analysis/snapshot.hpp"
#include "core/rdf/numbered_triples.hpp"
#include "core/shacl/validate.hpp"

// Runs the rules about a data file, which are in data/.
namespace shacld::analysis {

/// How a data file is validated.
struct DataOptions {
  shacl::Semantics semantics = shacl::Semantics::brave_partial;
  shacl::Unsupported unsupported = shacl::Unsupported::unknown;
  /// For each shapes file that should be in the snapshot and is not, the reason.
  std::vector<std::string> unreadable_shapes;
  /// Documents whose triples join the data, such as the ontology.
  std::vector<syntax::DocumentPtr> joined;
  unsigned threads = 1;
};

/// A validation with all that went into it.
struct ValidatedData {
  const Snapshot& shapes;
  const rdf::NumberedTriples& triples;  ///< those of the file, and then those that are joined to it
  const rdf::Graph& graph;
  const rdf::Prefixes& prefixes;  ///< those of the data, and then those of the shapes
  const shacl::Validation& validation;
  DataOptions options;
  std::stop_token stop;
};

/// A data file that was validated against its shapes. The rules of the phase `data` get this.
struct DataFile : ValidatedData {
  const SourceFile& source;

  /// Returns the FileId of the data in locations, which follows those of the shapes.
  [[nodiscard]] FileId file() const { return static_cast<FileId>(shapes.files().size()); }
};

struct DataReport {
  std::vector<Diagnostic> diagnostics;  ///< sorted by location
  std::string checked;                  ///< how many nodes were checked, and which targets selected none
};

/// Validates the data, and runs the phases `data`, `parsing` and `file` on it. Results about nodes that a syntax error
/// touches are left out. Comments in the data silence nothing.
DataReport check_data(const Snapshot& shapes, const SourceFile& data, const DataOptions& options,
                      const std::stop_token& stop = {});

}  // namespace shacld::analysis
