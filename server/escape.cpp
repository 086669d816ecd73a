#include "server/escape.hpp"

#include <algorithm>
#include <array>
#include <cstdio>

#include "core/support/unicode.hpp"
#include "server/limits.hpp"

namespace shacld::server {
namespace {

std::string spell_out_controls(std::string_view text, std::string_view kept) {
  std::string shown;
  shown.reserve(text.size());
  for (std::size_t offset = 0; offset < text.size();) {
    const std::size_t start = offset;
    while (offset < text.size() && text[offset] >= ' ' && text[offset] <= '~') ++offset;
    shown.append(text, start, offset - start);
    if (offset == text.size()) break;
    const Character character = character_at(text, offset);
    if (is_control(character.code) && kept.find(text[offset]) == std::string_view::npos) {
      std::array<char, 12> escape{};
      std::snprintf(escape.data(), escape.size(), "\\u%04X", static_cast<unsigned>(character.code));
      shown += escape.data();
    } else {
      append_utf8(shown, character.code);
    }
    offset += character.size;
  }
  return shown;
}

}  // namespace

bool is_control(char32_t code) {
  return code < 0x20 || (code >= 0x7F && code <= 0x9F) || (code >= 0x2028 && code <= 0x202E) ||
         (code >= 0x2066 && code <= 0x2069);
}

std::string printable(std::string_view text) {
  if (text.size() <= limits::line_bytes) return spell_out_controls(text, "");
  constexpr std::size_t kept = tuning::shortened_line_end_bytes;
  static_assert(2 * kept < limits::line_bytes, "the start and the end that are kept do not overlap");
  const auto character_start = [&](std::size_t at) {
    const std::size_t earliest = at - 3;
    while (at > earliest && is_continuation_byte(text[at])) --at;
    return at;
  };
  return spell_out_controls(text.substr(0, character_start(kept)), "") + "…" +
         spell_out_controls(text.substr(character_start(text.size() - kept)), "");
}

std::string printable_lines(std::string_view text) { return spell_out_controls(text, "\n\t"); }

std::string markdown_text(std::string_view text) {
  std::string escaped;
  for (const char c : printable(text)) {
    const std::string_view last_three = std::string_view(escaped).substr(std::max<std::size_t>(escaped.size(), 3) - 3);
    // VS Code shows `$(name)` as an icon, and Markdown viewers make links of `://`, `www.` and `name@` even without
    // brackets.
    const bool is_markup = std::string_view("\\`*_[]<>&~|$").find(c) != std::string_view::npos ||
                           (c == '/' && escaped.ends_with(':')) || (c == '.' && ascii_lower(last_three) == "www") ||
                           (c == '@' && !escaped.empty() && !escaped.ends_with('"')) ||
                           (escaped.empty() && (c == '#' || c == '-' || c == '+'));
    if (is_markup) escaped += '\\';
    escaped += c;
  }
  return escaped;
}

std::string markdown_link(std::string_view text, std::string_view uri) {
  std::string target;
  for (const char c : spell_out_controls(uri, "")) {
    if (std::string_view("\\()<>").find(c) != std::string_view::npos) target += '\\';
    target += c == ' ' ? "%20" : std::string(1, c);
  }
  return "[" + markdown_text(text) + "](" + target + ")";
}

std::string markdown_block(std::string_view text) {
  std::size_t longest = 2;
  std::size_t run = 0;
  for (const char c : text) {
    run = c == '`' ? run + 1 : 0;
    longest = std::max(longest, run);
  }
  const std::string fence(longest + 1, '`');
  return fence + "text\n" + printable_lines(text) + (text.ends_with('\n') ? "" : "\n") + fence;
}

}  // namespace shacld::server
