// Finds what a validator of SHACL 1.0 would not understand, for an author who has said that the shapes are for one.
// Terms that only describe, such as sh:unit, change no validation and are left alone.

#include <algorithm>
#include <array>

#include "core/analysis/rules/collector.hpp"
#include "core/analysis/wording/wording.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/shacl/vocabulary.hpp"

namespace shacld::analysis {
namespace {

using shacl::TripleId;

/// A term of SHACL 1.2, with what a validator of SHACL 1.0 makes of it or what to write for one.
struct NewerTerm {
  std::string_view name;
  std::string_view remark;
};

constexpr auto newer_objects = std::to_array<NewerTerm>({
    {"ByTypes", "does not close the shape"},
    {"Debug", "lets its results make the data invalid"},
    {"Trace", "lets its results make the data invalid"},
    {"ShapeClass", "gives the shape no target; use the types sh:NodeShape and rdfs:Class"},
    {"TripleTerm", "does not know this node kind"},
});

constexpr auto older_spellings = std::to_array<NewerTerm>({
    {"someValue", "; use sh:qualifiedValueShape with sh:qualifiedMinCount 1"},
    {"singleLine", R"(; use sh:not [ sh:pattern "[\\n\\r]" ])"},
    {"rootClass", "; use sh:hasValue on the path [ sh:zeroOrMorePath rdfs:subClassOf ] of each value"},
    {"memberShape", "; use the path ( [ sh:zeroOrMorePath rdf:rest ] rdf:first ) to reach the members"},
});

class NewerFeatures {
 public:
  NewerFeatures(const Snapshot& snapshot, Collector& collector)
      : snapshot_(snapshot), graph_(snapshot.graph()), collector_(collector) {}

  void check(TripleId triple) {
    if (graph_.is_damaged(graph_[triple].subject) || collector_.is_claimed(triple)) return;
    const rdf::Term& object = graph_.object(triple);
    if (object.is_triple()) return check_triple_term(triple);
    if (object.direction() != rdf::TextDirection::none)
      return report(at(triple).object, "A text direction", "RDF 1.2", "cannot read this file");
    check_predicate(triple);
    const auto* known = std::ranges::find(newer_objects, sh::local_name(object), &NewerTerm::name);
    if (known != newer_objects.end() && has_effect_as_object(triple))
      report(at(triple).object, name_of(snapshot_, object), "SHACL 1.2", known->remark);
  }

 private:
  [[nodiscard]] shacl::TripleLocations at(TripleId triple) const { return graph_.locations(triple); }

  void report(Location location, const std::string& feature, std::string_view standard, std::string_view remark) {
    std::string message =
        feature + " needs " + std::string(standard) + "; a validator of SHACL 1.0 " + std::string(remark);
    Diagnostic diagnostic = diagnose(Code::needs_newer_shacl, location, message);
    collector_.add(std::move(diagnostic), std::move(message));
  }

  /// A shape that lists the severities, as those for validation reports do, only names the term.
  [[nodiscard]] bool has_effect_as_object(TripleId triple) const {
    const std::string_view predicate = sh::local_name(graph_.predicate(triple));
    return graph_.predicate(triple) == rdf::type || predicate == "closed" || predicate == "severity" ||
           predicate == "nodeKind";
  }

  void check_triple_term(TripleId triple) {
    const std::optional<TripleId> annotated =
        graph_.predicate(triple) == rdf::reifies ? graph_.reified_by(triple) : std::nullopt;
    if (!annotated) return report(at(triple).object, "A triple term", "RDF 1.2", "cannot read this file");
    report(snapshot_.location(*annotated), "An annotation on " + name_of(snapshot_, graph_.predicate(*annotated)),
           "SHACL 1.2", "cannot read this file");
  }

  void check_predicate(TripleId triple) {
    const std::string_view name = sh::local_name(graph_.predicate(triple));
    const shacl::VocabularyTerm* term = name.empty() ? nullptr : shacl::find_term(name);
    if (term == nullptr || !(term->is_parameter() || term->role == shacl::VocabularyTerm::Role::target)) return;
    const std::string parameter = name_of(snapshot_, graph_.predicate(triple));
    if (term->origin == shacl::VocabularyTerm::Origin::draft_1_2) {
      const auto* older = std::ranges::find(older_spellings, name, &NewerTerm::name);
      const std::string advice(older != older_spellings.end() ? older->remark : "");
      return report(at(triple).predicate, parameter, "SHACL 1.2", "ignores it" + advice);
    }
    if (!graph_.object(triple).is_blank()) return;
    if (name == "class" || name == "datatype" || name == "nodeKind") {
      report(snapshot_.location(triple), "A list in " + parameter, "SHACL 1.2",
             "takes one IRI; use sh:or with a shape for each member");
    } else if (name == "equals" || name == "disjoint" || name == "lessThan" || name == "lessThanOrEquals") {
      report(snapshot_.location(triple), "A path in " + parameter, "SHACL 1.2", "takes one property");
    }
  }

  const Snapshot& snapshot_;
  const shacl::SourceGraph& graph_;
  Collector& collector_;
};

}  // namespace

void find_newer_features(const Snapshot& snapshot, Collector& collector) {
  if (snapshot.shapes().version != shacl::Version::v1_0) return;
  NewerFeatures features(snapshot, collector);
  for (std::size_t i = 0; i < snapshot.graph().size(); ++i) features.check(static_cast<TripleId>(i));
}

}  // namespace shacld::analysis
