// Finds the members of sh:or, sh:xone and sh:in that are dead: no value can meet the member together with the
// constraints around it. Those premises are the constraints of the list's own shape and, as long as a shape is used in
// one place only, those of the shapes that it is written in. Advice is no premise (see advice.hpp).

#include <algorithm>
#include <cassert>
#include <unordered_map>

#include "core/analysis/limits.hpp"
#include "core/analysis/rules/reasoned/support/advice.hpp"
#include "core/analysis/rules/reasoned/support/deliberate.hpp"
#include "core/analysis/rules/reasoned/support/pass_results.hpp"
#include "core/analysis/rules/reasoned/support/reasons.hpp"
#include "core/analysis/rules/reasoned/support/repairs.hpp"
#include "core/analysis/rules/reasoned/support/safe_removals.hpp"
#include "core/analysis/structure.hpp"
#include "core/analysis/wording/demands.hpp"
#include "core/analysis/wording/wording.hpp"
#include "core/rdf/triple_terms.hpp"

namespace shacld::analysis {
namespace {

using shacl::Condition;
using shacl::ConstraintId;
using shacl::ShapeId;

constexpr ContradictionKind dead_branch_kind{
    .code = Code::dead_branch,
    .claim_about_many =
        [](std::size_t count) { return counted(count, "list") + " have members that can never be the one that holds"; },
    .yields_to_earlier = true,
};

/// An sh:or, sh:xone or sh:in, with the constraints that could contradict a member.
struct Choice {
  ConstraintId list;
  Mildness mildness{};
  std::vector<ShapeId> outwards;  ///< its shape, then those around it
  std::vector<ConstraintId> premises;
};

class ChoiceFinder {
 public:
  explicit ChoiceFinder(const CheckPass& pass) : pass_(pass), shapes_(pass.shapes()) {}

  std::optional<Choice> choice_at(ConstraintId list) {
    const shacl::Constraint& constraint = shapes_[list];
    const bool exclusive = constraint.is<sh::Xone>();
    if (!constraint.is<sh::Or, sh::Xone, sh::In>()) return std::nullopt;
    // A member that no value in the data can meet may be there for the value that the shape supplies.
    if (shapes_[list.shape].supplied) return std::nullopt;
    if (constraint.members.size() < 2 || pass_.is_deep(list) || forbids_values(shapes_, list.shape))
      return std::nullopt;

    Choice choice{list, mildness_in_place(pass_.snapshot(), list.shape)};
    // The other members count only in sh:xone.
    if (exclusive && constraint.members.size() <= limits::premises) choice.premises.push_back(list);
    shacl::PathPtr below;
    for (std::optional<ConstraintId> at = list; at && choice.outwards.size() < limits::enclosing_shapes;) {
      choice.outwards.push_back(at->shape);
      add_premises(*at, below, choice.premises);
      if (shapes_[at->shape].path) below = shapes_[at->shape].path;
      if (!shapes_[at->shape].targets.empty() || pass_.snapshot().referrers(at->shape).size() > 1) break;
      at = enclosing(pass_.snapshot(), at->shape);
      if (at && (!is_link(shapes_[*at]) || shapes_[at->shape].supplied)) break;
    }
    std::erase_if(choice.premises,
                  [&](ConstraintId id) { return id != list && is_advice(shapes_, id, choice.mildness); });
    // A blank member of sh:in is dead without any premise.
    const auto* constants = constraint.as<sh::In>();
    const bool has_blank = constants != nullptr && std::ranges::any_of(constants->values, rdf::holds_blank_node);
    return choice.premises.empty() && !has_blank ? std::nullopt : std::optional(std::move(choice));
  }

 private:
  /// The constraints of a shape that apply to each value. The links among them are also listed by what they lead to.
  struct ValueConstraints {
    std::vector<ConstraintId> all;
    std::vector<ConstraintId> inherited;
    std::unordered_map<Digest, std::vector<ConstraintId>> by_path;
  };

