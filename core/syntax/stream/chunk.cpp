#include "core/syntax/stream/chunk.hpp"

#include <optional>

#include "core/rdf/data_reader.hpp"

namespace shacld::syntax::stream {
namespace {

/// Returns one line that puts a parser into the state in which the chunk begins.
std::string preamble_of(const ChunkStart& start, const std::string& file_base) {
  const auto written = [](const std::string& iri) { return rdf::to_ntriples(rdf::Term::iri(iri)); };
  std::string line;
  for (const rdf::Prefix& prefix : start.declared->prefixes)
    line += "@prefix " + prefix.name + ": " + written(prefix.iri) + " . ";
  if (start.declared->base != file_base) line += "@base " + written(start.declared->base) + " . ";
  return line + (start.in_graph ? "{\n" : "\n");
}

std::optional<ChunkTriples> read_with_serd(const Chunk& chunk, const ParseOptions& options) {
  BlankNodeMaker maker(options.base, options.scope, chunk.start.offset);
  rdf::DataReader reader(
      options.dialect, chunk.start.declared->base, chunk.start.declared->prefixes,
      [&](std::string_view label) { return label.empty() ? maker.anonymous() : maker.labelled(label); });
  std::vector<std::uint32_t> starts(chunk.pieces.list.size());
  std::string whole_graphs;
  for (std::size_t index = 0; index < starts.size(); ++index) {
    starts[index] = static_cast<std::uint32_t>(reader.batch().triples.size());
    std::string_view text = chunk.piece(index);
    const bool opens = chunk.begins_in_graph(index);
    const bool closes = chunk.pieces.list[index].ends_in_graph;
    if (opens || closes) text = whole_graphs.assign(opens ? "{" : "").append(text).append(closes ? "}" : "");
    if (!reader.read(text)) return std::nullopt;
  }
  return ChunkTriples{std::move(reader.batch()), std::move(starts)};
}

ChunkTriples read_with_spans(const Chunk& chunk, const ParseOptions& options) {
  const ParsedPieces parsed = parse_pieces(chunk, std::vector(chunk.pieces.list.size(), true), options);
  const Document& document = *parsed.part.document;
  if (const std::vector<Problem> problems = document.problems(); !problems.empty()) {
    Position position = document.text().position(problems.front().span.begin, ColumnUnit::utf32);
    position.line += parsed.part.first_line;
    throw StreamError(problems.front().message, position);
  }
  ChunkTriples read;
  for (const rdf::Triple& triple : document.triples()) read.batch.add(triple);
  const TripleSpansByNumber spans(document);
  read.piece_starts.reserve(parsed.offsets.size());
  for (const std::uint32_t offset : parsed.offsets)
    read.piece_starts.push_back(static_cast<std::uint32_t>(spans.count_before(offset)));
  return read;
}

}  // namespace

std::string_view Chunk::piece(std::size_t index) const {
  const std::uint32_t begin = index == 0 ? 0 : pieces.list[index - 1].end;
  return std::string_view(text).substr(begin, pieces.list[index].end - begin);
}

ParsedPieces parse_pieces(const Chunk& chunk, const std::vector<bool>& wanted, ParseOptions options) {
  const bool is_first = chunk.start.offset == 0;
  std::string text = is_first ? "" : preamble_of(chunk.start, options.base);
  std::vector<std::uint32_t> offsets(chunk.pieces.list.size());
  for (std::size_t index = 0; index < offsets.size(); ++index) {
    offsets[index] = static_cast<std::uint32_t>(text.size());
    const Piece& piece = chunk.pieces.list[index];
    if (wanted[index] || piece.may_declare) {
      text += chunk.piece(index);
      continue;
    }
    if (piece.ends_in_graph != chunk.begins_in_graph(index)) text += piece.ends_in_graph ? '{' : '}';
    // A CR and the LF of an empty line after it would count as one line end.
    if (text.ends_with('\r')) text += ' ';
    text.append(count_line_ends(chunk.piece(index)), '\n');
  }
  if (chunk.begins_in_graph(offsets.size())) text += '}';
  // Each anonymous node takes at least a byte, so the numbers stay below those of the next chunk.
  options.anonymous_count = chunk.start.offset;
  return {{Document::parse(std::move(text), std::move(options)), is_first ? 0 : chunk.start.line - 1},
          std::move(offsets)};
}

ChunkTriples triples_of(const Chunk& chunk, const ParseOptions& options, bool tries_serd) {
  // Serd passes over some statements that the end of the file cuts off.
  if (tries_serd && !chunk.pieces.is_cut_off) {
    if (std::optional<ChunkTriples> read = read_with_serd(chunk, options)) return std::move(*read);
  }
  return read_with_spans(chunk, options);
}

}  // namespace shacld::syntax::stream
