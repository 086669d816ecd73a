#pragma once

#include <string>
#include <string_view>

// What authors write stays text wherever it is shown.

namespace shacld::server {

/// Whether a terminal would obey the character, or let it reorder the text around it.
bool is_control(char32_t code);

/// One line of valid UTF-8, with control characters spelled out as `\u001B`.
std::string printable(std::string_view text);
/// The same for each line of a longer text.
std::string printable_lines(std::string_view text);

/// One line of Markdown that shows the text as it is.
std::string markdown_text(std::string_view text);
std::string markdown_link(std::string_view text, std::string_view uri);
/// A fenced block that the text cannot close.
std::string markdown_block(std::string_view text);

}  // namespace shacld::server
