#pragma once

#include <optional>
#include <vector>

#include "core/analysis/diagnostic.hpp"
#include "core/analysis/snapshot.hpp"

namespace shacld::analysis {

/// Knows what the comments `# shacld: ignore CODE…` of a snapshot cover. A comment above a block covers that block, and
/// one inside a block covers the next line.
class Silences {
 public:
  explicit Silences(const Snapshot& snapshot);
  Silences(const syntax::Document& document, FileId file);

  [[nodiscard]] bool cover(Code code, Location location) const;

 private:
  void read_comments(const syntax::Document& document, FileId file);
  void merge_overlaps();

  std::vector<std::pair<Code, Location>> covered_;  ///< sorted; those of one code do not overlap
};

void remove_silenced(const Snapshot& snapshot, std::vector<Diagnostic>& diagnostics);

/// Returns the fix that silences a diagnostic of this document, or nothing if its rule offers none or the document has
/// no rewriter.
std::optional<Fix> silence_fix(const syntax::Document& document, const Diagnostic& diagnostic);

}  // namespace shacld::analysis
