#include "core/shacl/validate.hpp"

#include <algorithm>
#include <limits>

#include "core/rdf/vocabulary.hpp"
#include "core/shacl/validation/standing_demands.hpp"

namespace shacld::shacl {
namespace {

/// Evaluation is polynomial and has no limit. The search among assignments is not.
constexpr std::uint64_t validation_search_steps = 300'000'000;
/// A property shape that is reached at a node in several ways gives its results again for each, up to this many times
/// in all.
constexpr std::size_t repeated_visit_limit = 100'000;
constexpr unsigned report_depth_limit = 100'000;

class Validator {
 public:
  Validator(const Shapes& shapes, const rdf::Graph& data, Semantics semantics)
      : shapes_(shapes),
        data_(data),
        evaluator_(shapes, data, semantics),
        assignments_(evaluator_.assignments()),
        semantics_(semantics) {}

  Validation run(const std::stop_token& stop) {
    evaluator_.allow(std::numeric_limits<std::uint64_t>::max(), validation_search_steps, stop);
    try {
      evaluate_targets();
      evaluator_.settle_everywhere({});
      decide();
    } catch (const OutOfBudget&) {
      out_.cause =
          stop.stop_requested() ? "validation was stopped" : "the search for a faithful assignment ran out of steps";
    }
    out_.skipped = sorted_set(evaluator_.assumed());
    if (!out_.cause.empty()) out_.outcome = Validation::Outcome::unknown;
    if (!out_.results.empty()) out_.outcome = Validation::Outcome::invalid;
    return std::move(out_);
  }

 private:
  enum class Visit : std::uint8_t { never, now, reported };

  std::vector<rdf::Term> select(TargetId id) {
    const Target& target = shapes_[id];
    std::vector<rdf::Term> nodes;
    if (target.kind == Target::Kind::custom) {
      out_.skipped_targets.push_back(id);
    } else if (target.kind == Target::Kind::node) {
      nodes.push_back(target.argument);
    } else if (target.kind == Target::Kind::class_of) {
      for (const rdf::Term& type : evaluator_.navigator().subclasses(target.argument))
        data_.subjects(rdf::type, type, nodes);
    } else {
      std::vector<rdf::Triple> triples;
      data_.match({}, target.argument, triples);
      for (const rdf::Triple& triple : triples)
        nodes.push_back(target.kind == Target::Kind::subjects_of ? triple.subject : triple.object);
    }
    return nodes;
  }

  /// Keeps the demands that are not met in every assignment.
  void evaluate_targets() {
    DigestIndex seen;
    for (const Shape& shape : shapes_.shapes) {
      seen.clear();
      for (const TargetId target : shape.targets) {
        for (const rdf::Term& node : select(target)) {
          if (!seen.insert(node.digest()).fresh) continue;
          const Truth truth = evaluator_.conforms(shapes_[target].shape, node);
          if (assignments_.is_fixed(truth.is_true)) continue;
          demands_.push_back({shapes_[target].shape, node});
          truths_.push_back(truth);
        }
      }
    }
  }

  /// Plain violations come first, as they need no search.
  void decide() {
    report_where_failed(true);
    if (evaluator_.failed_pattern()) {
      out_.cause = "a pattern is too large, or needs too many steps on one of the values";
    } else if (!assignments_.is_possible(Literal::always)) {
      blame_totality();
    } else {
      report_where_failed(false);
      if (out_.results.empty() && !is_cautious(semantics_)) blame_combination();
    }
  }

  bool fails(Truth truth) {
    return outright_ ? assignments_.is_fixed(truth.is_false) : !assignments_.accepts(truth.is_true);
  }

  void report_where_failed(bool outright) {
    outright_ = outright;
    for (std::size_t i = 0; i < demands_.size(); ++i) {
      if (!demands_[i].node || !fails(truths_[i])) continue;
      if (!report(demands_[i].shape, demands_[i].node, 0)) blame(demands_[i].shape, demands_[i].node);
      demands_[i].node = {};
    }
  }

