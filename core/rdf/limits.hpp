#pragma once

#include <cstddef>
#include <cstdint>

// The limits of this layer. docs/limits.md lists each of `limits`, and a test holds that page to these values.
namespace shacld::rdf {

/// Past one of these, a user sees an error, an "unknown" or less output.
namespace limits {
/// Brackets that nest deeper than this are a syntax error, in shapes and in data. Both parsers recurse on them.
inline constexpr std::uint32_t nesting = 1'000;
/// Data with more triples is refused, so that the number of each of its terms fits in 32 bits.
inline constexpr std::size_t data_triples = 500'000'000;
}  // namespace limits

/// These trade time against memory or against the quality of a guess. Users need not know them.
namespace tuning {
/// Data with more triples is indexed in packed arrays, and not by Sord.
inline constexpr std::size_t sord_triples = 10'000;
/// A blank node that would be written deeper inside brackets gets a label and a statement of its own.
inline constexpr std::size_t written_nesting = 32;
}  // namespace tuning

}  // namespace shacld::rdf
