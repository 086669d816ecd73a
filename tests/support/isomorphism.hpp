#pragma once

#include <vector>

#include "core/rdf/quad.hpp"

namespace shacld::test {

/// Returns a digest that is equal for graphs that differ only in blank node labels, order and repeated triples. It
/// tells blank nodes apart by a few rounds of colour refinement (Weisfeiler-Leman), so it can miss a difference in
/// cycles that look alike from every node, or one that only a long chain of blank nodes shows.
Digest graph_digest(std::vector<rdf::Triple> triples);

/// Returns the same for datasets. A blank node may name a graph, and may occur in several.
Digest dataset_digest(const std::vector<rdf::Quad>& quads);

}  // namespace shacld::test
