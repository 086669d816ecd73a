#include "results.hpp"

#include <doctest/doctest.h>

#include <nlohmann/json.hpp>
#include <pugixml.hpp>

#include "core/rdf/file_type.hpp"
#include "core/rdf/indexed_graph.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/syntax/document.hpp"
#include "manifest.hpp"

namespace shacld::test {
namespace {

pugi::xml_document xml_in(const rdf::Term& file) {
  pugi::xml_document document;
  REQUIRE(document.load_string(content_of(file).c_str(), pugi::parse_default | pugi::parse_ws_pcdata_single));
  return document;
}

rdf::Term term_from(std::string_view type, std::string_view text, std::string_view datatype,
                    std::string_view language) {
  if (type == "uri") return rdf::Term::iri(text);
  if (type == "bnode") return rdf::Term::blank(text);
  if (!language.empty()) return rdf::Term::tagged(text, language);
  return datatype.empty() ? rdf::Term::string(text) : rdf::Term::literal(text, rdf::Term::iri(datatype));
}

QueryResults xml_results(const rdf::Term& file) {
  const pugi::xml_document document = xml_in(file);
  const pugi::xml_node root = document.child("sparql");
  QueryResults results;
  if (const pugi::xml_node answer = root.child("boolean")) results.answer = answer.text().as_bool();
  for (const pugi::xml_node result : root.child("results").children("result")) {
    NamedSolution& solution = results.solutions.emplace_back();
    for (const pugi::xml_node binding : result.children("binding")) {
      const pugi::xml_node term = binding.first_child();
      solution[binding.attribute("name").value()] = term_from(
          term.name(), term.child_value(), term.attribute("datatype").value(), term.attribute("xml:lang").value());
    }
  }
  return results;
}

QueryResults json_results(const rdf::Term& file) {
  const nlohmann::json document = nlohmann::json::parse(content_of(file));
  QueryResults results;
  for (const nlohmann::json& result : document.at("results").at("bindings")) {
    NamedSolution& solution = results.solutions.emplace_back();
    for (const auto& [name, term] : result.items()) {
      solution[name] = term_from(term.value("type", ""), term.value("value", ""), term.value("datatype", ""),
                                 term.value("xml:lang", ""));
    }
  }
  return results;
}

QueryResults graph_results(const rdf::Term& file) {
  const rdf::IndexedGraph graph(graph_in(file));
  const auto values = [&](const rdf::Term& subject, const std::string& name) {
    std::vector<rdf::Triple> found;
    graph.match(subject, rdf::Term::iri("http://www.w3.org/2001/sw/DataAccess/tests/result-set#" + name), found);
    return found;
  };
  QueryResults results;
  for (const rdf::Triple& answer : values({}, "boolean")) results.answer = answer.object.text() == "true";
  std::multimap<int, NamedSolution> by_index;
  for (const rdf::Triple& solution : values({}, "solution")) {
    const std::vector<rdf::Triple> index = values(solution.object, "index");
    NamedSolution bindings;
    for (const rdf::Triple& binding : values(solution.object, "binding")) {
      bindings.emplace(values(binding.object, "variable").at(0).object.text(),
                       values(binding.object, "value").at(0).object);
    }
    by_index.emplace(index.empty() ? 0 : std::stoi(std::string(index.front().object.text())), bindings);
  }
  for (const auto& entry : by_index) results.solutions.push_back(entry.second);
  return results;
}

}  // namespace

std::vector<rdf::Triple> graph_in(const rdf::Term& file) {
  const std::string text = content_of(file);
  return syntax::Document::parse(text, {std::string(file.text()), rdf::dialect_of(file.text(), text)})->triples();
}

QueryResults results_in(const rdf::Term& file) {
  if (file.text().ends_with(".srx")) return xml_results(file);
  return file.text().ends_with(".srj") ? json_results(file) : graph_results(file);
}

}  // namespace shacld::test
