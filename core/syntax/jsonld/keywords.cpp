#include "core/syntax/jsonld/keywords.hpp"

#include <algorithm>
#include <array>

#include "core/support/unicode.hpp"

namespace shacld::syntax::jsonld {

Keyword keyword_named(std::string_view text) {
  // The names start in the order of Keyword.
  constexpr auto names = std::to_array<std::string_view>(
      {"@context", "@direction", "@graph",  "@id",        "@included",  "@index",   "@language",  "@list",
       "@nest",    "@reverse",   "@set",    "@type",      "@value",     "@base",    "@container", "@import",
       "@json",    "@none",      "@prefix", "@propagate", "@protected", "@version", "@vocab"});
  if (!text.starts_with('@')) return Keyword::not_a_keyword;
  const auto* found = std::ranges::find(names, text);
  if (found == names.end()) return Keyword::not_a_keyword;
  return std::min(static_cast<Keyword>(found - names.begin()), Keyword::other);
}

bool has_keyword_form(std::string_view text) {
  return text.size() > 1 && text.front() == '@' && std::ranges::all_of(text.substr(1), is_ascii_letter);
}

}  // namespace shacld::syntax::jsonld
