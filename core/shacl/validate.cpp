// Validation first evaluates each shape at the nodes that its targets select. Without recursion that decides every
// node. With recursion some truths depend on the assignment, and a search among the faithful assignments decides them.
// The results come from evaluating the constraints of each failed node once more, exhaustively.
//
// A check that is not run is undefined, as in Kleene's logic. Only what fails whatever its outcome is a result, and the
// graph is valid only if it is so whatever its outcome. validation/assignments.cpp says why that holds with recursion.

#include "core/shacl/validate.hpp"

#include <algorithm>
#include <cassert>

#include "core/shacl/dash.hpp"
#include "core/shacl/declared_targets.hpp"
#include "core/shacl/validation/evaluator.hpp"
#include "core/shacl/validation/relevance.hpp"
#include "core/shacl/validation/result_details.hpp"
#include "core/shacl/validation/screening.hpp"
#include "core/shacl/validation/traces.hpp"
#include "core/shacl/vocabulary.hpp"

namespace shacld::shacl {
namespace {

struct TooManyResults : std::exception {};

/// Returns the allowance of steps that grows with the shapes and the data.
std::uint64_t steps_for(const Shapes& shapes, std::size_t triples) {
  std::uint64_t properties = 0;
  for (const Shape& shape : shapes.shapes) properties += shape.path ? 1 : 0;
  properties = std::min(properties, limits::validation_properties);
  const std::uint64_t items = triples + shapes.targets.size();
  return limits::validation_steps_per_item * shapes.shapes.size() +
         items * (limits::validation_steps_per_item + limits::validation_steps_per_property * properties);
}

class Validator {
 public:
  Validator(const Shapes& shapes, const rdf::Graph& data, Semantics semantics, Unsupported unsupported)
      : shapes_(shapes),
        data_(data),
        options_{.opaque_passes = unsupported == Unsupported::skipped,
                 .graph_may_grow = unsupported == Unsupported::unknown && !shapes.entailments.empty(),
                 .is_witness = false},
        evaluator_(shapes, data, semantics, options_),
        assignments_(evaluator_.assignments()),
        semantics_(semantics),
        searches_(!options_.graph_may_grow && std::ranges::any_of(shapes.shapes, &Shape::recursive)) {}

  Validation run(const std::stop_token& stop, std::uint64_t steps, unsigned threads) {
    const std::size_t triples = data_.size();
    most_results_ = limits::validation_results + limits::validation_results_per_triple * triples;
    const Screening screening{options_, steps + steps_for(shapes_, triples),
                              limits::query_steps + limits::query_steps_per_triple * triples, threads, stop};
    evaluator_.set_budgets(screening.steps, limits::assignment_search_steps, screening.query_steps, stop);
    if (searches_) assignments_.prepare_search();
    bool passes = false;
    try {
      evaluate_targets(screening);
      if (searches_) evaluator_.evaluate_negative_cycles({});
      decide();
      passes = out_.results.empty() && targets_surely_conform();
    } catch (const OutOfBudget&) {
      out_.cause = stop.stop_requested()         ? "validation was stopped"
                   : evaluator_.has_steps_left() ? "the search for a faithful assignment ran out of steps"
                                                 : "validation ran out of steps";
    } catch (const TooManyResults&) {
      out_.cause = "validation ended at the limit of " + std::to_string(most_results_) + " results";
    }
    list_skipped_constraints(passes);
    list_skipped_targets();
    if (options_.opaque_passes || (options_.graph_may_grow && (!passes || more_triples_may_add_results())))
      out_.skipped_entailments = shapes_.entailments;
    const bool is_complete =
        out_.unfinished_queries.empty() &&
        (options_.opaque_passes || (out_.skipped_targets.empty() && out_.skipped_entailments.empty()));
    if (!passes || !is_complete) out_.outcome = Validation::Outcome::unknown;
    if (!out_.results.empty()) out_.outcome = Validation::Outcome::invalid;
    std::erase_if(out_.idle_targets, [&](TargetId id) { return shapes_[id].kind == Target::Kind::declared; });
    // These come last, because what they evaluate beyond the verdict's needs must not count as skipped.
    if (out_.cause.empty()) add_traces(shapes_, evaluator_, most_results_, out_.results);
    if (out_.cause.empty()) add_details(shapes_, evaluator_, out_.results);
    return std::move(out_);
  }

