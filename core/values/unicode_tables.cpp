// Unicode's categories and cases as PCRE2 knows them, found by running it over the characters themselves.

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <array>
#include <memory>
#include <stdexcept>
#include <string>

#include "core/rdf/unicode.hpp"
#include "core/values/character_set.hpp"

namespace shacld::values {
namespace {

constexpr auto category_names = std::to_array<std::string_view>(
    {"Cn", "Ll", "Lu", "Lo", "Mn", "Mc", "Po", "So", "Ps", "Pe", "Lm", "No", "Nd", "Sm", "Sk",
     "Sc", "Cf", "Pd", "Nl", "Pi", "Pf", "Lt", "Zs", "Pc", "Me", "Cc", "Co", "Zl", "Zp", "Cs"});
constexpr std::size_t unassigned_category = 0;
constexpr std::size_t private_category = 26;
static_assert(category_names[unassigned_category] == "Cn" && category_names[private_category] == "Co");

using CategoryTable = std::array<CharacterSet, category_names.size()>;

std::string all_characters_of(const CharacterSet& set) {
  std::string text;
  for (const CharacterRange range : set.ranges()) {
    for (char32_t code = range.first; code <= range.last; ++code) rdf::append_utf8(text, code);
  }
  return text;
}

/// Calls `found(group, range)` for each match in a text of ascending characters, with the last group that took part.
template <class Found>
void scan_with_pcre(const std::string& expression, std::uint32_t options, std::string_view text, Found found) {
  int error = 0;
  PCRE2_SIZE offset = 0;
  const std::unique_ptr<pcre2_code, decltype(&pcre2_code_free)> code(
      pcre2_compile(reinterpret_cast<PCRE2_SPTR>(expression.data()), expression.size(), options | PCRE2_UTF, &error,
                    &offset, nullptr),
      pcre2_code_free);
  const std::unique_ptr<pcre2_match_data, decltype(&pcre2_match_data_free)> match(
      pcre2_match_data_create(category_names.size() + 1, nullptr), pcre2_match_data_free);
  if (!code || !match) throw std::runtime_error("PCRE2 cannot list the characters of a Unicode class");
  for (PCRE2_SIZE at = 0;;) {
    const int groups = pcre2_match(code.get(), reinterpret_cast<PCRE2_SPTR>(text.data()), text.size(), at,
                                   PCRE2_NO_UTF_CHECK, match.get(), nullptr);
    if (groups == PCRE2_ERROR_NOMATCH) return;
    if (groups <= 0) throw std::runtime_error("PCRE2 failed while listing the characters of a Unicode class");
    const PCRE2_SIZE* bounds = pcre2_get_ovector_pointer(match.get());
    at = bounds[1];
    std::size_t last = at - 1;
    while (rdf::is_continuation_byte(text[last])) --last;
    found(static_cast<std::size_t>(groups - 1),
          CharacterRange{rdf::character_at(text, bounds[0]).code, rdf::character_at(text, last).code});
  }
}

CategoryTable read_categories() {
  std::string expression;
  for (const std::string_view name : category_names) expression.append("(\\p{").append(name).append("}++)|");
  expression.pop_back();
  // Planes 4 to 13 are empty, and 15 and 16 are private: three quarters of the code space need no look.
  std::array<std::vector<CharacterRange>, category_names.size()> ranges;
  ranges[unassigned_category] = {{0x40000, 0xDFFFF}, {0xE1000, 0xEFFFF}, {0xFFFFE, 0xFFFFF}, {0x10FFFE, 0x10FFFF}};
  ranges[private_category] = {{0xF0000, 0xFFFFD}, {0x100000, 0x10FFFD}};
  for (const CharacterSet& part : {CharacterSet::between(0, 0x3FFFF), CharacterSet::between(0xE0000, 0xE0FFF)}) {
    scan_with_pcre(expression, 0, all_characters_of(part),
                   [&](std::size_t group, CharacterRange range) { ranges.at(group - 1).push_back(range); });
  }
  CategoryTable table;
  for (std::size_t i = 0; i < table.size(); ++i) table[i] = CharacterSet(std::move(ranges[i]));
  return table;
}

/// Every character that has another case: these letters, a few marks, Roman numerals and circled letters.
std::string cased_characters() {
  CharacterSet cased = CharacterSet::between(0x300, 0x36F) | CharacterSet::between(0x2460, 0x24FF);
  for (const char* name : {"Lu", "Ll", "Lt", "Nl"}) cased = cased | general_category(name).value_or(CharacterSet());
  return all_characters_of(cased);
}

CharacterSet with_other_ascii_cases(const CharacterSet& set) {
  constexpr char32_t kelvin_sign = 0x212A;
  constexpr char32_t long_s = 0x17F;
  std::vector<CharacterRange> ranges = set.ranges();
  for (char32_t lower = 'a', upper = 'A'; lower <= 'z'; ++lower, ++upper) {
    if (!set.contains(lower) && !set.contains(upper)) continue;
    ranges.insert(ranges.end(), {{lower, lower}, {upper, upper}});
    if (lower == 'k') ranges.push_back({kelvin_sign, kelvin_sign});
    if (lower == 's') ranges.push_back({long_s, long_s});
  }
  return CharacterSet(std::move(ranges));
}

std::string pcre_escape(char32_t code) {
  std::string octal;
  for (; code != 0 || octal.empty(); code /= 8) octal.insert(0, 1, static_cast<char>('0' + code % 8));
  return "\\o{" + octal + "}";
}

}  // namespace

std::optional<CharacterSet> general_category(std::string_view name) {
  static const CategoryTable table = read_categories();
  std::optional<CharacterSet> set;
  for (std::size_t i = 0; i < table.size(); ++i) {
    if (!name.empty() && category_names[i].starts_with(name)) set = set ? *set | table[i] : table[i];
  }
  return set;
}

CharacterSet with_other_cases(const CharacterSet& set) {
  if (set.ranges().empty() || set.ranges().back().last < 0x80) return with_other_ascii_cases(set);
  static const std::string cased = cased_characters();
  std::vector<CharacterRange> ranges = set.ranges();
  for (const CharacterRange range : set.ranges()) {
    scan_with_pcre("[" + pcre_escape(range.first) + "-" + pcre_escape(range.last) + "]", PCRE2_CASELESS, cased,
                   [&](std::size_t, CharacterRange found) { ranges.push_back(found); });
  }
  return CharacterSet(std::move(ranges));
}

}  // namespace shacld::values
