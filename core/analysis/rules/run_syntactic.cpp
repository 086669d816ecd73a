#include "core/analysis/rules/run_syntactic.hpp"

#include <algorithm>

#include "core/analysis/rules/collector.hpp"

namespace shacld::analysis {

std::vector<Diagnostic> syntax_diagnostics(const SourceFile& source, FileId file) {
  std::vector<Diagnostic> diagnostics;
  for (const Rule& rule : rules_in(Phase::parsing)) append(diagnostics, rule.run<signature::parsing>(source, file));
  std::ranges::stable_sort(diagnostics, {}, &Diagnostic::location);
  return diagnostics;
}

std::vector<Diagnostic> file_diagnostics(const SourceFile& source, FileId file) {
  std::vector<Diagnostic> diagnostics = syntax_diagnostics(source, file);
  for (const Rule& rule : rules_in(Phase::file)) append(diagnostics, rule.run<signature::file>(source, file));
  return diagnostics;
}

std::vector<Diagnostic> lint(const Snapshot& snapshot) {
  Collector collector(snapshot);
  for (std::size_t i = 0; i < snapshot.files().size(); ++i) {
    if (snapshot.files()[i].excerpt != nullptr) continue;
    for (Diagnostic& diagnostic : file_diagnostics(snapshot.files()[i], static_cast<FileId>(i)))
      collector.add(std::move(diagnostic));
  }
  for (const Rule& rule : rules_in(Phase::graph)) {
    rule.run<signature::graph>(snapshot, collector);
    collector.end_rule(rule);
  }
  return collector.finish();
}

}  // namespace shacld::analysis
