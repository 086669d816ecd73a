#include "core/shacl/reading/annotations.hpp"

#include "core/rdf/vocabulary.hpp"

namespace shacld::shacl {

Annotations::Annotations(const SourceGraph& graph, const GraphClassifier& classifier) {
  for (const TripleId link : graph.with_predicate(rdf::reifies)) {
    const std::optional<TripleId> annotated = graph.reified_by(link);
    if (!annotated) continue;
    const NodeId reifier = graph[link].subject;
    if (graph.is_damaged(reifier)) by_triple_[*annotated].is_damaged = true;
    for (const TripleId triple : graph.with_subject(reifier)) {
      const Key key = classifier.key(triple);
      if (key == Key::severity || key == Key::message || key == Key::deactivated)
        by_triple_[*annotated].triples.push_back(triple);
    }
  }
}

std::span<const TripleId> Annotations::of(TripleId triple) const {
  const auto found = by_triple_.find(triple);
  return found == by_triple_.end() ? std::span<const TripleId>() : found->second.triples;
}

bool Annotations::is_damaged(TripleId triple) const {
  const auto found = by_triple_.find(triple);
  return found != by_triple_.end() && found->second.is_damaged;
}

bool is_tracing(const rdf::Term& severity) {
  const std::string_view name = severity ? sh::local_name(severity) : "";
  return name == "Debug" || name == "Trace";
}

bool names_tracing_severity(const SourceGraph& graph) {
  return graph.find(sh::term("Debug")) || graph.find(sh::term("Trace"));
}

}  // namespace shacld::shacl
