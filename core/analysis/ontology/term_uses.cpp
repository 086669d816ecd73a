#include "core/analysis/ontology/term_uses.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>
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
    places_.clear();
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
  void add(shacl::TripleId triple, TermSort sort) {
    if (!graph_.object(triple).is_iri() || graph_.object(triple) == rdf::nil) return;
    const auto [place, fresh] = places_.try_emplace(graph_[triple].object, used_.size());
    if (fresh) used_.push_back({graph_[triple].object, sort});
    used_[place->second].triples.push_back(triple);
  }

  const shacl::SourceGraph& graph_;
  std::unordered_set<shacl::NodeId> parameters_;
  std::unordered_set<shacl::NodeId> lists_;
  std::unordered_map<shacl::NodeId, std::size_t> places_;  ///< in `used_`, for the sort that is being gathered
  std::vector<UsedTerm> used_;
};

}  // namespace

std::vector<UsedTerm> terms_used_by_shapes(const shacl::SourceGraph& graph) {
  UsedTerms used(graph);
  used.add_objects_of(parameters_with_classes, TermSort::class_type);
  used.add_objects_of(parameters_with_properties, TermSort::property);
  return used.take();
}

std::optional<TermSort> sort_of_object(const rdf::Term& predicate) {
  const std::string_view name = sh::local_name(predicate);
  if (std::ranges::count(parameters_with_properties, name) != 0 || predicate == rdfs::sub_property_of)
    return TermSort::property;
  const bool takes_class = std::ranges::count(parameters_with_classes, name) != 0 || name == "datatype" ||
                           predicate == rdf::type || predicate == rdfs::sub_class_of || predicate == rdfs::domain ||
                           predicate == rdfs::range;
  return takes_class ? std::optional(TermSort::class_type) : std::nullopt;
}

}  // namespace shacld::analysis
