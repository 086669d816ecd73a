#pragma once

#include <optional>
#include <string_view>

#include "core/syntax/literal_text.hpp"

namespace shacld::syntax::rdfxml {

/// Returns where each character of an element's content or of an attribute's value is written. Returns nothing if the
/// span holds an element, or an entity that the DOCTYPE declares.
std::optional<LiteralText> read_character_data(std::string_view text, Span span);

}  // namespace shacld::syntax::rdfxml
