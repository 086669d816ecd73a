#include "core/analysis/rules/reasoned/support/safe_removals.hpp"

#include <algorithm>

#include "core/shacl/vocabulary.hpp"
#include "core/syntax/blank_nodes.hpp"

namespace shacld::analysis {

SafeRemovals::SafeRemovals(const Snapshot& snapshot)
    : graph_(snapshot.graph()),
      shapes_(snapshot.shapes()),
      negated_(shapes_.shapes.size()),
      closed_(shapes_.shapes.size()) {
  mark_negated();
  for (const shacl::TripleId closed : graph_.with_predicate(sh::term("closed")))
    closed_by_others_ = closed_by_others_ || graph_.object(closed).is_iri();
  for (const std::string_view form : {"select", "ask"}) {
    for (const shacl::TripleId query : graph_.with_predicate(sh::term(form))) {
      if (graph_.object(query).text().find("shapesGraph") != std::string_view::npos) queries_read_shapes_ = true;
    }
  }
  for (std::size_t i = 0; i < shapes_.shapes.size(); ++i) {
    for (const shacl::Constraint& constraint : shapes_.shapes[i].constraints) {
      const auto* opaque = constraint.as<sh::Opaque>();
      const bool unreadable = opaque != nullptr && opaque->parameter && sh::local_name(opaque->parameter) == "closed";
      if (unreadable || constraint.is<sh::Closed, sh::ClosedByTypes>()) closed_[i] = true;
    }
    for (const shacl::Constraint& trace : shapes_.shapes[i].traces) closed_[i] = closed_[i] || trace.is<sh::Closed>();
  }
}

void SafeRemovals::mark_negated() {
  std::vector<shacl::ShapeId> pending;
  const auto mark_below = [&](const shacl::Shape& shape, bool negated) {
    for (const shacl::Constraint& constraint : shape.constraints) {
      const std::span<const shacl::ShapeId> below = constraint.shapes();
      for (std::size_t place = 0; place < below.size(); ++place) {
        const bool positive = place < constraint.operands().size() &&
                              polarity_of(constraint, place) == shacl::Polarity::positive && !negated;
        if (positive || negated_[index_of(below[place])]) continue;
        negated_[index_of(below[place])] = true;
        pending.push_back(below[place]);
      }
    }
  };
  for (const shacl::Shape& shape : shapes_.shapes) mark_below(shape, false);
  while (!pending.empty()) {
    const shacl::ShapeId shape = pending.back();
    pending.pop_back();
    mark_below(shapes_[shape], true);
  }
}

bool SafeRemovals::survives_recursion(CachedReasoner& reasoner, const shacl::Condition& question, shacl::ShapeId edited,
                                      std::span<const shacl::ShapeId> mentioned) const {
  const auto may_be_undefined = [&](shacl::ShapeId id) { return shapes_[id].reaches_recursion; };
  if (negated_[index_of(edited)] && std::ranges::any_of(mentioned, may_be_undefined)) return false;
  const auto leads_back = [&](shacl::ShapeId id) { return shapes_[id].stratum == shapes_[edited].stratum; };
  if (std::ranges::none_of(mentioned, leads_back)) return true;
  // The proof stands whatever the constraints outside its reason do, so it is enough that none inside leads back.
  const reason::Reason reason = reasoner.explain(question);
  return !reason.proof.one_spelling && std::ranges::none_of(reason.constraints, [&](shacl::ConstraintId id) {
    return std::ranges::count(shapes_[id].shapes(), edited) > 0;
  });
}

/// A query of the same shape sees the constraint if it reads the shapes graph, or if it belongs to a custom component
/// that has the same parameter.
bool SafeRemovals::may_be_read_by_query(shacl::ConstraintId constraint) const {
  const auto declares_parameter = [&](shacl::TripleId path) {
    return sh::local_name(graph_.predicate(path)) == "path" &&
           std::ranges::any_of(graph_.with_object(graph_[path].subject), [&](shacl::TripleId use) {
             return sh::local_name(graph_.predicate(use)) == "parameter";
           });
  };
  const shacl::NodeId parameter = graph_[shapes_[constraint].source].predicate;
  return (queries_read_shapes_ || std::ranges::any_of(graph_.with_object(parameter), declares_parameter)) &&
         std::ranges::any_of(shapes_[constraint.shape].constraints,
                             [](const shacl::Constraint& c) { return c.is<sh::Sparql, sh::Opaque>(); });
}

/// The property shapes of one parent are siblings to sh:qualifiedValueShapesDisjoint, with or without a count.
bool SafeRemovals::may_be_sibling(shacl::NodeId property) const {
  const std::optional<shacl::ShapeId> shape = shapes_.find(graph_[property]);
  return !shape || !shapes_[*shape].defined || graph_.is_damaged(property) ||
         graph_.first(property, sh::term("qualifiedValueShape"));
}

/// Looks at all that is written inside the brackets of a node, which goes with them.
bool SafeRemovals::nests_other_effects(shacl::NodeId node) const {
  for (std::vector<shacl::NodeId> pending{node}; !pending.empty();) {
    const shacl::NodeId next = pending.back();
    pending.pop_back();
    if (!syntax::is_anonymous(graph_[next])) continue;
    if (const auto shape = shapes_.find(graph_[next]);
        shape && !(shapes_[*shape].targets.empty() && shapes_[*shape].traces.empty()))
      return true;
    for (const shacl::TripleId triple : graph_.with_subject(next)) {
      // A property shape with a name stays behind, and has the siblings of all its parents.
      const bool stays = !syntax::is_anonymous(graph_.object(triple));
      if (stays && sh::local_name(graph_.predicate(triple)) == "property" && may_be_sibling(graph_[triple].object))
        return true;
      pending.push_back(graph_[triple].object);
    }
  }
  return false;
}

bool SafeRemovals::has_other_effects(shacl::ConstraintId id) const {
  const shacl::Constraint& constraint = shapes_[id];
  const shacl::NodeId object = graph_[constraint.source].object;
  if ((closed_by_others_ && is_link(constraint)) || may_be_read_by_query(id)) return true;
  if (constraint.is<sh::Property>() && (is_closed(id.shape) || may_be_sibling(object))) return true;
  // With a repeated sh:flags, one triple stands for several constraints.
  if (constraint.is<sh::Pattern>() &&
      std::ranges::count(shapes_[id.shape].constraints, constraint.source, &shacl::Constraint::source) > 1)
    return true;
  return nests_other_effects(object);
}

bool SafeRemovals::has_other_effects(shacl::ConstraintId list, std::size_t member) const {
  // From its first node with a name on, a list may be part of others.
  const std::span<const shacl::TripleId> so_far = std::span(shapes_[list].members).first(member + 1);
  const auto is_shared = [&](shacl::TripleId first) { return !syntax::is_anonymous(graph_.subject(first)); };
  return std::ranges::any_of(so_far, is_shared) || nests_other_effects(graph_[so_far.back()].object);
}

}  // namespace shacld::analysis
