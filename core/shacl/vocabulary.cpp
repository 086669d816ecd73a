#include "core/shacl/vocabulary.hpp"

#include <algorithm>
#include <array>
#include <string>

namespace shacld {

rdf::Term sh::term(std::string_view name) { return rdf::Term::iri(std::string(namespace_iri).append(name)); }

std::string_view sh::local_name(const rdf::Term& term) {
  if (!term.is_iri() || !term.text().starts_with(namespace_iri)) return {};
  return term.text().substr(namespace_iri.size());
}

namespace shacl {
namespace {

using Origin = VocabularyTerm::Origin;
using Role = VocabularyTerm::Role;

struct TermGroup {
  Origin origin;
  Role role;
  std::string_view names;  ///< separated by single spaces
};

constexpr auto term_groups = std::to_array<TermGroup>({
    {Origin::core, Role::target, "targetClass targetNode targetObjectsOf targetSubjectsOf"},
    {Origin::core, Role::parameter,
     "and class closed datatype disjoint equals flags hasValue ignoredProperties in languageIn maxExclusive "
     "maxInclusive maxLength minExclusive minInclusive minLength node nodeKind not or pattern property xone"},
    {Origin::core, Role::property_parameter,
     "lessThan lessThanOrEquals maxCount minCount qualifiedMaxCount qualifiedMinCount qualifiedValueShape "
     "qualifiedValueShapesDisjoint uniqueLang"},
    {Origin::core, Role::characteristic, "deactivated defaultValue description group message name order path severity"},
    {Origin::core, Role::path_operator, "alternativePath inversePath oneOrMorePath zeroOrMorePath zeroOrOnePath"},
    {Origin::core, Role::predicate,
     "conforms detail entailment focusNode result resultMessage resultPath resultSeverity shapesGraph "
     "shapesGraphWellFormed sourceConstraint sourceConstraintComponent sourceShape suggestedShapesGraph value"},
    {Origin::core, Role::node_kind, "BlankNode BlankNodeOrIRI BlankNodeOrLiteral IRI IRIOrLiteral Literal"},
    {Origin::core, Role::severity, "Info Violation Warning"},
    {Origin::core, Role::type,
     "AbstractResult ConstraintComponent NodeKind NodeShape PropertyGroup PropertyShape Severity Shape "
     "ValidationReport ValidationResult"},
    {Origin::core, Role::component,
     "AndConstraintComponent ClassConstraintComponent ClosedConstraintComponent DatatypeConstraintComponent "
     "DisjointConstraintComponent EqualsConstraintComponent HasValueConstraintComponent InConstraintComponent "
     "LanguageInConstraintComponent LessThanConstraintComponent LessThanOrEqualsConstraintComponent "
     "MaxCountConstraintComponent MaxExclusiveConstraintComponent MaxInclusiveConstraintComponent "
     "MaxLengthConstraintComponent MinCountConstraintComponent MinExclusiveConstraintComponent "
     "MinInclusiveConstraintComponent MinLengthConstraintComponent NodeConstraintComponent "
     "NodeKindConstraintComponent NotConstraintComponent OrConstraintComponent PatternConstraintComponent "
     "PropertyConstraintComponent QualifiedMaxCountConstraintComponent QualifiedMinCountConstraintComponent "
     "UniqueLangConstraintComponent XoneConstraintComponent"},
    {Origin::sparql, Role::parameter, "sparql"},
    {Origin::sparql, Role::characteristic, "optional"},
    {Origin::sparql, Role::predicate,
     "ask construct declare labelTemplate namespace nodeValidator parameter prefix prefixes propertyValidator "
     "select update validator"},
    {Origin::sparql, Role::type,
     "Parameter Parameterizable PrefixDeclaration SPARQLAskExecutable SPARQLAskValidator SPARQLConstraint "
     "SPARQLConstructExecutable SPARQLExecutable SPARQLSelectExecutable SPARQLSelectValidator "
     "SPARQLUpdateExecutable Validator"},
    {Origin::sparql, Role::component, "SPARQLConstraintComponent"},
    {Origin::advanced_features, Role::target, "target"},
    {Origin::advanced_features, Role::parameter, "expression"},
    {Origin::advanced_features, Role::characteristic, "rule values"},
    {Origin::advanced_features, Role::predicate,
     "annotationProperty annotationValue annotationVarName concat condition count desc distinct else exists "
     "filterShape groupConcat if intersection limit max min minus nodes object offset orderBy predicate "
     "resultAnnotation returnType separator subject sum then union"},
    {Origin::advanced_features, Role::type,
     "Function ResultAnnotation Rule SPARQLFunction SPARQLRule SPARQLTarget SPARQLTargetType Target TargetType "
     "TripleRule"},
    {Origin::advanced_features, Role::component, "ExpressionConstraintComponent"},
    {Origin::advanced_features, Role::individual, "Rules this"},
    {Origin::javascript, Role::parameter, "js"},
    {Origin::javascript, Role::predicate, "jsFunctionName jsLibrary jsLibraryURL"},
    {Origin::javascript, Role::type,
     "JSConstraint JSExecutable JSFunction JSLibrary JSRule JSTarget JSTargetType JSValidator"},
    {Origin::javascript, Role::component, "JSConstraintComponent"},
    {Origin::draft_1_2, Role::target, "targetWhere"},
    {Origin::draft_1_2, Role::parameter,
     "maxListLength memberShape minListLength nodeByExpression rootClass singleLine someValue subsetOf "
     "uniqueMembers uniqueValuesFor"},
    {Origin::draft_1_2, Role::property_parameter, "reificationRequired reifierShape"},
    {Origin::draft_1_2, Role::characteristic, "agentInstruction codeIdentifier intent keyParameter unit"},
    {Origin::draft_1_2, Role::predicate,
     "bodyExpression conformanceDisallows shape sparqlExpr usedConfiguration usedDataGraph usedShapesGraph"},
    {Origin::draft_1_2, Role::node_kind, "TripleTerm"},
    {Origin::draft_1_2, Role::severity, "Debug Trace"},
    {Origin::draft_1_2, Role::type,
     "DataGraph ListParameterExpression ListParameterExpressionFunction NamedParameterExpression "
     "NamedParameterExpressionFunction NodeExpression NodeExpressionFunction ProcessorConfiguration "
     "SPARQLExprExpression SelectExpression ShapeClass ShapesGraph"},
    {Origin::draft_1_2, Role::component,
     "MaxListLengthConstraintComponent MemberShapeConstraintComponent MinListLengthConstraintComponent "
     "NodeByExpressionConstraintComponent ReifierShapeConstraintComponent RootClassConstraintComponent "
     "SingleLineConstraintComponent SomeValueConstraintComponent SubsetOfConstraintComponent "
     "UniqueMembersConstraintComponent UniqueValuesForConstraintComponent"},
    {Origin::draft_1_2, Role::individual, "ByTypes"},
});

std::vector<VocabularyTerm> sorted_terms() {
  std::vector<VocabularyTerm> terms;
  for (const TermGroup& group : term_groups) {
    for (std::size_t begin = 0; begin < group.names.size();) {
      const std::size_t end = std::min(group.names.find(' ', begin), group.names.size());
      terms.push_back({group.names.substr(begin, end - begin), group.origin, group.role});
      begin = end + 1;
    }
  }
  std::ranges::sort(terms, {}, &VocabularyTerm::name);
  return terms;
}

/// Where the terms of a role stand in a triple.
enum class TermUse : std::uint8_t { predicate_of_shape, other_predicate, node };

TermUse use_of(Role role) {
  switch (role) {
    case Role::target:
    case Role::parameter:
    case Role::property_parameter:
    case Role::characteristic: return TermUse::predicate_of_shape;
    case Role::path_operator:
    case Role::predicate: return TermUse::other_predicate;
    case Role::node_kind:
    case Role::severity:
    case Role::type:
    case Role::component:
    case Role::individual: return TermUse::node;
  }
  return TermUse::node;
}

const VocabularyTerm* find_exactly(std::string_view name) {
  const auto terms = vocabulary();
  const auto found = std::ranges::lower_bound(terms, name, {}, &VocabularyTerm::name);
  return found != terms.end() && found->name == name ? &*found : nullptr;
}

}  // namespace

bool VocabularyTerm::is_predicate() const { return use_of(role) != TermUse::node; }
bool VocabularyTerm::is_shape_predicate() const { return use_of(role) == TermUse::predicate_of_shape; }

std::span<const VocabularyTerm> vocabulary() {
  static const std::vector<VocabularyTerm> terms = sorted_terms();
  return terms;
}

const VocabularyTerm* find_term(std::string_view local_name) {
  const std::size_t dash = local_name.find('-');
  const VocabularyTerm* term = find_exactly(local_name.substr(0, dash));
  if (term == nullptr || dash == std::string_view::npos) return term;
  return !term->is_predicate() && find_exactly(local_name.substr(dash + 1)) != nullptr ? term : nullptr;
}

std::string_view prefixed_parameter(Component component) {
  static const auto names = [] {
    std::array<std::string, component_count> all;
    for (std::size_t i = 0; i < all.size(); ++i) all[i] = "sh:" + std::string(traits_by_component[i].parameter);
    return all;
  }();
  return names[index_of(component)];
}

std::string_view operator_name(Path::Kind kind) {
  switch (kind) {
    case Path::Kind::predicate:
    case Path::Kind::sequence: return "";
    case Path::Kind::inverse: return "inversePath";
    case Path::Kind::alternative: return "alternativePath";
    case Path::Kind::zero_or_one: return "zeroOrOnePath";
    case Path::Kind::zero_or_more: return "zeroOrMorePath";
    case Path::Kind::one_or_more: return "oneOrMorePath";
  }
  return {};
}

rdf::Term component_iri(Component component) {
  if (component == component_of<sh::ReificationRequired>) component = component_of<sh::ReifierShape>;
  std::string name = std::string(traits_of(component).parameter) + "ConstraintComponent";
  if (!traits_of(component).parameter.empty()) name[0] = static_cast<char>(name[0] - 'a' + 'A');
  return sh::term(name);
}

unsigned node_kind_mask(const rdf::Term& node_kind) {
  const std::string_view name = sh::local_name(node_kind);
  const VocabularyTerm* term = find_exactly(name);
  if (term == nullptr || term->role != Role::node_kind) return 0;
  const auto bit = [&](std::string_view part, rdf::TermKind kind) {
    return name.find(part) == std::string_view::npos ? 0U : 1U << index_of(kind);
  };
  return bit("IRI", rdf::TermKind::iri) | bit("BlankNode", rdf::TermKind::blank) |
         bit("Literal", rdf::TermKind::literal) | bit("TripleTerm", rdf::TermKind::triple);
}

}  // namespace shacl
}  // namespace shacld
