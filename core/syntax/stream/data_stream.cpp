// One thread at a time reads the file and cuts it into chunks, which depend on the text alone. The threads parse the
// chunks side by side, and number their terms in the order of the file. So nothing depends on the number of threads.

#include "core/syntax/data_stream.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "core/support/ordered_tasks.hpp"
#include "core/support/unicode.hpp"
#include "core/syntax/stream/chunk.hpp"

namespace shacld::syntax {
namespace stream {
namespace {

/// The text of a file in UTF-8, from its start.
class TextSource {
 public:
  TextSource(NextBytes next, Charset fallback) : next_(std::move(next)) {
    const std::string_view first = next_();
    encoding_ = sniff_encoding(first);
    if (encoding_.charset == Charset::utf8) encoding_.charset = fallback;
    decoder_ = Decoder(encoding_);
    add(first);
  }

  [[nodiscard]] Charset charset() const { return encoding_.charset; }

  /// Returns the next `size` bytes without taking them, or fewer if the file ends before.
  std::string_view peek(std::size_t size) {
    while (buffer_.size() < size && !ended_) add(next_());
    return std::string_view(buffer_).substr(0, size);
  }

  std::string take(std::size_t size) {
    std::string text(peek(size));
    buffer_.erase(0, size);
    return text;
  }

 private:
  void add(std::string_view bytes) {
    decoder_.append(bytes, buffer_);
    ended_ = bytes.empty();
  }

  NextBytes next_;
  Encoding encoding_;
  Decoder decoder_{{}};
  std::string buffer_;
  bool ended_ = false;
};

/// What the first pass keeps of a chunk, for the second.
struct ChunkRecord {
  ChunkStart start;
  std::size_t size = 0;
  Digest digest;
  std::size_t first_triple = 0;
  std::vector<std::uint32_t> piece_starts;
};

struct NotUtf8 : std::exception {};

}  // namespace
}  // namespace stream

using stream::Chunk;
using stream::ChunkRecord;
using stream::TextSource;

class DataStream::Passes {
 public:
  Passes(std::function<NextBytes()> open, ParseOptions options, unsigned threads, std::size_t chunk_bytes)
      : open_(std::move(open)), options_(std::move(options)), threads_(threads), chunk_bytes_(chunk_bytes) {}

  rdf::NumberedTriples read(const std::function<void(std::size_t)>& on_progress) {
    try {
      return first_pass(on_progress);
    } catch (const stream::NotUtf8&) {
      charset = Charset::windows1252;
      return first_pass(on_progress);
    }
  }

  [[nodiscard]] LocatedPlaces locate(std::span<const TriplePlace> places) const {
    TextSource source(open_(), charset);
    LocatedPlaces located;
    std::size_t index = 0;
    run_in_order(threads_, [&]() -> OrderedTask {
      for (; index == 0 || (index < records_.size() && !places.empty()); ++index) {
        const std::size_t end = index + 1 < records_.size() ? records_[index + 1].first_triple : SIZE_MAX;
        const std::span own(places.begin(), std::ranges::lower_bound(places, end, {}, &TriplePlace::triple));
        places = places.subspan(own.size());
        std::string text = source.take(records_[index].size);
        if (index == 0 || !own.empty()) return locating_task(records_[index++], std::move(text), own, located);
      }
      return {};
    });
    return located;
  }

  Charset charset = Charset::utf8;
  stream::ChunkStart next;  ///< of the chunk after those that were cut

 private:
  rdf::NumberedTriples first_pass(const std::function<void(std::size_t)>& on_progress) {
    TextSource source(open_(), charset);
    charset = source.charset();
    next = {.declared = std::make_shared<const stream::Declarations>(stream::Declarations{options_.base})};
    records_.clear();
    rdf::NumberedTriples triples;
    bool ended = false;
    run_in_order(threads_, [&]() -> OrderedTask {
      if (ended) return {};
      const auto chunk = std::make_shared<const Chunk>(cut_chunk(source, ended));
      const bool tries_serd = pass_over(*chunk);
      const auto read = std::make_shared<stream::ChunkTriples>();
      return {[=, this](unsigned) {
                if (find_invalid_utf8(chunk->text) != std::string_view::npos) throw stream::NotUtf8();
                *read = triples_of(*chunk, options_, tries_serd);
              },
              [=, this, &triples, &on_progress] {
                records_.push_back({chunk->start, chunk->text.size(), Digest::of(chunk->text), triples.triples().size(),
                                    std::move(read->piece_starts)});
                triples.append(std::move(read->batch));
                if (on_progress) on_progress(triples.triples().size());
              }};
    });
    return triples;
  }

