#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "core/rdf/dialect.hpp"
#include "core/syntax/lexer.hpp"
#include "core/syntax/statement.hpp"

namespace shacld::syntax {

/// The tokens of one statement. They end early where the next statement plainly starts, so that one that is
/// half typed does not swallow its neighbour. A valid statement is never cut short.
class StatementTokens {
 public:
  StatementTokens(std::string_view text, std::uint32_t offset, rdf::Dialect dialect, bool in_graph);

  /// Reads no further than it is asked to, since what a statement has read decides when it is parsed again.
  const Token& peek() {
    if (!loaded_) load();
    return current_;
  }
  Token take();
  bool accept(TokenKind kind);
  /// The token that lies `distance` after the one that `peek` gives.
  Token peek_past(std::uint32_t distance = 1);

  [[nodiscard]] const Token& first() const { return first_; }
  /// The last token taken; before the first, an empty one at the statement's start.
  [[nodiscard]] const Token& previous() const { return previous_; }
  [[nodiscard]] std::uint32_t reach() const;
  /// Adds the comments and the stray characters before `end` to the statement, and returns whether a merge conflict
  /// overlaps it. One conflict is one problem, at its first marker.
  bool record_trivia(std::uint32_t end, Statement& statement, bool& in_conflict) const;

  /// After an error: whether the next token is laid out like the start of another statement.
  bool at_likely_start();
  /// After an error: whether the dot that comes next ends the statement, or was meant for something else.
  bool dot_ends_statement();
  /// In a list: whether the `;` that comes next stands between two members, and not after a list that lacks its `)`.
  bool semicolon_parts_members();

  /// After an error: whether the statement ends before the next token, or with it if that is a dot.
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

  std::string_view text_;
  rdf::Dialect dialect_;
  bool in_graph_;
  Lexer lexer_;
  Token first_;
  Token previous_;
  Token current_;
  bool loaded_ = false;
  std::vector<bool> in_list_;  ///< for each open bracket
  std::uint32_t open_lists_ = 0;
  std::uint32_t reach_ = 0;
  std::vector<Token> trivia_;
};

}  // namespace shacld::syntax
