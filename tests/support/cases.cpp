#include "tests/support/cases.hpp"

#include <algorithm>
#include <iterator>
#include <set>
#include <sstream>

#include "tests/support/files.hpp"

namespace shacld::test {
namespace {

constexpr const char* case_prefixes =
    "@prefix : <http://example.org/> .\n"
    "@prefix sh: <http://www.w3.org/ns/shacl#> .\n"
    "@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .\n"
    "@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .\n"
    "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n"
    "@prefix owl: <http://www.w3.org/2002/07/owl#> .\n";

Case parse_question(const std::string& block, const std::string& line) {
  Case parsed{.name = block + ": " + line, .document = case_prefixes};
  std::istringstream words(line);
  words >> parsed.command;
  for (std::string word; words >> word && word != "->";) {
    if (word.starts_with(':')) {
      parsed.shapes.push_back("http://example.org/" + word.substr(1));
    } else {
      parsed.options.push_back(word);
    }
  }
  parsed.answer.assign(std::istream_iterator<std::string>(words), {});
  return parsed;
}

void read_cases(const std::filesystem::path& path, std::vector<Case>& cases) {
  std::istringstream lines(read_file(path));
  std::string block;
  std::size_t first = cases.size();
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("=== ")) {
      block = path.stem().string() + "/" + line.substr(4);
      first = cases.size();
    } else if (line.starts_with("? ")) {
      cases.push_back(parse_question(block, line.substr(2)));
    } else {
      for (std::size_t i = first; i < cases.size(); ++i) {
        Case& open = cases[i];
        if (line == "---") {
          open.second_document = case_prefixes;
        } else {
          (open.second_document.empty() ? open.document : open.second_document).append(line).append("\n");
        }
      }
    }
  }
}

}  // namespace

bool Case::has_option(const std::string& option) const { return std::ranges::find(options, option) != options.end(); }

bool Case::accepts(const std::string& verdict) const {
  return ("|" + answer.front() + "|").find("|" + verdict + "|") != std::string::npos;
}

std::string Case::semantics() const {
  const auto flag = std::ranges::find(options, "--semantics");
  return flag == options.end() ? "brave-partial" : *std::next(flag);
}

std::vector<Case> load_cases(const std::string& command) {
  std::set<std::filesystem::path> files;
  for (const auto& entry : std::filesystem::directory_iterator(project_path("tests/cases"))) {
    if (entry.path().extension() == ".cases") files.insert(entry.path());
  }
  std::vector<Case> cases;
  for (const auto& file : files) read_cases(file, cases);
  std::erase_if(cases, [&](const Case& candidate) { return candidate.command != command; });
  return cases;
}

}  // namespace shacld::test
