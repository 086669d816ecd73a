#include <doctest/doctest.h>

#include <algorithm>
#include <array>

#include "core/rdf/indexed_graph.hpp"
#include "core/rdf/turtle_writer.hpp"
#include "core/scl/print.hpp"
#include "core/scl/second_order.hpp"
#include "core/scl/standardise.hpp"
#include "core/scl/total.hpp"
#include "core/shacl/validate.hpp"
#include "core/shacl/vocabulary.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/random.hpp"
#include "tests/support/seeds.hpp"
#include "tests/support/shapes.hpp"

namespace shacld::scl {
namespace {

using shacl::Semantics;

/// Checks that the shapes are a standardised document, as Definition 20 of the paper has it.
void check_standardised(const shacl::Shapes& shapes) {
  for (const shacl::Shape& shape : shapes.shapes) {
    CHECK(shape.node.is_iri());
    for (const shacl::Constraint& constraint : shape.constraints) {
      const bool about_values = constraint.is<sh::QualifiedMinCount, sh::UniqueLang, sh::Equals, sh::Disjoint,
                                              sh::LessThan, sh::LessThanOrEquals, sh::SubsetOf>();
      const bool forbidden = constraint.is<sh::In, sh::Class, sh::MinCount, sh::MaxCount, sh::QualifiedMaxCount,
                                           sh::Opaque, sh::And, sh::Or, sh::Xone>();
      CHECK_MESSAGE((!forbidden && (about_values || !shape.path)), constraint.traits().parameter);
      CHECK(constraint.shapes().size() <= 1);
      if (const auto* languages = constraint.as<sh::LanguageIn>()) CHECK(languages->ranges.size() == 1);
    }
  }
}

std::shared_ptr<const shacl::Shapes> read_back(const Sentence& sentence) {
  const std::string turtle = standardised_shacl(sentence, test::prefixes());
  INFO(turtle);
  CHECK_NOTHROW(test::triples(turtle));
  auto shapes = test::shapes(turtle);
  check_standardised(*shapes);
  return shapes;
}

/// Whether the document has nothing that a standardised document can only weaken.
bool is_standardised_exactly(const std::string& document) {
  return std::ranges::none_of(std::array{"sh:sparql", "sh:uniqueValuesFor", "sh:reifi", "sh:values", "sh:defaultValue"},
                              [&](const char* part) { return document.find(part) != std::string::npos; });
}

/// Checks that the document, its standardised form and its total form agree on each graph. Returns how many of the
/// graphs are valid.
int check_same_graphs(const std::string& document, const std::vector<std::vector<rdf::Triple>>& graphs) {
  INFO(document);
  const auto original = test::shapes(document);
  const auto standardised = read_back(Sentence(original));
  const auto total = read_back(made_total(*original));
  CHECK(is_recursive(*standardised) == is_recursive(*original));
  int valid = 0;
  for (const std::vector<rdf::Triple>& triples : graphs) {
    const rdf::IndexedGraph graph(triples);
    for (const Semantics semantics :
         {Semantics::brave_partial, Semantics::brave_total, Semantics::cautious_partial, Semantics::cautious_total}) {
      INFO(name_of(semantics), "\n", rdf::write_turtle(triples, test::prefixes()));
      const auto expected = validate(*original, graph, semantics).outcome;
      valid += semantics == Semantics::brave_partial && expected == shacl::Validation::Outcome::valid ? 1 : 0;
      CHECK(validate(*standardised, graph, semantics).outcome == expected);
      if (is_total(semantics)) continue;
      const Semantics counterpart = is_cautious(semantics) ? Semantics::cautious_total : Semantics::brave_total;
      CHECK(validate(*total, graph, counterpart).outcome == expected);
    }
  }
  return valid;
}

TEST_CASE("τ⁻(τ(M)) validates the graphs that M does, and so does Γ(M) with total assignments") {
  constexpr int documents = 300;
  constexpr int graphs_each = 6;
  int valid = 0;
  for (std::uint32_t seed = 0; seed < documents; ++seed) {
    test::RandomShacl random(seed);
    const std::string document = random.document({.recursive = seed % 3 != 0, .target_percent = 60});
    std::vector<std::vector<rdf::Triple>> graphs(graphs_each);
    std::ranges::generate(graphs, [&] { return random.graph(1 + random.below(7)); });
    valid += check_same_graphs(document, graphs);
  }
  CHECK(valid > documents * graphs_each / 5);
  CHECK(valid < documents * graphs_each * 4 / 5);
}

TEST_CASE("the formulas of SHACL 1.2 say what the validator checks") {
  for (const std::uint32_t seed : test::seeds(200)) {
    test::RandomShacl random(seed);
    const std::string document =
        random.document({.recursive = seed % 4 == 0, .target_percent = 80, .newer_percent = 20});
    const bool may_have_recursive_filter = seed % 4 == 0 && document.find("sh:targetWhere") != std::string::npos;
    if (may_have_recursive_filter || !is_standardised_exactly(document)) continue;
    std::vector<std::vector<rdf::Triple>> graphs(6);
    std::ranges::generate(graphs, [&] { return random.with_newer_triples(random.graph(1 + random.below(7))); });
    check_same_graphs(document, graphs);
  }
}

TEST_CASE("without recursion the four semantics agree") {
  for (std::uint32_t seed = 0; seed < 300; ++seed) {
    test::RandomShacl random(seed);
    const auto shapes = test::shapes(random.document({.target_percent = 60}));
    const rdf::IndexedGraph graph(random.graph(6));
    for (const Semantics semantics : {Semantics::brave_total, Semantics::cautious_partial, Semantics::cautious_total}) {
      CHECK_MESSAGE(validate(*shapes, graph, semantics).outcome == validate(*shapes, graph).outcome, "seed ", seed);
    }
  }
}

TEST_CASE("τ⁻ and Γ keep the answers of the validation cases") {
  for (const test::Case& example : test::load_cases("validate")) {
    if (is_standardised_exactly(example.document)) {
      check_same_graphs(example.document, {test::triples(example.second_document)});
    }
  }
}

TEST_CASE("τ⁻ and Γ on what the random shapes rarely have") {
  const auto check = [](const std::string& document, const std::string& valid, const std::string& invalid) {
    CHECK(check_same_graphs(document, {test::triples(valid)}) == 1);
    CHECK(check_same_graphs(document, {test::triples(invalid)}) == 0);
  };
  check(":S sh:targetNode :n ; sh:closed true ; sh:property [ sh:path :p ] ; sh:node [ sh:property [ sh:path :q ] ] .",
        ":n :p 1 .", ":n :q 1 .");
  check(":S sh:targetObjectsOf :p ; sh:pattern 'a' , 'b' ; sh:flags 'i' ; sh:languageIn ( 'en' 'de' ) .",
        ":n :p 'AB'@de .", ":n :p 'A'@en .");
  check(":S a rdfs:Class , sh:NodeShape ; sh:not :S-1 . :S-1 sh:hasValue :bad .", ":good a :S .", ":bad a :S .");
  check(
      ":Liar sh:not :Liar . :S sh:targetObjectsOf :p ; sh:not [ sh:xone ( [ sh:in ( 1 2 ) ] :Liar [ sh:in ( 1 ) ] ) ] "
      ".",
      ":n :p 1 .", ":n :p 2 .");
  check(":S sh:targetNode :n ; sh:property [ sh:path :p ; sh:node :S ; sh:not :S-plus ] . :S-plus sh:hasValue 1 .",
        ":n :p :n .", ":n :p 1 .");
}

TEST_CASE("Γ gives the targets to s⁺ alone") {
  CHECK(print_sentence(made_total(*test::shapes(":S sh:targetNode :n ; sh:not :S .")), test::prefixes()) ==
        "Σ_:S-plus(:n)\n"
        "∀x. Σ_:S-plus(x) ↔ ¬¬(Σ_:S-minus(x) ∧ ¬Σ_:S-plus(x))\n\n"
        "∀x. Σ_:S-minus(x) ↔ ¬¬(Σ_:S-plus(x) ∧ ¬Σ_:S-minus(x))\n");
}

TEST_CASE("the MSCL sentence follows the semantics") {
  const Sentence plain(test::shapes(":S sh:targetNode :n ; sh:nodeKind sh:IRI ."));
  const Sentence looping(test::shapes(":S sh:targetNode :n ; sh:node :S ."));
  const auto check = [](const std::string& text, const std::vector<std::string>& lines) {
    for (const std::string& line : lines) CHECK_MESSAGE(text.find("\n" + line + "\n") != std::string::npos, text, line);
  };
  check(print_validity(looping, Semantics::brave_total, test::prefixes()),
        {"(∃Σ. C ∧ T)", "Σ_:S", "∀x. Σ_:S(x) ↔ Σ_:S(x)", "Σ_:S(:n)"});
  check(print_validity(looping, Semantics::cautious_partial, test::prefixes()),
        {"((∃Σ. C ∧ T) ∧ (∀Σ. C → T))", "Σ_:S-plus, Σ_:S-minus", "Σ_:S-plus(:n)"});
  check(print_containment(plain, plain, Semantics::cautious_total, test::prefixes()),
        {"(∃Σ₁. C₁ ∧ T₁) ∧ (∃Σ₂. C₂ ∧ ¬T₂)"});
  check(print_containment(plain, looping, Semantics::brave_total, test::prefixes()),
        {"(∃Σ₁. C₁ ∧ T₁) ∧ ¬(∃Σ₂. C₂ ∧ T₂)", "∀x. Σ_:S(x) ↔ isIRI(x)", "∀x. Σ_:S(x) ↔ Σ_:S(x)"});
}

}  // namespace
}  // namespace shacld::scl