 private:
  /// How far `report` has come with a pair of a shape and a node.
  enum class Visit : std::uint8_t { never, now, reported };

  std::vector<rdf::Term> select(TargetId id) {
    const Target& target = shapes_[id];
    Selected selected = evaluator_.select(target);
    if (!selected.is_complete && target.query && !options_.graph_may_grow && can_fail(target.shape))
      out_.unfinished_queries.push_back({id, evaluator_.queries().cause(*target.query)});
    // It does not matter whether a node is selected that conforms anyway.
    const auto may_fail = [&](const rdf::Term& node) {
      return !assignments_.is_fixed(evaluator_.conforms(target.shape, node).is_true);
    };
    if (!options_.graph_may_grow && std::ranges::any_of(selected.doubtful, may_fail))
      out_.unfinished_queries.push_back({id, "a constraint in the shape of an sh:targetWhere"});
    return std::move(selected.nodes);
  }

  /// Returns each shape with each node that its targets select, once.
  std::vector<FocusNode> select_all() {
    std::vector<FocusNode> selected;
    DigestIndex seen;
    DigestIndex all_seen;
    for (const Shape& shape : shapes_.shapes) {
      seen.clear();
      for (const TargetId target : shape.targets) {
        const std::size_t unfinished = out_.unfinished_queries.size();
        const std::vector<rdf::Term> nodes = select(target);
        const bool was_run =
            shapes_[target].kind != Target::Kind::custom ||
            (shapes_[target].query && !options_.graph_may_grow && unfinished == out_.unfinished_queries.size());
        if (nodes.empty() && was_run) out_.idle_targets.push_back(target);
        for (const rdf::Term& node : nodes) {
          if (!seen.insert(node.digest()).fresh) continue;
          if (all_seen.insert(node.digest()).fresh) ++out_.focus_nodes;
          selected.push_back({shapes_[target].shape, node});
        }
      }
    }
    return selected;
  }

  /// Keeps the focus nodes that do not conform in every assignment. Definite violations are reported at once, so that
  /// running out of steps does not lose them.
  void evaluate_targets(const Screening& screening) {
    assumed_ = screen(shapes_, data_, select_all(), screening, [&](const FocusNode& focus) {
      const Truth truth = evaluator_.conforms(focus.shape, focus.node);
      if (assignments_.is_fixed(truth.is_true)) return;
      focus_nodes_.push_back(focus);
      truths_.push_back(truth);
      is_reported_.push_back(false);
      report_if_failed(focus_nodes_.size() - 1);
    });
  }

  /// Reports the definite violations first, as they need no search, and then those that depend on the assignment.
  void decide() {
    report_where_failed(true);
    if (!searches_) return;
    if (is_total(semantics_) && !assignments_.is_possible(Literal::always)) return report_undefined_pair();
    // One search that serves all focus nodes saves a search for each of those that need a skipped check to fail.
    if (assignments_.has_skipped() && !is_cautious(semantics_) && assignments_.is_possible(assignments_.all(goals())))
      return;
    report_where_failed(false);
    if (out_.results.empty() && !is_cautious(semantics_)) report_conflicting_targets();
  }

  /// Returns, for each of `focus_nodes_`, the literal that says that it conforms.
  [[nodiscard]] std::vector<Literal> goals() const {
    std::vector<Literal> goals;
    goals.reserve(truths_.size());
    for (const Truth truth : truths_) goals.push_back(truth.is_true);
    return goals;
  }

