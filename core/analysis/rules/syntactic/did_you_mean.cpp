#include "core/analysis/rules/syntactic/did_you_mean.hpp"

#include <algorithm>
#include <array>

#include "core/analysis/fixes/edits.hpp"
#include "core/analysis/limits.hpp"
#include "core/analysis/wording/wording.hpp"
#include "core/rdf/datatype.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/support/unicode.hpp"

namespace shacld::analysis {
namespace {

using Synonym = std::pair<std::string_view, std::string_view>;

/// Each pair is a wrong name in lower case and the term that it stands for. The wrong names come from drafts of SHACL,
/// from OWL, ShEx and JSON Schema, and from plain guesses.
constexpr auto shacl_synonyms = std::to_array<Synonym>({
    {"allowedvalues", "in"},
    {"allof", "and"},
    {"anyof", "or"},
    {"comment", "description"},
    {"count", "maxCount"},
    {"enum", "in"},
    {"error", "Violation"},
    {"hasnodekind", "nodeKind"},
    {"information", "Info"},
    {"intersection", "and"},
    {"inverse", "inversePath"},
    {"iriorblanknode", "BlankNodeOrIRI"},
    {"label", "name"},
    {"language", "languageIn"},
    {"literalorblanknode", "BlankNodeOrLiteral"},
    {"literaloriri", "IRIOrLiteral"},
    {"max", "maxInclusive"},
    {"maxcardinality", "maxCount"},
    {"maximum", "maxInclusive"},
    {"maxoccurs", "maxCount"},
    {"maxvalue", "maxInclusive"},
    {"min", "minInclusive"},
    {"mincardinality", "minCount"},
    {"minimum", "minInclusive"},
    {"minoccurs", "minCount"},
    {"minvalue", "minInclusive"},
    {"nodeshape", "node"},
    {"nodetype", "nodeKind"},
    {"notequals", "disjoint"},
    {"oneof", "xone"},
    {"predicate", "path"},
    {"properties", "property"},
    {"propertyshape", "property"},
    {"regex", "pattern"},
    {"resultmessage", "message"},
    {"resultpath", "path"},
    {"resultseverity", "severity"},
    {"scopeclass", "targetClass"},
    {"scopenode", "targetNode"},
    {"shape", "node"},
    {"union", "or"},
    {"uri", "IRI"},
    {"value", "hasValue"},
    {"valueclass", "class"},
    {"valueshape", "node"},
    {"xor", "xone"},
});

constexpr auto xsd_synonyms = std::to_array<Synonym>({
    {"bool", "boolean"},
    {"iri", "anyURI"},
    {"number", "decimal"},
    {"real", "double"},
    {"str", "string"},
    {"text", "string"},
    {"timestamp", "dateTimeStamp"},
    {"uri", "anyURI"},
    {"url", "anyURI"},
    {"year", "gYear"},
});

/// These wrong names are used in any of the standard vocabularies, and stand for a term in one of them.
constexpr auto standard_synonyms = std::to_array<Synonym>({
    {"author", "creator"},
    {"dataproperty", "DatatypeProperty"},
    {"individual", "NamedIndividual"},
    {"name", "label"},
    {"preferredlabel", "prefLabel"},
    {"subclass", "subClassOf"},
    {"updated", "modified"},
    {"version", "versionInfo"},
});

/// These types of XSD have no lexical space of their own in RDF.
constexpr auto other_xsd_types =
    std::to_array<std::string_view>({"ENTITIES", "ENTITY", "ID", "IDREF", "IDREFS", "NMTOKENS", "NOTATION", "QName",
                                     "anyAtomicType", "anySimpleType", "anyType", "precisionDecimal"});
constexpr auto xsd_facets = std::to_array<std::string_view>(
    {"assertions", "enumeration", "explicitTimezone", "fractionDigits", "length", "maxExclusive", "maxInclusive",
     "maxLength", "minExclusive", "minInclusive", "minLength", "pattern", "totalDigits", "whiteSpace"});
constexpr auto rdf_datatypes =
    std::to_array<std::string_view>({"HTML", "JSON", "PlainLiteral", "XMLLiteral", "dirLangString", "langString"});

bool is_among(std::string_view name, std::span<const std::string_view> names) {
  return std::ranges::find(names, name) != names.end();
}

std::string_view synonym_of(std::string_view name, std::span<const Synonym> synonyms) {
  const std::string lower = ascii_lower(name);
  const auto found = std::ranges::find(synonyms, std::string_view(lower), &Synonym::first);
  return found == synonyms.end() ? std::string_view() : found->second;
}

bool is_xsd_type_name(std::string_view name) {
  return is_among(name, other_xsd_types) || std::ranges::count(rdf::xsd_types(), name, &rdf::XsdType::name) != 0;
}

/// A difference in case alone beats a synonym, which beats a near miss.
Suggestion choose_suggestion(std::string_view space, std::string_view name, std::string_view near,
                             std::string_view synonym) {
  const bool certain = !near.empty() && edit_distance(name, near, 0) == 0;
  const std::string_view chosen = certain || synonym.empty() ? near : synonym;
  return chosen.empty() ? Suggestion{} : Suggestion{rdf::Term::iri(std::string(space).append(chosen)), certain};
}

std::size_t tolerated_edits(std::string_view written) {
  if (written.size() < tuning::one_edit_bytes) return 0;
  return written.size() < tuning::two_edits_bytes ? 1 : 2;
}

}  // namespace

std::size_t edit_distance(std::string_view a, std::string_view b, std::size_t most) {
  if (a.size() > b.size() + most || b.size() > a.size() + most) return most + 1;
  const auto same = [](char x, char y) {
    return x == y || (is_ascii_letter(static_cast<unsigned char>(x)) && (x ^ y) == 0x20);
  };
  while (!a.empty() && !b.empty() && same(a.front(), b.front())) {
    a.remove_prefix(1);
    b.remove_prefix(1);
  }
  if (a.empty() || b.empty()) return a.size() + b.size();
  if (most == 0) return 1;
  std::size_t rest = std::min({edit_distance(a.substr(1), b, most - 1), edit_distance(a, b.substr(1), most - 1),
                               edit_distance(a.substr(1), b.substr(1), most - 1)});
  if (a.size() > 1 && b.size() > 1 && same(a[0], b[1]) && same(a[1], b[0])) {
    rest = std::min(rest, edit_distance(a.substr(2), b.substr(2), most - 1));
  }
  return rest + 1;
}

Nearest::Nearest(std::string_view written) : written_(written), to_beat_(1 + tolerated_edits(written)) {}

bool Nearest::consider(std::string_view name) {
  if (to_beat_ == 0) return false;
  const std::size_t distance = edit_distance(written_, name, to_beat_ - 1);
  if (distance >= to_beat_) return false;
  to_beat_ = distance;
  best_ = name;
  return true;
}

Suggestion suggest_shacl_term(std::string_view name, const std::function<bool(const shacl::VocabularyTerm&)>& fits) {
  Nearest nearest(name);
  for (const shacl::VocabularyTerm& term : shacl::vocabulary()) {
    if (term.name != name && fits(term)) nearest.consider(term.name);
  }
  const shacl::VocabularyTerm* synonym = shacl::find_term(synonym_of(name, shacl_synonyms));
  return choose_suggestion(sh::namespace_iri, name, nearest.best(),
                           synonym != nullptr && fits(*synonym) ? synonym->name : "");
}

Suggestion suggest_shacl_predicate(std::string_view name, const rdf::Term& object) {
  Suggestion suggestion = suggest_shacl_term(name, [](const shacl::VocabularyTerm& term) {
    return term.is_predicate() && (term.role != shacl::VocabularyTerm::Role::predicate ||
                                   term.origin < shacl::VocabularyTerm::Origin::advanced_features);
  });
  if (suggestion.certain) return suggestion;
  if (is_standard_datatype(object)) return {sh::term("datatype")};
  return shacl::node_kind_mask(object) != 0 ? Suggestion{sh::term("nodeKind")} : suggestion;
}

Suggestion suggest_xsd_term(std::string_view name) {
  if (is_among(name, rdf_datatypes)) return {rdf::Term::iri(std::string(rdf::namespace_iri).append(name))};
  Nearest nearest(name);
  for (const rdf::XsdType& type : rdf::xsd_types()) nearest.consider(type.name);
  for (const std::string_view type : other_xsd_types) nearest.consider(type);
  return choose_suggestion(xsd::namespace_iri, name, nearest.best(), synonym_of(name, xsd_synonyms));
}

Suggestion suggest_standard_term(const StandardVocabulary& vocabulary, std::string_view name,
                                 std::optional<TermSort> sort) {
  std::vector<const StandardVocabulary*> likeliest_first;
  for (const StandardVocabulary& other : standard_vocabularies()) likeliest_first.push_back(&other);
  std::ranges::stable_sort(likeliest_first, {}, [&](const StandardVocabulary* other) {
    return std::pair(other->family != vocabulary.family, other != &vocabulary);
  });
  const auto nearest_in = [&](const StandardVocabulary& other, std::string_view wanted) {
    Nearest nearest(wanted);
    other.for_each_term([&](std::string_view term, TermSort its_sort) {
      if (sort.value_or(its_sort) == its_sort) nearest.consider(term);
    });
    return nearest.best();
  };
  for (const std::string_view wanted : {name, synonym_of(name, standard_synonyms)}) {
    for (const StandardVocabulary* other : likeliest_first) {
      const std::string_view near = nearest_in(*other, wanted);
      if (near.empty() || edit_distance(wanted, near, 0) != 0) continue;
      return {other->term(near), sort && other == &vocabulary && wanted == name};
    }
  }
  if (sort != TermSort::property && is_xsd_type_name(name)) return {suggest_xsd_term(name).term};
  if (const shacl::VocabularyTerm* term = shacl::find_term(name); term != nullptr && term->is_parameter())
    return {sh::term(name)};
  for (const StandardVocabulary* other : likeliest_first) {
    const std::string_view near = other->family == vocabulary.family ? nearest_in(*other, name) : "";
    if (!near.empty()) return {other->term(near)};
  }
  return {};
}

void propose(const Snapshot& snapshot, Diagnostic& diagnostic, const Suggestion& suggestion) {
  if (!suggestion.term) return;
  const std::string meant = name_of(snapshot, suggestion.term);
  diagnostic.message += "; did you mean " + meant + "?";
  offer(diagnostic,
        {"Change to " + meant, replacement(snapshot, diagnostic.location, suggestion.term), suggestion.certain});
}

bool is_xsd_name(std::string_view name) { return is_xsd_type_name(name) || is_among(name, xsd_facets); }

bool is_standard_datatype(const rdf::Term& term) {
  const std::string_view iri = term.is_iri() ? term.text() : "";
  if (iri.starts_with(xsd::namespace_iri)) return is_xsd_type_name(iri.substr(xsd::namespace_iri.size()));
  return iri.starts_with(rdf::namespace_iri) && is_among(iri.substr(rdf::namespace_iri.size()), rdf_datatypes);
}

}  // namespace shacld::analysis
