#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "core/shacl/shapes.hpp"
#include "core/support/digest_index.hpp"
#include "core/syntax/span.hpp"

namespace shacld::syntax {
class Document;
struct SourceTriple;
}  // namespace shacld::syntax

namespace shacld::shacl {

/// A distinct term of a source graph. They are numbered from 0 in the order of their first use.
enum class NodeId : std::uint32_t {};

struct SourceTriple {
  NodeId subject;
  NodeId predicate;
  NodeId object;
};

/// Where the three terms of a triple are written.
struct TripleLocations {
  syntax::Location subject;
  syntax::Location predicate;
  syntax::Location object;

  [[nodiscard]] syntax::TripleSpans spans() const { return {subject.span, predicate.span, object.span}; }
};

/// An RDF list, as far as it could be read.
struct SourceList {
  enum class State : std::uint8_t {
    complete,
    undefined,  ///< its head has neither rdf:first nor rdf:rest
    broken,     ///< a node of it lacks one of them, or has two
    damaged,    ///< by a syntax error
    cyclic
  };

  State state = State::complete;
  std::vector<TripleId> members;  ///< the rdf:first triples
};

class SourceGraph;

/// Some of the triples of one document. Immutable once it is shared; any thread may use it.
struct Excerpt {
  std::shared_ptr<const SourceGraph> whole;  ///< the graph of that document alone
  std::vector<TripleId> triples;             ///< of `whole`, in order
};

/// The triples of the files that form one shapes graph, indexed, with the place of each. TripleIds count from 0 in
/// the order of the files and their text; a repeated triple counts once. Immutable; any thread may use it.
class SourceGraph {
 public:
  using Documents = std::vector<std::shared_ptr<const syntax::Document>>;

  using Excerpts = std::vector<std::shared_ptr<const Excerpt>>;

  /// A document's FileId is its index. If `excerpts` has an entry at that index, only its triples are taken.
  explicit SourceGraph(Documents documents, const Excerpts& excerpts = {});

  [[nodiscard]] const Documents& documents() const { return documents_; }
  [[nodiscard]] std::size_t size() const { return triples_.size(); }
  [[nodiscard]] std::size_t node_count() const { return terms_.size(); }

  const SourceTriple& operator[](TripleId id) const { return triples_[index_of(id)]; }
  const rdf::Term& operator[](NodeId id) const { return *terms_[index_of(id)]; }
  [[nodiscard]] const rdf::Term& subject(TripleId id) const { return (*this)[(*this)[id].subject]; }
  [[nodiscard]] const rdf::Term& predicate(TripleId id) const { return (*this)[(*this)[id].predicate]; }
  [[nodiscard]] const rdf::Term& object(TripleId id) const { return (*this)[(*this)[id].object]; }
  [[nodiscard]] TripleLocations locations(TripleId id) const;

  [[nodiscard]] std::optional<NodeId> find(const rdf::Term& term) const;

  /// Each in the order of the text.
  [[nodiscard]] std::span<const TripleId> with_subject(NodeId node) const { return by_subject_[node]; }
  [[nodiscard]] std::span<const TripleId> with_predicate(NodeId node) const { return by_predicate_[node]; }
  [[nodiscard]] std::span<const TripleId> with_object(NodeId node) const { return by_object_[node]; }
  [[nodiscard]] std::span<const TripleId> with_subject(const rdf::Term& term) const;
  [[nodiscard]] std::span<const TripleId> with_predicate(const rdf::Term& term) const;
  [[nodiscard]] std::span<const TripleId> with_object(const rdf::Term& term) const;

  /// The first triple with this subject and predicate.
  [[nodiscard]] std::optional<TripleId> first(NodeId subject, const rdf::Term& predicate) const;
  [[nodiscard]] SourceList list(NodeId head) const;
  /// Returns the triple that the object of an rdf:reifies triple stands for, if the graph asserts it.
  [[nodiscard]] std::optional<TripleId> reified_by(TripleId link) const;
  /// Returns the rdf:reifies triples that name this triple.
  [[nodiscard]] std::vector<TripleId> reifications_of(TripleId triple) const;

  /// Whether a syntax error may have cost the node some of its triples.
  [[nodiscard]] bool is_damaged(NodeId node) const { return damaged_[index_of(node)]; }

 private:
  /// The triples of each node, side by side in one array.
  struct Index {
    std::vector<std::uint32_t> starts;
    std::vector<TripleId> triples;

    std::span<const TripleId> operator[](NodeId node) const {
      return {triples.data() + starts[index_of(node)], triples.data() + starts[index_of(node) + 1]};
    }
  };

  struct Origin {
    const syntax::SourceTriple* written;
    syntax::FileId file;
    std::uint32_t offset;
  };

  NodeId intern(const rdf::Term& term);
  void add_triple(const Origin& origin, DigestIndex& seen);
  void add_damaged(const rdf::Term& term);
  void add_document(syntax::FileId file, DigestIndex& seen);
  void add_excerpt(syntax::FileId file, const Excerpt& excerpt, DigestIndex& seen);
  [[nodiscard]] Index index_by(NodeId SourceTriple::*position) const;

  Documents documents_;
  DigestIndex nodes_;
  std::vector<const rdf::Term*> terms_;
  std::vector<SourceTriple> triples_;
  std::vector<Origin> origins_;
  std::vector<bool> damaged_;
  Index by_subject_;
  Index by_predicate_;
  Index by_object_;
};

}  // namespace shacld::shacl