  Chunk cut_chunk(TextSource& source, bool& ends_file) const {
    for (std::size_t size = chunk_bytes_; size <= limits::undivided_bytes; size *= 2) {
      const std::string_view text = source.peek(size);
      ends_file = text.size() < size;
      stream::Pieces pieces = stream::pieces_of(text, options_.dialect, next.in_graph, ends_file);
      if (!pieces.list.empty()) return {next, source.take(pieces.list.back().end), std::move(pieces)};
    }
    throw StreamError("No statement ends at the end of a line within the limit of " +
                          std::to_string(limits::undivided_bytes / mebibyte) + " MiB from here",
                      {next.line, 0});
  }

  /// Moves `next` past the chunk. Returns false if the chunk's directives have a mistake.
  bool pass_over(const Chunk& chunk) {
    next.offset += chunk.text.size();
    next.line += stream::count_line_ends(chunk.text);
    next.in_graph = chunk.pieces.list.back().ends_in_graph;
    if (std::ranges::none_of(chunk.pieces.list, &stream::Piece::may_declare)) return true;
    const DocumentPtr directives =
        parse_pieces(chunk, std::vector(chunk.pieces.list.size(), false), options_).part.document;
    stream::Declarations declared{next.declared->base, directives->prefixes()};
    for (const Directive& directive : directives->directives()) {
      if (directive.kind == Directive::Kind::base) declared.base = directive.iri;
    }
    next.declared = std::make_shared<const stream::Declarations>(std::move(declared));
    return directives->problems().empty();
  }

  OrderedTask locating_task(const ChunkRecord& record, std::string text, std::span<const TriplePlace> places,
                            LocatedPlaces& located) const {
    if (Digest::of(text) != record.digest)
      throw StreamError("The file changed while it was read", {record.start.line, 0});
    const auto chunk = std::make_shared<Chunk>(Chunk{record.start, std::move(text)});
    const auto part = std::make_shared<FilePart>();
    const auto spans = std::make_shared<std::vector<Span>>();
    return {[=, this, &record](unsigned) { *part = parse_places(record, *chunk, places, *spans); },
            [=, &located] {
              for (const Span span : *spans)
                located.locations.push_back({static_cast<FileId>(located.parts.size()), span});
              located.parts.push_back(std::move(*part));
            }};
  }

  FilePart parse_places(const ChunkRecord& record, Chunk& chunk, std::span<const TriplePlace> places,
                        std::vector<Span>& spans) const {
    // The text now ends with its last piece, so the end of the text ends a piece whether or not it ends the file.
    chunk.pieces = stream::pieces_of(chunk.text, options_.dialect, record.start.in_graph, true);
    const auto piece_of = [&](TriplePlace place) {
      const auto after = std::ranges::upper_bound(record.piece_starts, place.triple - record.first_triple);
      return static_cast<std::size_t>(after - record.piece_starts.begin()) - 1;
    };
    std::vector<bool> wanted(chunk.pieces.list.size());
    wanted.front() = record.start.offset == 0;
    for (const TriplePlace place : places) wanted[piece_of(place)] = true;
    const stream::ParsedPieces parsed = parse_pieces(chunk, wanted, options_);
    const TripleSpansByNumber numbered(*parsed.part.document);
    spans.reserve(places.size());
    for (const TriplePlace place : places) {
      const std::size_t piece = piece_of(place);
      const std::size_t in_piece = place.triple - record.first_triple - record.piece_starts[piece];
      spans.push_back(numbered.span_of({numbered.count_before(parsed.offsets[piece]) + in_piece, place.part}));
    }
    return parsed.part;
  }

  std::function<NextBytes()> open_;
  ParseOptions options_;
  unsigned threads_;
  std::size_t chunk_bytes_;
  std::vector<ChunkRecord> records_;
};

LocatedPlaces locate_in(const DocumentPtr& document, std::span<const TriplePlace> places) {
  const TripleSpansByNumber numbered(*document);
  LocatedPlaces located{{{document}}};
  located.locations.reserve(places.size());
  for (const TriplePlace place : places) located.locations.push_back({{}, numbered.span_of(place)});
  return located;
}

DataStream::DataStream(std::function<NextBytes()> open, ParseOptions options, unsigned threads, std::size_t chunk_bytes)
    : passes_(std::make_unique<Passes>(std::move(open), std::move(options), threads, chunk_bytes)) {}
DataStream::~DataStream() = default;

rdf::NumberedTriples DataStream::read(const std::function<void(std::size_t)>& on_progress) {
  return passes_->read(on_progress);
}
const rdf::Prefixes& DataStream::prefixes() const { return passes_->next.declared->prefixes; }
Charset DataStream::charset() const { return passes_->charset; }
LocatedPlaces DataStream::locate(std::span<const TriplePlace> places) const { return passes_->locate(places); }

}  // namespace shacld::syntax