  const ValueConstraints& value_constraints_of(ShapeId shape) {
    const auto [known, fresh] = value_constraints_.try_emplace(shape);
    ValueConstraints& found = known->second;
    if (!fresh) return found;
    for (const ConstraintId id : constraints_of(shapes_, shape)) {
      const shacl::Constraint& constraint = shapes_[id];
      const bool bears = shapes_[shape].path ? is_about_each_value(constraint) : !constraint.is<sh::Opaque>();
      if (!bears || pass_.is_deep(id)) continue;
      found.all.push_back(id);
      if (!is_link(constraint) || constraint.shapes().empty()) continue;
      const shacl::PathPtr& path = shapes_[constraint.shapes().front()].path;
      (constraint.is<sh::Property>() && path ? found.by_path[path->digest] : found.inherited).push_back(id);
    }
    return found;
  }

  /// Adds the constraints beside a given one. If the member is a value of the path `below`, only the links that can
  /// lead to that path bear on it.
  void add_premises(ConstraintId beside, const shacl::PathPtr& below, std::vector<ConstraintId>& premises) {
    const auto add = [&](const std::vector<ConstraintId>& more) {
      for (auto id = more.begin(); id != more.end() && premises.size() < limits::premises; ++id) {
        if (*id != beside) premises.push_back(*id);
      }
    };
    const ValueConstraints& found = value_constraints_of(beside.shape);
    if (!below) return add(found.all);
    if (const auto same = found.by_path.find(below->digest); same != found.by_path.end()) add(same->second);
    add(found.inherited);
  }

  const CheckPass& pass_;
  const shacl::Shapes& shapes_;
  std::unordered_map<ShapeId, ValueConstraints> value_constraints_;
};

class BranchSearch {
 public:
  BranchSearch(CachedReasoner& reasoner, const SafeRemovals& removals, const Choice& choice)
      : reasoner_(reasoner),
        removals_(removals),
        snapshot_(reasoner.snapshot()),
        shapes_(snapshot_.shapes()),
        choice_(choice),
        list_(shapes_[choice.list]) {}

  std::vector<Contradiction> run() {
    std::vector<std::size_t> dead;
    std::size_t empty = 0;
    for (std::size_t member = 0; member < list_.members.size(); ++member) {
      if (!list_.shapes().empty() && reasoner_.decide(list_.shapes()[member]).verdict == Verdict::unsatisfiable) {
        ++empty;
      } else if (is_dead(member, choice_.premises)) {
        dead.push_back(member);
      }
    }
    // With no member left, the shape or its property has a graver diagnostic.
    if (dead.size() + empty == list_.members.size()) return {};

    std::vector<Contradiction> contradictions;
    for (std::size_t round = 1; !dead.empty(); ++round) {
      const auto refutes_first = [&](std::span<const ConstraintId> part) { return is_dead(dead.front(), part); };
      const std::vector<ConstraintId> core = minimal_subset(choice_.premises, refutes_first);
      const auto others =
          std::stable_partition(dead.begin(), dead.end(), [&, first = dead.front()](std::size_t member) {
            return member == first || round == tuning::contradictions_per_list || is_dead(member, core);
          });
      reason::Reason reason = reasoner_.explain(holding(dead.front(), core));
      for (auto member = dead.begin() + 1; member != others; ++member) {
        const auto proof = reasoner_.refutation(holding(*member, is_dead(*member, core) ? core : choice_.premises));
        if (proof) reason.proof = joined(reason.proof, *proof);
      }
      const bool deliberate = !reason.targets.empty() && is_only_negated(snapshot_, choice_.list.shape);
      if (!deliberate && !rests_on_advice(reason, dead.front()) && !rests_on_broken(reasoner_, reason)) {
        const std::vector<std::size_t> alike(dead.begin(), others);
        contradictions.push_back(contradiction_about(alike, std::move(reason)));
        if (auto fix = removal_of_members(alike, core)) contradictions.back().fixes.push_back(std::move(*fix));
      }
      dead.erase(dead.begin(), others);
    }
    return contradictions;
  }

