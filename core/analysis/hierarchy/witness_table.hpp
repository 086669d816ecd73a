#pragma once

#include <optional>
#include <span>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "core/analysis/hierarchy/member_set.hpp"
#include "core/shacl/witness_checker.hpp"

namespace shacld::analysis {

/// What the witnesses seen so far say about a list of shapes. A node that conforms to A and not to B refutes
/// "B subsumes A", whatever question it was built for, so n witnesses refute most of the n² pairs.
class WitnessTable {
 public:
  /// The three arguments must outlive the table.
  WitnessTable(const shacl::Shapes& shapes, std::span<const shacl::ShapeId> members, shacl::WitnessChecker& checker);

  /// Takes in an accepted witness, whose question says that its focus node meets one member and fails another.
  void learn(const shacl::Witness& witness, std::optional<Member> met, std::optional<Member> failed);

  [[nodiscard]] bool is_met(Member member) const { return seen_.met.contains(member); }
  [[nodiscard]] bool is_failed(Member member) const { return seen_.failed.contains(member); }
  [[nodiscard]] std::size_t size() const { return witnesses_.size(); }
  /// Returns whether a witness from number `first` on has a node that meets `sub` and fails `super`.
  [[nodiscard]] bool refutes(Member sub, Member super, std::size_t first = 0) const;
  /// Makes `unrefuted` also count on joining two of the witnesses so far at their focus node, where neither has a
  /// triple that the other's shape reads or that a target selects. Without this, thousands of shapes about one property
  /// each would need a witness for every pair. The joined graph is not validated, so a mistake here could only cost a
  /// subsumption, and never add a wrong one.
  void join_unrelated();
  /// Returns the candidates that may still subsume `sub`.
  [[nodiscard]] MemberSet unrefuted(Member sub, MemberSet candidates) const;

 private:
  struct Results {
    MemberSet met;
    MemberSet failed;
  };
  /// A witness whose focus node no target selects, with the members that read a triple at that node.
  struct Joinable {
    std::size_t witness;
    MemberSet affected;
  };

  void index_reads(shacl::ShapeId shape, std::vector<shacl::ShapeId>& read_everything);
  void add_local_cycles(std::vector<shacl::ShapeId>& found) const;
  [[nodiscard]] MemberSet members_above(std::vector<shacl::ShapeId> queue) const;
  MemberSet affected_by(const shacl::Witness& witness);
  bool is_joinable(const shacl::Witness& witness);

  const shacl::Shapes& shapes_;
  std::span<const shacl::ShapeId> members_;
  shacl::WitnessChecker& checker_;
  std::vector<Results> witnesses_;
  Results seen_;
  std::vector<Joinable> joinable_;
  rdf::Term joinable_focus_;
  std::unordered_set<rdf::Term> targeted_;  ///< nodes and predicates
  bool forbids_joining_ = false;            ///< by an sh:targetWhere or an sh:uniqueValuesFor
  std::vector<MemberSet> unrelated_;        ///< by member, once witnesses are joined

  // A shape that reads none of the predicates at a node depends on its term alone, so it is evaluated once for each
  // term.
  std::unordered_map<rdf::Term, Results> by_term_;
  std::unordered_map<rdf::Term, std::vector<shacl::ShapeId>> readers_;
  std::vector<std::vector<shacl::ShapeId>> local_users_;  ///< of each shape: those that apply it to their focus node
  std::unordered_map<rdf::Term, MemberSet> affected_;
  MemberSet always_affected_;
};

}  // namespace shacld::analysis
