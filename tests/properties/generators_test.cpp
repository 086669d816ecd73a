// A property is only as strong as the samples that it meets, and a failure is only as useful as it is small.

#include <doctest/doctest.h>

#include <algorithm>
#include <set>

#include "tests/properties/property.hpp"
#include "tests/properties/turtle_tree.hpp"
#include "tests/support/shapes.hpp"

namespace shacld::test {
namespace {

TEST_CASE("the random shapes have every component and target, blank constants, missing definitions and recursion") {
  std::set<shacl::Component> components;
  std::set<shacl::Target::Kind> targets;
  std::set<std::string> features;
  const auto note = [&](const char* feature, bool present) {
    if (present) features.insert(feature);
  };
  for (std::uint32_t seed = 0; seed < 400; ++seed) {
    RandomShacl random(seed);
    const std::string text = random_shapes(random, 60);
    const analysis::SnapshotPtr snapshot = snapshot_of_random(text);
    REQUIRE_MESSAGE(snapshot->document({}).problems().empty(), text);
    CHECK(triples(TurtleTree::parse(text).str()).size() == triples(text).size());
    for (const shacl::Target& target : snapshot->shapes().targets) targets.insert(target.kind);
    for (const shacl::Shape& shape : snapshot->shapes().shapes) {
      note("missing", !shape.defined);
      note("recursive", shape.recursive);
      note("negative cycle", shape.negative_cycle);
      for (const shacl::Constraint& constraint : shape.constraints) {
        components.insert(constraint.component());
        note("blank constant", constraint.is<sh::HasValue>() && constraint.as<sh::HasValue>()->value.is_blank());
        note("siblings", constraint.shapes().size() > constraint.operands().size());
      }
    }
  }
  CHECK(components.size() == shacl::component_count);
  CHECK(targets.size() == 6);
  CHECK(features == std::set<std::string>{"blank constant", "missing", "negative cycle", "recursive", "siblings"});
}

TEST_CASE("a failure is shrunk to the parts that cause it") {
  const Property has_no_pair = [](const Sample& sample) -> Failure {
    const auto has = [&](std::size_t text, const char* part) {
      return sample.texts[text].find(part) != std::string::npos;
    };
    return has(0, "sh:minCount 2") && has(1, ":q") ? Failure("both") : std::nullopt;
  };
  const Sample large{
      {":T sh:class :A .\n:S sh:node :T ; sh:or ( :T [ sh:property [ sh:path :p ; sh:minCount 2 ] ] ) .\n",
       ":c :p 1 .\n:c :q 2 .\n"}};
  CHECK(shrink(large, has_no_pair).texts == std::vector<std::string>{":S sh:minCount 2 .\n", ":c :q 2 .\n"});
}

}  // namespace
}  // namespace shacld::test
