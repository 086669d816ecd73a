#pragma once

#include <memory>
#include <set>
#include <string>
#include <string_view>

#include "core/analysis/check.hpp"
#include "core/analysis/rules/rule.hpp"
#include "core/rdf/file_type.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/syntax/encoding.hpp"
#include "tests/support/shapes.hpp"

namespace shacld::test {

/// Returns the one context of the test program, as making one is slow. Only the main thread may use it.
inline reason::SolverContext& solver_context() {
  static reason::SolverContext context;
  return context;
}

/// With this budget no result depends on the clock, even under a sanitizer.
inline constexpr reason::Budget unhurried{.time = std::chrono::minutes(10)};

/// Returns the snapshot of a text that declares its own prefixes.
inline analysis::SnapshotPtr snapshot_of_text(std::string text, const analysis::Snapshot* previous = nullptr,
                                              shacl::Version version = {}) {
  std::vector<analysis::SourceFile> files{{"shapes.ttl", syntax::Document::parse(std::move(text))}};
  return std::make_shared<const analysis::Snapshot>(std::move(files), std::vector<rdf::Term>{}, previous, nullptr,
                                                    version);
}

/// Returns the snapshot of files with these bytes. An import is resolved if a later triple declares its IRI an
/// ontology.
inline analysis::SnapshotPtr snapshot_of_files(const std::vector<std::string>& contents, shacl::Version version = {}) {
  std::vector<analysis::SourceFile> files;
  std::set<rdf::Term> imports;
  for (const std::string& bytes : contents) {
    syntax::Decoded decoded = syntax::decode(bytes);
    const std::string path = "file:///" + std::to_string(files.size());
    const rdf::Dialect dialect = rdf::dialect_of(path, decoded.text);
    files.push_back({path, syntax::Document::parse(std::move(decoded.text), {.base = path, .dialect = dialect})});
    if (decoded.encoding.charset == syntax::Charset::windows1252) files.back().first_foreign = decoded.first_foreign;
    for (const rdf::Triple& triple : files.back().document->triples()) {
      if (triple.predicate == owl::imports) imports.insert(triple.object);
      if (triple.object == owl::ontology_type) imports.erase(triple.subject);
    }
  }
  return std::make_shared<const analysis::Snapshot>(std::move(files), std::vector(imports.begin(), imports.end()),
                                                    nullptr, nullptr, version);
}

inline analysis::ReportPtr report_on(std::string_view turtle,
                                     const analysis::Options& options = {.budget = unhurried}) {
  return analysis::check(snapshot_of_text(with_prefixes(turtle)), options, solver_context());
}

/// Returns a line with the pattern for each number below `count`, with the number for `%` and the next one for `^`.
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
