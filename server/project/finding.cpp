#include "server/project/finding.hpp"

#include <algorithm>

namespace shacld::server {

std::vector<Rule> all_rules() {
  std::vector<Rule> rules;
  for (const analysis::CodeInfo& info : analysis::all_codes())
    rules.push_back({info.name, info.severity, info.summary});
  rules.push_back({violation_code, analysis::Severity::error, "Data does not conform to the shapes it is paired with"});
  rules.push_back({project_file_code, analysis::Severity::error, "A mistake in .shacld.json"});
  return rules;
}

bool is_code(std::string_view name) {
  return std::ranges::any_of(all_rules(), [&](const Rule& rule) { return rule.code == name; });
}

Finding finding_of(const analysis::Diagnostic& diagnostic) {
  return {analysis::info(diagnostic.code).name,
          diagnostic.severity,
          diagnostic.location,
          diagnostic.message,
          diagnostic.related,
          diagnostic.fixes,
          diagnostic.steps};
}

std::optional<analysis::Diagnostic> diagnostic_of(const Finding& finding) {
  const std::optional<analysis::Code> code = analysis::code_named(finding.code);
  if (!code) return std::nullopt;
  return analysis::Diagnostic{*code,           finding.severity, finding.location, finding.message,
                              finding.related, finding.fixes,    finding.steps};
}

std::vector<Finding> findings_in(const std::vector<analysis::Diagnostic>& diagnostics, std::span<const FileId> shown,
                                 std::span<const FileId> shown_elsewhere) {
  const auto is_shown = [&](const auto& item) { return std::ranges::count(shown, item.location.file) > 0; };
  std::vector<Finding> findings;
  for (const analysis::Diagnostic& diagnostic : diagnostics) {
    if (is_shown(diagnostic)) {
      findings.push_back(finding_of(diagnostic));
      continue;
    }
    const auto part = std::ranges::find_if(diagnostic.related, is_shown);
    if (part == diagnostic.related.end() || diagnostic.severity > analysis::Severity::warning ||
        std::ranges::count(shown_elsewhere, diagnostic.location.file) > 0) {
      continue;
    }
    Finding& moved = findings.emplace_back(finding_of(diagnostic));
    moved.related.insert(moved.related.begin(), {diagnostic.location, "it arises here"});
    moved.location = part->location;
  }
  return findings;
}

}  // namespace shacld::server
