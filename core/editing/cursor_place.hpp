#pragma once

#include <string>
#include <unordered_set>

#include "core/syntax/turtle/turtle_document.hpp"

namespace shacld::editing {

/// What the grammar wants at the cursor. It is read from tokens, because the statement there is seldom complete.
struct CursorPlace {
  /// A `name` is the subject after `<<` or `<<(`, or the reifier after `~`.
  enum class Slot : std::uint8_t {
    none,
    subject,
    name,
    predicate,
    object,
    member,
    datatype,
    direction,
    prefix_name,
    prefix_iri
  };

  Slot slot = Slot::none;
  syntax::Span typed;  ///< the start of a word, up to the cursor
  /// In the slot of an object or a list member, this is its predicate. In the slot of a predicate inside brackets, it
  /// is the predicate whose value the brackets are, or that of the triple which they annotate.
  rdf::Term predicate;
  rdf::Term subject;  ///< null in brackets
  /// The opening of the innermost brackets around the cursor, or `end` outside all brackets.
  syntax::turtle::TokenKind opening = syntax::turtle::TokenKind::end;
  /// The IRIs written directly in the same brackets or statement, on either side of the cursor.
  std::unordered_set<rdf::Term> neighbours;
  std::string declared_prefix;  ///< the name before the cursor, in the slot `prefix_iri`
  bool wants_dot = false;       ///< the directive is spelled with `@`
  bool ends_line = false;       ///< nothing follows the cursor on its line
};

CursorPlace place_at(const syntax::turtle::TurtleDocument& document, std::uint32_t offset);

}  // namespace shacld::editing
