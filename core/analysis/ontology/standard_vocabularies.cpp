#include "core/analysis/ontology/standard_vocabularies.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "core/rdf/vocabulary.hpp"
#include "core/support/unicode.hpp"

namespace shacld::analysis {
namespace {

/// RDF and RDFS include the terms that JSON-LD, OWL 2 and the drafts of RDF 1.2 add to their namespaces.
constexpr auto vocabulary_table = std::to_array<StandardVocabulary>({
    {"RDFS", rdfs::namespace_iri, "RDF",
     "Class Container ContainerMembershipProperty Datatype Literal Proposition Resource",
     "comment domain isDefinedBy label member range seeAlso subClassOf subPropertyOf"},
    {"Dublin Core Terms", "http://purl.org/dc/terms/", "DCMI",
     "Agent AgentClass BibliographicResource Box DCMIType DDC FileFormat Frequency IMT ISO3166 ISO639-2 ISO639-3 "
     "Jurisdiction LCC LCSH LicenseDocument LinguisticSystem Location LocationPeriodOrJurisdiction MESH MediaType "
     "MediaTypeOrExtent MethodOfAccrual MethodOfInstruction NLM Period PeriodOfTime PhysicalMedium PhysicalResource "
     "Point Policy ProvenanceStatement RFC1766 RFC3066 RFC4646 RFC5646 RightsStatement SizeOrDuration Standard TGN UDC "
     "URI W3CDTF",
     "abstract accessRights accrualMethod accrualPeriodicity accrualPolicy alternative audience available "
     "bibliographicCitation conformsTo contributor coverage created creator date dateAccepted dateCopyrighted "
     "dateSubmitted description educationLevel extent format hasFormat hasPart hasVersion identifier "
     "instructionalMethod isFormatOf isPartOf isReferencedBy isReplacedBy isRequiredBy isVersionOf issued language "
     "license mediator medium modified provenance publisher references relation replaces requires rights rightsHolder "
     "source spatial subject tableOfContents temporal title type valid"},
    {"RDF", rdf::namespace_iri, "RDF",
     "Alt Bag CompoundLiteral HTML JSON List PlainLiteral Property PropositionForm Seq Statement TripleTerm XMLLiteral "
     "dirLangString langString",
     "direction first langRange language object predicate propositionFormObject propositionFormPredicate "
     "propositionFormSubject reifies rest subject ttObject ttPredicate ttSubject type value",
     "nil"},
    {"OWL", owl::namespace_iri, "RDF",
     "AllDifferent AllDisjointClasses AllDisjointProperties Annotation AnnotationProperty AsymmetricProperty Axiom "
     "Class DataRange DatatypeProperty DeprecatedClass DeprecatedProperty FunctionalProperty "
     "InverseFunctionalProperty IrreflexiveProperty NamedIndividual NegativePropertyAssertion Nothing ObjectProperty "
     "Ontology OntologyProperty ReflexiveProperty Restriction SymmetricProperty Thing TransitiveProperty rational real",
     "allValuesFrom annotatedProperty annotatedSource annotatedTarget assertionProperty backwardCompatibleWith "
     "bottomDataProperty bottomObjectProperty cardinality complementOf datatypeComplementOf deprecated differentFrom "
     "disjointUnionOf disjointWith distinctMembers equivalentClass equivalentProperty hasKey hasSelf hasValue imports "
     "incompatibleWith intersectionOf inverseOf maxCardinality maxQualifiedCardinality members minCardinality "
     "minQualifiedCardinality onClass onDataRange onDatatype onProperties onProperty oneOf priorVersion "
     "propertyChainAxiom propertyDisjointWith qualifiedCardinality sameAs someValuesFrom sourceIndividual "
     "targetIndividual targetValue topDataProperty topObjectProperty unionOf versionIRI versionInfo withRestrictions"},
    {"SKOS", "http://www.w3.org/2004/02/skos/core#", "SKOS", "Collection Concept ConceptScheme OrderedCollection",
     "altLabel broadMatch broader broaderTransitive changeNote closeMatch definition editorialNote exactMatch example "
     "hasTopConcept hiddenLabel historyNote inScheme mappingRelation member memberList narrowMatch narrower "
     "narrowerTransitive notation note prefLabel related relatedMatch scopeNote semanticRelation topConceptOf"},
    {"The Dublin Core element set", "http://purl.org/dc/elements/1.1/", "DCMI", "",
     "contributor coverage creator date description format identifier language publisher relation rights source "
     "subject title type"},
});

bool lists_name(std::string_view names, std::string_view name) {
  for (std::size_t at = names.find(name); at != std::string_view::npos; at = names.find(name, at + 1)) {
    const std::size_t end = at + name.size();
    if ((at == 0 || names[at - 1] == ' ') && (end == names.size() || names[end] == ' ')) return true;
  }
  return false;
}

/// Returns whether the name is one of `_1`, `_2` and so on, with which RDF numbers the members of a container.
bool is_membership_name(std::string_view name) {
  return name.size() > 1 && name.front() == '_' && name[1] != '0' &&
         std::ranges::all_of(name.substr(1), [](char c) { return is_ascii_digit(c); });
}

}  // namespace

std::optional<TermSort> StandardVocabulary::sort_of(std::string_view name) const {
  if (name.empty()) return std::nullopt;
  if (lists_name(properties, name) || (iri == rdf::namespace_iri && is_membership_name(name)))
    return TermSort::property;
  if (lists_name(classes, name)) return TermSort::class_type;
  return lists_name(individuals, name) ? std::optional(TermSort::individual) : std::nullopt;
}

void StandardVocabulary::for_each_term(const std::function<void(std::string_view, TermSort)>& visit) const {
  for (auto [names, sort] : {std::pair{properties, TermSort::property}, std::pair{classes, TermSort::class_type},
                             std::pair{individuals, TermSort::individual}}) {
    while (!names.empty()) {
      const std::string_view name = names.substr(0, names.find(' '));
      visit(name, sort);
      names.remove_prefix(std::min(name.size() + 1, names.size()));
    }
  }
}

rdf::Term StandardVocabulary::term(std::string_view name) const {
  return rdf::Term::iri(std::string(iri).append(name));
}

std::span<const StandardVocabulary> standard_vocabularies() { return vocabulary_table; }

const StandardVocabulary* standard_vocabulary_of(std::string_view iri) {
  // Every IRI of a graph comes here, and the host alone dismisses most of them.
  if (!iri.starts_with("http://www.w3.org/") && !iri.starts_with("http://purl.org/dc/")) return nullptr;
  const auto* found = std::ranges::find_if(
      vocabulary_table, [&](const StandardVocabulary& vocabulary) { return iri.starts_with(vocabulary.iri); });
  return found == vocabulary_table.end() ? nullptr : found;
}

}  // namespace shacld::analysis
