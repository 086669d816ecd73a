// Reads the constraints of one shape, and checks the syntax rules of their parameters. A constraint that is ill-formed,
// too large or beyond SHACL Core becomes sh::Opaque, with a digest of all the triples that its meaning may depend on.
// Dropping it instead would let the reasoner claim that a node conforms when it may not.

#include <algorithm>
#include <set>

#include "core/rdf/value.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/regex/matching/pattern.hpp"
#include "core/shacl/reading/property_shapes.hpp"

namespace shacld::shacl {
namespace {

using Occurs = Traits::Occurs;

Occurs occurrence_of(Key key) {
  if (const auto component = component_with(key)) return traits_of(*component).occurs;
  if (key == Key::qualified_value_shape) return Occurs::once_with_path;
  const bool single = key == Key::flags || key == Key::ignored_properties || key == Key::qualified_disjoint;
  return single ? Occurs::once : Occurs::many;
}

bool is_repeatable(Key key) {
  return occurrence_of(key) == Occurs::many || occurrence_of(key) == Occurs::many_with_path;
}

bool needs_path(Key key) {
  return occurrence_of(key) == Occurs::once_with_path || occurrence_of(key) == Occurs::many_with_path;
}

/// Whether a constraint with this parameter holds where the path has no value, even if the parameter is ill-formed.
bool holds_without_values(Key key, const rdf::Term& parameter) {
  constexpr auto others = std::to_array<std::string_view>(
      {"disjoint", "expression", "lessThan", "lessThanOrEquals", "maxCount", "nodeByExpression", "qualifiedMaxCount",
       "reificationRequired", "reifierShape", "subsetOf", "uniqueLang"});
  const auto component = component_with(key);
  return (component && traits_of(*component).tests == Traits::Tests::each_value) ||
         std::ranges::count(others, sh::local_name(parameter)) != 0;
}

/// Returns the absolute value of a well-formed integer, or `count_limit` if that is less.
Count magnitude(std::string_view integer) {
  Count count = 0;
  for (const char digit : integer.substr(integer.find_first_not_of("+-"))) {
    count = std::min(count * 10 + static_cast<unsigned>(digit - '0'), count_limit);
  }
  return count;
}

/// Returns the constraint "at least one" that contradicts a maximum of 0, or nothing if `count` is no maximum.
template <class Counting>
std::optional<Parameters> minimum_against(const Counting& count) {
  if constexpr (std::same_as<Counting, sh::MaxCount>) return sh::MinCount{1};
  if constexpr (std::same_as<Counting, sh::MaxLength>) return sh::MinLength{1};
  if constexpr (std::same_as<Counting, sh::MaxListLength>) return sh::MinListLength{1};
  if constexpr (std::same_as<Counting, sh::QualifiedMaxCount>) return sh::QualifiedMinCount{{1, count.shapes}};
  return std::nullopt;
}

class ConstraintReader {
 public:
  ConstraintReader(ReaderState& state, const Description& shape, const PathPtr& path)
      : graph_(state.graph),
        classifier_(state.classifier),
        rules_(state.rules),
        state_(state),
        shape_(shape),
        path_(path) {}

  std::vector<Constraint> read_all() {
    out_.reserve(shape_.triples().size() - shape_.count(Key::other) - shape_.count(Key::path) -
                 shape_.count(Key::message));
    for (const TripleId triple : shape_.triples()) {
      if (classifier_.key(triple) != Key::other) read_triple(triple, classifier_.key(triple));
    }
    if (classifier_.is(shape_.node(), NodeRole::custom_parameters)) {
      for (const CustomComponent* component : classifier_.components_of(shape_.node())) read_custom(*component);
      std::ranges::stable_sort(out_, {}, &Constraint::source);
    }
    return std::move(out_);
  }

