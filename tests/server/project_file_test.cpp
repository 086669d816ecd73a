// Tests how the slips that people make in a project file are named.

#include <doctest/doctest.h>

#include "server/project/parsing.hpp"
#include "server/project/project.hpp"
#include "tests/support/marks.hpp"

namespace shacld::test {
namespace {

server::Project project_from(const std::string& text) {
  const std::string path = "/p/.shacld.json";
  return server::read_project({path, syntax::Document::parse(text)}, {},
                              [](const std::string& pattern) { return std::vector{pattern}; });
}

/// «…» marks every mistake, and each message must hold its entry of `parts`.
void check_project_mistakes(const std::string& marked, const std::vector<std::string>& parts) {
  INFO(marked);
  const std::string text = read_marks(marked).text;
  const std::vector<analysis::Diagnostic> mistakes = project_from(text).mistakes.list;
  REQUIRE(mistakes.size() == parts.size());
  std::vector<syntax::Span> spans;
  for (const analysis::Diagnostic& mistake : mistakes) {
    CHECK_MESSAGE(mistake.message.find(parts[spans.size()]) != std::string::npos, mistake.message);
    spans.push_back(mistake.location.span);
  }
  CHECK(write_marks(text, spans) == marked);
}

TEST_CASE("a slip from another language is named as that") {
  check_project_mistakes("«// the first»\r\n{«/* a \" */»\"version\": 1«# it's one»\n}",
                         {"comments", "comments", "comments"});
  check_project_mistakes(R"({"version": 1, "exclude": ["a"«,» ]«,»})", {"trailing comma", "trailing comma"});
  check_project_mistakes(R"({«'version'»: 1, "exclude": [«'it\'s "a"'»]})", {"single quotes", "single quotes"});
  check_project_mistakes("{«“version”»: 1}", {"curly quotes"});
  check_project_mistakes(R"({«version»: 1, "exclude": [«old/a.ttl»]})", {"unquoted key", "needs double quotes"});
  check_project_mistakes(R"({"version": 1, "hierarchy": «False»})", {"lower case: false"});
  check_project_mistakes(R"({"version": 1 «"exclude"»: ["a" «"b"»]})", {"comma is missing", "comma is missing"});
  check_project_mistakes(R"({"version": 1, "exclude": ["old«\»shapes"]})", {"write a path with /"});
  check_project_mistakes(R"({"version": 1, "exclude": [], «"exclude"»: []})", {"duplicate"});
  check_project_mistakes("{\"version\": 1, \"exclude\": [«\"a]»\n}", {"no closing quote"});
  check_project_mistakes("«»\n", {"empty"});
  check_project_mistakes(R"({"version" «=» 1, x: 2})", {"not JSON"});
}

TEST_CASE("what only looks like a slip is accepted") {
  check_project_mistakes("\uFEFF{\"version\": 1, \"exclude\": [\"a//b\", \"/*,]\", \"it's # \\\" \\u00e9\"]}", {});
  check_project_mistakes(R"({"version": 1, "data": [{"files": [], "shapes": []}, {"files": [], "shapes": []}]})", {});
}

TEST_CASE("a misspelled key is one mistake, with the key that was meant") {
  check_project_mistakes(R"({«"verison"»: 1, «"deny-warnings"»: true})",
                         {"did you mean version?", "did you mean denyWarnings?"});
  check_project_mistakes(R"({"version": 1, "data": [{«"file"»: [], "shapes": []}]})", {"did you mean files?"});
  check_project_mistakes(R"({"version": 1, "budget": {«"second"»: 1}})", {"did you mean seconds?"});
  check_project_mistakes(R"({"version": 1, "severities": {«"unused-shapes"»: "off"}})", {"did you mean unused-shape?"});
  check_project_mistakes(R"({"version": 1, «"colour"»: 1})", {"the keys are version, graphs, "});
}

TEST_CASE("the rest of a project file applies past its slips") {
  check_project_mistakes(R"({«version»: 1, «/* x */» "semantics": «"bold"»})",
                         {"unquoted key", "comments", "expected brave-partial"});
  CHECK(project_from("{version: 1, // old\n 'exclude': ['vendor',],}").excludes("/p/vendor/a.ttl"));
}

}  // namespace
}  // namespace shacld::test
