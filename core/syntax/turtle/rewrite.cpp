#include "core/syntax/turtle/rewrite.hpp"

#include <algorithm>
#include <optional>
#include <string>

#include "core/syntax/turtle/lexer.hpp"
#include "core/syntax/turtle/line_syntax.hpp"

namespace shacld::syntax::turtle {
namespace {

bool is_blank_text(std::string_view text) { return text.find_first_not_of(" \t") == std::string_view::npos; }

Edit insert_at(std::uint32_t offset, std::string text) { return {{offset, offset}, std::move(text)}; }

/// Removes a span with the blanks on one side of it, or with its lines if it has them to itself.
Edit erase_span(const Text& text, Span span) {
  const std::uint32_t first = text.line_of(span.begin);
  const std::uint32_t last = text.line_of(span.end);
  const std::string_view before = text.view({text.line(first).begin, span.begin});
  const std::string_view after = text.view({span.end, text.line(last).end});
  const auto is_empty = [&](std::uint32_t line) { return is_blank_text(text.view(text.line(line))); };
  if (is_blank_text(before) && is_blank_text(after)) {
    const bool set_apart = (first == 0 || is_empty(first - 1)) && is_empty(last + 1);
    if (set_apart && first > 0 && last + 2 >= text.line_count()) return {{text.line(first - 1).begin, text.size()}, ""};
    return {{text.line(first).begin, text.line(last + (set_apart ? 2 : 1)).begin}, ""};
  }
  const auto blanks_before = static_cast<std::uint32_t>(before.size() - (before.find_last_not_of(" \t") + 1));
  const auto blanks_after = static_cast<std::uint32_t>(std::min(after.find_first_not_of(" \t"), after.size()));
  if (is_blank_text(before) || (blanks_before == 0 && (before.ends_with('(') || before.ends_with('[')))) {
    return {{span.begin, span.end + blanks_after}, ""};
  }
  const bool would_join = blanks_after == 0 && !after.empty() && after.find_first_of(",;.])") != 0;
  return {{span.begin - blanks_before, span.end}, would_join ? " " : ""};
}

/// The directives that open a document.
struct Header {
  std::optional<Span> last;
  /// Where more can be written: the end of the line of the last directive, or without one the start of a line.
  std::uint32_t end = 0;
};

Header header_of(const TurtleDocument& document) {
  const Text& text = document.text();
  const auto statements = document.blocks();
  const auto body =
      std::ranges::find_if(statements, [](const PlacedBlock& placed) { return placed->directives.empty(); });
  if (body == statements.begin()) {
    // Comments that a blank line sets apart are about the file, and stay on top.
    std::uint32_t line = text.line_of(body->span().begin);
    while (line > 0 && !is_blank_text(text.view(text.line(line - 1)))) --line;
    const std::uint32_t mark = text.view().starts_with("\xEF\xBB\xBF") ? 3 : 0;
    return {std::nullopt, std::max(text.line(line).begin, mark)};
  }
  const Span last = std::prev(body)->span();
  const std::uint32_t end = text.line(text.line_of(last.end)).end;
  return {last, body->span().begin < end ? last.end : end};
}

/// The tokens of the statement at an offset, without trivia, and the layout around them. Tokens are named by index.
class StatementLayout {
 public:
  StatementLayout(const TurtleDocument& document, std::uint32_t offset) : text_(document.text()) {
    const PlacedBlock& placed = document.block_at(offset);
    tokens_ = tokens_in(text_.view(), {placed.offset, placed.span().end});
    std::erase_if(tokens_, [](const Token& token) { return token.is_trivia(); });
    count_ = tokens_.size();
    tokens_.push_back({.span = {placed.span().end, placed.span().end}});
  }

  /// Returns a token of kind `end` for an index past the last token, or one that has wrapped around below 0.
  const Token& operator[](std::size_t index) const { return tokens_[std::min(index, count_)]; }
  [[nodiscard]] Span span(std::size_t first, std::size_t last) const {
    return {(*this)[first].span.begin, (*this)[last].span.end};
  }

  [[nodiscard]] std::optional<std::size_t> starting_at(std::uint32_t offset) const {
    for (std::size_t index = 0; index < count_; ++index) {
      if (tokens_[index].span.begin == offset) return index;
    }
    return std::nullopt;
  }

