#pragma once

#include <vector>

#include "core/syntax/document.hpp"
#include "core/syntax/jsonld/expanded.hpp"

namespace shacld::syntax::jsonld {

/// A JSON-LD 1.1 text. The span of an IRI or a key lies inside its quotes, and that of a literal is its JSON value. A
/// node without `@id` spans its braces. Any edit may change a context, so each parses the whole text again.
class JsonLdDocument final : public Document {
 public:
  JsonLdDocument(Text text, ParseOptions options);

  [[nodiscard]] DocumentPtr edited(const Edit& edit) const override;

  [[nodiscard]] Span head_of(Span term) const override;
  [[nodiscard]] Span highlight_of(const TripleSpans& triple) const override;
  [[nodiscard]] Span datatype_of(Span literal) const override;
  [[nodiscard]] std::optional<LiteralText> text_of(Span literal) const override;
  [[nodiscard]] bool is_prefixed(Span iri) const override;

  [[nodiscard]] const std::vector<Dropped>& dropped() const { return dropped_; }
  [[nodiscard]] const std::vector<std::string>& terms() const { return terms_; }
  [[nodiscard]] const rdf::Term& outermost_node() const { return outermost_node_; }

 private:
  /// Makes the blocks cover the text, and hands them to `set_blocks`.
  void place(std::vector<Block> blocks, std::vector<Problem> problems, std::vector<Directive> directives);

  std::vector<Dropped> dropped_;
  std::vector<std::string> terms_;
  rdf::Term outermost_node_;
  std::vector<WrittenDatatype> datatypes_;  ///< sorted
};

}  // namespace shacld::syntax::jsonld
