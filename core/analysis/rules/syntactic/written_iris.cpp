#include "core/analysis/rules/syntactic/written_iris.hpp"

#include <algorithm>

namespace shacld::analysis {

std::vector<WrittenIri> places_of(const Snapshot& snapshot, shacl::NodeId node) {
  using enum WrittenIri::Position;
  const shacl::SourceGraph& graph = snapshot.graph();
  std::vector<WrittenIri> places;
  const auto add = [&](shacl::TripleId triple, WrittenIri::Position position, Location location) {
    if (graph.is_damaged(graph[triple].subject) || snapshot.file(location.file).excerpt != nullptr) return;
    if (position == datatype) location.span = snapshot.document(location.file).datatype_of(location.span);
    places.push_back({triple, position, location});
  };
  for (const shacl::TripleId triple : graph.with_subject(node)) add(triple, subject, graph.locations(triple).subject);
  for (const shacl::TripleId triple : graph.with_predicate(node))
    add(triple, predicate, graph.locations(triple).predicate);
  for (const shacl::TripleId triple : graph.with_object(node))
    add(triple, graph[node].is_literal() ? datatype : object, graph.locations(triple).object);
  return places;
}

bool uses_prefix(const Snapshot& snapshot, const WrittenIri& written, FileId file, const syntax::Directive& prefix) {
  return written.location.file == file && written.location.span.begin >= prefix.span.end &&
         snapshot.text(written.location).starts_with(prefix.name + ':');
}

std::vector<std::string_view> names_written_with(const Snapshot& snapshot, FileId file,
                                                 const syntax::Directive& prefix) {
  std::vector<std::string_view> names;
  const auto is_use = [&](const WrittenIri& written) { return uses_prefix(snapshot, written, file, prefix); };
  for_each_iri(snapshot.graph(), [&](shacl::NodeId node, const rdf::Term& iri) {
    if (iri.text().starts_with(prefix.iri) && std::ranges::any_of(places_of(snapshot, node), is_use))
      names.push_back(iri.text().substr(prefix.iri.size()));
  });
  return names;
}

}  // namespace shacld::analysis
