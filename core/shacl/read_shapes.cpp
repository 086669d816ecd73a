#include "core/shacl/read_shapes.hpp"

#include <algorithm>

#include "core/rdf/triple_terms.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/shacl/declared_targets.hpp"
#include "core/shacl/limits.hpp"
#include "core/shacl/mentions.hpp"
#include "core/shacl/reading/reader_state.hpp"

namespace shacld::shacl {
namespace {

constexpr std::string_view simple_entailment = "http://www.w3.org/ns/entailment/Simple";

/// Reads each node that the classifier found to be a shape: its path, its targets and its other characteristics. The
/// constraints come from `read_constraints`.
class ShapeReader {
 public:
  explicit ShapeReader(ReaderState& state)
      : state_(state), graph_(state.graph), classifier_(state.classifier), rules_(state.rules) {}

  Shapes read() {
    out_.version = state_.version;
    out_.shapes.reserve(classifier_.shapes().size());
    out_.by_node.reserve(classifier_.shapes().size());
    for (const NodeId node : classifier_.shapes()) read_shape(Description(graph_, classifier_, node));
    for (const TripleId typing : classifier_.class_typings()) read_implicit_target(typing);
    for (const TripleId triple : graph_.with_predicate(rdfs::sub_class_of)) {
      if (graph_.subject(triple).is_iri() && graph_.object(triple).is_iri() &&
          !graph_.is_damaged(graph_[triple].subject)) {
        out_.hierarchy.push_back({graph_.subject(triple), graph_.object(triple), triple});
      }
    }
    for (const TripleId triple : graph_.with_predicate(sh::term("entailment"))) {
      if (graph_.object(triple).text() != simple_entailment) out_.entailments.push_back(triple);
    }
    out_.functions = state_.queries.functions();
    for (std::size_t i = 0; state_.queries.reads_shapes_graph() && i < graph_.size(); ++i) {
      const auto triple = static_cast<TripleId>(i);
      out_.graph.push_back({graph_.subject(triple), graph_.predicate(triple), graph_.object(triple)});
    }
    link_shapes(out_);
    if (out_.version == Version::v1_2 && speaks_of_declared_targets()) add_declared_targets(out_);
    return std::move(out_);
  }

 private:
  /// The reason why a whole shape is replaced by one opaque constraint.
  struct OpaqueCause {
    TripleId source;
    std::string cause;
  };

  [[nodiscard]] bool speaks_of_declared_targets() const {
    bool found = false;
    const auto note = [&](const rdf::Term& term) { found = found || term == shape_predicate(); };
    for (const Shape& shape : out_.shapes) for_each_trigger(shape, note);
    for (const Target& target : out_.targets) {
      note(target.argument);
      for_each_trigger(target, note);
    }
    return found;
  }

  void read_shape(const Description& description) {
    const NodeId node = description.node();
    Shape& shape = out_.shapes.emplace_back(Shape{.node = graph_[node], .severity = violation_});
    out_.by_node.emplace(shape.node, classifier_.shape_of(node));
    shape.defined = !classifier_.is_undefined(node);
    shape.source = description.triples().empty() ? graph_.with_object(node).front() : description.triples().front();

    std::optional<OpaqueCause> opaque = read_deactivation(description, shape);
    if (auto other = read_path(description, shape); !opaque) opaque = std::move(other);
    if (auto other = read_supplied_value(description, shape); !opaque) opaque = std::move(other);
    if (!shape.defined) opaque = {shape.source, "a shape that is defined nowhere"};
    if (graph_.is_damaged(node)) opaque = {shape.source, "a shape with a syntax error"};
    read_characteristics(description, shape);
    shape.constraints = read_constraints(state_, description, shape.path);
    apply_annotations(state_, description, shape);
    if (shape.deactivated || opaque) {
      shape.constraints.clear();
      shape.traces.clear();
      shape.supplied = {};
    }
    if (opaque && !shape.deactivated) {
      // The name stands for whatever a file that is not loaded may say about the shape.
      Digest meaning = state_.definitions.of_shape(node);
      if (shape.node.is_iri()) meaning = meaning.then(shape.node.digest());
      shape.constraints = {opaque_constraint(graph_, opaque->source, std::move(opaque->cause), meaning)};
      std::get<sh::Opaque>(shape.constraints.front().parameters).lacks_only_shapes = !shape.defined;
    }
  }