  /// Returns the last token of the term or bracket that starts at `index`.
  [[nodiscard]] std::size_t last_of(std::size_t index) const {
    if ((*this)[index + 1].kind == TokenKind::language_tag) return index + 1;
    if ((*this)[index + 1].kind == TokenKind::carets) return index + 2;
    for (int depth = 0; index < count_; ++index) {
      depth += tokens_[index].opens() ? 1 : tokens_[index].closes() ? -1 : 0;
      if (depth <= 0) break;
    }
    return index;
  }

  /// Returns the last token of the object that starts at `index`, with its reifiers and annotation blocks.
  [[nodiscard]] std::size_t last_with_annotations(std::size_t index) const {
    std::size_t last = last_of(index);
    while ((*this)[last + 1].starts_annotation()) {
      last = last_of(last + 1);
      if (names_reifier(last) ||
          ((*this)[last].kind == TokenKind::tilde && (*this)[last + 1].kind == TokenKind::open_bracket))
        last = last_of(last + 1);
    }
    return last;
  }

  /// Returns whether the token is a `~` with an IRI or a label after it.
  [[nodiscard]] bool names_reifier(std::size_t index) const {
    const Token& next = (*this)[index + 1];
    return (*this)[index].kind == TokenKind::tilde && (next.is_name() || next.kind == TokenKind::blank_label);
  }
  [[nodiscard]] bool names_reifier(std::size_t first, std::size_t last) const {
    while (first <= last && !names_reifier(first)) ++first;
    return first <= last;
  }

  /// Returns whether a comment lies between this token and the next.
  [[nodiscard]] bool comment_after(std::size_t index) const {
    const Span gap{(*this)[index].span.end, (*this)[index + 1].span.begin};
    return text_.view(gap).find('#') != std::string_view::npos;
  }

  /// Returns the end of the comment that directly follows the token on its line, or else the end of the token.
  [[nodiscard]] std::uint32_t end_with_comment(std::size_t index) const {
    const std::uint32_t end = (*this)[index].span.end;
    const Span rest{end, text_.line(text_.line_of(end)).end};
    const auto next = text_.view(rest).find_first_not_of(" \t");
    return next != std::string_view::npos && text_.view(rest)[next] == '#' ? rest.end : end;
  }

  /// Returns a line end and the indentation of the token's line.
  [[nodiscard]] std::string new_line_like(std::size_t index) const {
    return std::string(text_.line_end()).append(text_.indentation_at((*this)[index].span.begin));
  }

  [[nodiscard]] const Text& text() const { return text_; }
  [[nodiscard]] Edit erase(std::size_t first, std::size_t last) const { return erase_span(text_, span(first, last)); }

