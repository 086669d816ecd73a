#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "core/rdf/prefixes.hpp"
#include "core/syntax/text.hpp"

namespace shacld::syntax {

/// Turns changes to the triples of one document into edits of its text, which keep the author's comments, prefixes,
/// indentation and line ends. A syntax need not have one; see `Document::rewriter`. Any thread may use it.
///
/// Spans are those of the document's triples and count from the start of the text. Each function returns no edits if it
/// cannot make the change there. The edits of one call do not overlap; those of two calls may. The examples are Turtle.
class Rewriter {
 public:
  using Edits = std::vector<Edit>;

  virtual ~Rewriter() = default;

  // Removing

  [[nodiscard]] virtual Edits remove_triple(const TripleSpans& triple) const = 0;
  /// Takes out of its list the member that is the object of this rdf:first triple.
  [[nodiscard]] virtual Edits remove_member(const TripleSpans& first) const = 0;

  // Replacing

  /// Writes `term` in place of a term or of a literal's datatype, for all the triples that share the span.
  [[nodiscard]] virtual Edits replace_term(Span written, const rdf::Term& term) const = 0;
  /// Writes `iri` without a prefix, in place of a term or of the namespace in a directive.
  [[nodiscard]] virtual Edits replace_with_full_iri(Span written, std::string_view iri) const = 0;
  /// Changes the prefix of a name, whose span is that of a Problem: `from:a` becomes `to:a`.
  [[nodiscard]] virtual Edits replace_prefix(Span name, std::string_view from, std::string_view to) const = 0;
  /// States the object under two predicates in place of its one: `:p 1` becomes `first 1 ; second 1`.
  [[nodiscard]] virtual Edits split_predicate(const TripleSpans& triple, const rdf::Term& first,
                                              const rdf::Term& second) const = 0;
  /// Makes an object the only member of a list: `:o` becomes `( :o )`.
  [[nodiscard]] virtual Edits wrap_in_list(Span object) const = 0;
  /// Makes an object the value of a new blank node: `:o` becomes `[ predicate :o ]`.
  [[nodiscard]] virtual Edits wrap_in_node(Span object, const rdf::Term& predicate) const = 0;
  /// Adds text at both ends of a literal's lexical form. The text must hold no quote, backslash or line end.
  [[nodiscard]] virtual Edits extend_literal(Span literal, std::string_view before, std::string_view after) const = 0;
  /// Edits the lexical form of a string literal. The spans of `changes` count from the start of that form, and their
  /// texts are escaped as this literal needs.
  [[nodiscard]] virtual Edits edit_literal(Span literal, const Edits& changes) const = 0;

  // Adding

  /// Gives a subject a further predicate and object: `:s :p :o` becomes `:s :p :o ; predicate object`.
  [[nodiscard]] virtual Edits add_triple(Span subject, const rdf::Term& predicate, const rdf::Term& object) const = 0;
  /// Adds a triple with the subject and the predicate of `triple`: `:p :o` becomes `:p :o, object`.
  [[nodiscard]] virtual Edits add_object(const TripleSpans& triple, const rdf::Term& object) const = 0;
  /// Does the same with a new blank node that has these predicates and objects: `:p :o` becomes `:p :o, [ … ]`.
  [[nodiscard]] virtual Edits add_node(const TripleSpans& triple,
                                       std::span<const std::pair<rdf::Term, rdf::Term>> description) const = 0;
  /// Appends members to a list that is written in place.
  [[nodiscard]] virtual Edits add_members(Span list, std::span<const rdf::Term> members) const = 0;
  /// Gives a subject a new list as a value of `predicate`.
  [[nodiscard]] virtual Edits add_list(Span subject, const rdf::Term& predicate,
                                       std::span<const rdf::Term> members) const = 0;
  /// States more triples, as statements of their own after the declarations that open the document. An IRI without a
  /// scheme is written as a relative one.
  [[nodiscard]] virtual Edits add_statements(std::span<const rdf::Triple> triples) const = 0;
  [[nodiscard]] virtual Edits declare_prefix(const rdf::Prefix& prefix) const = 0;
  /// Adds a comment whose `Document::line_below` holds `offset`.
  [[nodiscard]] virtual Edits insert_comment_above(std::uint32_t offset, std::string_view comment) const = 0;

  // For a refactoring that composes Turtle itself, from new text and from copies of the author's

  /// Returns whether the terms of this document are written in Turtle, so that Turtle may take their place.
  [[nodiscard]] virtual bool accepts_turtle() const { return false; }
  /// Gives the objects that follow `object` another predicate, which is given as Turtle: `:p :a, :b` becomes
  /// `:p :a; predicate :b`. Another object must follow under the same written predicate.
  [[nodiscard]] virtual Edits change_predicate_after(Span /*object*/, std::string_view /*predicate*/) const {
    return {};
  }
};

}  // namespace shacld::syntax
