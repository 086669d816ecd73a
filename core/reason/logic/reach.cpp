// This is a guess at what matters to a question, from the names in the shapes alone. Callers use it to order their
// work, to choose spellings and to word a cause; a reason that needs more falls back on the whole document.

#include "core/reason/logic/reach.hpp"

#include <algorithm>

#include "core/rdf/vocabulary.hpp"
#include "core/shacl/mentions.hpp"

namespace shacld::reason {
namespace {

class ReachSearch {
 public:
  explicit ReachSearch(const DocumentIndex& document)
      : document_(document), shapes_(document.own.shapes()), seen_(shapes_.shapes.size()) {}

  Reach from(const Question& question) {
    if (question) visit(*question);
    for (const auto& [node, targets] : document_.node_targets) trigger(targets);
    for (const shacl::TargetId& id : document_.custom_targets) {
      if (shapes_[id].query || shapes_[id].kind == shacl::Target::Kind::where) trigger({&id, 1});
      if (shapes_[id].kind == shacl::Target::Kind::where) add(shapes_[id].filter);
      for_each_trigger(shapes_[id], [&](const rdf::Term& term) { visit(term); });
    }
    if (is_total(document_.semantics))
      std::ranges::for_each(document_.negatively_recursive, [&](shacl::ShapeId shape) { add(shape); });
    for (std::size_t i = 0; i < found_.shapes.size(); ++i) visit(shapes_[found_.shapes[i]]);
    return std::move(found_);
  }

 private:
  void add(shacl::ShapeId shape) {
    if (seen_[index_of(shape)]) return;
    seen_[index_of(shape)] = true;
    found_.shapes.push_back(shape);
  }

  void trigger(std::span<const shacl::TargetId> targets) {
    found_.targets.insert(found_.targets.end(), targets.begin(), targets.end());
    for (const shacl::TargetId target : targets) add(shapes_[target].shape);
  }

  /// Follows an IRI both as a class and as a predicate, since a constant may end up as either.
  void visit(const rdf::Term& term) {
    if (!term || !term.is_iri() || !terms_.insert(term).second) return;
    for (const auto* index : {&document_.class_targets, &document_.subject_targets, &document_.object_targets,
                              &document_.declared_targets}) {
      trigger(DocumentIndex::lookup(*index, term));
    }
    for (const shacl::SubclassId id : DocumentIndex::lookup(document_.above, term)) {
      found_.subclasses.push_back(id);
      visit(document_.hierarchy[index_of(id)].super);
    }
  }

  void visit(const shacl::PathPtr& path) {
    if (path) for_each_predicate(*path, [&](const rdf::Term& predicate) { visit(predicate); });
  }

  void visit(const shacl::Shape& shape) {
    visit(shape.path);
    for (const shacl::Constraint& constraint : shape.constraints) {
      if (constraint.traits().reads == shacl::Traits::Reads::types) visit(rdf::type);
      for_each_trigger(constraint, [&](const rdf::Term& term) { visit(term); });
      for (const shacl::ShapeId operand : constraint.shapes()) add(operand);
    }
  }

  void visit(const shacl::Condition& condition) {
    using Kind = shacl::Condition::Kind;
    if (condition.kind == Kind::conforms || condition.kind == Kind::meets) add(condition.constraint.shape);
    if (condition.kind == Kind::selected) {
      const shacl::Target& target = shapes_[condition.target];
      target.kind == shacl::Target::Kind::where ? add(target.filter) : visit(target.argument);
    }
    visit(condition.path);
    for (const shacl::Condition& part : condition.parts) visit(part);
  }

  const DocumentIndex& document_;
  const shacl::Shapes& shapes_;
  std::vector<bool> seen_;
  Reach found_;
  std::unordered_set<rdf::Term> terms_;
};

}  // namespace

Reach reach_of(const DocumentIndex& document, const Question& question) { return ReachSearch(document).from(question); }

}  // namespace shacld::reason