  std::optional<OpaqueCause> read_deactivation(const Description& description, Shape& shape) {
    if (!description.has(Key::deactivated) || graph_.is_damaged(description.node())) return std::nullopt;
    std::optional<OpaqueCause> opaque;
    const std::vector<TripleId> triples = description.all(Key::deactivated);
    rules_.at_most_one(triples);
    for (const TripleId triple : triples) {
      const rdf::Term& value = graph_.object(triple);
      if (is_true_literal(value)) {
        shape.deactivated = true;
      } else if (is_node_expression(triple)) {
        opaque = {triple, "a shape that an expression may deactivate"};
      } else if (value != rdf::Term::literal("false", xsd::boolean)) {
        rules_.violate("-datatype", triple,
                       rules_.parameter(triple) + " needs true or false, not " + rules_.name(value));
        opaque = {triple, "an ill-formed shape"};
      }
    }
    return opaque;
  }

  std::optional<OpaqueCause> read_path(const Description& description, Shape& shape) {
    const NodeId node = description.node();
    if (!description.has(Key::path)) return check_missing_path(node, shape);
    const TripleId triple = description.first(Key::path);
    const PathReader::Result result = state_.paths.read(triple);
    shape.path = result.path;
    if (classifier_.is(node, NodeRole::typed_node_shape)) {
      rules_.violate(
          "NodeShape-path-maxCount", triple,
          "A shape of type " + rules_.shacl_name("NodeShape") + " cannot have a " + rules_.parameter(triple));
    }
    if (description.count(Key::path) > 1) {
      rules_.at_most_one(description.all(Key::path));
      return OpaqueCause{triple, "a shape with several paths"};
    }
    if (result.path) return std::nullopt;
    if (result.size <= limits::path_steps) return OpaqueCause{triple, "an ill-formed path"};
    return OpaqueCause{triple, "a path of more than " + std::to_string(limits::path_steps) + " steps"};
  }

  /// The core of SHACL 1.2 has only constants for node expressions. Anything else computes the values.
  std::optional<OpaqueCause> read_supplied_value(const Description& description, Shape& shape) {
    if (state_.version != Version::v1_2 || !description.has(Key::path)) return std::nullopt;
    std::optional<OpaqueCause> opaque;
    // With sh:values there is always a value, so it comes last and replaces the default.
    for (const Key key : {Key::default_value, Key::values}) {
      if (!description.has(key)) continue;
      const TripleId triple = description.first(key);
      const rdf::Term& value = graph_.object(triple);
      shape.supplied = {value, key == Key::default_value};
      rules_.at_most_one(description.all(key));
      opaque.reset();
      if (rdf::holds_blank_node(value) || value == rdf::nil || sh::local_name(value) == "this")
        opaque = {triple, "a shape whose values an expression computes"};
      if (description.count(key) > 1) opaque = {triple, "an ill-formed shape"};
    }
    return opaque;
  }

  std::optional<OpaqueCause> check_missing_path(NodeId node, const Shape& shape) {
    const bool lacking = classifier_.lacks_path(node);
    if (!lacking && !classifier_.is(node, NodeRole::typed_property_shape)) return std::nullopt;
    // Switching off a property shape of another file is the use that the Recommendation has in mind for sh:deactivated.
    if (shape.deactivated && shape.node.is_iri()) return std::nullopt;
    const std::string name =
        shape.node.is_iri() ? "The property shape " + rules_.name(shape.node) : "This property shape";
    const TripleId reported_at = shape.node.is_iri() ? shape.source : first_mention(node, shape.source);
    if (!graph_.is_damaged(node)) {
      rules_
          .violate(
              shape.node.is_blank() && reported_at != shape.source ? "property-node" : "PropertyShape-path-minCount",
              reported_at, name + " has no " + rules_.shacl_name("path"))
          .incomplete = shape.node.is_iri() ? shape.node : rdf::Term();
    }
    return lacking ? std::optional(OpaqueCause{shape.source, "a property shape without a path"}) : std::nullopt;
  }

  [[nodiscard]] TripleId first_mention(NodeId node, TripleId otherwise) const {
    return graph_.with_object(node).empty() ? otherwise : graph_.with_object(node).front();
  }

