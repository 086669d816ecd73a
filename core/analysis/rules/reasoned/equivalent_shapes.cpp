// Gives one hint for each set of named node shapes that accept the same nodes. To stay linear, it sorts the shapes into
// buckets by their signature, which is the set of terms that they mention, and compares only within a bucket. The
// hierarchy finds the equivalences that this misses.

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "core/analysis/limits.hpp"
#include "core/analysis/query/cached_reasoner.hpp"
#include "core/analysis/query/chain_depths.hpp"
#include "core/analysis/rules/rule.hpp"
#include "core/analysis/structure.hpp"
#include "core/analysis/wording/provisos.hpp"
#include "core/analysis/wording/wording.hpp"
#include "core/shacl/mentions.hpp"

namespace shacld::analysis {
namespace {

using ShapeList = std::vector<shacl::ShapeId>;

/// Says what a signature holds. Each level adds to the one before.
enum class Granularity : std::uint8_t { paths, iris, constraints };

/// Computes the set of symbols that a shape mentions, however it is nested and in whatever order.
class ShapeSignatures {
 public:
  ShapeSignatures(const shacl::Shapes& shapes, Granularity granularity) : shapes_(shapes), granularity_(granularity) {}

  Digest digest_of(shacl::ShapeId shape) {
    Digest digest;
    for (const std::uint64_t symbol : of_named(shape, false)) digest = digest.then(symbol);
    return digest;
  }

 private:
  using Set = std::vector<std::uint64_t>;

  const Set& of_named(shacl::ShapeId shape, bool below_path) {
    auto& known = named_[below_path ? 1 : 0];
    if (const auto [entry, fresh] = known.try_emplace(shape); !fresh) return entry->second;
    Set symbols;
    gather(shape, below_path, symbols);
    std::ranges::sort(symbols);
    symbols.erase(std::unique(symbols.begin(), symbols.end()), symbols.end());
    return known[shape] = Set(symbols.begin(), symbols.begin() + std::min<std::ptrdiff_t>(std::ssize(symbols),
                                                                                          tuning::signature_symbols));
  }

  void gather(shacl::ShapeId id, bool below_path, Set& symbols) {
    const shacl::Shape& shape = shapes_[id];
    if (shape.path && !shape.constraints.empty())
      for_each_predicate(*shape.path, [&](const rdf::Term& predicate) { symbols.push_back(predicate.digest().low); });
    below_path = below_path || shape.path != nullptr;
    for (const shacl::Constraint& constraint : shape.constraints) {
      gather(shape, constraint, symbols);
      for (const shacl::ShapeId operand : constraint.operands()) {
        if (!shapes_[operand].named) {
          gather(operand, below_path, symbols);
        } else if (!below_path || !shapes_[operand].recursive) {  // or all shapes of a cycle would look alike
          std::ranges::copy(of_named(operand, below_path), std::back_inserter(symbols));
        } else if (granularity_ != Granularity::paths) {
          symbols.push_back(shapes_[operand].node.digest().low);
        }
      }
    }
  }

  void gather(const shacl::Shape& shape, const shacl::Constraint& constraint, Set& symbols) const {
    if (granularity_ == Granularity::paths) return;
    mentions_of(constraint).for_each_term([&](const rdf::Term& term) {
      if (term.is_iri()) symbols.push_back(term.digest().low);
    });
    if (granularity_ == Granularity::constraints && !is_link(constraint)) {
      symbols.push_back(constraint.digest.then(shape.path ? shape.path->digest : Digest{}).low);
    }
  }

