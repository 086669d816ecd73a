#pragma once

#include <memory>

#include "core/rdf/graph.hpp"
#include "core/rdf/numbered_triples.hpp"

namespace shacld::rdf {

/// Indexes the triples, which must outlive the graph and not change. Few triples go into a Sord model. Many go into a
/// `packed_graph`, as Sord's trees would take longer to build than the data takes to read.
std::unique_ptr<const Graph> graph_of(const NumberedTriples& triples, unsigned threads = 1);

/// Indexes the triples in sorted arrays of term numbers. Any thread may use the graph.
std::unique_ptr<const Graph> packed_graph(const NumberedTriples& triples, unsigned threads = 1);

}  // namespace shacld::rdf
