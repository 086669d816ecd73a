// The part of the Evaluator that finds the nodes of a target, and checks sh:uniqueValuesFor, which needs them.

#include "core/rdf/vocabulary.hpp"
#include "core/shacl/declared_targets.hpp"
#include "core/shacl/validation/evaluator.hpp"

namespace shacld::shacl {

Selected Evaluator::select(const Target& target) {
  Selected selected;
  switch (target.kind) {
    case Target::Kind::node: selected.nodes.push_back(target.argument); break;
    case Target::Kind::class_of:
      for (const rdf::Term& type : navigator_.subclasses(target.argument))
        graph_.subjects(rdf::type, type, selected.nodes);
      break;
    case Target::Kind::subjects_of:
    case Target::Kind::objects_of: {
      std::vector<rdf::Triple> triples;
      graph_.match({}, target.argument, triples);
      selected.nodes.reserve(triples.size());
      for (const rdf::Triple& triple : triples)
        selected.nodes.push_back(target.kind == Target::Kind::subjects_of ? triple.subject : triple.object);
      break;
    }
    case Target::Kind::declared: graph_.subjects(shape_predicate(), target.argument, selected.nodes); break;
    case Target::Kind::where: return select_conforming(target.filter);
    case Target::Kind::custom: {
      // In a graph that may grow, a query may lose nodes as well as gain them, so none is sure to be selected.
      auto nodes = target.query && !options_.graph_may_grow ? queries_.select(*target.query) : std::nullopt;
      if (options_.is_witness) budget_.spend(queries_.take_spent_steps());
      selected.is_complete = nodes.has_value();
      if (nodes) selected.nodes = std::move(*nodes);
    }
  }
  return selected;
}

/// The filter reaches no recursion, so its truth is settled once the pairs that were put off have been evaluated. A key
/// asks in the middle of an evaluation, whose own such pairs must wait until that has ended.
Selected Evaluator::select_conforming(ShapeId filter) {
  std::vector<std::uint32_t> outer_deferred = std::exchange(deferred_, {});
  const unsigned outer_depth = std::exchange(depth_, 0);
  Selected selected;
  for (rdf::Term& node : navigator_.nodes()) {
    const Truth truth = conforms(filter, node);
    if (assignments_.is_fixed(truth.is_false)) continue;
    (assignments_.is_fixed(truth.is_true) ? selected.nodes : selected.doubtful).push_back(std::move(node));
  }
  deferred_ = std::move(outer_deferred);
  depth_ = outer_depth;
  return selected;
}

/// Returns nothing for a node that has no value for any of the predicates.
std::optional<Digest> Evaluator::key_of(const sh::UniqueValuesFor& key, const rdf::Term& node) {
  Digest digest;
  bool has_value = false;
  std::vector<rdf::Term> values;
  for (const rdf::Term& predicate : key.predicates) {
    values.clear();
    navigator_.step(node, predicate, false, values);
    Digest set;
    for (const rdf::Term& value : values) set += value.digest();
    digest = digest.then(set);
    has_value = has_value || !values.empty();
  }
  return has_value ? std::optional(digest) : std::nullopt;
}

const Evaluator::KeyTable& Evaluator::key_table(const sh::UniqueValuesFor& key, Digest digest) {
  if (const auto known = key_tables_.find(digest); known != key_tables_.end()) return known->second;
  KeyTable table;
  const auto add = [&](const rdf::Term& node, bool is_sure) {
    const std::optional<Digest> values = key_of(key, node);
    if (!values) return;
    std::vector<KeyTable::Holder>& holders = table.holders[*values];
    const auto is_same = [&](const KeyTable::Holder& other) { return other.node == node && other.is_sure == is_sure; };
    if (std::ranges::count(holders, is_sure, &KeyTable::Holder::is_sure) < 2 && std::ranges::none_of(holders, is_same))
      holders.push_back({node, is_sure});
  };
  for (const TargetId id : key.targets) {
    const Selected selected = select(shapes_[id]);
    for (const rdf::Term& node : selected.nodes) add(node, true);
    for (const rdf::Term& node : selected.doubtful) add(node, false);
    // Where opaque constraints pass, a target that cannot be run selects nothing.
    const bool selects_nothing = options_.opaque_passes && !shapes_[id].query;
    table.is_complete = table.is_complete && (selected.is_complete || selects_nothing);
  }
  return key_tables_.emplace(digest, std::move(table)).first->second;
}

void Evaluator::check_key(ConstraintId id, const sh::UniqueValuesFor& key, Values values, Evaluation& evaluation) {
  for (std::size_t i = 0; i < values.size() && !evaluation.violated; ++i) {
    const std::optional<Digest> own = key_of(key, values[i]);
    if (!own) continue;
    const KeyTable& table = key_table(key, shapes_[id].digest);
    const KeyTable::Holder* rival = nullptr;
    if (const auto same = table.holders.find(*own); same != table.holders.end()) {
      for (const KeyTable::Holder& holder : same->second) {
        if (holder.node != values[i] && (rival == nullptr || !rival->is_sure)) rival = &holder;
      }
    }
    if (rival != nullptr && rival->is_sure) {
      record(evaluation, Truth::of(false), values[i]);
      if (evaluation.exhaustive) evaluation.possible_violations.back().rival = rival->node;
    } else if (rival != nullptr || !table.is_complete) {
      unfinished_.push_back(id);
      record(evaluation, assignments_.skipped(), values[i]);
    }
  }
}

}  // namespace shacld::shacl
