#pragma once

#include <cstdint>

#include "core/support/digest.hpp"
#include "core/syntax/block.hpp"

namespace shacld::syntax::turtle {

/// The block of a Turtle document: one directive or one group of triples, and in TriG also the opening or the end of a
/// graph. The last statement of a text has an empty span, and holds only what follows the last token.
///
/// A statement records what its parse depended on. Parsing it again gives the same result as long as `context` is the
/// same and the text is unchanged up to `reach`, which is what makes incremental parsing correct.
struct Statement : Block {
  /// What the statements before this one have declared or left open.
  struct Context {
    Digest directives;           ///< of all directives so far
    rdf::Term graph;             ///< the name of the TriG graph that is open; null if it has none
    bool in_graph = false;       ///< inside the braces of a TriG graph
    bool in_conflict = false;    ///< after the `<<<<<<<` of a merge conflict
    bool after_triples = false;  ///< after a statement that is not a directive

    friend bool operator==(const Context&, const Context&) = default;
  };

  Context context;
  /// The parser looked at no byte from this offset on. It counts from the statement's start, and may exceed its size.
  std::uint32_t reach = 0;
  bool other_format = false;  ///< it is the rest of a text that is not Turtle at all
};

/// Returns the directive that a Turtle statement consists of, or null if it is another kind of statement.
inline const Directive* directive_of(const PlacedBlock& statement) {
  return statement->directives.empty() ? nullptr : &statement->directives.front();
}

}  // namespace shacld::syntax::turtle
