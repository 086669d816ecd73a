// The rules for names and attributes are those of RDF 1.1 XML Syntax, sections 5.1, 6.1.4 and 7.2, with the
// attributes that RDF 1.2 adds.

#include "core/syntax/rdfxml/tag_reader.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "core/rdf/datatype.hpp"
#include "core/rdf/iri.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/support/unicode.hpp"
#include "core/syntax/rdfxml/xml_messages.hpp"

namespace shacld::syntax::rdfxml {
namespace {

using SyntaxAttribute = const Attribute* RdfTag::*;

SyntaxAttribute syntax_attribute(std::string_view rdf_name) {
  if (rdf_name == "about") return &RdfTag::about;
  if (rdf_name == "resource") return &RdfTag::resource;
  if (rdf_name == "datatype") return &RdfTag::datatype;
  if (rdf_name == "nodeID") return &RdfTag::node_id;
  if (rdf_name == "parseType") return &RdfTag::parse_type;
  if (rdf_name == "annotation") return &RdfTag::annotation;
  if (rdf_name == "annotationNodeID") return &RdfTag::annotation_node_id;
  return rdf_name == "ID" ? &RdfTag::id : nullptr;
}

bool is_withdrawn(std::string_view rdf_name) {
  return rdf_name == "aboutEach" || rdf_name == "aboutEachPrefix" || rdf_name == "bagID";
}

/// The first version of RDF/XML allowed these attributes without a prefix, so they are still read as those of RDF.
bool may_lack_prefix(std::string_view attribute) {
  constexpr auto names = std::to_array<std::string_view>({"ID", "about", "resource", "parseType", "type"});
  return std::ranges::count(names, attribute) != 0;
}

bool is_reserved_for_xml(std::string_view attribute) { return ascii_lower(attribute.substr(0, 3)) == "xml"; }

}  // namespace

TagReader::TagReader(const ParseOptions& options, const XmlScopes& scopes, BlockBuilder& blocks)
    : scopes_(scopes), blocks_(blocks), blank_nodes_(options.base, options.scope) {}

void TagReader::report(Span span, std::string message) {
  blocks_.current().problems.push_back({.span = span, .message = std::move(message)});
}

bool TagReader::require_declared(const QualifiedName& name, Span span) {
  has_seen_rdf_ = has_seen_rdf_ || name.prefix == "rdf" || name.name_space == rdf::namespace_iri;
  if (!name.has_undeclared_prefix()) return true;
  const std::string prefix = shown(name.prefix);
  blocks_.current().problems.push_back(
      {.kind = Problem::Kind::undefined_prefix,
       .span = span,
       .message = "The prefix " + prefix + ": is not declared; add xmlns:" + prefix + " to the root element",
       .prefix = std::string(name.prefix)});
  return false;
}

RdfTag TagReader::read(const StartTag& tag, RdfTag::Role role) {
  RdfTag read;
  read_name(tag, role, read);
  if (!read.name.term) return read;
  for (const Attribute& attribute : tag.attributes) {
    if (!is_reserved_for_xml(attribute.name)) read_attribute(attribute, read);
  }
  drop_misplaced_attributes(role, read);
  return read;
}

void TagReader::read_name(const StartTag& tag, RdfTag::Role role, RdfTag& read) {
  const QualifiedName name = scopes_.element_name(tag.name);
  if (!require_declared(name, tag.name_span)) return;
  if (name.name_space.empty())
    return report(tag.name_span, "The element " + shown(tag.name) + " needs a prefix, or an xmlns for its namespace");
  if (name.name_space == rdf::namespace_iri) {
    read.rdf_name = name.local;
    const bool is_node = role == RdfTag::Role::node;
    if (name.local == (is_node ? "li" : "Description") || name.local == "RDF" || is_withdrawn(name.local) ||
        syntax_attribute(name.local) != nullptr) {
      return report(tag.name_span,
                    std::string(is_node ? "Expected a class or rdf:Description" : "Expected a property") + ", found " +
                        shown(tag.name));
    }
  }
  read.name = {iri_of(name), tag.name_span};
}

void TagReader::read_attribute(const Attribute& attribute, RdfTag& read) {
  QualifiedName name = scopes_.attribute_name(attribute.name);
  if (!require_declared(name, attribute.name_span)) return;
  const auto refuse = [&](std::string_view why) { report(attribute.name_span, shown(attribute.name).append(why)); };
  if (name.name_space.empty()) {
    if (!may_lack_prefix(name.local)) return refuse(" needs a prefix, as an attribute has no namespace without one");
    name.name_space = rdf::namespace_iri;
  }
  // XmlScopes has read these.
  if (name.name_space == its_namespace && (name.local == "dir" || name.local == "version")) return;
  if (name.name_space == rdf::namespace_iri) {
    if (name.local == "version") return;
    if (const SyntaxAttribute slot = syntax_attribute(name.local)) {
      if (std::exchange(read.*slot, &attribute) != nullptr) refuse(" is given twice");
      return;
    }
    if (is_withdrawn(name.local)) return refuse(" has been withdrawn from RDF/XML");
    if (name.local == "li" || name.local == "Description" || name.local == "RDF")
      return refuse(" cannot be an attribute");
  }
  WrittenTerm predicate{iri_of(name), attribute.name_span};
  WrittenTerm object = predicate.term == rdf::type ? iri_in(attribute)
                                                   : WrittenTerm{plain_literal(attribute.value), attribute.value_span};
  read.properties.push_back({std::move(predicate), std::move(object)});
}

void TagReader::drop_misplaced_attributes(RdfTag::Role role, RdfTag& read) {
  const auto drop = [&](const Attribute*& attribute, std::string_view why) {
    if (attribute == nullptr) return;
    report(attribute->name_span, shown(attribute->name).append(why));
    if (&attribute == &read.about || &attribute == &read.resource)
      blocks_.current().damaged.push_back(iri(attribute->value));
    attribute = nullptr;
  };
  const auto keep_first = [&](std::initializer_list<const Attribute**> alternatives) {
    const Attribute* kept = nullptr;
    for (const Attribute** attribute : alternatives) {
      if (kept == nullptr) {
        kept = *attribute;
      } else if (*attribute != nullptr) {
        drop(*attribute, " cannot be combined with " + shown(kept->name));
      }
    }
  };
  if (role == RdfTag::Role::node) {
    drop(read.resource, " belongs on a property, but this element stands for a node; name a node with rdf:about");
    for (const Attribute** attribute : {&read.datatype, &read.parse_type, &read.annotation, &read.annotation_node_id})
      drop(*attribute, " belongs on a property, but this element stands for a node");
    return keep_first({&read.about, &read.id, &read.node_id});
  }
  drop(read.about, " belongs on a node, but this element stands for a property; give its value with rdf:resource");
  keep_first({&read.annotation, &read.annotation_node_id});
  keep_first({&read.parse_type, &read.resource, &read.node_id, &read.datatype});
  const Attribute* other = read.parse_type != nullptr ? read.parse_type : read.datatype;
  if (other != nullptr && !read.properties.empty()) {
    report(read.properties.front().predicate.span, "This attribute cannot be combined with " + shown(other->name));
    read.properties.clear();
  }
}

void TagReader::damage_nodes_in(const StartTag& tag) {
  std::vector<rdf::Term>& damaged = blocks_.current().damaged;
  for (const Attribute& attribute : tag.attributes) {
    const QualifiedName name = scopes_.attribute_name(attribute.name);
    has_seen_rdf_ = has_seen_rdf_ || name.name_space == rdf::namespace_iri;
    if (name.local == "about" || name.local == "resource") damaged.push_back(iri(attribute.value));
    if (name.local == "ID") damaged.push_back(iri('#' + std::string(attribute.value)));
    if (name.local == "nodeID") damaged.push_back(blank_nodes_.labelled(attribute.value));
  }
}

void TagReader::require_xml_name(const Attribute& attribute) {
  if (rdf::is_in_lexical_space(attribute.value, {.notation = rdf::Notation::name_without_colon})) return;
  report(attribute.value_span, shown(attribute.name) + " takes a name that starts with a letter or '_' and has no " +
                                   "blank, ':' or '/', found '" + shown(attribute.value) + "'");
}

WrittenTerm TagReader::referenced_node(const RdfTag& tag) {
  if (tag.about != nullptr) return iri_in(*tag.about);
  if (tag.resource != nullptr) return iri_in(*tag.resource);
  return tag.node_id != nullptr ? labelled_node(*tag.node_id) : WrittenTerm{};
}

WrittenTerm TagReader::reifier(const RdfTag& tag) {
  if (tag.annotation != nullptr) return iri_in(*tag.annotation);
  return tag.annotation_node_id != nullptr ? labelled_node(*tag.annotation_node_id) : WrittenTerm{};
}

WrittenTerm TagReader::labelled_node(const Attribute& label) {
  require_xml_name(label);
  return {blank_nodes_.labelled(label.value), label.value_span};
}

WrittenTerm TagReader::identified_node(const Attribute& id) {
  require_xml_name(id);
  rdf::Term node = iri('#' + std::string(id.value));
  if (!ids_.insert(node).second) {
    report(id.value_span, "An earlier element has the rdf:ID " + shown(id.value) +
                              " too; to say more about it, write rdf:about=\"#" + shown(id.value) + '"');
  }
  return {std::move(node), id.value_span};
}

WrittenTerm TagReader::iri_in(const Attribute& attribute) { return {iri(attribute.value), attribute.value_span}; }

rdf::Term TagReader::rdf_term(std::string_view local_name) {
  return iri(buffer_.assign(rdf::namespace_iri).append(local_name));
}

rdf::Term TagReader::plain_literal(std::string_view text) const {
  return scopes_.language().empty() ? rdf::Term::string(text)
                                    : rdf::Term::tagged(text, scopes_.language(), scopes_.direction());
}

rdf::Term TagReader::iri_of(const QualifiedName& name) {
  blocks_.use(name);
  return iri(buffer_.assign(name.name_space).append(name.local));
}

rdf::Term TagReader::iri(std::string_view reference) {
  std::string resolved;
  if (!rdf::has_scheme(reference)) reference = resolved = rdf::resolve_iri(reference, scopes_.base());
  const DigestIndex::Entry entry = iri_numbers_.insert(Digest::of(reference));
  return entry.fresh ? iris_.emplace_back(rdf::Term::iri(reference)) : iris_[entry.number];
}

}  // namespace shacld::syntax::rdfxml
