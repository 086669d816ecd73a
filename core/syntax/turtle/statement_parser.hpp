#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/syntax/turtle/parser.hpp"
#include "core/syntax/turtle/statement_tokens.hpp"

namespace shacld::syntax::turtle {

/// A recursive-descent parser for one statement, with panic-mode error recovery: after a mistake, it skips to the next
/// `;`, line or closing bracket and goes on. Only the first mistake against the grammar is reported, because later ones
/// may follow from it. Each group of functions is defined in the file that its heading names.
class StatementParser {
  using enum TokenKind;

 public:
  StatementParser(ParserState& state, std::uint32_t offset);
  Statement parse() &&;

 private:
  /// A term and where it is written. The term is null if it has a problem.
  struct WrittenTerm {
    rdf::Term term;
    Span span;
  };

  /// A subject whose pairs, or a list whose members, are being parsed.
  struct OpenNode {
    rdf::Term term;
    TokenKind closer = TokenKind::dot;
    bool damaged = false;
  };

  /// The three terms after `<<` or `<<(`.
  struct Quoted {
    rdf::Term subject;  ///< null if it is missing or has a problem
    /// Their triple term. It is absent if they are not all there, and null if one of them has a problem.
    std::optional<rdf::Term> term;
  };

  enum class Place : std::uint8_t { subject, predicate, object, datatype, graph };

  [[nodiscard]] std::string_view spelling(const Token& token) const {
    return text_.substr(token.span.begin, token.span.end - token.span.begin);
  }

  // The statement as a whole, problems and recovery: parser.cpp

  /// Returns true, with one problem, if the rest of the text is in another format. Only directives may precede it.
  bool refuse_other_format();
  void statement();
  void finish(std::uint32_t end_offset);
  /// Marks the innermost open node as damaged. If that is a list, the node that holds the list is damaged too.
  void damage();
  void report(Problem problem);
  /// Returns whether the statement looks like one more pair of the statement above, which ended with `.` by mistake:
  ///   :a :p 1 .
  ///      :q 2 .
  [[nodiscard]] bool reads_as_stray_pair(const Token& found) const;
  /// Reports that the next token is not `what`. After the first mistake of the statement, it only records damage.
  void expected(std::string_view what, std::vector<Repair> repairs = {});
  [[nodiscard]] Repair insertion(const std::string& mark, bool certain = false) const;
  /// Reports the flaw of a token. Returns whether it has none.
  bool check_token(const Token& token);
  /// If the bracket that comes next would nest too deep, reports that, skips all of it and returns true.
  bool refuse_nesting();
  bool at_enclosing_closer();
  /// Skips to where another predicate of the open node may stand. Returns false if the node ends first.
  bool resume();

  // Directives and graphs: parse_directives.cpp. Those that parse a part of a directive return whether it is there.

  void directive();
  bool version_string();
  bool prefix_name(Directive& directive);
  bool directive_iri(Directive& directive);
  /// Parses the opening or the closing brace of a TriG graph. Returns false if the statement is something else.
  bool graph_boundary();

  // Triples: parse_triples.cpp. `closer` is the token that ends the pairs, which is a dot outside brackets.

  void add(const WrittenTerm& subject, const WrittenTerm& predicate, WrittenTerm object);
  void triples();
  bool at_pairs_end(TokenKind closer);
  void pairs(const WrittenTerm& subject, TokenKind closer);
  void expected_predicate(TokenKind closer);
  void expected_separator(TokenKind closer);
  bool pair(const WrittenTerm& subject);
  /// Parses an object and returns its span. Its triple must come before those nested in the object, so the triple is
  /// added first and completed afterwards.
  Span object(const WrittenTerm& subject, const WrittenTerm& predicate);
  rdf::Term node();
  void members(WrittenTerm cell);
  rdf::Term simple_term();
  rdf::Term datatype_name();
  rdf::Term literal();

  // What RDF 1.2 says about triples: parse_reification.cpp

  rdf::Term triple_term();
  /// Parses `<< … >>` and returns its reifier, which is never null.
  WrittenTerm reified_triple();
  Quoted quoted_terms(TokenKind opening);
  /// Returns nothing if no term that may stand there comes next, and a null term if the one there has a problem.
  std::optional<rdf::Term> quoted_term(Place place, TokenKind opening);
  /// Takes `closer`, or reports its absence and skips what is left of the triple. Returns whether it was there.
  bool close_quoted(TokenKind closer);
  /// Parses `~` and the node after it, if any. The reifier is never null.
  WrittenTerm reifier();
  bool accept_empty_brackets();
  /// Parses the reifiers and the annotation blocks of the triple with this index.
  void annotations(std::size_t index);
  void annotation_block(const WrittenTerm& subject);
  /// What a reifier says can change the meaning of its triple, so the triple's subject shares the reifier's damage.
  void damage_reified_subjects();

  // N-Triples and N-Quads: parse_lines.cpp

  void line();
  void line_triple();
  /// Returns a null term after the first problem of the line.
  rdf::Term line_term(Place place);
  rdf::Term line_triple_term();
  rdf::Term line_literal();
  /// If the next token is of Turtle or TriG only, reports that and returns true.
  bool refuse_turtle();

  ParserState& state_;
  std::string_view text_;
  std::uint32_t offset_;
  StatementTokens tokens_;
  rdf::Term graph_;  ///< holds the triples of this statement
  Statement statement_;
  std::vector<OpenNode> open_;
  std::uint32_t depth_ = 0;
  std::uint32_t reach_ = 0;
  bool failed_ = false;
};

}  // namespace shacld::syntax::turtle
