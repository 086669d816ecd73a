#pragma once

#include <memory>
#include <optional>
#include <stop_token>
#include <unordered_map>

#include "core/analysis/slices.hpp"
#include "core/analysis/snapshot.hpp"
#include "core/analysis/verdict_cache.hpp"

namespace shacld::analysis {

/// A reasoner behind the cache: it asks only what the cache does not know. Once `stop` is requested it asks nothing,
/// and what it returns means nothing. Keep it on the thread of its context; all that it is given must outlive it.
class Inquiry {
 public:
  Inquiry(const Snapshot& snapshot, std::shared_ptr<const Slices> slices, VerdictCache& cache,
          reason::SolverContext& context, std::stop_token stop = {});

  [[nodiscard]] const Snapshot& snapshot() const { return snapshot_; }
  [[nodiscard]] const Slices& slices() const { return *slices_; }
  [[nodiscard]] const std::stop_token& stop() const { return stop_; }

  Outcome decide(const reason::Question& question);
  /// Whether some node conforms to the shape.
  Outcome decide(shacl::ShapeId shape);
  /// The same if the cache knows it; this asks nothing.
  [[nodiscard]] std::optional<Outcome> known(shacl::ShapeId shape) const;
  /// Records a verdict other than `unknown` that follows from others.
  void conclude(shacl::ShapeId shape, Verdict verdict);

  /// Whether it is proved that no node meets the condition. Cheaper than `decide`.
  bool refutes(const reason::Question& question);
  /// The same, for a question that has the answer of every other one that is given this `kind` and these options.
  bool refutes(const reason::Question& question, rdf::Digest kind);

  /// The reason for a question that is proved.
  reason::Reason explain(const reason::Question& question);

  /// For witnesses, which are not cached.
  reason::Reasoner& reasoner();

 private:
  void conclude_instances(const shacl::Witness& witness);
  Outcome decide_under(rdf::Digest key, const reason::Question& question);
  bool refutes_under(rdf::Digest key, const reason::Question& question);

  const Snapshot& snapshot_;
  std::shared_ptr<const Slices> slices_;
  VerdictCache& cache_;
  reason::SolverContext& context_;
  std::stop_token stop_;
  std::optional<reason::Reasoner> reasoner_;
  std::unordered_map<rdf::Term, shacl::TargetId> class_targets_;
  /// Questions that ran out of time: not for the cache, but not worth asking twice here.
  std::unordered_map<rdf::Digest, Outcome> timed_out_;
};

}  // namespace shacld::analysis
