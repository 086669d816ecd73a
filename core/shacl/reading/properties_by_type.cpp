// Works out which properties `sh:closed sh:ByTypes` allows for each type. They are those of the type's own property
// shapes. If the shapes graph declares the type a class, those of its superclasses and of the shapes that target it
// count too, and for a node shape those of its sh:node values, each by the same rule.

#include <algorithm>
#include <map>
#include <set>
#include <unordered_set>

#include "core/rdf/vocabulary.hpp"
#include "core/shacl/limits.hpp"
#include "core/shacl/reading/reader_state.hpp"

namespace shacld::shacl {
namespace {

class TypeTableBuilder {
 public:
  TypeTableBuilder(const SourceGraph& graph, const GraphClassifier& classifier)
      : graph_(graph), classifier_(classifier) {}

  ReadPropertiesByType build() {
    for (std::size_t i = 0; i < graph_.node_count() && cause_.empty(); ++i) {
      const auto node = static_cast<NodeId>(i);
      if (graph_.is_damaged(node)) cause_ = "sh:ByTypes in shapes with a syntax error";
      const bool may_allow = classifier_.is(node, NodeRole::shape) || classifier_.is(node, NodeRole::typed_class);
      if (may_allow && graph_[node].is_iri()) collect(node);
    }
    if (!cause_.empty()) return {nullptr, std::move(cause_)};
    return {std::make_shared<const sh::PropertiesByType>(grouped()), {}};
  }

 private:
  void collect(NodeId type) {
    std::unordered_set<NodeId> seen{type};
    std::vector<NodeId> pending{type};
    const auto visit = [&](NodeId next) {
      if (seen.insert(next).second) pending.push_back(next);
    };
    while (!pending.empty() && cause_.empty()) {
      const NodeId node = pending.back();
      pending.pop_back();
      const bool is_class = classifier_.is(node, NodeRole::typed_class);
      for (const TripleId triple : graph_.with_subject(node)) {
        const Key key = classifier_.key(triple);
        if (key == key_for<sh::Property>) allow(type, graph_[triple].object);
        if ((is_class && graph_.predicate(triple) == rdfs::sub_class_of) ||
            (key == key_for<sh::Node> && classifier_.is(node, NodeRole::typed_node_shape)))
          visit(graph_[triple].object);
      }
      for (const TripleId use : is_class ? graph_.with_object(node) : std::span<const TripleId>()) {
        if (classifier_.key(use) == Key::target_class) visit(graph_[use].subject);
      }
      steps_ += 1 + graph_.with_subject(node).size() + (is_class ? graph_.with_object(node).size() / 8 : 0);
      if (steps_ > limits::by_types_steps) cause_ = "sh:ByTypes past the limit on types and properties";
    }
  }

  void allow(NodeId type, NodeId property) {
    if (classifier_.is_undefined(property)) cause_ = "a closed shape whose properties are not all defined";
    for (const TripleId triple : graph_.with_subject(property)) {
      if (classifier_.key(triple) == Key::path && graph_.object(triple).is_iri())
        types_[graph_.object(triple)].insert(graph_[type]);
    }
  }

  /// The order of the groups follows that of the terms, so that the layout of the text changes no digest.
  [[nodiscard]] sh::PropertiesByType grouped() const {
    sh::PropertiesByType table;
    std::unordered_map<Digest, std::size_t> by_types;
    std::set<rdf::Term> all_types;
    std::size_t size = 0;
    for (const auto& [predicate, types] : types_) {
      Digest key;
      for (const rdf::Term& type : types) key = key.then(type.digest());
      const auto [group, fresh] = by_types.try_emplace(key, table.groups.size());
      if (fresh) {
        table.groups.push_back({{}, {types.begin(), types.end()}});
        all_types.insert(types.begin(), types.end());
      }
      table.groups[group->second].predicates.push_back(predicate);
      table.group_of.emplace(predicate, group->second);
      table.digest = table.digest.then(predicate.digest()).then(key);
      size += 1 + (fresh ? types.size() : 0);
    }
    table.types.assign(all_types.begin(), all_types.end());
    table.is_too_large_for_logic = size * graph_.with_object(sh::term("ByTypes")).size() > limits::by_types_terms;
    return table;
  }

  const SourceGraph& graph_;
  const GraphClassifier& classifier_;
  std::map<rdf::Term, std::set<rdf::Term>> types_;  ///< by the predicate that they allow
  std::size_t steps_ = 0;
  std::string cause_;
};

}  // namespace

const ReadPropertiesByType& properties_by_type(ReaderState& state) {
  if (!state.by_type) state.by_type = TypeTableBuilder(state.graph, state.classifier).build();
  return *state.by_type;
}

}  // namespace shacld::shacl
