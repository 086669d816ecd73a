#pragma once

#include <vector>

#include "core/analysis/snapshot.hpp"
#include "core/rdf/vocabulary.hpp"

// Leads from the nodes of a graph to the places where their IRIs are written, for the rules about spelling.
namespace shacld::analysis {

/// Calls `visit(node, iri)` for each node that is an IRI, and for each literal that names its datatype.
template <class Visit>
void for_each_iri(const shacl::SourceGraph& graph, const Visit& visit) {
  for (std::size_t i = 0; i < graph.node_count(); ++i) {
    const auto node = static_cast<shacl::NodeId>(i);
    const rdf::Term& term = graph[node];
    if (term.is_iri()) {
      visit(node, term);
    } else if (term.is_literal() && term.language().empty() && term.datatype() != xsd::string) {
      visit(node, term.datatype());
    }
  }
}

struct WrittenIri {
  enum class Position : std::uint8_t { subject, predicate, object, datatype };

  shacl::TripleId triple{};
  Position position{};
  Location location;
};

/// Returns an entry for each triple that has the node, so triples that share a subject or a predicate repeat its place.
/// Triples that a syntax error touches are left out, and so are those of excerpts.
std::vector<WrittenIri> places_of(const Snapshot& snapshot, shacl::NodeId node);

/// Returns whether the IRI is written with the prefix of this declaration.
bool uses_prefix(const Snapshot& snapshot, const WrittenIri& written, FileId file, const syntax::Directive& prefix);

/// Returns the local names that are written with the prefix. Each call reads all nodes of the graph.
std::vector<std::string_view> names_written_with(const Snapshot& snapshot, FileId file,
                                                 const syntax::Directive& prefix);

}  // namespace shacld::analysis
