#include "core/syntax/jsonld/lexical_forms.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <map>

#include "core/support/unicode.hpp"

namespace shacld::syntax::jsonld {
namespace {

/// JSON-LD and ECMAScript both write a number with more digits than this before its point with an exponent.
constexpr int most_whole_digits = 21;

double value_of(const Json& number) { return std::strtod(std::string(number.text()).c_str(), nullptr); }

/// A finite number as its digits without trailing zeros, and the power of ten that belongs to the first digit.
struct Scientific {
  std::string sign;
  std::string digits;
  int exponent = 0;
};

/// Without a precision, this gives the fewest digits that read back as the same double.
template <class... Precision>
Scientific scientific(double value, Precision... precision) {
  std::array<char, 32> buffer{};
  std::to_chars(buffer.data(), &buffer.back(), std::abs(value), std::chars_format::scientific, precision...);
  const std::string_view text(buffer.data());
  const std::size_t mark = text.find('e');
  Scientific parts{value < 0 ? "-" : "", std::string(text.substr(0, mark)), std::atoi(&buffer[mark + 1])};
  std::erase(parts.digits, '.');
  while (parts.digits.size() > 1 && parts.digits.back() == '0') parts.digits.pop_back();
  return parts;
}

/// Follows ECMAScript's Number::toString, which RFC 8785 prescribes.
std::string ecmascript_number(double value) {
  if (std::isinf(value)) return "null";
  auto [sign, digits, exponent] = scientific(value);
  if (exponent >= most_whole_digits || exponent < -6) {
    if (digits.size() > 1) digits.insert(1, ".");
    return sign + digits + (exponent > 0 ? "e+" : "e") + std::to_string(exponent);
  }
  if (exponent < 0) return sign + "0." + std::string(static_cast<std::size_t>(-exponent - 1), '0') + digits;
  const auto whole = static_cast<std::size_t>(exponent) + 1;
  return sign + (digits.size() > whole ? digits.insert(whole, ".") : digits.append(whole - digits.size(), '0'));
}

void append_json_string(std::string& out, std::string_view text) {
  constexpr std::string_view plain = "\"\\\b\f\n\r\t";
  constexpr std::string_view letters = "\"\\bfnrt";
  constexpr std::string_view digits = "0123456789abcdef";
  out += '"';
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (const std::size_t at = plain.find(c); at != std::string_view::npos) {
      out.append(1, '\\').append(1, letters[at]);
    } else if (byte < ' ') {
      out.append("\\u00").append(1, digits[byte >> 4U]).append(1, digits[byte & 15U]);
    } else {
      out += c;
    }
  }
  out += '"';
}

/// Returns the code points in a form that sorts as UTF-16 does, in which U+E000 to U+FFFF come last.
std::u32string utf16_order(std::string_view text) {
  std::u32string order;
  for (std::size_t at = 0; at < text.size();) {
    const Character character = character_at(text, at);
    order += character.code >= 0xE000 && character.code <= 0xFFFF ? character.code + 0x110000 : character.code;
    at += character.size;
  }
  return order;
}

void append_canonical(std::string& out, const Json& value) {
  std::string_view separator;
  if (value.is_array()) {
    out += '[';
    for (const Json& item : value.items()) append_canonical(out.append(std::exchange(separator, ",")), item);
    out += ']';
  } else if (value.is_object()) {
    std::map<std::u32string, Member> sorted;
    for (const Member& member : value.members()) sorted.emplace(utf16_order(member.key.text()), member);
    out += '{';
    for (const auto& [order, member] : sorted) {
      append_json_string(out.append(std::exchange(separator, ",")), member.key.text());
      append_canonical(out += ':', member.value);
    }
    out += '}';
  } else if (value.is_string()) {
    append_json_string(out, value.text());
  } else {
    out += value.kind() == Json::Kind::number ? ecmascript_number(value_of(value)) : std::string(value.text());
  }
}

}  // namespace

std::optional<std::string> integer_form(const Json& number) {
  const std::string_view digits = number.text().substr(number.text().starts_with('-') ? 1 : 0);
  // A double would round a long identifier or count, so written digits are kept.
  if (digits.size() <= most_whole_digits && std::ranges::all_of(digits, is_ascii_digit))
    return std::string(digits == "0" ? digits : number.text());
  const double value = value_of(number);
  if (value != std::trunc(value) || std::abs(value) >= 1e21) return std::nullopt;
  return ecmascript_number(value);
}

std::string double_form(const Json& number) {
  const double value = value_of(number);
  if (std::isinf(value)) return value < 0 ? "-INF" : "INF";
  const auto [sign, digits, exponent] = scientific(value, 15);
  return sign + digits.front() + '.' + (digits.size() > 1 ? digits.substr(1) : "0") + 'E' + std::to_string(exponent);
}

std::string canonical_json(const Json& value) {
  std::string out;
  append_canonical(out, value);
  return out;
}

}  // namespace shacld::syntax::jsonld
