#include "core/analysis/inquiry.hpp"

#include <algorithm>

#include "core/rdf/vocabulary.hpp"

namespace shacld::analysis {
namespace {

using shacl::Condition;

std::shared_ptr<const Outcome> shared_outcome(Verdict verdict) {
  static const auto satisfiable = std::make_shared<const Outcome>(Outcome{Verdict::satisfiable});
  static const auto unsatisfiable = std::make_shared<const Outcome>(Outcome{Verdict::unsatisfiable});
  return verdict == Verdict::satisfiable ? satisfiable : unsatisfiable;
}

std::shared_ptr<const Outcome> shared_outcome(const reason::Unsatisfiable& proof) {
  if (!proof.one_spelling) return shared_outcome(Verdict::unsatisfiable);
  return std::make_shared<const Outcome>(Outcome{Verdict::unsatisfiable, true});
}

/// Shapes of equal content share a verdict, but each has a reason of its own.
rdf::Digest identities_in(const shacl::Shapes& shapes, const Condition& condition) {
  rdf::Digest sum;
  if (condition.kind == Condition::Kind::conforms || condition.kind == Condition::Kind::meets) {
    sum += shapes[condition.constraint.shape].identity;
  }
  if (condition.kind == Condition::Kind::selected) sum += shapes[shapes[condition.target].shape].identity;
  for (const Condition& part : condition.parts) sum += identities_in(shapes, part);
  return sum;
}

StoredReason stored_form(const shacl::Shapes& shapes, const reason::Reason& reason) {
  StoredReason stored;
  for (const shacl::ConstraintId id : reason.constraints) {
    const std::vector<shacl::Constraint>& siblings = shapes[id.shape].constraints;
    const auto twins =
        std::ranges::count(std::span(siblings).first(id.index), shapes[id].digest, &shacl::Constraint::digest);
    stored.constraints.push_back({shapes[id.shape].identity, shapes[id].digest, static_cast<std::uint32_t>(twins)});
  }
  for (const shacl::TargetId id : reason.targets) {
    stored.targets.push_back({shapes[shapes[id].shape].identity, shapes[id].digest});
  }
  for (const shacl::SubclassId id : reason.subclasses) {
    stored.subclasses.push_back({shapes[id].sub.digest(), shapes[id].super.digest()});
  }
  return stored;
}

std::optional<shacl::ConstraintId> find_constraint(const Snapshot& snapshot, StoredReason::Member member) {
  const auto shape = snapshot.shape_with_identity(member.owner);
  if (!shape) return std::nullopt;
  const std::vector<shacl::Constraint>& constraints = snapshot.shapes()[*shape].constraints;
  for (std::uint32_t i = 0; i < constraints.size(); ++i) {
    if (constraints[i].digest == member.part && member.twins_before-- == 0) return shacl::ConstraintId{*shape, i};
  }
  return std::nullopt;
}

std::optional<shacl::TargetId> find_target(const Snapshot& snapshot, const StoredReason::Member& member) {
  const auto shape = snapshot.shape_with_identity(member.owner);
  if (!shape) return std::nullopt;
  for (const shacl::TargetId target : snapshot.shapes()[*shape].targets) {
    if (snapshot.shapes()[target].digest == member.part) return target;
  }
  return std::nullopt;
}

std::optional<shacl::SubclassId> find_subclass(const Snapshot& snapshot, const StoredReason::Member& member) {
  const std::vector<shacl::Subclass>& hierarchy = snapshot.shapes().hierarchy;
  const auto found = std::ranges::find_if(hierarchy, [&](const shacl::Subclass& subclass) {
    return subclass.sub.digest() == member.owner && subclass.super.digest() == member.part;
  });
  if (found == hierarchy.end()) return std::nullopt;
  return static_cast<shacl::SubclassId>(found - hierarchy.begin());
}

/// Nothing if a member has a new identity, as a blank shape has after it moved to another parent.
std::optional<reason::Reason> restored(const Snapshot& snapshot, const StoredReason& stored) {
  const auto find_all = [&](const std::vector<StoredReason::Member>& members, auto find, auto& ids) {
    return std::ranges::all_of(members, [&](const StoredReason::Member& member) {
      const auto id = find(snapshot, member);
      if (id) ids.push_back(*id);
      return id.has_value();
    });
  };
  reason::Reason reason;
  const bool whole = find_all(stored.constraints, find_constraint, reason.constraints) &&
                     find_all(stored.targets, find_target, reason.targets) &&
                     find_all(stored.subclasses, find_subclass, reason.subclasses);
  return whole ? std::optional(std::move(reason)) : std::nullopt;
}

}  // namespace

Inquiry::Inquiry(const Snapshot& snapshot, std::shared_ptr<const Slices> slices, VerdictCache& cache,
                 reason::SolverContext& context, std::stop_token stop)
    : snapshot_(snapshot), slices_(std::move(slices)), cache_(cache), context_(context), stop_(std::move(stop)) {
  // A check asks about as many questions as the document has triples, at the very most.
  cache_.keep_at_least(2 * snapshot.graph().size());
}

reason::Reasoner& Inquiry::reasoner() {
  if (!reasoner_) reasoner_.emplace(snapshot_.sentence(), slices_->scope(), context_);
  return *reasoner_;
}

Outcome Inquiry::decide(const reason::Question& question) { return decide_under(slices_->key(question), question); }

Outcome Inquiry::decide(shacl::ShapeId shape) { return decide_under(slices_->key(shape), Condition::conforms(shape)); }

std::optional<Outcome> Inquiry::known(shacl::ShapeId shape) const {
  const auto entry = cache_.find(slices_->key(shape));
  return entry && entry->outcome ? std::optional(*entry->outcome) : std::nullopt;
}

void Inquiry::conclude(shacl::ShapeId shape, Verdict verdict) {
  cache_.store(slices_->key(shape), {shared_outcome(verdict)});
}

/// A witness shows that every class in it can have an instance.
void Inquiry::conclude_instances(const shacl::Witness& witness) {
  if (witness.triples.size() < 2) return;
  if (class_targets_.empty()) {
    for (const shacl::TargetId id : slices_->scope().targets) {
      const shacl::Target& target = snapshot_.shapes()[id];
      // The others go under the null term, so that this runs once.
      class_targets_.emplace(target.kind == shacl::Target::Kind::class_of ? target.argument : rdf::Term(), id);
    }
  }
  for (const rdf::Triple& triple : witness.triples) {
    const auto target = triple.predicate == rdf::type ? class_targets_.find(triple.object) : class_targets_.end();
    if (target == class_targets_.end()) continue;
    cache_.store(slices_->key(Condition::selected(target->second)), {shared_outcome(Verdict::satisfiable)});
  }
}

Outcome Inquiry::decide_under(rdf::Digest key, const reason::Question& question) {
  if (const auto entry = cache_.find(key); entry && entry->outcome) {
    cache_.count_reused();
    return *entry->outcome;
  }
  if (const auto late = timed_out_.find(key); late != timed_out_.end()) return late->second;
  if (stop_.stop_requested()) return {};

  cache_.count_asked();
  reason::Verdict verdict = reasoner().decide(question, stop_);
  std::shared_ptr<const Outcome> outcome;
  if (auto* unknown = std::get_if<reason::Unknown>(&verdict)) {
    outcome = std::make_shared<const Outcome>(Outcome{.cause = std::move(unknown->cause)});
    if (unknown->interrupted) return timed_out_[key] = *outcome;
  } else if (const auto* found = std::get_if<reason::Satisfiable>(&verdict)) {
    outcome = shared_outcome(Verdict::satisfiable);
    for (const shacl::ShapeId shape : found->conforming) conclude(shape, Verdict::satisfiable);
    conclude_instances(found->witness);
  } else {
    outcome = shared_outcome(std::get<reason::Unsatisfiable>(verdict));
  }
  cache_.store(key, {outcome});
  return *outcome;
}

bool Inquiry::refutes(const reason::Question& question) { return refutes_under(slices_->key(question), question); }

bool Inquiry::refutes(const reason::Question& question, rdf::Digest kind) {
  return refutes_under(slices_->key(std::nullopt).then(kind), question);
}

bool Inquiry::refutes_under(rdf::Digest key, const reason::Question& question) {
  if (const auto entry = cache_.find(key)) {
    cache_.count_reused();
    return entry->outcome && entry->outcome->verdict == Verdict::unsatisfiable;
  }
  if (stop_.stop_requested() || timed_out_.contains(key)) return false;

  cache_.count_asked();
  auto answer = reasoner().refute(question, stop_);
  if (auto* unknown = std::get_if<reason::Unknown>(&answer)) {
    timed_out_[key] = {.cause = std::move(unknown->cause)};
    return false;
  }
  const auto* proof = std::get_if<reason::Unsatisfiable>(&answer);
  cache_.store(key, {proof != nullptr ? shared_outcome(*proof) : nullptr});
  return proof != nullptr;
}

reason::Reason Inquiry::explain(const reason::Question& question) {
  const shacl::Shapes& shapes = snapshot_.shapes();
  const rdf::Digest key = slices_->key(question).then(question ? identities_in(shapes, *question) : rdf::Digest{});
  if (const auto entry = cache_.find(key); entry && entry->reason) {
    if (auto reason = restored(snapshot_, *entry->reason)) {
      cache_.count_reused();
      return std::move(*reason);
    }
  }
  if (stop_.stop_requested()) return {};

  cache_.count_asked();
  reason::Reason reason = reasoner().explain(question, stop_);
  if (!stop_.stop_requested()) {
    cache_.store(key, {.reason = std::make_shared<const StoredReason>(stored_form(shapes, reason))});
  }
  return reason;
}

}  // namespace shacld::analysis
