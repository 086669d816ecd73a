#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/shacl/source_graph.hpp"
#include "core/shacl/vocabulary.hpp"

namespace shacld::shacl {

/// The predicates that the reader tells apart. The values after `other`, which must stay last, are the keys of the
/// components' main parameters; `key_for` gives them.
enum class Key : std::uint8_t {
  flags,
  ignored_properties,
  qualified_value_shape,
  qualified_disjoint,
  path,
  deactivated,
  severity,
  message,
  target_node,
  target_class,
  target_subjects_of,
  target_objects_of,
  target_where,
  values,
  default_value,
  sparql,
  custom_target,
  other_parameter,  ///< of SHACL-AF, of SHACL-JS or for a node expression
  other,
};

inline constexpr std::size_t first_component_key = index_of(Key::other) + 1;

constexpr Key key_of(Component component) { return static_cast<Key>(first_component_key + index_of(component)); }
template <class Parameters>
inline constexpr Key key_for = key_of(component_of<Parameters>);

/// Returns the component whose main parameter has this key, if it is one.
constexpr std::optional<Component> component_with(Key key) {
  if (index_of(key) < first_component_key) return std::nullopt;
  return static_cast<Component>(index_of(key) - first_component_key);
}

/// What the graph says about a node, or how it uses the node. A node can have several roles.
enum class NodeRole : std::uint8_t {
  shape,
  typed_node_shape,
  typed_property_shape,
  typed_class,
  described,  ///< something in the SHACL vocabulary is said about it
  targeted,
  has_path,
  used_as_property,
  used_otherwise,
  custom_parameters,
};

/// A constraint component that the shapes graph declares, or one of DASH, which validators have built in.
struct CustomComponent {
  rdf::Term name;
  std::optional<NodeId> declaration;
  std::vector<NodeId> mandatory;
  std::vector<NodeId> optional;
  bool holds_without_values = false;  ///< on a property shape, it is known to test each value by itself

  /// Whether it is DASH's own dash:singleLine, which means what sh:singleLine does.
  [[nodiscard]] bool is_dash_single_line() const;
  [[nodiscard]] bool takes(NodeId parameter) const {
    return std::ranges::count(mandatory, parameter) + std::ranges::count(optional, parameter) != 0;
  }
};

/// A first pass over a source graph: what its predicates mean, and which of its nodes are shapes.
class GraphClassifier {
 public:
  explicit GraphClassifier(const SourceGraph& graph);

  [[nodiscard]] Key key(TripleId triple) const { return keys_[index_of(graph_[triple].predicate)]; }
  [[nodiscard]] bool is(NodeId node, NodeRole role) const {
    return (roles_[index_of(node)] >> index_of(role) & 1U) != 0;
  }
  /// Returns the node of each shape, at the index of its ShapeId.
  [[nodiscard]] const std::vector<NodeId>& shapes() const { return shapes_; }
  [[nodiscard]] ShapeId shape_of(NodeId node) const {
    assert(is(node, NodeRole::shape) && "every node that is used as a shape was classified as one");
    return shape_ids_[index_of(node)];
  }
  /// Whether the node is an IRI about which nothing in the SHACL vocabulary is said. A file that is not loaded may
  /// define it.
  [[nodiscard]] bool is_undefined(NodeId node) const;
  /// Whether the node has no path, although it is typed as a property shape or is only used as one.
  [[nodiscard]] bool lacks_path(NodeId node) const;

  /// Returns the rdf:type triples that make their subject an instance of the class or of one of its stated subclasses.
  [[nodiscard]] std::vector<TripleId> typings(const rdf::Term& type) const;
  /// Returns the rdf:type triples that make a shape a class, and so give it an implicit target.
  [[nodiscard]] const std::vector<TripleId>& class_typings() const { return class_typings_; }
  /// Returns the custom components for which the node has every mandatory parameter.
  [[nodiscard]] std::vector<const CustomComponent*> components_of(NodeId node) const;

 private:
  void mark(NodeId node, NodeRole role) { roles_[index_of(node)] |= static_cast<std::uint16_t>(1U << index_of(role)); }
  void unmark(NodeId node, NodeRole role) {
    roles_[index_of(node)] &= static_cast<std::uint16_t>(~(1U << index_of(role)));
  }
  void mark_use(NodeId node, NodeRole use);
  void classify_predicate(NodeId predicate, const VocabularyTerm* term);
  void classify_types();
  void classify_components();
  [[nodiscard]] bool is_annotation(NodeId node) const;
  [[nodiscard]] bool asks_each_value(NodeId component) const;
  void add_component(CustomComponent component);

  const SourceGraph& graph_;
  std::vector<Key> keys_;
  std::vector<std::uint16_t> roles_;
  std::vector<NodeId> shapes_;
  std::vector<ShapeId> shape_ids_;
  std::vector<TripleId> class_typings_;
  std::unordered_multimap<NodeId, CustomComponent> components_;  ///< under their first mandatory parameter
};

/// The triples of one subject, counted and looked up by the Key of their predicate.
class Description {
 public:
  Description(const SourceGraph& graph, const GraphClassifier& classifier, NodeId node);

  [[nodiscard]] NodeId node() const { return node_; }
  [[nodiscard]] std::span<const TripleId> triples() const { return triples_; }
  [[nodiscard]] std::size_t count(Key key) const { return counts_[index_of(key)]; }
  [[nodiscard]] bool has(Key key) const { return count(key) != 0; }
  [[nodiscard]] TripleId first(Key key) const {
    assert(has(key) && "the subject has a triple with this key");
    return firsts_[index_of(key)];
  }
  [[nodiscard]] std::vector<TripleId> all(Key key) const;

 private:
  static constexpr std::size_t key_count = first_component_key + component_count;

  const GraphClassifier& classifier_;
  NodeId node_;
  std::span<const TripleId> triples_;
  std::array<std::uint32_t, key_count> counts_{};
  std::array<TripleId, key_count> firsts_{};
};

/// Only the literal `true` switches a parameter on; "1"^^xsd:boolean does not.
bool is_true_literal(const rdf::Term& term);

}  // namespace shacld::shacl
