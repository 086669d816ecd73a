#pragma once

#include "core/rdf/version.hpp"
#include "core/shacl/shapes.hpp"

namespace shacld::shacl {

/// Returns the version of RDF whose graphs a proof about these shapes ranges over. That is 1.2 as soon as a constraint
/// or a target names a triple term, a text direction, or the node kind or the datatype of those, or is about reifiers.
/// Other shapes were written with the terms of 1.1 in mind, and an example with a newer term would be of no use to
/// their authors.
rdf::Version data_version(const Shapes& shapes);

}  // namespace shacld::shacl
