#include "server/cli/check_text.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <unordered_map>

#include "core/analysis/wording/wording.hpp"
#include "core/support/unicode.hpp"
#include "server/cli/printer.hpp"
#include "server/escape.hpp"
#include "server/limits.hpp"

namespace shacld::server {
namespace {

using analysis::Severity;
using TextEntry = CheckSection::Entry;
/// Findings with one cause, in the order of the run.
using SameCause = std::vector<const TextEntry*>;

std::string_view noun_for(Severity severity) {
  constexpr std::array nouns{"error", "warning", "note", "hint"};
  return nouns[static_cast<std::size_t>(severity) - 1];
}

Digest cause_digest(const DiagnosticList& findings, const analysis::Diagnostic& finding) {
  // The cause of a hint is broad. If a project has made the hint graver, each message is worth reading.
  const bool is_raised = rule_of(finding.code).severity == Severity::hint && finding.severity != Severity::hint;
  Digest cause = Digest::of(finding.cause.empty() || is_raised ? finding.message : finding.cause);
  // The message of a syntax error fits many mistakes, so only one in the same words is a repeat.
  if (finding.code == analysis::Code::syntax_error) {
    const syntax::Text& text = findings[finding.location.file].document->text();
    const syntax::Span line = text.line(text.line_of(finding.location.span.begin));
    cause = cause.then(Digest::of(on_one_line(text.view(line).substr(0, limits::line_bytes), limits::line_bytes)));
  }
  return cause.then(index_of(finding.code)).then(index_of(finding.severity));
}

/// Returns the groups in the order of their first findings.
std::vector<SameCause> grouped_by_cause(const SameCause& findings) {
  std::vector<SameCause> groups;
  std::unordered_map<Digest, std::size_t> indexes;
  for (const TextEntry* finding : findings) {
    const auto [index, fresh] = indexes.try_emplace(finding->cause, groups.size());
    if (fresh) groups.emplace_back();
    groups[index->second].push_back(finding);
  }
  return groups;
}

std::string how_to_list(const TextEntry& finding) {
  return "--select " + std::string(rule_of(finding.code).name) + " lists all";
}

/// Returns the finding without its last line feed, so that more can be said about it.
std::string left_open(const TextEntry& finding) { return finding.printed.substr(0, finding.printed.size() - 1); }

std::string fault_text(const SameCause& group, bool lists_all) {
  std::string text = left_open(*group.front());
  const std::size_t others = group.size() - 1;
  const std::size_t shown = lists_all ? others : std::min(others, limits::printed_repeats);
  for (const TextEntry* repeat : std::span(group).subspan(1, shown)) text += "  also at " + repeat->place + "\n";
  if (shown < others)
    text += "  and at " + analysis::counted(others - shown, "more place") + "; " + how_to_list(*group.front()) + "\n";
  return text + "\n";
}

/// In a project with a file for each shape, nearly every file has this note, and one command answers them all.
std::string implicit_imports_text(const SameCause& notes) {
  return left_open(*notes.front()) + "  and in " + analysis::counted(notes.size() - 1, "more file") + "; " +
         how_to_list(*notes.front()) + ", and `shacld init` records which files belong together\n\n";
}

/// Prints the errors, then the warnings, then the notes.
std::string faults_text(SameCause faults, bool lists_all) {
  std::ranges::stable_sort(faults, {}, &TextEntry::severity);
  const auto is_implicit_import = [](const TextEntry* finding) {
    return finding->code == analysis::Code::implicit_import && finding->severity == Severity::information;
  };
  SameCause imports;
  if (!lists_all) std::ranges::copy_if(faults, std::back_inserter(imports), is_implicit_import);
  const bool folds_imports = imports.size() > limits::printed_hints;
  if (folds_imports) std::erase_if(faults, is_implicit_import);
  std::string text;
  std::map<analysis::Code, std::size_t> notes;
  std::map<analysis::Code, SameCause> further_notes;
  for (const SameCause& group : grouped_by_cause(faults)) {
    const TextEntry& first = *group.front();
    if (!lists_all && first.severity == Severity::information && ++notes[first.code] > limits::printed_notes) {
      analysis::append(further_notes[first.code], group);
    } else {
      text += fault_text(group, lists_all);
    }
  }
  for (const auto& [code, further] : further_notes)
    text += "And " + analysis::counted(further.size(), "more note") + "; " + how_to_list(*further.front()) + "\n\n";
  if (folds_imports) text += implicit_imports_text(imports);
  return text;
}

std::string hint_line(const TextEntry& example, std::size_t count) {
  if (count == 1) return example.printed;
  return left_open(example) + " and " + std::to_string(count - 1) + " more; " + how_to_list(example) + "\n";
}

/// The hints of one code get a line each if they are few, else a line for each cause if those are few, else one line.
std::string hints_text(const SameCause& hints, bool lists_all) {
  std::string text;
  if (lists_all || hints.size() <= limits::printed_hints) {
    for (const TextEntry* hint : hints) text += hint->printed;
    return text;
  }
  const std::vector<SameCause> groups = grouped_by_cause(hints);
  if (groups.size() > limits::printed_hints)
    return hint_line(*std::ranges::max_element(groups, {}, &SameCause::size)->front(), hints.size());
  for (const SameCause& group : groups) text += hint_line(*group.front(), group.size());
  return text;
}

}  // namespace

CheckSection::Entry text_entry(const DiagnosticList& findings, const analysis::Diagnostic& finding,
                               const PathNames& names) {
  std::string place = printable(place_text(findings[finding.location.file], finding.location.span, names));
  if (!finding.folded.empty()) place += " (" + analysis::counted(finding.folded.size(), "place") + ")";
  return {finding.code, finding.severity, Printer(names).finding(findings, finding).take(),
          cause_digest(findings, finding), std::move(place)};
}

std::string folded_text(const std::vector<CheckSection::Entry>& findings, bool lists_all) {
  SameCause faults;
  std::map<analysis::Code, SameCause> hints;
  for (const TextEntry& finding : findings)
    (finding.severity == Severity::hint ? hints[finding.code] : faults).push_back(&finding);
  std::string text = faults_text(std::move(faults), lists_all);
  for (const auto& [code, of_code] : hints) text += hints_text(of_code, lists_all);
  return hints.empty() ? text : text + "\n";
}

std::string summary_text(const std::vector<CheckSection::Entry>& findings, std::size_t files, std::size_t fixes) {
  std::map<Severity, std::size_t> by_severity;
  std::map<std::pair<Severity, analysis::Code>, std::size_t> by_code;
  for (const TextEntry& finding : findings) {
    ++by_severity[finding.severity];
    ++by_code[{finding.severity, finding.code}];
  }
  std::vector<std::string> totals;
  totals.reserve(by_severity.size());
  for (const auto& [severity, count] : by_severity) totals.push_back(analysis::counted(count, noun_for(severity)));
  std::string text =
      (totals.empty() ? "No findings" : analysis::listed(totals)) + " in " + analysis::counted(files, "file");
  text += (fixes > 0 ? ", after " + analysis::counted(fixes, "fix", "fixes") : "") + ".\n";
  if (by_code.size() < 2) return text;

  const std::size_t digits = std::to_string(findings.size()).size();
  const std::size_t width = 2 + digits + std::string_view(" warnings  ").size();
  for (const auto& [key, count] : by_code) {
    std::string row = std::string(2 + digits - std::to_string(count).size(), ' ');
    row += analysis::counted(count, noun_for(key.first));
    row.resize(std::max(width, row.size() + 1), ' ');
    text.append(row).append(rule_of(key.second).name).append("\n");
  }
  return text;
}

}  // namespace shacld::server
