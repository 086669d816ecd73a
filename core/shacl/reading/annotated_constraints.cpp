// Gives each constraint of a shape what its annotations say, and takes out those that no node needs to meet: the
// deactivated ones, and those of severity sh:Debug or sh:Trace.

#include <algorithm>

#include "core/shacl/reading/reader_state.hpp"

namespace shacld::shacl {
namespace {

/// Returns the keys of the further parameters of a constraint. An annotation may stand on any of them.
std::vector<Key> partners_of(Key key) {
  if (key == key_for<sh::Pattern>) return {Key::flags};
  if (key == key_for<sh::Closed>) return {Key::ignored_properties};
  if (key == key_for<sh::ReificationRequired>) return {key_for<sh::ReifierShape>};
  const bool is_qualified = key == key_for<sh::QualifiedMinCount> || key == key_for<sh::QualifiedMaxCount>;
  return is_qualified ? std::vector{Key::qualified_value_shape, Key::qualified_disjoint} : std::vector<Key>();
}

/// Returns false if an annotation deactivates the constraint.
bool annotate(ReaderState& state, const Description& shape, Constraint& constraint) {
  const SourceGraph& graph = state.graph;
  std::vector<TripleId> parameters{constraint.source};
  for (const Key partner : partners_of(state.classifier.key(constraint.source)))
    std::ranges::copy(shape.all(partner), std::back_inserter(parameters));
  bool is_active = true;
  bool is_readable = true;
  std::vector<TripleId> severities;
  for (const TripleId parameter : parameters) {
    is_readable = is_readable && !state.annotations.is_damaged(parameter);
    for (const TripleId triple : state.annotations.of(parameter)) {
      const Key key = state.classifier.key(triple);
      const rdf::Term& value = graph.object(triple);
      if (key == Key::message && state.rules.expect(triple, Expected::text)) constraint.messages.push_back(value);
      if (key == Key::severity && state.rules.expect(triple, Expected::iri) && value != constraint.severity) {
        severities.push_back(triple);
        if (!constraint.severity) constraint.severity = value;
      }
      if (key != Key::deactivated) continue;
      is_readable = state.rules.expect(triple, Expected::boolean) && is_readable;
      is_active = is_active && !is_true_literal(value);
    }
  }
  state.rules.at_most_one(severities);
  // Only the results of the property shape itself are reported, and they have its severity and its messages.
  if (state.classifier.key(constraint.source) == key_for<sh::Property>) {
    constraint.severity = {};
    constraint.messages.clear();
  }
  if (is_active && !is_readable) {
    const Digest meaning = state.definitions.in_whole_graph(shape.node()).then(index_of(constraint.source));
    constraint = opaque_constraint(graph, constraint.source, "a constraint whose annotation cannot be read", meaning);
  }
  return is_active;
}

bool is_trace(const ReaderState& state, const Shape& shape, const Constraint& constraint) {
  if (state.classifier.key(constraint.source) == key_for<sh::Property>) return false;
  const rdf::Term own = own_severity(state.graph, constraint);
  return is_tracing(own ? own : shape.severity);
}

}  // namespace

rdf::Term own_severity(const SourceGraph& graph, const Constraint& constraint) {
  if (constraint.severity) return constraint.severity;
  if (const auto* query = constraint.as<sh::Sparql>()) return query->severity;
  if (!constraint.is<sh::Opaque>()) return {};
  // A query or a script that cannot be run may have a severity of its own, as one that can be run may.
  const std::string_view parameter = sh::local_name(graph.predicate(constraint.source));
  if (parameter != "sparql" && parameter != "js") return {};
  const auto own = graph.first(graph[constraint.source].object, sh::term("severity"));
  return own ? graph.object(*own) : rdf::Term();
}

void apply_annotations(ReaderState& state, const Description& description, Shape& shape) {
  if (state.annotations.empty() && !state.has_tracing) return;
  for (Constraint& constraint : std::exchange(shape.constraints, {})) {
    if (!annotate(state, description, constraint)) continue;
    (is_trace(state, shape, constraint) ? shape.traces : shape.constraints).push_back(std::move(constraint));
  }
}

}  // namespace shacld::shacl
