#define DOCTEST_CONFIG_IMPLEMENT
#include <doctest/doctest.h>

#include "core/rdf/stack.hpp"

int main(int argc, char** argv) {
  return shacld::rdf::run_with_deep_stacks([&] { return doctest::Context(argc, argv).run(); });
}
