// The editing features at triple terms, reified triples, annotations and text directions.

#include <doctest/doctest.h>

#include <algorithm>
#include <array>

#include "core/editing/colouring.hpp"
#include "core/editing/completion.hpp"
#include "core/editing/occurrences.hpp"
#include "core/editing/outline.hpp"
#include "core/editing/rename.hpp"
#include "desk.hpp"

namespace shacld::editing {
namespace {

using syntax::Document;

TEST_CASE("completion knows the places of RDF 1.2") {
  const auto offers = [](const std::string& marked, const std::string& label) {
    const Desk desk(marked + "\n\n:Other a sh:NodeShape ; :own 1 .");
    return std::ranges::count(complete(desk.files, desk.cursor).items, label, &Completion::label) == 1;
  };
  CHECK(offers(":S sh:minCount 1 {| «» |} .", "sh:severity"));
  CHECK_FALSE(offers(":S sh:minCount 1 {| «» |} .", "sh:maxCount"));
  CHECK_FALSE(offers(":S sh:minCount 1 {| sh:severity sh:Info ; «» |} .", "sh:severity"));
  CHECK(offers(":S sh:path [ sh:inversePath :p ] ~ :r {|«»", ":own"));
  CHECK_FALSE(offers(":s :own 1 {| «» |} .", "sh:severity"));
  CHECK(offers(":S sh:minCount 1 {| sh:severity «»", "sh:Warning"));
  CHECK(offers(":S sh:nodeKind sh:IRI {| sh:message 'm' |}, «»", "sh:Literal"));
  CHECK(offers(":S a sh:NodeShape {| :own 1 |} ; «»", "sh:targetClass"));
  CHECK(offers(":S sh:minCount 1 ~ «»", ":Other"));
  CHECK(offers("<< «» >>", ":Other"));
  CHECK_FALSE(offers("<< «» >>", "@prefix"));
  CHECK(offers("<< :S sh:nodeKind «» >>", "sh:IRI"));
  CHECK(offers("<< :S sh:minCount 1 >> «»", ":own"));
  CHECK(offers(":s :own 'a'@ar--«»", "rtl"));
  CHECK(offers(":s :own 'a'@ar--r«» .", "rtl"));
  CHECK(offers(":S sh:datatype «»", "rdf:dirLangString"));
}

TEST_CASE("completion in N-Triples offers full IRIs only") {
  const auto [text, spans] = test::read_marks("<a:s> <a:p> <a:o> .\n<a:s> «»");
  const std::array files{Document::parse(text, {.dialect = rdf::Dialect::ntriples})};
  const Completions found = complete(files, spans.at(0).begin);
  REQUIRE_FALSE(found.items.empty());
  for (const Completion& item : found.items) CHECK_MESSAGE(item.text.starts_with('<'), item.text);
}

TEST_CASE("a name is found inside triples and annotations, and a reifier is defined after its tilde") {
  for (const std::string marked :
       {":s :p <<( «:T» :p <<( :s :p '1'^^«:T» )>> )>> . << :s «:T» 1 >> :p 1 {| :p «:T» |} .",
        ":s :p <<( «_:b» :p 1 )>> . :s :p 1 ~ «_:b» ."}) {
    const Desk desk(marked);
    CHECK_EQ(desk.marked(references(desk.files, mention_at(desk.files, desk.cursor).value().symbol, true)), marked);
  }
  const Desk desk(":s :q :r . :s :p 1 ~ :r {| :a 2 |} .");
  CHECK_EQ(desk.marked(definitions(desk.files, test::term(":r"))), ":s :q :r . :s :p 1 ~ «:r» {| :a 2 |} .");
  const Desk twice("«»:S :p 1 . << :S :p 1 >> :q 2 .");
  CHECK_EQ(twice.after(std::get<0>(rename(twice.files, twice.cursor, "T"))), ":T :p 1 . << :T :p 1 >> :q 2 .");
}

TEST_CASE("an annotation folds, and a reified triple names its statement") {
  const auto document = Document::parse("PREFIX : <a:>\n<< :s :p 1 >>\n:p 1 {| :a [\n:b 2\n] ;\n:c 3\n|} .");
  std::string lines;
  for (const Fold& fold : folds(*document))
    lines += std::to_string(fold.first_line) + '-' + std::to_string(fold.last_line) + ' ';
  CHECK_EQ(lines, "1-5 2-5 ");
  CHECK_EQ(outline(document).at(0).name, "<< :s :p 1 >>");
}

TEST_CASE("the marks of RDF 1.2 are coloured as symbols") {
  const auto [text, marks] =
      test::read_marks("«<<» <s> <p> «<<(» <s> <p> 1 «)>>» «>>» <p> 1 «~» «{|» <p> ( 2 ) «|}» .");
  std::vector<syntax::Span> symbols;
  for (const ColouredSpan& part : colours(Document::parse(text), {0, 1})) {
    if (part.colour == Colour::symbol) symbols.push_back(part.span);
  }
  CHECK(symbols == marks);
}

}  // namespace
}  // namespace shacld::editing
