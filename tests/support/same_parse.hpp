#pragma once

#include <algorithm>
#include <functional>
#include <unordered_map>

#include "core/syntax/document.hpp"

namespace shacld::test {

/// Returns whether two documents agree in everything except the labels of anonymous blank nodes.
inline bool same_parse(const syntax::Document& a, const syntax::Document& b) {
  std::unordered_map<rdf::Term, rdf::Term> forward;
  std::unordered_map<rdf::Term, rdf::Term> backward;
  const std::function<bool(const rdf::Term&, const rdf::Term&)> same_term = [&](const rdf::Term& x,
                                                                                const rdf::Term& y) {
    if (x && y && x.is_triple() && y.is_triple()) {
      return same_term(x.triple().subject, y.triple().subject) && x.triple().predicate == y.triple().predicate &&
             same_term(x.triple().object, y.triple().object);
    }
    if (!x || !y || !syntax::is_anonymous(x) || !syntax::is_anonymous(y)) return x == y;
    return forward.emplace(x, y).first->second == y && backward.emplace(y, x).first->second == x;
  };
  const auto same_triple = [&](const syntax::SourceTriple& x, const syntax::SourceTriple& y) {
    return same_term(x.subject, y.subject) && x.predicate == y.predicate && same_term(x.object, y.object) &&
           same_term(x.graph, y.graph) && x.subject_span == y.subject_span && x.predicate_span == y.predicate_span &&
           x.object_span == y.object_span;
  };
  const auto same_block = [&](const syntax::PlacedBlock& x, const syntax::PlacedBlock& y) {
    return x.offset == y.offset && x->span == y->span && x->problems == y->problems && x->comments == y->comments &&
           std::ranges::equal(x->triples, y->triples, same_triple) &&
           std::ranges::equal(x->damaged, y->damaged, same_term);
  };
  return std::ranges::equal(a.blocks(), b.blocks(), same_block) && a.directives() == b.directives() &&
         a.text().line_count() == b.text().line_count();
}

}  // namespace shacld::test
