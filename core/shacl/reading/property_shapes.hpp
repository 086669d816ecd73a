#pragma once

#include "core/shacl/reading/reader_state.hpp"

// Gathers what sh:closed and sh:qualifiedValueShapesDisjoint take from the property shapes around them.
namespace shacld::shacl {

/// Whether a file that is not loaded, or a part with a syntax error, may say more about the shape.
bool is_unknown_shape(const ReaderState& state, NodeId shape);

/// Gathers the qualifiers of the other property shapes of this shape's parents. Returns why that is not possible, or an
/// empty text on success.
std::string gather_siblings(ReaderState& state, const Description& shape, std::vector<ShapeId>& found);

/// What may keep a predicate that sh:closed allows from being known, from the least to the worst.
enum class Missing : std::uint8_t { nothing, undefined_shape, unreadable_part };

/// Gathers the predicates that sh:closed is known to allow.
Missing gather_allowed(ReaderState& state, const Description& shape, std::vector<rdf::Term>& terms);

/// Digests all that an sh:closed depends on if only shapes are missing, so that the other constraints of its shape can
/// change without it.
Digest allowed_and_undefined(const ReaderState& state, const Description& shape, const sh::Closed& closed);

}  // namespace shacld::shacl
