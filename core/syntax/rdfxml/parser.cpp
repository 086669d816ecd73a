// The grammar of RDF 1.1 XML Syntax, section 7: elements stand for nodes and for properties in turn. The open elements
// are kept on a stack, so deep nesting needs no recursion.

#include "core/syntax/rdfxml/parser.hpp"

#include <algorithm>
#include <memory>
#include <optional>
#include <string>

#include "core/rdf/limits.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/syntax/limits.hpp"
#include "core/syntax/rdfxml/open_element.hpp"
#include "core/syntax/rdfxml/tag_reader.hpp"
#include "core/syntax/rdfxml/xml_literal.hpp"
#include "core/syntax/rdfxml/xml_messages.hpp"

namespace shacld::syntax::rdfxml {
namespace {

bool is_blank_text(std::string_view text) { return text.find_first_not_of(xml_blanks) == std::string_view::npos; }

ParsedRdfXml refused_whole(const Text& text, Problem problem, bool is_other_format) {
  Block block{.size = text.size(), .span = {text.size(), text.size()}, .problems = {std::move(problem)}};
  return {.blocks = {{0, std::make_shared<const Block>(std::move(block))}}, .is_other_format = is_other_format};
}

class RdfXmlParser final : public XmlHandler {
 public:
  RdfXmlParser(const Text& text, const ParseOptions& options)
      : text_(text), scopes_(options.base), tags_(options, scopes_, blocks_) {}

  ParsedRdfXml parse() && {
    std::optional<Problem> mistake = read_xml(text_, *this);
    if (mistake) blocks_.current().problems.push_back(*mistake);
    ParsedRdfXml parsed{std::move(blocks_).finish(text_.size(), mistake.has_value()), std::move(landmarks_)};
    const bool has_problems =
        std::ranges::any_of(parsed.blocks, [](const PlacedBlock& block) { return !block->problems.empty(); });
    // rdf:RDF may be left out, so other XML is told only by its mistakes or by the look of its namespace.
    if (other_format_ && !tags_.has_seen_rdf() && (has_problems || has_foreign_root_))
      return refused_whole(text_, std::move(*other_format_), true);
    return parsed;
  }

  void start(const StartTag& tag) override {
    scopes_.enter(tag, blocks_.current().problems);
    OpenElement element{.tag = tag.span};
    if (std::exchange(follows_comment_, false)) {
      element.commented = landmarks_.commented.size();
      landmarks_.commented.push_back(tag.span);
    }
    const Content place = open_.empty() ? Content::descriptions : open_.back().content;
    if (place == Content::descriptions) blocks_.start_description(tag.span.begin);
    if (!is_in_literal()) blocks_.declare(tag, scopes_);
    if (open_.empty()) {
      start_root(tag, element);
    } else if (place == Content::properties) {
      start_property(tag, element);
    } else if (is_in_literal()) {
      start_markup(tag, element);
    } else if (place != Content::skipped && takes_node(tag)) {
      start_node(tag, element);
    }
    if (element.content == Content::skipped && !blocks_.current().problems.empty()) tags_.damage_nodes_in(tag);
    open_.push_back(std::move(element));
  }

  void end(std::string_view name, Span tag) override {
    OpenElement element = std::move(open_.back());
    open_.pop_back();
    if (element.content == Content::markup) literal_.end(name);
    if (element.content == Content::value || element.content == Content::literal) end_literal(element, tag);
    if (element.content == Content::triple) end_triple_term(element, tag);
    if (element.described) extend_object(*element.described, tag.end);
    if (element.statement.term || element.reifier.term) reify(element);
    if (!blocks_.current().problems.empty()) damage(element.subject);
    if (element.commented) landmarks_.commented[*element.commented].end = tag.end;
    scopes_.leave();
    // One entity may supply several elements, which then have the same span and share a block.
    const bool is_written = text_.view()[tag.end - 1] == '>';
    const bool is_top_level = open_.empty() || open_.back().content == Content::descriptions;
    if (is_top_level && is_written && element.content != Content::descriptions) blocks_.end_block(tag.end);
  }

  void characters(std::string_view characters, Span span) override {
    OpenElement& element = open_.back();
    if (is_in_literal()) return literal_.characters(characters);
    if (element.content == Content::value) {
      characters_ += characters;
    } else if (element.content != Content::skipped && !is_blank_text(characters) &&
               !std::exchange(element.has_stray_text, true)) {
      const std::string_view expected = element.content == Content::properties ? "Expected the element of a property"
                                        : element.content == Content::nothing  ? "The property has a value already"
                                                                               : "Expected the element of a node";
      tags_.report(trimmed(span), std::string(expected) + ", found the text '" + shown(characters) + "'");
    }
  }

  void comment(std::string_view words, Span span) override {
    if (is_in_literal()) return literal_.comment(words);
    if (!text_.view(span).starts_with("<!--")) return;
    blocks_.current().comments.push_back(trimmed({span.begin + 4, span.end - 3}));
    follows_comment_ = true;
  }

  void instruction(std::string_view target, std::string_view data) override {
    if (is_in_literal()) literal_.instruction(target, data);
  }

