#pragma once

#include <cstdint>
#include <string_view>

namespace shacld::syntax::jsonld {

/// The keywords that mean something as a key outside a context. The rest are `other`.
enum class Keyword : std::uint8_t {
  context,
  direction,
  graph,
  id,
  included,
  index,
  language,
  list,
  nest,
  reverse,
  set,
  type,
  value,
  other,
  not_a_keyword,
};

Keyword keyword_named(std::string_view text);
inline bool is_keyword(std::string_view text) { return keyword_named(text) != Keyword::not_a_keyword; }
/// Returns whether the text is `@` and letters. JSON-LD keeps these for its later versions, and ignores them.
bool has_keyword_form(std::string_view text);

}  // namespace shacld::syntax::jsonld
