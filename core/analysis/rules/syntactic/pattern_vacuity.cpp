// A few sample strings dismiss most patterns, and the rest are decided by testing whether the complement of their
// language is empty. The cause is found by mending one suspect after the other, from the most specific on.

#include "core/analysis/rules/syntactic/pattern_vacuity.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <span>

#include "core/analysis/limits.hpp"
#include "core/analysis/rules/syntactic/pattern_tokens.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/regex/matching/pattern.hpp"
#include "core/support/unicode.hpp"
#include "core/values/universe.hpp"

namespace shacld::analysis {
namespace {

/// Returns true if the pattern starts with a letter that it requires. This spares most patterns the cost of being
/// compiled.
bool plainly_needs_a_character(std::string_view expression) {
  const std::string_view rest = expression.substr(expression.starts_with('^') ? 1 : 0);
  return rest.size() >= 2 && is_ascii_letter(static_cast<unsigned char>(rest[0])) &&
         std::string_view("*?{ \t\r\n").find(rest[1]) == std::string_view::npos &&
         rest.find('|') == std::string_view::npos;
}

class VacuitySuspects {
 public:
  VacuitySuspects(const std::string& expression, const std::string& flags)
      : expression_(expression), flags_(flags), tokens_(pattern_tokens(expression)) {
    unsigned depth = 0;
    for (std::size_t i = 0; i < tokens_.size(); ++i) {
      if (depth == 0) outermost_.push_back(i);
      if (tokens_[i].front() == '(') ++depth;
      if (tokens_[i] == ")" && depth > 0) --depth;
    }
  }

  [[nodiscard]] std::optional<VacuityCause> empty_alternative() const {
    const std::vector<std::size_t> bars = spare_bars();
    // An empty alternative may be meant, as in `(s|)`, so one that is enough by itself is the only one to go.
    for (const std::size_t bar : std::span(bars).first(std::min(bars.size(), tuning::pattern_suspects))) {
      if (const std::string mended = without({bar}); is_mended(mended))
        return {{", as it has an empty alternative, which matches without taking a character",
                 {{"Remove the empty alternative", mended}}}};
    }
    if (const std::string mended = without(bars); bars.size() > 1 && is_mended(mended))
      return {{", as each empty alternative in it matches without taking a character",
               {{"Remove the empty alternatives", mended}}}};
    return std::nullopt;
  }

  [[nodiscard]] std::optional<VacuityCause> missing_anchors() const {
    const bool has_choice = std::ranges::any_of(outermost_, [&](std::size_t i) { return tokens_[i] == "|"; });
    const bool starts = tokens_.front() == "^";
    const bool ends = tokens_.back() == "$";
    const std::string anchored =
        has_choice ? "^(?:" + expression_ + ")$" : (starts ? "" : "^") + expression_ + (ends ? "" : "$");
    if (!is_mended(anchored)) return std::nullopt;

    VacuityCause cause{.repairs = {{"Anchor the pattern with ^ and $", anchored}}};
    if (has_choice && (starts || ends)) {
      cause.wording =
          ", as an anchor belongs to one alternative only, and one of them matches an empty part of any string; put ^ "
          "and $ around a group of them all";
    } else if (has_choice) {
      cause.wording =
          ", as one of its alternatives is optional as a whole, and so matches an empty part of any string; anchor it "
          "with ^ and $";
    } else if (const std::optional<std::size_t> quantifier = quantifier_of_whole()) {
      cause.wording =
          ", as the " + std::string(tokens_[*quantifier]) +
          " makes all of it optional, so that it matches an empty part of any string; anchor it with ^ and $";
      std::string required = expression_;
      required.replace(offset_of(*quantifier), 1, tokens_[*quantifier] == "*" ? "+" : "");
      if (is_mended(required)) cause.repairs.push_back({"Require at least one match", std::move(required)});
    } else {
      cause.wording = ", as it may match any part of it, even an empty one; anchor it with ^ and $";
    }
    return cause;
  }

