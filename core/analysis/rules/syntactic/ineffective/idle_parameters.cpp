#include <algorithm>

#include "core/analysis/fixes/edits.hpp"
#include "core/analysis/rules/syntactic/ineffective/kinds.hpp"
#include "core/analysis/wording/wording.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/shacl/reading/graph_classifier.hpp"
#include "core/shacl/vocabulary.hpp"

namespace shacld::analysis {
namespace {

using shacl::NodeId;
using shacl::TripleId;

class IdleParameters {
 public:
  IdleParameters(const Snapshot& snapshot, Collector& collector)
      : snapshot_(snapshot), graph_(snapshot.graph()), collector_(collector) {}

  void find() {
    for (const std::string_view name :
         {"closed", "uniqueLang", "qualifiedValueShapesDisjoint", "singleLine", "uniqueMembers", "reificationRequired"})
      for_each_use(name, &IdleParameters::check_switch);
    for_each_use("ignoredProperties", &IdleParameters::check_ignored_properties);
    for_each_use("flags", &IdleParameters::check_flags);
    for_each_use("qualifiedValueShape", &IdleParameters::check_qualifier);
    for (const std::string_view name : {"qualifiedMinCount", "qualifiedMaxCount"})
      for_each_use(name, &IdleParameters::check_qualified_count);
    for_each_use("optional", &IdleParameters::check_optional);
    for_each_use("select", &IdleParameters::check_query);
  }

 private:
  void for_each_use(std::string_view parameter, void (IdleParameters::*check)(TripleId)) {
    for (const TripleId triple : graph_.with_predicate(sh::term(parameter))) (this->*check)(triple);
  }

  /// Returns the triple that gives the subject of `triple` a value for a SHACL predicate.
  [[nodiscard]] std::optional<TripleId> beside(TripleId triple, std::string_view parameter) const {
    for (const TripleId other : graph_.with_subject(graph_[triple].subject)) {
      if (sh::local_name(graph_.predicate(other)) == parameter) return other;
    }
    return std::nullopt;
  }

  /// A misspelled or ill-formed partner of the parameter has a diagnostic of its own.
  [[nodiscard]] bool is_reportable(TripleId triple) const {
    const NodeId node = graph_[triple].subject;
    const auto shape = snapshot_.shapes().find(graph_[node]);
    return shape && !snapshot_.shapes()[*shape].deactivated && !graph_.is_damaged(node) &&
           std::ranges::none_of(graph_.with_subject(node), [&](TripleId one) { return collector_.is_claimed(one); });
  }

  void report(TripleId triple, const std::string& fault, Fix fix = {}, Severity severity = Severity::warning) {
    if (!is_reportable(triple)) return;
    const std::string parameter = name_of(snapshot_, graph_.predicate(triple));
    Diagnostic diagnostic =
        diagnose(Code::ineffective_constraint, graph_.locations(triple).predicate, parameter + ' ' + fault);
    diagnostic.severity = severity;
    offer(diagnostic, std::move(fix));
    offer(diagnostic, {"Remove this " + parameter, collector_.removal_of(triple)});
    collector_.add(std::move(diagnostic), parameter + fault);
  }

  [[nodiscard]] Fix addition(TripleId triple, std::string_view parameter, const rdf::Term& value) const {
    const rdf::Term predicate = sh::term(parameter);
    return {"Add " + name_of(snapshot_, predicate) + ' ' + name_of(snapshot_, value),
            add_triple(snapshot_, triple, predicate, value)};
  }

  [[nodiscard]] Fix renaming(TripleId triple, std::string_view parameter) const {
    const rdf::Term predicate = sh::term(parameter);
    return {"Change " + name_of(snapshot_, graph_.predicate(triple)) + " to " + name_of(snapshot_, predicate),
            change_predicate(snapshot_, triple, predicate)};
  }

  void check_switch(TripleId triple) {
    const rdf::Term& value = graph_.object(triple);
    if (value.datatype() != xsd::boolean || value.text() != "1") return;
    report(triple, "is switched on only by true, and not by " + name_of(snapshot_, value),
           {"Change to true", change_object(snapshot_, triple, true_)});
  }

