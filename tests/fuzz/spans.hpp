#pragma once

#include <cstdlib>

#include "core/syntax/document.hpp"

namespace shacld::test {

inline void require(bool condition) {
  if (!condition) std::abort();
}

inline void require_inside(const syntax::Document& document, syntax::Span span) {
  require(span.begin <= span.end && span.end <= document.text().size());
}

/// Aborts unless the spans of all problems, repairs and triples lie inside the text.
inline void check_spans(const syntax::Document& document) {
  for (const syntax::Problem& problem : document.problems()) {
    require_inside(document, problem.span);
    for (const syntax::Repair& repair : problem.repairs) {
      for (const syntax::Edit& edit : repair.edits) require_inside(document, edit.span);
    }
  }
  for (const syntax::PlacedBlock& placed : document.blocks()) {
    for (const syntax::SourceTriple& triple : placed->triples) {
      for (const auto span : {triple.subject_span, triple.predicate_span, triple.object_span})
        require_inside(document, span.shifted(placed.offset));
    }
  }
}

}  // namespace shacld::test
