#pragma once

#include <unordered_map>
#include <vector>

#include "core/shacl/reading/graph_classifier.hpp"

namespace shacld::shacl {

/// Finds what the reifiers of a triple say about it. SHACL 1.2 lets them give one constraint its own severity, messages
/// or deactivation, as in `sh:minCount 1 {| sh:severity sh:Warning |}`.
class Annotations {
 public:
  Annotations(const SourceGraph& graph, const GraphClassifier& classifier);

  [[nodiscard]] bool empty() const { return by_triple_.empty(); }
  /// Returns the sh:severity, sh:message and sh:deactivated triples of the triple's reifiers.
  [[nodiscard]] std::span<const TripleId> of(TripleId triple) const;
  /// Whether a syntax error may have cost a reifier of the triple one of those.
  [[nodiscard]] bool is_damaged(TripleId triple) const;

 private:
  struct Found {
    std::vector<TripleId> triples;
    bool is_damaged = false;
  };

  std::unordered_map<TripleId, Found> by_triple_;
};

/// Whether the severity is sh:Debug or sh:Trace, whose results leave a node conforming.
bool is_tracing(const rdf::Term& severity);
bool names_tracing_severity(const SourceGraph& graph);

}  // namespace shacld::shacl
