#include "core/analysis/compare.hpp"

#include <doctest/doctest.h>

#include <array>

#include "checked.hpp"
#include "core/syntax/encoding.hpp"
#include "tests/support/files.hpp"
#include "tests/support/shapes.hpp"

namespace shacld::analysis {
namespace {

Snapshot version_of(const std::string& path, const std::string& text) {
  return Snapshot({{path, syntax::Document::parse(syntax::decode(text).text, {"file:///" + path})}});
}

Comparison compare_texts(const std::string& before, const std::string& after, reason::Budget budget = test::unhurried) {
  return compare(version_of("old.ttl", before), version_of("new.ttl", after), {.budget = budget},
                 test::solver_context());
}

/// Returns each change as "direction | target | message".
void check_changes(const std::string& before, const std::string& after, const std::vector<std::string>& expected) {
  constexpr std::array directions{"stricter", "looser", "changed", "unknown", "severity"};
  std::string found;
  for (const Change& change : compare_texts(test::with_prefixes(before), test::with_prefixes(after)).changes) {
    found += directions.at(static_cast<std::size_t>(change.direction)) + (" | " + change.target.name) + " | " +
             change.message + "\n";
    if (change.direction == Change::Direction::severity) continue;
    CHECK((change.only_old || change.only_new) == (change.direction != Change::Direction::unknown));
  }
  std::string wanted;
  for (const std::string& line : expected) wanted += line + "\n";
  CHECK(found == wanted);
}

}  // namespace

TEST_CASE("versions that differ in their entailment regime are not proved alike") {
  const std::string plain = test::with_prefixes(":S sh:targetClass :C ; sh:class :D .");
  const std::string entailing = plain + " : sh:entailment <http://www.w3.org/ns/entailment/RDFS> .";
  CHECK(compare_texts(plain, entailing).cause.find("sh:entailment") != std::string::npos);
  CHECK(compare_texts(entailing, plain).verdict == Comparison::Verdict::unknown);
  CHECK(compare_texts(entailing, entailing).verdict == Comparison::Verdict::equivalent);
  CHECK(compare_texts(entailing, entailing + " :S sh:class :E .").assumptions ==
        std::vector<std::string>{"sh:entailment adds no triple to the examples"});
}

TEST_CASE("a comparison lists every change, each once") {
  check_changes(
      ":S sh:targetClass :C ; sh:property [ sh:path :a ; sh:datatype xsd:string ] , [ sh:path :b ; sh:minCount 1 ] ,"
      " [ sh:path :c ] , [ sh:path :d ; sh:maxCount 1 ] .",
      ":S sh:targetClass :C ; sh:property [ sh:path :d ; sh:maxCount 1 ] , [ sh:path :a ; sh:datatype xsd:date ] ,"
      " [ sh:path :b ] , [ sh:path :c ; sh:node [ sh:nodeKind sh:IRI ] ] .",
      {"changed | instances of :C | Now each value of :a must be a literal of type xsd:date; before, each value of :a "
       "must be a literal of type xsd:string",
       "looser | instances of :C | No longer required: :b needs a value",
       "stricter | instances of :C | Now each value of :c must be an IRI"});
}

TEST_CASE("a change in a shape with a target of its own is not repeated for those that refer to it") {
  const std::string order = ":Order sh:targetClass :O ; sh:property [ sh:path :by ; sh:node :Buyer ] .";
  check_changes(order + ":Buyer sh:targetClass :B ; sh:property [ sh:path :id ] .",
                order + ":Buyer sh:targetClass :B ; sh:property [ sh:path :id ; sh:minCount 1 ] .",
                {"stricter | instances of :B | Now :id needs a value"});
}

TEST_CASE("a change of severity is listed for the constraints that give results") {
  const std::string nested = "sh:node [ sh:nodeKind sh:IRI ; sh:severity ";
  check_changes(
      ":S sh:targetClass :C ; " + nested + "sh:Info ] ; sh:property [ sh:path :p ; sh:minCount 1 ; sh:maxCount 3 ] .",
      ":S sh:targetClass :C ; " + nested +
          "sh:Warning ] ;"
          " sh:property [ sh:path :p ; sh:minCount 1 ; sh:maxCount 2 ; sh:severity sh:Warning ] .",
      {"stricter | instances of :C | Now :p allows at most 2 values; before, :p allows at most 3 values",
       "severity | instances of :C | The severity of sh:minCount 1 and sh:maxCount 2 is now sh:Warning; "
       "before, sh:Violation"});
}

TEST_CASE("a constraint that both versions have is not taken for the one that was replaced") {
  check_changes(":S sh:targetClass :C ; sh:path :p ; sh:class :A .",
                ":S sh:targetClass :C ; sh:path :p ; sh:class :A , :B .",
                {"stricter | instances of :C | Now each value of :p must be an instance of :B"});
}

TEST_CASE("a difference in an opaque constraint is unknown, and named") {
  const auto with_expression = [](const std::string& kind) {
    return test::with_prefixes(":S sh:targetClass :C ; sh:nodeByExpression :M . :M sh:nodeKind " + kind + " .");
  };
  CHECK(compare_texts(with_expression("sh:IRI"), with_expression("sh:IRI")).verdict == Comparison::Verdict::equivalent);
  const Comparison comparison = compare_texts(with_expression("sh:IRI"), with_expression("sh:Literal"));
  CHECK(comparison.verdict == Comparison::Verdict::unknown);
  CHECK(comparison.cause.find("sh:nodeByExpression") != std::string::npos);
}

TEST_CASE("a change is found in a very wide shape, and at the end of a long chain") {
  const std::string wide =
      ":S sh:targetClass :C .\n" + test::repeated(":S sh:property [ sh:path :p% ; sh:minCount 1 ] .", 300);
  check_changes(wide, wide + ":S sh:property [ sh:path :p170 ; sh:maxCount 1 ] .",
                {"stricter | instances of :C | Now :p170 allows at most 1 value"});

  const std::string chain = test::with_prefixes(":S0 sh:targetClass :C .\n" +
                                                test::repeated(":S% sh:property [ sh:path :p ; sh:node :S^ ] .", 300));
  const Comparison comparison = compare_texts(chain + ":S300 sh:minLength 1 .", chain + ":S300 sh:minLength 2 .");
  CHECK(comparison.verdict == Comparison::Verdict::stricter);
  CHECK(comparison.changes.size() == 1);
}

TEST_CASE("a change is found below values that double at each level") {
  const std::string levels =
      test::with_prefixes(":S0 sh:targetClass :C .\n" +
                          test::repeated(":S% sh:property [ sh:path :p ; sh:minCount 2 ; sh:node :S^ ] .", 40));
  CHECK(compare_texts(levels + ":S40 sh:minLength 1 .", levels + ":S40 sh:minLength 2 .").verdict ==
        Comparison::Verdict::stricter);
}

TEST_CASE("a comparison that is out of time is unknown, never equivalent") {
  const Comparison comparison = compare_texts(test::with_prefixes(":S sh:targetClass :C ; sh:class :D ."),
                                              test::with_prefixes(":S sh:targetClass :C ; sh:class :E ."),
                                              {.run_budget = std::chrono::milliseconds(0)});
  CHECK(comparison.verdict == Comparison::Verdict::unknown);
  CHECK(comparison.cause.find("costly") != std::string::npos);
}

TEST_CASE("published releases are compared") {
  const auto folder = test::shared_path("data/real");
  if (!folder) return;
  const auto release = [&](const std::string& name) {
    return test::read_file(*folder / ("dcat-ap/dcat-ap_" + name + "_shacl_shapes.ttl"));
  };
  const std::array<std::string, 5> names{"2.0.1", "2.1.0", "2.1.1", "3.0.0", "3.0.1"};
  for (std::size_t i = 1; i < names.size(); ++i) {
    CAPTURE(names.at(i));
    CHECK(compare_texts(release(names.at(i - 1)), release(names.at(i))).verdict != Comparison::Verdict::unknown);
  }
  const std::vector<Change> changes = compare_texts(release("3.0.0"), release("3.0.1")).changes;
  REQUIRE(changes.size() == 1);
  CHECK(changes.front().property == "dcat:byteSize");
}

}  // namespace shacld::analysis
