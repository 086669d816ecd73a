#pragma once

#include <string>

#include "core/syntax/rewriter.hpp"
#include "core/syntax/turtle/quoted_triples.hpp"

namespace shacld::syntax::turtle {

class TurtleDocument;

/// The Rewriter of Turtle. It spells terms with the prefixes in force, and leaves the edits that depend on the layout
/// around them to rewrite.hpp. It makes no edit that N-Triples or N-Quads would not allow, and none that changes a
/// triple which the document also spells out between `<<` and `>>`.
class TurtleRewriter final : public Rewriter {
 public:
  explicit TurtleRewriter(const TurtleDocument& document);

  [[nodiscard]] Edits remove_triple(const TripleSpans& triple) const override;
  [[nodiscard]] Edits remove_member(const TripleSpans& first) const override;
  [[nodiscard]] Edits replace_term(Span written, const rdf::Term& term) const override;
  [[nodiscard]] Edits replace_with_full_iri(Span written, std::string_view iri) const override;
  [[nodiscard]] Edits replace_prefix(Span name, std::string_view from, std::string_view to) const override;
  [[nodiscard]] Edits split_predicate(const TripleSpans& triple, const rdf::Term& first,
                                      const rdf::Term& second) const override;
  [[nodiscard]] Edits wrap_in_list(Span object) const override;
  [[nodiscard]] Edits wrap_in_node(Span object, const rdf::Term& predicate) const override;
  [[nodiscard]] Edits extend_literal(Span literal, std::string_view before, std::string_view after) const override;
  [[nodiscard]] Edits edit_literal(Span literal, const Edits& changes) const override;
  [[nodiscard]] Edits add_triple(Span subject, const rdf::Term& predicate, const rdf::Term& object) const override;
  [[nodiscard]] Edits add_object(const TripleSpans& triple, const rdf::Term& object) const override;
  [[nodiscard]] Edits add_node(const TripleSpans& triple,
                               std::span<const std::pair<rdf::Term, rdf::Term>> description) const override;
  [[nodiscard]] Edits add_members(Span list, std::span<const rdf::Term> members) const override;
  [[nodiscard]] Edits add_list(Span subject, const rdf::Term& predicate,
                               std::span<const rdf::Term> members) const override;
  [[nodiscard]] Edits add_statements(std::span<const rdf::Triple> triples) const override;
  [[nodiscard]] Edits declare_prefix(const rdf::Prefix& prefix) const override;
  [[nodiscard]] Edits insert_comment_above(std::uint32_t offset, std::string_view comment) const override;
  [[nodiscard]] bool accepts_turtle() const override;
  [[nodiscard]] Edits change_predicate_after(Span object, std::string_view predicate) const override;

 private:
  /// Returns the edit unless it would part a triple from what is said about it.
  [[nodiscard]] Edits replace(Span written, std::string text) const;

  const TurtleDocument& document_;
  QuotedTriples quoted_;
};

}  // namespace shacld::syntax::turtle
