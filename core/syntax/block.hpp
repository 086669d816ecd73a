#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "core/rdf/term.hpp"
#include "core/syntax/text.hpp"

// What a parser of any syntax produces: triples with their spans, problems, comments and declarations, in blocks.

namespace shacld::syntax {

/// A triple and where it is written. Triples that share a written subject or predicate have the same span for it.
/// A node that is described in place, as `[ … ]` and `( … )` are in Turtle, spans its whole text as an object, and only
/// its opening as a subject.
struct SourceTriple : rdf::Triple {
  Span subject_span;
  Span predicate_span;
  Span object_span;
  rdf::Term graph;  ///< the name of the graph that holds the triple; null for the default graph

  /// Returns whether this is an rdf:first or rdf:rest that a list notation such as `( … )` stands for. Its predicate is
  /// not written anywhere, so the predicate and the object both span the list member. The same holds of the rdf:reifies
  /// that Turtle's `<<`, `~` or `{|` stands for, where both span that mark.
  [[nodiscard]] bool implied() const { return predicate_span == object_span; }
};

/// Edits of one text, with the title under which they are offered.
struct Repair {
  std::string title;
  std::vector<Edit> edits;
  bool certain = false;  ///< the author cannot have meant anything else

  friend bool operator==(const Repair&, const Repair&) = default;
};

/// A mistake against the syntax, with the repairs that the parser suggests.
struct Problem {
  enum class Kind : std::uint8_t { syntax_error, undefined_prefix };

  Kind kind = Kind::syntax_error;
  Span span;
  std::string message;
  std::vector<Repair> repairs;
  std::string prefix;  ///< the undefined prefix, without the colon

  void shift(std::uint32_t offset);
  friend bool operator==(const Problem&, const Problem&) = default;
};

/// Returns the one problem of a text that is larger than `limits::document_bytes`.
Problem size_problem();

/// The declaration of a prefix or of the base IRI, such as Turtle's `@prefix ex: <http://example.org/> .` It may also
/// announce the version of the syntax, and then has no name and no IRI.
struct Directive {
  enum class Kind : std::uint8_t { prefix, base, version };

  Kind kind = Kind::prefix;
  std::string name;  ///< without the colon
  std::string iri;   ///< resolved against the base
  Span span;         ///< the whole declaration
  Span name_span;    ///< in Turtle, with the colon
  Span iri_span;     ///< in Turtle, with the angle brackets

  /// Returns false while the declaration is half typed. A use of such a prefix damages its subject, but is not
  /// reported as a further problem.
  [[nodiscard]] bool has_iri() const { return iri_span.begin != iri_span.end; }
  void shift(std::uint32_t offset);
  friend bool operator==(const Directive&, const Directive&) = default;
};

/// A stretch of a text and what was parsed from it: one top-level description, such as a Turtle statement, with the
/// blanks and comments before it. Its spans count from its own start, so versions of a document can share it even when
/// an edit moves it. Immutable once it is in a document; any thread may use it.
struct Block {
  std::uint32_t size = 0;  ///< in bytes
  /// The description itself, without the blanks and comments before it. It contains the spans of all the triples.
  Span span;
  /// The triples are in the order of their objects in the text, so a triple comes before those nested in it. The
  /// subject of the first is what the block describes.
  std::vector<SourceTriple> triples;
  /// These subjects, blank nodes and list cells included, may have lost or gained triples because of a problem.
  /// Nothing may be concluded from what is said about them, here or in another block. A triple whose predicate or
  /// object has an undefined prefix is left out; a subject with one becomes an IRI of its own spelling.
  std::vector<rdf::Term> damaged;
  std::vector<Problem> problems;
  /// A span holds the words of a comment. It includes an opening `#`, but no other kind of delimiter.
  std::vector<Span> comments;
  std::vector<Directive> directives;

  /// Turns spans that count from the start of the text into spans that count from `offset`.
  void make_relative(std::uint32_t offset);
};

/// A block at its place in one version of a document.
struct PlacedBlock {
  std::uint32_t offset = 0;  ///< shifts the block's spans to the document's
  std::shared_ptr<const Block> block;

  const Block* operator->() const { return block.get(); }
  /// Returns `Block::span`, counted from the start of the text.
  [[nodiscard]] Span span() const { return block->span.shifted(offset); }
  /// Returns all the bytes of the block, with the blanks and comments before its description.
  [[nodiscard]] Span extent() const { return {offset, offset + block->size}; }
};

}  // namespace shacld::syntax
