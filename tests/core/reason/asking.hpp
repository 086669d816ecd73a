#pragma once

#include <string>

#include "core/reason/compare/inclusion.hpp"
#include "core/reason/reasoner.hpp"
#include "tests/support/shapes.hpp"

namespace shacld::test {

/// A document with a reasoner for it.
struct Asked {
  Asked(const std::string& turtle, reason::SolverContext& context, shacl::Semantics semantics = {}, bool targets = true,
        bool hierarchy = true, reason::Budget budget = {}, shacl::Version version = {})
      : sentence(test::shapes(turtle, version)),
        scope{semantics, targets ? reason::all_targets(shapes()) : std::vector<shacl::TargetId>(), hierarchy, budget},
        reasoner(sentence, scope, context) {}

  [[nodiscard]] const shacl::Shapes& shapes() const { return sentence.shapes(); }
  [[nodiscard]] shacl::Condition conforms(std::string_view name) const {
    return shacl::Condition::conforms(shape(shapes(), name));
  }
  [[nodiscard]] shacl::Condition only_first(std::string_view first, std::string_view second) const {
    return shacl::Condition::all({conforms(first), shacl::Condition::unless(conforms(second))});
  }
  bool accepts(const shacl::Witness& witness, const reason::Question& question) {
    return reasoner.checker().check(witness, question.value_or(shacl::Condition{})).outcome ==
           shacl::WitnessCheck::Outcome::accepted;
  }

  scl::Sentence sentence;
  reason::Scope scope;
  reason::Reasoner reasoner;
};

/// "yes" if every graph valid for `first` is proved valid for `second`, "no" with a witness, else "unknown".
inline std::string is_included(const Asked& first, const Asked& second, reason::SolverContext& context) {
  const reason::Inclusion inclusion = check_inclusion(first.sentence, second.sentence, first.scope, context);
  for (const reason::Breach& breach : inclusion.breaches) {
    if (std::holds_alternative<shacl::Witness>(breach.evidence)) return "no";
  }
  return inclusion.breaches.empty() ? "yes" : "unknown";
}

}  // namespace shacld::test
