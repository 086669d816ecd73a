// A result takes its message and its severity from the shape that holds the constraint, or from a property shape below
// it, but not from a shape under sh:node or sh:or. So the new constraints go to the first of these places that keeps
// both: the query's own property shape, new property shapes, the node shape around the query, or a new shape with its
// targets.

#include "core/analysis/fixes/core_rewrite.hpp"

#include <algorithm>

#include "core/analysis/fixes/apply.hpp"
#include "core/analysis/fixes/edits.hpp"
#include "core/analysis/fixes/formula_as_shape.hpp"
#include "core/analysis/fixes/proved_rewrite.hpp"
#include "core/analysis/structure.hpp"
#include "core/shacl/vocabulary.hpp"

namespace shacld::analysis {
namespace {

class CoreRewrite {
 public:
  struct Proposal {
    std::vector<TextEdit> edits;
    std::optional<shacl::ShapeId> unchanged;  ///< a shape that must accept the same nodes afterwards
  };

  CoreRewrite(const Snapshot& snapshot, shacl::ConstraintId query)
      : snapshot_(snapshot),
        shapes_(snapshot.shapes()),
        query_(query),
        formula_(snapshot.sentence()[query.shape][query.index]) {
    const sh::Sparql& parameters = *shapes_[query].as<sh::Sparql>();
    messages_ = parameters.messages.empty() ? shapes_[query.shape].messages : parameters.messages;
    severity_ = parameters.severity ? parameters.severity : shapes_[query.shape].severity;
    const auto* all = std::get_if<scl::And>(&formula_->form);
    conjuncts_ = all != nullptr ? all->parts : std::vector{formula_};
  }

  [[nodiscard]] std::vector<Proposal> proposals() const {
    std::vector<Proposal> found;
    const shacl::TripleId source = shapes_[query_].source;
    if (!shapes_[query_.shape].path) {
      propose_in(query_.shape, source, found);
      return found;
    }
    propose(query_.shape, source, on_own_path(), found);
    // A condition on the focus node cannot be said under a path, so it goes to the one shape that has this property.
    const std::span<const shacl::ConstraintId> parents = snapshot_.referrers(query_.shape);
    if (parents.size() == 1 && shapes_[parents.front()].is<sh::Property>())
      propose_in(parents.front().shape, shapes_[parents.front()].source, found);
    return found;
  }

 private:
  [[nodiscard]] ShapeWriter writer_at(shacl::TripleId triple) const {
    const Location place = snapshot_.graph().locations(triple).predicate;
    return ShapeWriter([this, place](const rdf::Term& term) {
      return snapshot_.document(place.file).abbreviate(term, place.span.begin);
    });
  }

  /// Returns the messages and the severity, for a shape that has none so far.
  [[nodiscard]] TurtlePairs characteristics(shacl::TripleId beside, bool with_messages = true,
                                            bool with_severity = true) const {
    const ShapeWriter writer = writer_at(beside);
    TurtlePairs pairs;
    for (const rdf::Term& message : with_messages ? messages_ : std::vector<rdf::Term>())
      pairs.push_back(writer.pair("message", message));
    if (with_severity && sh::local_name(severity_) != "Violation") pairs.push_back(writer.pair("severity", severity_));
    return pairs;
  }

  /// Adds what the host lacks of the messages and the severity. Returns nothing if that would change its other results.
  [[nodiscard]] std::optional<TurtlePairs> with_characteristics(shacl::ShapeId id, shacl::TripleId beside,
                                                                TurtlePairs pairs) const {
    const shacl::Shape& host = shapes_[id];
    const bool lacks_messages = host.messages != messages_;
    const bool lacks_severity = host.severity != severity_;
    const auto has_own_results = [&](const shacl::Constraint& other) {
      return &other != &shapes_[query_] && !other.is<sh::Property>();
    };
    if ((lacks_messages || lacks_severity) && std::ranges::any_of(host.constraints, has_own_results))
      return std::nullopt;
    if ((lacks_messages && !host.messages.empty()) || (lacks_severity && sh::local_name(host.severity) != "Violation"))
      return std::nullopt;
    append_pairs(pairs, characteristics(beside, lacks_messages, lacks_severity));
    return pairs;
  }

  /// Returns constraints whose results are those of the shape that holds them.
  [[nodiscard]] TurtlePairs as_own_constraint(const ShapeWriter& writer, const scl::Formula& formula) const {
    const TurtlePairs pairs = writer.constraints(formula);
    const bool has_property = std::holds_alternative<scl::And>(formula->form) || writer.as_property(formula);
    return has_property ? TurtlePairs{writer.pair("node", bracketed(pairs))} : pairs;
  }

  [[nodiscard]] std::optional<TurtlePairs> on_own_path() const {
    const ShapeWriter writer = writer_at(shapes_[query_].source);
    TurtlePairs pairs;
    for (const scl::Formula& conjunct : conjuncts_) {
      const std::optional<ShapeWriter::Property> property = writer.as_property(conjunct);
      if (!property || property->path->digest != shapes_[query_.shape].path->digest) return std::nullopt;
      const auto* each = std::get_if<scl::ForAll>(&conjunct->form);
      append_pairs(pairs, each != nullptr ? as_own_constraint(writer, each->part) : property->constraints);
    }
    return with_characteristics(query_.shape, shapes_[query_].source, std::move(pairs));
  }

