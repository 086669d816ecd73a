#include "core/reason/logic/markers.hpp"

#include <algorithm>
#include <set>

#include "core/rdf/vocabulary.hpp"

namespace shacld::reason {
namespace {

constexpr std::string_view marker_stem = "urn:shacld:marker:";
constexpr std::string_view reifier_stem = "urn:shacld:marker:reifier:";

rdf::Term marker_named(std::string_view name) { return rdf::Term::iri(std::string(marker_stem).append(name)); }
bool is_marker(const rdf::Triple& triple) { return triple.predicate.text().starts_with(marker_stem); }

}  // namespace

const rdf::Term& constant_marker() {
  static const rdf::Term marker = marker_named("constant");
  return marker;
}

const rdf::Term& in_graph_marker() {
  static const rdf::Term marker = marker_named("in-graph");
  return marker;
}

rdf::Term reifier_marker(const rdf::Term& predicate) {
  return rdf::Term::iri(std::string(reifier_stem).append(predicate.text()));
}

shacl::Witness without_markers(const shacl::Witness& candidate, const rdf::Term& spare) {
  std::vector<rdf::Triple> stated = candidate.triples;
  std::erase_if(stated, is_marker);
  std::set<rdf::Triple> triples(stated.begin(), stated.end());
  for (const rdf::Triple& marker : candidate.triples) {
    if (!is_marker(marker)) continue;
    const rdf::Term& node = marker.object;
    const auto has_node = [&](const rdf::Triple& triple) { return triple.subject == node || triple.object == node; };
    if (marker.predicate == in_graph_marker() && std::ranges::none_of(stated, has_node))
      triples.insert({marker.subject, spare, node});
    for (const rdf::Triple& triple : stated) {
      if (triple.subject == node && marker.predicate == reifier_marker(triple.predicate))
        triples.insert({marker.subject, rdf::reifies, rdf::Term::triple_term(triple)});
    }
  }
  return {{triples.begin(), triples.end()}, candidate.focus};
}

}  // namespace shacld::reason
