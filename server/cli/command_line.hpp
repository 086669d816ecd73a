#pragma once

namespace shacld::server {

/// Runs a command, or else the language server. Returns the exit code.
int run_command_line(int argc, const char* const* argv);

}  // namespace shacld::server
