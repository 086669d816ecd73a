#include "core/analysis/rules/run_data.hpp"

#include <algorithm>
#include <unordered_set>

#include "core/analysis/rules/rule.hpp"
#include "core/analysis/rules/run_syntactic.hpp"
#include "core/rdf/indexed_graph.hpp"

namespace shacld::analysis {

std::vector<Diagnostic> check_data(const Snapshot& shapes, const SourceFile& data, const DataOptions& options,
                                   const std::stop_token& stop) {
  std::vector<rdf::Triple> triples = data.document->triples();
  for (const syntax::DocumentPtr& document : options.joined) append(triples, document->triples());
  shacl::Validation validation = validate(shapes.shapes(), rdf::IndexedGraph(triples), options.semantics, stop,
                                          shacl::limits::validation_steps, options.unsupported);
  std::unordered_set<rdf::Term> damaged;
  for (const syntax::PlacedBlock& block : data.document->blocks()) {
    damaged.insert(block->damaged.begin(), block->damaged.end());
  }
  std::erase_if(validation.results, [&](const shacl::ValidationResult& result) {
    return damaged.contains(result.focus) || damaged.contains(result.value);
  });

  const DataFile validated{shapes, data, validation, options};
  std::vector<Diagnostic> diagnostics;
  for (const Rule& rule : rules_in(Phase::data)) append(diagnostics, rule.run<signature::data>(validated));
  append(diagnostics, file_diagnostics(data, validated.file()));
  std::ranges::stable_sort(diagnostics, {}, &Diagnostic::location);
  return diagnostics;
}

}  // namespace shacld::analysis
