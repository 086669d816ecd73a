// Each kind of slip is recognised from the tokens alone, and comes with the expression that was presumably meant. Only
// then are automata built, to find a string that tells the two apart.

#include "core/analysis/rules/syntactic/pattern_slips.hpp"

#include <algorithm>
#include <span>

#include "core/analysis/limits.hpp"
#include "core/analysis/rules/syntactic/pattern_tokens.hpp"
#include "core/regex/automata/pattern_language.hpp"
#include "core/regex/matching/pattern.hpp"
#include "core/support/unicode.hpp"

namespace shacld::analysis {
namespace {

bool is_alphanumeric(char c) { return is_ascii_letter(static_cast<unsigned char>(c)) || is_ascii_digit(c); }

class SlipSuspects {
 public:
  explicit SlipSuspects(std::string_view expression) : expression_(expression), tokens_(pattern_tokens(expression)) {}

  [[nodiscard]] std::optional<PatternSlip> delimiters() const {
    const std::size_t last = expression_.rfind('/');
    if (!expression_.starts_with('/') || last == 0) return std::nullopt;
    const std::string_view inside = expression_.substr(1, last - 1);
    const std::string_view flags = expression_.substr(last + 1);
    if (flags.find_first_not_of("gimsu") != std::string_view::npos) return std::nullopt;
    // `/[0-9]+/` may well be a segment of a path.
    const bool has_flags = (flags == "i" || flags.starts_with('g')) && inside.find_first_of("[\\") != std::string::npos;
    if (!inside.starts_with('^') && !inside.ends_with('$') && !has_flags) return std::nullopt;
    const bool needs_flags = flags.find_first_of("ims") != std::string_view::npos;
    return PatternSlip{.cause = std::string("the slashes around it are characters to match, unlike in JavaScript") +
                                (needs_flags ? "; flags belong in sh:flags" : ""),
                       .edits = {change(expression_.substr(0, 1), ""), change(expression_.substr(last), "")},
                       .repair = needs_flags ? "" : "Remove the slashes",
                       .rejects = true};
  }

  [[nodiscard]] std::optional<PatternSlip> backspaces() const {
    PatternSlip slip{.cause = R"(Turtle reads \b as a backspace; a word boundary is written \\b)",
                     .repair = "Double the backslash",
                     .rejects = true};
    for (const std::string_view token : tokens_) {
      if (token == "\b") slip.edits.push_back(change(token, "\\b"));
    }
    return if_any(std::move(slip));
  }

  [[nodiscard]] std::optional<PatternSlip> doubled_escapes() const {
    PatternSlip slip{.cause = "its backslashes are doubled once too often, so that they match a backslash",
                     .repair = "Halve the backslashes",
                     .rejects = true};
    bool is_evident = false;
    for (const std::string_view token : tokens_) {
      if (!token.starts_with('\\')) continue;
      if (token != "\\\\") return std::nullopt;
      slip.edits.push_back(change(token, "\\"));
      // `\\d` may start the name of a folder, but a quantifier after it gives it away.
      const std::string_view next = expression_.substr(offset_of(token) + token.size(), 2);
      is_evident = is_evident || (next.find_first_of("dws") == 0 && next.find_first_of("+*{") == 1);
    }
    return is_evident ? std::optional(std::move(slip)) : std::nullopt;
  }

  [[nodiscard]] std::optional<PatternSlip> anchors() const {
    const std::vector<std::span<const std::string_view>> choices = alternatives();
    const auto starts = [](auto choice) { return !choice.empty() && choice.front() == "^"; };
    const auto ends = [](auto choice) { return !choice.empty() && choice.back() == "$"; };
    if (choices.size() < 2 || std::ranges::any_of(choices, [](auto choice) { return choice.empty(); }))
      return std::nullopt;
    const bool at_start = starts(choices.front());
    const bool at_end = ends(choices.back());
    // An author who anchors anywhere else knows how far an anchor reaches.
    const auto anchors = std::ranges::count(tokens_, "^") + std::ranges::count(tokens_, "$");
    if (anchors == 0 || anchors != (at_start ? 1 : 0) + (at_end ? 1 : 0)) return std::nullopt;
    // `^\s|\s$` looks for one thing at either end.
    if (at_start && at_end && choices.size() == 2 &&
        std::ranges::equal(choices.front().subspan(1), choices.back().first(choices.back().size() - 1)))
      return std::nullopt;
    const std::string cause = !at_end     ? "^ belongs to the first alternative only"
                              : !at_start ? "$ belongs to the last alternative only"
                                          : "^ belongs to the first alternative only, and $ to the last";
    return PatternSlip{.cause = cause,
                       .edits = {change(expression_.substr(at_start ? 1 : 0, 0), "("),
                                 change(expression_.substr(expression_.size() - (at_end ? 1 : 0), 0), ")")},
                       .repair = "Put the alternatives in a group",
                       .suits_a_ban = true};
  }

