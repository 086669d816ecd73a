#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/rdf/dialect.hpp"
#include "core/rdf/prefixes.hpp"
#include "core/syntax/statement.hpp"
#include "core/syntax/text.hpp"

namespace shacld::syntax {

/// A larger text is not parsed: it has one problem, which says so.
inline constexpr std::size_t max_document_bytes = std::size_t{128} << 20U;
/// Every name repeats its namespace or the base, so a longer one would make a small text fill the memory.
inline constexpr std::size_t max_namespace_bytes = 2048;
/// `Document::problems` stops listing syntax errors after so many, and says so.
inline constexpr std::size_t max_syntax_errors = 1000;
/// The same for the uses of undefined prefixes.
inline constexpr std::size_t max_undefined_prefixes = 50'000;

struct ParseOptions {
  std::string base;  ///< the IRI of the file; when empty, relative IRIs stay as written
  rdf::Dialect dialect = rdf::Dialect::turtle;
  /// Two documents share no blank node if they differ in `base` or in `scope`.
  std::uint32_t scope = 0;
};

struct PlacedStatement {
  std::uint32_t offset = 0;  ///< shifts the statement's spans to the document's
  std::shared_ptr<const Statement> statement;

  const Statement* operator->() const { return statement.get(); }
  [[nodiscard]] Span span() const { return statement->span.shifted(offset); }
};

class Document;
using DocumentPtr = std::shared_ptr<const Document>;

/// A parsed text, with the graphs of TriG and N-Quads merged. Immutable; any thread may use it.
/// Spans count from the start of the text, except inside a Statement.
class Document {
 public:
  /// `text` is UTF-8; see encoding.hpp for the bytes of a file.
  static DocumentPtr parse(std::string text, ParseOptions options = {});
  /// Shares every statement that the edit leaves alone. For a whole new text, pass its `difference`.
  [[nodiscard]] DocumentPtr edited(const Edit& edit) const;

  [[nodiscard]] const Text& text() const { return text_; }
  [[nodiscard]] const ParseOptions& options() const { return options_; }
  /// They cover the text without gaps, and there is at least one.
  [[nodiscard]] std::span<const PlacedStatement> statements() const { return statements_; }
  /// The one that holds the byte at `offset`, or else the last.
  [[nodiscard]] const PlacedStatement& statement_at(std::uint32_t offset) const;
  /// How many statements were parsed to make this version.
  [[nodiscard]] std::size_t parsed_statements() const { return parsed_statements_; }

  /// It is RDF/XML, binary or the like, and its last problem says so.
  [[nodiscard]] bool is_other_format() const;

  /// Those that have an IRI.
  [[nodiscard]] const std::vector<Directive>& directives() const { return directives_; }
  /// Each name once, with its last IRI, in the order of declaration.
  [[nodiscard]] const rdf::Prefixes& prefixes() const { return prefixes_; }

  // Each call of these gathers from all statements, in the order of the text.
  [[nodiscard]] std::vector<Problem> problems() const;
  [[nodiscard]] std::vector<Span> comments() const;
  [[nodiscard]] std::vector<rdf::Triple> triples() const;

 private:
  Document(Text text, ParseOptions options) : text_(std::move(text)), options_(std::move(options)) {}
  /// Parses on from the statements so far, until the text ends or it meets one of `reusable`, moved by `shift`.
  void parse_rest(const Statement::Context& context, std::span<const PlacedStatement> reusable, std::uint32_t shift);
  void gather_directives();

  Text text_;
  ParseOptions options_;
  std::vector<PlacedStatement> statements_;
  std::vector<Directive> directives_;
  rdf::Prefixes prefixes_;
  std::uint64_t anonymous_nodes_ = 0;  ///< made for this version and all before it
  std::size_t parsed_statements_ = 0;
};

}  // namespace shacld::syntax
