// Runs SELECT queries for queries.test.ts. The file in the argument has a JSON object on each line, with `data` in
// Turtle, a `query`, and perhaps an IRI for `focus`, which is pre-bound to $this. For each line this prints a JSON list
// of solutions, which map the names of variables to terms in N-Triples.

#include <fstream>
#include <iostream>
#include <nlohmann/json.hpp>

#include "core/rdf/indexed_graph.hpp"
#include "core/sparql/evaluate.hpp"
#include "core/sparql/parse.hpp"
#include "tests/support/serd_data.hpp"

namespace shacld::sparql {
namespace {

nlohmann::json answer(const nlohmann::json& task) {
  const rdf::IndexedGraph graph(test::read_with_serd(task.value("data", "")).value());
  const ParsedQuery parsed = parse_query(task.value("query", ""));
  if (parsed.error) throw std::runtime_error(parsed.error->message + " in " + task.dump());
  std::vector<Variable> variables;
  std::vector<PreBinding> given;
  if (const auto focus = parsed.query->find("this"); focus && task.contains("focus")) {
    variables.push_back(*focus);
    given.push_back({*focus, rdf::Term::iri(task.value("focus", ""))});
  }
  Evaluator evaluator({&graph});
  evaluator.set_steps(100'000'000);
  const PreparedQuery query(parsed.query, variables);
  const Solutions solutions = evaluator.select(query, given);
  nlohmann::json rows = nlohmann::json::array();
  for (std::size_t row = 0; row < solutions.size; ++row) {
    nlohmann::json& solution = rows.emplace_back(nlohmann::json::object());
    for (std::size_t column = 0; column < solutions.width; ++column) {
      if (const rdf::Term& value = solutions[row][column])
        solution[parsed.query->name_of(query.columns()[column])] = rdf::to_ntriples(value);
    }
  }
  return rows;
}

}  // namespace
}  // namespace shacld::sparql

int main(int count, char** arguments) {
  if (count != 2) {
    std::cerr << "Usage: run_queries FILE\n";
    return 2;
  }
  std::ifstream tasks(arguments[1]);
  for (std::string line; std::getline(tasks, line);)
    std::cout << shacld::sparql::answer(nlohmann::json::parse(line)).dump() << '\n';
}
