#pragma once

#include "server/cli/input.hpp"

namespace shacld::server {

/// Returns `path:line:column`, counting from 1, with the column in characters.
std::string place_text(const SourceFile& file, syntax::Span span, const PathNames& names);

/// Builds text for people, in colour if standard output is a terminal. It spells out control characters, so that
/// nothing it is given can command the terminal.
class Printer {
 public:
  enum class Style : std::uint8_t { plain, bold, faint, red, green, yellow, blue };

  explicit Printer(const PathNames& names);

  Printer& write(std::string_view text, Style style = Style::plain);
  Printer& line(std::string_view text = {}, Style style = Style::plain);
  /// Writes the verdict in the colour of its exit code, and then what it means.
  Printer& verdict(std::string_view word, Exit exit, std::string_view meaning);
  /// Writes several lines, such as Turtle, each indented.
  Printer& block(std::string_view text, std::size_t indent);
  /// Writes the place, the message, and the source line with the span underlined.
  Printer& note(const std::vector<SourceFile>& files, const analysis::Related& related);
  /// Writes a diagnostic with its source line and its reason. A hint gets only its first line.
  Printer& finding(const DiagnosticList& findings, const analysis::Diagnostic& finding);
  Printer& assumptions(const std::vector<std::string>& assumed);

  std::string take() { return std::move(text_); }

 private:
  void excerpt(const SourceFile& file, syntax::Span span, char mark, Style style);

  const PathNames& names_;
  bool colour_;
  std::string text_;
};

}  // namespace shacld::server