 private:
  void read_triple(TripleId triple, Key key) {
    if (shape_.count(key) > 1 && shape_.first(key) == triple && !is_repeatable(key))
      rules_.at_most_one(shape_.all(key));
    if (needs_path(key) && !shape_.has(Key::path) && !classifier_.lacks_path(shape_.node())) {
      const NodeId node = shape_.node();
      const bool may_add_to_other = graph_[node].is_iri() && !classifier_.is(node, NodeRole::typed_node_shape) &&
                                    !classifier_.is(node, NodeRole::targeted);
      rules_
          .violate("-scope", triple,
                   rules_.parameter(triple) + " is only for property shapes, and this shape has no " +
                       rules_.shacl_name("path"))
          .incomplete = may_add_to_other ? graph_[node] : rdf::Term();
      return ill_formed(triple);
    }
    if (!rules_.has_room_for_lists() && reads_list(triple, key)) {
      if (key == Key::ignored_properties) return;
      const Digest meaning = state_.definitions.in_whole_graph(shape_.node()).then(index_of(triple));
      return out_.push_back(opaque_constraint(graph_, triple, "a list past the limit on members", meaning));
    }
    if (const auto component = component_with(key)) {
      return std::visit([this, triple](auto empty) { this->read(triple, std::move(empty)); },
                        empty_parameters(*component));
    }
    if (key == Key::flags) rules_.expect(triple, Expected::string);
    if (key == Key::qualified_disjoint) rules_.expect(triple, Expected::boolean);
    if (key == Key::qualified_value_shape) rules_.expect(triple, Expected::iri_or_blank);
    if (key == Key::ignored_properties) rules_.iris_in(triple);
    if (key == Key::sparql) read_sparql(triple);
    if (key == Key::other_parameter) read_extension(triple);
  }

  [[nodiscard]] bool reads_list(TripleId triple, Key key) const {
    if (key == key_for<sh::Closed>) return shape_.has(Key::ignored_properties);
    return graph_.first(graph_[triple].object, rdf::first).has_value();
  }

  // There is one `read` for each component. It is given the triple of the main parameter, and empty parameters to fill.

  void read(TripleId triple, const sh::Class&) { read_iris<sh::Class>(triple); }
  void read(TripleId triple, const sh::Datatype&) { read_iris<sh::Datatype>(triple); }
  void read(TripleId triple, const sh::RootClass&) { read_iris<sh::RootClass>(triple); }
  void read(TripleId triple, const sh::UniqueValuesFor&) { read_iris<sh::UniqueValuesFor>(triple); }

  void read(TripleId triple,
            OneOf<sh::MinCount, sh::MaxCount, sh::MinLength, sh::MaxLength, sh::MinListLength, sh::MaxListLength> auto
                count) {
    return rules_.expect(triple, Expected::integer) ? add_count(triple, count) : ill_formed(triple);
  }

  void read(TripleId triple, OneOf<sh::UniqueLang, sh::SingleLine> auto flag) { read_switch(triple, flag); }

  void read_switch(TripleId triple, Parameters switched) {
    if (!rules_.expect(triple, Expected::boolean)) return ill_formed(triple);
    if (is_true_literal(graph_.object(triple))) add(triple, std::move(switched));
  }

  void read(TripleId triple, sh::UniqueMembers) {
    if (!rules_.expect(triple, Expected::boolean)) return ill_formed(triple);
    add(triple, sh::UniqueMembers{is_true_literal(graph_.object(triple))});
  }

  /// Only the value of a single predicate comes from one triple, which a reifier could stand for.
  bool expect_predicate_path(TripleId triple) {
    if (!path_ || path_->kind == Path::Kind::predicate) return path_ != nullptr;
    rules_.violate("-path", triple,
                   rules_.parameter(triple) + " needs an " + rules_.shacl_name("path") + " that is one property");
    return false;
  }

  void read(TripleId triple, sh::ReificationRequired required) {
    if (is_true_literal(graph_.object(triple)) && !expect_predicate_path(triple)) return ill_formed(triple);
    read_switch(triple, required);
  }

  void read(TripleId triple, const sh::ReifierShape&) {
    if (!expect_predicate_path(triple) || !expect_shape(triple)) return ill_formed(triple);
    add(triple, sh::ReifierShape{classifier_.shape_of(graph_[triple].object), state_.definitions.of_triple(triple)});
  }

  void read(TripleId triple, const sh::HasValue&) { add(triple, sh::HasValue{graph_.object(triple)}); }

  /// None of these has a parameter of its own.
  void read(TripleId, const OneOf<sh::Sparql, sh::Opaque, sh::ClosedByTypes> auto&) {}

  void add(TripleId triple, Parameters parameters, std::vector<TripleId> members = {}) {
    out_.push_back({std::move(parameters), triple, std::move(members)});
  }

  template <class List>
  void add_terms(TripleId triple, std::vector<TripleId> members) {
    std::vector<rdf::Term> terms;
    terms.reserve(members.size());
    for (const TripleId member : members) terms.push_back(graph_.object(member));
    Parameters list = List{std::move(terms)};
    add(triple, std::move(list), std::move(members));
  }

