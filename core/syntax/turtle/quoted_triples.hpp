#pragma once

#include <mutex>
#include <unordered_set>

#include "core/syntax/document.hpp"

namespace shacld::syntax::turtle {

/// Knows the triples that a document spells out a second time, in `<< … >>` or `<<( … )>>`. An annotation follows its
/// triple through an edit, but such a copy does not, and would then speak of a triple that is no longer there.
/// Any thread may use it.
class QuotedTriples {
 public:
  explicit QuotedTriples(const Document& document) : document_(document) {}

  /// Returns whether one of them is asserted with a term, or with a part of a literal, at `written`.
  [[nodiscard]] bool asserted_at(Span written) const;

 private:
  void collect() const;

  const Document& document_;
  mutable std::once_flag collected_;
  mutable std::unordered_set<rdf::Term> terms_;
};

}  // namespace shacld::syntax::turtle
