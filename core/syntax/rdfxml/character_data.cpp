#include "core/syntax/rdfxml/character_data.hpp"

#include <charconv>
#include <cstdint>
#include <utility>

#include "core/support/unicode.hpp"
#include "core/syntax/rdfxml/xml_reader.hpp"

namespace shacld::syntax::rdfxml {
namespace {

constexpr std::string_view cdata_start = "<![CDATA[";
constexpr std::string_view cdata_end = "]]>";

/// Returns the character that `&name;` stands for.
std::optional<char32_t> referenced_character(std::string_view name) {
  if (!name.starts_with('#')) return predefined_entity(name);
  const bool is_hex = name.starts_with("#x");
  name.remove_prefix(is_hex ? 2 : 1);
  std::uint32_t code = 0;
  std::from_chars(name.data(), name.data() + name.size(), code, is_hex ? 16 : 10);
  return code;
}

/// Returns the size of the comment or of the delimiter of a CDATA section that `rest` starts with, or 0.
std::size_t markup_size(std::string_view rest, bool& in_cdata) {
  const std::string_view delimiter = in_cdata ? cdata_end : cdata_start;
  if (rest.starts_with(delimiter)) {
    in_cdata = !in_cdata;
    return delimiter.size();
  }
  const std::size_t end = !in_cdata && rest.starts_with("<!--") ? rest.find("-->", 4) : std::string_view::npos;
  return end != std::string_view::npos ? end + 3 : 0;
}

}  // namespace

std::optional<LiteralText> read_character_data(std::string_view text, Span span) {
  // An empty literal spans its quotes or its element, and one that the DOCTYPE supplies spans the name of a tag.
  const char before = span.begin > 0 ? text[span.begin - 1] : '\0';
  const bool in_attribute = before == '"' || before == '\'';
  if (!in_attribute && before != '>') return std::nullopt;
  std::string_view rest = text.substr(span.begin, span.end - span.begin);
  bool in_cdata = rest.starts_with(cdata_start);
  if (in_cdata) rest.remove_prefix(cdata_start.size());
  LiteralText value(span.end - static_cast<std::uint32_t>(rest.size()));
  // Markup gives no character, so it counts as a part of how the next one is written.
  for (std::size_t markup = 0, size = 0; !rest.empty(); rest.remove_prefix(size)) {
    size = markup_size(rest, in_cdata);
    markup += size;
    if (size > 0) continue;
    const Character written = character_at(rest, 0);
    std::optional<char32_t> code = written.code;
    size = rest.starts_with("\r\n") ? 2 : written.size;
    if (written.code == '\r') code = '\n';
    if (in_attribute && (written.code == '\r' || written.code == '\n' || written.code == '\t')) code = ' ';
    if (!in_cdata && written.code == '&') {
      size = rest.find(';') + 1;
      code = size > 0 ? referenced_character(rest.substr(1, size - 2)) : std::nullopt;
    }
    if (!code || (!in_cdata && written.code == '<')) return std::nullopt;
    if (markup == 0 && size == written.size && code == written.code) {
      value.append(rest.substr(0, size));
    } else {
      value.append_escaped(*code, static_cast<std::uint32_t>(std::exchange(markup, 0) + size));
    }
  }
  return value;
}

}  // namespace shacld::syntax::rdfxml
