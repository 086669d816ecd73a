#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/syntax/data_stream.hpp"
#include "core/syntax/stream/pieces.hpp"

namespace shacld::syntax::stream {

/// What the directives before some place in a file have declared.
struct Declarations {
  std::string base;
  rdf::Prefixes prefixes;
};

/// All that a parser needs to know of the text before a chunk.
struct ChunkStart {
  std::uint64_t offset = 0;
  std::uint32_t line = 0;
  bool in_graph = false;
  std::shared_ptr<const Declarations> declared;
};

/// The pieces of a file that one thread reads in one go.
struct Chunk {
  ChunkStart start;
  std::string text;
  Pieces pieces;

  [[nodiscard]] std::string_view piece(std::size_t index) const;
  [[nodiscard]] bool begins_in_graph(std::size_t piece) const {
    return piece == 0 ? start.in_graph : pieces.list[piece - 1].ends_in_graph;
  }
};

struct ParsedPieces {
  FilePart part;
  std::vector<std::uint32_t> offsets;  ///< of each piece in the document
};

/// Parses the pieces that are `wanted`, by index, and those that may declare something, with the parser that gives
/// spans. Each stays on its line and in its columns.
ParsedPieces parse_pieces(const Chunk& chunk, const std::vector<bool>& wanted, ParseOptions options);

struct ChunkTriples {
  rdf::TripleBatch batch;
  std::vector<std::uint32_t> piece_starts;  ///< how many of the triples come before each piece
};

/// Reads a chunk in valid UTF-8 with Serd. If Serd refuses it or `tries_serd` is false, the parser that gives spans
/// reads it, since that one knows RDF 1.2 and is better at saying what is wrong. Throws StreamError if that fails too.
ChunkTriples triples_of(const Chunk& chunk, const ParseOptions& options, bool tries_serd);

}  // namespace shacld::syntax::stream
