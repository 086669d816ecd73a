#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "core/analysis/check.hpp"
#include "tests/support/shapes.hpp"

namespace shacld::test {

/// One for a whole test program, as making one is slow. For the main thread only.
inline reason::SolverContext& solver_context() {
  static reason::SolverContext context;
  return context;
}

/// So that no result depends on the clock, even under a sanitizer.
inline constexpr reason::Budget unhurried{.time = std::chrono::minutes(10)};

/// Of a text that declares its own prefixes.
inline analysis::SnapshotPtr snapshot_of_text(std::string text, const analysis::Snapshot* previous = nullptr) {
  std::vector<analysis::SourceFile> files{{"shapes.ttl", syntax::Document::parse(std::move(text))}};
  return std::make_shared<const analysis::Snapshot>(std::move(files), std::vector<rdf::Term>{}, previous);
}

inline analysis::ReportPtr report_on(std::string_view turtle,
                                     const analysis::Options& options = {.budget = unhurried}) {
  return analysis::check(snapshot_of_text(with_prefixes(turtle)), options, solver_context());
}

/// A line with the pattern for each number below `count`, with the number for `%` and the next one for `^`.
inline std::string repeated(std::string_view pattern, unsigned count) {
  std::string text;
  for (unsigned i = 0; i < count; ++i) {
    for (const char c : pattern)
      text += c == '%' ? std::to_string(i) : c == '^' ? std::to_string(i + 1) : std::string(1, c);
    text += '\n';
  }
  return text;
}

}  // namespace shacld::test
