#include "core/syntax/rdfxml/xml_reader.hpp"

#include <expat.h>

#include <algorithm>
#include <exception>
#include <map>
#include <memory>
#include <new>
#include <string>
#include <utility>
#include <vector>

#include "core/syntax/declared_encoding.hpp"
#include "core/syntax/limits.hpp"
#include "core/syntax/rdfxml/xml_messages.hpp"

namespace shacld::syntax::rdfxml {
namespace {

/// Thrown by an event to end the reading.
struct XmlRefusal {
  Problem problem;
};

class XmlReader {
 public:
  XmlReader(const Text& text, XmlHandler& handler)
      : text_(text), handler_(handler), parser_(XML_ParserCreate("UTF-8"), XML_ParserFree) {
    if (parser_ == nullptr) throw std::bad_alloc();
    XML_Parser parser = parser_.get();
    XML_SetUserData(parser, this);
    XML_SetElementHandler(parser, relay<&XmlReader::start>, relay<&XmlReader::end>);
    XML_SetCharacterDataHandler(parser, relay<&XmlReader::characters>);
    XML_SetCommentHandler(parser, relay<&XmlReader::comment>);
    XML_SetProcessingInstructionHandler(parser, relay<&XmlReader::instruction>);
    XML_SetEntityDeclHandler(parser, relay<&XmlReader::declare_entity>);
    XML_SetAttlistDeclHandler(parser, relay<&XmlReader::declare_attribute>);
    XML_SetSkippedEntityHandler(parser, relay<&XmlReader::skip_entity>);
    // With no handler for external entities, this expands only the parameter entities that the file itself declares.
    XML_SetParamEntityParsing(parser, XML_PARAM_ENTITY_PARSING_ALWAYS);
    XML_SetBillionLaughsAttackProtectionMaximumAmplification(parser, static_cast<float>(limits::entity_expansion));
    XML_SetBillionLaughsAttackProtectionActivationThreshold(parser, limits::freely_expanded_bytes);
  }

  std::optional<Problem> read() {
    std::string_view rest = text_.view();
    std::size_t chunk_size = tuning::xml_chunk_bytes;
    do {
      const std::string_view chunk = rest.substr(0, chunk_size);
      rest.remove_prefix(chunk.size());
      const std::size_t events_before = events_;
      if (XML_Parse(parser_.get(), chunk.data(), static_cast<int>(chunk.size()), rest.empty() ? 1 : 0) != XML_STATUS_OK)
        return failure();
      // Expat reads an unfinished token again from its start, which would take quadratic time with chunks of one size.
      if (events_ == events_before) chunk_size *= 2;
    } while (!rest.empty());
    return std::nullopt;
  }

 private:
  /// Calls a member for expat. An exception must not pass through its C code, and it may send events after a stop.
  template <auto Event, class... Arguments>
  static void relay(void* user_data, Arguments... arguments) {
    XmlReader& reader = *static_cast<XmlReader*>(user_data);
    if (reader.thrown_) return;
    ++reader.events_;
    try {
      (reader.*Event)(arguments...);
    } catch (...) {
      reader.thrown_ = std::current_exception();
      XML_StopParser(reader.parser_.get(), XML_FALSE);
    }
  }

  [[noreturn]] static void refuse(Span span, std::string message) {
    throw XmlRefusal{{.span = span, .message = std::move(message)}};
  }

  Problem failure() {
    const XML_Error error = XML_GetErrorCode(parser_.get());
    if (error == XML_ERROR_NO_MEMORY) throw std::bad_alloc();
    const std::uint32_t offset = here().begin;
    try {
      if (thrown_) std::rethrow_exception(thrown_);
      if (error == XML_ERROR_UNDEFINED_ENTITY) require_declared_entities({offset, text_.size()});
    } catch (XmlRefusal& refusal) {
      return std::move(refusal.problem);
    }
    return explain_xml_error(text_, error, offset, open_.empty() ? std::nullopt : std::optional(open_.back()));
  }

  [[nodiscard]] Span here() const {
    const auto index = std::max<XML_Index>(XML_GetCurrentByteIndex(parser_.get()), 0);
    const std::uint32_t begin = std::min(static_cast<std::uint32_t>(index), text_.size());
    const auto size = static_cast<std::uint32_t>(std::max(XML_GetCurrentByteCount(parser_.get()), 0));
    return {begin, begin + std::min(size, text_.size() - begin)};
  }

  void start(const char* name, const char** attributes) {
    StartTag tag{.name = name, .name_span = here()};
    tag.span = tag.name_span;
    const bool is_written = text_.view(tag.span).starts_with('<');
    if (is_written) tag.name_span = Span{1, 1 + static_cast<std::uint32_t>(tag.name.size())}.shifted(tag.span.begin);
    if (open_.size() == limits::xml_nesting)
      refuse(tag.name_span, "Elements are nested more deeply than the limit of " + std::to_string(limits::xml_nesting));
    open_.push_back(tag.name_span);
    require_declared_entities(tag.span);

    const auto specified = static_cast<std::size_t>(XML_GetSpecifiedAttributeCount(parser_.get()) / 2);
    attributes_.clear();
    for (std::uint32_t at = tag.name_span.end; *attributes != nullptr; attributes += 2) {
      Attribute attribute{attributes[0], attributes[1], tag.name_span, tag.name_span, tag.name_span};
      if (attributes_.size() >= specified) {
        count_default(attribute);
      } else if (is_written) {
        at = locate(attribute, at);
      }
      attributes_.push_back(attribute);
    }
    tag.attributes = attributes_;
    handler_.start(tag);
  }

