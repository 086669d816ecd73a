#include "core/rdf/stack.hpp"
#include "server/cli/command_line.hpp"

int main(int argc, char** argv) {
  return shacld::rdf::run_with_deep_stacks([&] { return shacld::server::run_command_line(argc, argv); });
}
