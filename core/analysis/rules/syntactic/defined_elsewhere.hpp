#pragma once

#include <optional>
#include <string>

#include "core/analysis/snapshot.hpp"

// A name that the shapes graph does not define is a mistake only if no file that could not be used explains it.
namespace shacld::analysis {

/// Returns whether an import that no local file provides could say something about the name.
bool may_be_imported(const Snapshot& snapshot, const rdf::Term& name);

/// If several files define the name and none is the nearest, returns a message that says so, as seen from `file`.
std::optional<std::string> rival_definitions(const Snapshot& snapshot, FileId file, const rdf::Term& name);

}  // namespace shacld::analysis
