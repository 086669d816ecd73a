#include "core/sparql/evaluate.hpp"

#include <algorithm>
#include <set>

#include "core/sparql/evaluation/run.hpp"

namespace shacld::sparql {
namespace {

/// Fills the template of CONSTRUCT with one solution after another.
class TemplateFiller {
 public:
  TemplateFiller(Context& context, const Plan& plan) : context_(context), plan_(plan), held_(context.meter) {}

  void add(std::span<const rdf::Term> solution) {
    blank_nodes_.clear();
    for (const TriplePattern& pattern : plan_.query->construct) {
      context_.meter.spend(tuning::steps_per_lookup);
      rdf::Triple triple{term_of(pattern.subject, solution), term_of(pattern.predicate, solution),
                         term_of(pattern.object, solution)};
      if (!triple.subject || !triple.predicate || !triple.object) continue;
      if (!triple.subject.can_be_subject() || !triple.predicate.is_iri()) continue;
      if (triples_.insert(std::move(triple)).second) held_.add(2 * tuning::entry_bytes);
    }
  }

  [[nodiscard]] std::vector<rdf::Triple> triples() const { return {triples_.begin(), triples_.end()}; }

 private:
  rdf::Term term_of(const Operand& operand, std::span<const rdf::Term> solution) {
    if (!operand.variable) return operand.term.is_blank() ? blank_node(operand.term.text()) : operand.term;
    if (plan_.query->is_blank_node(*operand.variable)) return blank_node(plan_.query->name_of(*operand.variable));
    const std::vector<Variable>& columns = plan_.select.columns;
    const auto column = std::ranges::lower_bound(columns, *operand.variable);
    return column != columns.end() && *column == *operand.variable ? solution[column - columns.begin()] : rdf::Term();
  }

  rdf::Term blank_node(std::string_view label) {
    rdf::Term& node = blank_nodes_[label];
    return node ? node : node = context_.library.fresh_blank_node();
  }

  Context& context_;
  const Plan& plan_;
  Held held_;
  std::unordered_map<std::string_view, rdf::Term> blank_nodes_;
  std::set<rdf::Triple> triples_;
};

}  // namespace

std::string limit_text(Limit limit) {
  const auto size = [](std::size_t bytes) { return std::to_string(bytes / mebibyte) + " MiB"; };
  switch (limit) {
    case Limit::steps: return "the limit on steps";
    case Limit::planning: return "the limit on steps for ordering its joins";
    case Limit::memory: return "the limit of " + size(limits::memory_bytes) + " of memory";
    case Limit::string_size: return "the limit of " + size(limits::string_bytes) + " for a string";
    case Limit::number_size: return "the limit of " + std::to_string(limits::number_digits) + " digits for a number";
    case Limit::depth: return "the limit of " + std::to_string(limits::evaluation_depth) + " patterns in a row";
    case Limit::function_depth: return "the limit of " + std::to_string(limits::function_depth) + " nested calls";
    case Limit::pattern: return "the limit on the size and the steps of a regular expression";
  }
  return {};
}

PreparedQuery::PreparedQuery(std::shared_ptr<const Query> query, std::span<const Variable> given)
    : plan_(std::make_shared<const Plan>(plan_query(std::move(query), given))) {}

std::span<const Variable> PreparedQuery::columns() const { return plan_->select.columns; }

Evaluator::Evaluator(const Dataset& dataset, std::vector<Function> functions)
    : context_(std::make_unique<Context>(dataset)) {
  for (Function& function : functions) {
    const rdf::Term name = function.name;
    context_->functions.emplace(name, Context::Callable{std::move(function)});
  }
}

Evaluator::~Evaluator() = default;

void Evaluator::set_steps(std::uint64_t steps) { context_->meter.set_steps(steps); }
std::uint64_t Evaluator::steps_left() const { return context_->meter.steps_left(); }
void Evaluator::set_stop(std::stop_token stop) { context_->meter.set_stop(std::move(stop)); }

void Evaluator::clear_graph_caches() {
  context_->default_graph.clear();
  context_->library.restart_random();
}

Solutions Evaluator::select(const PreparedQuery& query, std::span<const PreBinding> given) {
  return Run(*context_, query.plan(), given).solutions(SIZE_MAX);
}

bool Evaluator::ask(const PreparedQuery& query, std::span<const PreBinding> given) {
  return Run(*context_, query.plan(), given).solutions(1).size != 0;
}

std::vector<rdf::Triple> Evaluator::construct(const PreparedQuery& query, std::span<const PreBinding> given) {
  const Solutions solutions = select(query, given);
  TemplateFiller filler(*context_, query.plan());
  for (std::size_t row = 0; row < solutions.size; ++row) filler.add(solutions[row]);
  return filler.triples();
}

}  // namespace shacld::sparql
