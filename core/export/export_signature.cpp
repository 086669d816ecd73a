// Without inverse paths, sequences and closures, a constraint looks only at a node's own triples and at their objects.
// Then a witness can be cut down to the values that some count, pair or closed shape needs, and folded where it repeats
// itself. If all targets are node targets and no shape is recursive, that gives a bound on its size.

#include "core/export/export_signature.hpp"

#include <algorithm>
#include <cassert>
#include <unordered_set>

#include "core/rdf/vocabulary.hpp"
#include "core/scl/fragment.hpp"
#include "core/shacl/declared_targets.hpp"
#include "core/shacl/mentions.hpp"

namespace shacld::exporting {
namespace {

class SignatureBuilder {
 public:
  explicit SignatureBuilder(const shacl::Shapes& shapes) : shapes_(shapes), reached_(shapes.shapes.size()) {}

  ExportSignature run(std::optional<shacl::ShapeId> shape, bool every_negative_cycle) {
    if (shape) reach(*shape);
    for (const shacl::Target& target : shapes_.targets) note(target);
    for (std::size_t i = 0; every_negative_cycle && i < shapes_.shapes.size(); ++i) {
      if (shapes_.shapes[i].negative_cycle) reach(static_cast<shacl::ShapeId>(i));
    }
    for (std::size_t next = 0; next < signature_.shapes.size(); ++next) note(signature_.shapes[next]);
    std::ranges::sort(signature_.shapes);
    for (const rdf::Term& predicate : allowed_) {
      if (predicates_.insert(predicate).second) signature_.allowed_predicates.push_back(predicate);
    }
    const scl::Fragments fragments(shapes_);
    scl::Fragment fragment;
    for (const shacl::ShapeId id : signature_.shapes) fragment = fragment | fragments[id];
    signature_.finite_models = local_ || scl::class_of(fragment).finite_models == scl::FiniteModels::yes;
    if (local_ && only_node_targets_ && !signature_.recursive) signature_.model_size = bound_on_size();
    return std::move(signature_);
  }

 private:
  void reach(shacl::ShapeId shape) {
    if (reached_[index_of(shape)]) return;
    reached_[index_of(shape)] = true;
    signature_.shapes.push_back(shape);
  }

  void note_predicate(const rdf::Term& predicate) {
    if (predicates_.insert(predicate).second) signature_.predicates.push_back(predicate);
  }

  void note(const shacl::Target& target) {
    using Kind = shacl::Target::Kind;
    reach(target.shape);
    if (target.kind == Kind::subjects_of || target.kind == Kind::objects_of) note_predicate(target.argument);
    if (target.kind == Kind::declared) note_predicate(shacl::shape_predicate());
    if (target.kind == Kind::where) reach(target.filter);
    signature_.classes = signature_.classes || target.kind == Kind::class_of;
    only_node_targets_ = only_node_targets_ && target.kind == Kind::node;
  }

  void note(const shacl::Path& path) {
    using Kind = shacl::Path::Kind;
    if (path.kind == Kind::predicate) return note_predicate(path.predicate);
    local_ = local_ && (path.kind == Kind::alternative || path.kind == Kind::zero_or_one);
    for (const shacl::PathPtr& part : path.parts) note(*part);
  }

  void note_query(const shacl::Mentions& mentions) {
    local_ = false;
    signature_.classes = signature_.classes || std::ranges::count(mentions.predicates, rdf::type) > 0;
  }

  void note(shacl::ShapeId id) {
    const shacl::Shape& shape = shapes_[id];
    if (shape.recursive && !signature_.recursive) signature_.recursive = id;
    signature_.negative_cycle = signature_.negative_cycle || shape.negative_cycle;
    if (shape.path) note(*shape.path);
    for (const shacl::Constraint& constraint : shape.constraints) {
      const shacl::Mentions mentions = mentions_of(constraint);
      for (const shacl::ShapeId operand : mentions.shapes) reach(operand);
      for (const rdf::Term& predicate : mentions.predicates) note_predicate(predicate);
      allowed_.insert(allowed_.end(), mentions.allowed.begin(), mentions.allowed.end());
      signature_.closed = signature_.closed || constraint.is<sh::Closed, sh::ClosedByTypes>();
      signature_.classes = signature_.classes || constraint.traits().reads == shacl::Traits::Reads::types;
      if (constraint.is<sh::Sparql>()) note_query(mentions);
      if (const sh::PropertyPair* pair = constraint.as_pair()) note(*pair->other);
      if (const auto* closed = constraint.as<sh::ClosedByTypes>()) {
        for (const rdf::Term& predicate : closed->allowed) note_predicate(predicate);
      }
      if (shape.supplied || is_about_lists(constraint) || constraint.is<sh::RootClass, sh::ClosedByTypes>())
        local_ = false;
      // Whether a constraint is met or violated, two values more than its count are enough to show it.
      values_needed_ = std::min(values_needed_ + mentions.number + 2, count_limit);
    }
  }

  /// Returns a bound on the nodes of a smallest witness. Each node keeps at most `values_needed_` values, and only the
  /// nodes within the shapes' depth of the focus node or of a target matter.
  [[nodiscard]] Count bound_on_size() const {
    std::vector<shacl::ShapeId> order = signature_.shapes;
    std::ranges::sort(order, {}, [this](shacl::ShapeId id) { return shapes_[id].stratum; });
    std::vector<std::size_t> depths(shapes_.shapes.size());
    for (const shacl::ShapeId id : order) {
      assert(!shapes_[id].recursive && "only shapes without recursion have a depth");
      std::size_t depth = 0;
      for (const shacl::Constraint& constraint : shapes_[id].constraints) {
        for (const shacl::ShapeId operand : constraint.shapes()) depth = std::max(depth, depths[index_of(operand)]);
      }
      depths[index_of(id)] = depth + (shapes_[id].path ? 1 : 0);
    }
    // One level more holds the classes, and the values that a pair or a closed shape looks at.
    Count size = shapes_.targets.size() + 1;
    for (std::size_t levels = depths.empty() ? 0 : std::ranges::max(depths) + 1; levels > 0; --levels) {
      if (size > count_limit / (values_needed_ + 1)) return count_limit;
      size *= values_needed_ + 1;
    }
    return size;
  }

  const shacl::Shapes& shapes_;
  ExportSignature signature_;
  std::vector<bool> reached_;
  std::unordered_set<rdf::Term> predicates_;
  std::vector<rdf::Term> allowed_;
  Count values_needed_ = 0;
  bool local_ = true;  ///< there is no query so far, and no inverse, sequence or closure
  bool only_node_targets_ = true;
};

}  // namespace

ExportSignature signature_of(const shacl::Shapes& shapes, std::optional<shacl::ShapeId> shape,
                             bool every_negative_cycle) {
  return SignatureBuilder(shapes).run(shape, every_negative_cycle);
}

}  // namespace shacld::exporting
