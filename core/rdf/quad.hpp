#pragma once

#include "core/rdf/term.hpp"

namespace shacld::rdf {

/// A triple of a dataset, with the name of its graph.
struct Quad : Triple {
  Term graph;  ///< null for the default graph

  friend bool operator==(const Quad&, const Quad&) = default;
};

}  // namespace shacld::rdf
