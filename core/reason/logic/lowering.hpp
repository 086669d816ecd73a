#pragma once

#include <functional>
#include <optional>
#include <set>
#include <unordered_map>

#include "core/reason/base/step_meter.hpp"
#include "core/reason/logic/concepts.hpp"
#include "core/reason/logic/document_index.hpp"

namespace shacld::reason {

/// In a comparison, `own` is the document that graphs are valid for, and `other` the one that they should break.
enum class Side : std::uint8_t { own, other };

/// The claim "this shape is true at the node", or "this shape is false at the node". Under partial assignments a shape
/// may be neither, so one claim is not the negation of the other.
struct Claim {
  shacl::ShapeId shape{};
  bool truth = true;
  Side side = Side::own;
  /// If this is not 0, the claim also says that so many rounds of Kleene's iteration derive it.
  std::uint8_t stage = 0;

  friend auto operator<=>(const Claim&, const Claim&) = default;
};

/// A set of ids that is stored as the ones left out, or after `none` as the ones kept, so that it stays small either
/// way.
template <class Id>
class Selection {
 public:
  static Selection none() {
    Selection selection;
    selection.only_listed_ = true;
    return selection;
  }

  [[nodiscard]] bool keeps(Id id) const { return listed_.contains(id) == only_listed_; }
  void set(std::span<const Id> ids, bool keep) {
    for (const Id id : ids) {
      if (keep == only_listed_) {
        listed_.insert(id);
      } else {
        listed_.erase(id);
      }
    }
  }

 private:
  bool only_listed_ = false;
  std::set<Id> listed_;
};

/// The parts of the document to keep, to see whether a proof needs the others. A constraint that is left out becomes a
/// free atom, and a target that is left out selects nothing.
struct Mask {
  Selection<shacl::ConstraintId> constraints;
  Selection<shacl::TargetId> targets;
  Selection<shacl::SubclassId> subclasses;
};

class Lowering;

/// What to guess, in the search for a witness, of the part of a query that is beyond the logic. The validator runs the
/// query on each candidate, so a wrong guess only costs that candidate.
enum class QueryGuess : std::uint8_t { has_no_solution, has_solution, either };

/// Says how to read the document. By default the reading is exact, so a goal that is unsatisfiable in it is refuted.
/// `opaque_passes`, `usual_types_only`, `stages` and `joins_targets` narrow it, and serve only to find witnesses.
struct LoweringOptions {
  /// Opaque constraints hold and custom targets select nothing, as in a witness.
  bool opaque_passes = false;
  QueryGuess query_guess{};  ///< applies only with `opaque_passes`
  /// The queries of these constraints are guessed to have a solution, whatever is guessed of the others.
  std::vector<const shacl::Constraint*> reporting;
  /// If this is not 0, a recursive shape must be derived within so many rounds of Kleene's iteration. Every faithful
  /// assignment then agrees on it.
  std::uint8_t stages = 0;
  /// No node is in an ordered family that neither SPARQL orders nor the shapes name.
  bool usual_types_only = false;
  const Mask* mask = nullptr;
  /// Leaves out that total assignments decide every shape at every node.
  bool without_totality = false;
  /// A node that conforms to a shape is also an instance of the classes that the shape targets.
  bool joins_targets = false;
  /// May give a concept to stand for a claim about a recursive shape, in place of the claim's own atom.
  std::function<std::optional<Concept>(Lowering&, Claim)> replace;
};

/// Turns SCL into concepts. Shapes without recursion are inlined. A recursive shape becomes an atom with a
/// definition; under partial assignments two atoms, for true and for false, as in the paper's Γ (Theorem 2).
class Lowering {
 public:
  Lowering(const DocumentIndex& document, Concepts& concepts, StepMeter& meter, LoweringOptions options);

  /// Returns the claim as a concept: an atom if the shape is recursive, and otherwise its constraints.
  Concept shape(Claim claim);
  /// Returns the constraints of the shape, even if it is recursive.
  Concept body(Claim claim);
  /// Returns the same claim about one constraint of the shape.
  Concept constraint(Claim claim, std::uint32_t index);
  Concept condition(const shacl::Condition& condition, Side side = Side::own);
  /// Returns "the target selects the node".
  Concept selected(const shacl::Target& target, Side side = Side::own);
  /// Returns "the target selects the node" as the premise of the target's axiom. That differs from `selected` only in
  /// the search for a witness, where a goal must bring about what a premise only looks for.
  Concept premise_of(const shacl::Target& target, Side side = Side::own);
  /// Lowers a formula that refers to no shape and has no opaque part.
  Concept plain(const scl::Formula& plain) { return formula(plain, {{}, nullptr}); }
  /// Returns what an atom of kind `defined`, or its negation, implies.
  Concept definition(Concept atom);

  /// Returns the claim that an atom of kind `defined` makes when it is not negated.
  [[nodiscard]] Claim claim_of(Concept atom) const { return definitions_[concepts_[atom].number]; }
  /// Returns the constants of the bounds that have been lowered so far.
  [[nodiscard]] std::set<Term> sorted_bounds() const { return {bounds_.begin(), bounds_.end()}; }
  [[nodiscard]] const LoweringOptions& options() const { return options_; }
  [[nodiscard]] Concepts& concepts() { return concepts_; }

 private:
  struct Context {
    Claim claim;
    const shacl::Constraint* source;  ///< null for the query of a target

    [[nodiscard]] Context flipped() const { return {{claim.shape, !claim.truth, claim.side, claim.stage}, source}; }
  };

  [[nodiscard]] const scl::Sentence& sentence(Side side) const {
    return side == Side::own ? document_.own : *document_.other;
  }
  [[nodiscard]] bool is_total_claim(Claim claim) const;
  Concept atom(Claim claim);
  Concept condition(const shacl::Condition& condition, Side side, std::uint8_t stage);
  Concept formula(const scl::Formula& formula, const Context& context);
  std::vector<Concept> formulas(const std::vector<scl::Formula>& formulas, const Context& context);
  Concept exactly_one(const scl::ExactlyOne& members, const Context& context);
  Concept filter(const scl::Filter& filter);
  Concept at_constant(const Term& constant, Concept part);
  Concept marked(const Term& marker, Concept subject = Concept::top);
  Concept has_reifier(const Context& context);
  Concept closed(const scl::Closed& closed);
  Concept opaque(const scl::Opaque& opaque, const Context& context);

  const DocumentIndex& document_;
  Concepts& concepts_;
  StepMeter& meter_;
  LoweringOptions options_;
  std::unordered_map<std::uint64_t, Concept> lowered_;  ///< by claim
  /// Shapes of equal content share one definition in the sentence, so its address finds a shape that was lowered
  /// before.
  std::unordered_map<const scl::Sentence::Definition*, Concept> by_content_;
  std::unordered_map<std::uint64_t, Concept> atoms_;
  std::vector<Claim> definitions_;
  std::vector<Term> bounds_;
  DigestIndex bound_keys_;
  unsigned depth_ = 0;
};

}  // namespace shacld::reason
