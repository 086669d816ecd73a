#include "server/cli/renamings.hpp"

#include <algorithm>

#include "core/analysis/comparison/renaming.hpp"
#include "core/rdf/iri.hpp"
#include "core/support/unicode.hpp"
#include "server/project/files/input_error.hpp"

namespace shacld::server {
namespace {

[[noreturn]] void refuse_renaming(const std::string& value, const std::string& why) {
  throw InputError("--rename-namespace " + value + ": " + why);
}

/// Returns the IRI without the angle brackets that it may have, or nothing if it is not the start of an absolute IRI.
std::optional<std::string> namespace_iri_in(std::string_view text) {
  if (text.starts_with('<') && text.ends_with('>')) text = text.substr(1, text.size() - 2);
  const auto is_forbidden = [](unsigned char c) {
    return c <= ' ' || std::string_view("<>\"{}|^`\\").find(static_cast<char>(c)) != std::string_view::npos;
  };
  // A prefix such as `ex:` looks like a scheme, and is refused because nothing follows its colon.
  if (!rdf::has_scheme(text) || text.find(':') + 1 == text.size() || std::ranges::any_of(text, is_forbidden) ||
      find_invalid_utf8(text) != std::string_view::npos)
    return std::nullopt;
  return std::string(text);
}

analysis::NamespaceMove parse_renaming(const std::string& value) {
  // An IRI may hold an equals sign itself, so the one that counts is the first with an IRI on each side.
  for (std::size_t sign = value.find('='); sign != std::string::npos; sign = value.find('=', sign + 1)) {
    const std::optional<std::string> from = namespace_iri_in(std::string_view(value).substr(0, sign));
    const std::optional<std::string> to = namespace_iri_in(std::string_view(value).substr(sign + 1));
    if (from && to) return {*from, *to};
  }
  refuse_renaming(value, "expected OLD=NEW with two full IRIs, as in http://example.org/1#=http://example.org/2#");
}

}  // namespace

std::vector<analysis::NamespaceMove> parse_renamings(std::span<const std::string> values) {
  std::vector<analysis::NamespaceMove> moves;
  for (const std::string& value : values) {
    const analysis::NamespaceMove move = parse_renaming(value);
    if (move.from == move.to) refuse_renaming(value, "the two namespaces are the same");
    if (!analysis::can_be_renamed(move.from)) refuse_renaming(value, "this would rename SHACL, RDF, RDFS, OWL or XSD");
    const auto earlier = std::ranges::find(moves, move.from, &analysis::NamespaceMove::from);
    if (earlier == moves.end()) {
      moves.push_back(move);
    } else if (earlier->to != move.to) {
      refuse_renaming(value, "this namespace is already renamed to " + earlier->to);
    }
  }
  return moves;
}

void rename_namespaces(Input& input, std::span<const analysis::NamespaceMove> moves) {
  const analysis::RenamedSnapshot renamed = analysis::rename_namespaces(*input.snapshot, moves);
  input.snapshot = renamed.snapshot;
  for (const analysis::NamespaceMove& move : renamed.unused) {
    input.warnings += remark(input.names(input.snapshot->files().front().path) + ": no IRI starts with " + move.from +
                             ", so --rename-namespace had nothing to rename");
  }
}

}  // namespace shacld::server
