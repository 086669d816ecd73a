// The graph of references among shapes. Chains of them can be as long as the file, so nothing here recurses.

#include <algorithm>
#include <limits>

#include "core/shacl/reading/reading.hpp"
#include "core/syntax/statement.hpp"

namespace shacld::shacl {
namespace {

struct Link {
  std::uint32_t to;
  bool negative;
  bool sibling;
};

class Links {
 public:
  explicit Links(const Shapes& shapes) {
    starts_.reserve(shapes.shapes.size() + 1);
    for (const Shape& shape : shapes.shapes) {
      starts_.push_back(links_.size());
      for (const Constraint& constraint : shape.constraints) add(constraint);
    }
    starts_.push_back(links_.size());
  }

  [[nodiscard]] std::uint32_t shape_count() const { return static_cast<std::uint32_t>(starts_.size() - 1); }
  [[nodiscard]] std::span<const Link> from(std::uint32_t shape) const {
    return std::span(links_).subspan(starts_[shape], starts_[shape + 1] - starts_[shape]);
  }

  /// Depth first from every shape in turn. `descend(from, to, visited)` sees each link and says whether to follow
  /// it, which it must not if the shape was visited; `leave(shape, parent)` comes after all of a shape's links.
  void walk(auto enter, auto descend, auto leave) const {
    std::vector<bool> visited(shape_count());
    std::vector<std::pair<std::uint32_t, std::size_t>> stack;
    const auto push = [&](std::uint32_t shape) {
      visited[shape] = true;
      enter(shape);
      stack.emplace_back(shape, starts_[shape]);
    };
    for (std::uint32_t root = 0; root < shape_count(); ++root) {
      if (!visited[root]) push(root);
      while (!stack.empty()) {
        const std::uint32_t shape = stack.back().first;
        if (const std::size_t next = stack.back().second++; next < starts_[shape + 1]) {
          if (descend(shape, links_[next].to, visited[links_[next].to])) push(links_[next].to);
        } else {
          stack.pop_back();
          leave(shape, stack.empty() ? shape : stack.back().first);
        }
      }
    }
  }

 private:
  void add(const Constraint& constraint) {
    const Component component = constraint.component;
    const bool qualified = component == Component::qualified_min_count || component == Component::qualified_max_count;
    const bool negative = component == Component::negation || component == Component::exactly_one ||
                          component == Component::qualified_max_count;
    for (std::size_t i = 0; i < constraint.shapes.size(); ++i) {
      const bool sibling = qualified && i > 0;
      links_.push_back({static_cast<std::uint32_t>(constraint.shapes[i]), negative || sibling, sibling});
    }
  }

