#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "core/syntax/span.hpp"

namespace shacld::syntax {

enum class Charset : std::uint8_t { utf8, utf16_little_endian, utf16_big_endian, windows1252 };

struct Encoding {
  Charset charset = Charset::utf8;
  bool byte_order_mark = false;

  friend bool operator==(const Encoding&, const Encoding&) = default;
};

struct Decoded {
  std::string text;  ///< valid UTF-8, without the byte-order mark
  Encoding encoding;
  /// For Windows-1252, the first character of `text` that was not UTF-8 in the file.
  Span first_foreign;
  /// Broken UTF-16 was replaced with U+FFFD, so `encode` would not restore the file.
  bool lossy = false;
};

/// Reads the bytes of a file. What is neither UTF-8 nor UTF-16 is read as Windows-1252.
Decoded decode(std::string bytes);

/// The inverse of `decode`. Nothing if the charset lacks one of the characters.
std::optional<std::string> encode(std::string_view text, Encoding encoding);

}  // namespace shacld::syntax