  [[nodiscard]] std::optional<PatternSlip> letter_range() const {
    PatternSlip slip{.cause = "the range A-z also holds the six signs between Z and a", .repair = "Change to A-Za-z"};
    for (const std::string_view members : classes()) {
      if (const std::size_t at = members.find("A-z"); at != std::string_view::npos)
        slip.edits.push_back(
            change(members.substr(at, 3), members.find("a-z") == std::string::npos ? "A-Za-z" : "A-Z"));
    }
    return if_any(std::move(slip));
  }

  /// A range between two signs is taken for a slip if it covers letters or digits that the class lists anyway.
  [[nodiscard]] std::optional<PatternSlip> accidental_range() const {
    for (const std::string_view members : classes()) {
      for (std::size_t at = 1; at + 1 < members.size(); ++at) {
        const char low = members[at - 1];
        const char high = members[at + 1];
        if (members[at] != '-' || is_alphanumeric(low) || is_alphanumeric(high) || low == '\\' || high == '\\')
          continue;
        const auto repeats = [&](std::string_view range) {
          const bool is_listed =
              members.find(range) != std::string_view::npos || members.find("\\w") != std::string_view::npos;
          return is_listed && low < range.front() && range.back() < high;
        };
        if (!repeats("0-9") && !repeats("A-Z") && !repeats("a-z")) continue;
        return PatternSlip{
            .cause = std::string(members.substr(at - 1, 3)) + " in brackets is the range from " + low + " to " + high,
            .edits = {change(members.substr(at, 1), "\\-")},
            .repair = "Escape the hyphen"};
      }
    }
    return std::nullopt;
  }

  /// A class that lists other signs as well may mean the bar or the comma as one of them.
  [[nodiscard]] std::optional<PatternSlip> separators() const {
    for (const char separator : {'|', ','}) {
      PatternSlip slip{.cause = std::string("brackets match one character, and ") + separator + " in them is one more",
                       .repair = std::string("Remove the ") + separator + " from the brackets"};
      for (const std::string_view members : classes()) {
        const auto is_plain = [&](char c) { return is_alphanumeric(c) || c == '-' || c == separator; };
        const auto count = static_cast<std::size_t>(std::ranges::count(members, separator));
        if (count < (separator == ',' ? 2 : 1) || members.front() == separator || members.back() == separator ||
            !std::ranges::all_of(members, is_plain))
          continue;
        const bool has_words = members.size() > 2 * count + 1 && members.find('-') == std::string_view::npos;
        if (has_words && separator == '|') {
          slip.repair = "Put the alternatives in a group";
          slip.edits.push_back(change({members.data() - 1, members.size() + 2}, '(' + std::string(members) + ')'));
        } else {
          std::string others(members);
          std::erase(others, separator);
          slip.edits.push_back(change(members, std::move(others)));
        }
      }
      if (!slip.edits.empty()) return slip;
    }
    return std::nullopt;
  }

