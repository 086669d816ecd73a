#pragma once

#include <optional>
#include <string>
#include <string_view>

// The encoding that an XML file names in its first line, as in `<?xml version="1.0" encoding="ISO-8859-2"?>`.

namespace shacld::syntax {

/// Returns the name as a part of `bytes`. It is empty if they declare no encoding.
std::string_view declared_encoding(std::string_view bytes);

bool is_known_encoding(std::string_view name);

/// Converts a file to UTF-8 from the encoding that it declares. Returns nothing if that is none, UTF-8 or unknown, or
/// if the bytes are not in it.
std::optional<std::string> decode_as_declared(std::string_view bytes);

}  // namespace shacld::syntax
