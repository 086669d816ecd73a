#pragma once

#include <span>

#include "core/analysis/compare.hpp"
#include "server/cli/input.hpp"

// The option `--rename-namespace OLD=NEW`.
namespace shacld::server {

/// Throws InputError for a value that is not two IRIs with `=` between them, or that cannot be followed.
std::vector<analysis::NamespaceMove> parse_renamings(std::span<const std::string> values);

/// Reads the input anew with the namespaces renamed, and warns of each that it does not use.
void rename_namespaces(Input& input, std::span<const analysis::NamespaceMove> moves);

}  // namespace shacld::server