 private:
  [[nodiscard]] Condition holding(std::size_t member, std::span<const ConstraintId> premises) const {
    Condition condition = list_.shapes().empty() ? Condition::is(list_.as<sh::In>()->values[member])
                                                 : Condition::conforms(list_.shapes()[member]);
    std::size_t left = premises.size();
    for (const ShapeId shape : choice_.outwards) {
      std::vector<Condition> parts;
      parts.push_back(shapes_[shape].path ? Condition::some(shapes_[shape].path, std::move(condition))
                                          : std::move(condition));
      for (const ConstraintId premise : premises) {
        if (premise.shape == shape) parts.push_back(Condition::meets(premise));
      }
      left -= parts.size() - 1;
      condition = Condition::all(std::move(parts));
      if (left == 0) break;
    }
    assert(left == 0 && "Each premise belongs to the shape of the list or to one around it");
    return condition;
  }

  bool is_dead(std::size_t member, std::span<const ConstraintId> premises) {
    return reasoner_.refutes(holding(member, premises));
  }

  /// Advice may also lie deeper in a premise, or come in with a target. The member's own severity does not count.
  [[nodiscard]] bool rests_on_advice(const reason::Reason& reason, std::size_t member) const {
    const Mildness own = list_.shapes().empty() ? Mildness{} : mildness_of(shapes_[list_.shapes()[member]]);
    return mildness_of(snapshot_, reason) > std::max(choice_.mildness, own);
  }

  /// Returns whether the validation of every graph is the same without the member.
  bool can_remove(std::size_t member, std::vector<ConstraintId> premises) {
    if (removals_.has_other_effects(choice_.list, member)) return false;
    // A member of sh:xone that holds only together with another, or that is undefined, keeps nodes from passing.
    std::erase(premises, choice_.list);
    if (list_.is<sh::Xone>() && shapes_[list_.shapes()[member]].reaches_recursion) return false;
    // A value that has drawn only a warning must not become a violation.
    const Mildness own = mildness_of(shapes_[choice_.list.shape]);
    std::erase_if(premises, [&](ConstraintId id) { return is_advice(shapes_, id, own); });

    CachedReasoner& reasoner = reasoner_.without_assumptions();
    const Condition question = holding(member, premises);
    const auto proof = reasoner.refutation(question);
    if (!proof || proof->one_spelling) return false;
    std::vector<ShapeId> mentioned;
    if (!list_.shapes().empty()) mentioned.push_back(list_.shapes()[member]);
    for (const ConstraintId premise : premises)
      std::ranges::copy(shapes_[premise].shapes(), std::back_inserter(mentioned));
    return removals_.survives_recursion(reasoner, question, choice_.list.shape, mentioned);
  }

  std::optional<Fix> removal_of_members(const std::vector<std::size_t>& dead, const std::vector<ConstraintId>& core) {
    if (dead.size() > limits::related_places) return std::nullopt;
    std::vector<shacl::TripleId> triples;
    for (const std::size_t member : dead) {
      // The smallest set of premises may need a target or the class hierarchy where all of them together do not.
      if (!can_remove(member, core) && !can_remove(member, choice_.premises)) return std::nullopt;
      triples.push_back(list_.members[member]);
    }
    return removal_of(snapshot_, "Remove " + name_of_members(dead) + " from " + name_of_list(), triples);
  }

  [[nodiscard]] std::string name_of_list() const {
    return name_of(snapshot_, snapshot_.graph().predicate(list_.source));
  }

  [[nodiscard]] std::string name_of_member(std::size_t member) const {
    if (list_.shapes().empty()) return name_of(snapshot_, list_.as<sh::In>()->values[member]);
    const rdf::Term& node = shapes_[list_.shapes()[member]].node;
    return syntax::is_anonymous(node) ? "member " + std::to_string(member + 1) : name_of(snapshot_, node);
  }

  [[nodiscard]] std::string name_of_members(const std::vector<std::size_t>& members) const {
    const auto is_numbered = [&](std::size_t member) {
      return syntax::is_anonymous(shapes_[list_.shapes()[member]].node);
    };
    if (members.size() > 1 && !list_.shapes().empty() && std::ranges::all_of(members, is_numbered)) {
      return "members " + listed_of(members.size(), [&](std::size_t i) { return std::to_string(members[i] + 1); });
    }
    return listed_of(members.size(), [&](std::size_t i) { return name_of_member(members[i]); });
  }

