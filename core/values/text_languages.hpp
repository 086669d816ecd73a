#pragma once

#include <array>
#include <unordered_map>

#include "core/values/expressions.hpp"
#include "core/values/language.hpp"

namespace shacld::values {

/// Small automata come first. Large ones are built only for a question that those leave open.
enum class Scale : std::uint8_t { small, large };

/// Builds and remembers the texts that pass a set over patterns and bounds on strings.
class TextLanguages {
 public:
  struct Texts {
    Language language;
    bool outgrown = false;  ///< it may be more exact at the large scale
  };

  TextLanguages(Expressions& expressions, StepBudget& budget) : expressions_(expressions), budget_(budget) {}

  const Texts& of(SetId set, Scale scale);

 private:
  Texts build(SetId set, Scale scale);
  Texts of_pattern(const PatternAtom& pattern, Scale scale);
  Texts of_all(std::span<const SetId> sets, Scale scale);

  Expressions& expressions_;
  StepBudget& budget_;
  std::array<std::unordered_map<SetId, Texts>, 2> known_;  ///< by scale
};

}  // namespace shacld::values
