#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/rdf/dialect.hpp"
#include "core/syntax/turtle/token.hpp"

// What N-Triples and N-Quads lack, compared with Turtle and TriG.

namespace shacld::syntax::turtle {

inline bool is_line_based(rdf::Dialect dialect) {
  return dialect == rdf::Dialect::ntriples || dialect == rdf::Dialect::nquads;
}

/// Returns a message which says that the dialect has no `feature`, and which extension a file that has it needs.
std::string explain_lack(std::string_view feature, rdf::Dialect dialect);

/// Returns such a message if the token is of Turtle or TriG only. It reads no text outside the token.
std::optional<std::string> explain_lack(std::string_view text, const Token& token, rdf::Dialect dialect);

}  // namespace shacld::syntax::turtle
