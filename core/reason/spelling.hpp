#pragma once

#include <optional>

#include "core/reason/world.hpp"
#include "core/values/universe.hpp"

namespace shacld::reason {

/// The shapes that a question can reach: those that it names or refers to, and those whose targets they can trigger.
std::vector<shacl::ShapeId> reachable_shapes(const World& world, const Question& question);

/// The rule that a graph spells each value one way, for one question. It reads the shapes only if it has to.
class SpellingRule {
 public:
  SpellingRule(const World& world, const Question& question) : world_(world), question_(question) {}

  /// Whether each value has the spellings that the shapes write, or one spelling if they write none.
  bool is_kept_by(const shacl::Witness& witness);
  const values::OneSpelling& assumption();

 private:
  const World& world_;
  const Question& question_;
  std::optional<values::OneSpelling> assumption_;
};

}  // namespace shacld::reason
