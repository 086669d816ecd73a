#pragma once

#include "core/rdf/graph.hpp"

namespace shacld::rdf {

/// Two graphs with no triple in common, seen as one without copying either.
class UnionGraph final : public Graph {
 public:
  UnionGraph(const Graph& first, const Graph& second) : first_(first), second_(second) {}

  [[nodiscard]] bool is_shareable() const override { return first_.is_shareable() && second_.is_shareable(); }
  [[nodiscard]] std::size_t size() const override { return first_.size() + second_.size(); }
  void objects(const Term& subject, const Term& predicate, std::vector<Term>& out) const override {
    first_.objects(subject, predicate, out);
    second_.objects(subject, predicate, out);
  }
  void subjects(const Term& predicate, const Term& object, std::vector<Term>& out) const override {
    first_.subjects(predicate, object, out);
    second_.subjects(predicate, object, out);
  }
  void match(const Term& subject, const Term& predicate, std::vector<Triple>& out) const override {
    first_.match(subject, predicate, out);
    second_.match(subject, predicate, out);
  }
  void incoming(const Term& object, std::vector<Triple>& out) const override {
    first_.incoming(object, out);
    second_.incoming(object, out);
  }
  [[nodiscard]] bool contains(const Term& subject, const Term& predicate, const Term& object) const override {
    return first_.contains(subject, predicate, object) || second_.contains(subject, predicate, object);
  }
  [[nodiscard]] bool has_node(const Term& term) const override {
    return first_.has_node(term) || second_.has_node(term);
  }

 private:
  const Graph& first_;
  const Graph& second_;
};

}  // namespace shacld::rdf
