#include "core/analysis/wording/wording.hpp"

#include <algorithm>

#include "core/analysis/limits.hpp"
#include "core/analysis/structure.hpp"
#include "core/analysis/wording/demands.hpp"
#include "core/rdf/triple_terms.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/shacl/path_text.hpp"
#include "core/shacl/vocabulary.hpp"
#include "core/support/unicode.hpp"

namespace shacld::analysis {
namespace {

std::string list_as_written(const Snapshot& snapshot, std::span<const shacl::TripleId> members) {
  std::string text = "( ";
  std::size_t shown = 0;
  while (shown < std::min(members.size(), tuning::quoted_members) && text.size() < tuning::literal_bytes)
    text += name_of(snapshot, snapshot.graph().object(members[shown++])) + " ";
  return text + (shown < members.size() ? "… )" : ")");
}

std::string name_of_outermost(const Snapshot& snapshot, shacl::ShapeId id) {
  const shacl::Shape& shape = snapshot.shapes()[id];
  if (!syntax::is_anonymous(shape.node)) return name_of(snapshot, shape.node);
  if (shape.path) return "the shape for " + name_of(snapshot, *shape.path);
  if (!shape.targets.empty()) return "the shape for " + name_of(snapshot, shape.targets.front());
  for (const shacl::TripleId use : snapshot.graph().with_object(shape.node)) {
    if (sh::local_name(snapshot.graph().predicate(use)) != "targetWhere") continue;
    const rdf::Term& owner = snapshot.graph().subject(use);
    return "the sh:targetWhere of " +
           (syntax::is_anonymous(owner) ? "a shape without a name" : name_of(snapshot, owner));
  }
  return "a shape without a name";
}

std::string name_of_operand(const Snapshot& snapshot, shacl::ShapeId shape, shacl::ConstraintId around) {
  const shacl::Constraint& constraint = snapshot.shapes()[around];
  if (constraint.is<sh::QualifiedMinCount, sh::QualifiedMaxCount>()) return "the sh:qualifiedValueShape";
  const std::string parameter = name_of(snapshot, snapshot.graph().predicate(constraint.source));
  if (constraint.members.empty()) return "the shape under " + parameter;
  const auto position = std::ranges::find(constraint.shapes(), shape) - constraint.shapes().begin();
  return "member " + std::to_string(position + 1) + " of " + parameter;
}

}  // namespace

std::string supplied_value_remark(const Snapshot& snapshot, shacl::ShapeId shape) {
  const shacl::SuppliedValue& supplied = snapshot.shapes()[shape].supplied;
  if (!supplied) return {};
  return (supplied.is_default ? " (its default is " : " (sh:values adds ") + name_of(snapshot, supplied.term) + ")";
}

std::string name_of(const Snapshot& snapshot, const rdf::Term& term) {
  if (term.is_triple()) {
    const auto name_of_part = [&](const rdf::Term& part) { return name_of(snapshot, part); };
    return cut_short(rdf::spell_triple_term(term, name_of_part), tuning::name_bytes);
  }
  if (term.is_blank()) {
    const std::string_view label = syntax::written_label(term);
    return label.empty() ? "[ … ]" : cut_short("_:" + std::string(label), tuning::name_bytes);
  }
  if (term.is_literal() && term.text().size() > tuning::literal_bytes) {
    return rdf::abbreviate(rdf::Term::string(cut_short(std::string(term.text()), tuning::literal_bytes)), {});
  }
  return cut_short(rdf::abbreviate(term, snapshot.prefixes()), tuning::name_bytes);
}

std::string name_of(const Snapshot& snapshot, const shacl::Path& path) {
  return cut_short(shacl::path_text(path, snapshot.prefixes()), tuning::name_bytes);
}

std::string name_of(const Snapshot& snapshot, shacl::ShapeId shape) {
  const shacl::Shapes& shapes = snapshot.shapes();
  const std::optional<shacl::ConstraintId> around = enclosing(snapshot, shape);
  if (!around) return name_of_outermost(snapshot, shape);
  const auto as_property = [&](shacl::ShapeId property) {
    return "the " + name_of(snapshot, *shapes[property].path) + " property of " +
           name_of_outermost(snapshot, outermost(snapshot, property));
  };
  if (shapes[*around].is<sh::Property>() && shapes[shape].path) return as_property(shape);
  const bool in_property = shapes[around->shape].path && enclosing(snapshot, around->shape);
  return name_of_operand(snapshot, shape, *around) + " in " +
         (in_property ? as_property(around->shape) : name_of_outermost(snapshot, outermost(snapshot, shape)));
}

std::string name_of(const Snapshot& snapshot, shacl::ConstraintId constraint) {
  const shacl::Constraint& found = snapshot.shapes()[constraint];
  const rdf::Term& value = snapshot.graph().object(found.source);
  std::string parameter = name_of(snapshot, snapshot.graph().predicate(found.source));
  if (found.shapes().empty() && !found.members.empty()) {
    return parameter + " " + list_as_written(snapshot, found.members);
  }
  const bool anonymous = syntax::is_anonymous(value);
  const std::string written = value == rdf::nil ? "( )" : name_of(snapshot, value);
  if (found.is<sh::Property>() && (anonymous || written.size() > tuning::literal_bytes)) {
    const shacl::PathPtr& path = snapshot.shapes()[found.shapes().front()].path;
    if (path) return parameter + " for " + name_of(snapshot, *path);
  }
  return anonymous ? parameter : parameter + " " + written;
}

std::string name_of(const Snapshot& snapshot, shacl::TargetId target) {
  const shacl::Target& found = snapshot.shapes()[target];
  switch (found.kind) {
    case shacl::Target::Kind::node: return "the node " + name_of(snapshot, found.argument);
    case shacl::Target::Kind::class_of: return "instances of " + name_of(snapshot, found.argument);
    case shacl::Target::Kind::subjects_of: return "subjects of " + name_of(snapshot, found.argument);
    case shacl::Target::Kind::objects_of: return "values of " + name_of(snapshot, found.argument);
    case shacl::Target::Kind::where: return "nodes that are " + quality_of(snapshot, found.filter);
    case shacl::Target::Kind::declared: return "nodes whose sh:shape is " + name_of(snapshot, found.argument);
    default: return found.query ? "the nodes of a SPARQL target" : "the nodes of a custom target";
  }
}

std::string describe(const Snapshot& snapshot, shacl::ConstraintId constraint) {
  const shacl::Constraint& found = snapshot.shapes()[constraint];
  const shacl::PathPtr& path = snapshot.shapes()[constraint.shape].path;
  if (is_link(found) && !path) {
    std::vector<std::string> parts;
    for (const shacl::ShapeId operand : found.shapes().first(std::min(found.shapes().size(), tuning::named_operands))) {
      const shacl::Shape& part = snapshot.shapes()[operand];
      if (!syntax::is_anonymous(part.node)) {
        parts.push_back(name_of(snapshot, operand));
      } else if (part.path) {
        parts.push_back("rules for " + name_of(snapshot, *part.path));
      }
    }
    const std::string owner = name_of(snapshot, constraint.shape);
    if (parts.size() != found.shapes().size())
      return owner + " includes all that is under " + name_of(snapshot, constraint);
    return owner + " includes " + listed(parts);
  }
  if (const auto* closed = found.as<sh::Closed>(); closed != nullptr && !path) {
    return name_of(snapshot, constraint.shape) + " is closed, and allows " + allowed_properties(snapshot, *closed);
  }
  if (found.is<sh::Sparql>()) return "the node " + demand_of(snapshot, constraint);
  if (found.is<sh::Opaque>()) return name_of(snapshot, constraint) + " must hold (" + cause_of(found) + ")";
  const std::string supplied = supplied_value_remark(snapshot, constraint.shape);
  if (const auto quality = quality_of(snapshot, constraint)) {
    return (path ? "each value of " + name_of(snapshot, *path) : "the node") + " must " + to_be(*quality) + supplied;
  }
  const std::string siblings =
      found.shapes().size() > 1 ? ", not counting those that meet a sibling's sh:qualifiedValueShape" : "";
  return (path ? name_of(snapshot, *path) : "the node") + " " + demand_of(snapshot, constraint) + siblings + supplied;
}

std::string describe(const Snapshot& snapshot, shacl::TargetId target) {
  const shacl::Target& found = snapshot.shapes()[target];
  const bool anonymous = syntax::is_anonymous(snapshot.shapes()[found.shape].node);
  return (anonymous ? "this shape" : name_of(snapshot, found.shape)) + " applies to " +
         (selects_by_data(found) ? "all " : "") + name_of(snapshot, target);
}

std::vector<Related> describe(const Snapshot& snapshot, const reason::Reason& reason) {
  std::vector<Related> steps;
  for (const shacl::SubclassId id : reason.subclasses) {
    const shacl::Subclass& subclass = snapshot.shapes()[id];
    steps.push_back({snapshot.location(id),
                     name_of(snapshot, subclass.sub) + " is a subclass of " + name_of(snapshot, subclass.super)});
  }
  for (const shacl::TargetId id : reason.targets) steps.push_back({snapshot.location(id), describe(snapshot, id)});
  for (const shacl::ConstraintId id : in_reading_order(snapshot.shapes(), reason)) {
    steps.push_back({snapshot.location(id), describe(snapshot, id)});
  }
  return steps;
}

std::string listed(std::span<const std::string> items, std::string_view conjunction, std::size_t most) {
  return listed_of(
      items.size(), [&](std::size_t i) { return items[i]; }, conjunction, most);
}

std::string listed_of(std::size_t count, const std::function<std::string(std::size_t)>& item,
                      std::string_view conjunction, std::size_t most) {
  const std::size_t shown = count <= most ? count : most - 1;
  const std::string before_last = " " + std::string(conjunction) + " ";
  std::string text;
  for (std::size_t i = 0; i < shown; ++i) {
    if (i > 0) text += i + 1 == count ? before_last : ", ";
    text += item(i);
  }
  return shown == count ? text : text + before_last + std::to_string(count - shown) + " more";
}

std::string counted(Count count, std::string_view singular, std::string_view plural) {
  std::string noun(count == 1 || plural.empty() ? singular : plural);
  if (count != 1 && plural.empty()) noun += 's';
  return count_text(count) + " " + noun;
}

}  // namespace shacld::analysis
