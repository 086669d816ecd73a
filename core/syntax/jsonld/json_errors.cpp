#include "core/syntax/jsonld/json_errors.hpp"

#include <algorithm>

#include "core/rdf/limits.hpp"
#include "core/support/unicode.hpp"
#include "core/syntax/limits.hpp"

namespace shacld::syntax::jsonld {
namespace {

/// Returns the word at the offset, or else the one character there.
Span word_at(std::string_view text, std::uint32_t offset) {
  if (offset >= text.size()) return {offset, offset};
  const auto end = static_cast<std::uint32_t>(std::min(text.find_first_of(" \t\r\n,:[]{}\"", offset), text.size()));
  return {offset, std::max(end, offset + character_at(text, offset).size)};
}

Problem problem_in_string(std::string_view text, const JsonStop& stop) {
  const std::string_view rest = text.substr(stop.offset);
  if (rest.empty() || rest.front() == '\n' || rest.front() == '\r') {
    return {.span = {stop.token, stop.offset},
            .message = "This string is not closed on its line; in JSON, a line break in a string is written \\n"};
  }
  if (rest.front() != '\\') {
    return {.span = {stop.offset, stop.offset + 1},
            .message = "In JSON, a tab or another control character in a string is written as an escape, such as \\t"};
  }
  const std::uint32_t size = rest.size() > 1 ? 1 + character_at(rest, 1).size : 1;
  return {.span = {stop.offset, stop.offset + size},
          .message = rest.starts_with("\\u") ? "Expected four hexadecimal digits after \\u"
                                             : "JSON has no such escape; a backslash is written \\\\"};
}

/// Names the habits from other languages, and otherwise says what was expected.
Problem unexpected_token(std::string_view text, std::uint32_t offset, const JsonStop& stop, std::string_view expected) {
  const Span span = word_at(text, offset);
  const std::string_view found = text.substr(span.begin, span.end - span.begin);
  const Span previous{stop.previous_end - std::min(stop.previous_end, 1U), stop.previous_end};
  const std::string message = "Expected " + std::string(expected);
  if (found.empty()) return {.span = previous, .message = message + ", but the text ends"};
  if (found.starts_with("//") || found.starts_with("/*") || found.starts_with('#'))
    return {.span = span, .message = "JSON has no comments"};
  if (found.starts_with('\'') || found.starts_with("“"))
    return {.span = span, .message = "A JSON string is written in straight double quotes"};
  const std::size_t comma = text.substr(0, offset).find(',', stop.previous_end);
  if (comma != std::string_view::npos && (found == "}" || found == "]")) {
    const Span place{static_cast<std::uint32_t>(comma), static_cast<std::uint32_t>(comma + 1)};
    return {.span = place,
            .message = "JSON allows no ',' before '" + std::string(found) + "'",
            .repairs = {{"Remove the ','", {{place, ""}}, true}}};
  }
  const bool after_value = stop.fault == JsonFault::unclosed_object || stop.fault == JsonFault::unclosed_array;
  if (after_value && offset > stop.previous_end && (found == "\"" || found == "{" || found == "[")) {
    return {.span = previous,
            .message = "Expected ',' after this value",
            .repairs = {{"Insert ','", {{{previous.end, previous.end}, ","}}}}};
  }
  const bool is_printable = find_invalid_utf8(found) == std::string_view::npos &&
                            std::ranges::none_of(found, [](unsigned char byte) { return byte < ' '; });
  if (!is_printable) return {.span = span, .message = message + ", but found bytes that are not text"};
  return {.span = span,
          .message = message + ", but found '" + cut_short(std::string(found), tuning::quoted_token_bytes) + "'"};
}

}  // namespace

Problem json_problem(std::string_view text, const JsonStop& stop) {
  const Span token = word_at(text, stop.token);
  switch (stop.fault) {
    // The reader stops in the middle of a word that starts like `true`, `false` or `null`.
    case JsonFault::expected_value: return unexpected_token(text, std::min(stop.token, stop.offset), stop, "a value");
    case JsonFault::expected_key: return unexpected_token(text, stop.offset, stop, "a key in double quotes");
    case JsonFault::expected_colon: return unexpected_token(text, stop.offset, stop, "':' after the key");
    case JsonFault::expected_end: return unexpected_token(text, stop.offset, stop, "the end of the JSON text");
    case JsonFault::unclosed_object: return unexpected_token(text, stop.offset, stop, "',' or '}'");
    case JsonFault::unclosed_array: return unexpected_token(text, stop.offset, stop, "',' or ']'");
    case JsonFault::in_string: return problem_in_string(text, stop);
    case JsonFault::not_unicode:
      return {.span = {stop.token, stop.offset},
              .message = "This string is not valid Unicode, as with half of a surrogate pair"};
    case JsonFault::malformed_number: return {.span = token, .message = "This number lacks a digit at its end"};
    case JsonFault::large_number: return {.span = token, .message = "This number is too large for a double"};
    case JsonFault::too_deep: break;
  }
  return {.span = token,
          .message = "Brackets nest deeper than the limit of " + std::to_string(rdf::limits::nesting) + " levels"};
}

}  // namespace shacld::syntax::jsonld
