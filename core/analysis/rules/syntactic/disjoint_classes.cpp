#include "core/analysis/rules/syntactic/disjoint_classes.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "core/analysis/fixes/apply.hpp"
#include "core/analysis/fixes/edits.hpp"
#include "core/analysis/rules/reasoned/support/deliberate.hpp"
#include "core/analysis/structure.hpp"
#include "core/analysis/wording/wording.hpp"
#include "core/shacl/vocabulary.hpp"

namespace shacld::analysis {
namespace {

using shacl::ShapeId;
using shacl::TripleId;

/// A class that a node must have.
struct RequiredClass {
  rdf::Term type;
  TripleId source{};   ///< the triple that names the class
  TripleId through{};  ///< the constraint or target of the shape at hand that leads there
};

class DisjointClasses {
 public:
  DisjointClasses(const Snapshot& snapshot, Ontology& ontology, Collector& collector)
      : snapshot_(snapshot), shapes_(snapshot.shapes()), ontology_(ontology), collector_(collector) {}

  void check(ShapeId id) {
    const shacl::Shape& shape = shapes_[id];
    required_.clear();
    for (const shacl::Constraint& constraint : shape.constraints) gather(constraint, constraint.source, 0);
    const std::size_t demanded = required_.size();
    // Each target selects nodes of its own, so two targets are never compared with each other.
    for (const shacl::TargetId target : shape.targets) {
      if (demanded == 0 || shape.path || shapes_[target].kind != shacl::Target::Kind::class_of) continue;
      required_.push_back({shapes_[target].argument, shapes_[target].source, shapes_[target].source});
    }
    for (std::size_t i = 0; i < demanded; ++i) {
      for (std::size_t j = i + 1; j < required_.size(); ++j) {
        if (required_[i].through != required_[j].through || is_conjunction(required_[i].through)) {
          if (j < demanded ? report(id, required_[i], required_[j]) : report(id, required_[j], required_[i])) return;
        }
      }
    }
  }

 private:
  struct Ancestry {
    std::unordered_set<rdf::Term> classes;                ///< the class and its superclasses
    std::vector<std::pair<rdf::Term, Axiom>> exclusions;  ///< one of `classes`, and one that is disjoint with it
  };

  [[nodiscard]] bool is_conjunction(TripleId triple) const {
    return sh::local_name(snapshot_.graph().predicate(triple)) == "and";
  }

  void gather(const shacl::Constraint& constraint, TripleId through, unsigned depth) {
    if (required_.size() >= tuning::required_classes) return;
    if (const auto* test = constraint.as<sh::Class>(); test != nullptr && test->classes.size() == 1)
      required_.push_back({test->classes.front(), constraint.source, through});
    if (!constraint.is<sh::Node, sh::And>() || depth == tuning::required_class_levels) return;
    for (const ShapeId operand : constraint.shapes()) {
      if (shapes_[operand].path) continue;
      for (const shacl::Constraint& inner : shapes_[operand].constraints) gather(inner, through, depth + 1);
    }
  }

  const Ancestry& ancestry_of(const rdf::Term& type) {
    const auto [entry, fresh] = ancestries_.try_emplace(type);
    Ancestry& ancestry = entry->second;
    if (!fresh) return ancestry;
    for (std::vector<rdf::Term> open{type}; !open.empty() && ancestry.classes.size() < tuning::ancestors;) {
      const rdf::Term next = std::move(open.back());
      open.pop_back();
      if (!ancestry.classes.insert(next).second) continue;
      for (Axiom& axiom : ontology_.ask(axioms::disjoint_classes, next))
        ancestry.exclusions.emplace_back(next, std::move(axiom));
      for (Axiom& axiom : ontology_.ask(axioms::superclasses, next)) open.push_back(std::move(axiom.object));
    }
    return ancestry;
  }

  const std::pair<rdf::Term, Axiom>* exclusion_of(const rdf::Term& type, const rdf::Term& other) {
    for (const auto& exclusion : ancestry_of(type).exclusions) {
      if (ancestry_of(other).classes.contains(exclusion.second.object)) return &exclusion;
    }
    return nullptr;
  }

