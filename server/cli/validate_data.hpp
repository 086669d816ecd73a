#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "core/rdf/numbered_triples.hpp"
#include "core/shacl/validate.hpp"
#include "core/syntax/data_stream.hpp"
#include "server/cli/input.hpp"

// Reads the data of `validate`: a small file as a document, and a large one as a stream.
namespace shacld::server {

struct LoadedData {
  std::string path;
  rdf::Prefixes prefixes;
  /// The triples of the file come first, and then those of the files that are joined to it.
  rdf::NumberedTriples triples;
  std::size_t own_triples = 0;
  /// Finds sorted places in the file.
  std::function<syntax::LocatedPlaces(std::span<const syntax::TriplePlace>)> locate;
};

/// Reads the first of the files and joins the others to it, each once. Any may be compressed with gzip. Adds the
/// remarks on them to the warnings of `input`, and throws InputError if one cannot be used.
LoadedData load_data(const std::vector<std::string>& files, Input& input, DiskCache& disk, unsigned threads,
                     Progress& progress);

/// Returns one diagnostic for each result, in their order. The files of the list are those of the shapes, and then the
/// parts of the data.
DiagnosticList locate_violations(const analysis::Snapshot& shapes, const LoadedData& data,
                                 std::span<const shacl::ValidationResult> results);

}  // namespace shacld::server
