// The W3C's test suites for TriG, N-Triples and N-Quads, and for RDF 1.2 in these and in Turtle.

#include <doctest/doctest.h>

#include <map>
#include <unordered_map>

#include "core/rdf/iri.hpp"
#include "core/rdf/turtle_writer.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/syntax/document.hpp"
#include "tests/support/files.hpp"
#include "tests/support/isomorphism.hpp"

namespace shacld::syntax {
namespace {

struct TurtleSuite {
  std::string folder;   ///< in the test data
  std::string address;  ///< below that of the W3C's RDF tests
  rdf::Dialect dialect;
  std::size_t entries;
};

/// Maps the local name of each predicate of an entry to the local name of its object.
using ManifestEntry = std::map<std::string, std::string>;

std::vector<ManifestEntry> manifest_entries(const Document& manifest) {
  std::unordered_map<rdf::Term, ManifestEntry> described;
  for (const rdf::Triple& triple : manifest.triples())
    described[triple.subject][std::string(rdf::local_name(triple.predicate.text()))] =
        rdf::local_name(triple.object.text());
  std::vector<ManifestEntry> entries;
  for (const rdf::Triple& triple : manifest.triples()) {
    if (triple.predicate == rdf::first) entries.push_back(described[triple.object]);
  }
  return entries;
}

void check_suite_entry(const TurtleSuite& suite, const std::filesystem::path& folder, const ManifestEntry& entry) {
  const std::string& name = entry.at("action");
  CAPTURE(name);
  const std::string base = "https://w3c.github.io/rdf-tests/rdf/" + suite.address + '/' + name;
  const DocumentPtr document = Document::parse(test::read_file(folder / name), {base, suite.dialect});
  const bool is_negative = entry.at("type").find("Negative") != std::string::npos;
  CHECK_EQ(document->problems().empty(), !is_negative);
  if (is_negative) return;
  const DocumentPtr written = Document::parse(rdf::write_turtle(document->triples(), document->prefixes()));
  CHECK(written->problems().empty());
  CHECK_EQ(test::graph_digest(written->triples()), test::graph_digest(document->triples()));
  if (!entry.contains("result")) return;
  const DocumentPtr expected =
      Document::parse(test::read_file(folder / entry.at("result")), {.dialect = rdf::Dialect::nquads});
  CHECK(expected->problems().empty());
  CHECK_EQ(test::dataset_digest(document->quads()), test::dataset_digest(expected->quads()));
}

TEST_CASE("the parser and the writer pass the W3C tests of the Turtle family") {
  using enum rdf::Dialect;
  for (const TurtleSuite& suite : std::vector<TurtleSuite>{
           {"w3c-trig", "rdf11/rdf-trig", trig, 356},
           {"w3c-n-triples", "rdf11/rdf-n-triples", ntriples, 70},
           {"w3c-n-quads", "rdf11/rdf-n-quads", nquads, 87},
           {"w3c-rdf12/rdf-turtle/syntax", "rdf12/rdf-turtle/syntax", turtle, 74},
           {"w3c-rdf12/rdf-turtle/eval", "rdf12/rdf-turtle/eval", turtle, 29},
           {"w3c-rdf12/rdf-trig/syntax", "rdf12/rdf-trig/syntax", trig, 35},
           {"w3c-rdf12/rdf-trig/eval", "rdf12/rdf-trig/eval", trig, 25},
           {"w3c-rdf12/rdf-n-triples/syntax", "rdf12/rdf-n-triples/syntax", ntriples, 29},
           {"w3c-rdf12/rdf-n-triples/c14n", "rdf12/rdf-n-triples/c14n", ntriples, 41},
           {"w3c-rdf12/rdf-n-quads/syntax", "rdf12/rdf-n-quads/syntax", nquads, 27},
           {"w3c-rdf12/rdf-n-quads/c14n", "rdf12/rdf-n-quads/c14n", nquads, 41},
       }) {
    CAPTURE(suite.folder);
    const auto folder = test::shared_path("data/" + suite.folder);
    if (!folder) continue;
    const auto entries = manifest_entries(*Document::parse(test::read_file(*folder / "manifest.ttl"), {"file:///"}));
    CHECK_EQ(entries.size(), suite.entries);
    for (const ManifestEntry& entry : entries) check_suite_entry(suite, *folder, entry);
  }
}

}  // namespace
}  // namespace shacld::syntax
