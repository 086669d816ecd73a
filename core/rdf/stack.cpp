#include "core/rdf/stack.hpp"

#include <pthread.h>

#include <thread>

namespace shacld::rdf {

int run_with_deep_stacks(const std::function<int()>& body) {
  constexpr std::size_t stack_bytes = std::size_t{256} << 20U;
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, stack_bytes);
  pthread_setattr_default_np(&attributes);
  pthread_attr_destroy(&attributes);
  int result = 0;
  std::thread([&] { result = body(); }).join();
  return result;
}

}  // namespace shacld::rdf