  [[nodiscard]] std::optional<PatternSlip> number_range() const {
    for (const std::string_view members : classes()) {
      // `[1-90]` is a way to write the ten digits.
      if (members.size() < 4 || !is_ascii_digit(members.front()) || members[1] != '-' || members == "1-90") continue;
      const std::string upper(members.substr(2));
      if (!std::ranges::all_of(upper, [](char c) { return is_ascii_digit(c); })) continue;
      // `[0-46]` and its like add larger digits to a range.
      if (members.front() < upper.front() && std::ranges::is_sorted(upper, std::less_equal{})) continue;
      return PatternSlip{
          .cause = '[' + std::string(members) + "] matches one digit, and not the numbers up to " + upper,
          .edits = {change({members.data() - 1, members.size() + 2}, '(' + upper + ')')},
          .rejects = true};
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] std::uint32_t offset_of(std::string_view part) const {
    return static_cast<std::uint32_t>(part.data() - expression_.data());
  }

  [[nodiscard]] syntax::Edit change(std::string_view part, std::string text) const {
    return {{offset_of(part), offset_of(part) + static_cast<std::uint32_t>(part.size())}, std::move(text)};
  }

  static std::optional<PatternSlip> if_any(PatternSlip slip) {
    return slip.edits.empty() ? std::nullopt : std::optional(std::move(slip));
  }

  /// Returns what stands between the brackets of each character class that is not negated.
  [[nodiscard]] std::vector<std::string_view> classes() const {
    std::vector<std::string_view> found;
    for (const std::string_view token : tokens_) {
      if (token.size() > 2 && token.front() == '[' && token[1] != '^')
        found.push_back(token.substr(1, token.size() - 2));
    }
    return found;
  }

  /// Splits the tokens at each bar that is outside all groups.
  [[nodiscard]] std::vector<std::span<const std::string_view>> alternatives() const {
    std::vector<std::span<const std::string_view>> found;
    std::size_t begin = 0;
    int depth = 0;
    for (std::size_t i = 0; i <= tokens_.size(); ++i) {
      if (i == tokens_.size() || (depth == 0 && tokens_[i] == "|")) {
        found.push_back(std::span(tokens_).subspan(begin, i - begin));
        begin = i + 1;
      } else if (tokens_[i].front() == '(' || tokens_[i] == ")") {
        depth += tokens_[i] == ")" ? -1 : 1;
      }
    }
    return found;
  }

  std::string_view expression_;
  std::vector<std::string_view> tokens_;
};

/// Returns a string that the one expression matches and the other does not, if a short search finds one.
std::optional<std::string> matched_only_by(const std::string& one, const std::string& other, const std::string& flags) {
  const std::optional<regex::Regex> matching = regex::parse_regex(one, flags);
  const std::optional<regex::Regex> failing = regex::parse_regex(other, flags);
  if (!matching || !failing) return std::nullopt;
  std::optional<std::string> found;
  try {
    StepBudget budget(tuning::pattern_example_steps);
    const auto language = [&](const regex::Regex& tree) {
      return regex::language_of(tree, tuning::pattern_example_states, budget);
    };
    const regex::Language only = intersection(language(*matching), complement(language(*failing), budget), budget);
    std::size_t tries = 0;
    regex::for_each_word(*only.likely, {}, budget, [&](const std::string& word) {
      // That `.` matches no line end is not the surprise that is sought.
      if (word.find_first_of("\r\n") == std::string::npos && regex::Pattern(one, flags).matches(word) == true &&
          regex::Pattern(other, flags).matches(word) == false)
        found = word;
      return !found && ++tries < tuning::pattern_example_tries;
    });
  } catch (const OutOfBudget&) {
    return std::nullopt;
  }
  return found;
}

}  // namespace

std::optional<PatternSlip> slip_in_pattern(const std::string& expression, const std::string& flags) {
  if (flags.find('q') != std::string::npos) return std::nullopt;
  const SlipSuspects suspects(expression);
  for (const auto suspect : {&SlipSuspects::delimiters, &SlipSuspects::backspaces, &SlipSuspects::doubled_escapes,
                             &SlipSuspects::anchors, &SlipSuspects::letter_range, &SlipSuspects::accidental_range,
                             &SlipSuspects::separators, &SlipSuspects::number_range}) {
    std::optional<PatternSlip> slip = (suspects.*suspect)();
    if (!slip) continue;
    const std::string meant = syntax::apply_edits(expression, slip->edits);
    std::optional<std::string> example =
        slip->rejects ? matched_only_by(meant, expression, flags) : matched_only_by(expression, meant, flags);
    if (!example) continue;
    slip->example = std::move(*example);
    return slip;
  }
  return std::nullopt;
}

}  // namespace shacld::analysis
