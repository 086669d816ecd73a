#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Tells a misspelling of a name from a different name that is spelled much the same. An ontology is never complete, so
// this is far stricter than the edit distance that serves for a closed vocabulary.
namespace shacld::analysis {

/// Splits a local name at changes of letter case, at digits and at punctuation: `hasURL_2` gives "has", "url" and "2".
std::vector<std::string> words_of(std::string_view name);

struct NameSlip {
  /// The kinds are in the order of how sure it is that the other name was meant.
  enum class Kind : std::uint8_t { case_or_separators, letter, plural };

  Kind kind{};
  std::string word;  ///< the word that is written wrongly, in lower case
};

/// Returns how `written` comes of `meant` by one slip. It returns nothing for names that differ in a number, in a whole
/// word, in a short word or in the way that related words do, as with `employer` and `employee`.
std::optional<NameSlip> slip_between(std::string_view written, std::string_view meant);

}  // namespace shacld::analysis
