#pragma once

#include <cstdint>
#include <iterator>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/syntax/text.hpp"

// The one type for everything that shacld reports about a file, from a syntax error to a violation in data.
namespace shacld::analysis {

using syntax::Location;
using syntax::TextEdit;

/// Names a row of rules/rules.def. Whatever depends on the code is stated in that row, which `rule_of` returns.
enum class Code : std::uint8_t {
#define SHACLD_RULE(code, ...) code,
#include "core/analysis/rules/rules.def"
#undef SHACLD_RULE
};

/// The severities are numbered as in LSP, so a graver one compares as less.
enum class Severity : std::uint8_t { error = 1, warning, information, hint };

std::string_view name_of(Severity severity);

struct Fix {
  std::string title;
  /// The edits refer to the text that was analysed, and do not overlap.
  std::vector<TextEdit> edits;
  /// Whether it is certain what the author meant. `check --fix` applies only such fixes.
  bool certain = false;

  friend bool operator==(const Fix&, const Fix&) = default;
};

struct Related {
  Location location;
  std::string message;

  friend bool operator==(const Related&, const Related&) = default;
};

/// Messages are plain text and may hold anything that the author wrote: whoever prints them escapes them.
struct Diagnostic {
  Code code{};
  Severity severity = Severity::error;
  Location location;
  std::string message;
  std::vector<Related> related;
  std::vector<Fix> fixes;
  /// If the diagnostic rests on a proof, this is its whole reason in reading order, including the member under the
  /// squiggle.
  std::vector<Related> steps;
  /// If several findings are folded into this one, these are the places of them all. A baseline records each by itself.
  std::vector<Location> folded;
  /// What the diagnostic has in common with its repeats in other files, where that is less than the whole message.
  std::string cause;

  /// Returns the place of each finding that the diagnostic stands for.
  [[nodiscard]] std::span<const Location> places() const {
    return folded.empty() ? std::span(&location, 1) : std::span(folded);
  }

  friend bool operator==(const Diagnostic&, const Diagnostic&) = default;
};

template <class Item>
void append(std::vector<Item>& to, std::vector<Item> items) {
  to.insert(to.end(), std::make_move_iterator(items.begin()), std::make_move_iterator(items.end()));
}

}  // namespace shacld::analysis
