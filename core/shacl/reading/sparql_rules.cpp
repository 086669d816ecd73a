// The syntax rules of SHACL-SPARQL. A query that does not parse breaks none of them here; its SourceQuery has the
// error.

#include <algorithm>
#include <unordered_set>

#include "core/rdf/vocabulary.hpp"
#include "core/shacl/reading/pre_binding.hpp"
#include "core/shacl/reading/reader_state.hpp"
#include "core/sparql/tokens.hpp"

namespace shacld::shacl {
namespace {

class SparqlRules {
 public:
  explicit SparqlRules(ReaderState& state)
      : graph_(state.graph), classifier_(state.classifier), rules_(state.rules), queries_(state.queries) {}

  void check() {
    expect_all("entailment", Expected::iri);
    expect_all("shapesGraph", Expected::iri);
    expect_all("labelTemplate", Expected::text);
    for (const TripleId use : first_uses("sparql")) check_constraint(use);
    for (const TripleId use : first_uses("declare")) check_declaration(use);
    for (const TripleId use : first_uses("prefixes")) check_prefixes(use);
    for (const TripleId use : first_uses("validator")) check_validator(use, "ask", "select");
    for (const TripleId use : first_uses("nodeValidator")) check_validator(use, "select", "ask");
    for (const TripleId use : first_uses("propertyValidator")) check_validator(use, "select", "ask");
    for (const TripleId typing : classifier_.typings(sh::term("ConstraintComponent"))) check_component(typing);
  }

 private:
  void expect_all(std::string_view predicate, Expected expected) {
    for (const TripleId triple : graph_.with_predicate(sh::term(predicate))) rules_.expect(triple, expected);
  }

  /// Returns one triple for each distinct value of the predicate that is an undamaged IRI or blank node. A literal
  /// value is a violation.
  std::vector<TripleId> first_uses(std::string_view predicate) {
    std::vector<TripleId> uses;
    std::unordered_set<NodeId> seen;
    for (const TripleId triple : graph_.with_predicate(sh::term(predicate))) {
      const NodeId value = graph_[triple].object;
      if (rules_.expect(triple, Expected::iri_or_blank) && !graph_.is_damaged(value) && seen.insert(value).second) {
        uses.push_back(triple);
      }
    }
    return uses;
  }

  [[nodiscard]] std::vector<TripleId> values(NodeId node, std::string_view predicate) const {
    std::vector<TripleId> found;
    for (const TripleId triple : graph_.with_subject(node)) {
      if (sh::local_name(graph_.predicate(triple)) == predicate) found.push_back(triple);
    }
    return found;
  }

  /// Returns the first triple that the object of `use` has with the predicate. It is a violation if there is not
  /// exactly one.
  std::optional<TripleId> exactly_one(TripleId use, std::string_view predicate) {
    const std::vector<TripleId> found = values(graph_[use].object, predicate);
    rules_.at_most_one(found, "-count");
    if (!found.empty()) return found.front();
    const bool named = graph_.object(use).is_iri();
    rules_
        .violate(std::string(predicate) + "-count", use,
                 (named ? rules_.name(graph_.object(use)) : "This value of " + rules_.parameter(use)) + " has no " +
                     rules_.shacl_name(predicate))
        .incomplete = named ? graph_.object(use) : rdf::Term();
    return std::nullopt;
  }

  /// Returns the variables that are bound before the query runs, beside $this. `use` leads to the query's node.
  [[nodiscard]] std::vector<std::string> variables_given_with(TripleId use, bool ask) const {
    std::vector<std::string> given{"currentShape", "shapesGraph"};
    if (ask) given.emplace_back("value");
    if (sh::local_name(graph_.predicate(use)) == "sparql") return given;
    for (const TripleId parameter : values(graph_[use].subject, "parameter")) {
      for (const TripleId path : values(graph_[parameter].object, "path"))
        given.emplace_back(variable_for_parameter(graph_.object(path).text()));
    }
    return given;
  }

  void check_query(TripleId use, std::string_view form) {
    const auto query = exactly_one(use, form);
    if (!query || !rules_.expect(*query, Expected::string)) return;
    const SourceQuery* source = queries_.find(*query);
    if (source == nullptr || !source->parsed.query) return;
    const sparql::Query& parsed = *source->parsed.query;
    const bool ask = form == "ask";
    const auto violate = [&](std::string_view rule, const std::string& text, sparql::Range range) {
      rules_.violate(rule, *query, "This query " + text).in_query = range;
    };
    if (parsed.form != (ask ? sparql::Query::Form::ask : sparql::Query::Form::select)) {
      violate(ask ? "ask-sparql" : "select-query-valid", ask ? "is not an ASK query" : "is not a SELECT query",
              parsed.select.range);
    } else if (const auto breach = pre_binding_breach(parsed, variables_given_with(use, ask))) {
      violate("pre-binding-limitations", breach->text, breach->range);
    } else if (!ask && !selects_this(parsed)) {
      violate("select-query-this", "does not select $this", parsed.select.range);
    }
  }

