#include "core/shacl/reading/property_shapes.hpp"

#include <algorithm>
#include <unordered_set>

#include "core/shacl/limits.hpp"

namespace shacld::shacl {
namespace {

const Qualifiers& qualifiers_under(ReaderState& state, NodeId parent) {
  const auto [entry, fresh] = state.qualifiers.try_emplace(parent);
  Qualifiers& found = entry->second;
  if (!fresh) return found;
  found.complete = !state.graph.is_damaged(parent);
  std::unordered_set<NodeId> seen;
  for (const TripleId link : state.graph.with_subject(parent)) {
    if (state.classifier.key(link) != key_for<sh::Property>) continue;
    found.complete = found.complete && !is_unknown_shape(state, state.graph[link].object);
    for (const TripleId triple : state.graph.with_subject(state.graph[link].object)) {
      if (state.classifier.key(triple) != Key::qualified_value_shape || !state.graph.object(triple).can_be_subject())
        continue;
      if (seen.insert(state.graph[triple].object).second) found.nodes.push_back(state.graph[triple].object);
    }
  }
  return found;
}

}  // namespace

std::string gather_siblings(ReaderState& state, const Description& shape, std::vector<ShapeId>& found) {
  std::unordered_set<NodeId> seen;
  for (const TripleId own : shape.all(Key::qualified_value_shape)) seen.insert(state.graph[own].object);
  for (const TripleId use : state.graph.with_object(shape.node())) {
    if (state.classifier.key(use) != key_for<sh::Property>) continue;
    const Qualifiers& qualifiers = qualifiers_under(state, state.graph[use].subject);
    if (!qualifiers.complete) return "a qualified count whose siblings are not all defined";
    for (const NodeId node : qualifiers.nodes) {
      if (seen.insert(node).second) found.push_back(state.classifier.shape_of(node));
      if (found.size() > limits::disjoint_siblings || qualifiers.nodes.size() > limits::disjoint_siblings + 1)
        return "a qualified count with more than " + std::to_string(limits::disjoint_siblings) + " siblings";
    }
  }
  return {};
}

bool is_unknown_shape(const ReaderState& state, NodeId shape) {
  return state.classifier.is_undefined(shape) || state.graph.is_damaged(shape);
}

Missing gather_allowed(ReaderState& state, const Description& shape, std::vector<rdf::Term>& terms) {
  std::vector<TripleId> allowed;
  Missing missing = Missing::nothing;
  for (const TripleId link : shape.all(key_for<sh::Property>)) {
    const NodeId property = state.graph[link].object;
    if (!state.classifier.is(property, NodeRole::has_path) || state.graph.is_damaged(property))
      missing = std::max(missing,
                         state.classifier.is_undefined(property) ? Missing::undefined_shape : Missing::unreadable_part);
    for (const TripleId triple : state.graph.with_subject(property)) {
      if (state.classifier.key(triple) == Key::path && state.graph.object(triple).is_iri()) allowed.push_back(triple);
    }
  }
  for (const TripleId ignored : shape.all(Key::ignored_properties)) {
    const auto members = state.rules.iris_in(ignored);
    if (!members) missing = Missing::unreadable_part;
    if (members) allowed.insert(allowed.end(), members->begin(), members->end());
  }
  DigestIndex seen;
  for (const TripleId triple : allowed) {
    if (seen.insert(state.graph.object(triple).digest()).fresh) terms.push_back(state.graph.object(triple));
  }
  return missing;
}

Digest allowed_and_undefined(const ReaderState& state, const Description& shape, const sh::Closed& closed) {
  Digest digest;
  for (const rdf::Term& predicate : closed.allowed) digest += predicate.digest();
  for (const TripleId link : shape.all(key_for<sh::Property>)) {
    if (state.classifier.is_undefined(state.graph[link].object)) digest += state.graph.object(link).digest().then(0);
  }
  return digest;
}

}  // namespace shacld::shacl
