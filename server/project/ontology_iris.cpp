#include "server/project/ontology_iris.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "core/rdf/vocabulary.hpp"
#include "core/shacl/vocabulary.hpp"
#include "core/syntax/encoding.hpp"
#include "core/syntax/json_ld.hpp"
#include "server/limits.hpp"
#include "server/project/files/reading.hpp"
#include "server/project/parsing.hpp"

namespace shacld::server {

std::string ontology_key(std::string_view iri) {
  if (iri.ends_with('#') || iri.ends_with('/')) iri.remove_suffix(1);
  return std::string(iri);
}

std::vector<std::string> ontology_iris(const syntax::Document& document) {
  std::vector<std::string> iris;
  rdf::Term outermost = syntax::outermost_node_of(document);
  for (const syntax::PlacedBlock& block : document.blocks()) {
    for (const syntax::SourceTriple& triple : block->triples) {
      // A JSON-LD file often wraps its shapes in one node, which other files import although it is no owl:Ontology.
      if (outermost && outermost.is_iri() && !sh::local_name(triple.predicate).empty())
        iris.push_back(ontology_key(std::exchange(outermost, {}).text()));
      if (triple.predicate == owl::version_iri) iris.push_back(ontology_key(triple.object.text()));
      if (triple.predicate == rdf::type && triple.object == owl::ontology_type && triple.subject.is_iri()) {
        iris.push_back(ontology_key(triple.subject.text()));
      }
    }
  }
  return iris;
}

std::vector<std::string> scan_for_ontologies(const std::string& path, ContextFiles& contexts) {
  std::string text = syntax::decode(read_file(path)).text;
  if (!rdf::is_turtle_family(rdf::dialect_of(path, text))) {
    // These syntaxes may write the words without a prefix, and the start of such a text means nothing by itself.
    const auto has = [&](const char* word) { return text.find(word) != std::string::npos; };
    constexpr std::array words{"Ontology", "versionIRI", "Shape", "/ns/shacl", "\"sh:", "\"path\""};
    // A context may give them other names too, so only a large file, which is likely data, is judged by its words.
    if (text.size() > tuning::always_summarised_bytes && std::ranges::none_of(words, has)) return {};
    return ontology_iris(*parse_document(path, std::move(text), contexts));
  }
  std::size_t end = 0;
  for (const std::string_view word : {":Ontology", "#Ontology", "versionIRI"}) {
    for (std::size_t at = text.find(word); at != std::string::npos; at = text.find(word, at + 1)) {
      end = std::max(end, at + tuning::ontology_statement_bytes);
    }
  }
  if (end == 0) return {};
  text.resize(std::min(text.find_first_of("\r\n", end), text.size()));
  return ontology_iris(*parse_document(path, std::move(text), contexts));
}

}  // namespace shacld::server
