#include "core/analysis/structure.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "core/rdf/datatype.hpp"
#include "core/shacl/vocabulary.hpp"

namespace shacld::analysis {

namespace {

using ConstraintsByShape = std::map<shacl::ShapeId, std::set<shacl::ConstraintId>>;

void read_from(const shacl::Shapes& shapes, shacl::ShapeId shape, ConstraintsByShape& unread,
               std::vector<shacl::ConstraintId>& order) {
  const auto own = unread.extract(shape);
  if (!own) return;
  for (const shacl::ConstraintId constraint : own.mapped()) {
    order.push_back(constraint);
    for (const shacl::ShapeId operand : shapes[constraint].operands()) read_from(shapes, operand, unread, order);
  }
}

}  // namespace

std::vector<shacl::ShapeId> all_shapes(const shacl::Shapes& shapes) {
  std::vector<shacl::ShapeId> ids(shapes.shapes.size());
  for (std::size_t i = 0; i < ids.size(); ++i) ids[i] = static_cast<shacl::ShapeId>(i);
  return ids;
}

std::vector<shacl::ConstraintId> constraints_of(const shacl::Shapes& shapes, shacl::ShapeId shape) {
  std::vector<shacl::ConstraintId> ids(shapes[shape].constraints.size());
  for (std::uint32_t i = 0; i < ids.size(); ++i) ids[i] = {shape, i};
  return ids;
}

std::vector<shacl::ShapeId> referrers_first(const shacl::Shapes& shapes, std::vector<shacl::ShapeId> ids) {
  std::ranges::stable_sort(ids, std::greater{}, [&](shacl::ShapeId id) { return shapes[id].stratum; });
  return ids;
}

bool demands_value(const shacl::Constraint& constraint) {
  return min_count_of(constraint).value_or(0) > 0 || constraint.is<sh::HasValue>();
}

bool requires_value(const shacl::Shape& shape) { return std::ranges::any_of(shape.constraints, demands_value); }

bool selects_by_data(const shacl::Target& target) {
  using enum shacl::Target::Kind;
  return target.kind != node && target.kind != custom && target.kind != declared;
}

bool is_lenient(const shacl::Shape& shape) { return is_lenient_severity(shape.severity); }

const rdf::Term& stated_severity(const shacl::Shapes& shapes, shacl::ConstraintId constraint) {
  return shapes[constraint].severity ? shapes[constraint].severity : shapes[constraint.shape].severity;
}

bool is_lenient_severity(const rdf::Term& severity) {
  const std::string_view name = severity ? sh::local_name(severity) : "";
  return name == "Warning" || name == "Info" || name == "Debug" || name == "Trace";
}

bool is_annotated(const shacl::Constraint& constraint) { return constraint.severity || !constraint.messages.empty(); }

bool is_mistyped_bound(const shacl::Constraint& constraint) {
  const auto is_mistyped = [](const auto* range) {
    if (range == nullptr) return false;
    const rdf::Term& datatype = range->bound.datatype();
    return !rdf::is_well_formed(range->bound) ||
           (rdf::xsd_type(datatype) == nullptr &&
            datatype.text().find("w3.org/2001/XMLSchema") != std::string_view::npos);
  };
  return is_mistyped(constraint.as<sh::MinExclusive>()) || is_mistyped(constraint.as<sh::MinInclusive>()) ||
         is_mistyped(constraint.as<sh::MaxExclusive>()) || is_mistyped(constraint.as<sh::MaxInclusive>());
}

std::set<shacl::ShapeId> shapes_with_slips(const Snapshot& snapshot) {
  std::vector<shacl::ShapeId> pending = all_shapes(snapshot.shapes());
  std::erase_if(pending, [&](shacl::ShapeId id) {
    const shacl::Shape& shape = snapshot.shapes()[id];
    const auto node = snapshot.graph().find(shape.node);
    return std::ranges::none_of(shape.constraints, is_mistyped_bound) && !(node && snapshot.graph().is_damaged(*node));
  });
  std::set<shacl::ShapeId> found;
  while (!pending.empty()) {
    const shacl::ShapeId shape = pending.back();
    pending.pop_back();
    if (!found.insert(shape).second) continue;
    for (const shacl::ConstraintId link : snapshot.referrers(shape)) pending.push_back(link.shape);
  }
  return found;
}

rdf::Term first_predicate(const shacl::Path& path) {
  if (path.kind == shacl::Path::Kind::predicate) return path.predicate;
  const bool goes_on = path.kind == shacl::Path::Kind::sequence || path.kind == shacl::Path::Kind::one_or_more;
  return goes_on && !path.parts.empty() ? first_predicate(*path.parts.front()) : rdf::Term{};
}

std::optional<shacl::ConstraintId> enclosing(const Snapshot& snapshot, shacl::ShapeId shape) {
  const auto referrers = snapshot.referrers(shape);
  if (snapshot.shapes()[shape].named || referrers.empty()) return std::nullopt;
  return referrers.front();
}

shacl::ShapeId outermost(const Snapshot& snapshot, shacl::ShapeId shape) {
  while (const auto around = enclosing(snapshot, shape)) shape = around->shape;
  return shape;
}

std::vector<shacl::ConstraintId> in_reading_order(const shacl::Shapes& shapes, const reason::Reason& reason) {
  ConstraintsByShape unread;
  std::set<shacl::ShapeId> operands;
  for (const shacl::ConstraintId constraint : reason.constraints) {
    unread[constraint.shape].insert(constraint);
    for (const shacl::ShapeId operand : shapes[constraint].operands()) operands.insert(operand);
  }
  std::vector<shacl::ConstraintId> order;
  for (const shacl::ConstraintId constraint : reason.constraints) {
    if (!operands.contains(constraint.shape)) read_from(shapes, constraint.shape, unread, order);
  }
  // What is left lies on cycles.
  for (const shacl::ConstraintId constraint : reason.constraints) read_from(shapes, constraint.shape, unread, order);
  return order;
}

}  // namespace shacld::analysis
