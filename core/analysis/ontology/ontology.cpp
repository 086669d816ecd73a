#include "core/analysis/ontology/ontology.hpp"

#include <algorithm>
#include <set>

#include "core/rdf/iri.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/shacl/vocabulary.hpp"
#include "core/support/unicode.hpp"

namespace shacld::analysis {
namespace {

std::vector<Axiom> answer_of(AxiomQuery& query, const shacl::SourceGraph& graph, const rdf::Term& term) {
  const auto node = graph.find(term);
  return node && !graph.is_damaged(*node) ? query(graph, *node) : std::vector<Axiom>();
}

bool have_same_objects(const std::vector<Axiom>& a, const std::vector<Axiom>& b) {
  const auto objects = [](const std::vector<Axiom>& axioms) {
    std::set<rdf::Term> terms;
    for (const Axiom& axiom : axioms) terms.insert(axiom.object);
    return terms;
  };
  return objects(a) == objects(b);
}

}  // namespace

std::vector<Axiom> Ontology::ask(AxiomQuery& query, const rdf::Term& term) {
  std::vector<Axiom> found = answer_of(query, snapshot_.graph(), term);
  const std::span<const NearbyFilePtr> files = files_declaring(term);
  if (files.empty()) return found;
  std::vector<Axiom> nearby = answer_of(query, files.front()->graph, term);
  for (const NearbyFilePtr& rival : files.subspan(1)) {
    if (!have_same_objects(nearby, answer_of(query, rival->graph, term))) return found;
  }
  for (Axiom& axiom : nearby) axiom.file = files.front()->path;
  append(found, std::move(nearby));
  return found;
}

bool Ontology::treats_as(const rdf::Term& term, TermSort sort) {
  const auto does = [&](const shacl::SourceGraph& graph) {
    const auto node = graph.find(term);
    return node && is_treated_as(graph, *node, sort);
  };
  return does(snapshot_.graph()) ||
         std::ranges::any_of(files_declaring(term), [&](const NearbyFilePtr& file) { return does(file->graph); });
}

std::span<const NearbyFilePtr> Ontology::files_declaring(const rdf::Term& term) {
  if (const auto known = by_term_.find(term); known != by_term_.end()) return known->second;
  if (!term.is_iri() || is_standard_term(term)) return {};
  const auto node = snapshot_.graph().find(term);
  if ((node && is_declared(snapshot_.graph(), *node)) || files_declaring_in(rdf::namespace_of(term.text())).empty())
    return {};
  return by_term_.emplace(term, snapshot_.nearby().declaring(term)).first->second;
}

std::span<const NearbyFilePtr> Ontology::files_declaring_in(std::string_view name_space) {
  const auto known = by_namespace_.find(name_space);
  if (known != by_namespace_.end()) return known->second;
  return by_namespace_.emplace(name_space, snapshot_.nearby().declaring_in(name_space)).first->second;
}

rdf::Term Ontology::namesake(const rdf::Term& term, TermSort sort) {
  const std::size_t initial = rdf::namespace_of(term.text()).size();
  std::string iri(term.text());
  if (initial == iri.size() || !is_ascii_letter(static_cast<unsigned char>(iri[initial]))) return {};
  iri[initial] ^= 'a' ^ 'A';
  rdf::Term other = rdf::Term::iri(iri);
  const StandardVocabulary* standard = standard_vocabulary_of(iri);
  const bool exists = standard != nullptr ? standard->sort_of(rdf::local_name(iri)) == sort : treats_as(other, sort);
  return exists ? std::move(other) : rdf::Term{};
}

bool is_standard_term(const rdf::Term& iri) {
  return iri.text().starts_with(sh::namespace_iri) || iri.text().starts_with(xsd::namespace_iri) ||
         standard_vocabulary_of(iri.text()) != nullptr;
}

std::string in_which_file(const Axiom& axiom) {
  return axiom.file.empty() ? "" : " in " + std::string(axiom.file.substr(axiom.file.find_last_of("/\\") + 1));
}

void relate(const Snapshot& snapshot, Diagnostic& diagnostic, const Axiom& axiom, std::string message) {
  if (axiom.file.empty()) diagnostic.related.push_back({snapshot.location(axiom.triple), std::move(message)});
}

}  // namespace shacld::analysis
