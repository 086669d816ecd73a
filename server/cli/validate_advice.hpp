#pragma once

#include "core/rdf/graph.hpp"
#include "core/shacl/validate.hpp"
#include "server/cli/input.hpp"

// Tells the user of `validate` how much was checked, and why that may be less, or other, than they think.
namespace shacld::server {

/// A validation with all that went into it.
struct ValidatedData {
  const Input& input;
  const std::vector<rdf::Triple>& triples;
  const rdf::Graph& graph;
  const rdf::Prefixes& prefixes;
  const shacl::Validation& validation;
};

/// Returns the shapes that have targets, none of which selected a node.
std::vector<shacl::ShapeId> idle_shapes(const shacl::Shapes& shapes, const shacl::Validation& validation);

/// Returns sentences. The first says how many nodes were checked.
std::vector<std::string> advice_on(const ValidatedData& data);

}  // namespace shacld::server
