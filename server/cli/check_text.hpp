#pragma once

#include "server/cli/check_report.hpp"

// The text that `check` prints for a whole run: each cause once, the gravest first, and the counts at the end.
namespace shacld::server {

CheckSection::Entry text_entry(const DiagnosticList& findings, const analysis::Diagnostic& finding,
                               const PathNames& names);

/// Returns the findings with their repeats folded. `lists_all` names every place of a repeat, and prints every hint.
std::string folded_text(const std::vector<CheckSection::Entry>& findings, bool lists_all);

/// Returns the totals, and then the count for each code if there are several.
std::string summary_text(const std::vector<CheckSection::Entry>& findings, std::size_t files, std::size_t fixes);

}  // namespace shacld::server
