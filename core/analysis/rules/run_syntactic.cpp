#include "core/analysis/rules/run_syntactic.hpp"

#include <algorithm>
#include <array>

#include "core/analysis/rules/collector.hpp"

namespace shacld::analysis {
namespace {

/// Returns whether an undeclared prefix has cost a file its `owl:imports`.
bool loses_import(const Snapshot& snapshot, const Diagnostic& diagnostic) {
  return diagnostic.code == Code::undefined_prefix &&
         std::ranges::any_of(diagnostic.places(), [&](Location use) { return snapshot.text(use) == "owl:imports"; });
}

}  // namespace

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
  bool has_lost_import = false;
  for (std::size_t i = 0; i < snapshot.files().size(); ++i) {
    if (snapshot.files()[i].excerpt != nullptr) continue;
    for (Diagnostic& diagnostic : file_diagnostics(snapshot.files()[i], static_cast<FileId>(i))) {
      has_lost_import = has_lost_import || loses_import(snapshot, diagnostic);
      collector.add(std::move(diagnostic));
    }
  }
  // A lost import might define or use any shape, so what is missing is only a consequence of the undeclared prefix.
  for (const shacl::SyntaxViolation& violation : snapshot.violations()) {
    if (has_lost_import && violation.incomplete) collector.claim(violation.triple);
  }
  constexpr std::array about_other_files{Code::undefined_shape, Code::unused_shape, Code::implicit_import};
  for (const Rule& rule : rules_in(Phase::graph)) {
    if (has_lost_import && std::ranges::count(about_other_files, rule.code) > 0) continue;
    rule.run<signature::graph>(snapshot, collector);
    collector.end_rule(rule);
  }
  return collector.finish();
}

}  // namespace shacld::analysis
