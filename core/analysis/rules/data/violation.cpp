#include "core/analysis/rules/data/violation.hpp"

#include <unordered_set>

#include "core/analysis/limits.hpp"
#include "core/analysis/rules/data/focus_places.hpp"
#include "core/analysis/wording/wording.hpp"
#include "core/shacl/result_message.hpp"
#include "core/shacl/vocabulary.hpp"
#include "core/support/unicode.hpp"

namespace shacld::analysis {
namespace {

using shacl::ValidationResult;

Severity severity_of_violation(const rdf::Term& severity) {
  const std::string_view name = severity ? sh::local_name(severity) : "";
  if (name == "Warning") return Severity::warning;
  if (name == "Debug" || name == "Trace") return Severity::hint;
  return name == "Info" ? Severity::information : Severity::error;
}

/// Appends each detail, and then its own, as a place in the data followed by the constraint that it fails.
void relate_details(const LocateResult& locate, const Snapshot& shapes, const rdf::Prefixes& prefixes,
                    const ValidationResult& result, std::vector<Related>& related) {
  for (const ValidationResult& detail : result.details) {
    // A value that has no triples of its own is best shown where the outer result has it.
    const bool is_same_value = detail.path == nullptr && detail.focus == result.value;
    related.push_back(
        {locate(is_same_value ? result : detail), "because " + violation_message(shapes, detail, prefixes)});
    related.push_back({shapes.location(detail.constraint), describe(shapes, detail.constraint)});
    relate_details(locate, shapes, prefixes, detail, related);
  }
}

}  // namespace

std::string violation_message(const Snapshot& shapes, const ValidationResult& result, const rdf::Prefixes& prefixes) {
  std::string message = result.focus.has_string_form() ? rdf::abbreviate(result.focus, prefixes)
                                                       : shacl::term_text(result.focus, prefixes);
  message += ": " + shacl::result_message(shapes.shapes(), result, prefixes);
  const std::span<const rdf::Term> own = shacl::messages_of(shapes.shapes(), result);
  if (!own.empty()) message += " (" + on_one_line(own.front().text(), limits::shape_message_bytes) + ")";
  return message;
}

rdf::Prefixes joined_prefixes(rdf::Prefixes data, const Snapshot& shapes) {
  std::unordered_set<std::string> names;
  for (const rdf::Prefix& prefix : data) names.insert(prefix.name);
  for (const rdf::Prefix& prefix : shapes.prefixes()) {
    if (!names.contains(prefix.name)) data.push_back(prefix);
  }
  return data;
}

std::vector<Diagnostic> violations_at(const LocateResult& locate, const Snapshot& shapes,
                                      std::span<const ValidationResult> results, const rdf::Prefixes& prefixes) {
  std::vector<Diagnostic> diagnostics;
  diagnostics.reserve(results.size());
  for (const ValidationResult& result : results) {
    diagnostics.push_back({
        .code = Code::violation,
        .severity = severity_of_violation(shacl::severity_of(shapes.shapes(), result)),
        .location = locate(result),
        .message = violation_message(shapes, result, prefixes),
        .related = {{shapes.location(result.constraint), describe(shapes, result.constraint)}},
    });
    relate_details(locate, shapes, prefixes, result, diagnostics.back().related);
  }
  return diagnostics;
}

std::vector<Diagnostic> find_violations(const DataFile& data) {
  const syntax::TripleSpansByNumber spans(*data.source.document);
  const FocusPlaces places(data.validation.results, data.triples, spans.count_before(UINT32_MAX));
  const auto locate = [&](const ValidationResult& result) {
    const std::optional<syntax::TriplePlace> place = places.of(result);
    return Location{data.file(), place ? spans.span_of(*place) : syntax::Span{}};
  };
  return violations_at(locate, data.shapes, data.validation.results, data.prefixes);
}

}  // namespace shacld::analysis
