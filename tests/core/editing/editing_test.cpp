#include <doctest/doctest.h>

#include <algorithm>
#include <array>

#include "core/editing/colouring.hpp"
#include "core/editing/completion.hpp"
#include "core/editing/format.hpp"
#include "core/editing/glossary.hpp"
#include "core/editing/outline.hpp"
#include "core/editing/refactor.hpp"
#include "core/editing/rename.hpp"
#include "core/editing/term_hover.hpp"
#include "core/syntax/encoding.hpp"
#include "core/syntax/turtle/token.hpp"
#include "desk.hpp"
#include "tests/support/files.hpp"
#include "tests/support/marks.hpp"
#include "tests/support/random.hpp"
#include "tests/support/shapes.hpp"

namespace shacld::editing {
namespace {

using syntax::Document;

std::vector<std::string> words_of(const std::string& text) {
  std::vector<std::string> words;
  for (const syntax::turtle::Token& token :
       syntax::turtle::tokens_in(text, {0, static_cast<std::uint32_t>(text.size())})) {
    words.push_back(text.substr(token.span.begin, token.span.end - token.span.begin));
  }
  return words;
}

TEST_CASE("completion knows its place") {
  struct Row {
    std::string marked, offered, not_offered;
  };
  const std::string project =
      "\n\n:Other a sh:NodeShape ; sh:property :Named .\n--- :C a rdfs:Class . :p a owl:ObjectProperty .";
  for (const Row& row : std::vector<Row>{
           {":S a sh:NodeShape ;\n  «»", "a sh:targetClass sh:property sh:closed", "sh:minCount sh:path sh:IRI :C"},
           {":S sh:property [ sh:path :p ; sh:«» ; sh:maxCount 1 ] .", "sh:minCount sh:class",
            "sh:path sh:maxCount :p a"},
           {":S sh:property [ sh:mC«»", "sh:minCount sh:maxCount", "sh:minLength sh:mC"},
           {":S sh:node [ «» ] .", "sh:class", "sh:minCount"},
           {":S sh:or ( [ «» ] ) .", "sh:class sh:path", "sh:inversePath"},
           {":S sh:property [ sh:path ( :p [ «»", "sh:inversePath sh:zeroOrMorePath", "sh:class a"},
           {":S sh:sparql [ «» ] .", "sh:select sh:prefixes", "sh:class"},
           {":S sh:nodeKind «» .", "sh:IRI sh:BlankNodeOrLiteral", ":C sh:class"},
           {":S sh:datatype xsd:«»", "xsd:string xsd:dateTime", "rdf:langString"},
           {":S sh:hasValue '1'^^«»", "xsd:integer", ":C"},
           {":S sh:node :O«» .", ":Other", ":O :Named :C"},
           {":S sh:property :Named, «»", ":Named", ":Other"},
           {":S sh:xone ( :Named «» ) .", ":Other", ":C :p"},
           {":S sh:class «» .", ":C foaf:", ":Other :p"},
           {":S sh:property [ sh:path «» ] .", ":p rdf:type", ":C sh:property"},
           {":S a «»", "sh:NodeShape :C", ":p"},
           {":S sh:closed «»", "true false sh:ByTypes", ":C"},
           {":S sh:property [ sh:path :p ; sh:«» ] .", "sh:memberShape sh:subsetOf sh:reifierShape", "sh:ByTypes"},
           {":S sh:memberShape «» .", ":Other", ":C :p"},
           {":S sh:subsetOf [ «» ] .", "sh:inversePath", "sh:class"},
           {":S a :C .\n«»", "@prefix :Other", "a"},
           {"@prefix fo«»", "foaf:", "skos:"},
           {":S sh:name 'a «»' .", "", "a :C"},
           {":S a :C ; # «»", "", "a :C"},
           {":S sh:minCount «»", "", ":C xsd:"},
       }) {
    CAPTURE(row.marked);
    const Desk desk(row.marked + project);
    const Completions found = complete(desk.files, desk.cursor);
    for (const std::string& word : words_of(row.offered))
      CHECK_MESSAGE(std::ranges::count(found.items, word, &Completion::label) == 1, word);
    for (const std::string& word : words_of(row.not_offered))
      CHECK_MESSAGE(std::ranges::count(found.items, word, &Completion::label) == 0, word);
  }
}

TEST_CASE("a completion declares the prefix that it needs") {
  const auto accept_first = [](const std::string& marked) {
    const auto [text, spans] = test::read_marks(marked);
    const std::array files{Document::parse(text),
                           Document::parse("PREFIX my: <a:my/> my:C a <http://www.w3.org/2002/07/owl#Class> .")};
    Completions found = complete(files, spans.at(0).begin);
    std::vector<syntax::Edit> edits = found.items.at(0).declarations;
    edits.push_back({found.replaced, found.items[0].text});
    return syntax::apply_edits(text, edits);
  };
  CHECK_EQ(accept_first("PREFIX : <a:>\n:S sh:targetCl«»"),
           "PREFIX : <a:>\nPREFIX sh: <http://www.w3.org/ns/shacl#>\n:S sh:targetClass");
  CHECK_EQ(accept_first("PREFIX s: <http://www.w3.org/ns/shacl#>\n<S> s:class my«»"),
           "PREFIX s: <http://www.w3.org/ns/shacl#>\nPREFIX my: <a:my/>\n<S> s:class my:C");
  CHECK_EQ(accept_first("my:«»"), "@prefix my: <a:my/> .\n\nmy:C");
  CHECK_EQ(accept_first("@prefix foaf: «»"), "@prefix foaf: <http://xmlns.com/foaf/0.1/> .");
}

TEST_CASE("every term of the Recommendation, and every parameter of SHACL 1.2, has a definition") {
  for (const shacl::VocabularyTerm& term : shacl::vocabulary()) {
    const bool is_newer_parameter = term.origin == shacl::VocabularyTerm::Origin::draft_1_2 && term.is_parameter();
    if (term.origin <= shacl::VocabularyTerm::Origin::sparql || is_newer_parameter)
      CHECK_MESSAGE(!define(term).empty(), term.name);
  }
  CHECK_EQ(define(*shacl::find_term("SPARQLConstraintComponent")),
           "Names sh:sparql as the source of a result in a validation report.");
}

TEST_CASE("a term's hover has its kind, label and comment") {
  const auto hover_of = [](const std::string& marked) {
    const Desk desk(marked);
    const auto hover = term_hover(desk.files, desk.cursor);
    return hover ? hover->kind + '|' + hover->label + '|' + hover->description : "nothing";
  };
  CHECK_EQ(hover_of(":S sh:min«»Count 1 ."),
           "SHACL Core parameter of property shapes||The path must have at least this many values.");
  CHECK_EQ(hover_of(":S sh:class :C«». --- :C rdfs:label 'Ding'@de, 'Thing'@en ; rdfs:comment 'Any' ."),
           "class|Thing|Any");
  CHECK_EQ(hover_of(":x «»:p 1 . --- :S sh:property [ sh:name 'pea' ; sh:path :p ], [ sh:description 'no' ] ."),
           "property|pea|");
  CHECK_EQ(hover_of(":S sh:name '«»:C' ."), "nothing");
}

TEST_CASE("references find a name however it is spelled") {
  for (const std::string marked : {
           (":S sh:node «:T», «<http://example.org/T>», ':T' . # :T\n--- PREFIX e: <http://example.org/> «e:T» :p "
            "'1'^^«:T» ."),
           "«_:b» :p «_:b», _:c . --- _:b :p 1 .",
           ":S «a» :C ; «rdf:type» :D .",
           "«:T» :p . :S oops «:T» . PREFIX : <a:> :T :p 1 .",
           "PREFIX «e»: <a:> «e»:x :p 1 . PREFIX e: <b:> e:x :p 1 . --- PREFIX «e»: <a:>",
       }) {
    const Desk desk(marked);
    CHECK_EQ(desk.marked(references(desk.files, mention_at(desk.files, desk.cursor).value().symbol, true)), marked);
  }
}

TEST_CASE("a definition is a subject, or the file that an IRI names") {
  const Desk desk(":S sh:node :T . :T a :C . --- :U :p :T . :T :p 1 .");
  CHECK_EQ(desk.marked(definitions(desk.files, test::term(":T"))),
           ":S sh:node :T . «:T» a :C . --- :U :p :T . «:T» :p 1 .");
  CHECK_EQ(definitions(desk.files, rdf::Term::iri("file:///1")),
           std::vector<syntax::Location>{{syntax::FileId{1}, {}}});
}

TEST_CASE("renaming") {
  for (const auto& [marked, name, expected] : std::vector<std::array<std::string, 3>>{
           {"«»:A :p <http://example.org/A> . --- BASE <http://example.org/x> PREFIX e: <.> e:A :p <A> .", "B",
            ":B :p <http://example.org/B> . --- BASE <http://example.org/x> PREFIX e: <.> e:B :p <B> ."},
           {"PREFIX n: <a:> «»:A :p 1 . --- :A :q 1 .", "n:B", "PREFIX n: <a:> n:B :p 1 . --- <a:B> :q 1 ."},
           {":S «»sh:minCont 1 .", "minCount", ":S sh:minCount 1 ."},
           {"«»_:a :p _:a .", "b", "_:b :p _:b ."},
           {"PREFIX «»e: <a:> e:x e: 1 . --- PREFIX e: <a:> e:y :p 1 . --- PREFIX e: <b:>",
            "f:", "PREFIX f: <a:> f:x f: 1 . --- PREFIX f: <a:> f:y :p 1 . --- PREFIX e: <b:>"},
           {"PREFIX «»e: <a:>", "sh", "The prefix sh: is already in use in 0"},
           {"PREFIX «»e: <a:>", "1e", "'1e' cannot be the name of a prefix"},
           {"«»_:a :p _:b .", "_:b", "The label _:b is already in use"},
           {"«»:A :p 1 . --- :B :p 1 .", ":B", ":B is already defined, and renaming would merge the two"},
           {"«»:A :p 1 .", "a b", "'a b' is not a local name, an <IRI> or a name with a declared prefix"},
           {":A «»sh:node :B .", "x", "sh:node belongs to a W3C vocabulary"},
       }) {
    const Desk desk(marked);
    const auto result = rename(desk.files, desk.cursor, name);
    const auto* refusal = std::get_if<RenameRefusal>(&result);
    CHECK_EQ(refusal != nullptr ? refusal->message : desk.after(std::get<0>(result)), expected);
  }
}

/// An empty `after` means that it is not offered.
void check_refactoring(std::optional<syntax::Repair> (*refactor)(Files, std::uint32_t), const std::string& before,
                       const std::string& after) {
  const Desk desk(before);
  const auto repair = refactor(desk.files, desk.cursor);
  const std::string text =
      repair ? syntax::apply_edits(desk.files[0]->text().view(), repair->edits) : test::with_prefixes("");
  CHECK_EQ(text.substr(test::with_prefixes("").size()), after);
  CHECK(Document::parse(text)->problems().empty());
}

TEST_CASE("extracting a shape") {
  check_refactoring(
      extract_shape, ":S\n  sh:property [ # why\n    sh:path :age ;\n    «»sh:in ( 1 ) ; # one\n  ] . # end\n",
      ":S\n  sh:property :AgeShape . # end\n\n:AgeShape # why\n  sh:path :age ;\n  sh:in ( 1 ) . # one\n");
  check_refactoring(extract_shape, ":S sh:or([][ «»sh:class :C ]) .\n--- :CShape a :C .",
                    ":S sh:or([] :CShape2) .\n\n:CShape2\n    sh:class :C .\n");
  check_refactoring(extract_shape, ":S sh:not [\n\t«»sh:in ()\n] .",
                    ":S sh:not :ExtractedShape .\n\n:ExtractedShape\n\tsh:in () .");
  check_refactoring(extract_shape, ":S sh:path [ «»sh:inversePath :p ] .", "");
  check_refactoring(extract_shape, ":S sh:node [ «»sh:class ] .", "");
  check_refactoring(extract_shape, ":S sh:closed sh:ByTypes ; sh:node [ «»sh:class :C ] .", "");
  check_refactoring(extract_shape, ":S sh:node [ a rdfs:Class ; «»sh:class :C ] .", "");
  check_refactoring(extract_shape, ":S sh:node [ «»sh:sparql :Q ] . :Q sh:select '{ $this a $currentShape }' .", "");
}

TEST_CASE("inlining a shape") {
  check_refactoring(inline_shape, ":S\n  sh:node «»:T .\n\n:T\n  sh:class :C ; # why\n  sh:name '''a\nb''' .\n",
                    ":S\n  sh:node [\n    sh:class :C ; # why\n    sh:name '''a\nb'''\n  ] .\n");
  check_refactoring(inline_shape, ":S sh:and(«»:T) . :T sh:class :C .--- :U sh:node :T .",
                    ":S sh:and([ sh:class :C ]) . :T sh:class :C .");
  for (const char* definition :
       {":T sh:targetClass :C .", ":T a rdfs:Class .", ":T sh:not :T .", ":T sh:class :C . :T sh:class :D .",
        ":T sh:sparql [ sh:select '{ $this a $currentShape }' ] .",
        ":T :typed true . --- :V sh:ask '{ $value a $currentShape }' .", "--- :T sh:class :C .",
        "PREFIX sh: <a:> :T sh:class :C .", ":T sh:class :C . --- :U sh:closed sh:ByTypes ."}) {
    check_refactoring(inline_shape, std::string(":S sh:node «»:T . ") + definition, "");
  }
}

TEST_CASE("a shape that moves keeps its annotations") {
  check_refactoring(extract_shape, ":S sh:node [ «»sh:class :C {| :a 1 |} ] {| :b 2 |} .",
                    ":S sh:node :CShape {| :b 2 |} .\n\n:CShape\n    sh:class :C {| :a 1 |} .");
  check_refactoring(inline_shape, ":T sh:class :C {| :a 1 |} .\n:S sh:node «»:T {| :b 2 |} .",
                    ":S sh:node [ sh:class :C {| :a 1 |} ] {| :b 2 |} .");
  for (const char* other :
       {"<< :T sh:class :C >> :a 1 .", "<< :S sh:node :T >> :a 1 .", ":s :p 1 ~ :T {| sh:class :D |} ."})
    check_refactoring(inline_shape, std::string(":S sh:node «»:T . :T sh:class :C . ") + other, "");
}

TEST_CASE("removing unused prefixes") {
  const std::string text =
      "@prefix a: <1> .\n@prefix a: <2> .\nPREFIX b: <b> PREFIX c: <c>\nPREFIX q: <q>\nPREFIX t: <t> # kept\n\na:s a:p "
      "'b:x', 'ASK { ?s q:p 1 }' .";
  const std::string tidy = syntax::apply_edits(text, remove_unused_prefixes(*Document::parse(text)).value().edits);
  CHECK_EQ(tidy, "@prefix a: <2> .\n\nPREFIX q: <q>\n# kept\n\na:s a:p 'b:x', 'ASK { ?s q:p 1 }' .");
  CHECK_FALSE(remove_unused_prefixes(*Document::parse(tidy)));
}

std::string formatted(const syntax::DocumentPtr& document) {
  return syntax::apply_edits(document->text().view(),
                             format(*document, {.indentation = "  "}, {0, document->text().size()}));
}

TEST_CASE("formatting") {
  for (const auto& [before, after] : std::vector<std::pair<std::string, std::string>>{
           {"", ""},
           {"\n\n # top\n@prefix  : <a:>.\n:s a :C;:p 1,2.:t :p[:q(1 2)],[ ].",
            "# top\n@prefix : <a:> .\n\n:s a :C ;\n  :p 1, 2 .\n\n:t :p [ :q ( 1 2 ) ], [] .\n"},
           {":s\n:p [:q 1; # one\n\n\n# two\n:r 'x' @en],\n[\n:q 2] .",
            ":s\n  :p [\n    :q 1 ; # one\n\n    # two\n    :r 'x'@en\n  ], [\n    :q 2\n  ] .\n"},
           {":s :p (1 2\n3 [:q 1]) ;\n. # end\n# next\n:t :p 1,\n2 .",
            ":s :p (\n  1 2\n  3\n  [ :q 1 ]\n) ;\n. # end\n\n# next\n:t :p 1,\n    2 .\n"},
           {":g{:s :p 1 .\n:t :p 2}", ":g {\n  :s :p 1 .\n  :t :p 2\n}\n"},
           {":s   :p 1 . :t :p", ":s   :p 1 . :t :p"},
       }) {
    CHECK_EQ(formatted(Document::parse(before, {.dialect = rdf::Dialect::trig})), after);
  }
  const auto [text, spans] = test::read_marks(":a  :p 1 .\n:b  «»:p 1 .\n:c  :p 1 .");
  CHECK_EQ(syntax::apply_edits(text, format(*Document::parse(text), {}, spans[0])),
           ":a  :p 1 .\n:b :p 1 .\n:c  :p 1 .");
}

TEST_CASE("formatting lays out annotations like brackets") {
  CHECK_EQ(formatted(Document::parse(
               "VERSION  '1.2'\n<<:s :p<<(:a :b 1)>>~:r>>\n:p 1~:r{|:a 1;:b 2|},2\n{| :a 1;\n:b 2 |};:q 3.")),
           "VERSION '1.2'\n\n<< :s :p <<( :a :b 1 )>> ~ :r >>\n  :p 1 ~ :r {| :a 1 ; :b 2 |}, 2 {|\n    :a 1 ;\n    :b "
           "2\n  |} ;\n  :q 3 .\n");
}

void check_formatting_is_safe(const std::string& text) {
  const auto comments = [](const Document& document) {
    std::string all;
    for (const syntax::Span comment : document.comments()) all.append(document.text().view(comment)) += '\n';
    return all;
  };
  const auto before = Document::parse(text);
  const auto after = Document::parse(formatted(before));
  // Both parses number their blank nodes alike.
  CHECK(after->triples() == before->triples());
  CHECK_EQ(after->problems().size(), before->problems().size());
  CHECK(comments(*after) == comments(*before));
  CHECK(formatted(after) == after->text().view());
}

TEST_CASE("formatting keeps the graph and every comment, and is idempotent") {
  constexpr std::array gaps{" ",  " ",      " ",      " ",      " ",           " ",        "\t ",
                            "\n", "\r\n  ", "\n\n\n", " # a\n", "\n\n# b ;\r", "\n# c\n\n"};
  const std::string annotated =
      "<< [] a <<( :s :p 'x'@ar--rtl )>> ~ :r >> :q ( << :s :p 1 ~ >> ) ~ [] {| :a [ :b 1 ] {| :c 2 ; |} |} ~ :r {| :d "
      "3 |}, 4 .";
  for (std::uint32_t seed = 0; seed < 300; ++seed) {
    test::RandomShacl random(seed);
    std::string text;
    for (const std::string& word : words_of(test::with_prefixes(
             random.document({}) + "[ :p [], () ; ] :q 1, [ :r 2 ], [ :r 3 ] ;; . VERSION '1.2' " + annotated))) {
      text.append(gaps[random.below(gaps.size())]).append(word);
    }
    CAPTURE(text);
    REQUIRE(Document::parse(text)->problems().empty());
    check_formatting_is_safe(text + gaps[random.below(gaps.size())]);
  }
  for (const char* name : {"data/real", "data/w3c-turtle", "data/w3c-rdf12/rdf-turtle"}) {
    const auto folder = test::shared_path(name);
    if (!folder) continue;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(*folder)) {
      CAPTURE(entry.path().string());
      if (entry.path().extension() == ".ttl")
        check_formatting_is_safe(syntax::decode(test::read_file(entry.path())).text);
    }
  }
}

std::string outline_text(const std::vector<OutlineEntry>& entries) {
  std::string text;
  for (const OutlineEntry& entry : entries)
    text += entry.name + '=' + std::string(role_name(entry.role)) + '{' + outline_text(entry.children) + '}';
  return text;
}

TEST_CASE("the outline lists subjects with their property shapes") {
  const Desk desk(
      ":S sh:property :P, [ sh:path ( :a\n :b ) ; sh:node [ sh:property [ sh:path :c ] ] ] . :C a rdfs:Class . [] a :C "
      ".");
  CHECK_EQ(outline_text(outline(desk.files[0])),
           ":S=node shape{:P=property shape{}( :a :b )=property shape{:c=property shape{}}}:C=class{}[ a :C ]={}");
  const Desk two(":PersonShape a :C . :Other a :C . --- :PS a :C . :PS :p 1 .");
  std::vector<syntax::Location> found;
  for (const FoundSubject& subject : find_subjects(two.files, "ps")) found.push_back(subject.location);
  CHECK_EQ(two.marked(found), "«:PersonShape» a :C . :Other a :C . --- «:PS» a :C . :PS :p 1 .");
}

TEST_CASE("folds cover statements, brackets, graphs, and runs of comments and of prefixes") {
  const std::string marked =
      "«PREFIX : <a:>\nBASE <b:>»\n«# a\n# b»\n«:s # c\n«:p [ # d\n:q 1»\n] ;\n«:r '''\n''' .»»\n«:g {\n:s :p 1»\n}";
  const auto document = Document::parse(test::read_marks(marked).text, {.dialect = rdf::Dialect::trig});
  std::vector<syntax::Span> spans;
  for (const Fold& fold : folds(*document))
    spans.push_back({document->text().line(fold.first_line).begin, document->text().line(fold.last_line).end});
  CHECK_EQ(test::write_marks(document->text().view(), spans), marked);
}

TEST_CASE("names are coloured by their role") {
  const Desk desk("«»:S sh:class :C ; sh:nodeKind sh:IRI ; :p '''a\nb'''^^:t, 1, :x . # c");
  constexpr std::array names{"",         "type",    "shape",  "datatype", "property", "constant",
                             "resource", "keyword", "string", "number",   "comment"};
  std::string shown;
  for (const ColouredSpan& part : colours(desk.files[0], {desk.cursor, desk.files[0]->text().size()})) {
    if (part.colour == Colour::prefix) continue;
    shown.append(desk.files[0]->text().view(part.span))
        .append(part.defines ? "!" : "=")
        .append(names[index_of(part.colour)]) += ' ';
  }
  CHECK_EQ(shown,
           "S!shape class=property C=type nodeKind=property IRI=constant p=property '''a=string b'''=string t=datatype "
           "1=number x=resource # c=comment ");
}

TEST_CASE("every feature copes with every place of a half-typed text") {
  const std::string text = test::with_prefixes(
      ":S sh:or ( [ sh:node :T ; :p 'é'^^ ] ] ) , . \n:T sh:not [ a _:b ] ~ {| :p << :s :p 'a'@en-- ~ )>> |} |} . "
      "\"\"\" @prefix <");
  for (auto size = static_cast<std::uint32_t>(test::with_prefixes("").size()); size <= text.size(); ++size) {
    const std::array files{Document::parse(text.substr(0, size))};
    for (std::uint32_t offset = size - 12; offset <= size; ++offset) {
      REQUIRE_EQ(complete(files, offset).replaced.end, offset);
      for (const auto& repair : {extract_shape(files, offset), inline_shape(files, offset)}) {
        if (repair)
          CHECK_LE(Document::parse(syntax::apply_edits(text.substr(0, size), repair->edits))->problems().size(),
                   files[0]->problems().size());
      }
      if (const auto hover = term_hover(files, offset)) CHECK(hover->span.touches(offset));
    }
  }
}

}  // namespace
}  // namespace shacld::editing
