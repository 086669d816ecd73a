#include "core/syntax/turtle/error_messages.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "core/support/unicode.hpp"
#include "core/syntax/limits.hpp"
#include "core/syntax/turtle/lexer.hpp"

namespace shacld::syntax::turtle {
namespace {

std::string_view slice(std::string_view text, Span span) { return text.substr(span.begin, span.end - span.begin); }

std::string upper_hex(char32_t code, std::size_t width) {
  std::string digits;
  for (; code > 0 || digits.size() < width; code /= 16) digits.insert(digits.begin(), "0123456789ABCDEF"[code % 16]);
  return digits;
}

bool is_invisible(const Character& character) {
  const char32_t code = character.code;
  return !character.valid || code < ' ' || (code >= 0x7F && code < 0xA0) || is_unusual_space(code) ||
         (code >= 0x202A && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
}

std::string name_character(const Character& character) {
  const std::string number = "U+" + upper_hex(character.code, 4);
  if (!character.valid) return "a byte that is not UTF-8";
  if (character.code == ' ') return "a space";
  if (character.code == '\t') return "a tab";
  if (character.code == 0xA0 || character.code == 0x202F) return "a no-break space (" + number + ")";
  if (character.code == 0x200B) return "a zero-width space (" + number + ")";
  if (character.code == 0xFEFF) return "a byte-order mark (" + number + ")";
  if (is_invisible(character)) return "an invisible character (" + number + ")";
  std::string shown = "'";
  append_utf8(shown, character.code);
  return shown + (character.code < 0x80 ? "'" : "' (" + number + ")");
}

Span character_span(std::string_view text, std::uint32_t offset) {
  return {offset, offset + character_at(text, offset).size};
}

Problem explain_unclosed(std::string_view text, const Token& token) {
  const std::string_view spelling = slice(text, token.span);
  Problem problem{.span = token.span};
  if (token.kind == TokenKind::iri) {
    problem.message = "Expected '>' to close this IRI";
    problem.repairs.push_back(replacement("Insert '>'", {token.span.end, token.span.end}, ">"));
    return problem;
  }
  const bool is_long = spelling.size() >= 3 && spelling[1] == spelling[0];
  const std::string quotes(spelling.substr(0, is_long ? 3 : 1));
  problem.message = "Expected " + quotes + " to close this string";
  if (!is_long) problem.message += " before the end of the line";
  const auto content = std::max(spelling.find_last_not_of(" \t;,.])") + 1, quotes.size());
  const auto end = static_cast<std::uint32_t>(token.span.begin + content);
  problem.repairs.push_back(replacement("Close the string", {end, end}, quotes));
  return problem;
}

Problem explain_escape(std::string_view text, const Token& token) {
  const std::uint32_t at = token.flaw_offset;
  const Token escape{.kind = TokenKind::word,
                     .span = {at, at + 1 < token.span.end ? character_span(text, at + 1).end : at + 1}};
  Problem problem{.span = first_line_of(text, escape.span)};
  const std::string_view spelling = slice(text, problem.span);
  if (token.kind == TokenKind::iri) {
    problem.message = "Expected \\uXXXX or \\UXXXXXXXX for a character that an IRI may hold";
  } else if (spelling == "\\u" || spelling == "\\U") {
    problem.message = "Expected \\uXXXX or \\UXXXXXXXX for a Unicode character that is not a surrogate";
  } else {
    problem.message = show_token(text, escape) + " is not an escape in Turtle; a backslash is written \\\\";
  }
  if (token.kind == TokenKind::iri) return problem;
  Repair repair{.title = "Double the backslashes"};
  for (std::uint32_t i = at; i < token.span.end; ++i) {
    if (text[i] != '\\') continue;
    if (escape_at(text, i).size == 0) {
      repair.edits.push_back({{i, i}, "\\"});
    } else {
      ++i;
    }
  }
  problem.repairs.push_back(std::move(repair));
  return problem;
}

Problem explain_character(std::string_view text, const Token& token) {
  const Character character = character_at(text, token.flaw_offset);
  Problem problem{.span = character_span(text, token.flaw_offset)};
  problem.message =
      (token.kind == TokenKind::iri ? "An IRI" : "A string") + (" cannot hold " + name_character(character));
  if (character.valid) {
    const std::string escaped = '%' + upper_hex(character.code, 2);
    problem.repairs.push_back(replacement("Write it as " + escaped, problem.span, escaped));
    problem.repairs.push_back(replacement("Remove it", problem.span, ""));
  }
  return problem;
}

Problem explain_curly_quotes(std::string_view text, const Token& token) {
  const Span opening = character_span(text, token.span.begin);
  std::uint32_t last = token.span.end - 1;
  while (last > token.span.begin && is_continuation_byte(text[last])) --last;
  const Character first = character_at(text, opening.begin);
  const Character closing = character_at(text, last);
  const bool opens_curly = is_curly_quote(first.code);
  Problem problem{.span = opens_curly ? opening : Span{last, token.span.end}};
  problem.message = "Expected a straight quote, found the curly quote " + name_character(opens_curly ? first : closing);
  if (last < opening.end || !(is_curly_quote(closing.code) || closing.code == '"' || closing.code == '\''))
    return problem;
  const std::string quote = first.code == '\'' || closing.code == '\'' ? "'" : "\"";
  const bool plain = slice(text, {opening.end, last}).find_first_of(quote + '\\') == std::string_view::npos;
  problem.repairs.push_back({"Use straight quotes", {{opening, quote}, {{last, token.span.end}, quote}}, plain});
  return problem;
}

Problem explain_direction(std::string_view text, const Token& token) {
  const Token direction{.kind = TokenKind::word, .span = {token.flaw_offset, token.span.end}};
  const std::string lower = ascii_lower(slice(text, direction.span));
  return {.span = direction.span,
          .message = "Expected the text direction '--ltr' or '--rtl', found " + show_token(text, direction),
          .repairs = {lower == "--ltr" || lower == "--rtl" ? replacement("Write " + lower, direction.span, lower, true)
                                                           : replacement("Remove the direction", direction.span, "")}};
}

Problem explain_conflict(std::string_view text, const Token& token) {
  Problem problem{.span = first_line_of(text, token.span)};
  problem.message = "Unresolved merge conflict: found the marker " + std::string(text.substr(token.span.begin, 7));
  if (token.kind != TokenKind::conflict_start) return problem;
  const ConflictMarkers markers = find_conflict_markers(text, token.span.begin);
  if (markers.end == Span{} || markers.last_divider == markers.end) return problem;
  const Span start{token.span.begin, token.span.end + (text.substr(token.span.end, 2) == "\r\n" ? 2 : 1)};
  problem.repairs = {
      {"Keep the current change", {{start, ""}, {{markers.first_divider.begin, markers.end.end}, ""}}},
      {"Keep the incoming change", {{{start.begin, markers.last_divider.end}, ""}, {markers.end, ""}}},
  };
  return problem;
}

/// Offers the keyword if a word differs from `true`, `false` or `a` only in letter case.
void suggest_keyword(std::string_view text, const Token& found, Problem& problem) {
  const std::string lower = ascii_lower(slice(text, found.span));
  if (lower == "true" || lower == "false" || lower == "a") {
    problem.repairs.push_back(replacement("Write '" + lower + "'", found.span, lower));
  }
}

/// Describes invalid characters that directly follow a prefixed name. A bare `http://example.org/x` is such a case: it
/// reads as the name `http:` and a run of invalid characters.
std::optional<Problem> explain_joined(std::string_view text, const Token& previous, const Token& found) {
  if (previous.kind != TokenKind::prefixed_name || previous.span.end != found.span.begin) return std::nullopt;
  const Span whole{previous.span.begin, found.span.end};
  if (text[previous.span.end - 1] == ':' && slice(text, found.span).starts_with("//")) {
    return Problem{
        .span = whole,
        .message = "Expected '<' and '>' around this IRI",
        .repairs = {{"Add the angle brackets", {{{whole.begin, whole.begin}, "<"}, {{whole.end, whole.end}, ">"}}}}};
  }
  return Problem{
      .span = character_span(text, found.span.begin),
      .message = "A prefixed name cannot hold " + name_character(character_at(text, found.span.begin)) + " here"};
}

}  // namespace

Span first_line_of(std::string_view text, Span span) {
  return {span.begin, end_of_line(text.substr(0, span.end), span.begin)};
}

Repair replacement(std::string title, Span span, std::string text, bool certain) {
  return {std::move(title), {{span, std::move(text)}}, certain};
}

std::string show_token(std::string_view text, const Token& token) {
  const Character first = character_at(text, token.span.begin);
  if (is_invisible(first) || (token.kind == TokenKind::invalid && first.code >= 0x80)) return name_character(first);
  std::uint32_t end = token.span.begin;
  while (end < token.span.end && end - token.span.begin < tuning::quoted_token_bytes &&
         !is_invisible(character_at(text, end))) {
    end = character_span(text, end).end;
  }
  const std::string shown = std::string(slice(text, {token.span.begin, end})) + (end < token.span.end ? "…" : "");
  return token.is_name() || token.is_literal() || token.kind == TokenKind::blank_label ? shown : "'" + shown + "'";
}

Problem explain_flaw(std::string_view text, const Token& token) {
  assert(token.flaw != Flaw::none && "Only a token with a flaw is explained.");
  switch (token.flaw) {
    case Flaw::unclosed: return explain_unclosed(text, token);
    case Flaw::bad_escape: return explain_escape(text, token);
    case Flaw::bad_character: return explain_character(text, token);
    case Flaw::curly_quotes: return explain_curly_quotes(text, token);
    default: return explain_direction(text, token);
  }
}

Problem explain_long_namespace(const Token& iri) {
  return {
      .span = iri.span,
      .message = "This namespace is longer than the limit of " + std::to_string(limits::namespace_bytes) + " bytes"};
}

Problem explain_trivia(std::string_view text, const Token& token) {
  if (token.kind != TokenKind::unusual_space) return explain_conflict(text, token);
  std::string spaces;
  for (std::uint32_t at = token.span.begin; at < token.span.end; at = character_span(text, at).end) spaces += ' ';
  // A space in place of a character without width may split what the author sees as one word.
  constexpr std::u32string_view without_width = U"\u00AD\u200B\u200E\u200F\u2060\uFEFF";
  const Character first = character_at(text, token.span.begin);
  const bool unseen = without_width.find(first.code) != std::u32string_view::npos;
  return {.span = token.span,
          .message = "Expected a plain space, found " + name_character(first),
          .repairs = {replacement(unseen ? "Remove it" : "Use a plain space", token.span, unseen ? "" : spaces, true)}};
}

Problem explain_unexpected(std::string_view text, const Token& previous, const Token& found,
                           std::string_view expected) {
  using enum TokenKind;
  if (found.kind == invalid) {
    if (auto joined = explain_joined(text, previous, found)) return std::move(*joined);
  }
  Problem problem{.message = "Expected " + std::string(expected)};
  if (previous.kind != end) problem.message += " after " + show_token(text, previous);
  // If something is missing at the end of a line, the problem is placed there, and not on the next line.
  const bool missing =
      previous.kind != end && (found.kind == end || (found.starts_line && !found.is(word, invalid) &&
                                                     !previous.is(semicolon, open_bracket, open_annotation)));
  problem.span = first_line_of(text, missing ? previous.span : found.span);
  if (!missing && found.kind != end) problem.message += ", found " + show_token(text, found);
  if (found.is(open_brace, graph_keyword)) problem.message += "; named graphs belong at the top level of a .trig file";
  if (found.kind == open_triple_term) problem.message += "; a triple term can only be an object";
  if (found.kind == word) suggest_keyword(text, found, problem);
  return problem;
}

std::optional<std::string> explain_other_format(std::string_view text, const Token& first) {
  const std::string_view start = text.substr(first.span.begin, tuning::format_detection_bytes);
  const auto starts_with_one = [&](std::initializer_list<std::string_view> openings) {
    return std::ranges::any_of(openings, [&](std::string_view opening) { return start.starts_with(opening); });
  };
  const auto convert = [](const std::string& format, const std::string& command) {
    return "This is " + format + ", which shacld does not read. Convert it to Turtle, for example with `" + command +
           "`";
  };
  if (ascii_lower(start.substr(0, 14)) == "<!doctype html" || starts_with_one({"<html ", "<html>"})) {
    return "This is an HTML page, not Turtle. If it was downloaded, fetch the raw file instead";
  }
  const bool is_tag = first.kind == TokenKind::iri && first.flaw != Flaw::none;
  if (starts_with_one({"<!--", "<rdf:RDF>"}) ||
      (is_tag && (starts_with_one({"<?xml", "<!DOCTYPE", "<rdf:RDF", "<RDF"}) ||
                  start.find(" xmlns") != std::string_view::npos))) {
    return "This is RDF/XML, not Turtle. Give the file the extension .rdf";
  }
  const auto key = start.find_first_not_of("[{ \t\r\n");
  if (key != std::string_view::npos && start[key] == '"' && start.find('{') < key) {
    return "This is JSON-LD, not Turtle. Give the file the extension .jsonld";
  }
  const std::string word = first.kind == TokenKind::word ? ascii_lower(slice(text, first.span)) : "";
  if (word == "shape" || word == "shapeclass" || word == "imports") {
    return convert("SHACL compact syntax", "riot --syntax=shaclc --output=turtle FILE");
  }
  if (start.starts_with("version https://git-lfs")) {
    return "This is a Git LFS pointer, not Turtle. Fetch the file itself with `git lfs pull`";
  }
  const auto is_binary = [](unsigned char byte) { return byte < '\t' || (byte > '\r' && byte < ' ' && byte != 0x1B); };
  if ((first.is(TokenKind::invalid, TokenKind::word) || first.is_literal()) && std::ranges::any_of(start, is_binary)) {
    return "This is a binary file, not Turtle. If it is compressed or in UTF-32, save it as plain UTF-8";
  }
  return std::nullopt;
}

}  // namespace shacld::syntax::turtle
