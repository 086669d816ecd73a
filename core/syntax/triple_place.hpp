#pragma once

#include <cstddef>
#include <cstdint>

#include "core/syntax/document.hpp"

namespace shacld::syntax {

/// A term of a file's triple. Unlike a span, this can be known without having kept the text.
struct TriplePlace {
  enum class Part : std::uint8_t { subject, predicate, object };

  std::size_t triple = 0;  ///< how many triples come before it in the file
  Part part = Part::subject;

  friend auto operator<=>(const TriplePlace&, const TriplePlace&) = default;
};

/// The triples of a document, by their numbers. The document must outlive this.
class TripleSpansByNumber {
 public:
  explicit TripleSpansByNumber(const Document& document);

  /// Returns how many triples have their object before the offset.
  [[nodiscard]] std::size_t count_before(std::uint32_t offset) const;
  /// Returns the span of the term, or only of its head if it is described in place. A place past the last triple gives
  /// the start of the text.
  [[nodiscard]] Span span_of(TriplePlace place) const;

 private:
  struct Placed {
    const SourceTriple* triple;
    std::uint32_t offset;
  };

  const Document& document_;
  std::vector<Placed> triples_;
};

}  // namespace shacld::syntax
