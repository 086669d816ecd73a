#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "core/syntax/span.hpp"

// Conversion between the bytes of a file and UTF-8 text, so that a fixed file is written back as it was encoded.

namespace shacld::syntax {

/// `declared` is any other encoding that an XML file names. Text is read from it, but never written in it.
enum class Charset : std::uint8_t { utf8, utf16_little_endian, utf16_big_endian, windows1252, declared };

struct Encoding {
  Charset charset = Charset::utf8;
  bool byte_order_mark = false;

  friend bool operator==(const Encoding&, const Encoding&) = default;
};

struct Decoded {
  std::string text;  ///< valid UTF-8, without the byte-order mark
  Encoding encoding;
  /// If the file was read as Windows-1252, this is the first character of `text` whose byte was not valid UTF-8.
  Span first_foreign;
  /// This is set if broken UTF-16 was replaced with U+FFFD, so that `encode` would not restore the file.
  bool lossy = false;
};

/// Reads the bytes of a file. One that is not in UTF-8, UTF-16 or an encoding that it declares is read as Windows-1252.
Decoded decode(std::string bytes);

/// Tells UTF-16 from UTF-8 by the start of a file. Only the whole file can tell whether it is Windows-1252.
Encoding sniff_encoding(std::string_view bytes);

/// Turns a file into UTF-8 part by part.
class Decoder {
 public:
  explicit Decoder(Encoding encoding) : charset_(encoding.charset), skips_mark_(encoding.byte_order_mark) {}

  /// Appends the text of the next bytes. An empty part ends the file. UTF-8 is passed on unchecked.
  void append(std::string_view bytes, std::string& text);

 private:
  Charset charset_;
  bool skips_mark_;
  std::string unfinished_;  ///< the bytes of a character in UTF-16 that the next part completes
};

/// Undoes `decode`. Returns nothing if the charset lacks one of the characters.
std::optional<std::string> encode(std::string_view text, Encoding encoding);

}  // namespace shacld::syntax
