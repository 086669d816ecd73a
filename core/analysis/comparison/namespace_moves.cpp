#include "core/analysis/comparison/namespace_moves.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "core/analysis/comparison/renaming.hpp"
#include "core/analysis/limits.hpp"
#include "core/rdf/iri.hpp"
#include "core/shacl/mentions.hpp"

namespace shacld::analysis {
namespace {

/// The local names that a version uses, by their namespace.
using NamesByNamespace = std::map<std::string_view, std::set<std::string_view>>;

NamesByNamespace names_in_use(const shacl::Shapes& shapes) {
  NamesByNamespace names;
  const auto add = [&](const rdf::Term& term) {
    if (!term || !term.is_iri()) return;
    const std::string_view name = rdf::local_name(term.text());
    if (!name.empty()) names[rdf::namespace_of(term.text())].insert(name);
  };
  for (const shacl::Target& target : shapes.targets) add(target.argument);
  for (const shacl::Shape& shape : shapes.shapes) {
    if (shape.path) for_each_predicate(*shape.path, add);
    for (const shacl::Constraint& constraint : shape.constraints) mentions_of(constraint).for_each_term(add);
  }
  return names;
}

bool uses_name(const NamesByNamespace& names, std::string_view space, std::string_view name) {
  const auto found = names.find(space);
  return found != names.end() && found->second.contains(name);
}

}  // namespace

std::vector<NamespaceMove> find_namespace_moves(const shacl::Shapes& old_version, const shacl::Shapes& new_version) {
  const NamesByNamespace before = names_in_use(old_version);
  const NamesByNamespace after = names_in_use(new_version);
  std::multimap<std::string_view, std::string_view> arrivals;
  for (const auto& [space, names] : after) {
    for (const std::string_view name : names) {
      if (!uses_name(before, space, name)) arrivals.emplace(name, space);
    }
  }
  std::vector<NamespaceMove> moves;
  for (const auto& [space, names] : before) {
    std::map<std::string_view, std::size_t> moved;
    for (const std::string_view name : names) {
      if (uses_name(after, space, name)) continue;
      for (auto [arrival, end] = arrivals.equal_range(name); arrival != end; ++arrival) ++moved[arrival->second];
    }
    const auto best = std::ranges::max_element(moved, {}, [](const auto& entry) { return entry.second; });
    if (best == moved.end() || best->second < tuning::moved_names || 2 * best->second <= names.size()) continue;
    if (!can_be_renamed(space)) continue;
    moves.push_back({std::string(space), std::string(best->first)});
    // A shape that guards against the wrong namespace names the other one in each version, so the two change places.
    const auto back = before.find(best->first);
    const auto left = after.find(space);
    if (back != before.end() && left != after.end() && back->second == left->second && can_be_renamed(back->first))
      moves.push_back({std::string(best->first), std::string(space)});
  }
  std::set<std::string> sources;
  std::erase_if(moves, [&](const NamespaceMove& move) { return !sources.insert(move.from).second; });
  return moves;
}

}  // namespace shacld::analysis
