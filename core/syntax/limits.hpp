#pragma once

#include <cstddef>
#include <cstdint>

#include "core/support/units.hpp"

// The limits of this layer. docs/limits.md lists each of `limits`, and a test holds that page to these values.
namespace shacld::syntax {

/// Past one of these, a user sees an error, an "unknown" or less output.
namespace limits {
/// A larger text is not parsed, and has one problem that says so. This also keeps every offset within 32 bits.
inline constexpr std::size_t document_bytes = 128 * mebibyte;
/// Streamed data is divided where a line and a statement end together. It is refused if there is no such place in this
/// many bytes.
inline constexpr std::size_t undivided_bytes = 64 * mebibyte;
/// A longer namespace or base IRI is a syntax error. Every name repeats it, so a small text could fill the memory.
inline constexpr std::size_t namespace_bytes = 2048;
/// After this many syntax errors in a file, one more says that the rest are not listed.
inline constexpr std::size_t syntax_errors = 1000;
/// After this many uses of undefined prefixes in a file, one more says that the rest are not listed.
inline constexpr std::size_t undefined_prefixes = 50'000;
/// XML whose elements are nested more deeply is refused. A list that is written cell by cell nests two for each member.
inline constexpr std::size_t xml_nesting = 20'000;
/// XML whose DOCTYPE declares more entities and attributes is refused.
inline constexpr std::size_t xml_declarations = 2000;
/// XML is refused once its entities have made it this many times as long, and longer than `freely_expanded_bytes`.
inline constexpr std::size_t entity_expansion = 10;
inline constexpr std::size_t freely_expanded_bytes = 4 * mebibyte;
/// JSON-LD contexts that include each other, or stand in each other's terms, deeper than this are a syntax error.
inline constexpr std::uint32_t context_nesting = 64;
/// A JSON-LD text that makes its contexts define this many terms, beyond the number of its own keys and values, has a
/// syntax error. Contexts that each include the next twice would otherwise take exponential time.
inline constexpr std::size_t context_terms = 500'000;
}  // namespace limits

/// These trade time against memory or against the quality of a guess. Users cannot tell when one is passed.
namespace tuning {
/// A long line records its column at this interval, so converting a position never reads more bytes than this.
inline constexpr std::uint32_t checkpoint_bytes = 1024;
/// Indentation past this width is ignored, so a line of very many blanks is not read or copied again and again.
inline constexpr std::size_t indentation_bytes = 1024;
/// A message quotes this much of a token, and then an ellipsis.
inline constexpr std::size_t quoted_token_bytes = 48;
/// A JSON-LD context that extends more than this many others copies their terms, so that a lookup stays quick.
inline constexpr std::uint32_t context_layers = 64;
/// A message quotes this much of a key or an IRI of JSON-LD.
inline constexpr std::size_t quoted_key_bytes = 120;
/// Another file format is recognised by this many bytes from the first token; later bytes are not looked at.
inline constexpr std::uint32_t format_detection_bytes = 64;
/// Expat copies what it is given, so it gets a text in chunks of this size.
inline constexpr std::size_t xml_chunk_bytes = 256 * kibibyte;
/// Streamed data is handed to the threads in chunks of about this size.
inline constexpr std::size_t chunk_bytes = 512 * kibibyte;
}  // namespace tuning

}  // namespace shacld::syntax
