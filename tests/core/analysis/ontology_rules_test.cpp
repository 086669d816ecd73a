#include <algorithm>
#include <map>
#include <mutex>

#include "core/analysis/ontology/axioms.hpp"
#include "core/analysis/ontology/ontology.hpp"
#include "core/analysis/rules/syntactic/name_slips.hpp"
#include "core/rdf/iri.hpp"
#include "findings.hpp"

namespace shacld::analysis {
namespace {

using test::expect_findings;
using test::expect_fix;
using test::expect_nothing;

/// Files that are all equally near. It counts the questions about each term and namespace.
class EquallyNearFiles : public NearbyFiles {
 public:
  explicit EquallyNearFiles(const std::vector<std::string>& texts) {
    for (const std::string& text : texts) {
      const std::string path = "model/ontology" + std::to_string(files_.size()) + ".ttl";
      files_.push_back(std::make_shared<const NearbyFile>(
          NearbyFile{path, shacl::SourceGraph({syntax::Document::parse(test::with_prefixes(text))})}));
    }
  }

  [[nodiscard]] std::vector<NearbyFilePtr> declaring(const rdf::Term& term) const override {
    return files_with(term.text(), [&](const rdf::Term& declared) { return declared == term; });
  }
  [[nodiscard]] std::vector<NearbyFilePtr> declaring_in(std::string_view name_space) const override {
    return files_with(name_space,
                      [&](const rdf::Term& declared) { return rdf::namespace_of(declared.text()) == name_space; });
  }
  [[nodiscard]] const std::map<std::string, int>& questions() const { return questions_; }

 private:
  std::vector<NearbyFilePtr> files_with(std::string_view question,
                                        const std::function<bool(const rdf::Term&)>& fits) const {
    const std::scoped_lock lock(mutex_);
    ++questions_[std::string(question)];
    std::vector<NearbyFilePtr> found;
    std::ranges::copy_if(files_, std::back_inserter(found), [&](const NearbyFilePtr& file) {
      return std::ranges::any_of(declarations_in(file->graph),
                                 [&](shacl::TripleId triple) { return fits(file->graph.subject(triple)); });
    });
    return found;
  }

