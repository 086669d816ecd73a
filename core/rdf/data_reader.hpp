#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "core/rdf/dialect.hpp"
#include "core/rdf/numbered_triples.hpp"
#include "core/rdf/prefixes.hpp"

namespace shacld::rdf {

/// Reads the Turtle family with Serd, which is fast, but gives no ranges and knows nothing of RDF 1.2. All graphs are
/// merged. Keep each reader on one thread.
class DataReader {
 public:
  /// Returns the blank node with this label, or a new one if the label is empty.
  using BlankNodes = std::function<Term(std::string_view label)>;

  DataReader(Dialect dialect, std::string base, const Prefixes& prefixes, BlankNodes blank_nodes);
  DataReader(const DataReader&) = delete;
  DataReader& operator=(const DataReader&) = delete;
  ~DataReader();

  /// Adds the triples of whole statements in valid UTF-8 to the batch, in the order of the text. Their directives hold
  /// for the later calls too. Returns false if Serd cannot read them, after which the reader is of no more use.
  bool read(std::string_view statements);
  TripleBatch& batch();

 private:
  class Sink;
  std::unique_ptr<Sink> sink_;
};

}  // namespace shacld::rdf
