#include "core/syntax/jsonld/triples.hpp"

#include <algorithm>

#include "core/rdf/vocabulary.hpp"

namespace shacld::syntax::jsonld {
namespace {

struct PlacedTerm {
  rdf::Term term;
  Span span;
};

Span hull(Span a, Span b) { return {std::min(a.begin, b.begin), std::max(a.end, b.end)}; }

Span opening_of(const Item& item) { return {item.whole.begin, item.whole.begin + 1}; }

class TripleMaker {
 public:
  explicit TripleMaker(BlankNodeMaker& blank_nodes) : blank_nodes_(blank_nodes) {}

  /// Makes a block of the node, and one of each node in its `@graph`.
  void add_blocks(Item node) {
    const PlacedTerm name = as_object(node);
    bool has_graph = false;
    for (Property& property : node.properties) {
      if (property.kind != Property::Kind::graph || !name.term) continue;
      has_graph = true;
      const rdf::Term outer = std::exchange(graph_, name.term);
      for (Item& member : std::exchange(property.values, {})) add_blocks(std::move(member));
      graph_ = outer;
    }
    describe(node, name, true);
    Block block = std::exchange(block_, {});
    if (block.triples.empty() && block.damaged.empty()) return;
    block.span = has_graph && !block.triples.empty() ? block.triples.front().object_span : node.whole;
    for (const SourceTriple& triple : block.triples)
      block.span = hull(hull(block.span, triple.subject_span), hull(triple.predicate_span, triple.object_span));
    block.triples.shrink_to_fit();
    blocks_.push_back(std::move(block));
  }

  std::vector<Block> take_blocks() { return std::move(blocks_); }

 private:
  /// Each call gives a new blank node for a list, or for a node without `@id`.
  PlacedTerm as_object(const Item& item) {
    if (item.kind == Item::Kind::value || item.has_id) return {item.term, item.term_span};
    const bool is_empty_list = item.kind == Item::Kind::list && item.properties.front().values.empty();
    return {is_empty_list ? rdf::nil : blank_nodes_.anonymous(), item.whole};
  }

  /// Returns false if a term is missing, and the triple with it.
  bool add(const PlacedTerm& subject, const PlacedTerm& predicate, const PlacedTerm& object) {
    if (!subject.term || !predicate.term || !object.term) return false;
    block_.triples.push_back(
        {{subject.term, predicate.term, object.term}, subject.span, predicate.span, object.span, graph_});
    return true;
  }

  /// Adds the triples inside an item, for which `as_object` gave `name`. The cells of a list exist only if it
  /// `is_linked`, as the object of a triple.
  void describe(const Item& item, const PlacedTerm& name, bool is_linked) {
    if (item.kind == Item::Kind::list) return describe_list(item, is_linked ? name.term : rdf::Term());
    if (item.is_damaged && name.term) block_.damaged.push_back(name.term);
    for (const Property& property : item.properties) {
      const bool is_graph = property.kind == Property::Kind::graph;
      if (is_graph && !name.term) continue;
      const rdf::Term outer = is_graph ? std::exchange(graph_, name.term) : graph_;
      const PlacedTerm predicate{property.predicate, property.key};
      for (const Item& value : property.values) {
        const PlacedTerm other = as_object(value);
        const bool is_added = property.kind == Property::Kind::reverse ? add(as_subject(value, other), predicate, name)
                                                                       : add(as_subject(item, name), predicate, other);
        describe(value, other, is_added);
      }
      graph_ = outer;
    }
  }

  static PlacedTerm as_subject(const Item& node, const PlacedTerm& name) {
    return {name.term, node.has_id ? name.span : opening_of(node)};
  }

  void describe_list(const Item& list, const rdf::Term& head) {
    PlacedTerm cell{head, opening_of(list)};
    const std::vector<Item>& members = list.properties.front().values;
    for (const Item& member : members) {
      const PlacedTerm value = as_object(member);
      describe(member, value, add(cell, {rdf::first, value.span}, value));
      if (!head) continue;
      rdf::Term rest = &member == &members.back() ? rdf::nil : blank_nodes_.anonymous();
      add(cell, {rdf::rest, value.span}, {rest, value.span});
      cell.term = std::move(rest);
    }
  }

  BlankNodeMaker& blank_nodes_;
  rdf::Term graph_;
  Block block_;
  std::vector<Block> blocks_;
};

}  // namespace

std::vector<Block> blocks_of(std::vector<Item> nodes, BlankNodeMaker& blank_nodes) {
  TripleMaker maker(blank_nodes);
  for (Item& node : nodes) maker.add_blocks(std::move(node));
  std::vector<Block> blocks = maker.take_blocks();
  const auto begin_of = [](const Block& block) { return block.span.begin; };
  if (!std::ranges::is_sorted(blocks, {}, begin_of)) std::ranges::sort(blocks, {}, begin_of);
  std::vector<Block> apart;
  for (Block& block : blocks) {
    if (apart.empty() || apart.back().span.end <= block.span.begin) {
      apart.push_back(std::move(block));
      continue;
    }
    apart.back().span = hull(apart.back().span, block.span);
    std::ranges::move(block.triples, std::back_inserter(apart.back().triples));
    std::ranges::move(block.damaged, std::back_inserter(apart.back().damaged));
  }
  return apart;
}

}  // namespace shacld::syntax::jsonld