  /// Returns whether the classes are disjoint.
  bool report(ShapeId id, const RequiredClass& first, const RequiredClass& second) {
    if (first.type == second.type) return false;
    const auto* exclusion = exclusion_of(first.type, second.type);
    if (exclusion == nullptr) exclusion = exclusion_of(second.type, first.type);
    if (exclusion == nullptr) return false;
    const shacl::Shape& shape = shapes_[id];
    // Under sh:not, such a shape says in SHACL what the ontology says in OWL.
    if (is_only_negated(snapshot_, id) || forbids_values(shapes_, id) || !collector_.claim(second.through)) return true;

    const auto& [excluding, axiom] = *exclusion;
    const auto name = [&](const rdf::Term& term) { return name_of(snapshot_, term); };
    const bool direct = std::minmax(excluding, axiom.object) == std::minmax(first.type, second.type);
    std::string message = (shape.path ? "Each value of " + name_of(snapshot_, *shape.path) : "The node") +
                          " must be an instance of both " + name(first.type) + " and " + name(second.type) + ", but " +
                          (direct ? "they" : name(excluding) + " and " + name(axiom.object)) + " are disjoint" +
                          in_which_file(axiom);
    const bool is_choice = is_own_class(first) && is_own_class(second);
    if (is_choice) message += "; to allow either, use sh:or";
    Diagnostic diagnostic = diagnose(Code::ontology_conflict, snapshot_.location(second.through), message);
    for (const RequiredClass* one : {&first, &second}) {
      if (one->source != second.through)
        diagnostic.related.push_back({snapshot_.location(one->source), name(one->type) + " is required here"});
    }
    relate(snapshot_, diagnostic, axiom, "they are declared disjoint");
    if (is_choice) offer(diagnostic, {"Allow either class with sh:or", as_choice(shape, first, second)});
    collector_.add(std::move(diagnostic), std::move(message));
    return true;
  }

  [[nodiscard]] bool is_own_class(const RequiredClass& required) const {
    return required.source == required.through &&
           sh::local_name(snapshot_.graph().predicate(required.source)) == "class";
  }

  /// With a third class it is not clear which of them are the alternatives.
  std::vector<TextEdit> as_choice(const shacl::Shape& shape, const RequiredClass& first, const RequiredClass& second) {
    const shacl::TripleLocations at = snapshot_.graph().locations(first.source);
    const syntax::Rewriter* rewriter = snapshot_.document(at.object.file).rewriter();
    const auto classes =
        std::ranges::count(shape.constraints, shacl::component_of<sh::Class>, &shacl::Constraint::component);
    if (rewriter == nullptr || !rewriter->accepts_turtle() || classes != 2) return {};
    if (is_reified(snapshot_, first.source) || is_reified(snapshot_, second.source)) return {};
    const auto member = [&](const rdf::Term& type) {
      return "[ " + std::string(snapshot_.text(at.predicate)) + ' ' + name_at(snapshot_, at.object, type) + " ] ";
    };
    const std::vector<TextEdit> removal = collector_.removal_of(second.source);
    const std::vector<TextEdit> choice{{at.predicate, name_at(snapshot_, at.predicate, sh::term("or"))},
                                       {at.object, "( " + member(first.type) + member(second.type) + ")"}};
    EditSet edits;
    return !removal.empty() && edits.add(choice) && edits.add(removal) ? edits.edits() : std::vector<TextEdit>();
  }

  const Snapshot& snapshot_;
  const shacl::Shapes& shapes_;
  Ontology& ontology_;
  Collector& collector_;
  std::vector<RequiredClass> required_;  ///< of the shape at hand
  std::unordered_map<rdf::Term, Ancestry> ancestries_;
};

}  // namespace

void find_disjoint_classes(const Snapshot& snapshot, Ontology& ontology, Collector& collector) {
  DisjointClasses classes(snapshot, ontology, collector);
  for (const ShapeId shape : all_shapes(snapshot.shapes())) classes.check(shape);
}

}  // namespace shacld::analysis
