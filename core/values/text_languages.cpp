#include "core/values/text_languages.hpp"

#include "core/values/regex_language.hpp"
#include "core/values/spellings.hpp"

namespace shacld::values {

const TextLanguages::Texts& TextLanguages::of(SetId set, Scale scale) {
  if (scale == Scale::large && !of(set, Scale::small).outgrown) scale = Scale::small;
  auto& known = known_.at(static_cast<std::size_t>(scale));
  if (const auto found = known.find(set); found != known.end()) return found->second;
  Texts texts = build(set, scale);
  return known[set] = std::move(texts);
}

TextLanguages::Texts TextLanguages::build(SetId set, Scale scale) {
  if (set <= SetId::everything) return {set == SetId::nothing ? Language::nothing() : Language::everything()};
  if (is_complemented(set)) {
    const Texts& opposite = of(!set, scale);
    return {complement(opposite.language, budget_), opposite.outgrown};
  }
  if (const auto* pattern = std::get_if<PatternAtom>(&expressions_[set])) return of_pattern(*pattern, scale);
  if (const auto* conjunction = std::get_if<Conjunction>(&expressions_[set])) return of_all(conjunction->parts, scale);
  using scl::Comparison;
  const auto& [comparison, value] = std::get<scl::filter::Bound>(expressions_[set]);
  const bool inclusive = comparison == Comparison::greater_or_equal || comparison == Comparison::less;
  const Language above = texts_above(value.text(), inclusive, budget_);
  return {comparison == Comparison::greater || comparison == Comparison::greater_or_equal ? above
                                                                                          : complement(above, budget_)};
}

TextLanguages::Texts TextLanguages::of_pattern(const PatternAtom& pattern, Scale scale) {
  const std::optional<Regex> regex = pattern.regex();
  if (!regex) return {Language::unknown()};
  budget_.spend(500 + 50 * regex->nodes.size());
  // Without an exact tree there is only a guess to be had, and one try at it.
  const bool small = scale == Scale::small && regex->exact;
  Language language = language_of(*regex, small ? small_state_limit : state_limit, budget_);
  const bool outgrown = small && !language.is_exact();
  return {std::move(language), outgrown};
}

/// By halves, so that no large product is copied once for each of many sets.
TextLanguages::Texts TextLanguages::of_all(std::span<const SetId> sets, Scale scale) {
  if (sets.size() == 1) return of(sets.front(), scale);
  const Texts left = of_all(sets.first(sets.size() / 2), scale);
  if (left.language.possible->empty()) return {Language::nothing()};
  const Texts right = of_all(sets.subspan(sets.size() / 2), scale);
  return {intersection(left.language, right.language, budget_), left.outgrown || right.outgrown};
}

}  // namespace shacld::values
