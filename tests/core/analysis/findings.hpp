#pragma once

#include <doctest/doctest.h>

#include <string>
#include <string_view>
#include <vector>

#include "checked.hpp"
#include "core/analysis/fixes/apply.hpp"
#include "tests/support/marks.hpp"

// Checks the whole report on a text, for the rules that must keep out of each other's way.
namespace shacld::test {

/// Returns the diagnostics without the hints that say nothing against a small example.
inline std::vector<analysis::Diagnostic> mistakes_in(const analysis::SnapshotPtr& snapshot) {
  using analysis::Code;
  std::vector<analysis::Diagnostic> found = check(snapshot, {.budget = unhurried}, solver_context())->diagnostics;
  std::erase_if(found, [](const analysis::Diagnostic& one) {
    return one.code == Code::unused_shape || one.code == Code::equivalent_shapes ||
           one.code == Code::redundant_constraint;
  });
  return found;
}

/// Returns a line `code: message` for each diagnostic, with the severity before it unless that is a warning.
inline std::string lines_of(const std::vector<analysis::Diagnostic>& diagnostics) {
  std::string lines;
  for (const analysis::Diagnostic& one : diagnostics) {
    if (!lines.empty()) lines += '\n';
    if (one.severity != analysis::Severity::warning) lines.append(name_of(one.severity)).append(" ");
    lines.append(rule_of(one.code).name).append(": ").append(one.message);
  }
  return lines;
}

/// «…» marks every squiggle, and `expected` is their `lines_of`.
inline void expect_findings(std::string_view marked, std::string_view expected) {
  const std::string text = with_prefixes(read_marks(marked).text);
  const std::vector<analysis::Diagnostic> found = mistakes_in(snapshot_of_text(text));
  std::vector<syntax::Span> spans;
  spans.reserve(found.size());
  for (const analysis::Diagnostic& one : found) spans.push_back(one.location.span);
  CAPTURE(marked);
  CHECK(lines_of(found) == expected);
  CHECK(write_marks(text, spans) == with_prefixes(marked));
}

inline void expect_nothing(std::string_view turtle) { expect_findings(turtle, ""); }

/// The first fix of the one finding gives `after`, which has no findings.
inline void expect_fix(std::string_view before, std::string_view after, bool certain = false) {
  CAPTURE(before);
  const std::string text = with_prefixes(before);
  const std::vector<analysis::Diagnostic> found = mistakes_in(snapshot_of_text(text));
  REQUIRE(found.size() == 1);
  REQUIRE(!found.front().fixes.empty());
  const std::string fixed = analysis::apply_edits(text, syntax::FileId{}, found.front().fixes.front().edits);
  CHECK(fixed == with_prefixes(after));
  CHECK(lines_of(mistakes_in(snapshot_of_text(fixed))) == "");
  CHECK(found.front().fixes.front().certain == certain);
}

}  // namespace shacld::test
