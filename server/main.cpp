#include <malloc.h>

#include "core/rdf/stack.hpp"
#include "server/cli/command_line.hpp"

int main(int argc, char** argv) {
#ifdef __GLIBC__
  // Each edit frees and allocates the same large arrays. Keeping that memory saves faulting it in again.
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 256 << 20);
  mallopt(M_TOP_PAD, 16 << 20);
#endif
  return shacld::rdf::run_with_deep_stacks([&] { return shacld::server::run_command_line(argc, argv); });
}
