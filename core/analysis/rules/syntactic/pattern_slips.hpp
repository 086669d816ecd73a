#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/syntax/text.hpp"

// Recognises the slips that leave a regular expression valid, but change what it matches.
namespace shacld::analysis {

struct PatternSlip {
  /// Says what the expression means as it is written. It follows "as" in a sentence.
  std::string cause;
  /// These turn the expression into the one that was presumably meant. Their spans count from its start.
  std::vector<syntax::Edit> edits;
  /// The title under which the edits are offered. It is empty if they are good only for finding an example.
  std::string repair;
  /// Whether the surprise is a string that fails. Otherwise it is one that matches.
  bool rejects = false;
  /// Whether the expression makes sense as it is written if it describes what is forbidden, as `^ |\.$` does.
  bool suits_a_ban = false;
  /// A string on which the two expressions were run, with different outcomes.
  std::string example;
};

/// Takes a valid expression. A slip is returned only with an example, so one that makes no difference is not.
std::optional<PatternSlip> slip_in_pattern(const std::string& expression, const std::string& flags);

}  // namespace shacld::analysis