  [[nodiscard]] std::optional<TurtlePairs> as_properties(shacl::TripleId beside) const {
    const ShapeWriter writer = writer_at(beside);
    TurtlePairs pairs;
    for (const scl::Formula& conjunct : conjuncts_) {
      std::optional<ShapeWriter::Property> property = writer.as_property(conjunct);
      if (!property) return std::nullopt;
      if (const auto* each = std::get_if<scl::ForAll>(&conjunct->form))
        property->constraints = as_own_constraint(writer, each->part);
      pairs.push_back(writer.link_to(*property, characteristics(beside)));
    }
    return pairs;
  }

  /// `beside` is a triple of the host, which is the query's or else is left as it is.
  void propose_in(shacl::ShapeId host, shacl::TripleId beside, std::vector<Proposal>& found) const {
    const ShapeWriter writer = writer_at(beside);
    propose(host, beside, as_properties(beside), found);
    propose(host, beside, with_characteristics(host, beside, as_own_constraint(writer, formula_)), found);

    const shacl::Shape& shape = shapes_[host];
    if (shape.path || shape.targets.empty() || !snapshot_.referrers(host).empty()) return;
    TurtlePairs pairs;
    for (const shacl::TargetId id : shape.targets) {
      if (shapes_[id].kind == shacl::Target::Kind::where || scl::parameter_for(shapes_[id].kind).empty()) return;
      pairs.push_back(writer.pair(scl::parameter_for(shapes_[id].kind), shapes_[id].argument));
    }
    append_pairs(pairs, as_own_constraint(writer, formula_));
    append_pairs(pairs, characteristics(beside));
    add_with_removal({{statement_after(snapshot_, snapshot_.graph().locations(beside).predicate, pairs)}}, found);
  }

  void propose(shacl::ShapeId host, shacl::TripleId beside, const std::optional<TurtlePairs>& pairs,
               std::vector<Proposal>& found) const {
    if (!pairs) return;
    const shacl::TripleLocations at = snapshot_.graph().locations(beside);
    const bool replaces = beside == shapes_[query_].source && has_own_predicate(snapshot_, beside);
    const syntax::Span whole{at.predicate.span.begin, replaces ? at.object.span.end : at.predicate.span.begin};
    Proposal proposal{{pairs_in_place_of(snapshot_, at, whole, *pairs)}, outermost(snapshot_, host)};
    return replaces ? found.push_back(std::move(proposal)) : add_with_removal(std::move(proposal), found);
  }

  void add_with_removal(Proposal proposal, std::vector<Proposal>& found) const {
    std::vector<TextEdit> edits = removal(snapshot_, shapes_[query_].source);
    if (edits.empty()) return;
    append(proposal.edits, std::move(edits));
    EditSet together;
    if (std::ranges::all_of(proposal.edits, [&](const TextEdit& edit) { return together.add({&edit, 1}); }))
      found.push_back(std::move(proposal));
  }

  const Snapshot& snapshot_;
  const shacl::Shapes& shapes_;
  shacl::ConstraintId query_;
  scl::Formula formula_;
  std::vector<scl::Formula> conjuncts_;
  std::vector<rdf::Term> messages_;
  rdf::Term severity_;
};

}  // namespace

std::optional<shacl::ConstraintId> query_constraint_at(const Snapshot& snapshot, FileId file, std::uint32_t offset) {
  const shacl::SourceGraph& graph = snapshot.graph();
  const auto covers = [&](shacl::TripleId triple) {
    const shacl::TripleLocations at = graph.locations(triple);
    return at.object.file == file && (at.predicate.span.touches(offset) || at.object.span.touches(offset));
  };
  for (const shacl::TripleId link : graph.with_predicate(sh::term("sparql"))) {
    const std::optional<shacl::ShapeId> shape = snapshot.shapes().find(graph.subject(link));
    if (!shape || (!covers(link) && std::ranges::none_of(graph.with_subject(graph[link].object), covers))) continue;
    for (const shacl::ConstraintId id : constraints_of(snapshot.shapes(), *shape)) {
      if (snapshot.shapes()[id].source == link && snapshot.shapes()[id].is<sh::Sparql>()) return id;
    }
  }
  return std::nullopt;
}

std::optional<Fix> rewrite_in_core(const Snapshot& snapshot, shacl::ConstraintId query, shacl::Semantics semantics,
                                   reason::SolverContext& context, const std::stop_token& stop) {
  const scl::Formula& formula = snapshot.sentence()[query.shape][query.index];
  if (opaque_part_of(formula) != nullptr || is_truth(formula)) return std::nullopt;
  if (is_reified(snapshot, snapshot.shapes()[query].source)) return std::nullopt;
  for (CoreRewrite::Proposal& proposal : CoreRewrite(snapshot, query).proposals()) {
    const auto is_turtle = [&](const TextEdit& edit) { return accepts_turtle(snapshot, edit.location.file); };
    if (!std::ranges::all_of(proposal.edits, is_turtle)) continue;
    const RewrittenShape after(snapshot, proposal.unchanged, proposal.edits);
    if (!after.has_new_faults() && after.keeps_meaning(semantics, context, stop))
      return Fix{"Rewrite in SHACL Core", std::move(proposal.edits)};
  }
  return std::nullopt;
}

}  // namespace shacld::analysis
