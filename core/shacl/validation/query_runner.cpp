#include "core/shacl/validation/query_runner.hpp"

#include "core/rdf/triple_terms.hpp"
#include "core/rdf/value.hpp"
#include "core/shacl/limits.hpp"
#include "core/shacl/validation/message_template.hpp"

namespace shacld::shacl {

void QueryRunner::set_steps(std::uint64_t steps, const std::stop_token& stop) {
  first_steps_ = steps;
  stop_ = stop;
  if (evaluator_) evaluator_->set_stop(stop);
}

void QueryRunner::restart() {
  if (!evaluator_) return;
  evaluator_->clear_graph_caches();
  accounts_.clear();
  queries_at_limits_ = 0;
  spent_ = 0;
  reporting_.clear();
  checked_.clear();
  outcome_numbers_.clear();
  outcomes_.resize(1);
}

/// Gives a blank node of the shapes graph a label with a space, which no node of the data has, even if the data was
/// read from the same file.
rdf::Term QueryRunner::apart_from_data(const rdf::Term& term) {
  if (term.is_triple()) return rdf::with_parts(term, [this](const rdf::Term& part) { return apart_from_data(part); });
  if (!term.is_blank()) return term;
  rdf::Term& renamed = blank_nodes_[term];
  return renamed ? renamed : renamed = rdf::Term::blank("shapes " + std::to_string(blank_nodes_.size()));
}

void QueryRunner::start_evaluator() {
  const rdf::Term graph_name = rdf::Term::iri(shapes_graph_iri);
  rdf::IndexedGraph& shapes_graph = shapes_graph_.emplace();
  for (const rdf::Triple& triple : shapes_.graph)
    shapes_graph.add({apart_from_data(triple.subject), triple.predicate, apart_from_data(triple.object)});
  std::vector<sparql::Function> functions;
  for (const QueryFunction& declared : shapes_.functions) {
    sparql::Function& function = functions.emplace_back(sparql::Function{declared.name, declared.query});
    for (std::size_t i = 0; i < declared.parameters.size(); ++i)
      function.parameters.push_back({declared.parameters[i], declared.is_optional[i]});
    if (const auto variable = declared.query->find("shapesGraph"))
      function.constants.push_back({*variable, graph_name});
  }
  evaluator_.emplace(sparql::Dataset{&graph_, &shapes_graph, graph_name}, std::move(functions)).set_stop(stop_);
}

QueryRunner::Prepared& QueryRunner::prepared(const QueryCall& call, bool has_focus) {
  if (!evaluator_) start_evaluator();
  const auto [entry, fresh] = prepared_.try_emplace(&call);
  Prepared& made = entry->second;
  if (!fresh) return made;
  std::vector<sparql::Variable> variables;
  const auto give = [&](std::string_view name, const rdf::Term& value) -> std::optional<std::size_t> {
    const std::optional<sparql::Variable> variable = call.query->find(name);
    if (!variable) return std::nullopt;
    variables.push_back(*variable);
    made.given.push_back({*variable, value});
    return made.given.size() - 1;
  };
  for (const auto& [name, value] : call.arguments) give(name, apart_from_data(value));
  if (has_focus) made.focus_place = give("this", {});
  if (call.asks_each_value()) made.value_place = give("value", {});
  try {
    const std::span<const sparql::Variable> columns = made.query.emplace(call.query, variables).columns();
    for (std::size_t i = 0; i < columns.size(); ++i) made.columns.emplace(call.query->name_of(columns[i]), i);
  } catch (const sparql::LimitReached&) {
    made.query.reset();
  }
  return made;
}

template <class Run>
bool QueryRunner::within_limits(const QueryCall& call, const Prepared& query, const Run& run) {
  const auto [entry, fresh] = accounts_.try_emplace(&call);
  Account& account = entry->second;
  if (fresh) account.steps = first_steps_ / (queries_at_limits_ < limits::slow_queries ? 1 : limits::slow_queries);
  if (account.limits_met >= limits::query_attempts) return false;
  const std::uint64_t steps = account.steps + limits::query_steps_per_run;
  evaluator_->set_steps(steps);
  try {
    if (!query.query) throw sparql::LimitReached(sparql::Limit::planning);
    run();
  } catch (const sparql::LimitReached& reached) {
    if (account.limits_met++ == 0) {
      account.cause = "a query past " + limit_text(reached.limit);
      ++queries_at_limits_;
    }
    spent_ += steps - evaluator_->steps_left();
    account.steps = 0;
    return false;
  }
  account.steps = evaluator_->steps_left();
  spent_ += steps - account.steps;
  return true;
}

void QueryRunner::spend(std::uint64_t steps) {
  if (steps > evaluator_->steps_left()) throw sparql::LimitReached(sparql::Limit::steps);
  evaluator_->set_steps(evaluator_->steps_left() - steps);
}

const QueryRunner::Outcome& QueryRunner::check(ConstraintId id, const rdf::Term& focus, const rdf::Term& value) {
  const Digest key =
      pair_key(value ? focus.digest().then(value.digest()) : focus.digest(), {index_of(id.shape), id.index});
  if (const auto number = checked_.find(key)) return outcomes_[outcome_numbers_[*number]];
  Outcome outcome = run_constraint(id, focus, value);
  const bool passes = !outcome.is_unknown && outcome.results.empty();
  if (!outcome.results.empty()) reporting_.insert(id);
  checked_.insert(key);
  outcome_numbers_.push_back(passes ? 0 : static_cast<std::uint32_t>(outcomes_.size()));
  return passes ? outcomes_.front() : outcomes_.emplace_back(std::move(outcome));
}

QueryRunner::Outcome QueryRunner::run_constraint(ConstraintId id, const rdf::Term& focus, const rdf::Term& value) {
  const QueryCall& call = *shapes_[id].as<sh::Sparql>()->call;
  Prepared& query = prepared(call, true);
  if (query.focus_place) query.given[*query.focus_place].value = focus;
  if (query.value_place) query.given[*query.value_place].value = value;
  Outcome outcome;
  const bool ran = within_limits(call, query, [&] {
    if (call.asks_each_value()) {
      if (!evaluator_->ask(*query.query, query.given))
        outcome.results.push_back(result_of(id, query, {}, focus, value));
      return;
    }
    const sparql::Solutions solutions = evaluator_->select(*query.query, query.given);
    const auto failure = query.columns.find("failure");
    for (std::size_t row = 0; row < solutions.size && failure != query.columns.end(); ++row) {
      const rdf::Term& flag = solutions[row][failure->second];
      if (flag && rdf::family_of(flag) == rdf::Family::boolean && rdf::canonical(flag).text() == "true")
        outcome.is_unknown = true;
    }
    for (std::size_t row = 0; row < solutions.size && !outcome.is_unknown; ++row)
      outcome.results.push_back(result_of(id, query, solutions[row], focus, value));
  });
  if (std::string& cause = accounts_.at(&call).cause; outcome.is_unknown && cause.empty())
    cause = "a query that reports a failure through ?failure";
  return ran ? std::move(outcome) : Outcome{.is_unknown = true};
}

QueryResult QueryRunner::result_of(ConstraintId id, const Prepared& query, std::span<const rdf::Term> solution,
                                   const rdf::Term& focus, const rdf::Term& value) {
  const Shape& shape = shapes_[id.shape];
  const sh::Sparql& constraint = *shapes_[id].as<sh::Sparql>();
  const auto selected = [&](std::string_view name) {
    const auto column = query.columns.find(name);
    return column != query.columns.end() ? solution[column->second] : rdf::Term();
  };
  QueryResult result{value ? value : selected("value"), selected("path")};
  if (!result.value && !shape.path) result.value = focus;
  if (result.path && !result.path.is_iri()) result.path = {};
  spend(tuning::steps_per_query_result);

  const auto variable = [&](std::string_view name) -> rdf::Term {
    spend(1 + constraint.call->arguments.size());
    if (name == "this" || name == "value") return name == "this" ? focus : result.value;
    if (rdf::Term bound = selected(name)) return bound;
    for (const auto& [parameter, argument] : constraint.call->arguments) {
      if (parameter == name) return argument;
    }
    const bool names_path = name == "PATH" || name == "path";
    return names_path && shape.path ? shape.path->predicate : rdf::Term();
  };
  if (const rdf::Term own = selected("message"); own && own.has_string_form()) {
    result.messages.push_back(own.language().empty() ? rdf::Term::string(own.text()) : own);
  } else {
    for (const rdf::Term& message : constraint.messages.empty() ? shape.messages : constraint.messages)
      result.messages.push_back(filled_template(message, variable));
  }
  // A result is kept until validation ends, so its text is paid for.
  for (const rdf::Term& message : result.messages) spend(1 + message.text().size() / tuning::result_bytes_per_step);
  if (result.value) spend(result.value.text().size() / tuning::result_bytes_per_step);
  return result;
}

std::optional<std::vector<rdf::Term>> QueryRunner::select(const QueryCall& target) {
  const Prepared& query = prepared(target, false);
  std::vector<rdf::Term> nodes;
  const bool ran = within_limits(target, query, [&] {
    const sparql::Solutions solutions = evaluator_->select(*query.query, query.given);
    const auto column = query.columns.find("this");
    for (std::size_t row = 0; row < solutions.size && column != query.columns.end(); ++row) {
      if (const rdf::Term& node = solutions[row][column->second]) nodes.push_back(node);
    }
  });
  return ran ? std::optional(std::move(nodes)) : std::nullopt;
}

}  // namespace shacld::shacl
