#include "tests/properties/oracle.hpp"

#include <algorithm>

#include "core/rdf/vocabulary.hpp"
#include "core/reason/base/question.hpp"
#include "core/shacl/declared_targets.hpp"
#include "core/shacl/vocabulary.hpp"
#include "tests/support/shapes.hpp"

namespace shacld::test {
namespace {

/// Tests each value, so that it suits the opaque constraints that are known to hold where there is none.
shacl::Parameters drawn_meaning(Digest key) {
  static const std::vector<rdf::Term> nodes = RandomShacl::nodes();
  switch (key.high % 4) {
    case 0: return sh::NodeKind{0b111};
    case 1: return sh::Class{{nodes[4 + key.low % 2]}};
    case 2: return sh::NodeKind{static_cast<unsigned>(key.low % 8)};
    default: break;
  }
  sh::In passing;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    if ((key.low >> i & 1U) != 0) passing.values.push_back(nodes[i]);
  }
  return passing;
}

/// What a constraint's meaning may depend on, beside its path: how it is written, and with $currentShape the name of
/// its shape.
Digest written_form(const analysis::Snapshot& snapshot, const shacl::Shape& shape, const shacl::Constraint& opaque) {
  static const rdf::Term own_query = term(":OwnQuery");
  const auto name = [](const rdf::Term& node) { return node.is_blank() ? Digest{} : node.digest(); };
  if (!shape.defined) return name(shape.node);
  const rdf::Term& object = snapshot.graph().object(opaque.source);
  return snapshot.graph()
      .predicate(opaque.source)
      .digest()
      .then(name(object))
      .then(object == own_query ? name(shape.node) : Digest{});
}

shacl::Shapes with_meanings(const analysis::Snapshot& snapshot, std::uint32_t seed) {
  static const std::vector<rdf::Term> predicates{term(":p"), term(":q"), term(":r"), term(":other")};
  const rdf::Term& drawn_predicate = predicates[seed % predicates.size()];
  shacl::Shapes shapes = snapshot.shapes();
  for (shacl::Shape& shape : shapes.shapes) {
    for (shacl::Constraint& constraint : shape.constraints) {
      const auto* opaque = constraint.as<sh::Opaque>();
      if (opaque == nullptr) continue;
      if (std::optional<sh::Closed> closed = opaque->as_loaded) {
        closed->allowed.push_back(drawn_predicate);
        constraint.digest = {};
        for (const rdf::Term& allowed : closed->allowed) constraint.digest = constraint.digest.then(allowed.digest());
        constraint.parameters = std::move(*closed);
      } else {
        constraint.digest = written_form(snapshot, shape, constraint).then(seed);
        constraint.parameters = drawn_meaning(constraint.digest);
      }
    }
  }
  for (shacl::Target& target : shapes.targets) {
    if (target.kind != shacl::Target::Kind::custom || target.query) continue;
    target.kind = shacl::Target::Kind::subjects_of;
    target.argument = drawn_predicate;
  }
  if (shapes.version == shacl::Version::v1_2) add_declared_targets(shapes);
  return shapes;
}

}  // namespace

Oracle::Oracle(const analysis::Snapshot& snapshot, shacl::Semantics semantics, std::uint32_t seed, Targets targets)
    : shapes_(with_meanings(snapshot, seed)),
      checker_(shapes_, semantics,
               targets == Targets::all ? reason::all_targets(shapes_) : std::vector<shacl::TargetId>(), {}) {}

bool Oracle::holds(const std::vector<rdf::Triple>& graph, const rdf::Term& node, const shacl::Condition& condition) {
  return checker_.check({graph, node}, condition).outcome == shacl::WitnessCheck::Outcome::accepted;
}

std::vector<rdf::Triple> with_hierarchy(std::vector<rdf::Triple> graph, const shacl::Shapes& shapes) {
  for (const shacl::Subclass& subclass : shapes.hierarchy) {
    const rdf::Triple triple{subclass.sub, rdfs::sub_class_of, subclass.super};
    if (std::ranges::count(graph, triple) == 0) graph.push_back(triple);
  }
  return graph;
}

bool has_other_spelling(const std::vector<rdf::Triple>& graph, const analysis::Snapshot& snapshot) {
  static const std::vector<rdf::Term> others{term("01"), term("\"1\"^^xsd:boolean")};
  return std::ranges::any_of(others, [&](const rdf::Term& other) {
    return snapshot.graph().find(other) || std::ranges::count(graph, other, &rdf::Triple::object) > 0;
  });
}

const std::vector<std::vector<rdf::Triple>>& sampled_graphs(std::uint32_t seed) {
  // Making the graphs costs more than validating them, so the seeds share a few sets.
  static const auto sets = [] {
    std::vector<std::vector<std::vector<rdf::Triple>>> made(16, {{}});
    RandomShacl random(0);
    for (auto& graphs : made) {
      for (unsigned i = 0; i < 170; ++i) graphs.push_back(random.unusual_graph(2 + i % 7));
      for (unsigned i = 0; i < 50; ++i) graphs.push_back(random.with_newer_triples(random.graph(1 + i % 5)));
    }
    return made;
  }();
  return sets[seed % sets.size()];
}

}  // namespace shacld::test
