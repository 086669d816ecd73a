// Any bytes are recognised, decoded and parsed without a crash, and every place that the document names lies inside its
// text. Where it can tell the characters of a string, they are those of the literal.

#include <string>

#include "core/rdf/file_type.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/syntax/encoding.hpp"
#include "spans.hpp"

namespace {

using namespace shacld;
using test::require;
using test::require_inside;

void check_finer_places(const syntax::Document& document, const syntax::PlacedBlock& placed) {
  // A DOCTYPE can change the value of an attribute in ways that its text does not show.
  const bool has_doctype = document.text().view().find("<!DOCTYPE") != std::string_view::npos;
  for (const syntax::SourceTriple& triple : placed->triples) {
    const syntax::TripleSpans spans{triple.subject_span.shifted(placed.offset),
                                    triple.predicate_span.shifted(placed.offset),
                                    triple.object_span.shifted(placed.offset)};
    for (const syntax::Span span : {spans.subject, spans.predicate, spans.object}) {
      require(placed.span().contains(span) && span.contains(document.head_of(span)));
    }
    require_inside(document, document.highlight_of(spans));
    if (!triple.object.is_literal()) continue;
    require_inside(document, document.datatype_of(spans.object));
    const auto text = document.text_of(spans.object);
    if (!text) continue;
    require(spans.object.contains(text->content()));
    if (!has_doctype && !triple.implied() && triple.object.datatype() == xsd::string)
      require(text->value() == triple.object.text());
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string text = syntax::decode({reinterpret_cast<const char*>(data), size}).text;
  rdf::dialect_of("a.owl", text);
  rdf::has_rdf_root(text);
  rdf::has_top_level_context(text);

  const auto document = syntax::Document::parse(text, {"http://example.org/a/b", rdf::Dialect::rdfxml});
  test::check_spans(*document);
  for (const syntax::PlacedBlock& placed : document->blocks()) check_finer_places(*document, placed);
  for (const syntax::Directive& directive : document->directives()) require_inside(*document, directive.span);
  for (const syntax::Span comment : document->comments()) require_inside(*document, document->line_below(comment));
  return 0;
}
