#include "core/shacl/reading/graph_classifier.hpp"

#include <algorithm>
#include <unordered_set>

#include "core/rdf/vocabulary.hpp"

namespace shacld::shacl {
namespace {

constexpr auto key_names = std::to_array<std::pair<std::string_view, Key>>({
    {"flags", Key::flags},
    {"ignoredProperties", Key::ignored_properties},
    {"qualifiedValueShape", Key::qualified_value_shape},
    {"qualifiedValueShapesDisjoint", Key::qualified_disjoint},
    {"path", Key::path},
    {"deactivated", Key::deactivated},
    {"severity", Key::severity},
    {"message", Key::message},
    {"targetNode", Key::target_node},
    {"targetClass", Key::target_class},
    {"targetSubjectsOf", Key::target_subjects_of},
    {"targetObjectsOf", Key::target_objects_of},
    {"targetWhere", Key::target_where},
    {"values", Key::values},
    {"defaultValue", Key::default_value},
    {"sparql", Key::sparql},
});

constexpr std::string_view dash_namespace = "http://datashapes.org/dash#";
/// The parameters of DASH's components, each with whether it is known to test each value by itself.
constexpr auto dash_parameters = std::to_array<std::pair<std::string_view, bool>>({
    {"closedByTypes", false},
    {"coExistsWith", false},
    {"hasValueIn", false},
    {"hasValueWithClass", false},
    {"nonRecursive", true},
    {"reifiableBy", true},
    {"rootClass", true},
    {"singleLine", true},
    {"stem", true},
    {"subSetOf", true},
    {"symmetric", true},
    {"uniqueValueForClass", true},
    {"uriStart", false},
});

Key key_of_term(const VocabularyTerm& term) {
  for (std::size_t i = 0; i < component_count; ++i) {
    if (term.name == traits_by_component[i].parameter) return key_of(static_cast<Component>(i));
  }
  for (const auto& [name, key] : key_names) {
    if (term.name == name) return key;
  }
  if (term.role == VocabularyTerm::Role::target) return Key::custom_target;
  return term.is_parameter() ? Key::other_parameter : Key::other;
}

Traits::Takes object_of(Key key) {
  if (const auto component = component_with(key)) return traits_of(*component).takes;
  return key == Key::qualified_value_shape || key == Key::target_where ? Traits::Takes::shape : Traits::Takes::other;
}

}  // namespace

bool is_true_literal(const rdf::Term& term) { return term.text() == "true" && term.datatype() == xsd::boolean; }

bool CustomComponent::is_dash_single_line() const {
  return !declaration && name.text() == std::string(dash_namespace) + "singleLine";
}

GraphClassifier::GraphClassifier(const SourceGraph& graph)
    : graph_(graph), keys_(graph.node_count(), Key::other), roles_(graph.node_count()), shape_ids_(graph.node_count()) {
  for (std::size_t i = 0; i < graph.node_count(); ++i) {
    const auto node = static_cast<NodeId>(i);
    if (graph.with_predicate(node).empty()) continue;
    if (const auto name = sh::local_name(graph[node]); !name.empty()) classify_predicate(node, find_term(name));
  }
  classify_types();
  classify_components();
  for (std::size_t i = 0; i < graph.node_count(); ++i) {
    const auto node = static_cast<NodeId>(i);
    if (is(node, NodeRole::shape) && is_annotation(node)) unmark(node, NodeRole::shape);
    if (!is(node, NodeRole::shape)) continue;
    shape_ids_[i] = static_cast<ShapeId>(shapes_.size());
    shapes_.push_back(node);
  }
}

/// An annotation is a blank node that borrows SHACL's words, as in `ex:planned [ sh:maxCount 1 ]`. No validator runs
/// it, and no verdict depends on it: it has no target, nothing uses it as a shape, and it refers to no shape itself.
bool GraphClassifier::is_annotation(NodeId node) const {
  constexpr std::array shape_roles{
      NodeRole::used_as_property, NodeRole::used_otherwise,       NodeRole::targeted,
      NodeRole::typed_node_shape, NodeRole::typed_property_shape, NodeRole::custom_parameters};
  if (!graph_[node].is_blank() || std::ranges::any_of(shape_roles, [&](NodeRole role) { return is(node, role); }))
    return false;
  // A list, a custom component, or a term of SHACL or DASH may take a shape in a way that shacld does not know.
  const auto annotates = [&](TripleId use) {
    const rdf::Term& predicate = graph_.predicate(use);
    return predicate != rdf::first && sh::local_name(predicate).empty() &&
           !predicate.text().starts_with(dash_namespace) && !components_.contains(graph_[use].predicate);
  };
  const auto leads_on = [&](TripleId part) {
    const Traits::Takes takes = object_of(key(part));
    return takes == Traits::Takes::shape || takes == Traits::Takes::shape_list || key(part) == Key::sparql;
  };
  const std::span<const TripleId> uses = graph_.with_object(node);
  return !uses.empty() && std::ranges::all_of(uses, annotates) &&
         std::ranges::none_of(graph_.with_subject(node), leads_on);
}

void GraphClassifier::mark_use(NodeId node, NodeRole use) {
  if (!graph_[node].can_be_subject()) return;
  mark(node, NodeRole::shape);
  mark(node, use);
}

void GraphClassifier::classify_predicate(NodeId predicate, const VocabularyTerm* term) {
  const Key key = term == nullptr ? Key::other : key_of_term(*term);
  const bool target = term != nullptr && term->role == VocabularyTerm::Role::target;
  const bool parameter = term != nullptr && term->is_parameter();
  const Traits::Takes takes = object_of(key);
  keys_[index_of(predicate)] = key;
  std::unordered_set<NodeId> lists;
  for (const TripleId id : graph_.with_predicate(predicate)) {
    const SourceTriple& triple = graph_[id];
    mark(triple.subject, NodeRole::described);
    if (target || parameter) mark(triple.subject, NodeRole::shape);
    if (target) mark(triple.subject, NodeRole::targeted);
    if (key == Key::path) mark(triple.subject, NodeRole::has_path);
    if (takes == Traits::Takes::shape)
      mark_use(triple.object, key == key_for<sh::Property> ? NodeRole::used_as_property : NodeRole::used_otherwise);
    if (takes != Traits::Takes::shape_list || !lists.insert(triple.object).second) continue;
    for (const TripleId member : graph_.list(triple.object).members)
      mark_use(graph_[member].object, NodeRole::used_otherwise);
  }
}

std::vector<TripleId> GraphClassifier::typings(const rdf::Term& type) const {
  std::vector<TripleId> found;
  const auto root = graph_.find(type);
  if (!root) return found;
  const auto instance_of = graph_.find(rdf::type);
  const auto subclass_of = graph_.find(rdfs::sub_class_of);
  std::unordered_set<NodeId> seen{*root};
  for (std::vector<NodeId> todo{*root}; !todo.empty();) {
    const NodeId super = todo.back();
    todo.pop_back();
    for (const TripleId id : graph_.with_object(super)) {
      const SourceTriple& triple = graph_[id];
      if (triple.predicate == instance_of) found.push_back(id);
      if (triple.predicate == subclass_of && seen.insert(triple.subject).second) todo.push_back(triple.subject);
    }
  }
  return found;
}

void GraphClassifier::classify_types() {
  const rdf::Term shape_class = sh::term("ShapeClass");
  for (const auto& [type, role] : {std::pair(sh::term("NodeShape"), NodeRole::typed_node_shape),
                                   std::pair(shape_class, NodeRole::typed_node_shape),
                                   std::pair(sh::term("PropertyShape"), NodeRole::typed_property_shape)}) {
    for (const TripleId triple : typings(type)) {
      mark_use(graph_[triple].subject, role);
      mark(graph_[triple].subject, NodeRole::described);
    }
  }
  for (const TripleId triple : typings(sh::term("Shape"))) mark(graph_[triple].subject, NodeRole::described);
  for (const rdf::Term& type : {rdfs::class_type, owl::class_type, shape_class}) {
    for (const TripleId triple : typings(type)) {
      const NodeId node = graph_[triple].subject;
      if (is(node, NodeRole::typed_class)) continue;
      mark(node, NodeRole::typed_class);
      if (is(node, NodeRole::typed_node_shape) || is(node, NodeRole::typed_property_shape))
        class_typings_.push_back(triple);
    }
  }
}

void GraphClassifier::classify_components() {
  const auto parameter = graph_.find(sh::term("parameter"));
  const rdf::Term path = sh::term("path");
  const rdf::Term optional = sh::term("optional");
  for (const TripleId typing : typings(sh::term("ConstraintComponent"))) {
    if (!sh::local_name(graph_.subject(typing)).empty()) continue;
    CustomComponent component{.name = graph_.subject(typing), .declaration = graph_[typing].subject};
    for (const TripleId id : graph_.with_subject(graph_[typing].subject)) {
      const auto named = graph_[id].predicate == parameter ? graph_.first(graph_[id].object, path) : std::nullopt;
      if (!named) continue;
      const auto flag = graph_.first(graph_[id].object, optional);
      (flag && is_true_literal(graph_.object(*flag)) ? component.optional : component.mandatory)
          .push_back(graph_[*named].object);
    }
    component.holds_without_values = asks_each_value(graph_[typing].subject);
    add_component(std::move(component));
  }
  for (const auto& [name, each_value] : dash_parameters) {
    const auto node = graph_.find(rdf::Term::iri(std::string(dash_namespace).append(name)));
    if (node && !components_.contains(*node))
      add_component({.name = graph_[*node], .mandatory = {*node}, .holds_without_values = each_value});
  }
}

/// A property shape runs the sh:propertyValidator if there is one. Otherwise it runs an ASK query once for each value.
bool GraphClassifier::asks_each_value(NodeId component) const {
  bool asks = false;
  for (const TripleId triple : graph_.with_subject(component)) {
    const std::string_view name = sh::local_name(graph_.predicate(triple));
    if (name == "propertyValidator") return false;
    if (name != "validator") continue;
    if (!graph_.first(graph_[triple].object, sh::term("ask"))) return false;
    asks = true;
  }
  return asks && !graph_.is_damaged(component);
}

void GraphClassifier::add_component(CustomComponent component) {
  if (component.mandatory.empty()) return;
  const NodeId lead = component.mandatory.front();
  components_.emplace(lead, std::move(component));
  for (const TripleId triple : graph_.with_predicate(lead)) {
    const NodeId node = graph_[triple].subject;
    if (is(node, NodeRole::custom_parameters) || components_of(node).empty()) continue;
    mark_use(node, NodeRole::custom_parameters);
    mark(node, NodeRole::described);
  }
}

std::vector<const CustomComponent*> GraphClassifier::components_of(NodeId node) const {
  std::vector<NodeId> predicates;
  for (const TripleId triple : graph_.with_subject(node)) predicates.push_back(graph_[triple].predicate);
  std::ranges::sort(predicates);
  predicates.erase(std::unique(predicates.begin(), predicates.end()), predicates.end());
  const auto present = [&](NodeId predicate) { return std::ranges::binary_search(predicates, predicate); };
  std::vector<const CustomComponent*> found;
  for (const NodeId predicate : predicates) {
    for (auto [entry, end] = components_.equal_range(predicate); entry != end; ++entry) {
      if (std::ranges::all_of(entry->second.mandatory, present)) found.push_back(&entry->second);
    }
  }
  return found;
}

bool GraphClassifier::is_undefined(NodeId node) const {
  return !is(node, NodeRole::described) && graph_[node].is_iri() && !graph_.is_damaged(node);
}

bool GraphClassifier::lacks_path(NodeId node) const {
  if (is(node, NodeRole::has_path) || is(node, NodeRole::typed_node_shape) || is_undefined(node)) return false;
  return is(node, NodeRole::typed_property_shape) ||
         (is(node, NodeRole::used_as_property) && !is(node, NodeRole::used_otherwise) && !is(node, NodeRole::targeted));
}

Description::Description(const SourceGraph& graph, const GraphClassifier& classifier, NodeId node)
    : classifier_(classifier), node_(node), triples_(graph.with_subject(node)) {
  for (const TripleId triple : triples_) {
    const std::size_t key = index_of(classifier.key(triple));
    if (counts_[key]++ == 0) firsts_[key] = triple;
  }
}

std::vector<TripleId> Description::all(Key key) const {
  if (!has(key)) return {};
  if (count(key) == 1) return {first(key)};
  std::vector<TripleId> found;
  for (const TripleId triple : triples_) {
    if (classifier_.key(triple) == key) found.push_back(triple);
  }
  return found;
}

}  // namespace shacld::shacl
