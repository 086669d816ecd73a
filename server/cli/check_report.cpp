#include "server/cli/check_report.hpp"

#include <algorithm>
#include <set>
#include <unordered_set>

#include "core/analysis/wording/provisos.hpp"
#include "core/analysis/wording/wording.hpp"
#include "core/scl/fragment.hpp"
#include "server/cli/check_text.hpp"
#include "server/cli/json_output.hpp"
#include "server/cli/sarif.hpp"
#include "server/describe.hpp"
#include "server/escape.hpp"
#include "server/limits.hpp"

namespace shacld::server {
namespace {

using protocol::RawJson;

struct DiagnosticJson : LocationJson {
  std::string_view code;
  std::string_view severity;
  std::vector<LocationJson> related;
  SHACLD_JSON(path, range, code, severity, message, related)
};

struct ShapeJson : LocationJson {
  std::optional<std::string_view> name;
  std::string letters;
  std::string_view verdict;
  std::optional<std::string> cause;
  std::optional<std::vector<std::string>> assumptions;
  SHACLD_JSON(path, range, name, letters, verdict, cause, assumptions)
};

struct CheckJson {
  std::vector<RawJson> diagnostics;
  std::vector<RawJson> shapes;
  std::optional<BaselineSummary> baseline;
  SHACLD_JSON(diagnostics, shapes, baseline)
};

std::string finding_json(const DiagnosticList& findings, const analysis::Diagnostic& finding, const PathNames& names) {
  DiagnosticJson json{location_json(findings.files, finding.location, names), rule_of(finding.code).name,
                      analysis::name_of(finding.severity), related_json(findings.files, finding.related, names)};
  json.message = printable(finding.message);
  return protocol::to_json(json);
}

std::vector<RawJson> render_shapes(const CheckResult& result, const PathNames& names) {
  const analysis::Snapshot& snapshot = *result.report->snapshot;
  const scl::Fragments fragments(snapshot.shapes());
  std::vector<RawJson> shapes;
  for (std::size_t index = 0; index < result.report->verdicts.size(); ++index) {
    const auto id = static_cast<shacl::ShapeId>(index);
    const analysis::Location location = snapshot.location(id);
    if (std::ranges::count(result.own, location.file) == 0) continue;
    const analysis::Outcome& outcome = result.report->verdicts[index].outcome;
    ShapeJson json{location_json(snapshot.files(), location, names),
                   std::nullopt,
                   scl::to_string(fragments[id]),
                   analysis::name_of(outcome.verdict),
                   unless_empty(outcome.cause),
                   if_any(analysis::provisos_of(outcome.proof(), analysis::Conclusion::impossible))};
    if (const rdf::Term& node = snapshot.shapes()[id].node; node.is_iri()) json.name = node.text();
    shapes.push_back({protocol::to_json(json)});
  }
  return shapes;
}

/// The sum of all sections, without what an earlier section has printed.
struct CheckTotals {
  std::vector<CheckSection::Entry> findings;
  std::vector<RawJson> shapes;
  std::set<std::string> files;
  std::size_t fixes = 0;
  bool fails = false;
  std::vector<std::string> failures;
  std::string remarks;

  void add(CheckSection& section) {
    const auto gravest_allowed =
        section.denies_warnings ? analysis::Severity::information : analysis::Severity::warning;
    const std::size_t earlier_findings = findings.size();
    for (CheckSection::Entry& entry : section.findings) {
      fails = fails || entry.severity < gravest_allowed;
      if (!seen_.contains(Digest::of(entry.printed))) findings.push_back(std::move(entry));
    }
    for (const CheckSection::Entry& entry : std::span(findings).subspan(earlier_findings))
      seen_.insert(Digest::of(entry.printed));
    for (RawJson& shape : section.shapes) {
      if (seen_.insert(Digest::of(shape.text)).second) shapes.push_back(std::move(shape));
    }
    files.insert(section.files.begin(), section.files.end());
    fixes += section.fixes;
    if (!section.failure.empty()) failures.push_back(section.failure);
    if (!section.failure.empty()) remarks += remark(section.failure);
    if (!section.notice.empty()) remarks += remark(section.notice);
  }

  std::vector<RawJson> take_json() {
    std::vector<RawJson> json;
    json.reserve(findings.size());
    for (CheckSection::Entry& entry : findings) json.push_back({std::move(entry.printed)});
    return json;
  }

 private:
  std::unordered_set<Digest> seen_;
};

std::string baseline_text(const BaselineSummary& baseline) {
  if (baseline.recorded)
    return "Recorded " + analysis::counted(*baseline.recorded, "finding") + " in " + printable(baseline.name) + ".\n";
  std::string text = "The baseline left out " + analysis::counted(baseline.left_out.value_or(0), "finding");
  if (const std::size_t gone = baseline.gone.value_or(0); gone > 0) {
    text += ", and " + std::to_string(gone) + " that it records " +
            (gone == 1 ? "is gone; --write-baseline drops it" : "are gone; --write-baseline drops them");
  }
  return text + ".\n";
}

std::string run_text(const CheckTotals& totals, bool lists_all, const std::optional<BaselineSummary>& baseline) {
  const std::string about_baseline = baseline ? baseline_text(*baseline) : "";
  const std::string summary =
      totals.files.empty() ? "" : summary_text(totals.findings, totals.files.size(), totals.fixes);
  if (baseline && baseline->recorded) return summary + about_baseline;
  return folded_text(totals.findings, lists_all) + about_baseline + summary;
}

}  // namespace

CheckSection render_section(const CheckResult& result, const CheckFormat& format) {
  CheckSection section{.failure = result.failure};
  SarifResults sarif(result.findings, format.root);
  for (const analysis::Diagnostic& finding : result.findings.list) {
    if (format.name == "text") {
      section.findings.push_back(text_entry(result.findings, finding, format.names));
    } else {
      std::string json =
          format.name == "sarif" ? sarif.next(finding).text : finding_json(result.findings, finding, format.names);
      section.findings.push_back({finding.code, finding.severity, std::move(json)});
    }
  }
  for (const FileId id : result.own) section.files.push_back(result.findings[id].path);
  if (format.name == "json" && result.report != nullptr) section.shapes = render_shapes(result, format.names);
  return section;
}

Output render_check(std::vector<CheckSection> sections, const CheckFormat& format,
                    const std::optional<BaselineSummary>& baseline) {
  CheckTotals totals;
  for (CheckSection& section : sections) totals.add(section);
  Output output{.warnings = std::move(totals.remarks)};
  if (totals.fails && !(baseline && baseline->recorded)) output.exit = Exit::no;
  if (!totals.failures.empty()) output.exit = Exit::unusable;

  if (format.name == "text") {
    output.text = run_text(totals, format.lists_all, baseline);
  } else if (format.name == "json") {
    output.text = protocol::to_json(CheckJson{totals.take_json(), std::move(totals.shapes), baseline}) + "\n";
  } else {
    if (totals.findings.size() > limits::sarif_results) {
      output.warnings += remark("the SARIF log has " + std::to_string(totals.findings.size()) +
                                " results, and GitHub rejects more than " + std::to_string(limits::sarif_results) +
                                "; leave some out with --ignore or --baseline");
    }
    output.text = sarif_log(totals.take_json(), totals.failures, format.root);
  }
  return output;
}

}  // namespace shacld::server
