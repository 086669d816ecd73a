#pragma once

#include "core/shacl/reading/annotations.hpp"
#include "core/shacl/reading/definitions.hpp"
#include "core/shacl/reading/graph_classifier.hpp"
#include "core/shacl/reading/paths.hpp"
#include "core/shacl/reading/queries.hpp"
#include "core/shacl/reading/rules.hpp"

// The steps of `read_shapes`. GraphClassifier finds the shapes; PathReader, QueryReader and `read_constraints` read
// each; `link_shapes` follows the references among them; and `check_sparql_rules` checks what is left. Rules collects
// the violations.
namespace shacld::shacl {

/// The values of sh:qualifiedValueShape on the property shapes of one parent.
struct Qualifiers {
  std::vector<NodeId> nodes;
  bool complete = true;  ///< false if a syntax error or an undefined shape may hide one
};

struct ReadPropertiesByType {
  std::shared_ptr<const sh::PropertiesByType> table;
  std::string cause;  ///< why there is no table
};

/// What the steps of `read_shapes` share.
struct ReaderState {
  ReaderState(const SourceGraph& source, const rdf::Prefixes& prefixes, Version chosen)
      : graph(source),
        version(chosen),
        has_tracing(names_tracing_severity(source)),
        classifier(source),
        annotations(source, classifier),
        rules(source, prefixes),
        paths(source, rules),
        definitions(source, classifier, annotations, chosen),
        queries(source, classifier) {}

  const SourceGraph& graph;
  const Version version;
  const bool has_tracing;
  const GraphClassifier classifier;
  const Annotations annotations;
  Rules rules;
  PathReader paths;
  Definitions definitions;
  QueryReader queries;
  std::unordered_map<NodeId, Qualifiers> qualifiers;  ///< a cache, by parent shape
  std::optional<ReadPropertiesByType> by_type;        ///< a cache
};

/// Makes an opaque constraint. `meaning` must differ for any two that may mean different things on the same path.
Constraint opaque_constraint(const SourceGraph& graph, TripleId source, std::string cause, Digest meaning);

/// Checks the parameters of a shape and returns its constraints. Only the opaque ones and the queries have a digest
/// before `link_shapes`.
std::vector<Constraint> read_constraints(ReaderState& state, const Description& shape, const PathPtr& path);

/// Applies the annotations to the constraints of the shape, and moves those of a tracing severity to its `traces`.
void apply_annotations(ReaderState& state, const Description& description, Shape& shape);
/// Returns the severity that a constraint has from an annotation or from its query or script, or else a null term.
rdf::Term own_severity(const SourceGraph& graph, const Constraint& constraint);

const ReadPropertiesByType& properties_by_type(ReaderState& state);

/// Reads an sh:sparql triple of a shape with this path.
Constraint read_sparql_constraint(ReaderState& state, TripleId triple, const PathPtr& path);
/// Reads what a custom component demands of the subject of `source`: one constraint for each value of its parameter.
std::vector<Constraint> read_component_use(ReaderState& state, const CustomComponent& component, TripleId source,
                                           const PathPtr& path);
/// Returns the query of a custom target, or null if it has none that can be run.
std::shared_ptr<const QueryCall> read_target_query(ReaderState& state, TripleId triple);
bool selects_this(const sparql::Query& query);

/// Checks the syntax rules of SHACL-SPARQL, and those that are about the graph as a whole.
void check_sparql_rules(ReaderState& state);

/// Fills in all that follows from the references among the shapes: names, recursion, digests and identities.
void link_shapes(Shapes& shapes);

}  // namespace shacld::shacl
