#include "core/analysis/rules/syntactic/name_slips.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "core/analysis/limits.hpp"
#include "core/analysis/rules/syntactic/did_you_mean.hpp"
#include "core/support/unicode.hpp"

namespace shacld::analysis {
namespace {

/// Each of these words is one slip away from another that is common in ontologies.
constexpr auto easily_confused_words = std::to_array<std::string_view>(
    {"casual", "causal", "contact", "contract", "country", "county", "expert", "export", "field",
     "filed",  "form",   "from",    "portal",   "postal",  "sample", "simple", "stage",  "state",
     "statue", "status", "string",  "strong",   "thread",  "threat", "trail",  "trial",  "width",
     "with",   "word",   "world",   "defect",   "detect",  "exist",  "exit",   "infect", "inject"});

bool is_upper_letter(char c) { return c >= 'A' && c <= 'Z'; }
bool is_lower_letter(char c) { return c >= 'a' && c <= 'z'; }
bool is_name_separator(char c) { return c == '_' || c == '-' || c == '.'; }

bool starts_word(std::string_view name, std::size_t at) {
  const char before = name[at - 1];
  if (is_ascii_digit(before) != is_ascii_digit(name[at])) return true;
  const bool ends_acronym = at + 1 < name.size() && is_lower_letter(name[at + 1]);
  return is_upper_letter(name[at]) && (!is_upper_letter(before) || ends_acronym);
}

bool is_letter_slip(std::string_view shorter, std::string_view longer) {
  if (edit_distance(shorter, longer, 1) != 1 || shorter.front() != longer.front()) return false;
  if (std::ranges::count(easily_confused_words, shorter) != 0 && std::ranges::count(easily_confused_words, longer) != 0)
    return false;
  if (shorter.size() < longer.size()) {
    // These endings make another word of a word: produce, produced and producer.
    const bool adds_ending =
        longer.starts_with(shorter) && std::string_view("adelnry").find(longer.back()) != std::string_view::npos;
    return longer.size() >= tuning::slipped_word_bytes && !adds_ending;
  }
  if (std::ranges::is_permutation(shorter, longer)) return longer.size() >= tuning::slipped_word_bytes;
  return longer.size() >= tuning::mistyped_word_bytes && shorter.back() == longer.back();
}

}  // namespace

std::vector<std::string> words_of(std::string_view name) {
  std::vector<std::string> words;
  for (std::size_t begin = 0, end = 0; begin < name.size(); begin = end) {
    ++end;
    if (is_name_separator(name[begin])) continue;
    while (end < name.size() && !is_name_separator(name[end]) && !starts_word(name, end)) ++end;
    words.push_back(ascii_lower(name.substr(begin, end - begin)));
  }
  return words;
}

std::optional<NameSlip> slip_between(std::string_view written, std::string_view meant) {
  if (written == meant || std::min(written.size(), meant.size()) <= tuning::one_edit_bytes) return std::nullopt;
  const auto separators = [](std::string_view name) { return std::ranges::count_if(name, is_name_separator); };
  if (edit_distance(written, meant, 1) > 1 &&
      static_cast<std::ptrdiff_t>(written.size() - meant.size()) != separators(written) - separators(meant))
    return std::nullopt;
  if (edit_distance(written.substr(0, 1), meant.substr(0, 1), 0) != 0) return std::nullopt;

  const std::vector<std::string> ours = words_of(written);
  const std::vector<std::string> theirs = words_of(meant);
  const auto has_digit = [](std::string_view text) {
    return std::ranges::any_of(text, [](char c) { return is_ascii_digit(c); });
  };
  const auto joined = [](const std::vector<std::string>& words) {
    return std::accumulate(words.begin(), words.end(), std::string());
  };
  if (ours == theirs || (!has_digit(written) && joined(ours) == joined(theirs)))
    return NameSlip{NameSlip::Kind::case_or_separators};
  if (ours.size() != theirs.size()) return std::nullopt;

  const auto [word, other] = std::ranges::mismatch(ours, theirs);
  if (!std::equal(word + 1, ours.end(), other + 1) || has_digit(*word)) return std::nullopt;
  const std::string& shorter = word->size() <= other->size() ? *word : *other;
  const std::string& longer = word->size() <= other->size() ? *other : *word;
  if (longer == shorter + 's' && shorter.size() >= tuning::one_edit_bytes)
    return NameSlip{shorter.ends_with('s') ? NameSlip::Kind::letter : NameSlip::Kind::plural, *word};
  return is_letter_slip(shorter, longer) ? std::optional(NameSlip{NameSlip::Kind::letter, *word}) : std::nullopt;
}

}  // namespace shacld::analysis
