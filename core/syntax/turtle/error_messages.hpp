#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/syntax/block.hpp"
#include "core/syntax/turtle/token.hpp"

// The wording and the repairs of syntax errors.

namespace shacld::syntax::turtle {

/// Returns the token as a message shows it: short, on one line, and without control characters.
std::string show_token(std::string_view text, const Token& token);

/// Describes what is wrong inside a token, whose `flaw` must not be `none`.
Problem explain_flaw(std::string_view text, const Token& token);

Problem explain_long_namespace(const Token& iri);

/// Describes an unusual space or a merge-conflict marker that stands between the tokens of the grammar.
Problem explain_trivia(std::string_view text, const Token& token);

/// Says that `found` stands after `previous` where `expected` should be. At the start of a statement, `previous` is of
/// kind `end`.
Problem explain_unexpected(std::string_view text, const Token& previous, const Token& found, std::string_view expected);

/// Returns what to tell the user if the text from `first` on is recognisably another format, such as HTML. It looks at
/// no more than `tuning::format_detection_bytes`.
std::optional<std::string> explain_other_format(std::string_view text, const Token& first);

/// Cuts a span at its first line end, so that an editor underlines one line only.
Span first_line_of(std::string_view text, Span span);

/// Returns a repair that consists of one edit.
Repair replacement(std::string title, Span span, std::string text, bool certain = false);

}  // namespace shacld::syntax::turtle
