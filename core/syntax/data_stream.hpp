#pragma once

#include <functional>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "core/rdf/numbered_triples.hpp"
#include "core/syntax/encoding.hpp"
#include "core/syntax/limits.hpp"
#include "core/syntax/triple_place.hpp"

// Reads data in the Turtle family from a file of any size, on several threads, without keeping its text. A second pass
// finds where some of its triples are written.

namespace shacld::syntax {

/// Returns the next bytes of a file, which stay in place until the next call, or none at its end. The first call
/// returns an even number of bytes, and at least four, unless they are the whole file.
using NextBytes = std::function<std::string_view()>;

/// The first mistake in streamed data.
struct StreamError : std::runtime_error {
  StreamError(const std::string& message, Position at) : std::runtime_error(message), position(at) {}

  Position position;  ///< its column counts code points
};

/// Some lines of a file as a document, in which the lines that were not asked for are empty.
struct FilePart {
  DocumentPtr document;
  std::uint32_t first_line = 0;  ///< the line of the file that is the document's first
};

struct LocatedPlaces {
  std::vector<FilePart> parts;  ///< the first has the first line of the file
  /// There is one for each place, and its file is an index into `parts`.
  std::vector<Location> locations;
};

/// Finds places in a file that was parsed whole.
LocatedPlaces locate_in(const DocumentPtr& document, std::span<const TriplePlace> places);

class DataStream {
 public:
  /// `open` starts at the beginning of the file each time that it is called. Any thread may call what it returns.
  DataStream(std::function<NextBytes()> open, ParseOptions options, unsigned threads,
             std::size_t chunk_bytes = tuning::chunk_bytes);
  DataStream(const DataStream&) = delete;
  DataStream& operator=(const DataStream&) = delete;
  ~DataStream();

  /// Returns the file's triples, in the order that a Document would give. After each chunk, `on_progress` gets their
  /// number so far. Throws StreamError at the first mistake. Call this once, before the functions below.
  rdf::NumberedTriples read(const std::function<void(std::size_t)>& on_progress = {});

  /// Returns each prefix once, with the IRI of its last declaration.
  [[nodiscard]] const rdf::Prefixes& prefixes() const;
  [[nodiscard]] Charset charset() const;
  /// Reads the file again to find the places, which must be sorted. Throws StreamError if the file has changed.
  [[nodiscard]] LocatedPlaces locate(std::span<const TriplePlace> places) const;

 private:
  class Passes;
  std::unique_ptr<Passes> passes_;
};

}  // namespace shacld::syntax
