// The Turtle formatter. Each predicate-object pair gets a line. A bracket that spans lines is called broken: its
// content and its closer start lines of their own. The author decides which brackets stay on one line, where the rows
// of a list break, and where a blank line goes.

#include "core/editing/format.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "core/editing/limits.hpp"
#include "core/syntax/turtle/turtle_document.hpp"

namespace shacld::editing {

namespace turtle = syntax::turtle;

namespace {

using turtle::Token;
using turtle::TokenKind;

/// Writes one statement anew. The statement must have no syntax error, so its brackets are balanced.
class StatementFormatter {
  using enum TokenKind;

 public:
  StatementFormatter(const turtle::TurtleDocument& document, const FormatStyle& style,
                     const syntax::PlacedBlock& placed)
      : text_(document.text()), style_(style), tokens_(document.tokens(placed.extent())) {
    first_ = static_cast<std::size_t>(std::ranges::find_if_not(tokens_, &Token::is_trivia) - tokens_.begin());
    if (document.context_of(placed).in_graph && first_ < tokens_.size() && tokens_[first_].kind != close_brace)
      base_ = 1;
    is_directive_ = !placed->directives.empty();
    find_broken_brackets();
  }

  /// Returns the formatted statement, from its first token to its last.
  std::string body() {
    level_ = base_;
    frames_ = {{.level = base_ + 1, .broken = true}};
    const Token* previous = nullptr;
    for (std::size_t index = first_; index < tokens_.size(); ++index) {
      const Token& token = tokens_[index];
      if (token.is_trivia()) {
        write_comment(index, frames_.back().level);
        continue;
      }
      if (previous != nullptr) write_gap(*previous, index);
      out_ += text_.view(token.span);
      if (token.opens()) frames_.push_back({level_ + 1, broken_[index], token.kind == open_parenthesis});
      if (token.closes()) frames_.pop_back();
      previous = &token;
    }
    return std::exchange(out_, {});
  }

  /// Returns the formatted comments and blanks before the first token. `at_start` says that they open the text, and
  /// `set_apart` asks for a blank line among them.
  std::string lead(bool at_start, bool set_apart) {
    at_start_ = at_start;
    const std::size_t count = std::min(first_ + 1, tokens_.size());
    for (std::size_t index = 0; index < count; ++index) set_apart = set_apart && !follows_blank_line(index);
    for (std::size_t index = 0; index < count; ++index) {
      const bool trails = index < first_ && !tokens_[index].starts_line;
      if (!trails && std::exchange(set_apart, false) && !at_start) out_ += style_.line_end;
      index < first_ ? write_comment(index, base_) : new_line(base_, follows_blank_line(index));
    }
    if (first_ == tokens_.size() && !at_start_) out_ += style_.line_end;
    return std::exchange(out_, {});
  }

 private:
  struct Frame {
    std::size_t level = 0;  ///< of the lines inside it
    bool broken = false;
    bool is_list = false;
  };

  void find_broken_brackets() {
    broken_.resize(tokens_.size());
    std::vector<std::size_t> open;
    std::size_t last_line_start = 0;
    for (std::size_t index = first_; index < tokens_.size(); ++index) {
      if (tokens_[index].starts_line) last_line_start = index;
      if (tokens_[index].opens()) open.push_back(index);
      if (!tokens_[index].closes()) continue;
      assert(!open.empty() && "A statement without a syntax error has balanced brackets.");
      broken_[index] = broken_[open.back()] = last_line_start > open.back() && index > open.back() + 1;
      open.pop_back();
    }
  }

  /// Returns whether a blank line is directly above the token. `Token::after_blank_line` is not enough, as it is also
  /// set if comments stand in between.
  [[nodiscard]] bool follows_blank_line(std::size_t index) const {
    if (index == 0 || !tokens_[index].after_blank_line) return tokens_[index].after_blank_line;
    return text_.line_of(tokens_[index].span.begin) > text_.line_of(tokens_[index - 1].span.end) + 1;
  }

  void new_line(std::size_t level, bool blank_line = false) {
    level_ = level;
    if (std::exchange(at_start_, false)) return;
    if (blank_line) out_ += style_.line_end;
    out_.append(style_.line_end).append(style_.margin);
    for (level = std::min(level, limits::indentation_levels); level > 0; --level) out_ += style_.indentation;
  }

  void write_comment(std::size_t index, std::size_t level) {
    if (tokens_[index].starts_line) {
      new_line(level, follows_blank_line(index));
    } else {
      out_ += ' ';
    }
    out_ += text_.view(tokens_[index].span);
  }

