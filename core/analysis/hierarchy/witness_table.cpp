#include "core/analysis/hierarchy/witness_table.hpp"

#include <cassert>

#include "core/analysis/limits.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/shacl/mentions.hpp"

namespace shacld::analysis {
namespace {

/// Returns whether the focus node may be a value of the path with no triple at all. It errs towards yes.
bool may_stay_at_focus(const shacl::Path& path) {
  return path.kind == shacl::Path::Kind::zero_or_one || path.kind == shacl::Path::Kind::zero_or_more ||
         std::ranges::any_of(path.parts, [](const shacl::PathPtr& part) { return may_stay_at_focus(*part); });
}

}  // namespace

WitnessTable::WitnessTable(const shacl::Shapes& shapes, std::span<const shacl::ShapeId> members,
                           shacl::WitnessChecker& checker)
    : shapes_(shapes),
      members_(members),
      checker_(checker),
      seen_{MemberSet(members.size()), MemberSet(members.size())},
      local_users_(shapes.shapes.size()),
      always_affected_(members.size()) {
  std::vector<shacl::ShapeId> always;
  for (std::size_t i = 0; i < shapes.shapes.size(); ++i) index_reads(static_cast<shacl::ShapeId>(i), always);
  add_local_cycles(always);
  // The assumed hierarchy brings triples that no witness lists.
  const std::vector<shacl::ShapeId>& hierarchy_readers = readers_[rdfs::sub_class_of];
  always.insert(always.end(), hierarchy_readers.begin(), hierarchy_readers.end());
  always_affected_ = members_above(std::move(always));
  for (const shacl::Target& target : shapes.targets) {
    targeted_.insert(target.kind == shacl::Target::Kind::class_of ? rdf::type : target.argument);
    forbids_joining_ = forbids_joining_ || target.kind == shacl::Target::Kind::where;
  }
}

void WitnessTable::index_reads(shacl::ShapeId shape, std::vector<shacl::ShapeId>& read_everything) {
  const shacl::PathPtr& path = shapes_[shape].path;
  const auto reads = [&](const rdf::Term& predicate) { readers_[predicate].push_back(shape); };
  if (path) for_each_predicate(*path, reads);
  const bool local = !path || may_stay_at_focus(*path);
  // A supplied value is tested on triples that need not touch the focus node.
  if (shapes_[shape].supplied) read_everything.push_back(shape);
  for (const shacl::Constraint& constraint : shapes_[shape].constraints) {
    std::ranges::for_each(mentions_of(constraint).predicates, reads);
    // Joining two witnesses can give two nodes the same key.
    forbids_joining_ = forbids_joining_ || constraint.is<sh::UniqueValuesFor>();
    if (!local) continue;
    if (constraint.traits().reads == shacl::Traits::Reads::types) reads(rdf::type);
    if (constraint.is<sh::Closed, sh::ClosedByTypes>()) read_everything.push_back(shape);
    for (const shacl::ShapeId operand : constraint.shapes()) local_users_[index_of(operand)].push_back(shape);
  }
}

/// Appends the shapes that apply themselves to their own focus node, and their users, which Kahn's algorithm leaves
/// over. Whether a node conforms to such a shape may depend on targets elsewhere in the graph.
void WitnessTable::add_local_cycles(std::vector<shacl::ShapeId>& found) const {
  std::vector<std::size_t> open_operands(local_users_.size());
  for (const auto& users : local_users_) {
    for (const shacl::ShapeId user : users) ++open_operands[index_of(user)];
  }
  std::vector<std::size_t> acyclic;
  for (std::size_t i = 0; i < open_operands.size(); ++i) {
    if (open_operands[i] == 0) acyclic.push_back(i);
  }
  for (std::size_t next = 0; next < acyclic.size(); ++next) {
    for (const shacl::ShapeId user : local_users_[acyclic[next]]) {
      if (--open_operands[index_of(user)] == 0) acyclic.push_back(index_of(user));
    }
  }
  for (std::size_t i = 0; i < open_operands.size(); ++i) {
    if (open_operands[i] != 0) found.push_back(static_cast<shacl::ShapeId>(i));
  }
}

MemberSet WitnessTable::members_above(std::vector<shacl::ShapeId> queue) const {
  std::vector<bool> reached(local_users_.size());
  while (!queue.empty()) {
    const std::size_t shape = index_of(queue.back());
    queue.pop_back();
    if (!reached[shape]) queue.insert(queue.end(), local_users_[shape].begin(), local_users_[shape].end());
    reached[shape] = true;
  }
  MemberSet above(members_.size());
  for (Member member = 0; member < members_.size(); ++member) {
    if (reached[index_of(members_[member])]) above.insert(member);
  }
  return above;
}

MemberSet WitnessTable::affected_by(const shacl::Witness& witness) {
  MemberSet affected = always_affected_;
  for (const rdf::Triple& triple : witness.triples) {
    if (triple.subject != witness.focus && triple.object != witness.focus) continue;
    auto known = affected_.find(triple.predicate);
    if (known == affected_.end()) {
      known = affected_.emplace(triple.predicate, members_above(readers_[triple.predicate])).first;
    }
    affected |= known->second;
  }
  return affected;
}

bool WitnessTable::is_joinable(const shacl::Witness& witness) {
  if (forbids_joining_ || !witness.focus.is_iri() || targeted_.contains(witness.focus)) return false;
  if (!joinable_focus_) joinable_focus_ = witness.focus;
  return witness.focus == joinable_focus_ && std::ranges::none_of(witness.triples, [&](const rdf::Triple& triple) {
           return (triple.subject == witness.focus || triple.object == witness.focus) &&
                  targeted_.contains(triple.predicate);
         });
}

void WitnessTable::learn(const shacl::Witness& witness, std::optional<Member> met, std::optional<Member> failed) {
  const MemberSet affected = affected_by(witness);
  const MemberSet none(members_.size());
  Results& by_term = by_term_.try_emplace(witness.focus, Results{none, none}).first->second;
  Results results{by_term.met - affected, by_term.failed - affected};

  const std::vector<Member> open = (MemberSet::all(members_.size()) - results.met - results.failed).members();
  std::vector<shacl::ShapeId> open_shapes;
  open_shapes.reserve(open.size());
  for (const Member member : open) open_shapes.push_back(members_[member]);
  const std::vector<std::optional<bool>> answers = checker_.classify(witness, open_shapes);
  assert(answers.size() == open.size() && "The checker answers for each shape");
  for (std::size_t i = 0; i < open.size(); ++i) {
    if (answers[i]) (*answers[i] ? results.met : results.failed).insert(open[i]);
  }
  by_term.met |= results.met - affected;
  by_term.failed |= results.failed - affected;

  if (met) results.met.insert(*met);
  if (failed) results.failed.insert(*failed);
  seen_.met |= results.met;
  seen_.failed |= results.failed;
  if (is_joinable(witness)) joinable_.push_back({witnesses_.size(), affected});
  witnesses_.push_back(std::move(results));
}

void WitnessTable::join_unrelated() {
  const std::size_t count = members_.size();
  std::ranges::stable_sort(joinable_, {}, [](const Joinable& joinable) { return joinable.affected.size(); });
  // For each member, the witness that affects the fewest shapes is used.
  std::vector<MemberSet> affecting(count, MemberSet(count));
  MemberSet failed(count);
  for (const Joinable& joinable : joinable_) {
    const MemberSet fresh = witnesses_[joinable.witness].failed - failed;
    if (fresh.size() == 0) continue;
    failed |= fresh;
    for (const Member member : joinable.affected.members()) affecting[member] |= fresh;
  }
  unrelated_.assign(count, MemberSet(count));
  MemberSet met(count);
  for (const Joinable& joinable : joinable_) {
    for (const Member sub : (witnesses_[joinable.witness].met - met).members()) {
      unrelated_[sub] = failed - joinable.affected - affecting[sub];
      met.insert(sub);
    }
  }
}

bool WitnessTable::refutes(Member sub, Member super, std::size_t first) const {
  assert(first <= witnesses_.size() && "The first witness is one that was learnt, or the next");
  return is_met(sub) && is_failed(super) &&
         std::any_of(
             witnesses_.rbegin(), witnesses_.rend() - static_cast<std::ptrdiff_t>(first),
             [&](const Results& results) { return results.met.contains(sub) && results.failed.contains(super); });
}

MemberSet WitnessTable::unrefuted(Member sub, MemberSet candidates) const {
  if (!unrelated_.empty()) candidates -= unrelated_[sub];
  if (candidates.size() <= tuning::candidates_looked_up) {
    for (const Member super : candidates.members()) {
      if (refutes(sub, super)) candidates.erase(super);
    }
    return candidates;
  }
  for (const Results& results : witnesses_) {
    if (results.met.contains(sub)) candidates -= results.failed;
  }
  return candidates;
}

}  // namespace shacld::analysis