  /// SHACL 1.2 lets an expression in brackets stand for the values of a few predicates.
  [[nodiscard]] bool is_node_expression(TripleId triple) const {
    if (!graph_.object(triple).is_blank()) return false;
    return std::ranges::any_of(graph_.with_subject(graph_[triple].object), [&](TripleId part) {
      return graph_.predicate(part).text().starts_with("http://www.w3.org/ns/s");  // shacl, shnex and sparql
    });
  }

  void read_characteristics(const Description& description, Shape& shape) {
    if (description.count(Key::severity) > 1) rules_.at_most_one(description.all(Key::severity));
    for (const TripleId triple : description.triples()) {
      switch (classifier_.key(triple)) {
        case Key::severity:
          if (rules_.expect(triple, Expected::iri)) shape.severity = graph_.object(triple);
          break;
        case Key::message:
          if (rules_.expect(triple, Expected::text)) shape.messages.push_back(graph_.object(triple));
          break;
        case Key::target_node:
          if (is_node_expression(triple)) {
            add_target(Target::Kind::custom, triple, graph_.object(triple));
          } else {
            read_target(Target::Kind::node, triple, Expected::iri_or_literal);
          }
          break;
        case Key::target_class: read_target(Target::Kind::class_of, triple, Expected::iri); break;
        case Key::target_subjects_of: read_target(Target::Kind::subjects_of, triple, Expected::iri); break;
        case Key::target_objects_of: read_target(Target::Kind::objects_of, triple, Expected::iri); break;
        case Key::target_where: read_target(Target::Kind::where, triple, Expected::iri_or_blank); break;
        case Key::custom_target: add_target(Target::Kind::custom, triple, graph_.object(triple)); break;
        // These, and the keys of the components, are read with the path, the deactivation or the constraints.
        case Key::flags:
        case Key::ignored_properties:
        case Key::qualified_value_shape:
        case Key::qualified_disjoint:
        case Key::path:
        case Key::deactivated:
        case Key::values:
        case Key::default_value:
        case Key::sparql:
        case Key::other_parameter:
        case Key::other: break;
      }
    }
  }

  /// An ill-formed target counts as a custom one, since nobody can tell what it selects.
  void read_target(Target::Kind kind, TripleId triple, Expected expected) {
    add_target(rules_.expect(triple, expected) ? kind : Target::Kind::custom, triple, graph_.object(triple));
  }

  void read_implicit_target(TripleId typing) {
    if (graph_.subject(typing).is_iri()) return add_target(Target::Kind::class_of, typing, graph_.subject(typing));
    if (graph_.object(typing) == owl::class_type) return;
    rules_.violate("implicit-targetClass-nodeKind", typing, "A shape that is also a class needs an IRI");
  }

  void add_target(Target::Kind kind, TripleId triple, const rdf::Term& argument) {
    const ShapeId owner = classifier_.shape_of(graph_[triple].subject);
    Shape& shape = out_.shapes[index_of(owner)];
    if (shape.deactivated) return;
    const bool is_defined_apart = kind == Target::Kind::custom || kind == Target::Kind::where;
    const Digest selection = is_defined_apart ? state_.definitions.of_triple(triple) : argument.digest();
    shape.targets.push_back(static_cast<TargetId>(out_.targets.size()));
    out_.targets.push_back({kind, argument, owner, triple, selection.then(index_of(kind)),
                            kind == Target::Kind::custom ? read_target_query(state_, triple) : nullptr});
    if (kind == Target::Kind::where) out_.targets.back().filter = classifier_.shape_of(graph_[triple].object);
  }

  ReaderState& state_;
  const SourceGraph& graph_;
  const GraphClassifier& classifier_;
  Rules& rules_;
  const rdf::Term violation_ = sh::term("Violation");
  Shapes out_;
};

}  // namespace

ReadShapes read_shapes(const SourceGraph& graph, const rdf::Prefixes& prefixes, Version version) {
  ReaderState state(graph, prefixes, version);
  auto shapes = std::make_shared<const Shapes>(ShapeReader(state).read());
  check_sparql_rules(state);
  return {std::move(shapes), state.rules.take_violations(), state.queries.take_queries()};
}

}  // namespace shacld::shacl
