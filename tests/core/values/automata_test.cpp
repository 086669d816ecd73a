#include <doctest/doctest.h>

#include <random>
#include <set>

#include "core/rdf/unicode.hpp"
#include "core/shacl/pattern.hpp"
#include "core/values/regex_language.hpp"
#include "core/values/spellings.hpp"
#include "core/values/unicode_tables.hpp"
#include "tests/support/files.hpp"
#include "tests/support/shapes.hpp"

namespace shacld::values {
namespace {

/// A word that ends in an accepting state, or near one, and takes edges at their ends, where mistakes are.
std::string random_walk(const Automaton& automaton, std::mt19937& random) {
  std::string word;
  for (std::uint32_t at = 0; !automaton.empty() && word.size() < 200;) {
    const Automaton::State& state = automaton.states[at];
    if (state.edges.empty() || (state.accepting && random() % 4 == 0)) break;
    const Automaton::Edge& edge = state.edges[random() % state.edges.size()];
    rdf::append_utf8(word, random() % 2 == 0 ? edge.first : edge.last);
    at = edge.target;
  }
  return word;
}

/// Words of the automaton and of its complement, and splices of the two.
std::vector<std::string> probes_of(const Automaton& automaton, std::mt19937& random, int rounds) {
  StepBudget budget = StepBudget::unlimited();
  const Automaton opposite = complement(automaton, budget);
  std::vector<std::string> words = {"", "\n", "a\n", "\na", "a\r"};
  for (int round = 0; round < rounds; ++round) {
    const std::string member = random_walk(automaton, random);
    std::string changed = member;
    const std::size_t at = random() % (member.size() + 1);
    changed.replace(at, random() % 2, 1, "0129-.:aTZ \n"[random() % 12]);
    words.insert(words.end(), {member, random_walk(opposite, random)});
    if (rdf::find_invalid_utf8(changed) == std::string::npos) words.push_back(changed);
  }
  return words;
}

/// Returns whether the pattern has an automaton.
bool check_against_pcre(const std::string& expression, const std::string& flags, std::mt19937& random, int rounds,
                        std::size_t most_states = state_limit) {
  INFO("/", expression, "/", flags);
  const auto regex = parse_regex(expression, flags);
  StepBudget budget = StepBudget::unlimited();
  const Language language = regex ? language_of(*regex, most_states, budget) : Language::unknown();
  const shacl::Pattern pattern(expression, flags);
  for (const AutomatonPtr& automaton : std::set{language.certain, language.possible}) {
    for (const std::string& word : probes_of(*automaton, random, rounds)) {
      const std::optional<bool> matches = pattern.matches(word);
      if (!matches) continue;
      const bool agrees = *matches ? language.possible->accepts(word) : !language.certain->accepts(word);
      CHECK_MESSAGE(agrees, to_ntriples(rdf::Term::string(word)));
    }
  }
  return language.is_exact();
}

TEST_CASE("the Unicode tables are right about the characters that they skip") {
  for (const char* category : {"Lo", "Cn", "Co", "Nd"}) {
    const CharacterSet set = general_category(category);
    for (const bool inside : {true, false}) {
      const CharacterSet side = inside ? set : ~set;
      std::string text;
      for (const CodeRange range : side.ranges()) {
        for (char32_t code = range.first; code <= range.last; ++code) rdf::append_utf8(text, code);
      }
      CHECK(shacl::Pattern(std::string(inside ? "\\P{" : "\\p{") + category + "}", "").matches(text) == false);
    }
  }
}

TEST_CASE("character classes agree with PCRE2 at each of their boundaries") {
  for (const char* atom :
       {"\\w", "\\W", "\\d", "\\S", "\\i", "\\C", "\\p{Lu}", "\\P{Cn}", "\\p{Co}", "\\p{IsGreek}", ".", "[^\\p{L}\\d]",
        "[\\w-[\\p{Ll}]]", "[a-z]", "[^À-ӿ]", "[Ḁ-ⓩ]", "ς", "[\\uD800\\uDC00-\\U0001FFFF]"}) {
    for (const char* flags : {"", "i"}) {
      INFO(std::string(atom), " ", std::string(flags));
      const auto regex = parse_regex(atom, flags);
      REQUIRE(regex);
      const CharacterSet& set = regex->nodes.front().characters;
      const CharacterSet letters = with_other_cases({'A', 0x24F});
      const shacl::Pattern pattern(atom, flags);
      for (const CharacterSet& side : {set, ~set, letters}) {
        for (const CodeRange range : side.ranges()) {
          for (const char32_t code : {range.first, range.last}) {
            std::string word;
            rdf::append_utf8(word, code);
            CHECK_MESSAGE(pattern.matches(word) == set.contains(code), std::uint32_t{code});
          }
        }
      }
    }
  }
}

TEST_CASE("automata agree with PCRE2 on random patterns") {
  const std::vector<std::string> pieces = {
      "a",    "b", "K", ".", "^",  "$", "|",  "(",   ")",   "(?:", "*", "+",     "?",     "{2}",  "{1,3}",
      "{2,}", "{", "[", "]", "[^", "-", "-[", "\\n", "\\s", "\\/", " ", "\\x21", "[a-c]", "(a|)", "\\uD800"};
  const std::vector<std::string> flags = {"", "", "m", "s", "i", "x", "q", "msix"};
  std::mt19937 random(1);
  int checked = 0;
  for (int round = 0; round < 6000; ++round) {
    std::string expression;
    for (auto length = 1 + random() % 8; length > 0; --length) expression += pieces[random() % pieces.size()];
    const std::string& flag = flags[random() % flags.size()];
    const bool exact = check_against_pcre(expression, flag, random, 6);
    CHECK_MESSAGE(exact == shacl::pattern_error(expression, flag).empty(), expression);
    checked += exact ? 1 : 0;
    check_against_pcre(expression, flag, random, 2, 1);  // with no room, it is enclosed
  }
  CHECK(checked > 1500);
}

TEST_CASE("automata agree with PCRE2 on the published patterns") {
  const auto folder = test::shared_path("data/real");
  if (!folder) return;
  std::set<std::pair<std::string, std::string>> patterns;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(*folder)) {
    if (entry.path().extension() != ".ttl") continue;
    const std::string text = test::read_file(entry.path());
    if (text.find(":pattern") == std::string::npos) continue;
    const auto shapes = test::shapes(text);
    for (const shacl::Shape& shape : shapes->shapes) {
      for (const shacl::Constraint& constraint : shape.constraints) {
        if (constraint.component != shacl::Component::pattern) continue;
        patterns.emplace(constraint.terms[0].text(), constraint.terms[1].text());
      }
    }
  }
  CHECK(patterns.size() > 50);
  std::mt19937 random(2);
  for (const auto& pattern : patterns) {
    INFO(pattern.first);
    const bool exact = check_against_pcre(pattern.first, pattern.second, random, 40);
    Universe universe;
    const SetId set = universe.of(scl::filter::Pattern{pattern.first, pattern.second});
    CHECK(universe.is_opaque(set) == !exact);
    CHECK(universe.sample(set, 3).size() == (universe.is_empty(set) ? 0 : 3));
  }
}

TEST_CASE("the automaton of each lexical space agrees with its parser") {
  std::mt19937 random(3);
  for (rdf::XsdType type : rdf::xsd_types()) {
    type.minimum = type.maximum = "";
    const Language& language = lexical_space(type);
    REQUIRE(language.is_exact());
    for (const std::string& word : probes_of(*language.certain, random, 200)) {
      CHECK_MESSAGE(language.certain->accepts(word) == is_in_lexical_space(word, type), type.name, " ", word);
    }
  }
}

TEST_CASE("hostile patterns are given up") {
  const std::string deep = std::string(5000, '(') + std::string(5000, ')');
  for (const std::string& expression : {deep, std::string("a.{40}$"), std::string("((a{999}){999}){999}"),
                                        std::string("((){99999999999999999999}){99999}")}) {
    Universe universe;
    const SetId set = universe.of(scl::filter::Pattern{expression, ""});
    CHECK(universe.is_opaque(set));
    CHECK_FALSE(universe.is_empty(set));
  }
}

}  // namespace
}  // namespace shacld::values
