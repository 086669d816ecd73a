#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "core/rdf/dialect.hpp"

namespace shacld::syntax::stream {

/// The shortest run of whole lines that holds whole statements, so that it can be parsed by itself. In TriG it may
/// also begin or end inside the braces of a graph.
struct Piece {
  std::uint32_t end = 0;  ///< the offset at which the next piece begins
  bool ends_in_graph = false;
  bool may_declare = false;  ///< if this is false, the piece has no directive
};

struct Pieces {
  std::vector<Piece> list;
  bool is_cut_off = false;  ///< the file ends inside a statement or a graph
};

/// Divides a text that begins where a piece does. It looks only at what can hide the end of a statement: IRIs, strings,
/// escapes and comments. What follows the last piece is left over, unless the text ends the file.
Pieces pieces_of(std::string_view text, rdf::Dialect dialect, bool begins_in_graph, bool ends_file);

/// Counts the line ends as `Text` does: LF, CRLF and CR.
std::uint32_t count_line_ends(std::string_view text);

}  // namespace shacld::syntax::stream