  std::vector<std::size_t> starts_;
  std::vector<Link> links_;
};

/// All shapes that the members refer to outside their own stratum are done.
void finish_stratum(Shapes& shapes, const Links& links, std::span<const std::uint32_t> members, std::uint32_t stratum) {
  bool recursive = false;
  bool negative = false;
  bool reaches = false;
  for (const std::uint32_t member : members) shapes.shapes[member].stratum = stratum;
  for (const std::uint32_t member : members) {
    for (const Link& link : links.from(member)) {
      const bool inside = shapes.shapes[link.to].stratum == stratum;
      recursive = recursive || inside;
      negative = negative || (inside && link.negative);
      reaches = reaches || inside || shapes.shapes[link.to].reaches_recursion;
    }
  }
  for (const std::uint32_t member : members) {
    Shape& shape = shapes.shapes[member];
    shape.recursive = recursive;
    shape.negative_cycle = negative;
    shape.reaches_recursion = reaches;
  }
}

/// Tarjan's algorithm.
void find_strata(Shapes& shapes, const Links& links) {
  constexpr std::uint32_t done = std::numeric_limits<std::uint32_t>::max();
  std::vector<std::uint32_t> open;
  std::vector<std::uint32_t> place(links.shape_count());
  std::vector<std::uint32_t> lowest(links.shape_count());
  std::uint32_t strata = 0;
  links.walk(
      [&](std::uint32_t shape) {
        place[shape] = lowest[shape] = static_cast<std::uint32_t>(open.size());
        open.push_back(shape);
      },
      [&](std::uint32_t from, std::uint32_t to, bool visited) {
        if (visited) lowest[from] = std::min(lowest[from], place[to]);
        return !visited;
      },
      [&](std::uint32_t shape, std::uint32_t parent) {
        lowest[parent] = std::min(lowest[parent], lowest[shape]);
        if (lowest[shape] != place[shape]) return;
        const auto members = std::span(open).subspan(place[shape]);
        finish_stratum(shapes, links, members, strata++);
        for (const std::uint32_t member : members) place[member] = done;
        open.resize(open.size() - members.size());
      });
}

/// Names each shape that has an IRI or does not have exactly one parent, and returns the parents of the others.
std::vector<std::uint32_t> find_parents(Shapes& shapes, const Links& links) {
  std::vector<std::uint32_t> parents(links.shape_count());
  std::vector<std::uint32_t> counts(links.shape_count());
  for (std::uint32_t shape = 0; shape < links.shape_count(); ++shape) {
    for (const Link& link : links.from(shape)) {
      if (link.sibling || (counts[link.to] != 0 && parents[link.to] == shape)) continue;
      parents[link.to] = shape;
      ++counts[link.to];
    }
  }
  for (std::uint32_t i = 0; i < links.shape_count(); ++i)
    shapes.shapes[i].named = shapes.shapes[i].node.is_iri() || counts[i] != 1;
  return parents;
}

/// An order in which each unnamed shape comes before those that refer to it. A cycle of them gets a named member.
std::vector<std::uint32_t> inside_out(Shapes& shapes, const Links& links) {
  std::vector<std::uint32_t> order;
  std::vector<bool> left(links.shape_count());
  links.walk([](std::uint32_t) {},
             [&](std::uint32_t, std::uint32_t to, bool visited) {
               if (visited && !left[to]) shapes.shapes[to].named = true;
               return !visited && !shapes.shapes[to].named;
             },
             [&](std::uint32_t shape, std::uint32_t) {
               left[shape] = true;
               order.push_back(shape);
             });
  return order;
}

rdf::Digest constraint_digest(const Shapes& shapes, const Constraint& constraint, rdf::Digest path) {
  if (constraint.component == Component::opaque) return constraint.digest.then(path);
  const auto count = static_cast<std::uint64_t>(constraint.count);
  const auto high = static_cast<std::uint64_t>(constraint.count >> 64U);
  rdf::Digest digest{count, high << 8U | index_of(constraint.component)};
  if (constraint.component == Component::closed) {
    rdf::Digest allowed;
    for (const rdf::Term& term : constraint.terms) allowed += term.digest();
    return digest.then(allowed);
  }
  for (const rdf::Term& term : constraint.terms) digest = digest.then(term.digest());
  for (const ShapeId id : constraint.shapes)
    digest = digest.then(shapes[id].named ? shapes[id].node.digest() : shapes[id].digest);
  return constraint.terms.empty() && constraint.shapes.empty() ? digest.then(0) : digest;
}

void digest_shape(const Shapes& shapes, Shape& shape) {
  const rdf::Digest path = shape.path ? shape.path->digest : rdf::Digest{};
  rdf::Digest sum;
  for (Constraint& constraint : shape.constraints)
    sum += constraint.digest = constraint_digest(shapes, constraint, path);
  shape.digest = path.then(sum);
}

/// Parents come first in `order`.
void identify(Shapes& shapes, std::span<const std::uint32_t> order, std::span<const std::uint32_t> parents) {
  DigestIndex contents;
  std::vector<std::uint32_t> twins;
  for (const std::uint32_t id : order) {
    Shape& shape = shapes.shapes[id];
    if (shape.named && !syntax::is_anonymous(shape.node)) {
      shape.identity = shape.node.digest();
      continue;
    }
    rdf::Digest place = shape.named ? rdf::Digest{} : shapes.shapes[parents[id]].identity;
    for (const TargetId target : shape.targets) place += shapes[target].digest;
    const rdf::Digest content = place.then(shape.digest);
    const DigestIndex::Entry entry = contents.insert(content);
    if (entry.fresh) twins.push_back(0);
    shape.identity = entry.fresh ? content : content.then(++twins[entry.number]);
  }
}

}  // namespace

void link_shapes(Shapes& shapes) {
  const Links links(shapes);
  find_strata(shapes, links);
  const std::vector<std::uint32_t> parents = find_parents(shapes, links);
  std::vector<std::uint32_t> order = inside_out(shapes, links);
  for (const std::uint32_t shape : order) digest_shape(shapes, shapes.shapes[shape]);
  std::ranges::reverse(order);
  std::ranges::stable_partition(order, [&](std::uint32_t shape) { return shapes.shapes[shape].named; });
  identify(shapes, order, parents);
}

}  // namespace shacld::shacl