  [[nodiscard]] std::optional<VacuityCause> flag() const {
    constexpr std::array effects{std::pair{'m', "^ and $ match at every line"},
                                 std::pair{'s', ". matches a line end too"}};
    for (const auto& [letter, effect] : effects) {
      std::string others = flags_;
      if (std::erase(others, letter) > 0 && !matches_every_string(expression_, others))
        return {{std::string(", as with the flag ") + letter + ", " + effect}};
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] bool is_mended(const std::string& expression) const {
    return regex::pattern_error(expression, flags_).empty() && !matches_every_string(expression, flags_);
  }

  [[nodiscard]] std::size_t offset_of(std::size_t token) const {
    return static_cast<std::size_t>(tokens_[token].data() - expression_.data());
  }

  /// Returns one `|` for each empty alternative: the one before it or, if only empty ones precede it, the one after.
  [[nodiscard]] std::vector<std::size_t> spare_bars() const {
    std::vector<std::size_t> bars;
    bool at_start = true;
    for (std::size_t i = 0; i < tokens_.size(); ++i) {
      if (tokens_[i] != "|") {
        at_start = tokens_[i].front() == '(';
      } else if (at_start || i + 1 == tokens_.size() || tokens_[i + 1] == "|" || tokens_[i + 1] == ")") {
        bars.push_back(i);
      }
    }
    return bars;
  }

  /// Returns the expression less some tokens, which must be in rising order.
  [[nodiscard]] std::string without(const std::vector<std::size_t>& dropped) const {
    std::string text;
    for (std::size_t i = 0; i < tokens_.size(); ++i) {
      if (!std::ranges::binary_search(dropped, i)) text += tokens_[i];
    }
    return text;
  }

  /// Returns the `*` or `?` of an expression that, but for its anchors, is one atom with that quantifier.
  [[nodiscard]] std::optional<std::size_t> quantifier_of_whole() const {
    std::vector<std::size_t> parts = outermost_;
    std::erase_if(parts, [&](std::size_t i) { return tokens_[i] == "^" || tokens_[i] == "$"; });
    const bool optional = parts.size() == 2 && (tokens_[parts.back()] == "*" || tokens_[parts.back()] == "?");
    return optional ? std::optional(parts.back()) : std::nullopt;
  }

  const std::string& expression_;
  const std::string& flags_;
  std::vector<std::string_view> tokens_;
  /// The tokens outside all groups. The opening of a group stands for the whole of it.
  std::vector<std::size_t> outermost_;
};

}  // namespace

bool matches_every_string(const std::string& expression, const std::string& flags) {
  if (plainly_needs_a_character(expression)) return false;
  const regex::Pattern pattern(expression, flags);
  for (const std::string_view sample : {"", "\r\n\x01", "Ab 9_é/\n-"}) {
    if (pattern.matches(sample) != true) return false;
  }
  // Without anchors or look-around, what matches the empty string does so at the start of every string.
  if (expression.find_first_of("^$\\") == std::string::npos && expression.find("(?") == std::string::npos) return true;
  values::Universe universe;
  const std::array unmatched{universe.of(scl::filter::Datatype{xsd::string}),
                             universe.complement(universe.of(scl::filter::Pattern{expression, flags}))};
  return universe.is_empty(universe.all_of(unmatched));
}

VacuityCause cause_of_vacuity(const std::string& expression, const std::string& flags) {
  if (expression.empty()) return {", as it is empty"};
  const VacuitySuspects suspects(expression, flags);
  for (const auto suspect :
       {&VacuitySuspects::empty_alternative, &VacuitySuspects::missing_anchors, &VacuitySuspects::flag}) {
    if (std::optional<VacuityCause> cause = (suspects.*suspect)()) return std::move(*cause);
  }
  return {};
}

}  // namespace shacld::analysis
