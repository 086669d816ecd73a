#pragma once

#include <optional>

#include "core/syntax/document.hpp"
#include "core/syntax/rdfxml/parser.hpp"

namespace shacld::syntax::rdfxml {

/// A document in RDF/XML. An edit parses the whole text again. Immutable; any thread may use it.
class RdfXmlDocument final : public Document {
 public:
  RdfXmlDocument(Text text, ParseOptions options);

  [[nodiscard]] DocumentPtr edited(const Edit& edit) const override;
  [[nodiscard]] Span head_of(Span term) const override;
  [[nodiscard]] Span highlight_of(const TripleSpans& triple) const override;
  [[nodiscard]] Span datatype_of(Span literal) const override;
  [[nodiscard]] std::optional<LiteralText> text_of(Span literal) const override;
  [[nodiscard]] bool is_prefixed(Span iri) const override;
  [[nodiscard]] bool is_other_format() const override { return is_other_format_; }
  /// A comment is about the whole element that follows it.
  [[nodiscard]] Span line_below(Span comment) const override;

 private:
  [[nodiscard]] bool is_quote(std::uint32_t offset) const;

  Landmarks landmarks_;
  bool is_other_format_ = false;
};

}  // namespace shacld::syntax::rdfxml
