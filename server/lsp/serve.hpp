#pragma once

#include <cstdint>
#include <optional>

namespace shacld::server {

/// Runs the language server for one client, on a loopback port or else on standard input and output.
/// Returns the exit code.
int serve(std::optional<std::uint16_t> port);

}  // namespace shacld::server
