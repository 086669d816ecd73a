#pragma once

#include <string>
#include <string_view>

namespace shacld::shacl {

/// An XPath regular expression in PCRE2's syntax, or what is wrong with it. One that nests too deeply has neither.
struct TranslatedPattern {
  std::string pcre;  ///< needs no option but UTF and UCP, and matches from the start of the text
  std::string error;
};

TranslatedPattern translate_pattern(std::string_view expression, std::string_view flags);

}  // namespace shacld::shacl