  void check_ignored_properties(TripleId triple) {
    const std::optional<TripleId> closed = beside(triple, "closed");
    if (!closed && graph_.object(triple) != rdf::nil) {
      report(triple, "has no effect without sh:closed true, so this shape allows every property",
             addition(triple, "closed", true_));
    } else if (!closed || graph_.object(*closed).text() == "false") {
      report(triple, "has no effect, as the shape is not closed", {}, Severity::hint);
    }
  }

  void check_flags(TripleId triple) {
    if (!beside(triple, "pattern")) report(triple, "has no effect without an sh:pattern in the same shape");
  }

  /// A qualifier without a count still serves to keep values out of the count of a disjoint sibling.
  [[nodiscard]] bool has_disjoint_sibling(NodeId shape) const {
    for (const TripleId link : graph_.with_object(shape)) {
      for (const TripleId sibling : graph_.with_subject(graph_[link].subject)) {
        if (graph_[sibling].predicate != graph_[link].predicate || sibling == link) continue;
        const auto disjoint = graph_.first(graph_[sibling].object, disjoint_);
        if (disjoint && shacl::is_true_literal(graph_.object(*disjoint))) return true;
      }
    }
    return false;
  }

  void check_qualifier(TripleId triple) {
    if (beside(triple, "qualifiedMinCount") || beside(triple, "qualifiedMaxCount")) return;
    if (has_disjoint_sibling(graph_[triple].subject)) return;
    const std::string fault = "checks nothing without sh:qualifiedMinCount or sh:qualifiedMaxCount";
    if (const auto minimum = beside(triple, "minCount"))
      return report(triple, fault + "; sh:minCount counts all values", renaming(*minimum, "qualifiedMinCount"));
    report(triple, fault + "; to check every value, use sh:node", renaming(triple, "node"));
  }

  void check_qualified_count(TripleId triple) {
    if (beside(triple, "qualifiedValueShape")) return;
    const bool is_minimum = sh::local_name(graph_.predicate(triple)) == "qualifiedMinCount";
    const std::string_view plain = is_minimum ? "minCount" : "maxCount";
    const bool is_harmless = is_minimum && graph_.object(triple).text() == "0";
    report(triple, "counts nothing without an sh:qualifiedValueShape in the same shape",
           beside(triple, "path") && !beside(triple, plain) ? renaming(triple, plain) : Fix{},
           is_harmless ? Severity::hint : Severity::warning);
  }

  [[nodiscard]] bool is_object_of(NodeId node, auto accepts) const {
    return std::ranges::any_of(graph_.with_object(node),
                               [&](TripleId use) { return accepts(sh::local_name(graph_.predicate(use))); });
  }

  void check_optional(TripleId triple) {
    const NodeId node = graph_[triple].subject;
    if (is_object_of(node, [](std::string_view name) { return name == "parameter"; })) return;
    if (!is_object_of(node, [](std::string_view name) { return name == "property"; })) return;
    const std::optional<TripleId> minimum = beside(triple, "minCount");
    const bool is_required = minimum && graph_.object(*minimum).text() != "0";
    const bool misleads = shacl::is_true_literal(graph_.object(triple)) == is_required;
    report(triple, "is for the parameters of a component; whether a property is required depends on sh:minCount alone",
           {}, misleads ? Severity::warning : Severity::hint);
  }

  void check_query(TripleId triple) {
    const auto shape = snapshot_.shapes().find(graph_.subject(triple));
    if (!shape || snapshot_.shapes()[*shape].targets.empty()) return;
    const auto is_class = [&](shacl::TargetId target) {
      return graph_.predicate(snapshot_.shapes()[target].source) == rdf::type;
    };
    // A type of target is a class with a query of its own.
    if (std::ranges::any_of(snapshot_.shapes()[*shape].targets, is_class)) return;
    if (is_object_of(graph_[triple].subject, [](std::string_view name) { return !name.empty(); })) return;
    report(triple, "is never run on a shape; it belongs in brackets after sh:sparql");
  }

  const Snapshot& snapshot_;
  const shacl::SourceGraph& graph_;
  Collector& collector_;
  const rdf::Term true_ = rdf::Term::literal("true", xsd::boolean);
  const rdf::Term disjoint_ = sh::term("qualifiedValueShapesDisjoint");
};

}  // namespace

void find_idle_parameters(const Snapshot& snapshot, Collector& collector) {
  IdleParameters(snapshot, collector).find();
}

}  // namespace shacld::analysis
