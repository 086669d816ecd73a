// Runs the W3C's tests of JSON-LD 1.1 to RDF.

#include <doctest/doctest.h>

#include <map>
#include <nlohmann/json.hpp>

#include "core/syntax/document.hpp"
#include "core/syntax/json_ld.hpp"
#include "tests/support/files.hpp"
#include "tests/support/isomorphism.hpp"

namespace shacld::syntax {
namespace {

/// Serves the addresses of the suite from its folder. Each file is parsed once, so the tests share processed contexts.
class SuiteContexts final : public ContextLoader {
 public:
  SuiteContexts(std::string base, std::filesystem::path folder) : base_(std::move(base)), folder_(std::move(folder)) {}

  [[nodiscard]] LoadedContext load(const std::string& iri) const override {
    if (!iri.starts_with(base_)) return {};
    const std::filesystem::path path = folder_ / iri.substr(base_.size());
    ContextFilePtr& file = files_[iri];
    if (file == nullptr && exists(path)) file = parse_context_file(iri, test::read_file(path));
    return {file};
  }

 private:
  std::string base_;
  std::filesystem::path folder_;
  mutable std::map<std::string, ContextFilePtr> files_;
};

TEST_CASE("JSON-LD: the W3C toRdf tests pass, except some that set an option of the JSON-LD API") {
  const auto folder = test::shared_path("data/w3c-json-ld");
  if (!folder) return;
  const nlohmann::json manifest = nlohmann::json::parse(test::read_file(*folder / "toRdf-manifest.jsonld"));
  const std::string base = manifest["baseIri"];
  const auto contexts = std::make_shared<const SuiteContexts>(base, *folder);
  const auto passes = [&](const nlohmann::json& entry, const nlohmann::json& options) {
    const std::string input = entry["input"];
    const DocumentPtr document = Document::parse(
        test::read_file(*folder / input),
        {.base = options.value("base", base + input), .dialect = rdf::Dialect::jsonld, .contexts = contexts});
    if (entry.contains("expectErrorCode")) return !document->problems().empty();
    if (!document->problems().empty() || !entry.contains("expect")) return document->problems().empty();
    const DocumentPtr expected =
        Document::parse(test::read_file(*folder / entry.value("expect", "")), {.dialect = rdf::Dialect::nquads});
    return expected->problems().empty() &&
           test::dataset_digest(document->quads()) == test::dataset_digest(expected->quads());
  };
  std::size_t count = 0;
  std::map<std::string, std::string> failed;
  for (const nlohmann::json& entry : manifest["sequence"]) {
    nlohmann::json options = entry.value("option", nlohmann::json::object());
    if (options.value("specVersion", "") == "json-ld-1.0") continue;
    ++count;
    if (passes(entry, options)) continue;
    std::string cause = "no option";
    for (const char* option : {"processingMode", "rdfDirection", "produceGeneralizedRdf", "expandContext"}) {
      if (options.contains(option)) cause = option;
    }
    failed[cause] += entry.value("@id", "");
  }
  CHECK_EQ(count, 456);
  std::string failures;
  for (const auto& [cause, names] : failed) failures += cause + ": " + names + '\n';
  CHECK_EQ(failures,
           "expandContext: #te077\n"
           "processingMode: #tc029#tep02#ter21#ter42#ttn01\n"
           "produceGeneralizedRdf: #te075\n"
           "rdfDirection: #tdi09#tdi10#tdi11#tdi12\n");
}

}  // namespace
}  // namespace shacld::syntax
