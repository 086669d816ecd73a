#include <doctest/doctest.h>

#include <set>
#include <string>

#include "core/rdf/iri.hpp"
#include "core/rdf/limits.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/syntax/document.hpp"
#include "core/syntax/encoding.hpp"
#include "core/syntax/limits.hpp"
#include "tests/support/files.hpp"
#include "tests/support/isomorphism.hpp"
#include "tests/support/marks.hpp"

namespace shacld::syntax {
namespace {

const std::string rdf_start = "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns:e='a:/'>";

std::string in_rdf(const std::string& descriptions) { return rdf_start + descriptions + "</rdf:RDF>"; }
std::string in_node(const std::string& properties) { return in_rdf("<e:C rdf:about='s'>" + properties + "</e:C>"); }

DocumentPtr parse_xml(std::string text, std::string base = "a:/") {
  return Document::parse(std::move(text), {.base = std::move(base), .dialect = rdf::Dialect::rdfxml});
}

std::string times(std::size_t count, const std::string& part) {
  std::string text;
  while (count-- > 0) text += part;
  return text;
}

/// Returns a line for each triple, with the text of its three spans.
std::string written_triples(const Document& document) {
  std::string lines;
  for (const PlacedBlock& placed : document.blocks()) {
    for (const SourceTriple& triple : placed->triples) {
      for (const Span span : {triple.subject_span, triple.predicate_span, triple.object_span})
        lines.append(document.text().view(span.shifted(placed.offset))).append("|");
      lines.back() = '\n';
    }
  }
  return lines;
}

TripleSpans last_triple(const Document& document) {
  const PlacedBlock& placed = document.blocks()[1];
  const SourceTriple& last = placed->triples.back();
  return {last.subject_span.shifted(placed.offset), last.predicate_span.shifted(placed.offset),
          last.object_span.shifted(placed.offset)};
}

/// Checks that the text has one problem, at its mark, whose message has these words.
void check_xml_problem(const std::string& marked, const std::string& words) {
  const test::MarkedText given = test::read_marks(marked);
  const std::vector<Problem> problems = parse_xml(given.text)->problems();
  INFO(marked.substr(0, 400));
  REQUIRE_EQ(problems.size(), 1);
  CHECK_MESSAGE(problems[0].message.find(words) != std::string::npos, problems[0].message);
  if (!given.spans.empty()) CHECK_EQ(test::write_marks(given.text, {problems[0].span}), marked);
}

void check_xml_suite(const std::string& path, const std::string& base, std::size_t tests) {
  const auto folder = test::shared_path(path);
  if (!folder) return;
  const auto content = [&](const rdf::Term& file) {
    return test::read_file(*folder / file.text().substr(base.size()));
  };
  const auto manifest = Document::parse(test::read_file(*folder / "manifest.ttl"), {base + "manifest.ttl"})->triples();
  const auto value = [&](const rdf::Term& subject, std::string_view name) {
    const auto found = std::ranges::find_if(manifest, [&](const rdf::Triple& triple) {
      return triple.subject == subject && rdf::local_name(triple.predicate.text()) == name;
    });
    return found != manifest.end() ? found->object : rdf::Term();
  };
  std::size_t count = 0;
  for (rdf::Term cell = value(manifest.front().subject, "entries"); cell != rdf::nil; cell = value(cell, "rest")) {
    const rdf::Term action = value(value(cell, "first"), "action");
    const rdf::Term result = value(value(cell, "first"), "result");
    INFO(action.text());
    const DocumentPtr document = parse_xml(decode(content(action)).text, std::string(action.text()));
    CHECK_EQ(document->problems().empty(), static_cast<bool>(result));
    if (result)
      CHECK(test::graph_digest(document->triples()) == test::graph_digest(Document::parse(content(result))->triples()));
    ++count;
  }
  CHECK_EQ(count, tests);
}

TEST_CASE("RDF/XML: the W3C suites") {
  check_xml_suite("data/w3c-rdf-xml", "https://w3c.github.io/rdf-tests/rdf/rdf11/rdf-xml/", 166);
  check_xml_suite("data/w3c-rdf12/rdf-xml/eval", "https://w3c.github.io/rdf-tests/rdf/rdf12/rdf-xml/eval/", 31);
}

TEST_CASE("RDF/XML: each term spans what is written for it") {
  CHECK_EQ(
      written_triples(*parse_xml(in_rdf("<e:C e:a = \"1&amp;\"\r\n rdf:about='s'><e:p rdf:resource=''/><e:q>é</e:q>"
                                        "<e:r/><e:s><e:D rdf:nodeID='n'/></e:s></e:C>"))),
      "s|<|e:C\ns|e:a|1&amp;\ns|e:p|''\ns|e:q|é\ns|e:r|<e:r/>\ns|e:s|n\nn|<|e:D\n");
  CHECK_EQ(written_triples(*parse_xml(in_node("<e:p><rdf:Description><e:q>1</e:q></rdf:Description></e:p>"))),
           "s|<|e:C\ns|e:p|<rdf:Description><e:q>1</e:q></rdf:Description>\n<rdf:Description|e:q|1\n");
  CHECK_EQ(written_triples(*parse_xml(in_node("<e:p rdf:parseType='Resource'><e:q>1</e:q></e:p>"))),
           "s|<|e:C\ns|e:p|rdf:parseType='Resource'><e:q>1</e:q></e:p>\nrdf:parseType='Resource'|e:q|1\n");
  CHECK_EQ(written_triples(*parse_xml(in_node("<e:p rdf:parseType='Collection'><rdf:Description rdf:ID='m'/></e:p>"))),
           "s|<|e:C\ns|e:p|rdf:parseType='Collection'><rdf:Description rdf:ID='m'/></e:p>\n"
           "rdf:parseType='Collection'|m|m\nrdf:parseType='Collection'|m|m\n");
  CHECK_EQ(written_triples(*parse_xml("<!DOCTYPE r [<!ENTITY two '<e:C/><e:D/>'>]>" + in_rdf("&two;"))),
           "&two;|&|&two;\n&two;|&|&two;\n");
}

TEST_CASE("RDF/XML: the finer places of a triple") {
  const DocumentPtr typed = parse_xml(in_node("<e:p rdf:datatype='t'>1</e:p>"));
  CHECK_EQ(typed->text().view(typed->datatype_of(last_triple(*typed).object)), "t");
  CHECK_EQ(typed->text().view(typed->highlight_of(last_triple(*typed))), "e:p rdf:datatype='t'>1");
  CHECK(typed->is_prefixed(last_triple(*typed).predicate));
  CHECK_FALSE(typed->is_prefixed(last_triple(*typed).subject));

  const DocumentPtr nested = parse_xml(in_node("<e:p><rdf:Description/></e:p>"));
  CHECK_EQ(nested->text().view(nested->head_of(last_triple(*nested).object)), "<rdf:Description");
  CHECK_EQ(nested->text().view(nested->highlight_of(last_triple(*nested))), "e:p");

  for (const char* property : {"<e:p>a&lt;\r\n&#xE9;<!-- c --><![CDATA[&<]]> word</e:p>", "<e:p><![CDATA[word]]></e:p>",
                               "<e:p e:q='&quot;\r\n\tword'/>"}) {
    const DocumentPtr document = parse_xml(in_node(property));
    const LiteralText text = document->text_of(last_triple(*document).object).value();
    CHECK_EQ(text.value(), document->triples().back().object.text());
    const auto size = static_cast<std::uint32_t>(text.value().size());
    CHECK_EQ(document->text().view(text.span_of({size - 4, size})), "word");
  }
}

TEST_CASE("RDF/XML: namespaces are prefixes, unless they are only those of XML") {
  const DocumentPtr document =
      parse_xml(in_rdf("<e:C xmlns:e='a:/' xmlns:xs='http://www.w3.org/2001/XMLSchema' "
                       "xmlns:u='urn:u' u:p='1' xmlns='b:#'/>"));
  CHECK(document->prefixes() ==
        rdf::Prefixes{{"rdf", std::string(rdf::namespace_iri)}, {"e", "a:/"}, {"u", "urn:u"}, {"", "b:#"}});
  CHECK_EQ(document->text().view(document->directives().back().iri_span), "b:#");
}

TEST_CASE("RDF/XML: an XML literal is in canonical form") {
  const DocumentPtr document = parse_xml(in_node(
      "<e:p rdf:parseType='Literal' xmlns='b:'><a e:z='\"' y='&#10;'><e:b/><c xmlns=''/>&gt;<!--d--></a></e:p>"));
  CHECK_EQ(document->triples().back().object.text(),
           R"(<a xmlns="b:" xmlns:e="a:/" y="&#xA;" e:z="&quot;"><e:b></e:b><c xmlns=""></c>&gt;<!--d--></a>)");
}

TEST_CASE("RDF/XML: a mistake gets one message, at its place") {
  check_xml_problem(in_node("\n<e:p>1\n</«e:q»>"), "end tag of <e:p> of line 2");
  check_xml_problem(rdf_start + "<«e:C»>", "ends before <e:C> is closed");
  check_xml_problem(in_node("<e:p>R«&»D dept</e:p>"), "&amp;");
  check_xml_problem(in_node("<e:p>1 «<» 2</e:p>"), "&lt;");
  check_xml_problem(in_node("<e:p rdf:resource='«&x;»y'/>"), "&x; is not declared");
  check_xml_problem(in_node("<e:p>«&nbsp;»</e:p>"), "&nbsp; is not declared");
  check_xml_problem("\n«<?xml» version='1.0'?>" + in_rdf(""), "Nothing may precede");
  check_xml_problem(in_node("<«x:p»><e:D/></x:p>"), "prefix x: is not declared");
  check_xml_problem(in_node("<e:p «rdf:about»='o'/>"), "rdf:resource");
  check_xml_problem(in_node("<e:p><e:D/><«e:E»/></e:p>"), "has a value already");
  check_xml_problem(in_node("<e:p>a <«e:b»>c</e:b></e:p>"), "Literal");
  check_xml_problem(in_node(" «stray» <e:p/>"), "found the text");
  check_xml_problem(in_node("<e:p xml:lang='«en_GB»'>a</e:p>"), "language tag");
  check_xml_problem("<«rdf:RDF» xmlns:rdf='https://www.w3.org/1999/02/22-rdf-syntax-ns#'><a/></rdf:RDF>",
                    "must be http:");
  check_xml_problem("<«project» xmlns='a:'><a>1</a><b c='1'><d>2</d></b></project>", "not RDF/XML");
  check_xml_problem("<«Ontology» xmlns='http://www.w3.org/2002/07/owl#'><Prefix name='' IRI='a:'/></Ontology>",
                    "OWL/XML");
  check_xml_problem("«<!doctype» html><html><br></html>", "HTML page");
}

TEST_CASE("RDF/XML: a mistake damages its description, and one that ends the reading damages every node") {
  const auto damaged = [](const std::string& descriptions) {
    std::set<std::string> names;
    const DocumentPtr document =
        parse_xml(in_rdf("<rdf:Description rdf:about='a'><e:p rdf:resource='b'/></rdf:Description>" + descriptions));
    for (const PlacedBlock& placed : document->blocks()) {
      for (const rdf::Term& node : placed->damaged) names.emplace(rdf::local_name(node.text()));
    }
    return names;
  };
  CHECK(damaged("<e:C rdf:about='c'><x:p><e:D rdf:about='d'/></x:p></e:C><e:C rdf:about='e'/>") ==
        std::set<std::string>{"c", "d"});
  CHECK(damaged("<<") == std::set<std::string>{"a", "b"});
}

TEST_CASE("RDF/XML: entities are expanded, but never taken from another file") {
  const std::string use = in_node("<e:p rdf:resource='&b;c'/>");
  for (const std::string start : {"<!DOCTYPE r [", "<!DOCTYPE r SYSTEM 'r.dtd' ["}) {
    const DocumentPtr document = parse_xml(start + "<!ENTITY % p \"<!ENTITY a 'x:'>\"> %p; <!ENTITY b '&a;b'>]>" + use);
    CHECK(document->problems().empty());
    CHECK_EQ(document->triples().back().object.text(), "x:bc");
    check_xml_problem(start + "<!ENTITY b '&a;'>]>" + use, "&a; is not declared");
    check_xml_problem(start + "<!ENTITY b SYSTEM 'b.txt'>]>" + use, "external entity");
    check_xml_problem(start + "<!ENTITY % p SYSTEM 'p.dtd'> %p;]>" + use, "external entity");
    check_xml_problem(start + "<!ENTITY b '&b;'>]>" + use, "refers to itself");
  }
}

TEST_CASE("RDF/XML: past a limit the text is refused") {
  std::string entities = "<!ENTITY e0 '" + std::string(1000, 'x') + "'>";
  for (int level = 1; level < 10; ++level)
    entities += "<!ENTITY e" + std::to_string(level) + " '" + times(10, "&e" + std::to_string(level - 1) + ';') + "'>";
  check_xml_problem("<!DOCTYPE r [" + entities + "]>" + in_node("<e:p>&e9;</e:p>"), "which is the limit");
  check_xml_problem("<!DOCTYPE r [" + entities + "<!ATTLIST e:C e:p CDATA '&e2;'>]>" + in_rdf(times(100, "<e:C/>")),
                    "which is the limit");
  check_xml_problem(
      "<!DOCTYPE r [" + times(limits::xml_declarations + 1, "<!ATTLIST a b CDATA #IMPLIED>") + "]>" + in_rdf(""),
      "than the limit");
  const auto nested = [](std::size_t depth) {
    return in_node(times(depth - 2, "<e:p rdf:parseType='Resource'>") + times(depth - 2, "</e:p>"));
  };
  CHECK(parse_xml(nested(limits::xml_nesting))->problems().empty());
  check_xml_problem(nested(limits::xml_nesting + 1), "nested more deeply");
  const std::size_t depth = rdf::limits::nesting + 1;
  check_xml_problem(in_node(times(depth, "<e:p rdf:version='1.2' rdf:parseType='Triple'><rdf:Description>") + "<e:q/>" +
                            times(depth, "</rdf:Description></e:p>")),
                    "nested more deeply");
  check_xml_problem(in_rdf("<e:C xml:base='a:/" + std::string(limits::namespace_bytes, 'x') + "'/>"), "longer than");
}

TEST_CASE("RDF/XML: a token may be longer than the chunks in which the text is read") {
  const std::string value(3 * tuning::xml_chunk_bytes, 'x');
  CHECK(written_triples(*parse_xml(in_node("<e:p rdf:resource='" + value + "'/><e:q>" + value + "</e:q>"))) ==
        "s|<|e:C\ns|e:p|" + value + "\ns|e:q|" + value + '\n');
}

TEST_CASE("RDF/XML: the declared encoding is honoured") {
  const auto in_encoding = [](const std::string& name, const std::string& value) {
    return "<?xml version='1.0' encoding='" + name + "'?>" + in_node("<e:p>" + value + "</e:p>");
  };
  const auto value_of = [](const std::string& bytes) {
    const Decoded decoded = decode(bytes);
    CHECK(decoded.encoding.charset != Charset::windows1252);
    return std::string(parse_xml(decoded.text)->triples().at(1).object.text());
  };
  CHECK_EQ(value_of(in_encoding("ISO-8859-1", "\xC3\xA9")), "Ã©");
  CHECK_EQ(value_of(in_encoding("iso-8859-2", "\xB3")), "ł");
  CHECK_EQ(value_of(in_encoding("Shift_JIS", "\x93\xFA")), "日");
  CHECK_EQ(value_of(in_encoding("UTF-16", "ł")), "ł");
  CHECK_EQ(value_of(encode(in_encoding("UTF-16", "ł"), {Charset::utf16_big_endian, true}).value()), "ł");
  check_xml_problem(in_encoding("«runes»", "a"), "encoding runes is unknown");
}

}  // namespace
}  // namespace shacld::syntax