  /// Adds an opaque constraint whose meaning depends only on its own triple.
  void add_opaque(TripleId triple, std::string cause) {
    out_.push_back(opaque_constraint(graph_, triple, std::move(cause), state_.definitions.of_triple(triple)));
    last_opaque().holds_without_values = holds_without_values(classifier_.key(triple), graph_.predicate(triple));
  }

  sh::Opaque& last_opaque() { return std::get<sh::Opaque>(out_.back().parameters); }

  /// Adds an opaque constraint whose meaning depends on other triples of the shape too, so its digest covers them all.
  void add_opaque_in_shape(TripleId triple, std::string cause) {
    add_opaque(triple, std::move(cause));
    out_.back().digest = out_.back().digest.then(state_.definitions.of_shape(shape_.node()));
  }

  void ill_formed(TripleId triple) {
    const Key key = classifier_.key(triple);
    const bool has_partners = key == key_for<sh::QualifiedMinCount> || key == key_for<sh::QualifiedMaxCount> ||
                              key == key_for<sh::Closed> || key == key_for<sh::UniqueValuesFor> ||
                              key == Key::qualified_value_shape ||
                              (key == key_for<sh::Pattern> && shape_.has(Key::flags));
    const std::string cause = "an ill-formed constraint";
    return has_partners ? add_opaque_in_shape(triple, cause) : add_opaque(triple, cause);
  }

  void unreadable_list(TripleId triple) {
    const bool undefined = graph_.object(triple).is_iri() && graph_.with_subject(graph_[triple].object).empty();
    add_opaque(triple, undefined ? "a list that is defined nowhere" : "an ill-formed list");
  }

  [[nodiscard]] bool holds_list(TripleId triple) const {
    return graph_.object(triple).is_blank() &&
           (graph_.first(graph_[triple].object, rdf::first) || graph_.is_damaged(graph_[triple].object));
  }

  /// Reads one IRI, or a list of them as SHACL 1.2 allows.
  template <class List>
  void read_iris(TripleId triple) {
    if (!holds_list(triple))
      return rules_.expect(triple, Expected::iri) ? add(triple, List{{graph_.object(triple)}}) : ill_formed(triple);
    auto members = rules_.iris_in(triple);
    return members ? add_terms<List>(triple, std::move(*members)) : ill_formed(triple);
  }

  void read(TripleId triple, sh::NodeKind) {
    if (!holds_list(triple)) return add_node_kinds(triple, {&triple, 1});
    const auto members = rules_.list(triple);
    return members ? add_node_kinds(triple, *members) : ill_formed(triple);
  }

  void add_node_kinds(TripleId triple, std::span<const TripleId> kinds) {
    unsigned mask = 0;
    for (const TripleId kind : kinds) {
      const unsigned bits = node_kind_mask(graph_.object(kind));
      mask |= bits;
      if (bits != 0) continue;
      rules_.violate("nodeKind-in", kind,
                     rules_.parameter(triple) +
                         " needs sh:IRI, sh:BlankNode, sh:Literal, sh:BlankNodeOrIRI, "
                         "sh:BlankNodeOrLiteral or sh:IRIOrLiteral, not " +
                         rules_.name(graph_.object(kind)));
      return ill_formed(triple);
    }
    add(triple, sh::NodeKind{mask});
  }

  /// Takes the count from the triple, whose object is a well-formed integer.
  void add_count(TripleId triple, auto counting) {
    const std::string_view text = graph_.object(triple).text();
    counting.count = magnitude(text);
    if (text.starts_with('-') && counting.count != 0) {
      counting.count = 0;
      // Nothing meets a negative maximum, just as nothing is at most 0 and at least 1.
      if (auto minimum = minimum_against(counting)) add(triple, std::move(*minimum));
    }
    if (counting.count == count_limit) {
      const std::size_t digits = count_text(count_limit - 1).size();
      return add_opaque_in_shape(triple, "a count of more than " + std::to_string(digits) + " digits");
    }
    add(triple, std::move(counting));
  }

  template <OneOf<sh::MinExclusive, sh::MinInclusive, sh::MaxExclusive, sh::MaxInclusive> Bound>
  void read(TripleId triple, const Bound&) {
    if (!rules_.expect(triple, Expected::literal)) return ill_formed(triple);
    // A bound that has no order still applies: its comparison is an error in SPARQL, and so every value fails it.
    const rdf::Term& bound = graph_.object(triple);
    if (!rdf::is_well_formed(bound)) {
      rules_.violate("-lexicalForm", triple,
                     "No value can pass this " + rules_.parameter(triple) + ", because " +
                         rules_.name(rdf::Term::string(bound.text())) + " is not a valid " +
                         rules_.name(bound.datatype()));
    }
    add(triple, Bound{bound});
  }

