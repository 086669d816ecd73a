// Holds streamed reading to the parser of whole documents.

#include <doctest/doctest.h>

#include <filesystem>
#include <random>

#include "core/rdf/file_type.hpp"
#include "tests/support/files.hpp"
#include "tests/support/seeds.hpp"
#include "tests/support/streamed.hpp"

namespace shacld::syntax {
namespace {

using rdf::Dialect;

/// Random valid text, with all that could make a line look like the end of a statement.
class RandomData {
 public:
  RandomData(std::uint32_t seed, Dialect dialect) : random_(seed), dialect_(dialect) {}

  std::string text() {
    const bool is_flat = dialect_ == Dialect::ntriples || dialect_ == Dialect::nquads;
    std::string text = is_flat ? "" : "@prefix : <http://e/> . PREFIX base: <b#>\nprefix true1: <http://t/>\n";
    for (int i = 0; i < 12; ++i) text += is_flat ? flat_line() : top_level();
    return text;
  }

 private:
  std::string pick(std::initializer_list<const char*> choices) { return choices.begin()[random_() % choices.size()]; }
  std::string gap() { return pick({" ", " ", "\t", "\n", "\r\n", "\r", " # it's \"the end.\n", "\n\n"}); }

  std::string flat_line() {
    std::string line = pick({"<a:s> ", "_:b1 ", "_:B1 "}) + "<a:p> ";
    line += pick({"<a:o#.>", "_:b1", "\"é.#\"@EN", R"("\\"^^<a:t>)", R"("\" .")"});
    if (dialect_ == Dialect::nquads) line += pick({"", " <a:g>", " _:g"});
    return line + pick({" .\n", " .\r\n", " . # \"\n\n", " .\r"});
  }

  std::string object(int depth) {
    const auto kind = depth > 2 ? 9 : random_() % 8;
    if (kind == 0) return '[' + properties(depth + 1) + ']';
    if (kind != 1)
      return pick({":o", ":a.b", ":a\\.", ":a\\#", "<x.#'>", "_:b1", "[]", "()", "1", "1.5", "true", "true1:a", "''",
                   "\"é\"@en", "'a'^^:t", "\"\"\"a .\n\"b\" .\r\n@prefix x: <y> .\n\"\"\"", "'''\\''' .\n'''"});
    std::string list = "(";
    for (auto left = random_() % 3 + 1; left > 0; --left) list.append(object(depth + 1)).append(gap());
    return list + ')';
  }

  std::string properties(int depth) {
    std::string text;
    for (auto left = random_() % 2 + 1; left > 0; --left) {
      text.append(pick({":p", "a", "<q>"})).append(gap()).append(object(depth)).append(gap());
      if (random_() % 4 == 0) text.append(",").append(object(depth)).append(gap());
      if (left > 1) text += ';';
    }
    return text;
  }

  std::string statement() {
    std::string text = pick({":s ", "base:s ", "<s> ", "_:b1 ", "[] ", "[ :p [] ] ", "(1 [ :p (2) ]) "});
    return text + properties(0);
  }

  std::string top_level() {
    std::string text;
    const auto kind = random_() % 6;
    if (kind == 0) {
      text = pick(
          {"@prefix : <two/> .", "PREFIX\n: <http://f/>", "@base <sub/> .", "Base <http://g/>", "@prefix n: <n> ."});
    } else if (kind < 3 && dialect_ == Dialect::trig) {
      text = pick({"{", ":g {", "GRAPH _:g\n{", "[] {"});
      for (auto left = random_() % 4; left > 0; --left)
        text.append(gap()).append(statement()).append(left > 1 ? "." : pick({".", ".\n", ""}));
      text += '}';
    } else {
      text = statement() + '.';
    }
    return text + gap();
  }

  std::mt19937 random_;
  Dialect dialect_;
};

TEST_CASE("streamed data has the triples and the places of the whole document, however it is divided") {
  for (const std::uint32_t seed : test::seeds(300)) {
    const ParseOptions options{
        "http://e/file", std::array{Dialect::turtle, Dialect::trig, Dialect::ntriples, Dialect::nquads}[seed % 4]};
    const std::string text = RandomData(seed, options.dialect).text();
    const std::size_t step = seed % 7 + 1;
    INFO(seed, "\n", text);
    const std::string whole = test::when_parsed(text, options, step);
    REQUIRE_FALSE(whole.starts_with("error"));
    REQUIRE_EQ(test::when_streamed(text, options, step, seed % 3 + 1, seed % 5 * 60 + 1), whole);
  }
}

TEST_CASE("streamed data that is cut off or damaged loses no triple in silence") {
  for (const std::uint32_t seed : test::seeds(400)) {
    const ParseOptions options{
        "http://e/file", std::array{Dialect::turtle, Dialect::trig, Dialect::ntriples, Dialect::nquads}[seed % 4]};
    std::string text = RandomData(seed, options.dialect).text();
    std::mt19937 random(seed);
    text.erase(random() % text.size(), random() % 3 == 0 ? std::string::npos : random() % 5 + 1);
    INFO(seed, "\n", text);
    const std::string whole = test::when_parsed(text, options, 1);
    const std::string streamed = test::when_streamed(text, options, 1, 2, 100);
    if (whole.starts_with("error") && !streamed.starts_with("error")) {
      // Serd lets a few mistakes pass that touch no triple, such as the statement `[] .`
      CHECK_GE(DataStream(test::in_small_blocks(text), options, 1).read().triples().size(),
               Document::parse(text, options)->triples().size());
      continue;
    }
    CHECK_EQ(whole.starts_with("error") ? streamed.substr(0, 5) : streamed,
             whole.starts_with("error") ? "error" : whole);
  }
}

TEST_CASE("an error in streamed data has its line and column") {
  std::string text = "@prefix : <http://e/> .\r\n";
  for (int i = 0; i < 50; ++i) text += ":s :p 1 .\n";
  CHECK_EQ(test::when_streamed(text + ":s :p 'é', x:o .\n:s .\n" + text, {}, 1, 3, 40), "error at 51:11");
}

TEST_CASE("streamed data may be in any encoding that a document may") {
  std::string text = "@prefix : <http://e/> .\n";
  for (int i = 0; i < 20; ++i) text += ":s :p " + std::to_string(i) + " .\n";
  for (const Encoding encoding :
       {Encoding{Charset::utf8, true}, Encoding{Charset::windows1252, false},
        Encoding{Charset::utf16_little_endian, true}, Encoding{Charset::utf16_big_endian, false}}) {
    const std::string whole =
        text + (encoding.charset == Charset::windows1252 ? ":s :p '€é', 2 ." : ":s :p '😀a😀', 2 .");
    CHECK_EQ(test::when_streamed(encode(whole, encoding).value_or(""), {}, 1, 2, 30), test::when_parsed(whole, {}, 1));
  }
}

TEST_CASE("a file that changes between the two passes is not located") {
  std::string text = "<a:s> <a:p> 1 .\n";
  DataStream stream(test::in_small_blocks(text), {}, 1);
  CHECK_EQ(stream.read().triples().size(), 1);
  text[12] = '2';
  CHECK_THROWS_AS((void)stream.locate({}), StreamError);
}

TEST_CASE("each file of the W3C suites of the Turtle family streams as it parses") {
  for (const char* suite : {"w3c-turtle", "w3c-trig", "w3c-n-triples", "w3c-n-quads", "w3c-rdf12"}) {
    const auto folder = test::shared_path(std::string("data/") + suite);
    if (!folder) return;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(*folder)) {
      const std::string extension = entry.path().extension();
      if (extension != ".ttl" && extension != ".trig" && extension != ".nt" && extension != ".nq") continue;
      if (entry.path().stem().string().starts_with("manifest")) continue;
      const ParseOptions options{"http://e/file", rdf::dialect_of(extension, "")};
      const std::string bytes = test::read_file(entry.path());
      INFO(entry.path().string());
      const std::string whole = test::when_parsed(bytes, options, 1);
      const std::string streamed = test::when_streamed(bytes, options, 1, 1, 40);
      CHECK_EQ(whole.starts_with("error") ? streamed.substr(0, 5) : streamed,
               whole.starts_with("error") ? "error" : whole);
    }
  }
}

}  // namespace
}  // namespace shacld::syntax
