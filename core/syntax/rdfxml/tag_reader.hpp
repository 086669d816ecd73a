#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "core/support/digest_index.hpp"
#include "core/syntax/document.hpp"
#include "core/syntax/rdfxml/block_builder.hpp"

namespace shacld::syntax::rdfxml {

/// A term and where it is written. The term is null if there is none.
struct WrittenTerm {
  rdf::Term term;
  Span span;
};

/// What the name and the attributes of a start tag mean in RDF/XML.
struct RdfTag {
  enum class Role : std::uint8_t { node, property };

  WrittenTerm name;           ///< null if the element cannot have this name
  std::string_view rdf_name;  ///< the local name, if the element is in the namespace of RDF

  // The attributes that belong to the syntax, such as rdf:about.
  const Attribute* id = nullptr;
  const Attribute* about = nullptr;
  const Attribute* node_id = nullptr;
  const Attribute* resource = nullptr;
  const Attribute* datatype = nullptr;
  const Attribute* parse_type = nullptr;
  const Attribute* annotation = nullptr;
  const Attribute* annotation_node_id = nullptr;

  /// Each other attribute stands for a triple.
  struct Property {
    WrittenTerm predicate;
    WrittenTerm object;
  };
  std::vector<Property> properties;
};

/// Makes terms from the names and attributes of tags, and reports those that RDF/XML forbids to the current block.
class TagReader {
 public:
  TagReader(const ParseOptions& options, const XmlScopes& scopes, BlockBuilder& blocks);

  /// `scopes` must have entered the tag. An attribute that does not fit the role or the others is left out.
  RdfTag read(const StartTag& tag, RdfTag::Role role);
  /// Marks as damaged the nodes that are named in a tag which gives no triples because of a problem.
  void damage_nodes_in(const StartTag& tag);
  /// Returns false, with a problem, if the name's prefix is not declared.
  bool require_declared(const QualifiedName& name, Span span);

  /// Returns the node that the tag names with rdf:about, rdf:resource or rdf:nodeID, or a null term.
  WrittenTerm referenced_node(const RdfTag& tag);
  /// Returns the node that the tag names with rdf:annotation or rdf:annotationNodeID, or a null term.
  WrittenTerm reifier(const RdfTag& tag);
  /// Returns the IRI that an rdf:ID makes. Call it once for each, as a repeated one is a problem.
  WrittenTerm identified_node(const Attribute& id);
  WrittenTerm iri_in(const Attribute& attribute);
  rdf::Term rdf_term(std::string_view local_name);
  /// Returns a string in the language and the direction that are in force.
  [[nodiscard]] rdf::Term plain_literal(std::string_view text) const;
  rdf::Term anonymous_node() { return blank_nodes_.anonymous(); }

  void report(Span span, std::string message);
  /// Returns whether any tag so far had a name of RDF, which tells RDF/XML with mistakes from other XML.
  [[nodiscard]] bool has_seen_rdf() const { return has_seen_rdf_; }

 private:
  void read_name(const StartTag& tag, RdfTag::Role role, RdfTag& read);
  void read_attribute(const Attribute& attribute, RdfTag& read);
  void drop_misplaced_attributes(RdfTag::Role role, RdfTag& read);
  void require_xml_name(const Attribute& attribute);
  WrittenTerm labelled_node(const Attribute& label);
  rdf::Term iri_of(const QualifiedName& name);
  rdf::Term iri(std::string_view reference);

  const XmlScopes& scopes_;
  BlockBuilder& blocks_;
  BlankNodeMaker blank_nodes_;
  /// Each IRI is made once, and has the same number in both.
  DigestIndex iri_numbers_;
  std::vector<rdf::Term> iris_;
  std::unordered_set<rdf::Term> ids_;
  std::string buffer_;
  bool has_seen_rdf_ = false;
};

}  // namespace shacld::syntax::rdfxml
