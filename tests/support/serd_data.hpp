#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/rdf/data_reader.hpp"
#include "core/support/unicode.hpp"

namespace shacld::test {

/// Returns the triples that Serd reads from a whole text, or nothing if it refuses the text. A blank node keeps its
/// label, and an anonymous one gets a hyphen and a number.
inline std::optional<std::vector<rdf::Triple>> read_with_serd(std::string_view text, const std::string& base = {},
                                                              rdf::Dialect dialect = rdf::Dialect::turtle) {
  unsigned anonymous = 0;
  rdf::DataReader reader(dialect, base, {}, [&](std::string_view label) {
    return rdf::Term::blank(label.empty() ? "-" + std::to_string(++anonymous) : std::string(label));
  });
  if (find_invalid_utf8(text) != std::string_view::npos || !reader.read(text)) return std::nullopt;
  const std::vector<rdf::Term>& terms = reader.batch().terms;
  std::vector<rdf::Triple> triples;
  triples.reserve(reader.batch().triples.size());
  for (const rdf::NumberedTriple triple : reader.batch().triples)
    triples.push_back({terms[triple.subject], terms[triple.predicate], terms[triple.object]});
  return triples;
}

}  // namespace shacld::test