  /// Returns whether there are results for the pair.
  bool report(ShapeId shape, const rdf::Term& focus, unsigned depth) {
    const std::uint32_t pair = evaluator_.number_of(shape, focus).value_or(0);
    visits_.resize(evaluator_.pairs().size());
    const Visit before = visits_[pair];
    if (before == Visit::now || depth > report_depth_limit) return false;
    if (before == Visit::reported && (shapes_[shape].recursive || ++repeated_visits_ > repeated_visit_limit))
      return true;
    visits_[pair] = Visit::now;
    bool reported = false;
    for (std::uint32_t i = 0; i < shapes_[shape].constraints.size(); ++i) {
      const Constraint& constraint = shapes_[ConstraintId{shape, i}];
      for (const Doubt& doubt : evaluator_.doubts({shape, i}, focus)) {
        if (!fails(doubt.truth)) continue;
        if (constraint.component == Component::property) {
          reported = report(constraint.shapes.front(), doubt.value, depth + 1) || reported;
        } else {
          add_result({shape, i}, focus, doubt);
          reported = true;
        }
      }
    }
    if (!reported && depth > 0) blame(shape, focus);
    visits_[pair] = Visit::reported;
    return reported || depth > 0;
  }

  void add_result(ConstraintId constraint, const rdf::Term& focus, const Doubt& doubt) {
    PathPtr path = shapes_[constraint.shape].path;
    if (doubt.predicate)
      path = std::make_shared<const Path>(Path{.predicate = doubt.predicate, .digest = doubt.predicate.digest()});
    out_.results.push_back(
        {focus, doubt.value, std::move(path), constraint, !assignments_.is_fixed(doubt.truth.is_false)});
  }

  /// For a pair that fails although none of its demands does alone: the first that depends on the assignment.
  void blame(ShapeId shape, const rdf::Term& focus) {
    for (std::uint32_t i = 0; i < shapes_[shape].constraints.size(); ++i) {
      const std::vector<Doubt> doubts = evaluator_.doubts({shape, i}, focus);
      if (!doubts.empty()) return add_result({shape, i}, focus, doubts.front());
    }
  }

  /// The first goal that cannot hold together with those before it, or their number if all can.
  std::size_t first_impossible(std::span<const Literal> goals, auto is_possible) {
    if (is_possible(assignments_.all(goals))) return goals.size();
    const auto possible_up_to = [&](const Literal& last) {
      return is_possible(assignments_.all(std::span(goals.data(), &last + 1)));
    };
    return static_cast<std::size_t>(std::ranges::partition_point(goals, possible_up_to) - goals.begin());
  }

  void blame_combination() {
    std::vector<Literal> goals;
    goals.reserve(truths_.size());
    for (const Truth truth : truths_) goals.push_back(truth.is_true);
    const std::size_t culprit = first_impossible(goals, [&](Literal goal) { return assignments_.is_possible(goal); });
    if (culprit < goals.size()) blame(demands_[culprit].shape, demands_[culprit].node);
  }

  void blame_totality() {
    std::vector<Evaluator::Pair> unknowns;
    std::vector<Literal> goals;
    for (const Evaluator::Pair& pair : evaluator_.pairs()) {
      if (!pair.unknown) continue;
      unknowns.push_back(pair);
      goals.push_back(assignments_.is_defined(pair.truth));
    }
    const std::size_t culprit =
        first_impossible(goals, [&](Literal goal) { return assignments_.is_possible_partially(goal); });
    blame(unknowns.at(culprit).shape, unknowns.at(culprit).node);
  }

  const Shapes& shapes_;
  const rdf::Graph& data_;
  Evaluator evaluator_;
  Assignments& assignments_;
  Semantics semantics_;
  std::vector<Demand> demands_;  ///< the node is null once it is reported
  std::vector<Truth> truths_;    ///< of each demand
  bool outright_ = true;
  std::vector<Visit> visits_;  ///< by the number of the pair
  std::size_t repeated_visits_ = 0;
  Validation out_;
};

}  // namespace

Validation validate(const Shapes& shapes, const rdf::Graph& data, Semantics semantics, const std::stop_token& stop) {
  return Validator(shapes, data, semantics).run(stop);
}

}  // namespace shacld::shacl
