#include "core/syntax/rdfxml/xml_messages.hpp"

#include <expat.h>

#include <algorithm>

#include "core/rdf/file_type.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/support/unicode.hpp"
#include "core/syntax/limits.hpp"
#include "core/syntax/rdfxml/xml_reader.hpp"

namespace shacld::syntax::rdfxml {
namespace {

constexpr std::string_view html_page_message =
    "This is an HTML page, not RDF/XML. If it was downloaded, fetch the raw file instead";

std::string owl_message(const std::string& syntax) {
  return "This is " + syntax + ", which shacld does not read. Save the ontology as RDF/XML or as Turtle";
}

/// Returns the name or the tag's opening that starts at `offset`, or else one character.
Span word_at(std::string_view text, std::uint32_t offset) {
  if (offset >= text.size()) return {offset, offset};
  const std::size_t end = text.find_first_of(" \t\r\n<>/=&;\"'", offset + 1);
  return {offset, static_cast<std::uint32_t>(std::min(end, text.size()))};
}

std::string opening_of(const Text& text, Span name) {
  return '<' + shown(text.view(name)) + "> of line " + std::to_string(text.line_of(name.begin) + 1);
}

Problem explain_invalid_token(std::string_view text, std::uint32_t offset) {
  // Expat stops at the first character that cannot go on with what a `&` or a `<` has begun.
  const std::size_t mark = offset == 0 ? std::string_view::npos : text.find_last_of("&<>;\"' \t\r\n", offset - 1);
  const auto at = static_cast<std::uint32_t>(mark);
  if (mark != std::string_view::npos && text[mark] == '&')
    return {.span = {at, at + 1}, .message = "A '&' must start an entity that ends in ';'. Write &amp; for the sign"};
  if (offset >= text.size()) return {.span = {offset, offset}, .message = "The file ends too early"};
  if (text.substr(offset - std::min(offset, 1U)).starts_with("<<<<<<<"))
    return {.span = {at, at + 7}, .message = "Unresolved merge conflict: found the marker <<<<<<<"};
  if (mark != std::string_view::npos && at + 1 == offset && text[mark] == '<')
    return {.span = {at, offset}, .message = "A '<' must start a tag. Write &lt; for the sign"};
  const Character found = character_at(text, offset);
  const Span span{offset, offset + found.size};
  if (found.code == '<')
    return {.span = span, .message = "Unexpected '<' inside a tag; a quote or a '>' may be missing before it"};
  if (text.substr(0, offset).ends_with("--")) return {.span = span, .message = "XML allows no '--' inside a comment"};
  if (!found.valid || (found.code < ' ' && xml_blanks.find(text[offset]) == std::string_view::npos))
    return {.span = span, .message = "XML does not allow this character anywhere"};
  if (found.code <= ' ') return {.span = span, .message = "Unexpected blank in the XML"};
  return {.span = span, .message = "Unexpected '" + std::string(text.substr(offset, found.size)) + "' in the XML"};
}

}  // namespace

std::string shown(std::string_view written) { return on_one_line(written, tuning::quoted_token_bytes); }

std::string explain_other_root(std::string_view name, std::string_view name_space) {
  if (ascii_lower(name) == "html") return std::string(html_page_message);
  if (name_space == owl::namespace_iri) return owl_message("OWL/XML");
  return "This XML is not RDF/XML: its root element is " + shown(name) + ", not rdf:RDF";
}

std::optional<Problem> explain_other_start(std::string_view text) {
  constexpr std::string_view doctype = "<!doctype html";
  const auto begin = static_cast<std::uint32_t>(std::min(text.find_first_not_of(xml_blanks), text.size()));
  if (rdf::starts_like_owl_syntax(text))
    return Problem{.span = word_at(text, begin), .message = owl_message("OWL's functional or Manchester syntax")};
  if (ascii_lower(text.substr(begin, doctype.size())) != doctype) return std::nullopt;
  return Problem{.span = word_at(text, begin), .message = std::string(html_page_message)};
}

std::string undeclared_entity_message(std::string_view name) {
  return "The entity &" + shown(name) + "; is not declared in this file";
}

std::string expansion_limit_message() {
  return "Entities and default attributes make the text more than " + std::to_string(limits::entity_expansion) +
         " times as long, which is the limit";
}

Problem explain_xml_error(const Text& text, int error, std::uint32_t offset, std::optional<Span> open_tag) {
  const Span word = word_at(text.view(), offset);
  const auto problem = [word](std::string message) { return Problem{.span = word, .message = std::move(message)}; };
  switch (error) {
    case XML_ERROR_INVALID_TOKEN: return explain_invalid_token(text.view(), offset);
    case XML_ERROR_TAG_MISMATCH:
      if (!open_tag) break;
      return problem("Expected the end tag of " + opening_of(text, *open_tag) + ", found </" + shown(text.view(word)) +
                     '>');
    case XML_ERROR_NO_ELEMENTS:
      if (!open_tag) return problem("The file ends before any XML element");
      return {.span = *open_tag, .message = "The file ends before <" + shown(text.view(*open_tag)) + "> is closed"};
    case XML_ERROR_UNCLOSED_TOKEN: return problem("The file ends inside this tag or comment");
    case XML_ERROR_UNCLOSED_CDATA_SECTION:
      return {.span = open_tag.value_or(word), .message = "A CDATA section in this element has no closing ]]>"};
    case XML_ERROR_DUPLICATE_ATTRIBUTE: return problem("The tag has " + shown(text.view(word)) + " twice");
    case XML_ERROR_JUNK_AFTER_DOC_ELEMENT:
      return problem("Nothing may follow the root element; put all descriptions inside one rdf:RDF");
    case XML_ERROR_MISPLACED_XML_PI: return problem("Nothing may precede the XML declaration, not even a blank line");
    case XML_ERROR_RECURSIVE_ENTITY_REF: return problem("An entity that is used here refers to itself");
    case XML_ERROR_BAD_CHAR_REF: return problem("A reference here is to a character that XML does not allow");
    case XML_ERROR_AMPLIFICATION_LIMIT_BREACH: return problem(expansion_limit_message());
    default: break;
  }
  return problem(std::string("This is not well-formed XML: ") + XML_ErrorString(static_cast<XML_Error>(error)));
}

}  // namespace shacld::syntax::rdfxml
