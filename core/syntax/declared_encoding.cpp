#include "core/syntax/declared_encoding.hpp"

#include <uniconv.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <memory>

#include "core/support/unicode.hpp"

namespace shacld::syntax {
namespace {

constexpr std::string_view xml_declaration_start = "<?xml";

std::optional<std::string> converted_to_utf8(std::string_view bytes, std::string_view encoding) {
  // The converter would take other characters, as in `//IGNORE`, for options.
  const auto fits = [](char c) { return is_ascii_letter(c) || is_ascii_digit(c) || c == '-' || c == '_' || c == '.'; };
  if (encoding.empty() || !std::ranges::all_of(encoding, fits)) return std::nullopt;
  std::size_t size = 0;
  const std::unique_ptr<std::uint8_t, decltype(&std::free)> text(
      u8_conv_from_encoding(std::string(encoding).c_str(), iconveh_error, bytes.data(), bytes.size(), nullptr, nullptr,
                            &size),
      std::free);
  if (text == nullptr) return std::nullopt;
  return std::string(reinterpret_cast<const char*>(text.get()), size);
}

bool names_unicode(std::string_view encoding) { return ascii_lower(encoding.substr(0, 3)) == "utf"; }

}  // namespace

std::string_view declared_encoding(std::string_view bytes) {
  if (!bytes.starts_with(xml_declaration_start)) return {};
  const std::string_view declaration = bytes.substr(0, bytes.find('>'));
  const std::size_t quote = declaration.find_first_of("\"'", declaration.find("encoding"));
  if (quote == std::string_view::npos) return {};
  const std::string_view rest = declaration.substr(quote + 1);
  return rest.substr(0, rest.find(declaration[quote]));
}

bool is_known_encoding(std::string_view name) { return names_unicode(name) || converted_to_utf8("text", name); }

std::optional<std::string> decode_as_declared(std::string_view bytes) {
  // A declaration that can be read byte by byte is not in UTF-16, although some programs write that it is.
  const std::string_view encoding = declared_encoding(bytes);
  if (names_unicode(encoding)) return std::nullopt;
  std::optional<std::string> text = converted_to_utf8(bytes, encoding);
  if (text && !text->starts_with(xml_declaration_start)) text.reset();
  return text;
}

}  // namespace shacld::syntax
