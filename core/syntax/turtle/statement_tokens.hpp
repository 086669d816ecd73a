#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "core/rdf/dialect.hpp"
#include "core/syntax/turtle/lexer.hpp"
#include "core/syntax/turtle/statement.hpp"

namespace shacld::syntax::turtle {

/// The tokens of one statement, as the parser reads them. They end early where the layout shows that the next statement
/// starts, so that a half-typed statement does not swallow its neighbour. A valid statement is never cut short.
///   :a :p          <- a token of kind `end` follows `:p`
///   :b a :Shape .
class StatementTokens {
 public:
  StatementTokens(std::string_view text, std::uint32_t offset, rdf::Dialect dialect, bool in_graph);

  /// Returns the next token without taking it. Tokens are read only on demand, because an edit to any text that was
  /// read makes the statement be parsed again.
  const Token& peek() {
    if (!loaded_) load();
    return current_;
  }
  Token take();
  /// Takes the next token if it is of this kind, and returns whether it was.
  bool accept(TokenKind kind);
  /// Returns the token that lies `distance` tokens after the one that `peek` gives.
  Token peek_past(std::uint32_t distance = 1);

  [[nodiscard]] const Token& first() const { return first_; }
  /// Returns the last token taken. Before any is taken, returns one of kind `end` at the statement's start.
  [[nodiscard]] const Token& previous() const { return previous_; }
  /// Returns `Lexer::reach` over all that was read, including every look ahead.
  [[nodiscard]] std::uint32_t reach() const;
  /// Adds the comments and the stray characters before `end` to the statement, and returns whether a merge conflict
  /// overlaps it. One conflict is one problem, at its first marker.
  bool record_trivia(std::uint32_t end, Statement& statement, bool& in_conflict) const;

  // The parser uses the remaining functions to recover from an error.

  /// Returns whether the next token is laid out like the start of another statement.
  bool at_likely_start();
  /// Returns whether the dot that comes next ends the statement, rather than being a slip for `;` or the like.
  bool dot_ends_statement();
  /// Returns whether the `;` that comes next in a list stands between members, rather than after a missing `)`.
  bool semicolon_separates_members();

  /// Returns whether the statement ends before the next token, or with it if that is a dot.
  bool at_statement_end();

  /// Skips a token, or all of a bracket that it opens.
  void skip_group();
  void skip_line();
  void skip_statement();

 private:
  void load();
  [[nodiscard]] bool is_outdented(const Token& token) const;
  bool must_start_statement(const Token& token);
  bool reads_as_triple(const Token& subject, Lexer& ahead) const;
  [[nodiscard]] bool directly_inside(TokenKind opening) const {
    return !brackets_.empty() && brackets_.back() == opening;
  }

  std::string_view text_;
  rdf::Dialect dialect_;
  bool in_graph_;
  Lexer lexer_;
  Token first_;
  Token previous_;
  Token current_;
  bool loaded_ = false;
  std::vector<TokenKind> brackets_;  ///< the openings of those that are open
  std::uint32_t open_lists_ = 0;
  std::uint32_t reach_ = 0;
  std::vector<Token> trivia_;
};

}  // namespace shacld::syntax::turtle