  void read(TripleId triple, const sh::Pattern&) {
    if (!rules_.expect(triple, Expected::string)) return ill_formed(triple);
    std::string flags;
    for (const TripleId given : shape_.all(Key::flags)) {
      const rdf::Term& value = graph_.object(given);
      if (value.datatype() != xsd::string) return ill_formed(triple);
      if (const std::string error = regex::pattern_error("", value.text()); !error.empty()) {
        rules_.violate("pattern-regex", given, "The flags are not valid: " + error);
        return ill_formed(triple);
      }
      flags += value.text();
    }
    if (const std::string error = regex::pattern_error(graph_.object(triple).text(), flags); !error.empty()) {
      rules_.violate("pattern-regex", triple, "The pattern is not a valid regular expression: " + error);
      return ill_formed(triple);
    }
    add(triple, sh::Pattern{{graph_.object(triple), rdf::Term::string(flags)}});
  }

  template <std::derived_from<sh::PropertyPair> Pair>
  void read(TripleId triple, const Pair&) {
    const auto described =
        graph_.object(triple).is_blank() ? graph_.with_subject(graph_[triple].object) : std::span<const TripleId>();
    Pair pair;
    if (holds_list(triple) || (!described.empty() && path_operator(graph_.predicate(described.front())))) {
      pair.other = state_.paths.read(triple).path;
    } else if (rules_.expect(triple, Expected::iri)) {
      pair.other = predicate_path(graph_.object(triple));
    }
    if (!pair.other) return ill_formed(triple);
    for_each_predicate(*pair.other, [&](const rdf::Term& predicate) { pair.predicates.push_back(predicate); });
    add(triple, std::move(pair));
  }

  bool expect_shape(TripleId triple) {
    if (!rules_.expect(triple, Expected::iri_or_blank)) return false;
    const NodeId node = graph_[triple].object;
    if (!holds_list(triple) || classifier_.is(node, NodeRole::described) || graph_.is_damaged(node)) return true;
    rules_.violate("-node", triple, rules_.parameter(triple) + " needs one shape, not a list");
    return false;
  }

  template <OneOf<sh::Not, sh::Node, sh::Property, sh::MemberShape, sh::SomeValue> Reference>
  void read(TripleId triple, Reference) {
    if (!expect_shape(triple)) return ill_formed(triple);
    const NodeId node = graph_[triple].object;
    const auto subject = [&] { return graph_[node].is_iri() ? rules_.name(graph_[node]) : "this one"; };
    const bool has_path = classifier_.is(node, NodeRole::has_path);
    if (std::same_as<Reference, sh::Node> && has_path && !graph_.is_damaged(node) &&
        !classifier_.is(node, NodeRole::typed_node_shape)) {
      rules_.violate(
          "node-node", triple,
          rules_.parameter(triple) + " needs a node shape, but " + subject() + " has a " + rules_.shacl_name("path"));
    }
    // A shape that can only be meant as a property shape gets the violation itself, and is opaque itself.
    if (std::same_as<Reference, sh::Property> && !has_path && !classifier_.lacks_path(node) &&
        !is_unknown_shape(state_, node)) {
      rules_.violate("property-node", triple,
                     rules_.parameter(triple) + " needs a property shape, but " + subject() + " has no " +
                         rules_.shacl_name("path"));
      return ill_formed(triple);
    }
    add(triple, Reference{classifier_.shape_of(node)});
  }

  void read(TripleId triple, OneOf<sh::And, sh::Or, sh::Xone> auto list) {
    auto members = rules_.list(triple);
    if (!members) return unreadable_list(triple);
    if (!rules_.expect_members(triple, *members, Expected::iri_or_blank)) return ill_formed(triple);
    for (const TripleId member : *members) list.shapes.push_back(classifier_.shape_of(graph_[member].object));
    add(triple, std::move(list), std::move(*members));
  }

  template <OneOf<sh::LanguageIn, sh::In> List>
  void read(TripleId triple, const List&) {
    auto members = rules_.list(triple);
    if (!members) return unreadable_list(triple);
    if (std::same_as<List, sh::LanguageIn> && !rules_.expect_members(triple, *members, Expected::string))
      return ill_formed(triple);
    add_terms<List>(triple, std::move(*members));
  }

