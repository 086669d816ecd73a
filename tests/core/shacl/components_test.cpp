// The traits of a component, `mentions_of`, the vocabulary table and the digests each describe it in their own way, and
// the compiler cannot see whether they agree. These tests read a sample of every component and compare them.

#include <doctest/doctest.h>

#include <algorithm>
#include <map>
#include <set>

#include "core/rdf/indexed_graph.hpp"
#include "core/shacl/mentions.hpp"
#include "core/shacl/validate.hpp"
#include "core/shacl/vocabulary.hpp"
#include "tests/support/shapes.hpp"

namespace shacld::shacl {
namespace {

struct Sample {
  /// The properties of a shape with one constraint of the component.
  std::string turtle;
  /// Copies of `turtle` that each have one parameter changed.
  std::vector<std::string> changes;
};

Sample qualified_sample(const std::string& parameter) {
  const std::string base = "sh:qualifiedValueShape :A ; " + parameter + " 1";
  const std::string disjoint = base +
                               " ; sh:qualifiedValueShapesDisjoint true . "
                               ":Parent sh:property :S , :Sibling . :Sibling sh:path :p ; sh:qualifiedValueShape ";
  return {base,
          {"sh:qualifiedValueShape :A ; " + parameter + " 2", "sh:qualifiedValueShape :B ; " + parameter + " 1",
           disjoint + ":B", disjoint + ":C"}};
}

/// Fails the test if the component has no sample.
const Sample& sample_of(Component component) {
  static const std::map<Component, Sample> samples{
      {component_of<sh::Class>, {"sh:class :A", {"sh:class :B", "sh:class ( :A :B )"}}},
      {component_of<sh::Datatype>,
       {"sh:datatype xsd:int", {"sh:datatype xsd:long", "sh:datatype ( xsd:int xsd:long )"}}},
      {component_of<sh::NodeKind>, {"sh:nodeKind sh:IRI", {"sh:nodeKind sh:IRIOrLiteral"}}},
      // The last count is 2⁶⁴ + 1, which differs from 1 only in the upper half of a Count.
      {component_of<sh::MinCount>, {"sh:minCount 1", {"sh:minCount 2", "sh:minCount 18446744073709551617"}}},
      {component_of<sh::MaxCount>, {"sh:maxCount 1", {"sh:maxCount 2"}}},
      {component_of<sh::MinExclusive>, {"sh:minExclusive 1", {"sh:minExclusive 2"}}},
      {component_of<sh::MinInclusive>, {"sh:minInclusive 1", {"sh:minInclusive 2"}}},
      {component_of<sh::MaxExclusive>, {"sh:maxExclusive 1", {"sh:maxExclusive 2"}}},
      {component_of<sh::MaxInclusive>, {"sh:maxInclusive 1", {"sh:maxInclusive 2"}}},
      {component_of<sh::MinLength>, {"sh:minLength 1", {"sh:minLength 2"}}},
      {component_of<sh::MaxLength>, {"sh:maxLength 1", {"sh:maxLength 2"}}},
      {component_of<sh::Pattern>, {"sh:pattern 'a'", {"sh:pattern 'b'", "sh:pattern 'a' ; sh:flags 'i'"}}},
      {component_of<sh::LanguageIn>,
       {"sh:languageIn ( 'en' )", {"sh:languageIn ( 'de' )", "sh:languageIn ( 'en' 'de' )"}}},
      {component_of<sh::UniqueLang>, {"sh:uniqueLang true", {}}},
      {component_of<sh::Equals>, {"sh:equals :q", {"sh:equals :r", "sh:equals [ sh:inversePath :q ]"}}},
      {component_of<sh::Disjoint>, {"sh:disjoint :q", {"sh:disjoint :r"}}},
      {component_of<sh::LessThan>, {"sh:lessThan :q", {"sh:lessThan :r"}}},
      {component_of<sh::LessThanOrEquals>, {"sh:lessThanOrEquals :q", {"sh:lessThanOrEquals :r"}}},
      {component_of<sh::Not>, {"sh:not :A", {"sh:not :B", "sh:not [ sh:class :A ]", "sh:not [ sh:class :B ]"}}},
      {component_of<sh::And>, {"sh:and ( :A :B )", {"sh:and ( :A :C )", "sh:and ( :A )"}}},
      {component_of<sh::Or>, {"sh:or ( :A :B )", {"sh:or ( :A :C )", "sh:or ( :A )"}}},
      {component_of<sh::Xone>, {"sh:xone ( :A :B )", {"sh:xone ( :A :C )", "sh:xone ( :A :B :B )"}}},
      {component_of<sh::Node>, {"sh:node :A", {"sh:node :B"}}},
      {component_of<sh::Property>, {"sh:property :A", {"sh:property :B"}}},
      {component_of<sh::QualifiedMinCount>, qualified_sample("sh:qualifiedMinCount")},
      {component_of<sh::QualifiedMaxCount>, qualified_sample("sh:qualifiedMaxCount")},
      {component_of<sh::Closed>,
       {"sh:closed true ; sh:ignoredProperties ( :q )",
        {"sh:closed true ; sh:ignoredProperties ( :r )",
         "sh:closed true ; sh:ignoredProperties ( :q ) ; sh:property [ sh:path :r ]"}}},
      {component_of<sh::HasValue>, {"sh:hasValue 1", {"sh:hasValue 2", "sh:hasValue 01"}}},
      {component_of<sh::In>, {"sh:in ( 1 )", {"sh:in ( 2 )", "sh:in ( 1 2 )"}}},
      {component_of<sh::Sparql>,
       {"sh:sparql [ sh:select 'SELECT $this { $this :q 1 }' ]",
        {"sh:sparql [ sh:select 'SELECT $this { $this :q 2 }' ]"}}},
      {component_of<sh::Opaque>,
       {"sh:sparql [ sh:select 'q' ]", {"sh:sparql [ sh:select 'r' ]", "sh:js [ sh:select 'q' ]"}}},
      {component_of<sh::SubsetOf>,
       {"sh:subsetOf :q", {"sh:subsetOf :r", "sh:subsetOf ( :q :r )", "sh:subsetOf ( :r :q )"}}},
      {component_of<sh::MemberShape>, {"sh:memberShape :A", {"sh:memberShape :B"}}},
      {component_of<sh::MinListLength>, {"sh:minListLength 1", {"sh:minListLength 2"}}},
      {component_of<sh::MaxListLength>, {"sh:maxListLength 1", {"sh:maxListLength 2"}}},
      {component_of<sh::UniqueMembers>, {"sh:uniqueMembers true", {"sh:uniqueMembers false"}}},
      {component_of<sh::SingleLine>, {"sh:singleLine true", {}}},
      {component_of<sh::SomeValue>, {"sh:someValue :A", {"sh:someValue :B"}}},
      {component_of<sh::RootClass>, {"sh:rootClass :A", {"sh:rootClass :B", "sh:rootClass ( :A :B )"}}},
      {component_of<sh::ClosedByTypes>,
       {"sh:closed sh:ByTypes",
        {"sh:closed sh:ByTypes ; sh:ignoredProperties ( :q )",
         "sh:closed sh:ByTypes . :A a rdfs:Class , sh:NodeShape ; sh:property [ sh:path :q ]",
         "sh:closed sh:ByTypes . :B a rdfs:Class , sh:NodeShape ; sh:property [ sh:path :q ]"}}},
      {component_of<sh::UniqueValuesFor>,
       {"sh:uniqueValuesFor :q",
        {"sh:uniqueValuesFor :r", "sh:uniqueValuesFor ( :q :r )", "sh:uniqueValuesFor :q ; sh:targetClass :A"}}},
      {component_of<sh::ReifierShape>,
       {"sh:reifierShape :A", {"sh:reifierShape :B", "sh:reifierShape :A . :A sh:class :C"}}},
      {component_of<sh::ReificationRequired>, {"sh:reificationRequired true", {}}},
  };
  const auto found = samples.find(component);
  REQUIRE_MESSAGE(found != samples.end(), "add a sample of ", std::string(prefixed_parameter(component)));
  return found->second;
}

std::vector<Component> every_component() {
  std::vector<Component> all(component_count);
  for (std::size_t i = 0; i < all.size(); ++i) all[i] = static_cast<Component>(i);
  return all;
}

/// Returns the first constraint of a property shape with these properties, which must be of the component.
Constraint read_sample(Component component, const std::string& turtle) {
  INFO(turtle);
  const auto shapes = test::shapes(":S sh:path :p ; " + turtle + " .");
  const Constraint& constraint = (*shapes)[test::shape(*shapes, ":S")].constraints.at(0);
  REQUIRE(constraint.component() == component);
  return constraint;
}

TEST_CASE("the traits of each component agree with what it mentions") {
  for (const Component component : every_component()) {
    const Sample& sample = sample_of(component);
    INFO(sample.turtle);
    const Constraint constraint = read_sample(component, sample.turtle);
    const Traits& traits = constraint.traits();
    const Mentions mentions = mentions_of(constraint);

    CHECK((traits.operands == Traits::Operands::none) == mentions.shapes.empty());
    CHECK((traits.reads == Traits::Reads::types) == !mentions.classes.empty());
    // Nobody knows what an opaque constraint reads, so it counts as reading triples whatever it mentions.
    const bool mentions_triples = !mentions.shapes.empty() || !mentions.predicates.empty() || !mentions.allowed.empty();
    CHECK((traits.reads == Traits::Reads::triples) == (mentions_triples || constraint.is<sh::Opaque>()));
    switch (traits.takes) {
      case Traits::Takes::shape: CHECK(mentions.shapes.size() == 1); break;
      case Traits::Takes::shape_list:
        CHECK((!mentions.shapes.empty() && mentions.shapes.size() == constraint.members.size()));
        break;
      case Traits::Takes::other:
        // A qualified count takes a number, and gets its shapes from other parameters.
        CHECK(mentions.shapes.empty() != constraint.is<sh::QualifiedMinCount, sh::QualifiedMaxCount>());
        break;
    }
    if (traits.tests == Traits::Tests::each_value) {
      const auto shapes = test::shapes(":S sh:targetNode :n ; sh:path :p ; " + sample.turtle + " .");
      CHECK(validate(*shapes, rdf::IndexedGraph(test::triples(""))).outcome == Validation::Outcome::valid);
    }
  }
}

TEST_CASE("the traits of each component agree with the vocabulary") {
  using Role = VocabularyTerm::Role;
  std::set<std::string_view> component_names;
  for (const Component component : every_component()) {
    const Sample& sample = sample_of(component);
    INFO(sample.turtle);
    const Traits& traits = traits_of(component);
    CHECK(traits.parameter.empty() == (component == component_of<sh::Sparql> || component == component_of<sh::Opaque>));
    if (traits.parameter.empty()) continue;

    const VocabularyTerm* parameter = find_term(traits.parameter);
    REQUIRE(parameter != nullptr);
    CHECK(parameter->is_parameter());

    // The Recommendation has no rule on where a qualified count may stand. Its sh:qualifiedValueShape needs the path.
    const bool qualified = read_sample(component, sample.turtle).is<sh::QualifiedMinCount, sh::QualifiedMaxCount>();
    const bool needs_path =
        traits.occurs == Traits::Occurs::once_with_path || traits.occurs == Traits::Occurs::many_with_path;
    const bool property_only = parameter->role == Role::property_parameter;
    CHECK(property_only == (needs_path || qualified));
    const auto without_path = test::shapes(":S " + sample.turtle + " .");
    CHECK(property_only == (*without_path)[test::shape(*without_path, ":S")].constraints.at(0).is<sh::Opaque>());

    const rdf::Term iri = component_iri(component);
    const VocabularyTerm* named = find_term(sh::local_name(iri));
    REQUIRE(named != nullptr);
    CHECK(named->role == Role::component);
    // Two components of the draft each have two structs here.
    const bool shares_name =
        component == component_of<sh::ClosedByTypes> || component == component_of<sh::ReificationRequired>;
    CHECK(component_names.insert(named->name).second != shares_name);
  }
  for (const VocabularyTerm& term : vocabulary()) {
    if (term.origin == VocabularyTerm::Origin::core && term.role == Role::component)
      CHECK_MESSAGE(component_names.contains(term.name), std::string(term.name));
  }
}

TEST_CASE("changing the component or any parameter of a constraint changes its digest") {
  std::set<Digest> digests;
  for (const Component component : every_component()) {
    const Sample& sample = sample_of(component);
    INFO(sample.turtle);
    const Constraint constraint = read_sample(component, sample.turtle);
    CHECK(digests.insert(constraint.digest).second);
    CHECK(read_sample(component, sample.turtle + " ; sh:name 'only a label'").digest == constraint.digest);
    for (const std::string& change : sample.changes)
      CHECK_MESSAGE(digests.insert(read_sample(component, change).digest).second, change);

    // The one member of sh::SingleLine only says how it is written.
    const bool has_parameters =
        !constraint.is<sh::SingleLine>() &&
        std::visit([]<class Given>(const Given&) { return !std::is_empty_v<Given>; }, constraint.parameters);
    CHECK_MESSAGE(has_parameters == !sample.changes.empty(), "a sample needs a change for each of its parameters");
  }
}

}  // namespace
}  // namespace shacld::shacl
