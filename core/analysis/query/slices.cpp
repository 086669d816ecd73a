// A question can depend on the shapes that it names, on those that they refer to, and on the shapes of the targets
// that any of them can trigger: through a class or its superclasses, a predicate, or a constant that is a class.
// These dependencies form a graph, and a Merkle digest over its strongly connected components stands for all that a
// vertex reaches. Node targets, the hierarchy, the version of RDF and the options count for every question, and under
// the total semantics so does every cycle through negation.

#include "core/analysis/query/slices.hpp"

#include "core/analysis/structure.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/shacl/data_version.hpp"
#include "core/shacl/mentions.hpp"
#include "core/support/strong_components.hpp"

namespace shacld::analysis {
namespace {

bool is_always_triggered(const shacl::Target& target) {
  return !selects_by_data(target) || target.kind == shacl::Target::Kind::where || target.argument == rdf::type ||
         target.argument == rdfs::sub_class_of;
}

Digest name_and_content(const shacl::Shape& shape) {
  return shape.named ? shape.identity.then(shape.digest) : shape.digest;
}

}  // namespace

void Slices::Reach::add(const Reach& other) {
  digest += other.digest;
  sets_types = sets_types || other.sets_types;
  spells_iris = spells_iris || other.spells_iris;
}

Slices::Reach Slices::Reach::of(const rdf::Term& term) {
  // A path through rdfs:subClassOf can walk down the hierarchy to classes that nothing names.
  const bool walks_hierarchy = term == rdfs::sub_class_of;
  return {.sets_types = walks_hierarchy || term == rdf::type, .spells_iris = walks_hierarchy};
}

Slices::Reach Slices::Reach::of(const shacl::Constraint& constraint) {
  return {.spells_iris = constraint.traits().reads == shacl::Traits::Reads::text || constraint.is<sh::Sparql>()};
}

Slices::Slices(const shacl::Shapes& shapes, reason::Scope scope) : shapes_(shapes), scope_(std::move(scope)) {
  number_terms();
  digest_vertices();
  digest_shapes();
  digest_common();
}

void Slices::number_terms() {
  const auto number = [&](const rdf::Term& term) {
    term_vertices_.try_emplace(term, static_cast<std::uint32_t>(shapes_.shapes.size() + term_vertices_.size()));
  };
  for (const shacl::TargetId target : scope_.targets) {
    if (!is_always_triggered(shapes_[target])) number(shapes_[target].argument);
  }
  if (!scope_.hierarchy || term_vertices_.empty()) return;
  for (const shacl::Subclass& subclass : shapes_.hierarchy) number(subclass.sub);
}

Digraph Slices::dependencies(std::vector<Reach>& own) const {
  Digraph graph;
  for (const shacl::Shape& shape : shapes_.shapes) {
    Reach& reach = own[graph.size()] = {name_and_content(shape)};
    const auto depend_on = [&](const rdf::Term& term) {
      reach.add(Reach::of(term));
      if (const auto found = term_vertices_.find(term); found != term_vertices_.end()) graph.add_edge(found->second);
    };
    for_each_trigger(shape, depend_on);
    for (const shacl::Constraint& constraint : shape.constraints) {
      reach.add(Reach::of(constraint));
      for (const shacl::ShapeId operand : constraint.shapes()) graph.add_edge(static_cast<std::uint32_t>(operand));
    }
    graph.end_vertex();
  }

  std::vector<std::vector<std::uint32_t>> from_terms(term_vertices_.size());
  const auto edges_of = [&](std::uint32_t vertex) -> auto& { return from_terms[vertex - shapes_.shapes.size()]; };
  for (const shacl::TargetId id : scope_.targets) {
    const shacl::Target& target = shapes_[id];
    if (is_always_triggered(target)) continue;
    const std::uint32_t vertex = term_vertices_.at(target.argument);
    own[vertex].digest += target.digest.then(name_and_content(shapes_[target.shape]));
    edges_of(vertex).push_back(static_cast<std::uint32_t>(target.shape));
  }
  for (const shacl::Subclass& subclass : shapes_.hierarchy) {
    const auto super = term_vertices_.find(subclass.super);
    if (scope_.hierarchy && super != term_vertices_.end())
      edges_of(term_vertices_.at(subclass.sub)).push_back(super->second);
  }
  for (const std::vector<std::uint32_t>& edges : from_terms) {
    for (const std::uint32_t to : edges) graph.add_edge(to);
    graph.end_vertex();
  }
  return graph;
}

void Slices::digest_vertices() {
  std::vector<Reach> own(shapes_.shapes.size() + term_vertices_.size());
  const Digraph graph = dependencies(own);
  const Components components = strong_components(graph);
  vertices_.resize(graph.size());
  for (std::size_t begin = 0, end = 0; begin < components.order.size(); begin = end) {
    const std::uint32_t component = components.of[components.order[begin]];
    Reach members;
    Reach beyond;
    for (; end < components.order.size() && components.of[components.order[end]] == component; ++end) {
      members.add(own[components.order[end]]);
      for (const std::uint32_t next : graph.successors(components.order[end])) {
        if (components.of[next] != component) beyond.add(vertices_[next]);
      }
    }
    const Digest content = members.digest;
    members.digest = {};
    beyond.add(members);
    const Reach reach = beyond.then(content);
    for (std::size_t i = begin; i < end; ++i) vertices_[components.order[i]] = reach;
  }
}

void Slices::digest_shapes() {
  of_shapes_.reserve(shapes_.shapes.size());
  first_constraints_.reserve(shapes_.shapes.size());
  for (const shacl::Shape& shape : shapes_.shapes) {
    const Reach path = shape.path ? reach_of(*shape.path) : Reach{};
    Reach whole = path;
    first_constraints_.push_back(static_cast<std::uint32_t>(of_constraints_.size()));
    for (const shacl::Constraint& constraint : shape.constraints) {
      Reach reach = reach_of(constraint);
      if (shape.supplied) reach.add(reach_of(shape.supplied.term));
      whole.add(reach);
      reach.add(path);
      of_constraints_.push_back(reach);
    }
    of_shapes_.push_back(whole.then(shape.digest));
  }
}

void Slices::digest_common() {
  for (const shacl::TargetId target : scope_.targets) {
    const Reach applied = of_shapes_[index_of(shapes_[target].shape)].then(shapes_[target].digest);
    all_targets_ += applied.digest;
    if (!is_always_triggered(shapes_[target])) continue;
    common_.add(applied);
    common_.add(reach_of(target));
  }
  if (shacl::is_total(scope_.semantics)) {
    for (const shacl::ShapeId shape : all_shapes(shapes_)) {
      if (shapes_[shape].negative_cycle) common_.add(vertices_[index_of(shape)]);
    }
  }
  if (shacl::data_version(shapes_) == rdf::Version::rdf_1_2) common_ = common_.then(Digest::of("RDF 1.2"));
  Digest hierarchy;
  for (const shacl::Subclass& subclass : shapes_.hierarchy) {
    if (scope_.hierarchy) hierarchy += subclass.sub.digest().then(subclass.super.digest());
  }
  common_ = common_.then(hierarchy.then(static_cast<std::uint64_t>(scope_.semantics))
                             .then(scope_.budget.steps)
                             .then(scope_.budget.witness_triples));
}

Slices::Reach Slices::reach_of(const rdf::Term& term) const {
  Reach reach = Reach::of(term);
  if (const auto found = term_vertices_.find(term); found != term_vertices_.end()) reach.add(vertices_[found->second]);
  return reach;
}

Slices::Reach Slices::reach_of(const shacl::Path& path) const {
  Reach reach;
  for_each_predicate(path, [&](const rdf::Term& predicate) { reach.add(reach_of(predicate)); });
  return reach.then(path.digest);
}

Slices::Reach Slices::reach_of(const shacl::Constraint& constraint) const {
  Reach reach = Reach::of(constraint);
  for_each_trigger(constraint, [&](const rdf::Term& term) { reach.add(reach_of(term)); });
  for (const shacl::ShapeId operand : constraint.shapes()) reach.add(vertices_[index_of(operand)]);
  return reach.then(constraint.digest);
}

Slices::Reach Slices::reach_of(shacl::TargetId target) const {
  const shacl::Target& found = shapes_[target];
  Reach reach = found.argument ? reach_of(found.argument) : Reach{};
  for_each_trigger(found, [&](const rdf::Term& term) { reach.add(reach_of(term)); });
  if (found.kind == shacl::Target::Kind::where) reach.add(vertices_[index_of(found.filter)]);
  reach.spells_iris |= found.query != nullptr;
  return reach.then(found.digest);
}

Slices::Reach Slices::reach_of(const shacl::Condition& condition) const {
  using Kind = shacl::Condition::Kind;
  const std::size_t shape = index_of(condition.constraint.shape);
  switch (condition.kind) {
    case Kind::conforms: return of_shapes_[shape];
    case Kind::meets: return of_constraints_[first_constraints_[shape] + condition.constraint.index].then({1, 0});
    case Kind::selected: return reach_of(condition.target);
    case Kind::is: return reach_of(condition.term).then(condition.term.digest());
    default: break;
  }
  Reach reach = condition.path ? reach_of(*condition.path) : Reach{};
  for (const shacl::Condition& part : condition.parts) reach.add(reach_of(part));
  return reach.then({static_cast<std::uint64_t>(condition.kind), 1});
}

Digest Slices::key_of(Reach reach) const {
  reach.add(common_);
  // A class that is forced by its spelling alone may be any class.
  return reach.sets_types && reach.spells_iris ? reach.digest.then(all_targets_) : reach.digest;
}

Digest Slices::key(const reason::Question& question) const { return key_of(question ? reach_of(*question) : Reach{}); }

Digest Slices::key(shacl::ShapeId shape) const { return key_of(of_shapes_[index_of(shape)]); }

}  // namespace shacld::analysis
