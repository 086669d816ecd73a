#include "core/analysis/fixes/proved_rewrite.hpp"

#include <algorithm>

#include "core/analysis/compare.hpp"
#include "core/shacl/vocabulary.hpp"

namespace shacld::analysis {
namespace {

/// Returns the document after the edits, with an extra target on the shape. Two such documents that differ in the shape
/// alone accept the same graphs only if the shape accepts the same nodes in both. The target selects objects,
/// because a subject could be no literal, and its extra triple would break a closed shape.
Snapshot probed(const Snapshot& snapshot, std::optional<shacl::ShapeId> shape, std::vector<TextEdit> edits) {
  std::vector<SourceFile> files = snapshot.files();
  std::ranges::sort(edits, std::greater{}, &TextEdit::location);
  for (const TextEdit& edit : edits) {
    SourceFile& file = files[index_of(edit.location.file)];
    file = {file.path, file.document->edited({edit.location.span, edit.text})};
  }
  if (shape && snapshot.shapes()[*shape].node.is_iri()) {
    const std::string target =
        rdf::to_ntriples(snapshot.shapes()[*shape].node) + " " + rdf::to_ntriples(sh::term("targetObjectsOf"));
    files.push_back({"probe", syntax::Document::parse(target + " <urn:shacld:probe> .")});
  }
  return Snapshot(std::move(files), snapshot.unresolved_imports(), &snapshot, nullptr, snapshot.shapes().version);
}

std::size_t fault_count(const Snapshot& snapshot) {
  std::size_t count = snapshot.violations().size();
  for (const SourceFile& file : snapshot.files()) count += file.document->problems().size();
  return count;
}

}  // namespace

RewrittenShape::RewrittenShape(const Snapshot& before, std::optional<shacl::ShapeId> shape, std::vector<TextEdit> edits)
    : before_(before), shape_(shape), after_(probed(before, shape, std::move(edits))) {}

bool RewrittenShape::has_new_faults() const { return fault_count(after_) > fault_count(before_); }

bool RewrittenShape::keeps_meaning(shacl::Semantics semantics, reason::SolverContext& context,
                                   const std::stop_token& stop) const {
  // Validation assumes neither the class hierarchy nor one spelling for each value, so the proof may not either.
  const Comparison comparison =
      compare(probed(before_, shape_, {}), after_, {.semantics = semantics, .hierarchy = false}, context, stop);
  return comparison.verdict == Comparison::Verdict::equivalent && comparison.assumptions.empty();
}

}  // namespace shacld::analysis
