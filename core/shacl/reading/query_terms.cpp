#include "core/shacl/reading/query_terms.hpp"

#include <algorithm>

#include "core/rdf/triple_terms.hpp"
#include "core/sparql/walk.hpp"

namespace shacld::shacl {
namespace {

void list_predicates(const sparql::Path& path, std::vector<rdf::Term>& predicates) {
  if (path.predicate) predicates.push_back(path.predicate);
  for (const sparql::Path& part : path.parts) list_predicates(part, predicates);
}

}  // namespace

void list_terms(QueryCall& call) {
  const auto term_of = [&](const sparql::Operand& operand) {
    if (!operand.variable) return operand.term;
    const auto argument = std::ranges::find(call.arguments, call.query->name_of(*operand.variable),
                                            [](const auto& given) { return given.first; });
    return argument == call.arguments.end() ? rdf::Term() : argument->second;
  };
  const auto in_pattern = [&](const sparql::Pattern& pattern) {
    for (const sparql::TriplePattern& triple : pattern.triples) {
      call.constants.insert(call.constants.end(), {term_of(triple.subject), term_of(triple.object)});
      call.predicates.push_back(term_of(triple.predicate));
      if (triple.path) list_predicates(*triple.path, call.predicates);
    }
    for (const std::vector<rdf::Term>& row : pattern.values.rows)
      call.constants.insert(call.constants.end(), row.begin(), row.end());
    if (pattern.kind == sparql::Pattern::Kind::bind)
      call.constants.push_back(term_of(pattern.binding.expression.operand));
  };
  // Only sameTerm asks for a literal exactly as it is written; the other operators look at its value.
  const auto in_expression = [&](const sparql::Expression& expression) {
    const bool is_exact =
        expression.kind == sparql::Expression::Kind::builtin && expression.builtin == sparql::Builtin::same_term;
    for (const sparql::Expression& argument : expression.arguments) {
      if (const rdf::Term term = term_of(argument.operand))
        (is_exact || term.is_iri() ? call.constants : call.settings).push_back(term);
    }
  };
  walk(call.query->select, {.pattern = in_pattern, .expression = in_expression});
  for (std::vector<rdf::Term>* terms : {&call.predicates, &call.constants, &call.settings}) {
    std::erase_if(*terms, [](const rdf::Term& term) { return !term || rdf::holds_blank_node(term); });
    std::ranges::sort(*terms);
    terms->erase(std::unique(terms->begin(), terms->end()), terms->end());
  }
}

}  // namespace shacld::shacl
