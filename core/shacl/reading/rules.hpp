#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/shacl/limits.hpp"
#include "core/shacl/read_shapes.hpp"

namespace shacld::shacl {

/// What a syntax rule can ask of a value.
enum class Expected : std::uint8_t { iri, literal, iri_or_literal, iri_or_blank, integer, boolean, string, text };

/// Checks the kinds of syntax rule that many predicates share, and collects the violations of all rules.
class Rules {
 public:
  Rules(const SourceGraph& graph, const rdf::Prefixes& prefixes) : graph_(graph), prefixes_(prefixes) {}

  /// Returns the term as a message shows it. A blank node is "a blank node" or "a list", since its label means nothing
  /// to the author.
  [[nodiscard]] std::string name(const rdf::Term& term) const;
  [[nodiscard]] std::string parameter(TripleId triple) const { return name(graph_.predicate(triple)); }
  [[nodiscard]] std::string shacl_name(std::string_view local) const;

  /// Records a violation. A rule that starts with a hyphen is completed by the local name of the triple's predicate, so
  /// "-datatype" becomes "minCount-datatype". The reference is valid until the next violation is recorded.
  SyntaxViolation& violate(std::string_view rule, TripleId triple, std::string message);

  /// Returns whether the object of the triple is as expected, and records a violation if it is not.
  bool expect(TripleId triple, Expected expected);
  /// Returns whether all members of the list that is the object of `holder` are as expected, and records a violation
  /// for each that is not.
  bool expect_members(TripleId holder, std::span<const TripleId> members, Expected expected);
  /// Records a violation if there are several triples. They must share their subject and predicate.
  void at_most_one(std::span<const TripleId> triples, std::string_view rule = "-maxCount");
  /// Returns the rdf:first triples of the object. If that is no well-formed list, it returns nothing, and records a
  /// violation unless a syntax error is the cause.
  std::optional<std::vector<TripleId>> list(TripleId holder);
  /// Does what `list` does, and also returns nothing, with a violation, if a member is no IRI.
  std::optional<std::vector<TripleId>> iris_in(TripleId holder);

  /// Returns false once shared lists have been read so often that no more should be.
  [[nodiscard]] bool has_room_for_lists() const {
    return members_read_ <= graph_.size() + limits::repeated_list_members;
  }

  /// Returns the first violation of each triple, in the order of the triples. It leaves out those whose subject a
  /// syntax error has damaged.
  std::vector<SyntaxViolation> take_violations();

 private:
  const SourceGraph& graph_;
  const rdf::Prefixes& prefixes_;
  std::size_t members_read_ = 0;
  std::vector<SyntaxViolation> violations_;
};

}  // namespace shacld::shacl
