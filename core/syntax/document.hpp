#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/rdf/dialect.hpp"
#include "core/rdf/prefixes.hpp"
#include "core/rdf/quad.hpp"
#include "core/syntax/blank_nodes.hpp"
#include "core/syntax/block.hpp"
#include "core/syntax/literal_text.hpp"
#include "core/syntax/text.hpp"

namespace shacld::syntax {

class ContextLoader;

struct ParseOptions {
  std::string base;  ///< the IRI of the file; when empty, relative IRIs stay as written
  rdf::Dialect dialect = rdf::Dialect::turtle;
  /// Two documents share no blank node if they differ in `base` or in `scope`.
  std::uint32_t scope = 0;
  /// Without this, a context that a JSON-LD text names by its IRI is a problem.
  std::shared_ptr<const ContextLoader> contexts;
  /// Anonymous nodes are numbered from here, so that the parts of one long file do not share them.
  std::uint64_t anonymous_count = 0;
};

class Document;
class Rewriter;
using DocumentPtr = std::shared_ptr<const Document>;

/// A parsed text in any RDF syntax: its triples with their spans, and with all its graphs merged into one. The analysis
/// sees a file through this class alone. Spans count from the start of the text, except inside a Block.
/// Immutable; any thread may use it.
///
/// To add a syntax, derive from this class, give the parsed blocks to `set_blocks`, implement `edited`, and add a case
/// to `parse`. The other virtual functions have defaults that suit any syntax.
class Document {
 public:
  /// Parses `text` in the syntax that `options.dialect` names. Any bytes give a document, whose `problems` say what is
  /// wrong with them. `text` should be UTF-8; encoding.hpp decodes the bytes of a file.
  static DocumentPtr parse(std::string text, ParseOptions options = {});

  Document(const Document&) = delete;
  Document& operator=(const Document&) = delete;
  virtual ~Document() = default;

  /// Returns the document after an edit, which may share the blocks that the edit leaves alone. To replace the whole
  /// text, pass the `difference` between the two texts.
  [[nodiscard]] virtual DocumentPtr edited(const Edit& edit) const = 0;

  [[nodiscard]] const Text& text() const { return text_; }
  [[nodiscard]] const ParseOptions& options() const { return options_; }

  /// The blocks cover the text in order and without gaps, and there is at least one.
  [[nodiscard]] std::span<const PlacedBlock> blocks() const { return blocks_; }
  /// Returns the block that holds the byte at `offset`, or the last block if the text ends before that byte.
  [[nodiscard]] const PlacedBlock& block_at(std::uint32_t offset) const;
  /// Returns how many blocks were parsed to make this version, rather than shared with the version before.
  [[nodiscard]] std::size_t parsed_blocks() const { return parsed_blocks_; }

  // Each call of these four gathers from all blocks, in the order of the text.

  /// Lists no more problems of each kind than limits.hpp allows, and then one that says so.
  [[nodiscard]] std::vector<Problem> problems() const;
  [[nodiscard]] std::vector<Span> comments() const;
  [[nodiscard]] std::vector<rdf::Triple> triples() const;
  /// Returns the triples with the names of their graphs, which the analysis ignores.
  [[nodiscard]] std::vector<rdf::Quad> quads() const;

  // Prefixes

  /// Returns the directives that have an IRI, in the order of the text.
  [[nodiscard]] const std::vector<Directive>& directives() const { return directives_; }
  /// Returns each prefix once, in the order of first declarations, with the IRI of its last declaration.
  [[nodiscard]] const rdf::Prefixes& prefixes() const { return prefixes_; }
  /// Returns the prefixes that are declared before `offset`, in the order of their last declarations.
  [[nodiscard]] rdf::Prefixes prefixes_at(std::uint32_t offset) const;
  /// Returns `rdf::abbreviate(term, prefixes_at(offset))`, without copying the prefixes that do not fit the term.
  [[nodiscard]] std::string abbreviate(const rdf::Term& term, std::uint32_t offset) const;

  // Finer places, which a diagnostic marks. Each argument is a span of one of this document's triples.

  /// Returns the opening of a node that is described in place, such as the `[` of `[ … ]`, or else the whole term.
  [[nodiscard]] virtual Span head_of(Span term) const { return term; }
  /// Returns a short span that stands for this triple and no other. The default is the head of its object.
  [[nodiscard]] virtual Span highlight_of(const TripleSpans& triple) const { return head_of(triple.object); }
  /// Returns where the datatype of a literal is written. The default is the whole literal.
  [[nodiscard]] virtual Span datatype_of(Span literal) const { return literal; }
  /// Returns where each character of a string literal is written, so that a part of a query can be marked. The default
  /// cannot tell, and the whole literal is marked instead.
  [[nodiscard]] virtual std::optional<LiteralText> text_of(Span /*literal*/) const { return std::nullopt; }
  /// Returns whether an IRI is written with a prefix, so that a mistake in its namespace lies in the declaration.
  [[nodiscard]] virtual bool is_prefixed(Span /*iri*/) const { return false; }

  // Text that gave no triples

  /// Returns whether the text is in another format altogether, such as HTML or binary. Its last problem then says so.
  [[nodiscard]] virtual bool is_other_format() const { return false; }
  /// Returns the line that a comment is about when it stands above code. The default is the next line that is not
  /// blank.
  [[nodiscard]] virtual Span line_below(Span comment) const;
  /// Returns the local names of the IRIs that a block of this document spells, even where a problem kept them out of
  /// its triples. The default finds none.
  [[nodiscard]] virtual std::vector<std::string_view> local_names_in(const PlacedBlock& /*block*/) const { return {}; }

  /// Returns what makes edits for this document, which lives as long as the document does. Returns null if the syntax
  /// can only be read; its diagnostics then come without fixes.
  [[nodiscard]] virtual const Rewriter* rewriter() const { return nullptr; }

 protected:
  Document(Text text, ParseOptions options) : text_(std::move(text)), options_(std::move(options)) {}

  /// A derived class calls this once, before the document is shared. `parsed` becomes `parsed_blocks`.
  void set_blocks(std::vector<PlacedBlock> blocks, std::size_t parsed);

 private:
  Text text_;
  ParseOptions options_;
  std::vector<PlacedBlock> blocks_;
  std::size_t parsed_blocks_ = 0;
  std::vector<Directive> directives_;
  rdf::Prefixes prefixes_;
};

}  // namespace shacld::syntax
