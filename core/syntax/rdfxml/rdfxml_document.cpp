#include "core/syntax/rdfxml/rdfxml_document.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "core/syntax/rdfxml/character_data.hpp"

namespace shacld::syntax::rdfxml {

RdfXmlDocument::RdfXmlDocument(Text text, ParseOptions options) : Document(std::move(text), std::move(options)) {
  ParsedRdfXml parsed = parse_rdfxml(this->text(), this->options());
  landmarks_ = std::move(parsed.landmarks);
  is_other_format_ = parsed.is_other_format;
  const std::size_t count = parsed.blocks.size();
  set_blocks(std::move(parsed.blocks), count);
}

DocumentPtr RdfXmlDocument::edited(const Edit& edit) const {
  return std::make_shared<const RdfXmlDocument>(text().edited(edit), options());
}

Span RdfXmlDocument::head_of(Span term) const {
  const auto head = std::ranges::lower_bound(landmarks_.heads, term.begin, {}, &Span::begin);
  return head != landmarks_.heads.end() && head->begin == term.begin && head->end <= term.end ? *head : term;
}

Span RdfXmlDocument::highlight_of(const TripleSpans& triple) const {
  // The type that an element's name gives, and the members of a collection, have no predicate that is written.
  if (triple.predicate == triple.object || triple.predicate.end == triple.object.begin) return head_of(triple.object);
  const bool is_on_one_line = text().line_of(triple.predicate.begin) == text().line_of(triple.object.end);
  if (!is_on_one_line || triple.object.begin < triple.predicate.end || head_of(triple.object) != triple.object)
    return triple.predicate;
  return {triple.predicate.begin, triple.object.end + (is_quote(triple.object.end) ? 1 : 0)};
}

Span RdfXmlDocument::datatype_of(Span literal) const {
  const auto typed =
      std::ranges::lower_bound(landmarks_.datatypes, literal.begin, {}, [](const auto& entry) { return entry.first; });
  return typed != landmarks_.datatypes.end() && typed->first == literal.begin ? typed->second : literal;
}

std::optional<LiteralText> RdfXmlDocument::text_of(Span literal) const {
  return read_character_data(text().view(), literal);
}

bool RdfXmlDocument::is_prefixed(Span iri) const { return !is_quote(iri.begin) && !is_quote(iri.begin - 1); }

Span RdfXmlDocument::line_below(Span comment) const {
  const auto element = std::ranges::lower_bound(landmarks_.commented, comment.end, {}, &Span::begin);
  return element != landmarks_.commented.end() ? *element : Span{text().size(), text().size()};
}

bool RdfXmlDocument::is_quote(std::uint32_t offset) const {
  return offset < text().size() && (text().view()[offset] == '"' || text().view()[offset] == '\'');
}

}  // namespace shacld::syntax::rdfxml
