#pragma once

#include <string>
#include <vector>

// The files in tests/cases; tests/cases/README.md gives their format.

namespace shacld::test {

/// One `? command -> answer` line with its Turtle.
struct Case {
  std::string name;
  std::string command;
  std::vector<std::string> shapes;   ///< full IRIs
  std::vector<std::string> options;  ///< the other words of the question
  std::vector<std::string> answer;   ///< the words after the arrow
  std::string document;              ///< with the prefixes declared
  std::string second_document;

  [[nodiscard]] bool has_option(const std::string& option) const;
  /// Whether the verdict is one of those that `a|b` allows.
  [[nodiscard]] bool accepts(const std::string& verdict) const;
  /// The name after `--semantics`, or the default.
  [[nodiscard]] std::string semantics() const;
};

/// The questions of every file that use this command.
std::vector<Case> load_cases(const std::string& command);

}  // namespace shacld::test