  std::vector<NearbyFilePtr> files_;
  mutable std::mutex mutex_;
  mutable std::map<std::string, int> questions_;
};

std::string findings_beside(std::string_view shapes, const std::shared_ptr<const NearbyFiles>& nearby) {
  std::vector<SourceFile> files{{"shapes.ttl", syntax::Document::parse(test::with_prefixes(shapes))}};
  return test::lines_of(
      test::mistakes_in(std::make_shared<const Snapshot>(std::move(files), std::vector<rdf::Term>{}, nullptr, nearby)));
}

std::string findings_beside(std::string_view shapes, const std::vector<std::string>& ontologies) {
  return findings_beside(shapes, std::make_shared<const EquallyNearFiles>(ontologies));
}

TEST_CASE("undefined-term: the standard vocabularies") {
  const std::string dublin_core =
      "@prefix dc: <http://purl.org/dc/elements/1.1/> . "
      "@prefix dct: <http://purl.org/dc/terms/> . ";
  expect_findings(":S sh:path «rdfs:lable» ; sh:minCount 1 .",
                  "undefined-term: RDFS has no term rdfs:lable; did you mean rdfs:label?");
  expect_findings(":Oak «rdf:subClassOf» :Tree . :Elm rdf:subClassOf :Tree .",
                  "undefined-term: RDF has no term rdf:subClassOf; did you mean rdfs:subClassOf? (2 places)");
  expect_findings(":S sh:path :p ; sh:datatype «rdfs:string» .",
                  "undefined-term: RDFS has no term rdfs:string; did you mean xsd:string?");
  expect_findings(":a :p '<p/>'^^«rdf:Html» .", "undefined-term: RDF has no term rdf:Html; did you mean rdf:HTML?");
  expect_findings(dublin_core + ":a «dc:created» '2020' ; «dct:author» :b ; «dct:colour» 'red' .",
                  "undefined-term: The Dublin Core element set has no term dc:created; did you mean dct:created?\n"
                  "undefined-term: Dublin Core Terms has no term dct:author; did you mean dct:creator?\n"
                  "undefined-term: Dublin Core Terms has no term dct:colour");
  // The class dct:Location is no answer to a path.
  expect_findings(dublin_core + ":S sh:path «dct:location» ; sh:minCount 1 .",
                  "undefined-term: Dublin Core Terms has no term dct:location");
  expect_nothing(":a rdf:_12 :b ; rdf:reifies :c ; rdfs:isDefinedBy owl: ; :p '1'^^owl:real .");
  expect_nothing("owl:ListShape sh:nodeKind sh:IRI . :S sh:node owl:ListShape .");
  expect_nothing("rdfs:note a owl:AnnotationProperty . :a rdfs:note 'x' .");
  expect_fix(":a a owl:class .", ":a a owl:Class .", true);
  expect_fix(":p a rdfs:Property .", ":p a rdf:Property .");
}

TEST_CASE("undefined-term: a slip differs from another name") {
  for (const auto& [written, meant] : {std::pair{"adress", "address"},
                                       {"hasLicence", "hasLicense"},
                                       {"birth_date", "birthDate"},
                                       {"hasUrl", "hasURL"},
                                       {"lenght", "length"},
                                       {"SignalGrid", "SignalsGrid"},
                                       {"Datatset", "Dataset"}}) {
    const std::string name = written;
    CAPTURE(name);
    CHECK(slip_between(written, meant));
  }
  for (const auto& [written, meant] : {std::pair{"hasX", "hasY"},
                                       {"line1", "line2"},
                                       {"value", "valueX"},
                                       {"employer", "employee"},
                                       {"produce", "producer"},
                                       {"county", "country"},
                                       {"date", "data"},
                                       {"sender", "gender"},
                                       {"mW", "MW"},
                                       {"latitude", "altitude"},
                                       {"phaseA", "phaseAB"},
                                       {"v1_1", "v11"},
                                       {"minValue", "maxValue"}}) {
    const std::string name = written;
    CAPTURE(name);
    CHECK(!slip_between(written, meant));
  }
}

TEST_CASE("undefined-term: the project's ontology") {
  const std::string ontology = ":Human a owl:Class . :address a rdf:Property . :part a rdf:Property . ";
  expect_findings(ontology + ":S sh:path ( :part «:adress» ) ; sh:class «:human» .",
                  "undefined-term: The ontology has no property :adress; did you mean :address?\n"
                  "undefined-term: The ontology has no class :human; did you mean :Human?");
  expect_fix(ontology + ":S sh:path :parts ; sh:minCount 1 .", ontology + ":S sh:path :part ; sh:minCount 1 .");
  expect_nothing(ontology + ":S sh:path :manufacturer ; sh:class :Company .");
  expect_nothing(ontology + ":S sh:path :parts ; sh:minCount 1 . :T sh:path :part ; sh:maxCount 1 .");
  expect_nothing(ontology +
                 ":S sh:property [ sh:path :adress ; sh:minCount 1 ], [ sh:path :address ; sh:minCount 1 ] .");
  expect_nothing(ontology + ":adress rdfs:range :Human . :S sh:path :adress ; sh:minCount 1 .");
  expect_nothing(ontology + ":F sh:parameter [ sh:path :adress ] .");
  expect_nothing(":actor a rdf:Property . :S sh:path ( :actors :name ) ; sh:minCount 1 .");
}

TEST_CASE("ontology-conflict: ranges") {
  const auto with_range = [](const std::string& range, const std::string& constraint) {
    return ":p rdfs:range " + range + " . :S sh:path :p ; " + constraint + " .";
  };
  expect_findings(with_range("xsd:boolean", "«sh:datatype xsd:string»"),
                  "ontology-conflict: :p must be of type xsd:string here, but its range is xsd:boolean");
  expect_findings(with_range("[ owl:unionOf ( xsd:date xsd:gYear ) ]", "«sh:datatype xsd:dateTime»"),
                  "ontology-conflict: :p must be of type xsd:dateTime here, but its range is xsd:date or xsd:gYear");
  expect_findings(
      with_range("xsd:positiveInteger", "«sh:datatype xsd:negativeInteger»"),
      "ontology-conflict: :p must be of type xsd:negativeInteger here, but its range is xsd:positiveInteger");
  expect_findings(with_range("xsd:int", "«sh:or» ( [ sh:datatype xsd:string ] [ sh:datatype rdf:langString ] )"),
                  "ontology-conflict: :p must be of type xsd:string or rdf:langString here, but its range is xsd:int");
  expect_findings(with_range("xsd:string", "«sh:class :C»"),
                  "ontology-conflict: :p must be an instance of a class here, but its range is xsd:string");
  expect_findings(":p rdfs:subPropertyOf :q . :q rdfs:range xsd:date . :S sh:path :p ; «sh:datatype xsd:int» .",
                  "ontology-conflict: :p must be of type xsd:int here, but its range is xsd:date");
  expect_findings(":p a owl:ObjectProperty . :S sh:path :p ; «sh:datatype xsd:anyURI» .",
                  "ontology-conflict: :p must be of type xsd:anyURI here, but it is an object property, whose values "
                  "are not literals");
  for (const auto& [range, datatype] : {std::pair{"xsd:decimal", "xsd:byte"},
                                        {"xsd:int", "xsd:integer"},
                                        {"xsd:string", "xsd:token"},
                                        {"xsd:dateTime", "xsd:dateTimeStamp"},
                                        {"rdfs:Literal", "rdf:langString"},
                                        {"rdf:PlainLiteral", "xsd:string"},
                                        {"owl:real", "xsd:int"},
                                        {":Text", "xsd:string"},
                                        {"xsd:date, xsd:gYear", "xsd:date"},
                                        {"[ owl:onDatatype xsd:integer ]", "xsd:int"},
                                        {"[ owl:oneOf ( 1 2 ) ]", "xsd:integer"}})
    expect_nothing(with_range(range, std::string("sh:datatype ") + datatype));
  expect_nothing(with_range("xsd:string", "sh:or ( [ sh:datatype xsd:string ] [ sh:datatype rdf:langString ] )"));
  expect_nothing(":p rdfs:range xsd:int . :S sh:not [ sh:path :p ; sh:minCount 1 ; sh:datatype xsd:string ] .");
  expect_fix(with_range("xsd:boolean", "sh:datatype xsd:string"), with_range("xsd:boolean", "sh:datatype xsd:boolean"));
}

TEST_CASE("ontology-conflict: classes and properties") {
  expect_findings(":item a owl:ObjectProperty . :Item a owl:Class . :S sh:targetClass «:item» ; sh:path «:Item» .",
                  "ontology-conflict: :item is a property, but is used here as a class; did you mean :Item?\n"
                  "ontology-conflict: :Item is a class, but is used here as a property; did you mean :item?");
  expect_findings(":S sh:path :p ; sh:class «rdfs:label» .",
                  "ontology-conflict: rdfs:label is a property, but is used here as a class");
  expect_fix(":p a rdf:Property . :S sh:targetClass :p ; sh:nodeKind sh:IRI .",
             ":p a rdf:Property . :S sh:targetSubjectsOf :p ; sh:nodeKind sh:IRI .");
  expect_fix(":B a rdfs:Class . :S sh:targetClass :A ; sh:disjoint :B .",
             ":B a rdfs:Class . :S sh:targetClass :A ; sh:not [ sh:class :B ] .");
  CHECK(findings_beside(test::repeated(":C% a owl:Class . :S% sh:path :C% ; sh:minCount % .", 12),
                        std::vector<std::string>{}) ==
        "hint ontology-conflict: :C0 is a class, but is used here as a property (12 places)");
  expect_nothing(":x a owl:Class, owl:ObjectProperty . :S sh:targetClass :x ; sh:path :x ; sh:minCount 1 .");
  expect_nothing(":x a owl:Class . :a :x :b . :S sh:path :x ; sh:minCount 1 .");
}

TEST_CASE("ontology-conflict: disjoint classes") {
  const std::string disjoint = ":A owl:disjointWith :B . ";
  expect_findings(
      disjoint + ":S sh:path :p ; sh:class :B, «:A» .",
      "ontology-conflict: Each value of :p must be an instance of both :B and :A, but they are disjoint; to "
      "allow either, use sh:or");
  expect_findings(
      "[] a owl:AllDisjointClasses ; owl:members ( :X :A :B ) . :C rdfs:subClassOf :A . "
      ":S sh:targetClass :C ; «sh:node :T» . :T sh:class :B .",
      "ontology-conflict: The node must be an instance of both :C and :B, but :A and :B are disjoint");
  expect_fix(disjoint + ":S sh:path :p ; sh:class :A, :B .",
             disjoint + ":S sh:path :p ; sh:or ( [ sh:class :A ] [ sh:class :B ] ) .");
  expect_fix(disjoint + ":S sh:class :A ; sh:path :p ; sh:class :B .",
             disjoint + ":S sh:or ( [ sh:class :A ] [ sh:class :B ] ) ; sh:path :p .");
  expect_nothing(disjoint + ":S sh:targetClass :A, :B ; sh:class :C .");
  expect_nothing(disjoint + ":S sh:targetClass :A ; sh:path :p ; sh:class :B .");
  expect_nothing(disjoint + ":S sh:not [ sh:class :A, :B ] .");
  expect_nothing("[] a owl:AllDifferent ; owl:members ( :A :B ) . :S sh:class :A, :B .");
}

TEST_CASE("the ontology may lie in a nearby file") {
  const std::string boolean = ":live a owl:DatatypeProperty ; rdfs:range xsd:boolean .";
  const std::string shape = ":S sh:path :live ; sh:datatype xsd:string .";
  const std::string conflict =
      "ontology-conflict: :live must be of type xsd:string here, but its range in ontology0.ttl is xsd:boolean";
  CHECK(findings_beside(shape, std::vector{boolean}) == conflict);
  CHECK(findings_beside(shape, std::vector{boolean, boolean}) == conflict);
  CHECK(findings_beside(shape, {boolean, ":live a owl:DatatypeProperty ; rdfs:range xsd:string ."}) == "");
  CHECK(findings_beside(":live a owl:DatatypeProperty . " + shape, std::vector{boolean}) == "");

  const std::string grids = ":SignalsGrid a owl:Class .";
  CHECK(findings_beside(":S sh:class :SignalGrid .", std::vector{grids}) ==
        "undefined-term: The ontology in ontology0.ttl has no class :SignalGrid; did you mean :SignalsGrid?");
  CHECK(findings_beside(":S sh:class :SignalGrid .", {grids, ":SignalGrid a owl:Class ."}) == "");
}

TEST_CASE("nearby files are asked only about the terms that the graph leaves open") {
  const auto nearby = std::make_shared<const EquallyNearFiles>(std::vector<std::string>{":open a rdf:Property ."});
  CHECK(findings_beside(":own a rdf:Property . :S sh:property [ sh:path :own ; sh:datatype xsd:int ], "
                        "[ sh:path :open ; sh:datatype xsd:int ], [ sh:path ( rdfs:member :open ) ; sh:minCount 1 ] .",
                        nearby) == "");
  std::map<std::string, int> questions = nearby->questions();
  CHECK(questions.erase("http://example.org/") == 1);
  CHECK(questions == std::map<std::string, int>{{"http://example.org/open", 1}});
}

}  // namespace
}  // namespace shacld::analysis
