#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "core/syntax/document.hpp"

// Edits that keep the author's comments, indentation and line ends. Spans count from the start of the document and
// are those of a SourceTriple. Each function returns no edit when the text there is not what it needs. The edits of
// one call do not overlap; those of two calls may.

namespace shacld::syntax {

/// Removes the triple with this object, and the separators that only it needs; the whole statement if it is the last.
std::vector<Edit> remove_triple(const Document& document, Span object);

/// Removes from `( … )` the member with this span, the object of its rdf:first.
std::vector<Edit> remove_member(const Document& document, Span member);

/// Appends Turtle to the `( … )` that opens at `list.begin`, laid out like the other members.
std::vector<Edit> add_member(const Document& document, Span list, std::string_view member);

/// Appends `predicate object`, given as Turtle, to the subject or the `[` that starts at `subject.begin`.
std::vector<Edit> add_pair(const Document& document, Span subject, std::string_view pair);

/// Declares a prefix after those that open the document, in their style.
std::vector<Edit> declare_prefix(const Document& document, const rdf::Prefix& prefix);

/// Removes a whole statement or directive, with its lines if nothing else is on them.
Edit remove_statement(const Document& document, Span statement);

/// Puts `# comment` on a line of its own above the one that holds `offset`, or above the long string that it is in.
std::vector<Edit> insert_comment_above(const Document& document, std::uint32_t offset, std::string_view comment);

}  // namespace shacld::syntax