  /// Whether the focus nodes conform whatever the outcome of the skipped checks, given that `decide` found no result.
  bool targets_surely_conform() {
    if (!searches_) return std::ranges::all_of(goals(), [&](Literal goal) { return assignments_.is_fixed(goal); });
    if (!assignments_.has_skipped()) return true;
    if (!is_cautious(semantics_)) return assignments_.is_surely_possible(assignments_.all(goals()));
    return surely_has_assignment() && assignments_.is_certain(assignments_.all(goals()));
  }

  bool surely_has_assignment() { return !is_total(semantics_) || assignments_.is_surely_possible(Literal::always); }

  /// Lists the opaque constraints, the patterns and the queries that were not run, and the shapes that are not defined.
  void list_skipped_constraints(bool passes) {
    std::vector<ConstraintId> skipped = evaluator_.unfinished();
    assumed_.insert(assumed_.end(), evaluator_.assumed().begin(), evaluator_.assumed().end());
    for (const ConstraintId id : sorted_set(assumed_)) {
      if (!shapes_[id.shape].defined) {
        out_.undefined_shapes.push_back(id.shape);
      } else {
        (options_.opaque_passes ? out_.skipped : skipped).push_back(id);
      }
    }
    if (passes || skipped.empty()) return;
    for (const ConstraintId id : relevant_among(sorted_set(std::move(skipped)))) {
      if (const auto* query = shapes_[id].as<sh::Sparql>(); query != nullptr && !query->is_forbidden) {
        out_.unfinished_queries.push_back({id, evaluator_.queries().cause(*query->call)});
      } else if (shapes_[id].is<sh::UniqueValuesFor>()) {
        out_.unfinished_queries.push_back({id, "a key whose targets are not all known"});
      } else {
        (shapes_[id].is<sh::Sparql, sh::Opaque>() ? out_.skipped : out_.unfinished_patterns).push_back(id);
      }
    }
  }

  /// Without the steps to tell which of the constraints matter, this returns them all.
  std::vector<ConstraintId> relevant_among(std::vector<ConstraintId> skipped) {
    if (!out_.cause.empty()) return skipped;
    try {
      std::vector<FocusNode> roots = focus_nodes_;
      // Under cautious-total, a cycle that no target leads to can also rule out the assignments in which one fails.
      if (searches_ && is_total(semantics_)) {
        for (const Evaluator::Pair& pair : evaluator_.pairs()) {
          if (pair.unknown && shapes_[pair.shape].negative_cycle) roots.push_back({pair.shape, pair.node});
        }
      }
      return relevant_constraints(shapes_, evaluator_, skipped, roots);
    } catch (const OutOfBudget&) {
      return skipped;
    }
  }

  bool can_fail(ShapeId shape) {
    if (cannot_fail_.empty()) cannot_fail_ = shapes_that_cannot_fail(shapes_);
    return !cannot_fail_[index_of(shape)];
  }

  void list_skipped_targets() {
    for (std::size_t i = 0; i < shapes_.targets.size(); ++i) {
      const Target& target = shapes_.targets[i];
      if (target.kind == Target::Kind::custom && !target.query && (options_.opaque_passes || can_fail(target.shape)))
        out_.skipped_targets.push_back(static_cast<TargetId>(i));
    }
  }

  /// More triples may give a target more nodes, or leave a cycle through negation without a total assignment.
  bool more_triples_may_add_results() {
    const auto may_add = [&](const Target& target) {
      return target.kind != Target::Kind::node && can_fail(target.shape);
    };
    return shapes_.version == Version::v1_2 || std::ranges::any_of(shapes_.targets, may_add) ||
           (is_total(semantics_) && std::ranges::any_of(shapes_.shapes, &Shape::negative_cycle));
  }

  [[nodiscard]] bool refers_to_recursion(const Constraint& constraint) const {
    return std::ranges::any_of(constraint.shapes(), [&](ShapeId shape) { return shapes_[shape].reaches_recursion; });
  }

