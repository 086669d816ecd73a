#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "core/syntax/block.hpp"

// Reads XML with expat, and tells where each tag and attribute is written. It knows nothing of namespaces or of RDF.
// Whatever an entity or the DOCTYPE supplies has the span of the reference or of the tag that brought it in.

namespace shacld::syntax::rdfxml {

struct Attribute {
  std::string_view name;
  std::string_view value;
  Span name_span;
  Span value_span;  ///< without the quotes, unless there is nothing between them
  Span span;        ///< from the name to the closing quote
};

struct StartTag {
  std::string_view name;
  Span name_span;
  Span span;
  std::span<const Attribute> attributes;
};

/// Receives the parts of a document in order. The strings live only as long as the call.
class XmlHandler {
 public:
  virtual ~XmlHandler() = default;

  virtual void start(const StartTag& tag) = 0;
  /// After a tag such as `<a/>`, `tag` is the empty span at its end.
  virtual void end(std::string_view name, Span tag) = 0;
  /// One run of characters may come in several calls.
  virtual void characters(std::string_view characters, Span span) = 0;
  virtual void comment(std::string_view words, Span span) = 0;
  virtual void instruction(std::string_view target, std::string_view data) = 0;
};

/// Reads a text, which is in UTF-8 whatever it declares. XML allows no recovery, so this stops at the first mistake or
/// exceeded limit, and returns it. It never opens another file.
std::optional<Problem> read_xml(const Text& text, XmlHandler& handler);

inline constexpr std::string_view xml_blanks = " \t\r\n";

/// Returns the character of an entity that XML itself declares, such as `amp`.
std::optional<char> predefined_entity(std::string_view name);

}  // namespace shacld::syntax::rdfxml
