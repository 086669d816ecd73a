#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace shacld::rdf {

enum class Dialect : std::uint8_t { turtle, ntriples, trig, nquads };

/// Brackets that nest deeper than this are a syntax error, in shapes and in data.
inline constexpr std::uint32_t max_nesting = 1000;

/// By the extension of a path or an IRI, in any letter case: .ttl, .turtle, .shacl, .nt, .trig or .nq.
std::optional<Dialect> dialect_of(std::string_view path);

}  // namespace shacld::rdf
