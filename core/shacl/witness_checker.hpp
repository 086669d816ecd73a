#pragma once

#include <memory>
#include <optional>
#include <span>
#include <stop_token>
#include <vector>

#include "core/shacl/condition.hpp"
#include "core/shacl/semantics.hpp"

namespace shacld::shacl {

/// A small graph that the reasoner offers as evidence, and the node in it that the question is about. The focus is null
/// for a question about a whole document.
struct Witness {
  std::vector<rdf::Triple> triples;
  rdf::Term focus;
};

struct WitnessCheck {
  enum class Outcome : std::uint8_t { accepted, rejected, gave_up };

  Outcome outcome = Outcome::rejected;
  /// The opaque constraints that were counted as passed on the way.
  std::vector<ConstraintId> assumed;
  /// Shapes that some node was found to conform to, so that an accepted witness shows them satisfiable too.
  std::vector<ShapeId> conforming;
  /// For a rejected witness, the constraints that failed on it, among those that the logic may only bound.
  std::vector<ConstraintId> reporting;
};

/// Whether the target has a query that names rdfs:subClassOf, and so selects from a witness as it stands. In the whole
/// hierarchy it would find classes that have nothing to do with the witness, and lack what the ontology says of them.
bool selects_from_witness_alone(const Target& target);

/// The validator, set up to check many small graphs against one shapes graph. It shares no logic with the reasoner, so
/// a mistake there gives a rejected witness and not a wrong verdict. A check costs what the witness touches, not what
/// the shapes graph holds. Keep each checker on one thread.
class WitnessChecker {
 public:
  /// Only `targets` select nodes. `hierarchy` is the rdfs:subClassOf triples assumed to be in the data.
  WitnessChecker(const Shapes& shapes, Semantics semantics, std::span<const TargetId> targets,
                 std::span<const Subclass> hierarchy);
  WitnessChecker(WitnessChecker&&) noexcept;
  ~WitnessChecker();

  /// Accepts if the graph is plain RDF and valid, and its focus node (if any) meets the condition, both as the
  /// graph stands and with the hierarchy added. Queries are run, and it gives up if one has no outcome.
  /// Opaque constraints pass, and a custom target without a query selects nothing. One whose query names
  /// rdfs:subClassOf selects from the graph as it stands.
  WitnessCheck check(const Witness& witness, const Condition& condition, const std::stop_token& stop = {});

  /// Accepts if the graph is invalid, both as it stands and with the hierarchy added.
  WitnessCheck::Outcome check_invalid(std::span<const rdf::Triple> triples, const std::stop_token& stop = {});

  /// Returns whether the focus node conforms to each shape, for a witness that `check` accepts. There is an answer only
  /// where it is the same in every faithful assignment, with and without the hierarchy. Opaque constraints pass.
  std::vector<std::optional<bool>> classify(const Witness& witness, std::span<const ShapeId> shapes);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace shacld::shacl
