#include "server/cli/printer.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>

#include "core/support/unicode.hpp"
#include "server/escape.hpp"
#include "server/limits.hpp"

namespace shacld::server {
namespace {

bool output_takes_colour() {
  const char* const refused = std::getenv("NO_COLOR");
  const char* const terminal = std::getenv("TERM");
  return ::isatty(STDOUT_FILENO) != 0 && (refused == nullptr || *refused == '\0') &&
         (terminal == nullptr || std::string_view(terminal) != "dumb");
}

/// Returns how many columns a character takes on most terminals.
std::size_t cell_width(char32_t code) {
  const auto in = [code](char32_t first, char32_t last) { return code >= first && code <= last; };
  if (in(0x300, 0x36F) || in(0x200B, 0x200F) || in(0xFE00, 0xFE0F)) return 0;
  const bool wide = in(0x1100, 0x115F) || in(0x2E80, 0xA4CF) || in(0xAC00, 0xD7A3) || in(0xF900, 0xFAFF) ||
                    in(0xFF01, 0xFF60) || in(0x1F300, 0x1FAFF) || in(0x20000, 0x3FFFD);
  return wide ? 2 : 1;
}

syntax::Span excerpt_window(const syntax::Text& text, syntax::Span line, std::uint32_t focus) {
  syntax::Span window{std::max(line.begin, focus - std::min(focus, tuning::excerpt_bytes_before)),
                      std::min(line.end, focus + tuning::excerpt_bytes_after)};
  while (window.begin > line.begin && is_continuation_byte(text.view()[window.begin])) --window.begin;
  while (window.end < line.end && is_continuation_byte(text.view()[window.end])) ++window.end;
  return window;
}

Printer::Style style_of(analysis::Severity severity) {
  if (severity == analysis::Severity::error) return Printer::Style::red;
  return severity == analysis::Severity::warning ? Printer::Style::yellow : Printer::Style::blue;
}

}  // namespace

std::string place_text(const SourceFile& file, syntax::Span span, const PathNames& names) {
  const syntax::Position position = file.document->text().position(span.begin, syntax::ColumnUnit::utf32);
  return names(file.path) + ":" + std::to_string(file.first_line + position.line + 1) + ":" +
         std::to_string(position.column + 1);
}

Printer::Printer(const PathNames& names) : names_(names), colour_(output_takes_colour()) {}

Printer& Printer::write(std::string_view text, Style style) {
  constexpr std::array codes{"", "1", "2", "1;31", "1;32", "1;33", "1;34"};
  const bool styled = colour_ && style != Style::plain;
  if (styled) text_ += std::string("\x1B[") + codes[static_cast<std::size_t>(style)] + "m";
  text_ += printable(text);
  if (styled) text_ += "\x1B[0m";
  return *this;
}

Printer& Printer::line(std::string_view text, Style style) {
  write(text, style).text_ += '\n';
  return *this;
}

Printer& Printer::verdict(std::string_view word, Exit exit, std::string_view meaning) {
  constexpr std::array styles{Style::green, Style::red, Style::red, Style::yellow};
  return write(word, styles[static_cast<std::size_t>(exit)]).write(": ").line(meaning);
}

Printer& Printer::block(std::string_view text, std::size_t indent) {
  while (!text.empty()) {
    const std::string_view first = text.substr(0, text.find('\n'));
    if (!first.empty()) text_.append(indent, ' ');
    text_ += printable_lines(first) + "\n";
    text.remove_prefix(std::min(first.size() + 1, text.size()));
  }
  return *this;
}

Printer& Printer::note(const std::vector<SourceFile>& files, const analysis::Related& related) {
  const SourceFile& file = files[index_of(related.location.file)];
  write("  " + place_text(file, related.location.span, names_) + ": ", Style::faint).line(related.message);
  excerpt(file, related.location.span, '-', Style::blue);
  return *this;
}

Printer& Printer::finding(const DiagnosticList& findings, const analysis::Diagnostic& finding) {
  const SourceFile& file = findings[finding.location.file];
  write(place_text(file, finding.location.span, names_) + ": ", Style::bold);
  write(analysis::name_of(finding.severity), style_of(finding.severity)).write(": ").write(finding.message);
  line(" [" + std::string(rule_of(finding.code).name) + "]", Style::faint);
  if (finding.severity == analysis::Severity::hint) return *this;

  excerpt(file, finding.location.span, '^', style_of(finding.severity));
  const std::size_t shown = std::min(finding.related.size(), limits::printed_related_places);
  for (std::size_t index = 0; index < shown; ++index) note(findings.files, finding.related[index]);
  if (shown < finding.related.size()) line("  and " + std::to_string(finding.related.size() - shown) + " more places");
  const auto certain = std::ranges::find_if(finding.fixes, &analysis::Fix::certain);
  if (certain != finding.fixes.end()) write("  --fix: ", Style::green).line(certain->title);
  return line();
}

Printer& Printer::assumptions(const std::vector<std::string>& assumed) {
  if (!assumed.empty()) line().line("Assumptions", Style::bold);
  for (const std::string& assumption : assumed) line("- " + assumption);
  return *this;
}

void Printer::excerpt(const SourceFile& file, syntax::Span span, char mark, Style style) {
  const syntax::Text& text = file.document->text();
  const std::uint32_t index = text.line_of(span.begin);
  const syntax::Span whole = text.line(index);
  const syntax::Span window = excerpt_window(text, whole, span.begin);
  std::string source = window.begin > whole.begin ? "…" : "";
  std::size_t before = source.empty() ? 0 : 1;
  std::size_t under = 0;
  for (std::uint32_t offset = window.begin; offset < window.end;) {
    const Character character = character_at(text.view(), offset);
    const bool is_tab = character.code == '\t';
    if (is_tab) source += "    ";
    if (!is_tab) append_utf8(source, is_control(character.code) ? replacement_character : character.code);
    if (offset < span.end) (offset < span.begin ? before : under) += is_tab ? 4 : cell_width(character.code);
    offset += character.size;
  }
  std::string number = std::to_string(file.first_line + index + 1);
  number.insert(0, std::max<std::size_t>(number.size() + 2, 6) - number.size(), ' ');
  write(number + " | ", Style::faint).line(source + (window.end < whole.end ? "…" : ""));
  write(std::string(number.size(), ' ') + " | ", Style::faint).write(std::string(before, ' '));
  line(std::string(std::max<std::size_t>(under, 1), mark), style);
}

}  // namespace shacld::server
