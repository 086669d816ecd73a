// Works out what follows from the references among shapes. The strata are the strongly connected components of the
// graph of references (Tarjan). The digests are built bottom-up, as in a Merkle tree, and stop at named shapes, which
// breaks every cycle. A chain of references can be as long as the file, so nothing here recurses.

#include <algorithm>
#include <cassert>

#include "core/rdf/triple_terms.hpp"
#include "core/shacl/mentions.hpp"
#include "core/shacl/reading/reader_state.hpp"
#include "core/shacl/reading/target_links.hpp"
#include "core/support/strong_components.hpp"
#include "core/syntax/blank_nodes.hpp"

namespace shacld::shacl {
namespace {

bool is_sibling(const Constraint& constraint, std::size_t place) { return place >= constraint.operands().size(); }

/// A disjoint sibling always counts as negated, even under sh:qualifiedMaxCount where it is negated twice.
bool is_negated(const Constraint& constraint, std::size_t place) {
  return polarity_of(constraint, place) != Polarity::positive || is_sibling(constraint, place);
}

/// Calls `visit(referred shape, constraint, place)` for each member of `shapes()` of each constraint.
void for_each_operand(const Shape& shape, auto visit) {
  for (const Constraint& constraint : shape.constraints) {
    const std::span<const ShapeId> shapes = constraint.shapes();
    for (std::size_t i = 0; i < shapes.size(); ++i) visit(static_cast<std::uint32_t>(shapes[i]), constraint, i);
  }
}

Components components_of(const Shapes& shapes, bool through_named) {
  Digraph graph;
  for (const Shape& shape : shapes.shapes) {
    for_each_operand(shape, [&](std::uint32_t to, const Constraint&, std::size_t) {
      if (through_named || !shapes.shapes[to].named) graph.add_edge(to);
    });
    graph.end_vertex();
  }
  return strong_components(graph);
}

void find_strata(Shapes& shapes) {
  struct Stratum {
    bool recursive = false;
    bool negative = false;
    bool reaches_recursion = false;
  };
  const Components components = components_of(shapes, true);
  std::vector<Stratum> strata(shapes.shapes.size());
  for (const std::uint32_t from : components.order) {
    Stratum& stratum = strata[components.of[from]];
    for_each_operand(shapes.shapes[from], [&](std::uint32_t to, const Constraint& constraint, std::size_t place) {
      assert(components.of[to] <= components.of[from] && "a shape never refers to a higher stratum");
      const bool inside = components.of[to] == components.of[from];
      stratum.recursive |= inside;
      stratum.negative |= inside && is_negated(constraint, place);
      stratum.reaches_recursion |= inside || strata[components.of[to]].reaches_recursion;
    });
  }
  for (std::size_t i = 0; i < shapes.shapes.size(); ++i) {
    Shape& shape = shapes.shapes[i];
    shape.stratum = components.of[i];
    shape.recursive = strata[shape.stratum].recursive;
    shape.negative_cycle = strata[shape.stratum].negative;
    shape.reaches_recursion = strata[shape.stratum].reaches_recursion;
  }
}

/// Sets `named` on each shape that has an IRI or does not have exactly one parent. Returns the parent of each other
/// one.
std::vector<std::uint32_t> find_parents(Shapes& shapes) {
  std::vector<std::uint32_t> parents(shapes.shapes.size());
  std::vector<std::uint32_t> counts(shapes.shapes.size());
  for (std::uint32_t from = 0; from < shapes.shapes.size(); ++from) {
    for_each_operand(shapes.shapes[from], [&](std::uint32_t to, const Constraint& constraint, std::size_t place) {
      if (is_sibling(constraint, place) || (counts[to] != 0 && parents[to] == from)) return;
      parents[to] = from;
      counts[to] += to == from ? 2 : 1;
    });
  }
  // A qualified value shape without a count is referred to only as a sibling. If it counted as named, digests would
  // rest on the label of its blank node, which differs from one parse to the next.
  for (std::uint32_t from = 0; from < shapes.shapes.size(); ++from) {
    for_each_operand(shapes.shapes[from], [&](std::uint32_t to, const Constraint&, std::size_t) {
      if (counts[to] != 0) return;
      parents[to] = from;
      counts[to] = to == from ? 2 : 1;
    });
  }
  for (std::size_t i = 0; i < shapes.shapes.size(); ++i)
    shapes.shapes[i].named = shapes.shapes[i].node.is_iri() || counts[i] != 1;
  return parents;
}

/// Sets `named` on the shapes of each cycle of unnamed ones. Returns all shapes in an order in which each unnamed one
/// comes before those that refer to it.
std::vector<std::uint32_t> nested_shapes_first(Shapes& shapes) {
  Components components = components_of(shapes, false);
  for (std::size_t i = 1; i < components.order.size(); ++i) {
    const std::uint32_t shape = components.order[i];
    const std::uint32_t before = components.order[i - 1];
    if (components.of[shape] == components.of[before]) shapes.shapes[shape].named = shapes.shapes[before].named = true;
  }
  return std::move(components.order);
}

Digest parameters_digest(const Shapes& shapes, const Constraint& constraint) {
  const Mentions mentions = mentions_of(constraint);
  const auto low = static_cast<std::uint64_t>(mentions.number);
  const auto high = static_cast<std::uint64_t>(mentions.number >> 64U);
  Digest digest{low, high << 8U | index_of(constraint.component())};
  if (constraint.is<sh::Closed>()) {
    // The order of a closed shape's properties is only layout.
    Digest allowed;
    mentions.for_each_term([&](const rdf::Term& term) { allowed += term.digest(); });
    return digest.then(allowed);
  }
  const Digest unmixed = digest;
  if (mentions.rest != Digest{}) digest = digest.then(mentions.rest);
  // No value equals a blank constant, so they all mean the same.
  mentions.for_each_term(
      [&](const rdf::Term& term) { digest = digest.then(rdf::holds_blank_node(term) ? Digest{} : term.digest()); });
  for (const ShapeId id : mentions.shapes)
    digest = digest.then(shapes[id].named ? shapes[id].node.digest() : shapes[id].digest);
  // Digests are added up, so each must have been hashed at least once.
  return digest == unmixed ? digest.then(0) : digest;
}

/// A supplied value changes what each constraint of its shape says, so it is part of every digest there.
Digest constraint_digest(const Shapes& shapes, const Shape& shape, const Constraint& constraint, Digest path) {
  const bool has_own = constraint.is<sh::Sparql, sh::Opaque>();
  Digest digest = has_own ? constraint.digest : parameters_digest(shapes, constraint);
  if (has_own || constraint.is<sh::ReifierShape, sh::ReificationRequired>()) digest = digest.then(path);
  return shape.supplied ? digest.then(shape.supplied.term.digest()).then(shape.supplied.is_default ? 1 : 2) : digest;
}

void digest_shape(const Shapes& shapes, Shape& shape) {
  const Digest path = shape.path ? shape.path->digest : Digest{};
  Digest sum;
  for (Constraint& constraint : shape.constraints)
    sum += constraint.digest = constraint_digest(shapes, shape, constraint, path);
  for (Constraint& trace : shape.traces) trace.digest = constraint_digest(shapes, shape, trace, path);
  shape.digest = path.then(sum);
}

/// Returns, for each nested shape that equals another in the same parent, a digest of the constraints that refer to it.
/// To number such shapes would swap their identities when the constraints change places in the text.
std::vector<Digest> roles_of_equal_siblings(const Shapes& shapes, std::span<const std::uint32_t> parents) {
  std::vector<Digest> roles(shapes.shapes.size());
  std::vector<bool> has_equal(shapes.shapes.size());
  DigestIndex contents;
  std::vector<std::size_t> first_with_content;
  for (std::size_t id = 0; id < shapes.shapes.size(); ++id) {
    if (shapes.shapes[id].named) continue;
    const DigestIndex::Entry entry = contents.insert(shapes.shapes[id].digest.then(parents[id]));
    if (entry.fresh) {
      first_with_content.push_back(id);
    } else {
      has_equal[id] = true;
      has_equal[first_with_content[entry.number]] = true;
    }
  }
  for (const Shape& shape : shapes.shapes) {
    for_each_operand(shape, [&](std::uint32_t to, const Constraint& constraint, std::size_t place) {
      if (has_equal[to] && !is_sibling(constraint, place)) roles[to] += constraint.digest;
    });
  }
  return roles;
}

/// Sets each `identity`, and numbers the shapes that would otherwise share one. In `order` a parent must come before
/// the shapes that are nested in it.
void assign_identities(Shapes& shapes, std::span<const std::uint32_t> order, std::span<const std::uint32_t> parents) {
  const std::vector<Digest> roles = roles_of_equal_siblings(shapes, parents);
  DigestIndex contents;
  std::vector<std::uint32_t> duplicates;
  for (const std::uint32_t id : order) {
    Shape& shape = shapes.shapes[id];
    if (shape.named && !syntax::is_anonymous(shape.node)) {
      shape.identity = shape.node.digest();
      continue;
    }
    assert((shape.named || shapes.shapes[parents[id]].identity != Digest{}) && "a parent gets its identity first");
    Digest place = shape.named ? Digest{} : shapes.shapes[parents[id]].identity;
    for (const TargetId target : shape.targets) place += shapes[target].digest;
    place += roles[id];
    const Digest content = place.then(shape.digest);
    const DigestIndex::Entry entry = contents.insert(content);
    if (entry.fresh) duplicates.push_back(0);
    shape.identity = entry.fresh ? content : content.then(++duplicates[entry.number]);
  }
}

}  // namespace

void link_shapes(Shapes& shapes) {
  find_strata(shapes);
  settle_where_targets(shapes);
  for (Shape& shape : shapes.shapes) bind_keys(shapes, shape);
  const std::vector<std::uint32_t> parents = find_parents(shapes);
  std::vector<std::uint32_t> order = nested_shapes_first(shapes);
  for (const std::uint32_t shape : order) digest_shape(shapes, shapes.shapes[shape]);
  std::ranges::reverse(order);
  std::stable_partition(order.begin(), order.end(), [&](std::uint32_t shape) { return shapes.shapes[shape].named; });
  assign_identities(shapes, order, parents);
}

}  // namespace shacld::shacl
