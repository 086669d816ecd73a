#pragma once

#include <optional>
#include <unordered_map>

#include "core/shacl/reading/annotations.hpp"
#include "core/shacl/reading/graph_classifier.hpp"
#include "core/shacl/reading/graph_digest.hpp"
#include "core/shacl/reading/query_prefixes.hpp"

namespace shacld::shacl {

/// Computes digests for what the reader does not understand. Two such digests, even from different graphs, are equal
/// only if the things must mean the same. A digest covers all the triples that define a query, validator, target or
/// shape. It leaves out names, labels and messages, unless the thing can read them.
class Definitions {
 public:
  Definitions(const SourceGraph& graph, const GraphClassifier& classifier, const Annotations& annotations,
              Version version)
      : graph_(graph),
        classifier_(classifier),
        annotations_(annotations),
        version_(version),
        has_tracing_(names_tracing_severity(graph)),
        prefixes_(graph) {}

  /// Covers all that is said about the shape, or the shape itself if nothing is.
  Digest of_shape(NodeId shape);
  /// Covers a triple of a shape: the predicate and the object, with the definition of the object where it has one.
  Digest of_triple(TripleId triple) { return in_shape(statement(triple, 0), graph_[triple].subject); }
  /// Covers a custom component with the arguments that the shape gives it.
  Digest of_use(const CustomComponent& component, NodeId shape) { return in_shape(use(component, shape, 0), shape); }
  /// Covers the whole graph, for a node whose meaning may depend on any triple.
  Digest in_whole_graph(NodeId node) {
    return in_version(whole_graph().whole.then(whole_graph().places[index_of(node)]));
  }

 private:
  /// A digest, and what the code in the definition may do beyond reading the data graph.
  struct Meaning {
    Digest digest;
    bool reads_shape = false;    ///< it depends on the shape that uses it, which the digest does not cover yet
    bool reads_graph = false;    ///< it may read the shapes graph, all of which the digest covers
    bool calls_unknown = false;  ///< it calls a function that the graph does not define
    bool reaches_cycle = false;  ///< it leads to definitions that refer to each other

    Meaning& operator+=(const Meaning& part);
    void append(const Meaning& part);
  };
  /// Which of the IRIs that are passed to some code stand for their definitions, and not only for themselves.
  enum class Follow : std::uint8_t { shapes_but_classes, shacl_definitions, all_definitions };

  Meaning describe(NodeId node, unsigned depth);
  Meaning describe_triples(NodeId node, unsigned depth);
  Meaning describe_shape(NodeId shape, unsigned depth) { return bind(describe(shape, depth), shape); }
  Meaning statement(TripleId triple, unsigned depth);
  Meaning object_of(TripleId triple, unsigned depth);
  Meaning query(TripleId triple, unsigned depth);
  Meaning use(const CustomComponent& component, NodeId shape, unsigned depth);
  /// Covers the definitions of an IRI, or of the IRIs in a list.
  Meaning behind(NodeId argument, Follow follow, unsigned depth);
  /// The meaning of a node that may depend on anything.
  Meaning everything(NodeId node) { return {in_whole_graph(node), true, true, true}; }
  /// Puts the shape in the place of $currentShape.
  Meaning bind(Meaning meaning, NodeId shape);
  Digest in_shape(const Meaning& meaning, NodeId shape);
  const GraphDigest& whole_graph();
  [[nodiscard]] Digest in_version(Digest digest) const { return version_ == Version::v1_2 ? digest.then(12) : digest; }

  const SourceGraph& graph_;
  const GraphClassifier& classifier_;
  const Annotations& annotations_;
  Version version_;
  bool has_tracing_;
  QueryPrefixes prefixes_;
  std::unordered_map<NodeId, std::optional<Meaning>> described_;  ///< empty while the digest is in progress
  std::optional<GraphDigest> whole_graph_;
};

}  // namespace shacld::shacl
