#pragma once

#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "core/analysis/diagnostic.hpp"
#include "core/analysis/options.hpp"
#include "core/analysis/outcome.hpp"
#include "core/analysis/snapshot.hpp"

// Single questions, answered in full for people to read.

namespace shacld::analysis {

struct Answer {
  Verdict verdict = Verdict::unknown;
  std::optional<shacl::Witness> witness;  ///< if satisfiable; write it with rdf::write_turtle
  std::vector<Related> reason;            ///< if unsatisfiable
  std::string cause;                      ///< if unknown
  std::vector<std::string> assumptions;
};

/// Whether some node of a valid graph conforms to the shape or, without one, whether some graph is valid.
Answer satisfiability(const Snapshot& snapshot, std::optional<shacl::ShapeId> shape, const Options& options,
                      reason::SolverContext& context, const std::stop_token& stop = {});

/// Whether some node conforms to `inner` and is not known to conform to `outer`:
/// `unsatisfiable` means contained, and `satisfiable` not contained.
Answer counterexample(const Snapshot& snapshot, shacl::ShapeId inner, shacl::ShapeId outer, const Options& options,
                      reason::SolverContext& context, const std::stop_token& stop = {});

/// The opaque constraints that a witness is assumed to pass, in words.
std::vector<std::string> assumptions_of(const Snapshot& snapshot, const std::vector<shacl::ConstraintId>& assumed);

/// An argument in plain words: each step is a sentence, with the place that it rests on.
struct Explanation {
  std::string title;
  std::vector<Related> steps;
  std::string conclusion;
};

/// "Why is this unsatisfiable?" for a shape; nothing unless it is proved to be.
std::optional<Explanation> why_unsatisfiable(const Snapshot& snapshot, shacl::ShapeId shape, const Options& options,
                                             reason::SolverContext& context, const std::stop_token& stop = {});

/// The same for a diagnostic that rests on a proof, without asking anything; nothing for the other codes.
std::optional<Explanation> why(const Diagnostic& diagnostic);

}  // namespace shacld::analysis
