#include "core/analysis/rules/run_data.hpp"

#include <algorithm>
#include <unordered_set>

#include "core/analysis/rules/data/validation_note.hpp"
#include "core/analysis/rules/data/violation.hpp"
#include "core/analysis/rules/rule.hpp"
#include "core/analysis/rules/run_syntactic.hpp"
#include "core/rdf/packed_graph.hpp"

namespace shacld::analysis {

DataReport check_data(const Snapshot& shapes, const SourceFile& data, const DataOptions& options,
                      const std::stop_token& stop) {
  rdf::NumberedTriples triples(data.document->triples());
  for (const syntax::DocumentPtr& document : options.joined) triples.append(rdf::NumberedTriples(document->triples()));
  const std::unique_ptr<const rdf::Graph> graph = rdf::graph_of(triples, options.threads);
  shacl::Validation validation = validate(shapes.shapes(), *graph, options.semantics, stop,
                                          shacl::limits::validation_steps, options.unsupported, options.threads);
  std::unordered_set<rdf::Term> damaged;
  for (const syntax::PlacedBlock& block : data.document->blocks()) {
    damaged.insert(block->damaged.begin(), block->damaged.end());
  }
  std::erase_if(validation.results, [&](const shacl::ValidationResult& result) {
    return damaged.contains(result.focus) || damaged.contains(result.value);
  });

  const rdf::Prefixes prefixes = joined_prefixes(data.document->prefixes(), shapes);
  const DataFile validated{{shapes, triples, *graph, prefixes, validation, options, stop}, data};
  std::vector<Diagnostic> diagnostics;
  for (const Rule& rule : rules_in(Phase::data)) append(diagnostics, rule.run<signature::data>(validated));
  append(diagnostics, file_diagnostics(data, validated.file()));
  std::ranges::stable_sort(diagnostics, {}, &Diagnostic::location);
  return {std::move(diagnostics), what_was_checked(validated, "the shapes graph")};
}

}  // namespace shacld::analysis
