#include <doctest/doctest.h>

#include <array>
#include <random>

#include "core/rdf/iri.hpp"
#include "core/rdf/limits.hpp"
#include "core/syntax/document.hpp"
#include "core/syntax/encoding.hpp"
#include "core/syntax/limits.hpp"
#include "tests/support/files.hpp"
#include "tests/support/isomorphism.hpp"
#include "tests/support/marks.hpp"
#include "tests/support/same_parse.hpp"
#include "tests/support/serd_data.hpp"

namespace shacld::syntax {
namespace {

using rdf::Dialect;

constexpr std::string_view one_prefix = "@prefix : <http://e/> .\n";

DocumentPtr parse_body(const std::string& body, Dialect dialect = Dialect::turtle) {
  return Document::parse(std::string(one_prefix) + body, {"http://e/", dialect});
}

std::string marked_problems(const Document& document) {
  std::vector<Span> spans;
  for (const Problem& problem : document.problems()) spans.push_back(problem.span);
  return test::write_marks(document.text().view(), spans);
}

std::string damaged_names(const Document& document) {
  std::string names;
  for (const PlacedBlock& placed : document.blocks()) {
    for (const rdf::Term& term : placed->damaged) names += term.is_blank() ? "_" : rdf::local_name(term.text());
  }
  return names;
}

struct Mistake {
  std::string marked;
  std::string message;
  std::string damaged;   ///< local names, and _ for each blank node
  std::string repaired;  ///< after the first repair, if there is to be one
};

/// The marks are all the problems, and the statements that follow come through whole.
void check_mistake(const Mistake& mistake) {
  CAPTURE(mistake.marked);
  for (const std::string next : {"\n:next a :Shape .", "\n\n:next\n  :p [ :q \"\"\"some\ntext\"\"\" ] ;\n  :r 1 .\n",
                                 "\n:next :p 'x'@en .", ""}) {
    CAPTURE(next);
    const auto document = parse_body(test::read_marks(mistake.marked).text + next);
    REQUIRE_EQ(marked_problems(*document), std::string(one_prefix) + mistake.marked + next);
    const Problem problem = document->problems().front();
    CHECK_MESSAGE(problem.message.find(mistake.message) != std::string::npos, problem.message);
    CHECK_EQ(damaged_names(*document), mistake.damaged);
    if (!next.empty()) {
      const auto& triples = document->block_at(document->text().size() - 2)->triples;
      CHECK_EQ(test::graph_digest({triples.begin(), triples.end()}), test::graph_digest(parse_body(next)->triples()));
    }
    REQUIRE_EQ(problem.repairs.empty(), mistake.repaired.empty());
    if (problem.repairs.empty()) continue;
    CHECK_EQ(apply_edits(document->text().view(), problem.repairs.front().edits),
             std::string(one_prefix) + mistake.repaired + next);
    CHECK(parse_body(mistake.repaired + next)->problems().empty());
  }
}

TEST_CASE("a half-typed statement costs one problem") {
  for (const Mistake& mistake : std::vector<Mistake>{
           {"«:A»", "Expected a predicate after :A", "A"},
           {":A «:p»", "Expected an object after :p", "A"},
           {":A :p «:o»", "'.'", "A", ":A :p :o ."},
           {":A :p :o «;»", "a predicate or '.'", "A", ":A :p :o ."},
           {":A :p :o «,»", "an object", "A"},
           {":A :p «[»", "a predicate", "_A"},
           {":A :p [ «:q»", "an object", "_A"},
           {":A :p [ :q «]» .", "an object after :q, found ']'", "_"},
           {":A :p [ :q 1 «.»", "']'", "_A", ":A :p [ :q 1 ] ."},
           {":A :p ( 1 2 «.»", "')'", "_A", ":A :p ( 1 2 ) ."},
           {":A :p ( 1 «;» :q 2 .", "')'", "_A", ":A :p ( 1 ) ; :q 2 ."},
           {":A :p [ :q ( 1 «]» .", "')'", "__", ":A :p [ :q ( 1 ) ] ."},
           {":A :p «\"abc .»", "close this string", "A", ":A :p \"abc\" ."},
           {":A :p «\"\"\"abc .»", "close this string", "A", ":A :p \"\"\"abc\"\"\" ."},
           {":A :p «<http://e/o» .", "'>'", "A", ":A :p <http://e/o> ."},
           {":A :p \"1\"^^ «.»", "a datatype", "A"},
           {"«Pers»", "a subject", ""},
           {"«@pre»", "a subject or a directive", ""},
           {"«@prefix»", "a prefix", ""},
           {"@prefix «x:»\nx:A a x:B .", "an IRI", "A"},
           {"@prefix x: «<x>»\nx:A a x:B .", "'.'", "", "@prefix x: <x> .\nx:A a x:B ."},
       }) {
    check_mistake(mistake);
  }
}

TEST_CASE("a slip is named, repaired, and damages only its own subject") {
  for (const Mistake& mistake : std::vector<Mistake>{
           {":A :p [\n  :q «1»\n  :r 2 ], [ :q 3 ] .", "';'", "_", ":A :p [\n  :q 1 ;\n  :r 2 ], [ :q 3 ] ."},
           {":A\n  «:p»\n  :q 1 .", "an object after :p", "A"},
           {":A :p [] ;\n  «[» :q 1 ] .", "a predicate", "A", ":A :p [] ,\n  [ :q 1 ] ."},
           {":A a :B .\n  :p «1» ;\n  :q 2 .", "continue the statement above", "p"},
           {":A :p 1 «2» .", "','", "A", ":A :p 1, 2 ."},
           {":A :p [ :q 1 «.»\n  :r 2 ] .", "';'", "_", ":A :p [ :q 1 ;\n  :r 2 ] ."},
           {":A :p ( 1«,» 2 ) .", "list member", "_A", ":A :p ( 1  2 ) ."},
           {":A :p 1 «]» ;\n  :q 2 .", "found ']'", "A"},
           {":A :p «True» .", "an object", "A", ":A :p true ."},
           {":A :p «http://e.org/a#b» .", "'<' and '>'", "A", ":A :p <http://e.org/a#b> ."},
           {":A :p :a«/»b .", "cannot hold '/'", "A"},
           {":A :p <a« »b> .", "a space", "A", ":A :p <a%20b> ."},
           {R"(:A :p "«\d»\\\." .)", "backslash", "A", R"(:A :p "\\d\\\\." .)"},
           {"PREFIX x: <x> «.»", "a subject", "", "PREFIX x: <x> "},
           {"«@PREFIX» x: <x> .", "lower case", "", "@prefix x: <x> ."},
           {"@prefix «x» <x> .\nx:A a x:B .", "':'", "", "@prefix x: <x> .\nx:A a x:B ."},
           {":A :p «“»it’s”@en .", "curly quote '“' (U+201C)", "A", ":A :p \"it’s\"@en ."},
           {":A :p \"a«”» .", "curly quote", "A", ":A :p \"a\" ."},
           {":A\n«\u00A0 \u00A0»:p 1 .", "no-break space (U+00A0)", "", ":A\n   :p 1 ."},
           {":A :p 1 ;\n«<<<<<<< HEAD»\n  :q 1 .\n=======\n  :q 2 .\n>>>>>>> other\n#", "merge conflict", "AA",
            ":A :p 1 ;\n  :q 1 .\n#"},
           {"«=======»", "merge conflict", ""},
           {":G «{» :A :p 1 . }", ".trig", "G"},
           {"«x:A» :p [ «x:q» 1 ; :r «x:o» ], [ :r 1 ] .", "The prefix x: is not declared", "A_"},
           {":A :p ( 1 '1'^^«x:t» ) .", "not declared", "_A"},
       }) {
    check_mistake(mistake);
  }
}

TEST_CASE("what parsed in a damaged statement is kept") {
  const auto damaged = parse_body(":A :p [ :q oops ; :r 1 ] ; x:p 2 ; :s 3\n  :t 4");
  CHECK_EQ(test::graph_digest(damaged->triples()),
           test::graph_digest(parse_body(":A :p [ :r 1 ] ; :s 3 ; :t 4 .")->triples()));
}

TEST_CASE("unusual layouts are not taken for the start of a statement") {
  for (const char* body : {":A :p (\n:a :b 'c'@en\n:a :b [ :c 1 ]\n:a :b '1'^^:t\n) .", ":A\n\n:p\n\n[\n:q\n:o\n]\n.",
                           "PREFIX\nx: <x> [ a :B ] .", ":A :p 'x'@base, '''a\n:p '''\n."}) {
    const auto document = parse_body(body);
    CHECK_EQ(marked_problems(*document), document->text().view());
  }
}

TEST_CASE("another format gets one message") {
  for (const auto& [text, format] : std::vector<std::pair<std::string, std::string>>{
           {"<?xml version=\"1.0\"?>\n<rdf:RDF>\n</rdf:RDF>", "RDF/XML"},
           {"[\n  {\n    \"@id\": \"x\"\n  }\n]", "JSON-LD"},
           {"PREFIX x: <x>\nshape x:A {\n  x:p [1..1] .\n}\nshape x:B {\n}", "SHACL compact syntax"},
           {"<!--generated-->\n<rdf:RDF xmlns='a:'/>", "RDF/XML"},
           {"<owl:Ontology xmlns:owl='a:'>\n</owl:Ontology>", "RDF/XML"},
           {"shape\t<a:A> {\n}\nshape\t<a:B> {\n}", "SHACL compact syntax"},
           {"version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1\n", "Git LFS"},
           {"\x1F\x8B\x08 .\n;", "binary"},
           {"<!DOCTYPE html>\n<html>", "HTML"},
           {std::string("PK\3\4\0\0", 6), "binary"},
       }) {
    const auto problems = Document::parse(text)->problems();
    REQUIRE_EQ(problems.size(), 1);
    CHECK_MESSAGE(problems[0].message.find(format) != std::string::npos, problems[0].message);
  }
}

TEST_CASE("a run of dots is one error") { CHECK_EQ(parse_body(":a :b :c . . .\n.\n:d :e :f .")->problems().size(), 1); }

TEST_CASE("the uses of undefined prefixes are listed up to a limit") {
  std::string text = ":a :b x:c";
  for (std::size_t count = 0; count < limits::undefined_prefixes + 5; ++count) text += ",x:c";
  const auto problems = parse_body(text + " .")->problems();
  REQUIRE_EQ(problems.size(), limits::undefined_prefixes + 1);
  CHECK(problems.back().message.ends_with("the rest are not listed"));
}

TEST_CASE("a namespace or a base past the limit is one error") {
  const std::string longest = "a:" + std::string(limits::namespace_bytes - 3, 'x') + '/';
  CHECK(parse_body("@prefix p: <" + longest + "> . p:a p:b p:c .")->problems().empty());
  for (const std::string& text :
       {"@prefix p: <" + longest + "x> . p:a p:b p:c .", "BASE <" + longest + "> BASE <y/>"}) {
    const auto problems = parse_body(text)->problems();
    REQUIRE_EQ(problems.size(), 1);
    CHECK(problems[0].message.find("limit") != std::string::npos);
  }
}

TEST_CASE("triples carry the spans of their terms") {
  const auto document = parse_body("# note\n:A :p [ a 'x'@en ], ( 1 2 ) .");
  std::string spans;
  const PlacedBlock& placed = document->blocks()[1];
  for (const SourceTriple& triple : placed->triples) {
    for (const Span span : {triple.subject_span, triple.predicate_span, triple.object_span}) {
      spans.append(document->text().view(span.shifted(placed.offset))) += '|';
    }
    spans += triple.implied() ? "implied\n" : "\n";
  }
  CHECK_EQ(
      spans,
      ":A|:p|[ a 'x'@en ]|\n[|a|'x'@en|\n:A|:p|( 1 2 )|\n(|1|1|implied\n(|1|1|implied\n(|2|2|implied\n(|2|2|implied\n");
  CHECK_EQ(document->text().view(document->comments().at(0)), "# note");
  CHECK_EQ(document->text().view(document->directives().at(0).iri_span), "<http://e/>");
}

TEST_CASE("blank nodes of different statements and documents differ") {
  const std::string text = "[] <p> _:a .\n[] <p> _:a .";
  const auto triples = Document::parse(text)->triples();
  CHECK_NE(triples[0].subject, triples[1].subject);
  CHECK_EQ(triples[0].object, triples[1].object);
  CHECK(is_anonymous(triples[0].subject));
  CHECK_EQ(written_label(triples[0].object), "a");
  CHECK_NE(Document::parse(text, {.base = "a:b"})->triples()[0].object, triples[0].object);
  CHECK_NE(Document::parse(text, {.scope = 1})->triples()[0].object, triples[0].object);
}

TEST_CASE("the graphs of TriG and N-Quads are merged") {
  const auto check = [](const std::string& marked, Dialect dialect) {
    const auto document = Document::parse(test::read_marks(marked).text, {.dialect = dialect});
    CHECK_EQ(marked_problems(*document), marked);
    CHECK_EQ(test::graph_digest(document->triples()),
             test::graph_digest(parse_body("<a:s> <a:p> _:o, '1' .")->triples()));
  };
  check("{ <a:s> <a:p> _:o . } GRAPH\n<a:g> { <a:s> <a:p> '1' ; } [] {} _:g { }", Dialect::trig);
  check("<a:s> <a:p> _:o . <a:g> { <a:s> <a:p> '1' .«»", Dialect::trig);
  check("<a:s> <a:p> _:o <a:g> .\n<a:s> <a:p> \"1\" .", Dialect::nquads);
  check("<a:s> <a:p> «_:o»\n<a:s> «a» <a:C> .\n<a:s> <a:p> \"1\" .", Dialect::ntriples);
}

TEST_CASE("a mistake in the notations of RDF 1.2 costs one problem") {
  for (const Mistake& mistake : std::vector<Mistake>{
           {":A :p «<<»", "Expected a subject after '<<'", "A_"},
           {":A :p <<( :s «:p»", "Expected an object after :p", "A"},
           {":A :p << :s :p :o «;» :q 1 .", "Expected '>>'", "As_", ":A :p << :s :p :o >> ; :q 1 ."},
           {":A :p <<( :s :p :o «>>» ; :q 1 .", "Expected ')>>'", "A", ":A :p <<( :s :p :o )>> ; :q 1 ."},
           {":A :p <<( :s :p :o «)» >> .", "Expected ')>>'", "A", ":A :p <<( :s :p :o )>> ."},
           {":A :p <<( :s :p :o «~» :r )>> .", "Expected ')>>'", "A"},
           {":A :p << «(» :s :p :o ) >> .", "without a space", "A_"},
           {":A :p << :s :p «[» :q 1 ] >> .", "A reified triple cannot hold a blank node with properties", "As_"},
           {":A :p <<( :s :p «<<» :a :b :c >> )>> .", "A triple term cannot hold a reified triple", "A"},
           {"<< «1» :p :o >> :q 1 .", "Expected a subject", "_"},
           {"«<<(» :s :p :o )>> :q 1 .", "a triple term can only be an object", ""},
           {"<< :A :p 1 ~ :r >> :q «tru» .", "Expected an object", "rA"},
           {":A :p 1 {| «|}» ; :q 2 .", "Expected a predicate after '{|'", "_A"},
           {":A :p 1 {| :q 2 «}» ; :r 3 .", "Expected '|}'", "_A", ":A :p 1 {| :q 2 |} ; :r 3 ."},
           {":A :p [ :q 1 {| :r 2 «]» .", "'|}'", "__", ":A :p [ :q 1 {| :r 2 |} ] ."},
           {":A :p 1 {| :q 2 {| :r «x:o» |} |} .", "not declared", "__A"},
           {":A :p 1 ~ «x:r» {| :q 2 |} .", "not declared", "A_"},
           {":A :p ( 1 «{|» :q 2 |} ) .", "a list member", "_A"},
           {":A :p 'a'@en«--LTR» .", "'--ltr' or '--rtl'", "A", ":A :p 'a'@en--ltr ."},
           {":A :p 'a'@en«--up» .", "found '--up'", "A", ":A :p 'a'@en ."},
           {"VERSION «1.2»", "Expected a version", "", "VERSION \"1.2\""},
           {"@version «'1.2'»", "Expected '.'", "", "@version '1.2' ."},
       }) {
    check_mistake(mistake);
  }
}

TEST_CASE("limits are refusals") {
  const auto nested = [](std::size_t depth) {
    return ":A :p " + std::string(depth, '(') + std::string(depth, ')') + " .\n:B a :C .";
  };
  CHECK(parse_body(nested(rdf::limits::nesting))->problems().empty());
  const auto deep = parse_body(nested(200000));
  REQUIRE_EQ(deep->problems().size(), 1);
  CHECK_EQ(deep->problems()[0].message, "Brackets nest deeper than the limit of 1000");
  CHECK_EQ(deep->triples().back().subject.text(), "http://e/B");

  for (const std::string opening : {"<< :s :p ", "<<( :s :p ", "1 {| :p "}) {
    std::string text = ":A :p ";
    for (int depth = 0; depth < 20000; ++depth) text += opening;
    const std::vector<Problem> problems = parse_body(text)->problems();
    REQUIRE_EQ(problems.size(), 1);
    CHECK_EQ(problems[0].message, deep->problems()[0].message);
  }

  std::string errors;
  for (std::size_t i = 0; i < 2 * limits::syntax_errors; ++i) errors += ":A :p .\n";
  CHECK_EQ(parse_body(errors)->problems().size(), limits::syntax_errors + 1);

  const auto large = Document::parse(std::string(limits::document_bytes + 1, ' '));
  CHECK_EQ(large->problems().at(0).message, "The file is larger than the limit of 128 MiB");
  CHECK(large->edited({{1, large->text().size()}, ""})->problems().empty());
}

TEST_CASE("an edit parses only the statements that it touches") {
  const auto reparsed = [](const std::string& marked, const std::string& typed) {
    const auto [text, spans] = test::read_marks(marked);
    return Document::parse(text)->edited({spans.at(0), typed})->parsed_blocks();
  };
  CHECK_EQ(reparsed("PREFIX : <a>\n:A :p 1 .\n:B :p «1» .\n:C :p 1 .\n", "2"), 1);
  CHECK_EQ(reparsed("PREFIX : <a>\n:A :p 1 .\n«:B» :p 1 .\n:C :p 1 .\n", ":D"), 1);
  CHECK_EQ(reparsed("PREFIX «»: <a>\n:A :p 1 .\n:B :p 1 .\n", " "), 1);
  CHECK_EQ(reparsed("PREFIX : <«a»>\n:A :p 1 .\n:B :p 1 .\n", "b"), 4);
}

TEST_CASE("after any edits a document equals a fresh parse") {
  constexpr std::array pieces{"",
                              "",
                              " ",
                              "\n",
                              "\r\n",
                              "\n\n",
                              "\n  ",
                              ".",
                              " .\n",
                              ";",
                              ",",
                              "[",
                              "]",
                              "(",
                              ")",
                              "{",
                              "}",
                              "\"",
                              "\"\"\"",
                              "'",
                              "<",
                              ">",
                              "#",
                              "\\",
                              ":",
                              "_:b",
                              ":A",
                              " a ",
                              "1",
                              "e",
                              "^^",
                              "@en",
                              "word",
                              "“",
                              "”",
                              "\u00A0",
                              "GRAPH ",
                              "PREFIX x: <x>\n",
                              "@base <b/> .",
                              "\n<<<<<<< a\n",
                              "\n=======\n",
                              "\n>>>>>>> b\n",
                              "shape ",
                              "<<",
                              ">>",
                              "<<(",
                              ")>>",
                              "{|",
                              "|}",
                              "~",
                              "--rtl",
                              "VERSION \"1.2\"\n",
                              " {| :q [] |}",
                              "\n<< [] :p 1 ~ _:r >> :q 2 .\n",
                              "\n[] {\n",
                              "\n<a:s> <a:p> <<( _:b <a:p> \"1\" )>> <a:g> .\n",
                              "\n:B :p [ :q 1 ] .\n",
                              "<s> <p> <o> .\n"};
  const std::string start = std::string(one_prefix) +
                            ":A a :S ~ :r ;\n  :p [ :q ( 1 :b ) {| :c 2 |} ] .\n# note\n[] :p \"\"\"x\ny\"\"\" .\n\n"
                            "<< :s :p <<( [] a :C )>> >> :q 'x'@ar--rtl .\n[] :p x:o, <o> .\n";
  const std::string lines =
      "<a:s> <a:p> \"x\"@ar--rtl .\n# note\n_:b <a:p> <<( <a:s> <a:p> _:b )>> .\n\n<a:s> <a:p> <a:o> _:g .\n";
  std::mt19937 random(7);
  for (unsigned round = 0; round < 400; ++round) {
    const Dialect dialect = round % 2 == 0 ? Dialect::turtle : static_cast<Dialect>(round / 2 % 4);
    const bool is_turtle = dialect == Dialect::turtle || dialect == Dialect::trig;
    DocumentPtr document = Document::parse(is_turtle ? start : lines, {"http://e/", dialect});
    for (int step = 0; step < 40; ++step) {
      const auto begin = static_cast<std::uint32_t>(random() % (document->text().size() + 1));
      const auto length = static_cast<std::uint32_t>(random() % 2 == 0 ? 0 : random() % 9);
      const auto edited = document->edited({{begin, begin + length}, pieces[random() % pieces.size()]});
      const auto fresh = Document::parse(std::string(edited->text().view()), edited->options());
      REQUIRE_MESSAGE(test::same_parse(*edited, *fresh), document->text().view(), "\n-- became --\n",
                      edited->text().view());
      document = edited;
    }
  }
}

std::optional<Digest> digest_by_serd(const std::string& text, const ParseOptions& options) {
  const auto triples = test::read_with_serd(text, options.base, options.dialect);
  return triples ? std::optional(test::graph_digest(*triples)) : std::nullopt;
}

std::optional<Digest> digest_by_parser(const std::string& text, const ParseOptions& options) {
  const auto document = Document::parse(text, options);
  return document->problems().empty() ? std::optional(test::graph_digest(document->triples())) : std::nullopt;
}

TEST_CASE("both readers pass the W3C Turtle tests") {
  const auto folder = test::shared_path("data/w3c-turtle");
  if (!folder) return;
  const std::string base = "https://w3c.github.io/rdf-tests/rdf/rdf11/rdf-turtle/";
  const auto read = [&](const std::string& name) { return test::read_file(*folder / name); };
  std::unordered_map<rdf::Term, std::unordered_map<std::string, std::string>> entries;
  for (const rdf::Triple& triple : Document::parse(read("manifest.ttl"), {base})->triples()) {
    entries[triple.subject][std::string(rdf::local_name(triple.predicate.text()))] =
        rdf::local_name(triple.object.text());
  }
  std::erase_if(entries, [](const auto& entry) { return !entry.second.contains("action"); });
  CHECK_EQ(entries.size(), 313);
  for (auto& entry : entries) {
    auto& fields = entry.second;
    const std::string name = fields["action"];
    CAPTURE(name);
    const auto parsed = digest_by_parser(read(name), {base + name});
    CHECK_EQ(parsed.has_value(), fields["type"].find("Negative") == std::string::npos);
    // Serd is not given a text with a NUL, as it would stop there.
    if (read(name).find('\0') == std::string::npos) CHECK_EQ(parsed, digest_by_serd(read(name), {base + name}));
    if (fields.contains("result")) CHECK_EQ(parsed, digest_by_serd(read(fields["result"]), {base, Dialect::ntriples}));
  }
}

TEST_CASE("the parser agrees with Serd on the published files") {
  const auto folder = test::shared_path("data/real");
  if (!folder) return;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(*folder)) {
    if (entry.path().extension() != ".ttl") continue;
    CAPTURE(entry.path().string());
    const std::string text = decode(test::read_file(entry.path())).text;
    CHECK_EQ(digest_by_parser(text, {"file:///a/b"}), digest_by_serd(text, {"file:///a/b"}));
  }
}

}  // namespace
}  // namespace shacld::syntax
