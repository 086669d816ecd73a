// Constraints pass down rdfs:subClassOf only because a class target selects the instances of subclasses. So a shape
// that is not a class hands nothing down.

#include <algorithm>

#include "core/analysis/fixes/edits.hpp"
#include "core/analysis/ontology/ontology.hpp"
#include "core/analysis/rules/syntactic/ineffective/kinds.hpp"
#include "core/analysis/wording/wording.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/shacl/vocabulary.hpp"

namespace shacld::analysis {
namespace {

/// Returns whether anything but rdfs:subClassOf suggests that the shape is a class.
bool may_be_class(const shacl::SourceGraph& graph, const shacl::Shapes& shapes, const shacl::Shape& shape) {
  const auto selects_instances = [&](shacl::TargetId id) { return shapes[id].argument == shape.node; };
  const auto has_other_type = [&](shacl::TripleId triple) {
    const std::string_view type = sh::local_name(graph.object(triple));
    return graph.predicate(triple) == rdf::type && (type.empty() || type == "ShapeClass");
  };
  const auto takes_class = [&](shacl::TripleId triple) {
    const std::string_view name = sh::local_name(graph.predicate(triple));
    return name == "class" || name == "targetClass" || graph.predicate(triple) == rdf::type;
  };
  // A node that is only given a constraint may be declared a class in a file that is not loaded.
  const bool is_plainly_shape = !shape.targets.empty() || graph.first(*graph.find(shape.node), rdf::type);
  return !is_plainly_shape || is_standard_term(shape.node) || std::ranges::any_of(shape.targets, selects_instances) ||
         std::ranges::any_of(graph.with_subject(shape.node), has_other_type) ||
         std::ranges::any_of(graph.with_object(shape.node), takes_class);
}

/// Returns whether the nodes of `sub` get the constraints of `super` in another way: by a link, or because each target
/// of `sub` is a class that `super` targets, or a direct subclass of one.
bool applies_anyway(const shacl::Shapes& shapes, Ontology& ontology, const shacl::Shape& sub, shacl::ShapeId super) {
  const auto includes_super = [&](const shacl::Constraint& constraint) {
    return is_link(constraint) && std::ranges::count(constraint.shapes(), super) != 0;
  };
  const auto is_targeted = [&](const rdf::Term& type) {
    return std::ranges::any_of(shapes[super].targets, [&](shacl::TargetId id) { return shapes[id].argument == type; });
  };
  const auto is_covered = [&](shacl::TargetId id) {
    return is_targeted(shapes[id].argument) ||
           std::ranges::any_of(ontology.ask(axioms::superclasses, shapes[id].argument), is_targeted, &Axiom::object);
  };
  return std::ranges::any_of(sub.constraints, includes_super) ||
         (!sub.targets.empty() && std::ranges::all_of(sub.targets, is_covered));
}

}  // namespace

void find_subclasses_of_shapes(const Snapshot& snapshot, Collector& collector) {
  const shacl::Shapes& shapes = snapshot.shapes();
  Ontology ontology(snapshot);
  for (const shacl::Subclass& link : shapes.hierarchy) {
    const auto super = shapes.find(link.super);
    if (!super || !shapes[*super].defined || shapes[*super].constraints.empty()) continue;
    const auto sub = shapes.find(link.sub);
    if (!sub || shapes[*sub].deactivated || may_be_class(snapshot.graph(), shapes, shapes[*super])) continue;
    if (!ontology.files_declaring(link.super).empty()) continue;
    const bool is_harmless = applies_anyway(shapes, ontology, shapes[*sub], *super);
    const rdf::Term remedy = sh::term(shapes[*super].path ? "property" : "node");
    std::string message = name_of(snapshot, link.sub) + " inherits nothing through rdfs:subClassOf, as " +
                          name_of(snapshot, link.super) + " is a shape and not a class";
    if (!is_harmless) message += "; to include its constraints, use " + name_of(snapshot, remedy);
    Diagnostic diagnostic = diagnose(Code::ineffective_constraint, snapshot.location(link.source), std::move(message));
    if (is_harmless) {
      diagnostic.severity = Severity::hint;
    } else {
      offer(diagnostic, {"Change to " + name_of(snapshot, remedy), change_predicate(snapshot, link.source, remedy)});
    }
    collector.add(std::move(diagnostic), is_harmless ? "a harmless subclass" : "a subclass");
  }
}

}  // namespace shacld::analysis
