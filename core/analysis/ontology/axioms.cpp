#include "core/analysis/ontology/axioms.hpp"

#include <algorithm>
#include <unordered_set>

#include "core/analysis/ontology/term_uses.hpp"
#include "core/rdf/vocabulary.hpp"

namespace shacld::analysis {
namespace {

using shacl::NodeId;
using shacl::SourceGraph;
using shacl::TripleId;

/// Returns the local name of a term of OWL, or an empty text for any other term.
std::string_view owl_name(const rdf::Term& term) {
  return term.is_iri() && term.text().starts_with(owl::namespace_iri) ? term.text().substr(owl::namespace_iri.size())
                                                                      : std::string_view();
}

std::vector<Axiom> named_objects(const SourceGraph& graph, NodeId subject, const rdf::Term& predicate) {
  std::vector<Axiom> found;
  for (const TripleId triple : graph.with_subject(subject)) {
    if (graph.predicate(triple) == predicate && graph.object(triple).is_iri())
      found.push_back({graph.object(triple), triple});
  }
  return found;
}

/// Returns the triple whose object is the list that this rdf:first triple is in.
std::optional<TripleId> holder_of(const SourceGraph& graph, TripleId member) {
  NodeId cell = graph[member].subject;
  // A list that is longer than the graph has come round to its own start.
  for (std::size_t steps = 0; steps < graph.size() && !graph.with_object(cell).empty(); ++steps) {
    const TripleId link = graph.with_object(cell).front();
    if (graph.predicate(link) != rdf::rest) return link;
    cell = graph[link].subject;
  }
  return std::nullopt;
}

bool lists_disjoint_classes(const SourceGraph& graph, TripleId holder) {
  const std::string_view name = owl_name(graph.predicate(holder));
  if (name != "members") return name == "disjointUnionOf";
  return std::ranges::any_of(graph.with_subject(graph[holder].subject),
                             [&](TripleId triple) { return owl_name(graph.object(triple)) == "AllDisjointClasses"; });
}

}  // namespace

std::vector<Axiom> axioms::declarations(const SourceGraph& graph, NodeId term) {
  std::vector<Axiom> types = named_objects(graph, term, rdf::type);
  std::erase_if(types, [](const Axiom& type) { return !sort_declared_by(type.object); });
  return types;
}

std::vector<Axiom> axioms::superclasses(const SourceGraph& graph, NodeId term) {
  return named_objects(graph, term, rdfs::sub_class_of);
}

std::vector<Axiom> axioms::superproperties(const SourceGraph& graph, NodeId term) {
  return named_objects(graph, term, rdfs::sub_property_of);
}

std::vector<Axiom> axioms::disjoint_classes(const SourceGraph& graph, NodeId term) {
  std::vector<Axiom> found = named_objects(graph, term, owl::disjoint_with);
  for (const TripleId triple : graph.with_object(term)) {
    if (graph.predicate(triple) == owl::disjoint_with) found.push_back({graph.subject(triple), triple});
    const auto holder = graph.predicate(triple) == rdf::first ? holder_of(graph, triple) : std::nullopt;
    if (!holder || !lists_disjoint_classes(graph, *holder)) continue;
    for (const TripleId member : graph.list(graph[*holder].object).members) {
      if (graph[member].object != term) found.push_back({graph.object(member), *holder});
    }
  }
  std::erase_if(found, [](const Axiom& axiom) { return !axiom.object.is_iri(); });
  return found;
}

std::vector<Axiom> axioms::ranges(const SourceGraph& graph, NodeId term) {
  std::vector<Axiom> found;
  for (const TripleId range : graph.with_subject(term)) {
    if (graph.predicate(range) != rdfs::range) continue;
    std::vector<NodeId> open{graph[range].object};
    std::unordered_set<NodeId> seen;
    for (std::size_t i = 0; i < open.size(); ++i) {
      const NodeId node = open[i];
      if (!seen.insert(node).second) continue;
      const std::size_t before = open.size();
      for (const TripleId triple : graph.with_subject(node)) {
        const std::string_view name = owl_name(graph.predicate(triple));
        if (name == "onDatatype" || (name == "equivalentClass" && graph.object(triple).is_blank()))
          open.push_back(graph[triple].object);
        if (name != "unionOf") continue;
        const shacl::SourceList list = graph.list(graph[triple].object);
        if (list.state != shacl::SourceList::State::complete) continue;
        for (const TripleId member : list.members) open.push_back(graph[member].object);
      }
      if (open.size() == before) found.push_back({graph[node], range});
    }
  }
  return found;
}

std::optional<TermSort> sort_declared_by(const rdf::Term& type) {
  if (type == owl::class_type || type == rdfs::class_type || type == rdfs::datatype_type) return TermSort::class_type;
  return type == rdf::property_type || owl_name(type).ends_with("Property") ? std::optional(TermSort::property)
                                                                            : std::nullopt;
}

bool is_declared(const SourceGraph& graph, NodeId term) {
  return std::ranges::any_of(graph.with_subject(term), [&](TripleId triple) {
    return graph.predicate(triple) == rdf::type && sort_declared_by(graph.object(triple));
  });
}

std::vector<TripleId> declarations_in(const SourceGraph& graph) {
  std::vector<rdf::Term> types{rdfs::class_type, rdfs::datatype_type, owl::class_type, rdf::property_type};
  const StandardVocabulary& vocabulary = *standard_vocabulary_of(owl::namespace_iri);
  vocabulary.for_each_term([&](std::string_view name, TermSort sort) {
    if (sort == TermSort::class_type && name.ends_with("Property")) types.push_back(vocabulary.term(name));
  });
  std::vector<TripleId> found;
  for (const rdf::Term& type : types) {
    for (const TripleId triple : graph.with_object(type)) {
      if (graph.predicate(triple) == rdf::type && graph.subject(triple).is_iri()) found.push_back(triple);
    }
  }
  return found;
}

bool is_treated_as(const SourceGraph& graph, NodeId term, TermSort sort) {
  const bool as_property = sort == TermSort::property;
  const auto describes_it_so = [&](TripleId triple) {
    const rdf::Term& predicate = graph.predicate(triple);
    if (predicate == rdf::type) return sort_declared_by(graph.object(triple)) == sort;
    if (!as_property) return predicate == rdfs::sub_class_of || predicate == owl::disjoint_with;
    return predicate == rdfs::sub_property_of || predicate == rdfs::domain || predicate == rdfs::range;
  };
  const auto uses_it_so = [&](TripleId triple) {
    const rdf::Term& predicate = graph.predicate(triple);
    if (!as_property) return takes_class_in_rdfs(predicate);
    return predicate == rdfs::sub_property_of || owl_name(predicate) == "onProperty" ||
           owl_name(predicate) == "inverseOf";
  };
  return (as_property && !graph.with_predicate(term).empty()) ||
         std::ranges::any_of(graph.with_subject(term), describes_it_so) ||
         std::ranges::any_of(graph.with_object(term), uses_it_so);
}

}  // namespace shacld::analysis
