#include "core/values/language.hpp"

#include <string>

namespace shacld::values {
namespace {

AutomatonPtr share_automaton(Automaton automaton) { return std::make_shared<const Automaton>(std::move(automaton)); }

const AutomatonPtr& no_text() {
  static const AutomatonPtr automaton = share_automaton({});
  return automaton;
}

const AutomatonPtr& any_text() {
  static const AutomatonPtr automaton = share_automaton(words_over(CharacterSet::all()));
  return automaton;
}

AutomatonPtr shared_complement(const AutomatonPtr& automaton) {
  if (automaton->empty()) return any_text();
  return automaton == any_text() ? no_text() : share_automaton(complement(*automaton));
}

/// Null past the limits.
AutomatonPtr shared_intersection(const AutomatonPtr& a, const AutomatonPtr& b, const std::stop_token& stop) {
  if (a == any_text()) return b;
  if (b == any_text()) return a;
  auto product = intersection(*a, *b, stop);
  return product ? share_automaton(std::move(*product)) : nullptr;
}

}  // namespace

Language Language::nothing() { return {no_text(), no_text(), no_text()}; }
Language Language::everything() { return {any_text(), any_text(), any_text()}; }
Language Language::unknown() { return {no_text(), any_text(), any_text()}; }

Language Language::exactly(std::optional<Automaton> automaton) {
  if (!automaton) return unknown();
  const AutomatonPtr shared = share_automaton(std::move(*automaton));
  return {shared, shared, shared};
}

Language complement(const Language& language) {
  const AutomatonPtr likely = shared_complement(language.likely);
  if (language.is_exact()) return {likely, likely, likely};
  return {shared_complement(language.possible), shared_complement(language.certain), likely};
}

Language intersection(const Language& a, const Language& b, const std::stop_token& stop) {
  const AutomatonPtr possible = shared_intersection(a.possible, b.possible, stop);
  if (possible && possible->empty()) return Language::nothing();
  const bool exact = a.is_exact() && b.is_exact();
  const AutomatonPtr certain = exact ? possible : shared_intersection(a.certain, b.certain, stop);
  const AutomatonPtr likely = exact ? possible : shared_intersection(a.likely, b.likely, stop);
  const Language& larger = a.possible->states.size() < b.possible->states.size() ? b : a;
  return {certain ? certain : no_text(), possible ? possible : larger.possible, likely ? likely : larger.likely};
}

Language either(const Language& a, const Language& b, const std::stop_token& stop) {
  return complement(intersection(complement(a), complement(b), stop));
}

Language language_of(const Regex& regex, const std::stop_token& stop) {
  constexpr std::size_t hint_limit = 8;
  Language tree = Language::exactly(automaton_of(regex, regex.root, stop));
  if (regex.exact) return tree;
  for (std::size_t i = 0; i < std::min(regex.hints.size(), hint_limit); ++i) {
    const Language hint = Language::exactly(automaton_of(regex, regex.hints[i].node, stop));
    const Language narrower = intersection(tree, regex.hints[i].matches ? hint : complement(hint), stop);
    if (!narrower.likely->empty()) tree = narrower;
  }
  return {no_text(), any_text(), tree.likely};
}

Language spelled_by(std::string_view expression) {
  const auto regex = parse_regex(std::string("^(").append(expression).append(")$"), "s");
  return regex ? language_of(*regex, {}) : Language::unknown();
}

}  // namespace shacld::values