 private:
  const Text& text_;
  std::vector<Token> tokens_;
  std::size_t count_ = 0;
};

/// Removes tokens `first` to `last` from a sequence in which a `separator` stands on at least one side of them.
std::vector<Edit> remove_item(const StatementLayout& tokens, std::size_t first, std::size_t last, TokenKind separator) {
  const bool before = tokens[first - 1].kind == separator;
  const bool after = tokens[last + 1].kind == separator;
  if (after && !(before && tokens[last + 1].starts_line)) {
    if (!tokens.comment_after(last)) return {tokens.erase(first, last + 1)};
    return {tokens.erase(first, last), tokens.erase(last + 1, last + 1)};
  }
  if (!tokens.comment_after(first - 2) && !tokens.comment_after(first - 1) &&
      !(tokens[first].starts_line && tokens.end_with_comment(last + 1) != tokens[last + 1].span.end)) {
    return {{{tokens[first - 2].span.end, tokens[last].span.end}, ""}};
  }
  if (!tokens[first].starts_line) return {tokens.erase(first - 1, last)};
  const Token& closer = tokens[last + 1];
  if (closer.is(TokenKind::dot, TokenKind::semicolon) && !closer.starts_line && !tokens.comment_after(first - 2)) {
    const Span spaced{tokens[last].span.end, closer.span.end};
    return {{{tokens[first - 2].span.end, tokens[first - 1].span.end}, std::string(tokens.text().view(spaced))},
            tokens.erase(first, last + 1)};
  }
  return {tokens.erase(first - 1, first - 1), tokens.erase(first, last)};
}

/// Removes the only predicate-object pair of a subject or a bracket. Tokens `first` to `last` are the pair and any
/// semicolons after it.
std::vector<Edit> remove_only_pair(const StatementLayout& tokens, std::size_t first, std::size_t last) {
  if (tokens[first - 1].kind == TokenKind::open_annotation) {
    // A block cannot be empty. Without it, a block that follows would take over the reifier that stands before it.
    const bool hands_over = tokens[last + 2].kind == TokenKind::open_annotation && tokens.names_reifier(first - 3);
    if (hands_over || tokens[last + 1].kind != TokenKind::close_annotation) return {};
    if (tokens.comment_after(first - 2)) return {tokens.erase(first - 1, last + 1)};
    return {
        {{tokens[first - 2].span.end, tokens[last + 1].span.end},
         tokens[last + 2].starts_annotation() && tokens[last + 2].span.begin == tokens[last + 1].span.end ? " " : ""}};
  }
  const bool in_bracket = tokens[first - 1].kind == TokenKind::open_bracket;
  const bool has_more =
      in_bracket ? first > 1 || tokens[last + 2].starts_predicate()
                 : (tokens[0].kind == TokenKind::open_bracket && first > 2) || tokens.names_reifier(0, first - 1);
  if (!has_more) {
    while (tokens[last + 1].kind != TokenKind::end) ++last;
    return {tokens.erase(0, last)};
  }
  if (!in_bracket || tokens.comment_after(first - 1) || tokens.comment_after(last)) return {tokens.erase(first, last)};
  return {{{tokens[first - 1].span.end, tokens[last + 1].span.begin}, ""}};
}

}  // namespace

std::uint32_t end_of_annotations(const TurtleDocument& document, Span object) {
  if (!Lexer(document.text().view(), object.end).next_in_grammar().starts_annotation()) return object.end;
  const StatementLayout tokens(document, object.begin);
  const auto first = tokens.starting_at(object.begin);
  return first ? tokens[tokens.last_with_annotations(*first)].span.end : object.end;
}

std::vector<Edit> remove_triple(const TurtleDocument& document, Span object) {
  using enum TokenKind;
  const StatementLayout tokens(document, object.begin);
  const auto first = tokens.starting_at(object.begin);
  if (!first || *first < 2 || !tokens[*first].starts_object()) return {};
  std::size_t last = tokens.last_with_annotations(*first);
  if (tokens.names_reifier(*first, last)) return {};
  if (tokens[*first - 1].kind == comma || tokens[last + 1].kind == comma)
    return remove_item(tokens, *first, last, comma);
  const std::size_t predicate = *first - 1;
  if (!tokens[predicate].starts_predicate()) return {};
  while (tokens[last + 1].kind == semicolon && tokens[last + 2].kind == semicolon) ++last;
  const bool trailing = tokens[last + 1].kind == semicolon;
  if (tokens[predicate - 1].kind == semicolon || (trailing && tokens[last + 2].starts_predicate())) {
    return remove_item(tokens, predicate, last, semicolon);
  }
  return remove_only_pair(tokens, predicate, last + (trailing ? 1 : 0));
}

std::vector<Edit> remove_member(const TurtleDocument& document, Span member) {
  const StatementLayout tokens(document, member.begin);
  const auto first = tokens.starting_at(member.begin);
  if (!first || *first == 0 || !tokens[*first].starts_object()) return {};
  const std::size_t last = tokens.last_of(*first);
  if (tokens.names_reifier(*first, last)) return {};
  const bool closer_follows = tokens[last + 1].closes() && !tokens[last + 1].starts_line;
  if (closer_follows && !tokens.comment_after(*first - 1)) {
    const bool only = tokens[*first - 1].kind == TokenKind::open_parenthesis;
    return {{{tokens[*first - 1].span.end, only ? tokens[last + 1].span.begin : tokens[last].span.end}, ""}};
  }
  return {tokens.erase(*first, last)};
}

std::vector<Edit> add_member(const TurtleDocument& document, Span list, std::string_view member) {
  const StatementLayout tokens(document, list.begin);
  const auto open = tokens.starting_at(list.begin);
  if (!open || tokens[*open].kind != TokenKind::open_parenthesis) return {};
  const std::size_t close = tokens.last_of(*open);
  if (tokens[close].kind != TokenKind::close_parenthesis) return {};
  std::size_t last = *open;
  for (std::size_t index = *open + 1; index < close; index = tokens.last_of(index) + 1) last = index;
  if (last != *open && tokens[last].starts_line) {
    return {insert_at(tokens.end_with_comment(close - 1), tokens.new_line_like(last).append(member))};
  }
  const bool tight = tokens[*open].span.end == tokens[close].span.begin;
  return {insert_at(tokens[close - 1].span.end, ' ' + std::string(member) + (tight ? " " : ""))};
}

std::vector<Edit> add_pair(const TurtleDocument& document, Span subject, std::string_view pair) {
  using enum TokenKind;
  const StatementLayout tokens(document, subject.begin);
  const auto start = tokens.starting_at(subject.begin);
  const bool nested = start && tokens[*start].is(open_bracket, open_annotation);
  if (!start || (!nested && *start > 0)) return {};
  if (is_line_based(document.options().dialect)) return {};

  const std::size_t before_pairs = nested ? *start : tokens.last_of(0);
  std::size_t close = before_pairs + 1;
  std::string line;  // the line end and indentation of the last pair that starts a line
  for (bool at_predicate = true; !tokens[close].is(close_bracket, close_annotation, dot, end);
       close = tokens.last_of(close) + 1) {
    if (at_predicate && tokens[close].starts_line) line = tokens.new_line_like(close);
    at_predicate = tokens[close].kind == semicolon;
  }
  const std::size_t last = close - 1;
  const std::string text(pair);
  if (last == before_pairs) {
    return {
        insert_at(tokens[last].span.end, ' ' + text + (tokens[last].span.end == tokens[close].span.begin ? " " : ""))};
  }
  if (line.empty() && !nested) line = tokens.new_line_like(0) + "    ";
  const bool trailing = tokens[last].kind == semicolon;
  if (line.empty()) return {insert_at(tokens[last].span.end, trailing ? ' ' + text + " ;" : " ; " + text)};
  if (tokens[close].kind == dot && !tokens[close].starts_line && !trailing) {
    return {{tokens[close].span, ";"}, insert_at(tokens.end_with_comment(close), line + text + " .")};
  }
  if (trailing) return {insert_at(tokens.end_with_comment(last), line + text + " ;")};
  return {insert_at(tokens[last].span.end, " ;"), insert_at(tokens.end_with_comment(last), line + text)};
}

std::vector<Edit> declare_prefix(const TurtleDocument& document, const rdf::Prefix& prefix) {
  if (is_line_based(document.options().dialect)) return {};
  const Text& text = document.text();
  const Header header = header_of(document);
  const std::string declaration = prefix.name + ": " + rdf::to_ntriples(rdf::Term::iri(prefix.iri));
  const std::string line_end(text.line_end());
  if (!header.last) return {insert_at(header.end, "@prefix " + declaration + " ." + line_end + line_end)};
  const std::string_view keyword = text.view(*header.last);
  const std::string written = keyword.starts_with('@') ? "@prefix " + declaration + " ."
                                                       : (keyword.front() >= 'a' ? "prefix " : "PREFIX ") + declaration;
  return {insert_at(header.end, line_end + std::string(text.indentation_at(header.last->begin)) + written)};
}

std::vector<Edit> add_statements(const TurtleDocument& document, std::span<const rdf::Triple> triples) {
  const Header header = header_of(document);
  const std::string line_end(document.text().line_end());
  std::string lines;
  for (const rdf::Triple& triple : triples) {
    if (!lines.empty()) lines += line_end;
    for (const rdf::Term& term : {triple.subject, triple.predicate, triple.object})
      lines += (header.last ? document.abbreviate(term, header.last->begin) : rdf::to_ntriples(term)) + ' ';
    lines += '.';
  }
  return {insert_at(header.end, header.last ? line_end + line_end + lines : lines + line_end + line_end)};
}

Edit remove_statement(const TurtleDocument& document, Span statement) { return erase_span(document.text(), statement); }

std::vector<Edit> insert_comment_above(const TurtleDocument& document, std::uint32_t offset, std::string_view comment) {
  const Text& text = document.text();
  std::uint32_t at = text.line(text.line_of(offset)).begin;
  for (bool moved = true; moved;) {
    const PlacedBlock& placed = document.block_at(at);
    const std::uint32_t tried = at;
    const auto tokens = tokens_in(text.view(), {placed.offset, at});
    for (auto token = tokens.rbegin(); token != tokens.rend() && token->span.end > at; ++token) {
      at = text.line(text.line_of(token->span.begin)).begin;
    }
    moved = at != tried;
  }
  return {insert_at(at, std::string(text.indentation_at(at)).append("# ").append(comment).append(text.line_end()))};
}

}  // namespace shacld::syntax::turtle