  const shacl::Shapes& shapes_;
  Granularity granularity_;
  std::array<std::unordered_map<shacl::ShapeId, Set>, 2> named_;
};

/// Sorts the shapes into buckets by their paths, and splits buckets of more than `largest` by finer signatures.
std::vector<ShapeList> buckets_of(const shacl::Shapes& shapes, ShapeList candidates, std::size_t largest) {
  std::vector<ShapeList> buckets{std::move(candidates)};
  for (const Granularity granularity : {Granularity::paths, Granularity::iris, Granularity::constraints}) {
    ShapeSignatures signatures(shapes, granularity);
    for (ShapeList& bucket : std::exchange(buckets, {})) {
      if (granularity != Granularity::paths && bucket.size() <= largest) {
        buckets.push_back(std::move(bucket));
        continue;
      }
      std::map<Digest, ShapeList> parts;
      for (const shacl::ShapeId shape : bucket) parts[signatures.digest_of(shape)].push_back(shape);
      for (auto& part : parts) {
        if (part.second.size() > 1) buckets.push_back(std::move(part.second));
      }
    }
  }
  return buckets;
}

struct EquivalentSet {
  ShapeList shapes;
  reason::Unsatisfiable proof;
};

/// An equivalence is drawn from two proofs, and a set from several, so none of them may rest on one spelling.
std::optional<reason::Unsatisfiable> equivalence_of(CachedReasoner& reasoner, shacl::ShapeId a, shacl::ShapeId b) {
  using shacl::Condition;
  const shacl::Shapes& shapes = reasoner.snapshot().shapes();
  reason::Unsatisfiable both;
  if (shapes[a].digest == shapes[b].digest) return both;
  for (const auto& [inner, outer] : {std::pair(a, b), std::pair(b, a)}) {
    const auto proof = reasoner.refutation(
        Condition::all({Condition::conforms(inner), Condition::unless(Condition::conforms(outer))}));
    if (!proof || proof->one_spelling) return std::nullopt;
    both = joined(both, *proof);
  }
  return both;
}

/// Splits a bucket into sets of equivalent shapes. Each shape is compared with the first shape of at most `largest`
/// sets.
std::vector<EquivalentSet> equivalent_sets(CachedReasoner& reasoner, const ShapeList& bucket, std::size_t largest) {
  std::vector<EquivalentSet> sets;
  const auto set_for = [&](shacl::ShapeId shape) -> EquivalentSet& {
    for (EquivalentSet& set : std::span(sets).first(std::min(sets.size(), largest))) {
      const auto proof = equivalence_of(reasoner, set.shapes.front(), shape);
      if (!proof) continue;
      set.proof = joined(set.proof, *proof);
      return set;
    }
    return sets.emplace_back();
  };
  for (const shacl::ShapeId shape : bucket) set_for(shape).shapes.push_back(shape);
  // Shapes that accept nothing or everything have diagnostics of their own.
  std::erase_if(sets, [&](const EquivalentSet& set) {
    return set.shapes.size() < 2 || reasoner.decide(set.shapes.front()).verdict == Verdict::unsatisfiable ||
           reasoner.refutes(shacl::Condition::unless(shacl::Condition::conforms(set.shapes.front())));
  });
  return sets;
}

Diagnostic equivalence_hint(const Snapshot& snapshot, const EquivalentSet& set) {
  const shacl::ShapeId second = set.shapes[1];
  std::vector<std::string> others;
  std::vector<Related> related;
  for (const shacl::ShapeId shape : set.shapes) {
    if (shape == second) continue;
    others.push_back(name_of(snapshot, shape));
    related.push_back({snapshot.location(shape), others.back() + " accepts the same nodes"});
  }
  const std::string finding = name_of(snapshot, second) + " accepts the same nodes as " + listed(others);
  Diagnostic hint = diagnose(Code::equivalent_shapes, snapshot.location(second),
                             with_provisos(finding, set.proof, Conclusion::always));
  hint.related = std::move(related);
  return hint;
}

}  // namespace

std::vector<Diagnostic> find_equivalent_shapes(CachedReasoner& reasoner, const ChainDepths& depths) {
  const shacl::Shapes& shapes = reasoner.snapshot().shapes();
  ShapeList candidates = all_shapes(shapes);
  const std::set<shacl::ShapeId> with_slips = shapes_with_slips(reasoner.snapshot());
  std::erase_if(candidates, [&](shacl::ShapeId id) {
    return !shapes[id].node.is_iri() || !shapes[id].defined || shapes[id].path || shapes[id].constraints.empty() ||
           depths.is_deep(id) || with_slips.contains(id);
  });
  if (candidates.size() < 2) return {};
  // A small document can afford a few hundred questions, a large one a few for each shape.
  const std::size_t largest = std::max(tuning::least_comparisons, tuning::comparisons / candidates.size());
  std::vector<Diagnostic> hints;
  for (const ShapeList& bucket : buckets_of(shapes, std::move(candidates), largest)) {
    for (const EquivalentSet& set : equivalent_sets(reasoner, bucket, largest)) {
      hints.push_back(equivalence_hint(reasoner.snapshot(), set));
    }
  }
  std::ranges::sort(hints, {}, &Diagnostic::location);
  return hints;
}

}  // namespace shacld::analysis