 private:
  [[nodiscard]] bool is_in_literal() const {
    return !open_.empty() && (open_.back().content == Content::literal || open_.back().content == Content::markup);
  }

  [[nodiscard]] Span trimmed(Span span) const {
    const std::string_view written = text_.view(span);
    if (is_blank_text(written)) return span;
    return {span.begin + static_cast<std::uint32_t>(written.find_first_not_of(xml_blanks)),
            span.begin + static_cast<std::uint32_t>(written.find_last_not_of(xml_blanks) + 1)};
  }

  std::vector<SourceTriple>& triples() { return blocks_.current().triples; }

  std::size_t add(const WrittenTerm& subject, const WrittenTerm& predicate, const WrittenTerm& object) {
    triples().push_back({{subject.term, predicate.term, object.term}, subject.span, predicate.span, object.span});
    return triples().size() - 1;
  }

  void damage(const WrittenTerm& node) {
    if (node.term) blocks_.current().damaged.push_back(node.term);
  }

  /// Returns a new blank node, whose description opens with `head`.
  WrittenTerm node_in_place(Span head) {
    landmarks_.heads.push_back(head);
    return {tags_.anonymous_node(), head};
  }

  void extend_object(std::size_t index, std::uint32_t end) {
    SourceTriple& triple = triples()[index];
    if (triple.implied()) triple.predicate_span.end = end;
    triple.object_span.end = end;
  }

  void start_root(const StartTag& tag, OpenElement& element) {
    const QualifiedName name = scopes_.element_name(tag.name);
    if (name.local != "RDF") {
      other_format_ = {.span = tag.name_span, .message = explain_other_root(tag.name, name.name_space)};
      has_foreign_root_ = !ends_like_rdf_namespace(name.name_space);
      return start_node(tag, element);
    }
    if (!tags_.require_declared(name, tag.name_span)) return;
    if (name.name_space != rdf::namespace_iri) {
      return tags_.report(tag.name_span,
                          "The namespace of " + shown(tag.name) + " must be " + std::string(rdf::namespace_iri));
    }
    element.content = Content::descriptions;
    element.commented.reset();
    blocks_.end_block(tag.span.end);
  }

  /// Returns false, with a problem, if the open property cannot have a node as its value.
  bool takes_node(const StartTag& tag) {
    OpenElement& parent = open_.back();
    const bool has_text = parent.content == Content::value && (parent.datatype.term || !is_blank_text(characters_));
    if (parent.content != Content::nothing && !has_text) return true;
    tags_.report(tag.name_span,
                 has_text ? "A literal cannot hold an element; write &lt; for '<', or add rdf:parseType=\"Literal\""
                          : "The property has a value already; repeat the property for each value, or add "
                            "rdf:parseType=\"Collection\" for a list");
    parent.content = Content::skipped;
    return false;
  }

  void start_node(const StartTag& tag, OpenElement& element) {
    const RdfTag read = tags_.read(tag, RdfTag::Role::node);
    const Content place = open_.empty() ? Content::descriptions : open_.back().content;
    if (!read.name.term) {
      if (place == Content::value) open_.back().content = Content::skipped;
      return;
    }
    element.content = Content::properties;
    element.subject = read.id != nullptr ? tags_.identified_node(*read.id) : tags_.referenced_node(read);
    const bool is_anonymous = !element.subject.term;
    if (is_anonymous) element.subject = node_in_place({tag.span.begin, tag.name_span.end});
    if (place == Content::value || place == Content::members) {
      OpenElement& parent = open_.back();
      const std::size_t link = place == Content::members ? add_member(parent, element.subject)
                                                         : set_value(parent, open_.end()[-2], element.subject);
      if (is_anonymous) element.described = link;
    }
    if (read.rdf_name != "Description")
      add(element.subject, {rdf::type, {tag.span.begin, tag.span.begin + 1}}, read.name);
    for (const RdfTag::Property& property : read.properties) add(element.subject, property.predicate, property.object);
  }

  /// Adds the triple of a property of `node`, and returns its index.
  std::size_t set_value(OpenElement& property, const OpenElement& node, const WrittenTerm& value) {
    property.content = Content::nothing;
    return property.triple = add(node.subject, property.predicate, value);
  }

  /// A collection is complete after each member: it starts as rdf:nil, and a new cell takes the place of that.
  std::size_t add_member(OpenElement& collection, const WrittenTerm& member) {
    const bool is_first = collection.last_rest == collection.triple;
    const WrittenTerm cell{tags_.anonymous_node(), is_first ? triples()[collection.triple].object_span : member.span};
    triples()[collection.last_rest].object = cell.term;
    const std::size_t first = add(cell, {rdf::first, member.span}, member);
    collection.last_rest = add(cell, {rdf::rest, member.span}, {rdf::nil, member.span});
    return first;
  }

