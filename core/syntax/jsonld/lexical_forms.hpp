#pragma once

#include <optional>
#include <string>

#include "core/syntax/jsonld/json.hpp"

// The lexical forms that JSON-LD gives to JSON values in literals.

namespace shacld::syntax::jsonld {

/// Returns a number such as `1.0` or `1e3` as an xsd:integer, or nothing if JSON-LD takes it for an xsd:double.
std::optional<std::string> integer_form(const Json& number);
/// Returns a number as an xsd:double with at most 16 digits, such as "1.5E0".
std::string double_form(const Json& number);
/// Returns a value in the JSON Canonicalization Scheme of RFC 8785, so equal values give equal texts.
std::string canonical_json(const Json& value);

}  // namespace shacld::syntax::jsonld
