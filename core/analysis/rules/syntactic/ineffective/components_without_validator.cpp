#include <algorithm>
#include <set>

#include "core/analysis/rules/syntactic/ineffective/kinds.hpp"
#include "core/analysis/wording/wording.hpp"
#include "core/rdf/iri.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/shacl/reading/graph_classifier.hpp"

namespace shacld::analysis {
namespace {

/// Validators implement the components of SHACL, DASH and TopBraid in their own code.
bool is_built_into_validators(const rdf::Term& term) {
  const std::string_view iri = term.text();
  return iri.starts_with(sh::namespace_iri) || iri.starts_with("http://datashapes.org/") ||
         iri.starts_with("http://topbraid.org/");
}

/// An extension may link its own kind of validator, or let a component inherit one.
bool may_have_validator(const shacl::SourceGraph& graph, shacl::NodeId component) {
  const auto gives_one = [&](shacl::TripleId triple) {
    const std::string_view name = rdf::local_name(graph.predicate(triple).text());
    return name == "validator" || name.ends_with("Validator") || graph.predicate(triple) == rdfs::sub_class_of;
  };
  return is_built_into_validators(graph[component]) || graph.is_damaged(component) ||
         std::ranges::any_of(graph.with_subject(component), gives_one);
}

void report_component_use(const Snapshot& snapshot, Collector& collector, const shacl::CustomComponent& component,
                          shacl::NodeId shape) {
  const shacl::SourceGraph& graph = snapshot.graph();
  const auto is_built_in = [&](shacl::NodeId parameter) { return is_built_into_validators(graph[parameter]); };
  const auto own = std::ranges::find_if_not(component.mandatory, is_built_in);
  if (own == component.mandatory.end()) return;
  Diagnostic diagnostic = diagnose(Code::ineffective_constraint, snapshot.location(*graph.first(shape, graph[*own])),
                                   name_of(snapshot, graph[*own]) + " checks nothing, since its component " +
                                       name_of(snapshot, component.name) + " has no validator");
  if (!snapshot.unresolved_imports().empty()) {
    diagnostic.severity = Severity::hint;
    diagnostic.message += "; an import that is not loaded may supply one";
  }
  diagnostic.related.push_back(
      {graph.locations(graph.with_subject(*component.declaration).front()).subject, "the component"});
  collector.add(std::move(diagnostic), std::string(component.name.text()));
}

}  // namespace

void find_components_without_validator(const Snapshot& snapshot, Collector& collector) {
  const shacl::SourceGraph& graph = snapshot.graph();
  std::set<shacl::NodeId> idle;
  for (const shacl::TripleId typing : graph.with_object(sh::term("ConstraintComponent"))) {
    if (graph.predicate(typing) == rdf::type && !may_have_validator(graph, graph[typing].subject))
      idle.insert(graph[typing].subject);
  }
  if (idle.empty()) return;
  const shacl::GraphClassifier classifier(graph);
  for (const shacl::NodeId shape : classifier.shapes()) {
    if (!classifier.is(shape, shacl::NodeRole::custom_parameters) ||
        snapshot.shapes()[classifier.shape_of(shape)].deactivated)
      continue;
    for (const shacl::CustomComponent* component : classifier.components_of(shape)) {
      if (component->declaration && idle.contains(*component->declaration))
        report_component_use(snapshot, collector, *component, shape);
    }
  }
}

}  // namespace shacld::analysis
