#include "core/reason/spelling.hpp"

#include <algorithm>

#include "core/rdf/vocabulary.hpp"

namespace shacld::reason {
namespace {

class Reach {
 public:
  explicit Reach(const World& world) : world_(world), shapes_(world.own.shapes()), seen_(shapes_.shapes.size()) {}

  std::vector<shacl::ShapeId> from(const Question& question) {
    if (question) visit(*question);
    for (const auto& [node, targets] : world_.node_targets) trigger(targets);
    if (is_total(world_.semantics)) std::ranges::for_each(world_.unstable, [&](shacl::ShapeId shape) { add(shape); });
    for (std::size_t i = 0; i < found_.size(); ++i) visit(shapes_[found_[i]]);
    return std::move(found_);
  }

 private:
  void add(shacl::ShapeId shape) {
    if (seen_[index_of(shape)]) return;
    seen_[index_of(shape)] = true;
    found_.push_back(shape);
  }

  void trigger(std::span<const shacl::TargetId> targets) {
    for (const shacl::TargetId target : targets) add(shapes_[target].shape);
  }

  /// An IRI may be a class or a predicate.
  void visit(const rdf::Term& term) {
    if (!term || !term.is_iri() || !terms_.insert(term).second) return;
    for (const auto* index : {&world_.class_targets, &world_.subject_targets, &world_.object_targets}) {
      trigger(World::lookup(*index, term));
    }
    for (const shacl::SubclassId id : World::lookup(world_.above, term)) visit(world_.hierarchy[index_of(id)].super);
  }

  void visit(const shacl::PathPtr& path) {
    if (!path) return;
    visit(path->predicate);
    for (const shacl::PathPtr& part : path->parts) visit(part);
  }

  void visit(const shacl::Shape& shape) {
    visit(shape.path);
    for (const shacl::Constraint& constraint : shape.constraints) {
      if (constraint.component == shacl::Component::class_of) visit(rdf::type);
      if (constraint.component == shacl::Component::closed) continue;
      for (const rdf::Term& term : constraint.terms) visit(term);
      for (const shacl::ShapeId operand : constraint.shapes) add(operand);
    }
  }

  void visit(const shacl::Condition& condition) {
    using Kind = shacl::Condition::Kind;
    if (condition.kind == Kind::conforms || condition.kind == Kind::meets) add(condition.constraint.shape);
    if (condition.kind == Kind::selected) visit(shapes_[condition.target].argument);
    visit(condition.path);
    for (const shacl::Condition& part : condition.parts) visit(part);
  }

  const World& world_;
  const shacl::Shapes& shapes_;
  std::vector<bool> seen_;
  std::vector<shacl::ShapeId> found_;
  std::unordered_set<rdf::Term> terms_;
};

void add_written(const shacl::Shape& shape, std::vector<rdf::Term>& written) {
  for (const shacl::Constraint& constraint : shape.constraints) {
    if (constraint.component != shacl::Component::in && constraint.component != shacl::Component::has_value) continue;
    std::ranges::copy_if(constraint.terms, std::back_inserter(written), has_spellings);
  }
}

void add_written(const shacl::Condition& condition, std::vector<rdf::Term>& written) {
  if (condition.term && has_spellings(condition.term)) written.push_back(condition.term);
  for (const shacl::Condition& part : condition.parts) add_written(part, written);
}

}  // namespace

std::vector<shacl::ShapeId> reachable_shapes(const World& world, const Question& question) {
  return Reach(world).from(question);
}

const values::OneSpelling& SpellingRule::assumption() {
  if (assumption_) return *assumption_;
  std::vector<rdf::Term> written;
  if (question_) add_written(*question_, written);
  std::ranges::copy_if(world_.seeds, std::back_inserter(written), has_spellings);
  if (world_.other == nullptr) {
    for (const shacl::ShapeId shape : reachable_shapes(world_, question_))
      add_written(world_.own.shapes()[shape], written);
  } else {
    for (const scl::Sentence* document : {&world_.own, world_.other}) {
      for (const shacl::Shape& shape : document->shapes().shapes) add_written(shape, written);
      for (const shacl::Target& target : document->shapes().targets) {
        if (has_spellings(target.argument)) written.push_back(target.argument);
      }
    }
  }
  return assumption_.emplace(values::OneSpelling{std::move(written)});
}

bool SpellingRule::is_kept_by(const shacl::Witness& witness) {
  std::unordered_map<rdf::Term, rdf::Term> spellings;  // by value
  const auto keeps = [&](const rdf::Term& term) {
    if (!term || !has_spellings(term)) return true;
    const rdf::Term value = rdf::canonical(term);
    const bool only = spellings.try_emplace(value, term).first->second == term;
    if (term == value && only && !world_.writes_unusual_spellings) return true;
    const std::vector<rdf::Term>& written = assumption().written;
    if (std::ranges::find(written, term) != written.end()) return true;
    return only &&
           std::ranges::none_of(written, [&](const rdf::Term& other) { return rdf::canonical(other) == value; });
  };
  return keeps(witness.focus) &&
         std::ranges::all_of(witness.triples, [&](const auto& triple) { return keeps(triple.object); });
}

}  // namespace shacld::reason
