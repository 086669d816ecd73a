// A blank node that is the object of at most one triple can be written in brackets, and is digested by its content as
// in a Merkle tree. The few others are numbered in the order of the text. Reordering those changes the digest, which
// costs a match but never gives a false one. Lists nest as deep as they are long, so nothing here recurses.
//
// A triple term names blank nodes by their labels. A plain annotation, `{| … |}`, is therefore digested with the triple
// that it is on. A blank node in any other triple term is numbered.

#include "core/shacl/reading/graph_digest.hpp"

#include <algorithm>
#include <unordered_map>

#include "core/rdf/triple_terms.hpp"
#include "core/rdf/vocabulary.hpp"

namespace shacld::shacl {
namespace {

/// If the triple links a plain annotation, returns the triple that it is on. Such an annotation has a blank reifier
/// that nothing refers to, and no blank node among its other values.
std::optional<TripleId> annotated_by(const SourceGraph& graph, TripleId link) {
  const NodeId reifier = graph[link].subject;
  if (graph.predicate(link) != rdf::reifies || !graph[reifier].is_blank() || !graph.with_object(reifier).empty())
    return std::nullopt;
  const auto is_plain = [&](TripleId id) {
    return id == link || (graph.predicate(id) != rdf::reifies && !rdf::holds_blank_node(graph.object(id)));
  };
  return std::ranges::all_of(graph.with_subject(reifier), is_plain) ? graph.reified_by(link) : std::nullopt;
}

struct TripleTermUses {
  explicit TripleTermUses(const SourceGraph& graph) : is_quoted(graph.node_count()) {
    for (std::size_t i = 0; i < graph.node_count(); ++i) {
      const auto node = static_cast<NodeId>(i);
      if (!graph[node].is_triple()) continue;
      for (const TripleId use : graph.with_object(node)) {
        if (!note_annotation(graph, use)) note_parts(graph, graph[node]);
      }
    }
  }

  bool note_annotation(const SourceGraph& graph, TripleId link) {
    const std::optional<TripleId> annotated = annotated_by(graph, link);
    // An annotation on a triple of another annotation is not plain, so that none depends on another.
    if (!annotated || graph.first(graph[*annotated].subject, rdf::reifies)) return false;
    Digest content;
    for (const TripleId id : graph.with_subject(graph[link].subject)) {
      if (id != link) content += graph.predicate(id).digest().then(graph.object(id).digest());
    }
    annotations[*annotated] += content.then(1);
    return true;
  }

  void note_parts(const SourceGraph& graph, const rdf::Term& term) {
    rdf::for_each_part(term, [&](const rdf::Term& part) {
      if (const std::optional<NodeId> node = graph.find(part)) is_quoted[index_of(*node)] = true;
    });
  }

  std::unordered_map<TripleId, Digest> annotations;
  std::vector<bool> is_quoted;  ///< by NodeId: whether it is in a triple term that is not that of an annotation
};

/// Returns the blank nodes that can be written in brackets, each after those inside it.
std::vector<NodeId> bracketed_nodes(const SourceGraph& graph, const std::vector<bool>& is_quoted) {
  const auto is_unshared = [&](NodeId node) {
    return graph[node].is_blank() && graph.with_object(node).size() <= 1 && !is_quoted[index_of(node)];
  };
  std::vector<NodeId> order;
  std::vector<std::ptrdiff_t> waiting(graph.node_count());
  for (std::size_t i = 0; i < graph.node_count(); ++i) {
    const auto node = static_cast<NodeId>(i);
    if (!is_unshared(node)) continue;
    waiting[i] =
        std::ranges::count_if(graph.with_subject(node), [&](TripleId id) { return is_unshared(graph[id].object); });
    if (waiting[i] == 0) order.push_back(node);
  }
  for (std::size_t i = 0; i < order.size(); ++i) {
    for (const TripleId use : graph.with_object(order[i])) {
      const NodeId parent = graph[use].subject;
      if (is_unshared(parent) && --waiting[index_of(parent)] == 0) order.push_back(parent);
    }
  }
  return order;
}

}  // namespace

GraphDigest::GraphDigest(const SourceGraph& graph, const std::function<Digest(TripleId)>& context_of)
    : places(graph.node_count()) {
  const TripleTermUses uses(graph);
  const std::vector<NodeId> bracketed = bracketed_nodes(graph, uses.is_quoted);
  std::vector<bool> is_bracketed(graph.node_count());
  for (const NodeId node : bracketed) is_bracketed[index_of(node)] = true;
  std::uint64_t numbered = 0;
  for (std::size_t i = 0; i < places.size(); ++i) {
    const rdf::Term& term = graph[static_cast<NodeId>(i)];
    if (!is_bracketed[i]) places[i] = term.is_blank() ? Digest{numbered++, 1} : term.digest();
  }
  for (std::size_t i = 0; i < places.size(); ++i) {
    const rdf::Term& term = graph[static_cast<NodeId>(i)];
    if (!term.is_triple()) continue;
    places[i] = {};
    rdf::for_each_part(term, [&](const rdf::Term& part) {
      const std::optional<NodeId> node = graph.find(part);
      places[i] = places[i].then(node ? places[index_of(*node)] : part.digest());
    });
  }

  const auto content_of = [&](NodeId node) {
    Digest sum;
    for (const TripleId id : graph.with_subject(node)) {
      Digest statement = graph.predicate(id).digest().then(places[index_of(graph[id].object)]).then(context_of(id));
      if (const auto notes = uses.annotations.find(id); notes != uses.annotations.end())
        statement = statement.then(notes->second);
      sum += statement;
    }
    return sum.then(0);
  };
  for (const NodeId node : bracketed) places[index_of(node)] = content_of(node);
  for (std::size_t i = 0; i < places.size(); ++i) {
    const auto node = static_cast<NodeId>(i);
    if (!is_bracketed[i] || graph.with_object(node).empty()) whole += places[i].then(content_of(node));
  }

  for (auto node = bracketed.rbegin(); node != bracketed.rend(); ++node) {
    Digest& place = places[index_of(*node)];
    for (const TripleId use : graph.with_object(*node))
      place = places[index_of(graph[use].subject)].then(graph.predicate(use).digest()).then(place);
  }
}

}  // namespace shacld::shacl
