#include "core/rdf/file_type.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "core/support/unicode.hpp"

namespace shacld::rdf {
namespace {

struct NamedFileType {
  std::string_view name;
  FileType type;
};

constexpr auto types_by_extension = std::to_array<NamedFileType>({
    {"ttl", {Dialect::turtle}},
    {"turtle", {Dialect::turtle}},
    {"shacl", {Dialect::turtle}},
    {"nt", {Dialect::ntriples}},
    {"trig", {Dialect::trig}},
    {"nq", {Dialect::nquads}},
    {"rdf", {}},
    {"owl", {}},
    {"xml", {Dialect::rdfxml, true}},
    {"jsonld", {Dialect::jsonld}},
    {"json", {Dialect::jsonld, true}},
});

constexpr auto types_by_language = std::to_array<NamedFileType>({
    {"turtle", {Dialect::turtle}},
    {"ntriples", {Dialect::ntriples}},
    {"trig", {Dialect::trig}},
    {"nquads", {Dialect::nquads}},
    {"rdfxml", {Dialect::rdfxml}},
    {"xml", {Dialect::rdfxml, true}},
    {"jsonld", {Dialect::jsonld}},
    {"json", {Dialect::jsonld, true}},
});

template <class Table>
std::optional<FileType> type_named(const Table& table, std::string_view name) {
  const auto found = std::ranges::find(table, name, &NamedFileType::name);
  return found != table.end() ? std::optional(found->type) : std::nullopt;
}

std::string_view without_leading_blanks(std::string_view text) {
  if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  return text.substr(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
}

/// Turtle may start with `<` too, but an IRI has no blank in it.
bool starts_like_xml(std::string_view text) {
  if (!text.starts_with('<') || text.starts_with("<<")) return false;
  const std::size_t end = text.find_first_of(" \t\r\n>/#");
  const bool has_attribute = end != std::string_view::npos && static_cast<unsigned char>(text[end]) <= ' ' &&
                             text.find('=', end) < text.find('>', end);
  return has_attribute || text.starts_with("<?xml") || text.starts_with("<!") || text.starts_with("<rdf:RDF") ||
         text.starts_with("<html>");
}

/// TriG may start with `{` too, but a subject is no string.
bool starts_like_json(std::string_view text) {
  if (text.starts_with('[')) text = without_leading_blanks(text.substr(1));
  return text.starts_with('{') && without_leading_blanks(text.substr(1)).starts_with('"');
}

/// Returns what follows the next `end`, or an empty text if there is none.
std::string_view after_next(std::string_view text, std::string_view end) {
  const std::size_t at = text.find(end);
  return at != std::string_view::npos ? text.substr(at + end.size()) : std::string_view();
}

/// Returns what follows a declaration such as `<!ENTITY a "<b>">`, or the `[` of a DOCTYPE that has some.
std::string_view after_declaration(std::string_view xml) {
  for (std::size_t at = 0; (at = xml.find_first_of("\"'>[")) != std::string_view::npos;) {
    if (xml[at] == '>' || xml[at] == '[') return xml.substr(at + 1);
    xml = after_next(xml.substr(at + 1), xml.substr(at, 1));
  }
  return {};
}

/// Returns the text from the name of the root element on, or an empty text if there is none.
std::string_view from_root_name(std::string_view xml) {
  while ((xml = after_next(xml, "<")).starts_with('!') || xml.starts_with('?')) {
    xml = xml.starts_with("!--") ? after_next(xml.substr(3), "-->")
          : xml.starts_with('?') ? after_next(xml, "?>")
                                 : after_declaration(xml);
  }
  return xml;
}

/// Tells whether the text starts with this name, with any prefix. Returns nothing if it ends before the name does.
std::optional<bool> has_local_name(std::string_view tag, std::string_view wanted) {
  const std::size_t end = tag.find_first_of(" \t\r\n>/");
  if (end == std::string_view::npos) return std::nullopt;
  const std::string_view name = tag.substr(0, end);
  return name.substr(name.find(':') + 1) == wanted;
}

/// Returns the offset of the quote that closes the JSON string which opens at `at`, or the size of the text.
std::size_t closing_quote(std::string_view json, std::size_t at) {
  for (++at; at < json.size() && json[at] != '"'; ++at) {
    if (json[at] == '\\') ++at;
  }
  return std::min(at, json.size());
}

}  // namespace

std::optional<FileType> file_type_of(std::string_view path) {
  const auto dot = path.rfind('.');
  if (dot == std::string_view::npos) return std::nullopt;
  return type_named(types_by_extension, ascii_lower(path.substr(dot + 1)));
}

std::optional<FileType> file_type_of_language(std::string_view language) {
  std::string name = ascii_lower(language);
  std::erase(name, '-');
  return type_named(types_by_language, name);
}

Dialect dialect_of(const std::optional<FileType>& type, std::string_view text) {
  if (type && type->dialect) return *type->dialect;
  text = without_leading_blanks(text);
  // The reader of RDF/XML has one message for the other syntaxes of OWL.
  if (starts_like_xml(text) || starts_like_owl_syntax(text)) return Dialect::rdfxml;
  return starts_like_json(text) ? Dialect::jsonld : Dialect::turtle;
}

Dialect dialect_of(std::string_view path, std::string_view text) { return dialect_of(file_type_of(path), text); }

bool starts_like_owl_syntax(std::string_view text) {
  text = without_leading_blanks(text);
  return std::ranges::any_of(std::array{"Prefix(", "Ontology(", "Prefix: ", "Ontology: "},
                             [text](const char* start) { return text.starts_with(start); });
}

bool is_other_owl_syntax(std::string_view text) {
  if (!starts_like_xml(without_leading_blanks(text))) return starts_like_owl_syntax(text);
  // RDF/XML may leave out rdf:RDF, and its owl:Ontology then has an rdf:about.
  const std::string_view root = from_root_name(text);
  const std::string_view tag = root.substr(0, root.find('>'));
  return has_local_name(root, "Ontology") == true && tag.find(":about") == std::string_view::npos;
}

std::optional<bool> has_rdf_root(std::string_view xml) { return has_local_name(from_root_name(xml), "RDF"); }

bool has_top_level_context(std::string_view json) {
  if (json.find(context_key) == std::string_view::npos) return false;
  const std::ptrdiff_t top_level = without_leading_blanks(json).starts_with('[') ? 2 : 1;
  std::ptrdiff_t depth = 0;
  for (std::size_t at = 0; at < json.size(); ++at) {
    if (json[at] == '{' || json[at] == '[') ++depth;
    if (json[at] == '}' || json[at] == ']') --depth;
    if (json[at] != '"') continue;
    if (depth <= top_level && json.substr(at).starts_with(context_key) &&
        without_leading_blanks(json.substr(at + context_key.size())).starts_with(':')) {
      return true;
    }
    at = closing_quote(json, at);
  }
  // If the brackets or the quotes do not match, nobody can tell where the key stands, and the mistake must be reported.
  return depth != 0;
}

bool holds_rdf(const FileType& type, std::string_view text) {
  if (!type.is_generic) return true;
  return type.dialect == Dialect::rdfxml ? has_rdf_root(text).value_or(false) : has_top_level_context(text);
}

}  // namespace shacld::rdf
