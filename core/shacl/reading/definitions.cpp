// The outcome of an opaque constraint at a node is a function of the data graph and of what the constraint can reach:
// its own triples, the definitions that those name, the prefixes and functions of its queries, the shape that uses it
// ($currentShape) and the shapes graph ($shapesGraph). Its digest covers each of these that it does reach, so equal
// digests give equal outcomes. A function that the graph does not define is taken to depend on the data graph, on its
// arguments and on the definitions of those that the shapes graph names.
//
// A recursive shape has no outcome of its own, as that depends on the assignment, and a comparison may give two
// documents different assignments. So whatever reaches a cycle gets the digest of the whole graph and its place in it.

#include "core/shacl/reading/definitions.hpp"

#include <algorithm>
#include <array>

#include "core/rdf/vocabulary.hpp"
#include "core/shacl/limits.hpp"
#include "core/shacl/reading/paths.hpp"
#include "core/shacl/reading/query_inputs.hpp"

namespace shacld::shacl {
namespace {

// Each list holds local names of the SHACL vocabulary, and must stay sorted.

/// The values of these predicates are shapes.
constexpr auto shape_predicates =
    std::to_array<std::string_view>({"filterShape", "memberShape", "node", "nodeByExpression", "not", "property",
                                     "qualifiedValueShape", "reifierShape", "someValue", "targetWhere"});
/// The values of these predicates are defined by further triples too, even where they are IRIs.
constexpr auto defining_predicates =
    std::to_array<std::string_view>({"bodyExpression", "expression", "js", "nodeValidator", "parameter",
                                     "propertyValidator", "sparql", "target", "validator"});
/// These predicates do not change which nodes conform. The digest of a query covers the prefixes that it uses.
constexpr auto annotation_predicates =
    std::to_array<std::string_view>({"description", "group", "labelTemplate", "message", "name", "order", "prefixes",
                                     "resultAnnotation", "rule", "severity"});
constexpr auto query_predicates = std::to_array<std::string_view>({"ask", "select", "sparqlExpr"});
/// These say what a function, a target type, a validator or a constraint does.
constexpr auto body_predicates =
    std::to_array<std::string_view>({"ask", "bodyExpression", "jsFunctionName", "select", "sparqlExpr"});
constexpr auto validator_predicates =
    std::to_array<std::string_view>({"nodeValidator", "propertyValidator", "validator"});
static_assert(std::ranges::is_sorted(shape_predicates) && std::ranges::is_sorted(defining_predicates) &&
              std::ranges::is_sorted(annotation_predicates) && std::ranges::is_sorted(query_predicates) &&
              std::ranges::is_sorted(body_predicates) && std::ranges::is_sorted(validator_predicates));

bool is_one_of(std::string_view name, std::span<const std::string_view> sorted) {
  return std::ranges::binary_search(sorted, name);
}

bool has_one_of(const SourceGraph& graph, NodeId node, std::span<const std::string_view> sorted) {
  return std::ranges::any_of(graph.with_subject(node), [&](TripleId triple) {
    return is_one_of(sh::local_name(graph.predicate(triple)), sorted);
  });
}

bool has_body(const SourceGraph& graph, NodeId node) { return has_one_of(graph, node, body_predicates); }

/// Whether the graph says what the node does. An instance of a target type takes that from its type.
bool has_code(const SourceGraph& graph, NodeId node) {
  return has_body(graph, node) || has_one_of(graph, node, validator_predicates) ||
         std::ranges::any_of(graph.with_subject(node), [&](TripleId triple) {
           return graph.predicate(triple) == rdf::type && has_body(graph, graph[triple].object);
         });
}

bool is_annotation(const rdf::Term& predicate, const rdf::Term& object) {
  if (predicate == rdf::type) return !sh::local_name(object).empty() && sh::local_name(object) != "ShapeClass";
  if (predicate.text().starts_with(rdfs::namespace_iri)) return true;
  return is_one_of(sh::local_name(predicate), annotation_predicates);
}

/// Whether the values of the predicate may be arguments of a target type or of a function in an expression.
bool takes_arguments(const rdf::Term& predicate) {
  const std::string_view name = sh::local_name(predicate);
  return predicate != rdf::type && name != "path" && !path_operator(predicate) && !is_one_of(name, shape_predicates) &&
         !is_one_of(name, defining_predicates);
}

/// The casts and the functions of XPath depend on nothing but the terms that they are given.
bool is_standard_function(std::string_view iri) {
  return iri.starts_with(xsd::namespace_iri) || iri.starts_with("http://www.w3.org/2005/xpath-functions");
}

bool has_disjoint_siblings(const SourceGraph& graph, const GraphClassifier& classifier, NodeId shape) {
  return std::ranges::any_of(graph.with_subject(shape),
                             [&](TripleId triple) { return classifier.key(triple) == Key::qualified_disjoint; });
}

/// Returns one digest for a query whether its lines end in LF or in CRLF, as tools that convert a file change them.
/// That matters only inside a long string, whose quotes may also be written as escapes.
Digest digest_of_query(const rdf::Term& query) {
  const std::string_view text = query.text();
  const auto has = [text](const char* part) { return text.find(part) != std::string_view::npos; };
  if (!has("\r\n") || has(R"(""")") || has("'''") || has("\\u") || has("\\U")) return query.digest();
  std::string with_line_feeds;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text.substr(at, 2) != "\r\n") with_line_feeds += text[at];
  }
  return query.with_text(with_line_feeds).digest();
}

/// Returns the term's digest, or zero for a blank node, whose label means nothing outside its file.
Digest stable_digest(const rdf::Term& term) { return term.is_blank() ? Digest{} : term.digest(); }

}  // namespace

Definitions::Meaning& Definitions::Meaning::operator+=(const Meaning& part) {
  digest += part.digest;
  reads_shape |= part.reads_shape;
  reads_graph |= part.reads_graph;
  calls_unknown |= part.calls_unknown;
  reaches_cycle |= part.reaches_cycle;
  return *this;
}

void Definitions::Meaning::append(const Meaning& part) {
  const Digest in_order = digest.then(part.digest);
  *this += part;
  digest = in_order;
}

Digest Definitions::of_shape(NodeId shape) {
  Meaning meaning = describe_shape(shape, 0);
  if (has_disjoint_siblings(graph_, classifier_, shape)) {
    for (const TripleId link : graph_.with_object(shape)) meaning += describe_shape(graph_[link].subject, 0);
  }
  return meaning.digest;
}

Digest Definitions::in_shape(const Meaning& meaning, NodeId shape) {
  const Digest bound = bind(meaning, shape).digest;
  // A blank shape has no name that the code could tell it by, so its content stands in for one.
  return meaning.reads_shape && graph_[shape].is_blank() ? bound.then(of_shape(shape)) : bound;
}

Definitions::Meaning Definitions::bind(Meaning meaning, NodeId shape) {
  if (!meaning.reads_shape) return meaning;
  // An unknown function that is given the shape may validate against it, which is recursion.
  meaning.reads_graph |= meaning.calls_unknown;
  meaning.digest = meaning.digest.then(meaning.reads_graph ? in_whole_graph(shape) : stable_digest(graph_[shape]));
  meaning.reads_shape = false;
  return meaning;
}

Definitions::Meaning Definitions::describe(NodeId node, unsigned depth) {
  if (graph_.is_damaged(node) || depth > tuning::definition_depth) return everything(node);
  if (graph_.with_subject(node).empty()) return {stable_digest(graph_[node])};
  // What is known of a cycle so far depends on where it was entered, and so on the order of the text. It is dropped.
  const auto on_cycle = [&] { return Meaning{.reaches_cycle = true} += everything(node); };
  if (const auto [entry, fresh] = described_.try_emplace(node); !fresh)
    return entry->second ? *entry->second : on_cycle();
  Meaning meaning = describe_triples(node, depth + 1);
  if (meaning.reaches_cycle) meaning = on_cycle();
  described_[node] = meaning;
  return meaning;
}

Definitions::Meaning Definitions::describe_triples(NodeId node, unsigned depth) {
  // The siblings of a shape that is nested in one parent are covered by the digest of that parent.
  const bool shared = graph_[node].is_iri() || graph_.with_object(node).size() > 1;
  if (shared && has_disjoint_siblings(graph_, classifier_, node)) return everything(node);

  std::vector<TripleId> triples;
  for (const TripleId triple : graph_.with_subject(node)) {
    // A tracing severity lets nodes conform, and any other may undo that for one query.
    const bool is_meaningful = has_tracing_ && classifier_.key(triple) == Key::severity;
    if (is_meaningful || !is_annotation(graph_.predicate(triple), graph_.object(triple))) triples.push_back(triple);
  }
  Meaning sum;
  for (const TripleId triple : triples) sum += statement(triple, depth);
  if (classifier_.is(node, NodeRole::custom_parameters)) {
    for (const CustomComponent* component : classifier_.components_of(node)) sum += use(*component, node, depth);
  }
  const bool is_code = has_code(graph_, node);
  const bool is_shape = classifier_.is(node, NodeRole::shape) && classifier_.is(node, NodeRole::described);
  const Follow follow = is_code && !sum.calls_unknown ? Follow::shapes_but_classes : Follow::shacl_definitions;
  for (const TripleId triple : triples) {
    if ((is_code || !is_shape) && takes_arguments(graph_.predicate(triple)))
      sum += behind(graph_[triple].object, follow, depth);
  }
  // Where the triples are no complete definition, the name stands for what another file or the validator adds.
  const bool complete =
      is_code || classifier_.is(node, NodeRole::has_path) || (is_shape && !classifier_.lacks_path(node));
  sum.digest = sum.digest.then(complete ? Digest{} : stable_digest(graph_[node]));
  return sum;
}

Definitions::Meaning Definitions::statement(TripleId triple, unsigned depth) {
  const auto [subject, predicate, object] = graph_[triple];
  const std::string_view name = sh::local_name(graph_[predicate]);
  Meaning meaning{.digest = graph_[predicate].digest(), .calls_unknown = name == "jsFunctionName"};
  // The code of a library, which is not loaded, is given the shapes graph. The other two choose shapes by the data.
  if (name == "jsLibrary" || (name == "closed" && sh::local_name(graph_[object]) == "ByTypes") ||
      (name == "nodeByExpression" && !graph_[object].is_iri())) {
    meaning.append(everything(subject));
    return meaning;
  }
  meaning.append(object_of(triple, depth));
  for (const TripleId note : annotations_.of(triple)) {
    // Any severity counts, since it may undo a tracing one of the shape.
    if (classifier_.key(note) != Key::message)
      meaning.digest += meaning.digest.then(graph_.predicate(note).digest()).then(graph_.object(note).digest());
  }
  if (name == "values" || name == "defaultValue" || name == "uniqueValuesFor")
    meaning.digest = in_version(meaning.digest);
  // The values must be unique among the targets of the shape, and a shape that is a class targets its own name.
  meaning.reads_shape |= name == "uniqueValuesFor";
  // An expression calls a function by using it as a predicate.
  if (name.empty() && has_body(graph_, predicate)) meaning.append(describe(predicate, depth));
  // A function takes its arguments in the order of its parameters.
  if (name == "parameter" && has_body(graph_, subject)) {
    if (const auto order = graph_.first(object, sh::term("order"))) meaning.append({graph_.object(*order).digest()});
  }
  return meaning;
}

Definitions::Meaning Definitions::object_of(TripleId triple, unsigned depth) {
  const std::string_view name = sh::local_name(graph_.predicate(triple));
  const NodeId object = graph_[triple].object;
  const rdf::Term& term = graph_[object];
  if (term.is_literal()) {
    if (is_one_of(name, query_predicates)) return query(triple, depth);
    // An expression names a variable by a string.
    if (name.empty() && term.text() == "shapesGraph") return everything(graph_[triple].subject);
    return {.digest = term.digest(), .reads_shape = name.empty() && term.text() == "currentShape"};
  }
  if (graph_.first(object, rdf::first)) {
    const SourceList list = graph_.list(object);
    if (list.state != SourceList::State::complete) return describe(object, depth);
    const bool shapes = name == "and" || name == "or" || name == "xone";
    Meaning members;
    for (const TripleId member : list.members) {
      const NodeId value = graph_[member].object;
      if (shapes) {
        members.append(describe_shape(value, depth));
      } else {
        members.append(graph_[value].is_blank() ? describe(value, depth) : Meaning{graph_[value].digest()});
      }
    }
    return members;
  }
  if (is_one_of(name, shape_predicates)) return describe_shape(object, depth);
  if (term.is_blank() || is_one_of(name, defining_predicates)) return describe(object, depth);
  Meaning named{term.digest()};
  // The type of a custom target holds its query.
  if (graph_.predicate(triple) == rdf::type && has_body(graph_, object)) named.append(describe(object, depth));
  return named;
}

Definitions::Meaning Definitions::query(TripleId triple, unsigned depth) {
  const QueryInputs inputs = inputs_of_query(graph_.object(triple).text());
  Meaning meaning{digest_of_query(graph_.object(triple)), inputs.current_shape, inputs.shapes_graph};
  if (inputs.shapes_graph) meaning.append({whole_graph().whole});
  std::map<std::string_view, QueryPrefixes::Binding> bindings;
  std::vector<NodeId> values;
  const auto note = [&](const QueryName& name, const std::string& iri) {
    const std::optional<NodeId> node = graph_.find(rdf::Term::iri(iri));
    // Some validators let a triple pattern call a function too.
    if (node && has_body(graph_, *node)) return meaning.append(describe(*node, depth));
    meaning.calls_unknown |= name.is_called && !is_standard_function(iri);
    if (node && (name.is_value || name.is_called)) values.push_back(*node);
  };
  for (const QueryName& name : inputs.names) {
    if (!name.prefix) {
      note(name, name.rest);
      continue;
    }
    const auto [entry, fresh] = bindings.try_emplace(*name.prefix);
    if (fresh) entry->second = prefixes_.binding(triple, *name.prefix);
    meaning.append(
        {.digest = entry->second.digest, .calls_unknown = name.is_called && entry->second.namespaces.empty()});
    for (const std::string_view start : entry->second.namespaces) note(name, std::string(start) + name.rest);
  }
  // A function may return a value, which its caller may pass to an unknown function.
  if (meaning.calls_unknown || graph_.first(graph_[triple].subject, sh::term("returnType"))) {
    Meaning passed;
    for (const NodeId value : values) passed += behind(value, Follow::shacl_definitions, depth);
    meaning.append(passed);
  }
  return meaning;
}

Definitions::Meaning Definitions::use(const CustomComponent& component, NodeId shape, unsigned depth) {
  Meaning meaning = component.declaration ? describe(*component.declaration, depth) : Meaning{component.name.digest()};
  const bool is_known = component.declaration ? has_code(graph_, *component.declaration) && !meaning.calls_unknown
                                              : component.name.text().ends_with("Class");
  Meaning arguments;
  for (const TripleId triple : graph_.with_subject(shape)) {
    if (!component.takes(graph_[triple].predicate)) continue;
    Meaning argument = statement(triple, depth);
    argument.append(
        behind(graph_[triple].object, is_known ? Follow::shapes_but_classes : Follow::all_definitions, depth));
    // In the shapes graph, a blank argument leads back to the shape that gives it.
    argument.reads_shape |= meaning.reads_graph && graph_.object(triple).is_blank();
    // This component of DASH looks up the shapes of the node's types.
    if (graph_.predicate(triple).text().ends_with("#closedByTypes")) argument.append(everything(shape));
    arguments += argument;
  }
  meaning.append(arguments);
  return meaning;
}

Definitions::Meaning Definitions::behind(NodeId argument, Follow follow, unsigned depth) {
  const auto definition_of = [&](NodeId node) {
    const bool defined = classifier_.is(node, NodeRole::described);
    const bool followed =
        follow == Follow::shapes_but_classes
            ? defined && classifier_.is(node, NodeRole::shape) && !classifier_.is(node, NodeRole::typed_class)
            : defined || (follow == Follow::all_definitions && !graph_.with_subject(node).empty());
    if (!graph_[node].is_iri() || !followed) return Meaning{};
    // A node that is no shape leaves $currentShape to the shape that passes it.
    Meaning definition{graph_[node].digest()};
    definition.append(classifier_.is(node, NodeRole::shape) ? describe_shape(node, depth) : describe(node, depth));
    return definition;
  };
  if (!graph_.first(argument, rdf::first)) return definition_of(argument);
  Meaning sum;
  for (const TripleId member : graph_.list(argument).members) sum += definition_of(graph_[member].object);
  return sum;
}

const GraphDigest& Definitions::whole_graph() {
  if (whole_graph_) return *whole_graph_;
  const auto prefixes_of_query = [&](TripleId id) {
    Digest digest;
    if (!is_one_of(sh::local_name(graph_.predicate(id)), query_predicates)) return digest;
    std::set<std::string> used;
    for (const QueryName& name : inputs_of_query(graph_.object(id).text()).names) {
      if (name.prefix && used.insert(*name.prefix).second)
        digest = digest.then(prefixes_.binding(id, *name.prefix).digest);
    }
    return digest;
  };
  return whole_graph_.emplace(graph_, prefixes_of_query);
}

}  // namespace shacld::shacl