  /// Words the conflict of a member of sh:xone that only ever holds together with another. Returns nothing if the
  /// sh:xone itself is not part of the reason.
  [[nodiscard]] std::optional<std::string> overlap_in(const reason::Reason& reason, std::size_t dead) const {
    if (std::ranges::count(reason.constraints, choice_.list) == 0) return std::nullopt;
    std::vector<std::string> others;
    for (std::size_t member = 0; member < list_.shapes().size(); ++member) {
      const ShapeId shape = list_.shapes()[member];
      const bool needed = std::ranges::count(reason.constraints, shape, &ConstraintId::shape) > 0 ||
                          shapes_[shape].constraints.empty() ||
                          shapes_[shape].digest == shapes_[list_.shapes()[dead]].digest;
      if (member != dead && needed) others.push_back(name_of_member(member));
    }
    return "whatever meets " + name_of_member(dead) + " also meets " +
           (others.empty() ? "another member" : listed(others, "or")) + ", and sh:xone allows only one";
  }

  [[nodiscard]] Contradiction contradiction_about(const std::vector<std::size_t>& dead, reason::Reason reason) const {
    const std::string members = name_of_members(dead);
    const std::string list = name_of_list();
    const shacl::PathPtr& path = shapes_[choice_.list.shape].path;
    const std::optional<std::string> overlap = overlap_in(reason, dead.front());
    // A list with a name may serve other shapes, in which its members live.
    const bool shared = !syntax::is_anonymous(snapshot_.graph().object(list_.source));
    Contradiction contradiction{.kind = &dead_branch_kind,
                                .location = snapshot_.location(shared ? list_.source : list_.members[dead.front()])};
    for (const std::size_t other : std::span(dead).subspan(1))
      contradiction.further_places.push_back(snapshot_.location(shared ? list_.source : list_.members[other]));
    contradiction.claim = "In " + list + ", " + members + " can never " +
                          (!list_.shapes().empty() ? "be the one that holds"
                           : path                  ? "be a value of " + name_of(snapshot_, *path)
                                                   : "conform");
    const std::optional<ShapeId> member =
        list_.shapes().empty() ? std::nullopt : std::optional(list_.shapes()[dead.front()]);
    contradiction.conflict =
        overlap ? *overlap : conflict_in(snapshot_, reason, {.alternative = member, .list = choice_.list.shape});
    if (!member && rdf::holds_blank_node(list_.as<sh::In>()->values[dead.front()]))
      contradiction.conflict = blank_constant_remark;
    contradiction.affected = {contradiction.location, list + " in " + name_of(snapshot_, choice_.list.shape)};
    if (!overlap) reason.constraints.push_back(choice_.list);
    contradiction.reason = std::move(reason);

    for (const std::size_t one : std::span(dead).first(std::min(dead.size(), limits::related_places)))
      contradiction.related.push_back(
          {snapshot_.location(list_.members[one]), name_of_member(one) + " can never hold"});
    return contradiction;
  }

  CachedReasoner& reasoner_;
  const SafeRemovals& removals_;
  const Snapshot& snapshot_;
  const shacl::Shapes& shapes_;
  const Choice& choice_;
  const shacl::Constraint& list_;
};

}  // namespace

void find_dead_branches(CheckPass& pass, PassResults& results) {
  ChoiceFinder finder(pass);
  std::vector<Choice> choices;
  for (const ShapeId shape : pass.subjects()) {
    for (std::uint32_t i = 0; i < pass.shapes()[shape].constraints.size(); ++i) {
      if (auto choice = finder.choice_at({shape, i})) choices.push_back(std::move(*choice));
    }
  }
  if (choices.empty()) return;
  const SafeRemovals removals(pass.snapshot());
  const auto search = [&](CachedReasoner& reasoner, const Choice& choice) {
    if (reasoner.decide(choice.list.shape).verdict == Verdict::unsatisfiable) return std::vector<Contradiction>{};
    return BranchSearch(reasoner, removals, choice).run();
  };
  append(results.contradictions, pass.gather(results.scope, choices, search));
}

}  // namespace shacld::analysis