  void start_property(const StartTag& tag, OpenElement& element) {
    OpenElement& node = open_.back();
    RdfTag read = tags_.read(tag, RdfTag::Role::property);
    if (!read.name.term) return;
    element.predicate = std::move(read.name);
    if (read.rdf_name == "li") element.predicate.term = tags_.rdf_term('_' + std::to_string(++node.items));
    if (read.id != nullptr) element.statement = tags_.identified_node(*read.id);
    element.reifier = tags_.reifier(read);
    if (read.parse_type != nullptr) return start_parse_type(*read.parse_type, element);
    WrittenTerm value = tags_.referenced_node(read);
    if (!value.term && !read.properties.empty()) {
      value = node_in_place(read.properties.front().predicate.span);
      element.described = triples().size();
    }
    if (value.term) {
      set_value(element, node, value);
      for (const RdfTag::Property& property : read.properties) add(value, property.predicate, property.object);
      return;
    }
    if (read.datatype != nullptr) element.datatype = tags_.iri_in(*read.datatype);
    element.content = Content::value;
    characters_.clear();
  }

  void start_parse_type(const Attribute& parse_type, OpenElement& element) {
    if (parse_type.value == "Resource") {
      element.subject = node_in_place(parse_type.span);
      element.described = set_value(element, open_.back(), element.subject);
      element.content = Content::properties;
    } else if (parse_type.value == "Collection") {
      landmarks_.heads.push_back(parse_type.span);
      element.described = element.last_rest = set_value(element, open_.back(), {rdf::nil, parse_type.span});
      element.content = Content::members;
    } else if (parse_type.value != "Triple") {
      element.content = Content::literal;
    } else if (open_triple_terms_ == rdf::limits::nesting) {
      tags_.report(parse_type.span,
                   "Triple terms are nested more deeply than the limit of " + std::to_string(rdf::limits::nesting));
    } else if (scopes_.has_version()) {
      // Without a version, RDF 1.2 has the element ignored.
      ++open_triple_terms_;
      element.triple = triples().size();
      element.content = Content::triple;
    }
  }

  void start_markup(const StartTag& tag, OpenElement& element) {
    tags_.require_declared(scopes_.element_name(tag.name), tag.name_span);
    for (const Attribute& attribute : tag.attributes) {
      if (!prefix_declared_by(attribute.name))
        tags_.require_declared(scopes_.attribute_name(attribute.name), attribute.name_span);
    }
    literal_.start(tag, scopes_);
    element.content = Content::markup;
  }

  void end_literal(OpenElement& element, Span end_tag) {
    WrittenTerm value{.span = content_span(element, end_tag)};
    if (element.content == Content::literal) {
      value.term = rdf::Term::literal(literal_.take(), tags_.rdf_term("XMLLiteral"));
    } else if (element.datatype.term) {
      value.term = rdf::Term::literal(characters_, element.datatype.term);
      landmarks_.datatypes.emplace_back(value.span.begin, element.datatype.span);
    } else {
      value.term = tags_.plain_literal(characters_);
    }
    set_value(element, open_.back(), value);
  }

  void end_triple_term(OpenElement& element, Span end_tag) {
    --open_triple_terms_;
    const std::size_t count = triples().size() - element.triple;
    const rdf::Term term = count == 1 ? rdf::Term::triple_term(triples().back()) : rdf::Term();
    triples().resize(element.triple);
    if (term) {
      set_value(element, open_.back(), {term, content_span(element, end_tag)});
      return;
    }
    if (blocks_.current().problems.empty())
      tags_.report(element.predicate.span, "A triple term needs exactly one triple, found " + std::to_string(count));
    element.content = Content::skipped;
  }

  void reify(const OpenElement& element) {
    if (element.content == Content::skipped) {
      damage(element.statement);
      return damage(element.reifier);
    }
    const rdf::Triple stated = triples()[element.triple];
    if (const WrittenTerm& reifier = element.reifier; reifier.term)
      add(reifier, {rdf::reifies, reifier.span}, {rdf::Term::triple_term(stated), reifier.span});
    if (!element.statement.term) return;
    const Span span = element.statement.span;
    const auto describe = [&](std::string_view property, const rdf::Term& value) {
      add(element.statement, {tags_.rdf_term(property), span}, {value, span});
    };
    describe("type", tags_.rdf_term("Statement"));
    describe("subject", stated.subject);
    describe("predicate", stated.predicate);
    describe("object", stated.object);
  }

  const Text& text_;
  XmlScopes scopes_;
  BlockBuilder blocks_;
  TagReader tags_;
  Landmarks landmarks_;
  std::vector<OpenElement> open_;
  std::string characters_;  ///< of the innermost property
  XmlLiteral literal_;
  std::size_t open_triple_terms_ = 0;
  bool follows_comment_ = false;
  bool has_foreign_root_ = false;
  /// What to say in place of all problems if the text turns out to have nothing of RDF in it.
  std::optional<Problem> other_format_;
};

}  // namespace

ParsedRdfXml parse_rdfxml(const Text& text, const ParseOptions& options) {
  if (text.view().size() > limits::document_bytes) return refused_whole(text, size_problem(), false);
  if (std::optional<Problem> other = explain_other_start(text.view()))
    return refused_whole(text, std::move(*other), true);
  return RdfXmlParser(text, options).parse();
}

}  // namespace shacld::syntax::rdfxml
