#include "core/editing/glossary.hpp"

#include <algorithm>
#include <array>

namespace shacld::editing {
namespace {

struct GlossaryEntry {
  std::string_view name;
  std::string_view meaning;
};

constexpr auto glossary = std::to_array<GlossaryEntry>({
    {"targetClass", "Applies the shape to every instance of this class, and of its subclasses in the data."},
    {"targetNode", "Applies the shape to this node, whether or not the data mentions it."},
    {"targetSubjectsOf", "Applies the shape to every node that has a value for this property."},
    {"targetObjectsOf", "Applies the shape to every node that is a value of this property."},
    {"class",
     "Each value must have this class, or one of its subclasses, as an rdf:type. A literal never does: use sh:datatype "
     "for those. SHACL 1.2 allows a list of classes, of which one is enough."},
    {"datatype",
     "Each value must be a well-formed literal of exactly this datatype. An xsd:int does not count as an xsd:integer. "
     "SHACL 1.2 allows a list of datatypes."},
    {"nodeKind",
     "Each value must be of this kind: an IRI, a blank node, a literal, or one of two of them. SHACL 1.2 adds triple "
     "terms, and allows a list of kinds."},
    {"minCount", "The path must have at least this many values."},
    {"maxCount", "The path may have at most this many values. 0 forbids it."},
    {"minExclusive", "Each value must be greater than this. One that cannot be compared with it fails."},
    {"minInclusive", "Each value must be at least this. One that cannot be compared with it fails."},
    {"maxExclusive", "Each value must be less than this. One that cannot be compared with it fails."},
    {"maxInclusive", "Each value must be at most this. One that cannot be compared with it fails."},
    {"minLength", "The text of each literal or IRI must have at least this many characters. Blank nodes fail."},
    {"maxLength", "The text of each literal or IRI may have at most this many characters. Blank nodes fail."},
    {"pattern",
     "The text of each literal or IRI must match this regular expression somewhere. Put it between ^ and $ to match "
     "the whole text."},
    {"flags",
     "Options for sh:pattern: i ignores case, s lets a dot match line ends, m anchors at each line, x ignores blanks, "
     "q takes it literally."},
    {"languageIn", "Each value must have a language tag in one of these ranges. The range en also covers en-GB."},
    {"uniqueLang", "If true, no two values may have the same language tag."},
    {"equals",
     "The values must be exactly those that the focus node has for this property, or in SHACL 1.2 for this path."},
    {"disjoint", "No value may also be one that the focus node has for this property, or in SHACL 1.2 for this path."},
    {"lessThan",
     "Each value must be less than all that the focus node has for this property, or in SHACL 1.2 for this path."},
    {"lessThanOrEquals",
     "No value may exceed any that the focus node has for this property, and all must be comparable. SHACL 1.2 allows "
     "any path."},
    {"not", "No value may conform to this shape."},
    {"and", "Each value must conform to every shape in this list."},
    {"or", "Each value must conform to at least one shape in this list."},
    {"xone", "Each value must conform to one shape in this list, and to none of the others."},
    {"node", "Each value must conform to this node shape. Its targets play no part here."},
    {"property", "Each value must conform to this property shape. In a node shape the only value is the focus node."},
    {"qualifiedValueShape",
     "The shape whose conforming values sh:qualifiedMinCount and sh:qualifiedMaxCount count. Other values are "
     "allowed."},
    {"qualifiedMinCount", "At least this many values must conform to the sh:qualifiedValueShape."},
    {"qualifiedMaxCount", "At most this many values may conform to the sh:qualifiedValueShape."},
    {"qualifiedValueShapesDisjoint",
     "If true, a value is not counted when it also conforms to the qualified shape of a sibling property shape."},
    {"closed",
     "If true, each value may only have the properties that are the sh:path of this shape's own sh:property shapes, or "
     "in sh:ignoredProperties. SHACL 1.2 also allows sh:ByTypes here."},
    {"ignoredProperties", "A list of further properties that a closed shape allows. It usually needs rdf:type."},
    {"hasValue", "This term must be among the values. Others are allowed beside it."},
    {"in", "Each value must be one of the terms in this list, written with the same datatype and spelling."},
    {"path",
     "Makes this a property shape: its constraints are about the values that this property or path reaches from the "
     "focus node."},
    {"deactivated", "If true, every node conforms to the shape."},
    {"severity",
     "How serious a failure of this shape is. The default is sh:Violation; data fails to conform at any but sh:Debug "
     "and sh:Trace."},
    {"message", "The text that a report gives when this shape fails, one for each language."},
    {"name", "A label for the property in forms and documentation. Validation ignores it."},
    {"description", "An explanation of the property for forms and documentation. Validation ignores it."},
    {"order", "A number that places the property or group among its siblings in a form. Validation ignores it."},
    {"group", "The sh:PropertyGroup that a form shows this property in. Validation ignores it."},
    {"defaultValue",
     "A value that a form may fill in beforehand. Under SHACL 1.2 it is validated where the path has no value."},
    {"inversePath", "Follows a path backwards, from object to subject."},
    {"alternativePath", "Follows each path in this list, and joins what they reach."},
    {"zeroOrMorePath", "Follows a path any number of times, so the start is a value too."},
    {"oneOrMorePath", "Follows a path once or more often."},
    {"zeroOrOnePath", "The start itself, and what the path reaches from it."},
    {"IRI", "Allows IRIs only."},
    {"BlankNode", "Allows blank nodes only."},
    {"Literal", "Allows literals only."},
    {"BlankNodeOrIRI", "Allows IRIs and blank nodes."},
    {"BlankNodeOrLiteral", "Allows blank nodes and literals."},
    {"IRIOrLiteral", "Allows IRIs and literals."},
    {"Violation", "The highest severity, and the default."},
    {"Warning", "The severity of a failure that deserves attention but is not critical."},
    {"Info", "The severity of a failure that is only worth a note."},
    {"Shape", "The class of all node shapes and property shapes."},
    {"NodeShape", "A shape without a path: its constraints are about the focus node itself."},
    {"PropertyShape", "A shape with a sh:path: its constraints are about the values that the path reaches."},
    {"PropertyGroup", "A section of a form, which property shapes join with sh:group."},
    {"NodeKind", "The class of the values that sh:nodeKind takes."},
    {"Severity", "The class of the values that sh:severity takes."},
    {"ConstraintComponent", "A kind of constraint, defined by its parameters and its validators."},
    {"ValidationReport", "The outcome of validating one data graph."},
    {"ValidationResult", "One failure in a validation report."},
    {"AbstractResult", "The superclass of validation results and of other findings that a report may hold."},
    {"conforms", "True if the report has no results."},
    {"result", "One of the failures that the report lists."},
    {"detail", "A further result that explains this one."},
    {"focusNode", "The node that was being validated."},
    {"value", "The value that failed."},
    {"resultPath", "The path of the property shape that failed."},
    {"resultMessage", "The failure in words."},
    {"resultSeverity", "The severity of the shape that failed."},
    {"sourceShape", "The shape that failed."},
    {"sourceConstraint", "The SPARQL constraint that failed."},
    {"sourceConstraintComponent", "The kind of constraint that failed."},
    {"shapesGraph", "In data, names a shapes graph to validate it with."},
    {"suggestedShapesGraph", "In an ontology, names shapes that suit the data which uses it."},
    {"shapesGraphWellFormed", "In a report, true if the validator checked the shapes and found them well-formed."},
    {"entailment", "Names the inference that a validator must apply to the data first."},
    {"sparql", "A constraint written as a SPARQL query, each row of which is a failure. shacld does not analyse it."},
    {"select", "The text of a SPARQL SELECT query. $this stands for the focus node."},
    {"ask", "The text of a SPARQL ASK query that is true when $value is valid."},
    {"construct", "The text of a SPARQL CONSTRUCT query."},
    {"update", "The text of a SPARQL update."},
    {"prefixes", "A node whose sh:declare values give the prefixes that the query may use."},
    {"declare", "Declares one prefix for SPARQL queries, with sh:prefix and sh:namespace."},
    {"prefix", "The name of a declared prefix, as a string without the colon."},
    {"namespace", "The namespace of a declared prefix, as an xsd:anyURI literal."},
    {"parameter", "Declares a parameter of a component, function or target type. Its sh:path names it."},
    {"optional", "If true, the parameter may be left out."},
    {"labelTemplate", "How to show a use of the component, with each parameter as {$name}."},
    {"validator", "The ASK validator of a component, for node shapes and property shapes alike."},
    {"nodeValidator", "The validator of a component in node shapes."},
    {"propertyValidator", "The validator of a component in property shapes, where $PATH stands for the path."},
    {"Parameter", "The declaration of one parameter."},
    {"Parameterizable", "The class of things that declare parameters."},
    {"PrefixDeclaration", "A prefix and its namespace, for SPARQL queries."},
    {"Validator", "The code that checks a constraint component."},
    {"SPARQLConstraint", "A constraint given by a SELECT query."},
    {"SPARQLAskValidator", "A validator that runs an ASK query for each value."},
    {"SPARQLSelectValidator", "A validator that runs a SELECT query for each focus node."},
    {"SPARQLExecutable", "Anything that carries a SPARQL query."},
    {"SPARQLAskExecutable", "Anything that carries an ASK query."},
    {"SPARQLSelectExecutable", "Anything that carries a SELECT query."},
    {"SPARQLConstructExecutable", "Anything that carries a CONSTRUCT query."},
    {"SPARQLUpdateExecutable", "Anything that carries a SPARQL update."},
    {"target", "Applies the shape to the nodes that a custom target, such as a SPARQL query, selects."},
    {"expression", "A node expression that must give true for each value."},
    {"rule", "A rule that infers triples for the shape's focus nodes."},
    {"values",
     "A node expression for further values of the property. Under SHACL 1.2 a constant here is validated with the "
     "others."},
    {"condition", "A shape that a focus node must conform to for the rule to fire."},
    {"subject", "A node expression for the subject of the inferred triple."},
    {"predicate", "A node expression for the predicate of the inferred triple."},
    {"object", "A node expression for the object of the inferred triple."},
    {"this", "In a node expression, the focus node."},
    {"returnType", "The class or datatype of a function's result."},
    {"filterShape", "Keeps those of sh:nodes that conform to this shape."},
    {"nodes", "The node expression that gives the input of another."},
    {"count", "A node expression that counts the nodes of another. To limit values, use sh:minCount and sh:maxCount."},
    {"union", "A node expression for the nodes that any in this list gives."},
    {"intersection", "A node expression for the nodes that all in this list give."},
    {"TripleRule", "A rule that infers triples from three node expressions."},
    {"SPARQLRule", "A rule that infers what a CONSTRUCT query gives."},
    {"SPARQLTarget", "A target whose SELECT query gives the focus nodes as ?this."},
    {"SPARQLTargetType", "A SPARQL target with parameters, for reuse."},
    {"SPARQLFunction", "A function for queries and node expressions, defined by a query."},
    {"js", "A constraint written as a JavaScript function. shacld does not analyse it."},
    {"jsFunctionName", "The name of the JavaScript function to call."},
    {"jsLibrary", "A library that must be loaded before the function runs."},
    {"jsLibraryURL", "Where the library's code is."},
    {"targetWhere", "Applies the shape to every node of the data that conforms to this other shape."},
    {"memberShape", "Each value must be a list whose members all conform to this shape."},
    {"minListLength", "Each value must be a list of at least this many members."},
    {"maxListLength", "Each value must be a list of at most this many members."},
    {"uniqueMembers", "Each value must be a list. If true, no member may occur in it twice."},
    {"singleLine", "If true, no value that is a literal may hold a line break."},
    {"someValue", "At least one value must conform to this shape."},
    {"subsetOf", "Each value must also be one that the focus node has for this property or path."},
    {"rootClass", "Each value must be this class or one of its subclasses in the data. A list gives several classes."},
    {"uniqueValuesFor",
     "A key: no other target of the shape may have the same values for this property, or for all in this list."},
    {"shape", "In data, under SHACL 1.2, makes its subject a target of this shape."},
    {"ByTypes",
     "Closes a shape to rdf:type and the properties that the shapes give to the node's types and their superclasses."},
    {"TripleTerm", "Allows triple terms only."},
    {"Debug", "The severity of a result that is for debugging. The data still conforms."},
    {"Trace", "The severity of a result that only traces the validation. The data still conforms."},
    {"reifierShape", "The reifiers of the triple that gives each value must conform to this shape."},
    {"reificationRequired", "If true, the triple that gives each value must have a reifier."},
    {"nodeByExpression", "Each value must conform to the shapes that this node expression gives."},
    {"ShapeClass", "A class that is also a node shape, and applies to its own instances."},
});

}  // namespace

std::string classify(const shacl::VocabularyTerm& term) {
  constexpr std::array origins{"SHACL Core", "SHACL-SPARQL", "SHACL Advanced Features", "SHACL-JS", "SHACL 1.2 draft"};
  constexpr std::array roles{"target",
                             "parameter",
                             "parameter of property shapes",
                             "property of shapes",
                             "path operator",
                             "property",
                             "node kind",
                             "severity",
                             "class",
                             "constraint component",
                             "term"};
  static_assert(roles.size() == index_of(shacl::VocabularyTerm::Role::individual) + 1);
  return std::string(origins[index_of(term.origin)]) + ' ' + roles[index_of(term.role)];
}

std::string define(const shacl::VocabularyTerm& term) {
  const auto* entry = std::ranges::find(glossary, term.name, &GlossaryEntry::name);
  if (entry != glossary.end()) return std::string(entry->meaning);
  if (term.role != shacl::VocabularyTerm::Role::component) return {};
  std::string parameter(term.name.substr(0, term.name.find("ConstraintComponent")));
  for (std::size_t i = 0; i < parameter.size() && parameter[i] < 'a'; ++i) parameter[i] += 'a' - 'A';
  return "Names sh:" + parameter + " as the source of a result in a validation report.";
}

}  // namespace shacld::editing
