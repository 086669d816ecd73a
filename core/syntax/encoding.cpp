#include "core/syntax/encoding.hpp"

#include <utility>

#include "core/support/unicode.hpp"
#include "core/syntax/declared_encoding.hpp"

namespace shacld::syntax {
namespace {

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";
constexpr char16_t utf16_mark = 0xFEFF;

/// The characters of Windows-1252 for the bytes 0x80 to 0x9F. The five bytes that have no character keep their value,
/// so that every file survives a round trip.
constexpr std::u16string_view windows1252_block =
    u"\u20AC\x81\u201A\u0192\u201E\u2026\u2020\u2021\u02C6\u2030\u0160\u2039\u0152\x8D\u017D\x8F"
    u"\x90\u2018\u2019\u201C\u201D\u2022\u2013\u2014\u02DC\u2122\u0161\u203A\u0153\x9D\u017E\u0178";

void decode_utf16(std::string_view bytes, Decoded& decoded) {
  const std::size_t high = decoded.encoding.charset == Charset::utf16_big_endian ? 0 : 1;
  const auto unit = [&](std::size_t at) -> char32_t {
    if (at + 1 >= bytes.size()) return 0xD800;
    return static_cast<unsigned char>(bytes[at + high]) * 256U + static_cast<unsigned char>(bytes[at + 1 - high]);
  };
  for (std::size_t at = 0; at < bytes.size(); at += 2) {
    char32_t code = unit(at);
    if ((code & 0xFC00U) == 0xD800 && (unit(at + 2) & 0xFC00U) == 0xDC00) {
      at += 2;
      code = 0x10000 + ((code & 0x3FFU) << 10U | (unit(at) & 0x3FFU));
    }
    decoded.lossy = decoded.lossy || is_surrogate(code);
    append_utf8(decoded.text, is_surrogate(code) ? replacement_character : code);
  }
}

void decode_windows1252(std::string_view bytes, std::size_t first_invalid, Decoded& decoded) {
  decoded.encoding.charset = Charset::windows1252;
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    const auto byte = static_cast<unsigned char>(bytes[at]);
    const auto begin = static_cast<std::uint32_t>(decoded.text.size());
    append_utf8(decoded.text, byte >= 0x80 && byte < 0xA0 ? windows1252_block[byte - 0x80] : byte);
    if (at == first_invalid) decoded.first_foreign = {begin, static_cast<std::uint32_t>(decoded.text.size())};
  }
}

void append_utf16(std::string& out, char32_t code, Charset charset) {
  if (code > 0xFFFF) {
    append_utf16(out, 0xD800 + ((code - 0x10000) >> 10U), charset);
    code = 0xDC00 + (code & 0x3FFU);
  }
  const bool big = charset == Charset::utf16_big_endian;
  out += static_cast<char>(big ? code >> 8U : code);
  out += static_cast<char>(big ? code : code >> 8U);
}

bool append_windows1252(std::string& out, char32_t code) {
  if (code >= 0x80 && (code < 0xA0 || code > 0xFF)) {
    const auto index = code > 0xFFFF ? std::string_view::npos : windows1252_block.find(static_cast<char16_t>(code));
    if (index == std::string_view::npos) return false;
    code = static_cast<char32_t>(0x80 + index);
  }
  out += static_cast<char>(code);
  return true;
}

bool is_utf16(Charset charset) {
  return charset == Charset::utf16_little_endian || charset == Charset::utf16_big_endian;
}

}  // namespace

/// Without a byte-order mark, UTF-16 is recognised by a zero byte in its first character, which is nearly always ASCII.
Encoding sniff_encoding(std::string_view bytes) {
  if (bytes.starts_with(utf8_mark)) return {Charset::utf8, true};
  if (bytes.starts_with("\xFF\xFE")) return {Charset::utf16_little_endian, true};
  if (bytes.starts_with("\xFE\xFF")) return {Charset::utf16_big_endian, true};
  if (bytes.size() < 2 || bytes.size() % 2 != 0 || (bytes[0] == 0) == (bytes[1] == 0)) return {};
  return {bytes[0] == 0 ? Charset::utf16_big_endian : Charset::utf16_little_endian, false};
}

void Decoder::append(std::string_view bytes, std::string& text) {
  const bool is_last = bytes.empty();
  if (std::exchange(skips_mark_, false)) bytes.remove_prefix(is_utf16(charset_) ? sizeof utf16_mark : utf8_mark.size());
  if (charset_ == Charset::utf8) {
    text += bytes;
    return;
  }
  Decoded decoded{std::move(text), {charset_}};
  if (charset_ == Charset::windows1252) {
    decode_windows1252(bytes, std::string_view::npos, decoded);
  } else {
    unfinished_ += bytes;
    std::size_t end = is_last ? unfinished_.size() : unfinished_.size() / 2 * 2;
    const std::size_t high = charset_ == Charset::utf16_big_endian ? 2 : 1;
    if (!is_last && end > 0 && (static_cast<unsigned char>(unfinished_[end - high]) & 0xFCU) == 0xD8) end -= 2;
    decode_utf16(std::string_view(unfinished_).substr(0, end), decoded);
    unfinished_.erase(0, end);
  }
  text = std::move(decoded.text);
}

Decoded decode(std::string bytes) {
  if (auto text = decode_as_declared(bytes)) return {std::move(*text), {Charset::declared}};
  Decoded decoded{.encoding = sniff_encoding(bytes)};
  const bool wide = is_utf16(decoded.encoding.charset);
  if (decoded.encoding.byte_order_mark) bytes.erase(0, wide ? sizeof utf16_mark : utf8_mark.size());
  if (wide) {
    decode_utf16(bytes, decoded);
  } else if (const auto invalid = find_invalid_utf8(bytes); invalid != std::string_view::npos) {
    decode_windows1252(bytes, invalid, decoded);
  } else {
    decoded.text = std::move(bytes);
  }
  return decoded;
}

std::optional<std::string> encode(std::string_view text, Encoding encoding) {
  if (encoding.charset == Charset::declared) return std::nullopt;
  const bool wide = is_utf16(encoding.charset);
  std::string out(encoding.byte_order_mark && !wide ? utf8_mark : "");
  if (encoding.charset == Charset::utf8) return out.append(text);
  if (encoding.byte_order_mark && wide) append_utf16(out, utf16_mark, encoding.charset);
  for (std::size_t at = 0; at < text.size();) {
    const Character character = character_at(text, at);
    at += character.size;
    if (wide) {
      append_utf16(out, character.code, encoding.charset);
    } else if (!append_windows1252(out, character.code)) {
      return std::nullopt;
    }
  }
  return out;
}

}  // namespace shacld::syntax
