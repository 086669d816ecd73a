#include "core/analysis/rules/collector.hpp"

#include <algorithm>
#include <cassert>

#include "core/analysis/fixes/edits.hpp"
#include "core/analysis/limits.hpp"

namespace shacld::analysis {

void Collector::add(Diagnostic diagnostic) {
  if (!silences_.cover(diagnostic.code, diagnostic.location)) diagnostics_.push_back(std::move(diagnostic));
}

void Collector::add(Diagnostic diagnostic, std::string cause) {
  const Code code = diagnostic.code;
  const Location location = diagnostic.location;
  if (silences_.cover(code, location) || !places_.emplace(code, location, Digest::of(cause)).second) return;
  repeats_.add({code, location.file, std::move(cause)}, std::move(diagnostic));
}

std::vector<TextEdit> Collector::removal_of(shacl::TripleId triple) {
  if (bytes_reread_ > tuning::reread_bytes) return {};
  const Location object = snapshot_.graph().locations(triple).object;
  bytes_reread_ += snapshot_.document(object.file).block_at(object.span.begin)->size;
  return removal(snapshot_, triple);
}

void Collector::end_rule(const Rule& rule) {
  const auto unchanged = [](Diagnostic& diagnostic) { return std::move(diagnostic); };
  append(diagnostics_, repeats_.fold(rule, unchanged, folded_into_first));
  places_.clear();
}

std::vector<Diagnostic> Collector::finish() {
  assert(places_.empty() && "The runner ends each rule");
  std::ranges::stable_sort(diagnostics_, {}, &Diagnostic::location);
  return std::move(diagnostics_);
}

}  // namespace shacld::analysis
