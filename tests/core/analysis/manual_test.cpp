// Holds docs/diagnostics.md to the table of rules. The tests of the server run the examples that need a folder.

#include <doctest/doctest.h>

#include "checked.hpp"
#include "core/analysis/rules/run_data.hpp"
#include "tests/support/files.hpp"

namespace shacld::analysis {
namespace {

std::string diagnostics_page() { return test::read_file(test::project_path("docs/diagnostics.md")); }

/// Returns the examples in Turtle, or those in JSON, between one heading of a page and the next.
std::vector<std::string> examples_under(const std::string& page, const std::string& heading, bool in_json = false) {
  const std::string fence = in_json ? "```json\n" : "```turtle\n";
  const std::size_t start = page.find(heading + '\n');
  std::vector<std::string> examples;
  for (std::size_t at = page.find(fence, start); at < page.find("\n## ", start); at = page.find(fence, at)) {
    at += fence.size();
    const std::string example = page.substr(at, page.find("```", at) - at);
    examples.push_back(in_json ? example : test::with_prefixes(example));
  }
  return examples;
}

/// The example of a rule about data is one file that holds both the shapes and the data.
std::string codes_found_in(const std::vector<std::string>& files, Phase phase, shacl::Version version = {}) {
  const SnapshotPtr snapshot = test::snapshot_of_files(files, version);
  std::vector<Diagnostic> found = check(snapshot, {.budget = test::unhurried}, test::solver_context())->diagnostics;
  if (phase == Phase::data) append(found, check_data(*snapshot, snapshot->files().front(), {}).diagnostics);
  std::string codes;
  for (const Diagnostic& one : found) codes += rule_of(one.code).name;
  return codes;
}

TEST_CASE("the manual lists each rule with its severity and its summary") {
  const std::string page = diagnostics_page();
  for (const Rule& rule : all_rules()) {
    const std::string name(rule.name);
    const std::string row = "| [`" + name + "`](#" + name + ") | " + std::string(name_of(rule.severity)) + " | " +
                            std::string(rule.summary) + " |";
    CHECK_MESSAGE(page.find(row) != std::string::npos, "docs/diagnostics.md lacks the row ", row);
  }
}

TEST_CASE("the manual has an example of each code that gives just that code, and a repair that gives none") {
  const std::string page = diagnostics_page();
  CHECK(codes_found_in(examples_under(page, "# Diagnostics"), Phase::graph).empty());
  for (const Rule& rule : all_rules()) {
    if (rule.phase == Phase::project || rule.code == Code::implicit_import) continue;
    const std::string name(rule.name);
    CAPTURE(name);
    const std::vector<std::string> examples = examples_under(page, "## " + name, rule.code == Code::dropped_key);
    REQUIRE_MESSAGE(examples.size() == 2, "docs/diagnostics.md needs a section with a mistake and its repair");
    const auto charset = rule.code == Code::file_encoding ? syntax::Charset::windows1252 : syntax::Charset::utf8;
    const auto version = rule.code == Code::needs_newer_shacl ? shacl::Version::v1_0 : shacl::Version::unstated;
    CHECK(codes_found_in({syntax::encode(examples[0], {charset}).value_or("")}, rule.phase, version) == name);
    const std::vector<std::string> repaired =
        rule.code == Code::unresolved_import ? examples : std::vector{examples[1]};
    CHECK(codes_found_in(repaired, rule.phase, version) == "");
  }
}

}  // namespace
}  // namespace shacld::analysis