  /// What does not depend on recursion is left to Kleene's logic, so that all semantics agree on it.
  bool fails(Truth truth, bool recursive) {
    return only_definite_ || !recursive ? assignments_.is_fixed(truth.is_false) : !assignments_.may_accept(truth);
  }

  void report_where_failed(bool only_definite) {
    only_definite_ = only_definite;
    for (std::size_t i = 0; i < focus_nodes_.size(); ++i) report_if_failed(i);
  }

  void report_if_failed(std::size_t index) {
    const FocusNode& focus = focus_nodes_[index];
    if (is_reported_[index] || !fails(truths_[index], shapes_[focus.shape].reaches_recursion)) return;
    is_reported_[index] =
        report(focus.shape, focus.node, 0) || report_first_possible_violation(focus.shape, focus.node);
    assert((is_reported_[index] || assignments_.has_skipped()) && "a focus node that fails gives a result");
  }

  /// Adds the results of a shape at a node, following sh:property into the nested shapes. Returns whether there are
  /// any.
  bool report(ShapeId shape, const rdf::Term& focus, unsigned depth) {
    assert(evaluator_.number_of(shape, focus) && "only a pair that has been evaluated is reported");
    const std::uint32_t pair = evaluator_.number_of(shape, focus).value_or(0);
    visits_.resize(evaluator_.pairs().size());
    const Visit before = visits_[pair];
    if (before == Visit::now || depth > tuning::report_depth) return false;
    if (before == Visit::reported && (shapes_[shape].recursive || ++repeated_visits_ > tuning::repeated_visits))
      return true;
    visits_[pair] = Visit::now;
    bool reported = false;
    for (std::uint32_t i = 0; i < shapes_[shape].constraints.size(); ++i) {
      const Constraint& constraint = shapes_[ConstraintId{shape, i}];
      for (const PossibleViolation& violation : evaluator_.possible_violations({shape, i}, focus)) {
        if (!fails(violation.truth, refers_to_recursion(constraint))) continue;
        if (const auto* property = constraint.as<sh::Property>()) {
          reported = report(property->shape, violation.value, depth + 1) || reported;
        } else {
          add_result({shape, i}, focus, violation);
          reported = true;
        }
      }
    }
    if (!reported && depth > 0) reported = report_first_possible_violation(shape, focus);
    visits_[pair] = reported || depth == 0 ? Visit::reported : Visit::never;
    return reported;
  }

  void add_result(ConstraintId constraint, const rdf::Term& focus, const PossibleViolation& violation) {
    if (out_.results.size() == most_results_) throw TooManyResults();
    out_.results.push_back(
        result_of(shapes_, constraint, focus, violation, assignments_.is_fixed(violation.truth.is_false)));
  }

  /// Gives a result to a pair that fails although none of its checks fails alone. The result names the first check that
  /// the recursion keeps from passing in every assignment. Returns false if only skipped checks are in doubt.
  bool report_first_possible_violation(ShapeId shape, const rdf::Term& focus) {
    for (std::uint32_t i = 0; i < shapes_[shape].constraints.size(); ++i) {
      for (const PossibleViolation& violation : evaluator_.possible_violations({shape, i}, focus)) {
        if (!assignments_.is_fixed(violation.truth.is_false) && !refers_to_recursion(shapes_[shape].constraints[i]))
          continue;
        add_result({shape, i}, focus, violation);
        return true;
      }
    }
    return false;
  }

  /// Returns the index of the first goal that cannot hold together with those before it, or the number of goals if all
  /// can. It finds the index by binary search.
  std::size_t first_impossible(std::span<const Literal> goals, auto is_possible) {
    if (is_possible(assignments_.all(goals))) return goals.size();
    const auto possible_up_to = [&](const Literal& last) {
      return is_possible(assignments_.all(std::span(goals.data(), &last + 1)));
    };
    return static_cast<std::size_t>(std::ranges::partition_point(goals, possible_up_to) - goals.begin());
  }

