// Reports the breaches of SHACL's syntax rules that were found while the shapes were read, and adds fixes for the
// common ones. The names such as "nodeKind-in" are those of the rules in the SHACL Recommendation.

#include "core/analysis/fixes/edits.hpp"
#include "core/analysis/rules/collector.hpp"
#include "core/analysis/rules/syntactic/defined_elsewhere.hpp"
#include "core/analysis/rules/syntactic/did_you_mean.hpp"
#include "core/analysis/rules/syntactic/literal_parts.hpp"
#include "core/analysis/wording/wording.hpp"
#include "core/rdf/iri.hpp"
#include "core/rdf/value.hpp"
#include "core/rdf/vocabulary.hpp"

namespace shacld::analysis {
namespace {

using shacl::SyntaxViolation;
using shacl::TripleId;

/// SHACL's own vocabulary gives a path to each declaration such as sh:ClassConstraintComponent-class.
bool is_standard_parameter(const rdf::Term& name) {
  const std::string_view local = sh::local_name(name);
  return local.find('-') != std::string_view::npos && shacl::find_term(local) != nullptr;
}

class IllFormedShapes {
 public:
  IllFormedShapes(const Snapshot& snapshot, Collector& collector)
      : snapshot_(snapshot), graph_(snapshot.graph()), collector_(collector) {}

  void report(const SyntaxViolation& violation) {
    if (!collector_.claim(violation.triple)) return;
    Diagnostic diagnostic = diagnose(Code::ill_formed_shape, small_location(violation.triple), violation.message);
    if (violation.in_query)
      diagnostic.location = LiteralParts(snapshot_, violation.triple).location(*violation.in_query);
    if (violation.incomplete) {
      if (snapshot_.nearby().are_unread()) return;
      excuse_if_defined_elsewhere(violation.incomplete, diagnostic);
    }
    for (const TripleId other : violation.related)
      diagnostic.related.push_back({small_location(other), "another value"});
    add_remedies(violation, diagnostic);
    const bool individual = violation.rule == "pattern-regex" || violation.rule == "nodeKind-in" ||
                            violation.rule.ends_with("-query-valid");
    collector_.add(std::move(diagnostic), individual ? violation.message : violation.rule);
  }

 private:
  void excuse_if_defined_elsewhere(const rdf::Term& name, Diagnostic& diagnostic) const {
    if (auto rivals = rival_definitions(snapshot_, diagnostic.location.file, name)) {
      diagnostic.message = std::move(*rivals);
    } else if (is_standard_parameter(name)) {
      diagnostic.message += "; SHACL's own vocabulary, which is not loaded, supplies it";
      diagnostic.severity = Severity::information;
      return;
    } else if (may_be_imported(snapshot_, name)) {
      diagnostic.message += "; an import that is not loaded may supply it";
    } else {
      return;
    }
    diagnostic.code = Code::undefined_shape;
    diagnostic.severity = Severity::information;
  }

  /// A long string, such as a query, is marked by its predicate.
  [[nodiscard]] Location small_location(TripleId triple) const {
    const Location location = snapshot_.location(triple);
    const bool long_string =
        graph_.object(triple).is_literal() &&
        snapshot_.text(graph_.locations(triple).object).find_first_of("\r\n") != std::string_view::npos;
    return long_string ? graph_.locations(triple).predicate : location;
  }

  void offer_predicate(Diagnostic& diagnostic, TripleId triple, std::string_view name, bool certain = false) const {
    const rdf::Term predicate = sh::term(name);
    offer(diagnostic,
          {"Change to " + name_of(snapshot_, predicate), change_predicate(snapshot_, triple, predicate), certain});
  }

  void add_remedies(const SyntaxViolation& violation, Diagnostic& diagnostic) {
    const std::string& rule = violation.rule;
    const TripleId triple = violation.triple;
    if (rule == "PropertyShape-path-minCount") {
      if (graph_.subject(triple).is_iri()) diagnostic.location = graph_.locations(triple).subject;
      return remedy_missing_path(graph_[triple].subject, diagnostic);
    }
    if (rule == "property-node") {
      if (graph_.object(triple).is_iri()) offer_predicate(diagnostic, triple, "node");
      return remedy_missing_path(graph_[triple].object, diagnostic);
    }
    if (rule == "NodeShape-path-maxCount") return remedy_node_shape_type(triple, diagnostic);
    if (rule == "node-node" && graph_.first(graph_[triple].object, sh::term("path")))
      offer_predicate(diagnostic, triple, "property");
    if (rule == "nodeKind-in") remedy_node_kind(triple, diagnostic);
    if (rule.ends_with("-datatype")) remedy_literal(triple, diagnostic);
    if (rule == "in-node" || rule == "languageIn-node" || rule == "ignoredProperties-node")
      remedy_list(triple, diagnostic);
    const bool one_too_many = rule.ends_with("-maxCount") && violation.related.size() == 1;
    if (one_too_many || rule.ends_with("-scope")) {
      offer(diagnostic, {"Remove this " + name_of(snapshot_, graph_.predicate(triple)), collector_.removal_of(triple)});
    }
  }

