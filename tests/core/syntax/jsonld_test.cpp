#include <doctest/doctest.h>

#include <map>

#include "core/rdf/limits.hpp"
#include "core/syntax/document.hpp"
#include "core/syntax/json_ld.hpp"
#include "core/syntax/limits.hpp"
#include "tests/support/isomorphism.hpp"
#include "tests/support/marks.hpp"
#include "tests/support/shapes.hpp"

namespace shacld::syntax {
namespace {

/// Provides `http://example.org/NAME` for each name.
class NamedContexts final : public ContextLoader {
 public:
  void set(const std::string& name, const std::string& context) {
    files_["http://example.org/" + name] = parse_context_file(name, "{\"@context\":\n" + context + '}');
  }

  [[nodiscard]] LoadedContext load(const std::string& iri) const override {
    return {files_.contains(iri) ? files_.at(iri) : nullptr};
  }

 private:
  std::map<std::string, ContextFilePtr> files_;
};

DocumentPtr json_ld(std::string text, std::shared_ptr<const ContextLoader> contexts = {},
                    std::string base = "http://example.org/doc") {
  return Document::parse(std::move(text),
                         {.base = std::move(base), .dialect = rdf::Dialect::jsonld, .contexts = std::move(contexts)});
}

/// Returns an object with these members, in which every key and name is in `http://example.org/`.
std::string in_vocabulary(const std::string& members) {
  return R"({"@context": {"@vocab": "http://example.org/"}, )" + members + '}';
}

void check_graph_of(const DocumentPtr& document, std::string_view turtle) {
  CAPTURE(document->text().view());
  CHECK(document->problems().empty());
  CHECK(test::graph_digest(document->triples()) == test::graph_digest(test::triples(turtle)));
}

/// The text has one problem, at its mark.
void check_json_problem(const std::string& marked, std::string_view words,
                        std::shared_ptr<const ContextLoader> contexts = {}) {
  const std::string text = test::read_marks(marked).text;
  const std::vector<Problem> problems = json_ld(text, std::move(contexts))->problems();
  CAPTURE(marked.substr(0, 200));
  REQUIRE_EQ(problems.size(), 1);
  CAPTURE(problems.front().message);
  CHECK(problems.front().message.find(words) != std::string::npos);
  CHECK_EQ(test::write_marks(text, {problems.front().span}), marked);
}

/// Returns a line for each triple, with the text under its three spans.
std::string heads_of_triples(const Document& document) {
  std::string lines;
  for (const PlacedBlock& placed : document.blocks()) {
    for (const SourceTriple& triple : placed->triples) {
      for (const Span span : {triple.subject_span, triple.predicate_span, triple.object_span}) {
        CHECK(placed->span.contains(span));
        lines.append(document.text().view(document.head_of(span.shifted(placed.offset)))).append(" ");
      }
      lines.back() = '\n';
    }
  }
  return lines;
}

TEST_CASE("JSON-LD: each term of a triple knows where it is written") {
  const DocumentPtr document = json_ld(in_vocabulary(
      R"("é": {"p": 1.50, "@id": "b"}, "@id": "a", "@type": "T", "q": [{"r": {"@value": "x", "@language": "en"}}],)"
      R"("@reverse": {"s": {"@id": "c"}}, "l": {"@list": [true]})"));
  CHECK_EQ(heads_of_triples(*document),
           "a é b\nb p 1.50\na @type T\na q {\n{ r \"x\"\nc s a\na l {\n{ true true\n{ true true\n");
}

TEST_CASE("JSON-LD: each node of a graph is a block") {
  const auto subjects_of = [](const std::string& members) {
    const DocumentPtr document = json_ld(in_vocabulary(members));
    std::string subjects;
    for (const PlacedBlock& placed : document->blocks()) {
      if (!placed->triples.empty()) subjects += placed->triples.front().subject.text().back();
    }
    return subjects;
  };
  const std::string graph = R"("@graph": [{"@id": "a", "p": 1}, {"@id": "b", "p": 2}])";
  CHECK_EQ(subjects_of(graph), "ab");
  CHECK_EQ(subjects_of(R"("@id": "g", "p": 0, )" + graph), "gab");
  CHECK_EQ(subjects_of(R"("@id": "g", )" + graph + R"(, "p": 0)"), "g");
}

TEST_CASE("JSON-LD: the finer places of a triple") {
  const test::MarkedText marked = test::read_marks(
      in_vocabulary(R"(«"p": "a\n\u00e9\ud83d\ude00«?x»"», "q": {"@type": "«T»", "@value": "1"}, "«r»": {"s": 1})"));
  const DocumentPtr document = json_ld(marked.text);
  const std::vector<SourceTriple>& triples = document->blocks().front()->triples;
  const auto highlight = [&](const SourceTriple& triple) {
    return document->highlight_of({triple.subject_span, triple.predicate_span, triple.object_span});
  };
  const std::optional<LiteralText> literal = document->text_of(triples[0].object_span);
  REQUIRE(literal);
  CHECK_EQ(literal->value(), "a\né😀?x");
  std::vector<Span> found{highlight(triples[0]), literal->span_of({8, 10}),
                          document->datatype_of(triples[1].object_span), highlight(triples[2])};
  CHECK(std::ranges::is_permutation(found, marked.spans));
}

TEST_CASE("JSON-LD: numbers") {
  check_graph_of(json_ld(in_vocabulary(R"("p": [1.0, -0, 1e3, 12345678901234567891, 0.1, -25e-8, 1e21, 1e-999])")),
                 "[] :p 1, 0, 1000, 12345678901234567891, 1.0E-1, -2.5E-7, 1.0E21 .");
}

TEST_CASE("JSON-LD: a mistake in the JSON gives one problem") {
  check_json_problem(R"({"a": 1«,» })", "no ',' before '}'");
  check_json_problem(R"({"a": [1«,»]})", "no ',' before ']'");
  check_json_problem("{\"a\": «1»\n \"b\": 2}", "Expected ',' after");
  check_json_problem("{ «//» note\n}", "no comments");
  check_json_problem("{«'a'»: 1}", "double quotes");
  check_json_problem("{«a»: 1}", "Expected a key");
  check_json_problem(R"({"a": «True»})", "Expected a value, but found 'True'");
  check_json_problem(R"({"a": «nul»})", "found 'nul'");
  check_json_problem("{\"a\": «\"b»\n}", "not closed");
  check_json_problem(R"({"a": "«\d»"})", "no such escape");
  check_json_problem(R"({"a": «"\udc00"»})", "surrogate");
  check_json_problem(R"({"a": «1.»})", "lacks a digit");
  check_json_problem(R"({"a": [«1»)", "the text ends");
  check_json_problem("{} «{»}", "the end of the JSON text");
  check_json_problem("«»", "Expected a value");
  check_json_problem("«12»", "an object or an array");
  CHECK_EQ(json_ld(std::string("{}\0x", 4))->problems().size(), 1);
}

TEST_CASE("JSON-LD: what stands before a mistake in the JSON is kept, as damaged") {
  const DocumentPtr document = json_ld(in_vocabulary(R"("@id": "a", "p": {"@id": "b", "q": 1, "r": )"));
  CHECK_EQ(heads_of_triples(*document), "a p b\nb q 1\n");
  CHECK(document->blocks().front()->damaged == std::vector{test::term(":a"), test::term(":b")});
  const std::uint32_t end = document->text().size() - 1;
  check_graph_of(document->edited({{end, end}, "2}"}), ":a :p :b . :b :q 1 ; :r 2 .");
}

TEST_CASE("JSON-LD: a mistake against JSON-LD damages its node, and spares the others") {
  const std::string text =
      in_vocabulary(R"("@graph": [{"@id": "a", "p": {"@value": 1, "q": 2}, "r": 3}, {"@id": "b", "p": 4}])");
  const DocumentPtr document = json_ld(text);
  CHECK_EQ(document->problems().size(), 1);
  CHECK_EQ(heads_of_triples(*document), "a r 3\nb p 4\n");
  CHECK(document->blocks()[0]->damaged == std::vector{test::term(":a")});
  CHECK(document->blocks()[1]->damaged.empty());
}

TEST_CASE("JSON-LD: the prefixes of the contexts are those of the document, wherever the context stands") {
  const auto contexts = std::make_shared<NamedContexts>();
  contexts->set("c", R"({"sh": "http://www.w3.org/ns/shacl#", "ex": "http://old/", "path": "sh:path"})");
  const DocumentPtr document =
      json_ld(R"({"path": 1, "@context": ["c", {"ex": "http://new/", "@vocab": "http://example.org/"}]})", contexts);
  CHECK(document->prefixes_at(0) ==
        rdf::Prefixes{{"sh", "http://www.w3.org/ns/shacl#"}, {"ex", "http://new/"}, {"", "http://example.org/"}});
}

TEST_CASE("JSON-LD: a mistake in another file is reported once, where the document names that file") {
  const auto contexts = std::make_shared<NamedContexts>();
  contexts->set("wrong", R"({"p": 1})");
  contexts->set("broken", "{,");
  contexts->set("a", R"("b")");
  contexts->set("b", R"(["a"])");
  check_json_problem(R"({"@context": [{}, "«wrong»"]})", "In the context wrong, line 2: The definition of", contexts);
  check_json_problem(R"({"@context": "«broken»"})", "In the context broken, line 2: Expected a key", contexts);
  check_json_problem(R"({"@context": "«a»"})", "<http://example.org/a> includes itself", contexts);
  check_json_problem(R"([{"@context": "«none»"}, {"@context": ["none", {}]}])", "<http://example.org/none>", contexts);
}

TEST_CASE("JSON-LD: documents that share a context keep their own base, and see a change in what it includes") {
  const auto contexts = std::make_shared<NamedContexts>();
  contexts->set("outer", R"("inner")");
  contexts->set("inner", R"({"p": "http://example.org/p"})");
  const std::string text = R"({"@context": "http://example.org/outer", "@id": "s", "p": 1})";
  check_graph_of(json_ld(text, contexts, "http://one/"), "<http://one/s> :p 1 .");
  check_graph_of(json_ld(text, contexts, "http://two/"), "<http://two/s> :p 1 .");
  contexts->set("inner", R"({"@vocab": ""})");
  check_graph_of(json_ld(text, contexts, "http://one/"), "<http://one/s> <http://one/p> 1 .");
  check_graph_of(json_ld(text, contexts, "http://two/"), "<http://two/s> <http://two/p> 1 .");
}

TEST_CASE("JSON-LD: a context in another file may decline to propagate") {
  const auto contexts = std::make_shared<NamedContexts>();
  contexts->set("once", R"({"@propagate": false, "p": "http://example.org/outer"})");
  check_graph_of(json_ld(R"({"@context": [{"@vocab": "http://example.org/"}, "once"], "p": {"p": 1}})", contexts),
                 "[] :outer [ :p 1 ] .");
}

TEST_CASE("JSON-LD: contexts that name each other in the scopes of their terms are read") {
  const auto contexts = std::make_shared<NamedContexts>();
  std::string terms = R"("@vocab": "http://example.org/")";
  for (char name = 'a'; name <= 't'; ++name)
    terms += std::string(", \"") + name + R"(": {"@context": ")" + name + "\"}";
  for (char name = 'a'; name <= 't'; ++name) contexts->set({name}, '{' + terms + '}');
  check_graph_of(json_ld(R"({"@context": "a", "b": {"c": 1}})", contexts), "[] :b [ :c 1 ] .");
}

TEST_CASE("JSON-LD: the innermost of very many contexts decides") {
  std::string types = R"("A")";
  for (unsigned i = 0; i < 3 * tuning::context_layers; ++i) types += R"(, "A")";
  check_graph_of(json_ld(R"({"@context": {"@vocab": "http://example.org/", "p": "outer", "q": "outer",)"
                         R"("A": {"@context": {"q": "inner"}}}, "p": 1, "q": 2, "@type": [)" +
                         types + "]}"),
                 "[] a :A ; :outer 1 ; :inner 2 .");
}

TEST_CASE("JSON-LD: limits") {
  const std::string deepest(rdf::limits::nesting, '[');
  CHECK(json_ld(deepest + std::string(rdf::limits::nesting, ']'))->problems().empty());
  check_json_problem(deepest + "«[»" + std::string(100'000, '['), "limit");
  check_json_problem(R"({"@context": {"a": "«urn:)" + std::string(limits::namespace_bytes, 'x') + "»\"}}", "limit");

  const auto contexts = std::make_shared<NamedContexts>();
  for (unsigned level = 0; level <= limits::context_nesting; ++level) {
    const std::string next = std::to_string(level + 1);
    contexts->set("chain" + std::to_string(level), "\"chain" + next + '"');
    contexts->set("twice" + std::to_string(level),
                  level < 40 ? "[\"twice" + next + "\", \"twice" + next + "\"]" : "{}");
  }
  check_json_problem(R"({"@context": "«chain0»"})", "deeper than the limit", contexts);
  check_json_problem(R"({"@context": "«twice0»"})", "more terms than the limit", contexts);
}

}  // namespace
}  // namespace shacld::syntax
