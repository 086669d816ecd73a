#include "tests/support/isomorphism.hpp"

#include <array>
#include <string>
#include <unordered_map>
#include <unordered_set>

namespace shacld::test {
namespace {

/// Replaces each triple term by a blank node with three values, so that the blank nodes inside it are matched too.
void unfold_triple_terms(std::vector<rdf::Triple>& triples) {
  for (std::size_t i = 0; i < triples.size(); ++i) {
    if (!triples[i].object.is_triple()) continue;
    const rdf::Triple parts = triples[i].object.triple();
    const rdf::Term node = triples[i].object = rdf::Term::blank(rdf::to_ntriples(triples[i].object));
    triples.push_back({node, rdf::Term::iri(" quoted subject"), parts.subject});
    triples.push_back({node, rdf::Term::iri(" quoted predicate"), parts.predicate});
    triples.push_back({node, rdf::Term::iri(" quoted object"), parts.object});
  }
}

}  // namespace

Digest graph_digest(std::vector<rdf::Triple> triples) {
  unfold_triple_terms(triples);
  std::unordered_set<Digest> seen;
  std::erase_if(triples, [&](const rdf::Triple& triple) {
    return !seen.insert(triple.subject.digest().then(triple.predicate.digest()).then(triple.object.digest())).second;
  });
  std::unordered_map<rdf::Term, Digest> colours;
  const auto colour = [&](const rdf::Term& term) { return term.is_blank() ? colours[term] : term.digest(); };
  // The colours of an RDF list need one round per cell to reach the fixpoint, but a wrong link shows in the first few.
  constexpr std::size_t most_rounds = 6;
  for (std::size_t classes = 0, round = 1;; classes = seen.size(), ++round) {
    Digest whole;
    std::unordered_map<rdf::Term, Digest> refined;
    for (const rdf::Triple& triple : triples) {
      const Digest edge = colour(triple.subject).then(triple.predicate.digest()).then(colour(triple.object));
      whole += edge;
      if (triple.subject.is_blank()) refined[triple.subject] += edge.then(1);
      if (triple.object.is_blank()) refined[triple.object] += edge.then(2);
    }
    seen.clear();
    for (const auto& entry : refined) seen.insert(entry.second);
    if (seen.size() == classes || round == most_rounds) return whole;
    colours = std::move(refined);
  }
}

Digest dataset_digest(const std::vector<rdf::Quad>& quads) {
  // A triple of a named graph becomes a blank node with four values. No parser makes such labels or predicates.
  const std::array places{rdf::Term::iri(" subject"), rdf::Term::iri(" predicate"), rdf::Term::iri(" object"),
                          rdf::Term::iri(" graph")};
  std::vector<rdf::Triple> triples;
  for (const rdf::Quad& quad : quads) {
    if (!quad.graph) {
      triples.push_back(quad);
      continue;
    }
    const std::array terms{quad.subject, quad.predicate, quad.object, quad.graph};
    std::string label;
    for (const rdf::Term& term : terms) label += " " + rdf::to_ntriples(term);
    for (std::size_t i = 0; i < terms.size(); ++i) triples.push_back({rdf::Term::blank(label), places[i], terms[i]});
  }
  return graph_digest(std::move(triples));
}

}  // namespace shacld::test
