#include "core/analysis/ontology/term_uses.hpp"

#include <algorithm>
#include <array>
#include <unordered_set>

#include "core/rdf/vocabulary.hpp"
#include "core/shacl/vocabulary.hpp"

namespace shacld::analysis {
namespace {

constexpr auto parameters_with_classes = std::to_array<std::string_view>({"targetClass", "class"});
constexpr auto parameters_with_properties = std::to_array<std::string_view>(
    {"path", "inversePath", "alternativePath", "zeroOrMorePath", "oneOrMorePath", "zeroOrOnePath", "targetSubjectsOf",
     "targetObjectsOf", "equals", "disjoint", "lessThan", "lessThanOrEquals", "ignoredProperties"});

class UsedTerms {
 public:
  explicit UsedTerms(const shacl::SourceGraph& graph) : graph_(graph) {
    for (const shacl::TripleId triple : graph.with_predicate(sh::term("parameter")))
      parameters_.insert(graph[triple].object);
  }

  void add_objects_of(std::span<const std::string_view> parameters, TermSort sort) {
    places_.assign(graph_.node_count(), unseen);
    for (const std::string_view parameter : parameters) {
      for (const shacl::TripleId triple : graph_.with_predicate(sh::term(parameter))) {
        const shacl::NodeId subject = graph_[triple].subject;
        if (graph_.is_damaged(subject) || parameters_.contains(subject)) continue;
        add(triple, sort);
        if (!graph_.object(triple).is_blank() || !lists_.insert(graph_[triple].object).second) continue;
        for (const shacl::TripleId member : graph_.list(graph_[triple].object).members) add(member, sort);
      }
    }
  }

  std::vector<UsedTerm> take() { return std::move(used_); }

 private:
  static constexpr std::uint32_t unseen = UINT32_MAX;

  void add(shacl::TripleId triple, TermSort sort) {
    if (!graph_.object(triple).is_iri() || graph_.object(triple) == rdf::nil) return;
    std::uint32_t& place = places_[index_of(graph_[triple].object)];
    if (place == unseen) {
      place = static_cast<std::uint32_t>(used_.size());
      used_.push_back({graph_[triple].object, sort});
    }
    used_[place].triples.push_back(triple);
  }

  const shacl::SourceGraph& graph_;
  std::unordered_set<shacl::NodeId> parameters_;
  std::unordered_set<shacl::NodeId> lists_;
  std::vector<std::uint32_t> places_;  ///< of each node in `used_`, for the sort that is being gathered
  std::vector<UsedTerm> used_;
};

}  // namespace

std::vector<UsedTerm> terms_used_by_shapes(const shacl::SourceGraph& graph) {
  UsedTerms used(graph);
  used.add_objects_of(parameters_with_classes, TermSort::class_type);
  used.add_objects_of(parameters_with_properties, TermSort::property);
  return used.take();
}

bool takes_class_in_rdfs(const rdf::Term& predicate) {
  return predicate == rdf::type || predicate == rdfs::sub_class_of || predicate == rdfs::domain ||
         predicate == rdfs::range;
}

std::optional<TermSort> sort_of_object(const rdf::Term& predicate) {
  const std::string_view name = sh::local_name(predicate);
  if (std::ranges::count(parameters_with_properties, name) != 0 || predicate == rdfs::sub_property_of)
    return TermSort::property;
  const bool takes_class =
      std::ranges::count(parameters_with_classes, name) != 0 || name == "datatype" || takes_class_in_rdfs(predicate);
  return takes_class ? std::optional(TermSort::class_type) : std::nullopt;
}

}  // namespace shacld::analysis