  void write_gap(const Token& previous, std::size_t index) {
    const Token& token = tokens_[index];
    const Frame& frame = frames_.back();
    const bool after_comment = tokens_[index - 1].is_trivia();
    if (token.closes() && frame.broken) return new_line(frame.level - 1);
    if (token.kind == dot && previous.kind == semicolon && token.starts_line) return new_line(base_);
    if (previous.kind == comma && token.starts_line &&
        (after_comment || token.kind != open_bracket || !broken_[index] || !broken_[index - 2])) {
      return new_line(frame.level + 1);
    }
    if (after_comment || (frame.broken && starts_row(previous, index))) {
      return new_line(frame.level, !previous.opens() && follows_blank_line(index));
    }
    if (!token.is(comma, carets, language_tag) && previous.kind != carets && !(previous.opens() && token.closes()))
      out_ += ' ';
  }

  [[nodiscard]] bool starts_row(const Token& previous, std::size_t index) const {
    const Token& token = tokens_[index];
    if (previous.opens()) return true;
    if (frames_.back().is_list) {
      return token.starts_object() && previous.kind != carets && (token.starts_line || token.kind == open_bracket);
    }
    if (!token.starts_predicate() || is_directive_) return false;
    const bool follows_subject = index == first_ + 1 || (previous.kind == close_reified && frames_.size() == 1);
    return previous.kind == semicolon || (follows_subject && token.starts_line);
  }

  const syntax::Text& text_;
  const FormatStyle& style_;
  std::vector<Token> tokens_;
  std::size_t first_ = 0;  ///< the first token that is not a comment
  std::size_t base_ = 0;   ///< the level of the first line: 1 inside a TriG graph
  bool is_directive_ = false;
  std::vector<bool> broken_;  ///< for both ends of a bracket, whether it spans lines

  std::string out_;
  std::vector<Frame> frames_;
  std::size_t level_ = 0;  ///< of the line being written
  bool at_start_ = false;
};

bool has_syntax_error(const syntax::Document& document) {
  return std::ranges::any_of(document.blocks(), [](const syntax::PlacedBlock& placed) {
    return std::ranges::count(placed->problems, syntax::Problem::Kind::syntax_error, &syntax::Problem::kind) > 0;
  });
}

}  // namespace

FormatStyle style_of(const syntax::Document& document) {
  const syntax::Text& text = document.text();
  FormatStyle style{.line_end = std::string(text.line_end())};
  for (const syntax::PlacedBlock& placed : document.blocks()) {
    const std::string_view outer = text.indentation_at(placed.span().begin);
    for (const syntax::SourceTriple& triple : placed->triples) {
      const std::string_view inner = text.indentation_at(placed.offset + triple.predicate_span.begin);
      if (inner.size() <= outer.size()) continue;
      style.indentation = inner.substr(outer.size());
      return style;
    }
  }
  return style;
}

std::vector<syntax::Edit> format(const syntax::Document& source, const FormatStyle& style, syntax::Span range) {
  const turtle::TurtleDocument* as_turtle = turtle::as_turtle(source);
  if (as_turtle == nullptr || has_syntax_error(source)) return {};
  const turtle::TurtleDocument& document = *as_turtle;
  const syntax::Text& text = document.text();
  const auto statements = document.blocks();
  std::vector<syntax::Edit> edits;
  bool after_multiline = false;
  const auto first = static_cast<std::size_t>(&document.block_at(range.begin) - statements.data());
  // The statement before the range is formatted too, because its shape decides whether a blank line follows it.
  for (std::size_t index = std::max<std::size_t>(first, 1) - 1; index < statements.size(); ++index) {
    const syntax::PlacedBlock& placed = statements[index];
    if (placed.span().begin > range.end) break;
    StatementFormatter formatter(document, style, placed);
    const std::string body = formatter.body();
    const bool is_multiline = body.find_first_of("\r\n") != std::string::npos;
    const bool after_directives = index > 0 && !statements[index - 1]->directives.empty() && placed->directives.empty();
    const bool at_edge =
        body.empty() || body == "}" ||
        (index > 0 && !document.context_of(statements[index - 1]).in_graph && document.context_of(placed).in_graph);
    const bool set_apart = !at_edge && (is_multiline || after_multiline || after_directives);
    after_multiline = is_multiline;
    if (index < first) continue;
    const std::uint32_t begin = index == 0 && text.view().starts_with("\xEF\xBB\xBF") ? 3 : placed.offset;
    syntax::Edit edit = syntax::difference(text.view({begin, placed.offset + placed->size}),
                                           formatter.lead(index == 0, set_apart) + body);
    if (edit.span.begin != edit.span.end || !edit.text.empty())
      edits.push_back({edit.span.shifted(begin), std::move(edit.text)});
  }
  return edits;
}

}  // namespace shacld::editing
