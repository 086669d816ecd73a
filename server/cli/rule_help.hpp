#pragma once

#include <string>
#include <string_view>

#include "core/analysis/rules/rule.hpp"

namespace shacld::server {

/// What the manual says about a code, for a reader who does not have the manual.
struct RuleHelp {
  std::string description;  ///< the first paragraph, as one line of plain text
  std::string text;
  std::string markdown;
};

RuleHelp help_for(const analysis::Rule& rule);

/// Returns the text of docs/diagnostics.md, which the build puts into the program.
std::string_view diagnostics_page();

}  // namespace shacld::server