  /// A misspelled sh:path is the cause of a missing one, and not a second mistake.
  void remedy_missing_path(shacl::NodeId shape, Diagnostic& diagnostic) {
    for (const TripleId triple : graph_.with_subject(shape)) {
      const std::string_view name = sh::local_name(graph_.predicate(triple));
      if (name.empty() || (name != "predicate" && shacl::find_term(name) != nullptr)) continue;
      const Suggestion suggestion = suggest_shacl_predicate(name, graph_.object(triple));
      if (!suggestion.term || sh::local_name(suggestion.term) != "path") continue;
      collector_.claim(triple);
      diagnostic.message += "; it has " + name_of(snapshot_, graph_.predicate(triple)) + " instead";
      diagnostic.related.push_back(
          {graph_.locations(triple).predicate, "this is not " + name_of(snapshot_, suggestion.term)});
      return offer_predicate(diagnostic, triple, "path", suggestion.certain);
    }
  }

  void remedy_node_shape_type(TripleId path, Diagnostic& diagnostic) const {
    for (const TripleId triple : graph_.with_subject(graph_[path].subject)) {
      if (graph_.predicate(triple) != rdf::type || sh::local_name(graph_.object(triple)) != "NodeShape") continue;
      const rdf::Term type = sh::term("PropertyShape");
      diagnostic.related.push_back({snapshot_.location(triple), "its type"});
      offer(diagnostic, {"Change its type to " + name_of(snapshot_, type), change_object(snapshot_, triple, type)});
    }
  }

  void remedy_node_kind(TripleId triple, Diagnostic& diagnostic) const {
    const rdf::Term& value = graph_.object(triple);
    if (snapshot_.shapes().find(value)) return offer_predicate(diagnostic, triple, "node");
    if (is_standard_datatype(value)) return offer_predicate(diagnostic, triple, "datatype");
    const Suggestion suggestion = suggest_shacl_term(
        rdf::local_name(value.text()),
        [](const shacl::VocabularyTerm& term) { return term.role == shacl::VocabularyTerm::Role::node_kind; });
    const rdf::Term same_name = sh::term(rdf::local_name(value.text()));
    const rdf::Term& meant = shacl::node_kind_mask(same_name) != 0 ? same_name : suggestion.term;
    if (!meant) return;
    offer(diagnostic, {"Change to " + name_of(snapshot_, meant), change_object(snapshot_, triple, meant),
                       suggestion.certain && !sh::local_name(value).empty()});
  }

  /// Offers to mend a number or a truth value that is in quotes or has another datatype.
  void remedy_literal(TripleId triple, Diagnostic& diagnostic) const {
    const rdf::Term& value = graph_.object(triple);
    const std::string_view name = sh::local_name(graph_.predicate(triple));
    const bool counts = name.ends_with("Count") || name.ends_with("Length");
    const bool switches = name == "closed" || name == "deactivated" || name == "uniqueLang" || name == "optional" ||
                          name.ends_with("Disjoint");
    if (!value.is_literal() || !(counts || switches)) return;
    const rdf::Term plain = rdf::Term::literal(value.text(), counts ? xsd::integer : xsd::boolean);
    if (!rdf::is_well_formed(plain)) return;
    offer(diagnostic, {counts ? "Write it as a plain integer" : "Write it as a plain true or false",
                       change_object(snapshot_, triple, rdf::canonical(plain)), true});
  }

  void remedy_list(TripleId triple, Diagnostic& diagnostic) const {
    if (graph_.object(triple).is_blank()) return;
    const Location object = graph_.locations(triple).object;
    offer(diagnostic, {"Put the value in a list", rewrite(snapshot_, object, &syntax::Rewriter::wrap_in_list)});
  }

  const Snapshot& snapshot_;
  const shacl::SourceGraph& graph_;
  Collector& collector_;
};

}  // namespace

void find_ill_formed_shapes(const Snapshot& snapshot, Collector& collector) {
  IllFormedShapes shapes(snapshot, collector);
  for (const SyntaxViolation& violation : snapshot.violations()) shapes.report(violation);
}

}  // namespace shacld::analysis
