#pragma once

#include "core/analysis/hierarchy/hierarchy.hpp"
#include "core/analysis/options.hpp"
#include "core/analysis/snapshot.hpp"
#include "core/scl/fragment.hpp"
#include "protocol/types.hpp"

// Puts results into the words and the JSON that the command line and the language server share, so that both describe a
// result alike.

namespace shacld::server {

/// Converts a span of bytes to lines and columns, both counted from 0.
protocol::Range range_of(const syntax::Text& text, syntax::Span span,
                         syntax::ColumnUnit unit = syntax::ColumnUnit::utf16);

/// A fragment of the logic, with what is known about deciding satisfiability in it.
struct FragmentJson {
  std::string letters;
  std::string_view decidability;
  protocol::Nullable<std::string_view> complexity;
  std::string_view finite_model_property;
  SHACLD_JSON(letters, decidability, complexity, finite_model_property)
};

FragmentJson fragment_json(scl::Fragment fragment);
/// Returns the fragment of the shape, or of the whole document if no shape is given.
scl::Fragment fragment_of(const analysis::Snapshot& snapshot, std::optional<shacl::ShapeId> shape);

/// Returns the witness as Turtle, after a comment that names its focus node if it has one.
std::string witness_text(const shacl::Witness& witness, const rdf::Prefixes& prefixes);
/// Returns the triples of the witness without prefix declarations, for a reader who knows the document's prefixes.
std::string example_triples(const shacl::Witness& witness, const rdf::Prefixes& prefixes);

/// Returns each shape with an IRI and its direct relatives, sorted by ShapeId, which is the order of the text. Throws
/// InputError if they have more than `limits::listed_relatives` relatives in all.
std::vector<std::pair<shacl::ShapeId, analysis::Neighbours>> relatives_in(const analysis::Hierarchy& hierarchy);

/// Returns the provisos of the proof that a shape accepts no node or every node, as JSON lists them.
std::optional<std::vector<std::string>> extent_assumptions(const analysis::Neighbours& neighbours);

/// Returns nothing for an empty list, so that JSON leaves out a key that is seldom needed.
template <class Item>
std::optional<std::vector<Item>> if_any(std::vector<Item> items) {
  return items.empty() ? std::nullopt : std::optional(std::move(items));
}

}  // namespace shacld::server