  /// Finds the next attribute of a tag that expat has accepted, and returns where it ends.
  std::uint32_t locate(Attribute& attribute, std::uint32_t at) const {
    const std::string_view text = text_.view();
    const auto begin = static_cast<std::uint32_t>(text.find_first_not_of(xml_blanks, at));
    attribute.name_span = {begin, begin + static_cast<std::uint32_t>(attribute.name.size())};
    const auto open = static_cast<std::uint32_t>(text.find_first_of("\"'", attribute.name_span.end));
    const auto close = static_cast<std::uint32_t>(text.find(text[open], open + 1));
    attribute.value_span = close == open + 1 ? Span{open, close + 1} : Span{open + 1, close};
    attribute.span = {begin, close + 1};
    return close + 1;
  }

  /// Expat's limit on expansion does not cover the attributes that a DOCTYPE adds to every tag of a name.
  void count_default(const Attribute& attribute) {
    default_bytes_ += attribute.name.size() + attribute.value.size() + std::string_view(" =''").size();
    if (default_bytes_ > limits::freely_expanded_bytes && default_bytes_ / limits::entity_expansion > text_.size())
      refuse(attribute.span, expansion_limit_message());
  }

  /// If a DOCTYPE names another file, expat assumes that it declares whatever entity is missing, and leaves such an
  /// entity out of an attribute without a word.
  void require_declared_entities(Span span) {
    const std::string_view written = text_.view(span);
    for (std::size_t at = written.find('&'); at != std::string_view::npos; at = written.find('&', at + 1)) {
      const std::string_view name = reference_at(written, at);
      if (const std::optional<std::string> missing = undeclared_behind(name)) {
        const std::uint32_t begin = span.begin + static_cast<std::uint32_t>(at);
        refuse({begin, std::min(span.end, begin + static_cast<std::uint32_t>(name.size()) + 2)},
               undeclared_entity_message(*missing));
      }
    }
  }

  static std::string_view reference_at(std::string_view text, std::size_t ampersand) {
    const std::size_t end = text.find_first_of(";& <", ampersand + 1);
    return end != std::string_view::npos && text[end] == ';' ? text.substr(ampersand + 1, end - ampersand - 1) : "";
  }

  /// Returns the entity if it is not declared, or else one that it leads to and that is not.
  std::optional<std::string> undeclared_behind(std::string_view name) {
    if (name.empty() || name.starts_with('#') || predefined_entity(name)) return std::nullopt;
    const auto entity = entities_.find(name);
    if (entity == entities_.end()) return std::string(name);
    // Each value is searched only once, which also ends a cycle.
    const std::string value = std::exchange(entity->second, {});
    for (std::size_t at = value.find('&'); at != std::string::npos; at = value.find('&', at + 1)) {
      if (auto missing = undeclared_behind(reference_at(value, at))) return missing;
    }
    return std::nullopt;
  }

  void end(const char* name) {
    open_.pop_back();
    handler_.end(name, here());
  }

  void characters(const char* first, int size) { handler_.characters({first, static_cast<std::size_t>(size)}, here()); }
  void comment(const char* words) { handler_.comment(words, here()); }
  void instruction(const char* target, const char* data) { handler_.instruction(target, data); }
  void skip_entity(const char* name, int /*is_parameter*/) { refuse(here(), undeclared_entity_message(name)); }

  void declare_entity(const char* name, int is_parameter, const char* value, int size, const char* /*base*/,
                      const char* /*system_id*/, const char* /*public_id*/, const char* /*notation*/) {
    if (value == nullptr)
      refuse(declaration(), "The entity " + shown(name) + " is external, and shacld never reads an external entity");
    count_declaration();
    if (is_parameter == 0) entities_.try_emplace(name, value, static_cast<std::size_t>(size));
  }

  void declare_attribute(const char* /*element*/, const char* /*name*/, const char* /*type*/, const char* /*value*/,
                         int /*is_required*/) {
    count_declaration();
  }

  /// Expat recurses along a chain of entities, and looks at every declared attribute in every tag.
  void count_declaration() {
    if (++declarations_ <= limits::xml_declarations) return;
    refuse(declaration(), "The DOCTYPE declares more entities and attributes than the limit of " +
                              std::to_string(limits::xml_declarations));
  }

  [[nodiscard]] Span declaration() const {
    const Span last_token = here();
    const std::size_t begin = text_.view().rfind("<!", last_token.begin);
    return {begin != std::string_view::npos ? static_cast<std::uint32_t>(begin) : last_token.begin, last_token.end};
  }

  const Text& text_;
  XmlHandler& handler_;
  std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser_;
  std::exception_ptr thrown_;
  std::vector<Span> open_;  ///< the names of the open elements
  std::vector<Attribute> attributes_;
  std::map<std::string, std::string, std::less<>> entities_;
  std::size_t declarations_ = 0;
  std::size_t events_ = 0;
  std::uint64_t default_bytes_ = 0;
};

}  // namespace

std::optional<char> predefined_entity(std::string_view name) {
  if (name == "amp") return '&';
  if (name == "lt") return '<';
  if (name == "gt") return '>';
  if (name == "quot") return '"';
  return name == "apos" ? std::optional('\'') : std::nullopt;
}

std::optional<Problem> read_xml(const Text& text, XmlHandler& handler) {
  const std::string_view encoding = declared_encoding(text.view());
  if (!encoding.empty() && !is_known_encoding(encoding)) {
    const auto begin = static_cast<std::uint32_t>(encoding.data() - text.view().data());
    return Problem{
        .span = {begin, begin + static_cast<std::uint32_t>(encoding.size())},
        .message = "The encoding " + shown(encoding) + " is unknown; save the file as UTF-8 and declare that"};
  }
  return XmlReader(text, handler).read();
}

}  // namespace shacld::syntax::rdfxml
