#include "core/syntax/turtle/quoted_triples.hpp"

#include <algorithm>

namespace shacld::syntax::turtle {

void QuotedTriples::collect() const {
  for (const PlacedBlock& placed : document_.blocks()) {
    for (const SourceTriple& triple : placed->triples) {
      if (!triple.object.is_triple() ||
          !document_.text().view(triple.object_span.shifted(placed.offset)).starts_with("<<"))
        continue;
      for (const rdf::Term* term = &triple.object; term->is_triple(); term = &term->triple().object)
        terms_.insert(*term);
    }
  }
}

bool QuotedTriples::asserted_at(Span written) const {
  std::call_once(collected_, [this] { collect(); });
  if (terms_.empty()) return false;
  const PlacedBlock& placed = document_.block_at(written.begin);
  const Span span = written.shifted(0 - placed.offset);
  return std::ranges::any_of(placed->triples, [&](const SourceTriple& triple) {
    const bool is_there = triple.subject_span == span || triple.predicate_span == span || triple.object_span == span ||
                          (triple.object.is_literal() && triple.object_span.contains(span));
    return is_there && terms_.contains(rdf::Term::triple_term(triple));
  });
}

}  // namespace shacld::syntax::turtle