  void check_flag(NodeId node, std::string_view predicate) {
    const std::vector<TripleId> found = values(node, predicate);
    rules_.at_most_one(found);
    for (const TripleId triple : found) rules_.expect(triple, Expected::boolean);
  }

  void check_constraint(TripleId use) {
    const NodeId node = graph_[use].object;
    check_flag(node, "deactivated");
    for (const TripleId message : values(node, "message")) rules_.expect(message, Expected::text);
    check_query(use, "select");
  }

  /// A validator with neither kind of query may be written in another language.
  void check_validator(TripleId use, std::string_view form, std::string_view other_form) {
    const NodeId node = graph_[use].object;
    if (!values(node, form).empty()) return check_query(use, form);
    if (values(node, other_form).empty()) return;
    rules_.violate("-class", use,
                   rules_.parameter(use) + " needs a validator with " + rules_.shacl_name(form) + ", not " +
                       rules_.shacl_name(other_form));
  }

  void check_declaration(TripleId use) {
    if (const auto prefix = exactly_one(use, "prefix")) rules_.expect(*prefix, Expected::string);
    const auto iri = exactly_one(use, "namespace");
    if (!iri) return;
    // SHACL 1.2 allows a plain string too, and the W3C's own vocabulary has one.
    const rdf::Term& value = graph_.object(*iri);
    if (value.datatype() == xsd::any_uri || value.datatype() == xsd::string) return;
    rules_.violate("-datatype", *iri,
                   rules_.parameter(*iri) + " needs a literal of type xsd:anyURI, not " + rules_.name(value));
  }

  void check_prefixes(TripleId use) {
    std::unordered_map<NodeId, TripleId> namespaces;
    for (const PrefixDeclaration& declared : declared_prefixes(graph_, graph_[use].object)) {
      const TripleId earlier = namespaces.try_emplace(graph_[declared.prefix].object, declared.iri).first->second;
      if (graph_.object(earlier).text() == graph_.object(declared.iri).text()) continue;
      rules_
          .violate("prefixes-duplicates", declared.iri,
                   "The prefix " + rules_.name(graph_.object(declared.prefix)) +
                       " is declared with two different namespaces")
          .related = {earlier};
    }
  }

  void check_component(TripleId typing) {
    const rdf::Term& name = graph_.subject(typing);
    if (!sh::local_name(name).empty()) return;
    if (!name.is_iri()) rules_.violate("ConstraintComponent", typing, "A constraint component needs an IRI");
    bool mandatory = false;
    std::unordered_set<std::string_view> names;
    for (const TripleId use : values(graph_[typing].subject, "parameter")) {
      const NodeId parameter = graph_[use].object;
      const std::vector<TripleId> optional = values(parameter, "optional");
      mandatory = mandatory || optional.empty() || !is_true_literal(graph_.object(optional.front()));
      if (!rules_.expect(use, Expected::iri_or_blank) || graph_.is_damaged(parameter)) continue;
      check_flag(parameter, "optional");
      const auto path = exactly_one(use, "path");
      if (path && rules_.expect(*path, Expected::iri)) check_parameter_name(*path, names);
    }
    if (mandatory) return;
    rules_
        .violate("ConstraintComponent-parameter", typing,
                 "A constraint component needs a parameter that is not optional")
        .incomplete = name.is_iri() ? name : rdf::Term();
  }

  void check_parameter_name(TripleId path, std::unordered_set<std::string_view>& taken) {
    const std::string_view name = variable_for_parameter(graph_.object(path).text());
    const std::string start =
        "The parameter " + rules_.name(graph_.object(path)) + " would be the variable $" + std::string(name);
    if (name.empty()) {
      rules_.violate(
          "parameter-name-VARNAME", path,
          "The parameter " + rules_.name(graph_.object(path)) + " does not end in a name that a variable could take");
    } else if (!sparql::is_variable_name(name)) {
      rules_.violate("parameter-name-VARNAME", path, start + ", which SPARQL cannot spell");
    } else if (name == "this" || name == "shapesGraph" || name == "currentShape" || name == "path" || name == "PATH" ||
               name == "value") {
      rules_.violate("parameter-name-not-in", path, start + ", which is reserved");
    } else if (!taken.insert(name).second) {
      rules_.violate("parameter-name-unique", path, start + ", as another parameter already is");
    }
  }

  const SourceGraph& graph_;
  const GraphClassifier& classifier_;
  Rules& rules_;
  const QueryReader& queries_;
};

}  // namespace

void check_sparql_rules(ReaderState& state) { SparqlRules(state).check(); }

}  // namespace shacld::shacl
