// The diagnostics inside SPARQL queries and their messages.

#include <doctest/doctest.h>

#include <algorithm>

#include "checked.hpp"
#include "core/analysis/fixes/apply.hpp"
#include "core/analysis/rules/run_syntactic.hpp"
#include "core/sparql/limits.hpp"
#include "tests/support/files.hpp"
#include "tests/support/marks.hpp"
#include "tests/support/row_document.hpp"

namespace shacld::analysis {
namespace {

std::vector<Diagnostic> query_findings(const std::string& text) {
  std::vector<Diagnostic> found = lint(*test::snapshot_of_files({text}));
  std::erase_if(found, [](const Diagnostic& one) {
    return one.code == Code::unused_shape || one.code == Code::unresolved_import;
  });
  return found;
}

/// «…» marks every squiggle. `expected` has a line `severity: message` for each.
void check_queries(const std::string& marked, const std::string& expected) {
  const std::string text = test::with_prefixes(test::read_marks(marked).text);
  std::vector<syntax::Span> spans;
  std::string lines;
  for (const Diagnostic& one : query_findings(text)) {
    spans.push_back(one.location.span);
    lines.append(lines.empty() ? "" : "\n").append(name_of(one.severity)).append(": ").append(one.message);
  }
  CAPTURE(marked);
  CHECK(lines == expected);
  CHECK(test::write_marks(text, spans) == test::with_prefixes(marked));
}

/// The first fix of the one finding gives `after`, which has no findings.
void check_query_fix(const std::string& before, const std::string& after) {
  CAPTURE(before);
  const std::string text = test::with_prefixes(before);
  const std::vector<Diagnostic> found = query_findings(text);
  REQUIRE(found.size() == 1);
  REQUIRE(!found.front().fixes.empty());
  const std::string fixed = apply_edits(text, FileId{}, found.front().fixes.front().edits);
  CHECK(fixed == test::with_prefixes(after));
  CHECK(query_findings(fixed).empty());
}

std::string constraint_with(const std::string& query, const std::string& more = "") {
  return ":S sh:sparql [ sh:select '''" + query + "''' " + more + "] .\n";
}
std::string constraint_where(const std::string& group) { return constraint_with("SELECT $this { " + group + " }"); }

TEST_CASE("queries: a syntax error is marked inside any kind of string") {
  const std::string message = "error: FITLER is no word of SPARQL. Did you mean FILTER?";
  for (const char* string : {
           R"("SELECT $this {\n\t?s ?p \"é😀\" «FITLER» (1) }")",
           R"('SELECT $this { ?s ?p \'\u00e9\U0001F600\\\\\' «FIT\u004CER» (1) }')",
           "\"\"\"SELECT $this {\r\n ?s ?p \"é\" # \"\" \r\n «FITLER» (1) }\"\"\"^^xsd:string",
           R"('''SELECT $this { ?s ?p 'é' «\u0046ITLE\u0052» (1) }''')",
       })
    check_queries(std::string(":S sh:sparql [ sh:select ") + string + " ] .", message);
  check_queries(":S sh:sparql [ sh:select «''» ] .",
                "error: Expected SELECT, ASK, CONSTRUCT or DESCRIBE, but the query ends here");
  check_queries(":S sh:rule [ sh:construct 'CONSTRUCT «{»' ] .", "error: This '{' is never closed");
  check_queries(constraint_where("?s ?p ?o «MINUS» { ?s ?p 1 }"),
                "error: This query uses MINUS, which SHACL forbids because variables are bound in advance");
}

TEST_CASE("queries: a syntax that cannot find the place in a string has the whole literal marked") {
  const auto document = test::RowDocument::of("?1|sh:sparql|:S\n=SELECT $this { FITLER (1) }|sh:select|?1\n");
  const Snapshot snapshot({{"shapes.rows", document}});
  const std::vector<Diagnostic> found = lint(snapshot);
  const auto error = std::ranges::find(found, Code::sparql_syntax, &Diagnostic::code);
  REQUIRE(error != found.end());
  CHECK(snapshot.text(error->location) == "=SELECT $this { FITLER (1) }");
  CHECK(error->fixes.empty());
}

TEST_CASE("queries: one past a limit is no error") {
  check_queries(":S sh:sparql [ «sh:select» 'SELECT $this " + std::string(sparql::limits::nesting + 1, '{') + "' ] .",
                "information: The query nests deeper than the limit of 200 levels, so it is neither checked nor run");
}

TEST_CASE("queries: plain slips have fixes") {
  for (const auto& [before, after] : std::vector<std::pair<std::string, std::string>>{
           {"FITLER (1)", "FILTER (1)"},
           {"FILTER (1 and 2)", "FILTER (1 && 2)"},
           {"FILTER (1 == 2)", "FILTER (1 = 2)"},
           {"FILTER (1 <> 2)", "FILTER (1 != 2)"},
           {"NOT EXISTS { }", "FILTER NOT EXISTS { }"},
           {"?s ?p 1\n?s ?q 2", "?s ?p 1 .\n?s ?q 2"},
           {"?s ?p 1 a 2", "?s ?p 1 ; a 2"},
       })
    check_query_fix(constraint_where(before), constraint_where(after));
  check_query_fix(constraint_with("SELECT $this {}}"), constraint_with("SELECT $this {}"));
  check_query_fix(constraint_with("SELECT $this, ?value {}"), constraint_with("SELECT $this ?value {}"));
  check_query_fix(constraint_with("PREFIX a: <a:>. SELECT $this {}"),
                  constraint_with("PREFIX a: <a:> SELECT $this {}"));
}

TEST_CASE("queries: a prefix is reported once, as gravely as it is missing") {
  const std::string declaration = ":P sh:declare [ sh:prefix 'e' ; sh:namespace 'a:' ] .\n";
  const std::string use = "SELECT $this { $this «e:p» e:o }";
  const std::string plain = test::read_marks(use).text;
  const std::string nowhere = "error: The prefix e: is not declared for this query, by PREFIX or through sh:prefixes";
  check_queries(constraint_with(use), nowhere);
  check_queries(constraint_with(use) + constraint_with(plain), nowhere + " (2 queries)");
  CHECK(query_findings(test::with_prefixes(constraint_with(plain) + constraint_with(plain))).at(0).related.size() == 3);
  check_queries("# shacld: ignore undefined-sparql-prefix\n" + constraint_with(plain) + constraint_with(use), nowhere);
  check_queries(
      "PREFIX e: <a:>" + constraint_with(use),
      "warning: The prefix e: is declared for the file but not for this query, so some validators reject the query");
  check_queries(declaration + constraint_with(use),
                "warning: The prefix e: has a sh:declare, but no sh:prefixes leads there from this query, so some "
                "validators reject the query");
  check_queries(constraint_with(use, "; sh:prefixes :P"),
                "information: The prefix e: is not declared for this query, unless a file that is not loaded gives "
                "<http://example.org/P> a sh:declare for it");
  check_queries(declaration + constraint_with(plain, "; sh:prefixes [ owl:imports :P ]"), "");
  check_queries(constraint_with("PREFIX e: <a:> " + plain), "");
  check_queries(constraint_with("SELECT $this { $this sh:name 1 }", "; sh:prefixes [ owl:imports sh: ]"), "");
}

TEST_CASE("queries: the fix declares a prefix where each query takes its others from") {
  const std::string foaf = "PREFIX foaf: <http://xmlns.com/foaf/0.1/>";
  const std::string query = "SELECT $this { $this foaf:name 1 }";
  check_query_fix(constraint_with(query) + constraint_with("\n\t" + query),
                  constraint_with(foaf + ' ' + query) + constraint_with("\n\t" + foaf + "\n\t" + query));
  check_query_fix(
      R"(PREFIX e: <a:it's/> :S sh:sparql [ sh:select '\n SELECT $this { $this e:p 1 }' ] .)",
      R"(PREFIX e: <a:it's/> :S sh:sparql [ sh:select '\n PREFIX e: <a:it\'s/>\n SELECT $this { $this e:p 1 }' ] .)");
  const std::string linked = constraint_with(query, "; sh:prefixes :P") + constraint_with(query, "; sh:prefixes :P");
  const std::string declaration = ":P sh:declare\n  [ sh:prefix 'e' ; sh:namespace 'a:' ]";
  check_query_fix(linked + declaration + " .",
                  linked + declaration +
                      " ,\n  [ sh:prefix \"foaf\" ; sh:namespace \"http://xmlns.com/foaf/0.1/\"^^xsd:anyURI ] .");
  check_query_fix(constraint_with("PREFIX tool: <a:> SELECT $this { $this tool:p toll:a, toll:b }"),
                  constraint_with("PREFIX tool: <a:> SELECT $this { $this tool:p tool:a, tool:b }"));

  const std::string crlf = "PREFIX sh: <http://www.w3.org/ns/shacl#>\r\n<S> sh:sparql [ sh:select '''\r\n  ";
  const std::string text = crlf + query + "''' ] .";
  CHECK(apply_edits(text, FileId{}, query_findings(text).at(0).fixes.at(0).edits) ==
        crlf + foaf + "\r\n  " + query + "''' ] .");
}

TEST_CASE("queries: a variable that nothing binds") {
  check_queries(constraint_where("$this ?p ?weight FILTER («?weigth» < 0 || ?weigth > 9)"),
                "warning: Nothing binds ?weigth. Did you mean ?weight?");
  check_query_fix(constraint_with("SELECT $this ?weigth { $this ?p ?weight BIND (?weigth AS ?w) }"),
                  constraint_with("SELECT $this ?weight { $this ?p ?weight BIND (?weight AS ?w) }"));
  check_queries(constraint_where("$this ?p ?ratype FILTER («?ra» = 1)"),
                "warning: Nothing binds ?ra. Did you mean ?ratype?");
  check_queries(constraint_where("FILTER (!BOUND(«?x»))"), "warning: Nothing binds ?x");
  check_queries(constraint_where("FILTER («$value» > 1)"),
                "warning: Nothing binds $value; only the ASK query of a validator is given it");
  check_queries(constraint_with("SELECT $this «?lable» { $this ?p ?label }"),
                "warning: Nothing binds ?lable. Did you mean ?label?");
  check_queries(":S sh:rule [ sh:construct 'CONSTRUCT { «?x» a 1, 2 } { }' ] .", "warning: Nothing binds ?x");
  check_queries(":S sh:target [ sh:select 'SELECT «?this» { ?x a 1 }' ] .", "warning: Nothing binds ?this");
  check_queries(":f a sh:SPARQLFunction ; sh:parameter [ sh:path :n ] ; sh:select 'SELECT «?x» { BIND ($n AS ?y) }' .",
                "warning: Nothing binds ?x");
  check_queries(constraint_with("SELECT $this ?value ?path ?message ?left { $this ?p ?values } ORDER BY ?over"), "");
}

TEST_CASE("queries: a variable counts only in its scope") {
  for (const char* group : {
           "$this ?p ?x { FILTER («?x» > 1) }",
           "$this ?p ?x { } UNION { FILTER («?x» > 1) }",
           "BIND («?x» AS ?y) $this ?p ?x",
           "$this ?p ?x OPTIONAL { BIND («?x» AS ?y) }",
           "FILTER NOT EXISTS { $this ?p ?x } FILTER («?x» > 1)",
           "{ SELECT $this { $this ?p ?x } } FILTER («?x» > 1)",
           "$this ?p ?x { SELECT $this { FILTER («?x» > 1) } }",
       })
    check_queries(constraint_where(group),
                  "warning: ?x has no value here, since it is bound only later or inside other braces");
  for (const char* group : {
           "FILTER (?x > 1) $this ?p ?x",
           "$this ?p ?x OPTIONAL { $this ?q ?y FILTER (?y > ?x) }",
           "FILTER NOT EXISTS { { FILTER (?x > 1) } BIND (?x AS ?y) } $this ?p ?x",
           "{ $this ?p ?x } UNION { $this ?p ?y } FILTER (?x || ?y)",
           "{ SELECT $this (COUNT(?x) AS ?n) { $this ?p ?x } GROUP BY $this HAVING (?n > 1) } FILTER (?n)",
           "{ SELECT * { $this ?p ?x } } FILTER (?x)",
           "{ FILTER ($this != $currentShape && BOUND($shapesGraph)) BIND ($PATH AS ?path) } GRAPH ?g { FILTER (?g) }",
       })
    check_queries(constraint_where(group), "");
}

TEST_CASE("queries: parameters are bound in advance, and unknown ones are given the benefit of the doubt") {
  const std::string component = ":C a sh:ConstraintComponent ; sh:parameter [ sh:path :limit ] ; sh:validator :V .\n";
  const std::string validator = ":V a sh:SPARQLAskValidator ; sh:ask 'ASK { FILTER ($value < $limit + «$slack») }' .\n";
  const std::string plain = test::read_marks(validator).text;
  check_queries(component + validator, "warning: Nothing binds $slack");
  check_queries(component + plain + ":D a sh:ConstraintComponent ; sh:parameter [ sh:path :slack ] ; sh:validator :V .",
                "");
  check_queries(plain, "");
  check_queries(plain + ":Elsewhere sh:validator :V .", "");
  check_queries(
      ":T a sh:SPARQLTargetType ; sh:parameter [ sh:path :a ] ; rdfs:subClassOf :U, sh:Target ;"
      " sh:select 'SELECT ?this { ?this ?p ?o FILTER ($a || $b || «$c») }' . :U sh:parameter [ sh:path :b ] .",
      "warning: Nothing binds $c");
  check_queries(":S :extension [ sh:select 'SELECT ?x { FILTER ($given) }' ] .", "");
}

TEST_CASE("queries: a message shows only what the query returns") {
  const std::string query = "SELECT $this ?age { $this ?p ?age, ?name }";
  check_queries(constraint_with(query, "; sh:message '{$this} {?age} {?value} {?path} {? x} {name} ?x {'"), "");
  check_queries(constraint_with(query, "; sh:message 'é\\n{«?name»}'"),
                "warning: The message cannot show ?name, since the query does not select it");
  check_query_fix(constraint_with(query, "; sh:message '{?name}'"),
                  constraint_with("SELECT $this ?age ?name { $this ?p ?age, ?name }", "; sh:message '{?name}'"));
  check_query_fix(constraint_with(query, "; sh:message '{?Age}'"), constraint_with(query, "; sh:message '{?age}'"));
  check_queries(constraint_with("SELECT $this «?nmae» { $this ?p ?name }", "; sh:message '{?name} {?nmae}'"),
                "warning: Nothing binds ?nmae. Did you mean ?name?");
  check_queries(
      ":C a sh:ConstraintComponent ; sh:parameter [ sh:path :limit ] ; sh:message '{$limit} {?n} {«$limt»}' ;"
      " sh:validator [ sh:ask 'ASK {}' ] ; sh:nodeValidator [ sh:select 'SELECT $this (1 AS ?n) {}' ] .",
      "warning: The message cannot show $limt, since the query does not return a value for it. Did you mean $limit?");
}

TEST_CASE("queries: a component without a validator is reported where shapes use it") {
  const std::string component = ":Even a sh:ConstraintComponent ; sh:parameter [ sh:path :even ] .\n";
  const std::string message = ":even checks nothing, since its component :Even has no validator";
  check_queries(component + ":S «:even true» . :T :even false .", "warning: " + message + " (2 places)");
  check_queries(component + ":S «:even true» . :O owl:imports :Missing .",
                "hint: " + message + "; an import that is not loaded may supply one");
  check_queries(component, "");
  check_queries(component + ":S :even true ; sh:deactivated true .", "");
  check_queries(component + ":S :even true . :Even sh:validator [ sh:jsFunctionName 'even' ] .", "");
  check_queries(
      "PREFIX dash: <http://datashapes.org/dash#> :S dash:stem 'a' ."
      ":Stem a sh:ConstraintComponent ; sh:parameter [ sh:path dash:stem ] .",
      "");
}

// Oxigraph 0.5.11 rejects exactly the queries that have a sparql-syntax here. The other rows are model-labelled.
TEST_CASE("queries: the published files have just their known mistakes") {
  const auto real = test::shared_path("data/real");
  const auto grid = test::shared_path("data/projects/cgmes-nc/source/CGMES-NC/r2.3/ap-con/ttl");
  if (!real || !grid) return;
  std::vector files{*grid / "SecurityAnalysisResult-AP-Con-Complex-SHACL.ttl",
                    *grid / "StateInstructionSchedule-AP-Con-Complex-SHACL.ttl"};
  for (const auto& entry : std::filesystem::recursive_directory_iterator(*real)) {
    if (entry.path().extension() == ".ttl") files.push_back(entry.path());
  }
  std::set<std::string> rows;
  std::size_t queries = 0;
  for (const std::filesystem::path& file : files) {
    const std::string text = test::read_file(file);
    if (text.find("SPARQL") == std::string::npos && text.find(":sparql") == std::string::npos) continue;
    const SnapshotPtr snapshot = test::snapshot_of_files({text});
    queries += snapshot->queries().size();
    for (const Diagnostic& one : lint(*snapshot)) {
      const bool is_about_query = one.code == Code::sparql_syntax || one.code == Code::undefined_sparql_prefix ||
                                  one.code == Code::unbound_variable ||
                                  one.message.find("has no validator") != std::string::npos ||
                                  one.message.starts_with("This query");
      if (!is_about_query || one.severity > Severity::warning) continue;
      const std::uint32_t line = snapshot->document(FileId{}).text().line_of(one.location.span.begin) + 1;
      rows.insert(file.filename().string() + ':' + std::to_string(line) + ' ' + std::string(rule_of(one.code).name) +
                  ' ' + std::string(snapshot->text(one.location)));
    }
  }
  std::string found;
  for (const std::string& row : rows) found += row + '\n';
  CHECK(queries > 200);
  CHECK(found ==
        "223p.ttl:9317 unbound-variable ?sdv\n"
        "223p.ttl:9317 unbound-variable ?sqk\n"
        "EQ_301UML.ttl:1653 sparql-syntax ?typesall\n"
        "SecurityAnalysisResult-AP-Con-Complex-SHACL.ttl:258 unbound-variable ?ra\n"
        "StateInstructionSchedule-AP-Con-Complex-SHACL.ttl:137 sparql-syntax )\n"
        "dash.ttl:2254 ill-formed-shape MINUS\n"
        "owl.ttl:157 undefined-sparql-prefix rdfs:Datatype\n"
        "types.ttl:234 sparql-syntax $this\n"
        "types.ttl:80 sparql-syntax $this\n");
}

}  // namespace
}  // namespace shacld::analysis
