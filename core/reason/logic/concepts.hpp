#pragma once

#include <deque>
#include <functional>
#include <memory_resource>
#include <span>
#include <unordered_map>
#include <vector>

#include "core/reason/logic/paths.hpp"
#include "core/support/digest_index.hpp"
#include "core/values/universe.hpp"

namespace shacld::reason {

using rdf::Term;
using values::SetId;

/// A two-valued condition on one node, as in description logics: the normal form of SCL that the reasoner works on.
/// Concepts are hash-consed, so equal ones have equal ids and a repeated shape is solved once. The lowest bit of an id
/// is negation, which therefore costs nothing.
enum class Concept : std::uint32_t { top, bottom };

constexpr Concept operator~(Concept c) { return static_cast<Concept>(static_cast<std::uint32_t>(c) ^ 1U); }
constexpr bool is_negated(Concept c) { return (static_cast<std::uint32_t>(c) & 1U) != 0; }
constexpr Concept negate_if(bool negate, Concept c) { return negate ? ~c : c; }
constexpr Concept positive(Concept c) { return negate_if(is_negated(c), c); }

/// What a concept says when it is not negated.
struct Form {
  enum class Kind : std::uint8_t {
    all,              ///< every one of `parts`; negated, a disjunction
    filter,           ///< the term is in `set`
    instance,         ///< of the class `term`
    at_least,         ///< `count` values of `path` meet `part`; negated, an upper bound, or with 1 a universal
    pair,             ///< `path` stands in `relation` to the path `other`
    unique_language,  ///< among the values of `path`
    closed,           ///< to all but the sorted roles `allowed`
    defined,          ///< a recursive shape; the theory has definition number `number`
    free,             ///< may be true or false at any node
    slot,             ///< the node is number `number` of a ground graph
  };

  Kind kind = Kind::all;
  scl::Pair::Relation relation{};
  PathId path{};
  PathId other{};
  Concept part{};
  SetId set{};
  std::uint32_t number = 0;
  Count count = 0;
  Term term;
  std::vector<Concept> parts;
  std::vector<PathId> allowed;
  /// These estimate how large a graph the concept and its negation need, so that the tableau tries cheap choices first.
  std::uint32_t cost = 1;
  std::uint32_t negated_cost = 1;

  /// Whether it is a pair by which each value of `path` is one of `other`, as with sh:equals and sh:subsetOf.
  [[nodiscard]] bool is_inclusion() const {
    return kind == Kind::pair && (relation == scl::Pair::Relation::equals || relation == scl::Pair::Relation::subset);
  }
  /// Whether it is a pair that orders values, as sh:lessThan and sh:lessThanOrEquals do.
  [[nodiscard]] bool is_order() const {
    return kind == Kind::pair &&
           (relation == scl::Pair::Relation::less || relation == scl::Pair::Relation::less_or_equal);
  }
};

/// Makes concepts, and simplifies them as it does. A reference to a Form stays valid as long as this object.
class Concepts {
 public:
  explicit Concepts(values::Universe& universe);

  const Form& operator[](Concept c) const { return forms_[index_of(c) / 2]; }
  /// Returns one more than the largest id.
  [[nodiscard]] std::size_t size() const { return forms_.size() * 2; }
  [[nodiscard]] std::uint32_t cost(Concept c) const {
    return is_negated(c) ? (*this)[c].negated_cost : (*this)[c].cost;
  }

  Concept all(std::vector<Concept> parts);
  Concept any(std::vector<Concept> parts);
  Concept both(Concept a, Concept b);
  Concept filter(SetId set);
  Concept one_of(std::vector<Term> terms);
  Concept instance(const Term& type);
  Concept at_least(Count count, PathId path, Concept part);
  Concept some(PathId path, Concept part = Concept::top) { return at_least(1, path, part); }
  Concept each(PathId path, Concept part) { return ~some(path, ~part); }
  Concept pair(scl::Pair::Relation relation, PathId path, PathId other);
  Concept unique_language(PathId path);
  Concept closed(std::vector<PathId> allowed);
  /// Returns "has a value for a role that `inner` allows and `outer` does not". That is the only way for a node that is
  /// closed to `inner` to fail to be closed to `outer`.
  Concept extra_role(const Form& outer, const Form& inner);
  Concept defined(std::uint32_t number);
  Concept free(Digest identity);
  Concept slot(std::uint32_t number);
  /// Returns "is the subject or the object of a triple". It is a free atom that every edge implies of its ends.
  Concept in_graph() { return free(Digest::of("in the graph")); }

  /// Whether the concept is an eventuality: it demands a value along a closure such as `ex:p*`, which unfolding could
  /// put off for ever.
  [[nodiscard]] bool is_eventuality(Concept c) const {
    const Form& form = (*this)[c];
    return !is_negated(c) && form.kind == Form::Kind::at_least && form.count == 1 && paths.has_closure(form.path);
  }
  /// Returns the terms that pass a filter, which may be negated.
  SetId terms_of(Concept filter);
  /// Returns the terms that pass all of the filters.
  SetId terms_of(std::span<const Concept> filters);
  /// Shrinks a list of filters that no term passes. It drops each one that is `droppable` and not needed for the
  /// conflict, the last first.
  std::vector<Concept> least_conflict(std::vector<Concept> filters, const std::function<bool(Concept)>& droppable);
  /// Returns "is an IRI or a blank node", which every subject must be.
  [[nodiscard]] Concept resource() const { return resource_; }

  values::Universe& universe;
  Paths paths;

 private:
  Concept intern(Digest key, Form form);
  void merge_filters(std::vector<Concept>& parts);

  /// The containers below only grow, and freeing their entries one by one would fragment the heap.
  std::pmr::monotonic_buffer_resource arena_;
  std::pmr::deque<Form> forms_{&arena_};
  DigestIndex keys_;  ///< numbered as the forms are
  std::pmr::unordered_map<SetId, Concept> filters_{&arena_};
  Concept resource_{};
};

/// Remembers one value for each concept.
template <class Value>
class ConceptMap {
 public:
  /// The reference is valid only until the next call.
  Value& operator[](Concept c) {
    const std::size_t index = index_of(c);
    if (index >= values_.size()) values_.resize(2 * index + 64);
    return values_[index];
  }

 private:
  std::vector<Value> values_;
};

}  // namespace shacld::reason
