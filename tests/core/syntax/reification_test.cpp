// Reified triples and annotations: where their triples are, and how edits keep them whole.

#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <functional>
#include <random>
#include <set>

#include "core/rdf/vocabulary.hpp"
#include "core/syntax/document.hpp"
#include "core/syntax/rewriter.hpp"
#include "tests/support/isomorphism.hpp"
#include "tests/support/marks.hpp"

namespace shacld::syntax {
namespace {

constexpr std::string_view declaration = "PREFIX : <a:>\n";

DocumentPtr parse_declared(const std::string& body) { return Document::parse(std::string(declaration) + body); }

TEST_CASE("a reifier is where it is named, or else at the mark that implies it") {
  const DocumentPtr document = parse_declared("<< :s :p :o >> :q << :s :p 1 ~ :r >> ~ :t {| :a 2 |} ~ [] {| :b 3 |} .");
  const PlacedBlock& placed = document->blocks()[1];
  std::string places;
  for (const SourceTriple& triple : placed->triples) {
    for (const Span span : {triple.subject_span, triple.predicate_span, triple.object_span})
      places.append(document->text().view(document->head_of(span.shifted(placed.offset)))) += ' ';
    places += triple.implied() ? "implied\n" : "\n";
  }
  CHECK_EQ(places,
           "<< << << implied\n<< :q << \n:r << << implied\n:t ~ ~ implied\n:t :a 2 \n~ ~ ~ implied\n{| :b 3 \n");
}

TEST_CASE("no layout cuts a valid statement short") {
  const std::string words =
      "<< :s a :C >> :p <<( :s :p 'x' @en )>> , << << _:b :p [] ~ :r >> :p 'x' ^^ :t ~ :r >> ~ :r "
      "{| :a :b ~ :c ; :d ( :e :f << :s a :C >> << :s :p :o >> :g :h ) {| :i << :s :p :o >> |} |} .";
  const Digest expected = test::graph_digest(parse_declared(words)->triples());
  for (const std::string gap : {"\n", "\n\n"}) {
    std::string everywhere;
    for (std::size_t at = 0; at < words.size(); ++at) {
      everywhere += words[at] == ' ' ? gap : words.substr(at, 1);
      if (words[at] != ' ') continue;
      for (const std::string& text : {std::string(words).replace(at, 1, gap), everywhere + words.substr(at + 1)}) {
        CAPTURE(text);
        CHECK(parse_declared(text)->problems().empty());
        CHECK_EQ(test::graph_digest(parse_declared(text)->triples()), expected);
      }
    }
  }
}

TEST_CASE("a reified triple after a half-typed statement starts its own") {
  const DocumentPtr document = parse_declared(":A :p\n<< :s :p :o >> :q 1 .");
  CHECK_EQ(document->problems().size(), 1);
  CHECK_EQ(test::graph_digest(document->triples()),
           test::graph_digest(parse_declared("<< :s :p :o >> :q 1 .")->triples()));
}

using TripleChange = std::function<Rewriter::Edits(const Rewriter&, const TripleSpans&)>;

/// Changes the triple whose object is marked. An empty `after` means that the change is refused.
void check_changes(const TripleChange& change, const std::vector<std::pair<std::string, std::string>>& table) {
  for (const auto& row : table) {
    CAPTURE(row.first);
    const auto [text, spans] = test::read_marks(std::string(declaration) + row.first);
    const DocumentPtr document = Document::parse(text);
    const PlacedBlock& placed = document->block_at(spans.at(0).begin);
    const auto triple =
        std::ranges::find(placed->triples, spans[0].shifted(0 - placed.offset), &SourceTriple::object_span);
    REQUIRE(triple != placed->triples.end());
    const Rewriter::Edits edits =
        change(*document->rewriter(),
               {triple->subject_span.shifted(placed.offset), triple->predicate_span.shifted(placed.offset), spans[0]});
    CHECK_EQ(edits.empty() ? "" : apply_edits(text, edits).substr(declaration.size()), row.second);
    CHECK(parse_declared(row.second)->problems().empty());
  }
}

TEST_CASE("a triple is removed with its annotations, or not at all") {
  check_changes([](const Rewriter& rewriter, const TripleSpans& triple) { return rewriter.remove_triple(triple); },
                {
                    {":s :p «1» {| :a 2 |} ~ [] {| :b 3 |} ; :q 4 .", ":s :q 4 ."},
                    {":s :p 0 {| :a 2 |}, «1» {| :b 3 |} .", ":s :p 0 {| :a 2 |} ."},
                    {":s :p «<<( :a :b :c )>>» ; :q 4 .", ":s :q 4 ."},
                    {":s :p 1 {| :a «2» ; :b 3 |} .", ":s :p 1 {| :b 3 |} ."},
                    {":s :p 1 {| :a «2» |} ; :q 4 .", ":s :p 1 ; :q 4 ."},
                    {":s :p 1 ~ :r {| :a «2» ; |} .", ":s :p 1 ~ :r ."},
                    {"<< :s :p 1 ~ :r >> :a «2» .", "<< :s :p 1 ~ :r >> ."},
                    {":s :p 1 ~ :r {| :a «2» |} {| :b 3 |} .", ""},
                    {":s :p «1» ~ :r ; :q 4 . :r :a 2 .", ""},
                    {":s :p «[ :q 1 ~ _:r ]» ; :q 4 .", ""},
                    {":s :p «1» ; :q 4 . << :s :p 1 >> :a 2 .", ""},
                    {":s :p 1 ; :q «4» . << :s :p 1 >> :a 2 .", ":s :p 1 . << :s :p 1 >> :a 2 ."},
                });
}

/// Returns the triples that are reified and not asserted.
std::set<rdf::Term> unasserted_triples(const Document& document) {
  std::set<rdf::Term> terms;
  for (const rdf::Triple& triple : document.triples()) {
    if (triple.predicate == rdf::reifies) terms.insert(triple.object);
  }
  for (const rdf::Triple& triple : document.triples()) terms.erase(rdf::Term::triple_term(triple));
  return terms;
}

/// Returns pairs with annotations at random places and in a random layout. No two of its objects are the same.
std::string annotated_pairs(std::mt19937& random, unsigned depth, unsigned& objects) {
  constexpr std::array gaps{" ", " ", " ", "\n", "\n  ", " # note\n"};
  std::string text;
  const auto write = [&](const std::string& word) { text.append(word).append(gaps[random() % gaps.size()]); };
  write(":p");
  for (bool more = true; more;) {
    write(depth > 0 && random() % 4 == 0 ? "[ " + annotated_pairs(random, depth - 1, objects) + "]"
                                         : std::to_string(++objects));
    while (depth > 0 && random() % 2 == 0) {
      constexpr std::array reifiers{"~", "~ :r", "~ []"};
      write(random() % 3 == 0 ? reifiers[random() % reifiers.size()]
                              : "{| " + annotated_pairs(random, depth - 1, objects) + "|}");
    }
    more = random() % 3 == 0;
    if (more) write(random() % 2 == 0 ? "," : "; :q");
  }
  if (random() % 4 == 0) write(";");
  return text;
}

TEST_CASE("no change to any triple breaks the syntax or leaves a reifier without its triple") {
  const rdf::Term x = rdf::Term::iri("a:x");
  std::mt19937 random(1);
  std::size_t made = 0;
  for (int round = 0; round < 100; ++round) {
    unsigned objects = 0;
    const DocumentPtr document =
        parse_declared(":s " + annotated_pairs(random, 2, objects) + ".\n<< :s :p 1 >> :q 0 .");
    REQUIRE(document->problems().empty());
    const Rewriter& rewriter = *document->rewriter();
    const PlacedBlock& placed = document->blocks()[1];
    for (const SourceTriple& triple : placed->triples) {
      if (triple.implied()) continue;
      const TripleSpans at{triple.subject_span.shifted(placed.offset), triple.predicate_span.shifted(placed.offset),
                           triple.object_span.shifted(placed.offset)};
      for (const Rewriter::Edits& edits :
           {rewriter.remove_triple(at), rewriter.replace_term(at.object, x), rewriter.replace_term(at.predicate, x),
            rewriter.wrap_in_list(at.object), rewriter.add_object(at, x), rewriter.add_triple(at.subject, x, x)}) {
        if (edits.empty()) continue;
        ++made;
        const DocumentPtr changed = Document::parse(apply_edits(document->text().view(), edits));
        REQUIRE_MESSAGE((changed->problems().empty() &&
                         unasserted_triples(*changed).size() == unasserted_triples(*document).size()),
                        document->text().view(), "\n-- became --\n", changed->text().view());
      }
    }
  }
  CHECK_GT(made, 1000);
}

TEST_CASE("a changed triple keeps its annotations") {
  const rdf::Term x = rdf::Term::iri("a:x");
  const rdf::Term y = rdf::Term::iri("a:y");
  check_changes(
      [&](const Rewriter& rewriter, const TripleSpans& triple) { return rewriter.replace_term(triple.object, x); },
      {{":s :p «1» {| :a 2 |} .", ":s :p :x {| :a 2 |} ."},
       {":s :p «1» . :t :q <<( :t :q <<( :s :p 1 )>> )>> .", ""},
       {":s :p «<< :a :b :c ~ :r >>» .", ""}});
  check_changes(
      [&](const Rewriter& rewriter, const TripleSpans& triple) { return rewriter.split_predicate(triple, x, y); },
      {{":s :p «1» {| :a 2 |} .", ":s :x 1 {| :a 2 |} ; :y 1 {| :a 2 |} ."}, {":s :p «1» . << :s :p 1 >> :a 2 .", ""}});
  check_changes([&](const Rewriter& rewriter, const TripleSpans& triple) { return rewriter.add_object(triple, x); },
                {{":s :p «1» ~ :r {| :a 2 |} .", ":s :p 1 ~ :r {| :a 2 |}, :x ."}});
  check_changes([&](const Rewriter& rewriter,
                    const TripleSpans& triple) { return rewriter.change_predicate_after(triple.object, ":x"); },
                {{":s :p «1» {| :a 2, 3 |}, 4 .", ":s :p 1 {| :a 2, 3 |}; :x 4 ."}});
  check_changes(
      [&](const Rewriter& rewriter, const TripleSpans& triple) { return rewriter.add_triple(triple.subject, x, y); },
      {{"[ :p «1» {| :a 2 ; :b 3 |} ] .", "[ :p 1 {| :a 2 ; :b 3 |} ; :x :y ] ."},
       {":s :p 1 {| :a «2» |} .", ":s :p 1 {| :a 2 ; :x :y |} ."},
       {"«<<» :s :p 1 >> .", "<< :s :p 1 >> :x :y ."}});
}

}  // namespace
}  // namespace shacld::syntax
