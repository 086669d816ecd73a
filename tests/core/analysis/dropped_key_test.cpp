#include <doctest/doctest.h>

#include "checked.hpp"
#include "core/analysis/rules/run_syntactic.hpp"
#include "tests/support/marks.hpp"

namespace shacld::analysis {
namespace {

/// «…» marks every squiggle among the members of an object. `expected` has the message of each, on a line of its own.
void check_dropped(const std::string& members, const std::string& expected) {
  const std::string marked = R"({"@context": {"sh": "http://www.w3.org/ns/shacl#", "ex": "http://example.org/",)"
                             R"( "pages": "ex:pages", "note": null}, )" +
                             members + '}';
  const std::string text = test::read_marks(marked).text;
  std::vector<syntax::Span> spans;
  std::string messages;
  for (const Diagnostic& one : lint(*test::snapshot_of_files({text}))) {
    spans.push_back(one.location.span);
    messages.append(messages.empty() ? "" : "\n").append(one.message);
  }
  CHECK_EQ(messages, expected);
  CHECK_EQ(test::write_marks(text, spans), marked);
}

TEST_CASE("dropped-key: a key that no context defines") {
  const auto ignores = [](const std::string& key) {
    return "JSON-LD ignores the key \"" + key + "\" and its value, as no context defines it";
  };
  check_dropped(R"("«title»": {"inside": 1})", ignores("title"));
  check_dropped(R"("«minCount»": 1)", ignores("minCount") + R"(; did you mean "sh:minCount"?)");
  check_dropped(R"("ex:a": {"ex:isbn": 1}, "«isbn»": 2)", ignores("isbn") + R"(; did you mean "ex:isbn"?)");
  check_dropped(R"("«type»": "ex:Book")", ignores("type") + R"(; did you mean "@type"?)");
  check_dropped(R"("«pagse»": 2)", ignores("pagse") + R"(; did you mean "pages"?)");
  check_dropped(R"("ex:a": [{"«title»": 1}, {"title": 2}])", ignores("title") + " (2 places)");
}

TEST_CASE("dropped-key: the other things that JSON-LD drops") {
  check_dropped(R"("«@Type»": "ex:Book")",
                R"(JSON-LD ignores the key "@Type" and its value, as it has no such keyword; did you mean "@type"?)");
  check_dropped(R"("«@vocab»": "http://example.org/")", R"(JSON-LD ignores "@vocab" outside a context)");
  check_dropped(
      R"("«pages»": 1, "pages": 2)",
      R"(JSON-LD ignores this value of "pages", as the object has the key again; put the values in one array)");
  check_dropped(R"("@id": "«ex:a b»", "pages": 1)",
                R"(JSON-LD drops each triple with "ex:a b", as that does not stand for a well-formed absolute IRI)");
  check_dropped(R"("ex:a": {"@value": "«colour»", "@language": "en_GB"})",
                R"(JSON-LD drops the string "colour", as its language tag is malformed)");
}

TEST_CASE("dropped-key: what is dropped on purpose, or says nothing, is not reported") {
  check_dropped(R"("note": {"title": 1}, "_comment": "a", "_comment": "b", "$schema": "c", "//": "d", "@comment": "e")",
                "");
  check_dropped(R"("title": null, "tags": [], "ex:a": {"@type": "@json", "@value": {"title": 1}})", "");
}

}  // namespace
}  // namespace shacld::analysis
