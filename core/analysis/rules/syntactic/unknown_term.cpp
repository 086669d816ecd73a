// Finds terms in the SHACL and XSD namespaces that do not exist, and SHACL terms that have no effect on a shape.

#include <algorithm>
#include <array>

#include "core/analysis/fixes/edits.hpp"
#include "core/analysis/rules/collector.hpp"
#include "core/analysis/rules/syntactic/did_you_mean.hpp"
#include "core/analysis/wording/wording.hpp"
#include "core/rdf/vocabulary.hpp"

namespace shacld::analysis {
namespace {

using shacl::NodeId;
using shacl::TripleId;
using shacl::VocabularyTerm;

/// These predicates of data, reports, rules and node expressions read like parameters of a shape. They are sorted.
constexpr auto lookalike_predicates = std::to_array<std::string_view>(
    {"condition",      "count", "distinct",     "else",      "exists",        "filterShape",
     "focusNode",      "if",    "intersection", "limit",     "max",           "min",
     "minus",          "nodes", "object",       "predicate", "resultMessage", "resultPath",
     "resultSeverity", "shape", "subject",      "then",      "union",         "value"});

bool has_no_effect_on_shapes(const VocabularyTerm& term) {
  return !term.is_predicate() || term.role == VocabularyTerm::Role::path_operator ||
         std::ranges::binary_search(lookalike_predicates, term.name);
}

class UnknownTerms {
 public:
  UnknownTerms(const Snapshot& snapshot, Collector& collector)
      : snapshot_(snapshot), graph_(snapshot.graph()), collector_(collector) {}

  void find() {
    for (std::size_t i = 0; i < graph_.node_count(); ++i) check(static_cast<NodeId>(i));
    for (const TripleId triple : taken_) collector_.claim(triple);
  }

 private:
  void check(NodeId node) {
    const rdf::Term& term = graph_[node];
    if (term.is_literal()) {
      if (term.datatype() != xsd::string && is_unknown_in_xsd(term.datatype())) report_datatype(node);
    } else if (const std::string_view name = sh::local_name(term); !name.empty()) {
      check_shacl_term(node, name);
    } else if (is_unknown_in_xsd(term)) {
      report_objects(node, " is not an XSD datatype",
                     [&](TripleId) { return suggest_xsd_term(term.text().substr(xsd::namespace_iri.size())); });
    }
  }

  static bool is_unknown_in_xsd(const rdf::Term& term) {
    return term.is_iri() && term.text().starts_with(xsd::namespace_iri) && term.text() != xsd::namespace_iri &&
           !is_xsd_name(term.text().substr(xsd::namespace_iri.size()));
  }

  /// Returns whether the triple is left for this rule to report. Two unknown terms in one triple are two mistakes, so
  /// the rule claims its triples only at the end.
  bool take(TripleId triple) {
    if (graph_.is_damaged(graph_[triple].subject) || collector_.is_claimed(triple)) return false;
    taken_.push_back(triple);
    return true;
  }

  Diagnostic describe_use(Location location, const rdf::Term& term, const std::string& fault,
                          const Suggestion& suggestion) const {
    Diagnostic diagnostic = diagnose(Code::unknown_term, location, name_of(snapshot_, term) + fault);
    propose(snapshot_, diagnostic, suggestion);
    return diagnostic;
  }

  void add(Diagnostic diagnostic) {
    std::string cause = diagnostic.message;
    collector_.add(std::move(diagnostic), std::move(cause));
  }

  void check_shacl_term(NodeId node, std::string_view name) {
    const VocabularyTerm* known = shacl::find_term(name);
    if (known == nullptr && graph_.first(node, rdf::type)) return;  // a vocabulary that extends SHACL, or a later draft
    if (known == nullptr || has_no_effect_on_shapes(*known)) report_predicates(node, name, known);
    if (known != nullptr) return;
    report_objects(node, " is not a SHACL term", [&](TripleId triple) {
      const bool is_path = sh::local_name(graph_.predicate(triple)) == "path";
      return suggest_shacl_term(name, [&](const VocabularyTerm& term) { return term.is_predicate() == is_path; });
    });
  }

  void report_predicates(NodeId node, std::string_view name, const VocabularyTerm* known) {
    const bool exists = known != nullptr;
    for (const TripleId triple : graph_.with_predicate(node)) {
      if ((exists && !snapshot_.shapes().find(graph_.subject(triple))) || !take(triple)) continue;
      const Location location = graph_.locations(triple).predicate;
      if (exists && name == "count") {
        report_count(triple);
      } else if (exists && known->role == VocabularyTerm::Role::path_operator) {
        add(describe_use(location, graph_[node], " has no effect on a shape; it belongs in brackets after sh:path",
                         {}));
      } else {
        add(describe_use(location, graph_[node],
                         exists ? " has no effect on a shape" : " is not a SHACL term, so validators ignore it",
                         suggest_shacl_predicate(name, graph_.object(triple))));
      }
    }
  }

  void report_count(TripleId triple) {
    const shacl::TripleLocations at = graph_.locations(triple);
    const std::string minimum = name_at(snapshot_, at.predicate, sh::term("minCount"));
    const std::string maximum = name_at(snapshot_, at.predicate, sh::term("maxCount"));
    Diagnostic diagnostic =
        describe_use(at.predicate, graph_.predicate(triple),
                     " has no effect on a shape; did you mean " + minimum + " and " + maximum + "?", {});
    if (graph_.object(triple).datatype() == xsd::integer) {
      offer(diagnostic,
            {"Change to " + minimum + " and " + maximum, rewrite(snapshot_, triple, &syntax::Rewriter::split_predicate,
                                                                 sh::term("minCount"), sh::term("maxCount"))});
    }
    add(std::move(diagnostic));
  }

  /// The path of a function's parameter only names a variable.
  [[nodiscard]] bool names_parameter(TripleId triple) const {
    return sh::local_name(graph_.predicate(triple)) == "path" &&
           std::ranges::any_of(graph_.with_object(graph_[triple].subject),
                               [&](TripleId use) { return sh::local_name(graph_.predicate(use)) == "parameter"; });
  }

  void report_objects(NodeId node, const std::string& fault, auto suggest) {
    for (const TripleId triple : graph_.with_object(node)) {
      if (!names_parameter(triple) && take(triple))
        add(describe_use(graph_.locations(triple).object, graph_[node], fault, suggest(triple)));
    }
  }

  void report_datatype(NodeId literal) {
    const rdf::Term& datatype = graph_[literal].datatype();
    for (const TripleId triple : graph_.with_object(literal)) {
      if (!take(triple)) continue;
      Location location = graph_.locations(triple).object;
      location.span = snapshot_.document(location.file).datatype_of(location.span);
      add(describe_use(location, datatype, " is not an XSD datatype",
                       suggest_xsd_term(datatype.text().substr(xsd::namespace_iri.size()))));
    }
  }

  const Snapshot& snapshot_;
  const shacl::SourceGraph& graph_;
  Collector& collector_;
  std::vector<TripleId> taken_;
};

}  // namespace

void find_unknown_terms(const Snapshot& snapshot, Collector& collector) { UnknownTerms(snapshot, collector).find(); }

}  // namespace shacld::analysis