  /// Under a brave semantics each focus node may conform in some assignment, and yet no single assignment may serve
  /// them all. This reports the first that conflicts with those before it.
  void report_conflicting_targets() {
    const std::size_t first = first_impossible(goals(), [&](Literal goal) { return assignments_.is_possible(goal); });
    if (first < truths_.size()) report_first_possible_violation(focus_nodes_[first].shape, focus_nodes_[first].node);
  }

  /// Reports a pair that has to stay undefined, when the semantics is total and no total assignment is faithful.
  void report_undefined_pair() {
    std::vector<Evaluator::Pair> unknowns;
    std::vector<Literal> goals;
    for (const Evaluator::Pair& pair : evaluator_.pairs()) {
      if (!pair.unknown) continue;
      unknowns.push_back(pair);
      goals.push_back(assignments_.is_defined(pair.truth));
    }
    const std::size_t first =
        first_impossible(goals, [&](Literal goal) { return assignments_.is_possible_partially(goal); });
    report_first_possible_violation(unknowns.at(first).shape, unknowns.at(first).node);
  }

  const Shapes& shapes_;
  const rdf::Graph& data_;
  Evaluator::Options options_;
  Evaluator evaluator_;
  Assignments& assignments_;
  Semantics semantics_;
  /// Whether the assignments are searched. In a graph that may grow they are not, as its new nodes would take part.
  bool searches_;
  std::vector<FocusNode> focus_nodes_;
  std::vector<Truth> truths_;          ///< by index in `focus_nodes_`
  std::vector<bool> is_reported_;      ///< by index in `focus_nodes_`
  std::vector<bool> cannot_fail_;      ///< by shape; made when first needed
  bool only_definite_ = true;          ///< `fails` counts only what is false in every assignment
  std::vector<Visit> visits_;          ///< by the number of the pair
  std::vector<ConstraintId> assumed_;  ///< the opaque constraints that were reached and not run
  std::size_t repeated_visits_ = 0;
  std::size_t most_results_ = 0;
  Validation out_;
};

}  // namespace

Component validated_component(const Constraint& constraint) {
  const auto* opaque = constraint.as<sh::Opaque>();
  const bool is_closed = constraint.is<sh::ClosedByTypes>() || (opaque != nullptr && opaque->as_loaded);
  return is_closed ? component_of<sh::Closed> : constraint.component();
}

std::span<const rdf::Term> messages_of(const Shapes& shapes, const ValidationResult& result) {
  if (const Constraint& constraint = shapes[result.constraint]; !constraint.messages.empty())
    return constraint.messages;
  return result.query_messages.empty() ? shapes[result.constraint.shape].messages : result.query_messages;
}

const rdf::Term& severity_of(const Shapes& shapes, const ValidationResult& result) {
  if (const Constraint& constraint = shapes[result.constraint]; constraint.severity) return constraint.severity;
  const auto* query = shapes[result.constraint].as<sh::Sparql>();
  return query != nullptr && query->severity ? query->severity : shapes[result.constraint.shape].severity;
}

rdf::Term source_component_of(const Shapes& shapes, const ValidationResult& result) {
  const Constraint& constraint = shapes[result.constraint];
  if (const auto* line = constraint.as<sh::SingleLine>(); line != nullptr && line->of_dash)
    return rdf::Term::iri(std::string(dash_iri) + "#SingleLineConstraintComponent");
  const auto* query = constraint.as<sh::Sparql>();
  return query != nullptr ? query->component : component_iri(validated_component(constraint));
}

Validation validate(const Shapes& shapes, const rdf::Graph& data, Semantics semantics, const std::stop_token& stop,
                    std::uint64_t steps, Unsupported unsupported, unsigned threads) {
  const std::vector<ShapeId> declared = shapes_declared_in(data, shapes);
  if (declared.empty()) return Validator(shapes, data, semantics, unsupported).run(stop, steps, threads);
  Shapes targeted = shapes;
  add_declared_targets(targeted, declared);
  return Validator(targeted, data, semantics, unsupported).run(stop, steps, threads);
}

}  // namespace shacld::shacl
