#pragma once

#include <string>
#include <string_view>

// What authors write stays text wherever it is shown.

namespace shacld::server {

/// Whether a terminal would obey the character, or let it reorder the text around it.
bool is_control(char32_t code);

/// A line that is shown has about so many bytes at most.
inline constexpr std::size_t max_line_bytes = 3000;

/// One line of valid UTF-8, with control characters spelled out as `\u001B`. A long text loses its middle.
std::string printable(std::string_view text);
/// Spells out the control characters of a whole text, but for its line ends and tabs.
std::string printable_lines(std::string_view text);

/// One line of Markdown that shows the text as it is.
std::string markdown_text(std::string_view text);
std::string markdown_link(std::string_view text, std::string_view uri);
/// A fenced block that the text cannot close.
std::string markdown_block(std::string_view text);

}  // namespace shacld::server
