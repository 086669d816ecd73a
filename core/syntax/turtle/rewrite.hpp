#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "core/syntax/turtle/turtle_document.hpp"

// Edits of Turtle that keep the author's comments, indentation and line ends. Spans count from the start of the
// document and are those of a SourceTriple. Each function returns no edit when the text there is not what it needs. The
// edits of one call do not overlap; those of two calls may.

namespace shacld::syntax::turtle {

/// Returns where the reifiers and the annotation blocks after an object end, or where the object does if it has none.
std::uint32_t end_of_annotations(const TurtleDocument& document, Span object);

/// Removes the triple with this object, its annotations, and the separators that only it needs. If it is the only
/// triple of its statement, the whole statement goes. Nothing that names a reifier is removed, since what is said of
/// that reifier elsewhere would lose its triple, and what is said here may hold of other triples too.
std::vector<Edit> remove_triple(const TurtleDocument& document, Span object);

/// Removes a member from `( … )`. `member` is the span of the object of its rdf:first triple.
std::vector<Edit> remove_member(const TurtleDocument& document, Span member);

/// Appends Turtle to the `( … )` that opens at `list.begin`, laid out like the other members.
std::vector<Edit> add_member(const TurtleDocument& document, Span list, std::string_view member);

/// Appends `predicate object`, given as Turtle, to the subject, the `[` or the `{|` that starts at `subject.begin`.
std::vector<Edit> add_pair(const TurtleDocument& document, Span subject, std::string_view pair);

/// Declares a prefix after those that open the document, in their style.
std::vector<Edit> declare_prefix(const TurtleDocument& document, const rdf::Prefix& prefix);

/// Adds a statement for each triple, below the directives that open the document.
std::vector<Edit> add_statements(const TurtleDocument& document, std::span<const rdf::Triple> triples);

/// Removes a whole statement or directive, with its lines if nothing else is on them.
Edit remove_statement(const TurtleDocument& document, Span statement);

/// Puts `# comment` on a line of its own above the one that holds `offset`, or above the long string that it is in.
std::vector<Edit> insert_comment_above(const TurtleDocument& document, std::uint32_t offset, std::string_view comment);

}  // namespace shacld::syntax::turtle
