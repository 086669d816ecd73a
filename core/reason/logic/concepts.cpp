// Every simplification here replaces a concept by one that holds at exactly the same nodes of every graph.

#include "core/reason/logic/concepts.hpp"

#include <algorithm>
#include <cassert>

namespace shacld::reason {
namespace {

constexpr std::uint32_t cost_ceiling = 1U << 20U;

template <class Word>
Digest form_key(Form::Kind kind, std::span<const Word> words) {
  Digest key = Digest::of({reinterpret_cast<const char*>(words.data()), words.size_bytes()});
  key.high += static_cast<std::uint64_t>(kind);
  return key;
}

Digest form_key(Form::Kind kind, std::initializer_list<std::uint64_t> words) {
  return form_key(kind, std::span(words));
}

}  // namespace

Concepts::Concepts(values::Universe& universe) : universe(universe) {
  intern({}, {.cost = 0, .negated_cost = cost_ceiling});
  filters_ = {{SetId::everything, Concept::top}, {SetId::nothing, Concept::bottom}};
  const auto bit = [](rdf::TermKind kind) { return 1U << static_cast<unsigned>(kind); };
  const unsigned triples = universe.version() == rdf::Version::rdf_1_2 ? bit(rdf::TermKind::triple) : 0;
  resource_ = ~filter(universe.of(scl::filter::Kinds{bit(rdf::TermKind::literal) | triples}));
}

Concept Concepts::intern(Digest key, Form form) {
  const auto [number, fresh] = keys_.insert(key);
  if (fresh) forms_.push_back(std::move(form));
  assert(forms_.size() == keys_.size() && "forms and their keys are numbered alike");
  return static_cast<Concept>(2 * number);
}

/// Replaces all filters among the parts by one, so that a choice between datatypes is left to the sets of terms and is
/// no choice for the tableau.
void Concepts::merge_filters(std::vector<Concept>& parts) {
  const auto is_filter = [&](Concept part) { return (*this)[part].kind == Form::Kind::filter; };
  if (std::ranges::count_if(parts, is_filter) < 2) return;
  std::vector<SetId> sets;
  for (const Concept part : parts) {
    if (is_filter(part)) sets.push_back(terms_of(part));
  }
  std::erase_if(parts, is_filter);
  parts.push_back(filter(universe.all_of(sets)));
}

Concept Concepts::all(std::vector<Concept> parts) {
  merge_filters(parts);
  std::erase(parts, Concept::top);
  std::ranges::sort(parts);
  parts.erase(std::unique(parts.begin(), parts.end()), parts.end());
  if (parts.empty()) return Concept::top;
  if (parts.size() == 1 || parts.front() == Concept::bottom) return parts.front();
  if (std::ranges::adjacent_find(parts, [](Concept a, Concept b) { return a == ~b; }) != parts.end()) {
    return Concept::bottom;
  }
  const Digest key = form_key<Concept>(Form::Kind::all, parts);
  Form form{.cost = 0, .negated_cost = cost_ceiling};
  for (const Concept part : parts) {
    form.cost = std::min(cost_ceiling, form.cost + cost(part));
    form.negated_cost = std::min(form.negated_cost, cost(~part));
  }
  form.parts = std::move(parts);
  return intern(key, std::move(form));
}

Concept Concepts::any(std::vector<Concept> parts) {
  for (Concept& part : parts) part = ~part;
  return ~all(std::move(parts));
}

Concept Concepts::both(Concept a, Concept b) {
  if (a == Concept::top) return b;
  return b == Concept::top ? a : all({a, b});
}

Concept Concepts::filter(SetId set) {
  if (const auto found = filters_.find(set); found != filters_.end()) return found->second;
  const Concept made = intern(form_key(Form::Kind::filter, {index_of(set)}), {.kind = Form::Kind::filter, .set = set});
  filters_.emplace(set, made);
  filters_.emplace(universe.complement(set), ~made);
  return made;
}

Concept Concepts::one_of(std::vector<Term> terms) { return filter(universe.of(scl::filter::OneOf{std::move(terms)})); }

SetId Concepts::terms_of(Concept filter) {
  assert((positive(filter) == Concept::top || (*this)[filter].kind == Form::Kind::filter) && "the concept is a filter");
  const SetId set = positive(filter) == Concept::top ? SetId::everything : (*this)[filter].set;
  return is_negated(filter) ? universe.complement(set) : set;
}

SetId Concepts::terms_of(std::span<const Concept> filters) {
  std::vector<SetId> sets;
  sets.reserve(filters.size());
  for (const Concept filter : filters) sets.push_back(terms_of(filter));
  return universe.all_of(sets);
}

std::vector<Concept> Concepts::least_conflict(std::vector<Concept> filters,
                                              const std::function<bool(Concept)>& droppable) {
  for (std::size_t i = filters.size(); i-- > 0;) {
    if (!droppable(filters[i])) continue;
    std::vector<Concept> others = filters;
    others.erase(others.begin() + static_cast<std::ptrdiff_t>(i));
    if (universe.is_empty(terms_of(others))) filters = std::move(others);
  }
  return filters;
}

Concept Concepts::instance(const Term& type) {
  return intern(type.digest(), {.kind = Form::Kind::instance, .term = type, .cost = 6, .negated_cost = 0});
}

Concept Concepts::at_least(Count count, PathId path, Concept part) {
  if (count == 0) return Concept::top;
  if (part == Concept::bottom) return Concept::bottom;
  if (path == PathId::here) return count == 1 ? part : Concept::bottom;
  if (count == 1 && part == Concept::top && paths.holds_start(path)) return Concept::top;
  const auto key = form_key(
      Form::Kind::at_least,
      {static_cast<std::uint64_t>(count), static_cast<std::uint64_t>(count >> 64U), index_of(path), index_of(part)});
  const Count each = Count{paths.is_role(path) ? 3U : 5U} + cost(part);
  return intern(
      key,
      {.kind = Form::Kind::at_least,
       .path = path,
       .part = part,
       .count = count,
       .cost = static_cast<std::uint32_t>(std::min<Count>(cost_ceiling, std::min<Count>(count, cost_ceiling) * each)),
       .negated_cost = paths.holds_start(path) ? cost(~part) : 0});
}

Concept Concepts::pair(scl::Pair::Relation relation, PathId path, PathId other) {
  using Relation = scl::Pair::Relation;
  if (relation == Relation::subset && paths.includes(other, path)) return Concept::top;
  if (path == other) {
    if (relation == Relation::equals) return Concept::top;
    if (relation != Relation::less_or_equal) return ~some(path);
  }
  const bool symmetric = relation == Relation::equals || relation == Relation::disjoint;
  // The builder copies values to `other`, so that is the simpler side. It is never the node itself.
  const auto rank = [&](PathId id) {
    return paths.is_forward(id) ? 0 : paths.is_role(id) ? 1 : id == PathId::here ? 3 : 2;
  };
  if (symmetric && (rank(path) < rank(other) || (rank(path) == rank(other) && other < path))) std::swap(path, other);
  return intern(form_key(Form::Kind::pair, {index_of(relation), index_of(path), index_of(other)}),
                {.kind = Form::Kind::pair, .relation = relation, .path = path, .other = other, .negated_cost = 12});
}

Concept Concepts::unique_language(PathId path) {
  if (path == PathId::here) return Concept::top;
  return intern(form_key(Form::Kind::unique_language, {index_of(path)}),
                {.kind = Form::Kind::unique_language, .path = path, .cost = 0, .negated_cost = 12});
}

Concept Concepts::closed(std::vector<PathId> allowed) {
  std::ranges::sort(allowed);
  allowed.erase(std::unique(allowed.begin(), allowed.end()), allowed.end());
  const Digest key = form_key<PathId>(Form::Kind::closed, allowed);
  return intern(key, {.kind = Form::Kind::closed, .allowed = std::move(allowed), .negated_cost = 8});
}

Concept Concepts::extra_role(const Form& outer, const Form& inner) {
  std::vector<Concept> ways;
  for (const PathId role : inner.allowed) {
    if (!std::ranges::binary_search(outer.allowed, role)) ways.push_back(some(role));
  }
  return any(std::move(ways));
}

Concept Concepts::defined(std::uint32_t number) {
  return intern(form_key(Form::Kind::defined, {number}),
                {.kind = Form::Kind::defined, .number = number, .cost = 100, .negated_cost = 100});
}

Concept Concepts::free(Digest identity) {
  return intern(identity.then(index_of(Form::Kind::free)), {.kind = Form::Kind::free, .cost = 0, .negated_cost = 0});
}

Concept Concepts::slot(std::uint32_t number) {
  return intern(form_key(Form::Kind::slot, {number}), {.kind = Form::Kind::slot, .number = number});
}

}  // namespace shacld::reason
