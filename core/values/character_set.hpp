#pragma once

#include <compare>
#include <optional>
#include <string_view>
#include <vector>

namespace shacld::values {

struct CharacterRange {
  char32_t first;
  char32_t last;

  friend auto operator<=>(const CharacterRange&, const CharacterRange&) = default;
};

/// A set of Unicode scalar values: it never holds a surrogate.
class CharacterSet {
 public:
  CharacterSet() = default;
  /// The ranges may overlap and come in any order.
  explicit CharacterSet(std::vector<CharacterRange> ranges);
  static CharacterSet between(char32_t first, char32_t last);
  static CharacterSet of(std::string_view ascii);
  static CharacterSet all();

  /// Ascending, with a gap between each and the next.
  [[nodiscard]] const std::vector<CharacterRange>& ranges() const { return ranges_; }
  [[nodiscard]] bool contains(char32_t character) const;

  friend CharacterSet operator|(const CharacterSet& a, const CharacterSet& b);
  friend CharacterSet operator~(const CharacterSet& set);
  friend CharacterSet operator-(const CharacterSet& a, const CharacterSet& b) { return ~(~a | b); }
  friend bool operator==(const CharacterSet&, const CharacterSet&) = default;
  friend bool operator<(const CharacterSet& a, const CharacterSet& b) { return a.ranges_ < b.ranges_; }

 private:
  std::vector<CharacterRange> ranges_;
};

// These two are read from PCRE2 when first needed, so they follow the validator's version of Unicode.

/// A general category such as `Lu`, or a group of them such as `L`; nothing for another name.
std::optional<CharacterSet> general_category(std::string_view name);
/// The set with every character that equals one of its own when case is ignored.
CharacterSet with_other_cases(const CharacterSet& set);

}  // namespace shacld::values