  void read(TripleId triple, OneOf<sh::QualifiedMinCount, sh::QualifiedMaxCount> auto counting) {
    bool well_formed = rules_.expect(triple, Expected::integer);
    if (!shape_.has(Key::qualified_value_shape) || !shape_.has(Key::path)) return;
    bool disjoint = false;
    for (const TripleId flag : shape_.all(Key::qualified_disjoint)) {
      well_formed = rules_.expect(flag, Expected::boolean) && well_formed;
      disjoint = disjoint || is_true_literal(graph_.object(flag));
    }
    std::vector<ShapeId> excluded;
    if (std::string cause = disjoint ? gather_siblings(state_, shape_, excluded) : ""; !cause.empty())
      return add_opaque_in_shape(triple, std::move(cause));
    for (const TripleId qualifier : shape_.all(Key::qualified_value_shape)) {
      if (!well_formed || !graph_.object(qualifier).can_be_subject()) return ill_formed(triple);
      counting.shapes = {classifier_.shape_of(graph_[qualifier].object)};
      counting.shapes.insert(counting.shapes.end(), excluded.begin(), excluded.end());
      add_count(triple, counting);
    }
  }

  void read_closed_by_types(TripleId triple) {
    const auto& [table, cause] = properties_by_type(state_);
    if (!table) return add_opaque_in_shape(triple, cause);
    std::set<rdf::Term> always{rdf::type};
    for (const TripleId ignored : shape_.all(Key::ignored_properties)) {
      const auto members = rules_.iris_in(ignored);
      if (!members) return ill_formed(triple);
      for (const TripleId member : *members) always.insert(graph_.object(member));
    }
    sh::ClosedByTypes closed{table, {always.begin(), always.end()}, always.size()};
    for (const sh::PropertiesByType::Group& group : table->groups)
      closed.allowed.insert(closed.allowed.end(), group.predicates.begin(), group.predicates.end());
    add(triple, std::move(closed));
  }

  void read(TripleId triple, sh::Closed closed) {
    if (sh::local_name(graph_.object(triple)) == "ByTypes") return read_closed_by_types(triple);
    if (!rules_.expect(triple, Expected::boolean)) return ill_formed(triple);
    if (!is_true_literal(graph_.object(triple))) return;
    const Missing missing = gather_allowed(state_, shape_, closed.allowed);
    if (missing == Missing::nothing) return add(triple, std::move(closed));
    const std::string cause = "a closed shape whose properties are not all defined";
    if (missing == Missing::undefined_shape) {
      add_opaque(triple, cause);
      out_.back().digest = out_.back().digest.then(allowed_and_undefined(state_, shape_, closed));
    } else {
      add_opaque_in_shape(triple, cause);
    }
    last_opaque().as_loaded = std::move(closed);
    last_opaque().lacks_only_shapes = missing == Missing::undefined_shape;
  }

  void read_sparql(TripleId triple) {
    if (!rules_.expect(triple, Expected::iri_or_blank)) return ill_formed(triple);
    for (const TripleId part : graph_.with_subject(graph_[triple].object)) {
      if (classifier_.key(part) == Key::deactivated && is_true_literal(graph_.object(part))) return;
    }
    out_.push_back(read_sparql_constraint(state_, triple, path_));
  }

  void read_extension(TripleId triple) {
    const bool is_script = sh::local_name(graph_.predicate(triple)) == "js";
    add_opaque(triple, is_script ? "a JavaScript constraint" : "an expression constraint");
  }

  void read_custom(const CustomComponent& component) {
    const TripleId source = *std::ranges::find(shape_.triples(), component.mandatory.front(),
                                               [&](TripleId triple) { return graph_[triple].predicate; });
    if (component.is_dash_single_line() && graph_.object(source).datatype() == xsd::boolean) {
      for (const TripleId triple : shape_.triples()) {
        if (component.takes(graph_[triple].predicate) && is_true_literal(graph_.object(triple)))
          add(triple, sh::SingleLine{.of_dash = true});
      }
      return;
    }
    std::ranges::move(read_component_use(state_, component, source, path_), std::back_inserter(out_));
  }

  const SourceGraph& graph_;
  const GraphClassifier& classifier_;
  Rules& rules_;
  ReaderState& state_;
  const Description& shape_;
  const PathPtr& path_;
  std::vector<Constraint> out_;
};

}  // namespace

Constraint opaque_constraint(const SourceGraph& graph, TripleId source, std::string cause, Digest meaning) {
  return {.parameters = sh::Opaque{graph.predicate(source), std::move(cause)}, .source = source, .digest = meaning};
}

std::vector<Constraint> read_constraints(ReaderState& state, const Description& shape, const PathPtr& path) {
  return ConstraintReader(state, shape, path).read_all();
}

}  // namespace shacld::shacl
