// Finds optional properties that can never have a value. Whatever holds at a set of focus nodes holds in the shapes
// that apply there, so only the widest such sets are asked about, and each just once: can all of its optional
// properties have a value together? A proof that they cannot is narrowed by halving, to single properties and then to
// the innermost shape in which each has no value.

#include <algorithm>
#include <cassert>
#include <unordered_map>
#include <unordered_set>

#include "core/analysis/limits.hpp"
#include "core/analysis/rules/reasoned/support/advice.hpp"
#include "core/analysis/rules/reasoned/support/deliberate.hpp"
#include "core/analysis/rules/reasoned/support/pass_results.hpp"
#include "core/analysis/rules/reasoned/support/reasons.hpp"
#include "core/analysis/structure.hpp"
#include "core/analysis/wording/wording.hpp"
#include "core/shacl/vocabulary.hpp"

namespace shacld::analysis {
namespace {

using shacl::Condition;
using shacl::ShapeId;

constexpr ContradictionKind impossible_value_kind{
    .code = Code::impossible_value,
    .claim_about_many =
        [](std::size_t count) { return counted(count, "property", "properties") + " can never have a value"; },
    .yields_to_earlier = true,
    .offers_removals = true,
    .affects_properties = true,
};

/// Nodes that some shapes apply to: those that a target selects, those of one shape, or the values of a property shape.
struct FocusSet {
  std::vector<shacl::TargetId> targets;  ///< they select the same nodes
  ShapeId shape{};                       ///< if there are no targets
  bool at_values = false;
};

/// A shape that applies to the nodes of a focus set, with the target or the link that makes it apply. `through` is the
/// index of the inclusion that holds the link.
struct Inclusion {
  ShapeId shape{};
  std::optional<std::size_t> through;
  std::optional<shacl::ConstraintId> link;
  std::optional<shacl::TargetId> target;
  unsigned level = 0;
  Mildness mildness{};  ///< the mildest severity of this shape and those that lead to it
};

/// Returns the shapes that apply to a focus set, breadth first. `admit` is asked about each shape that is reached, and
/// says whether it is new.
template <class Admit>
std::vector<Inclusion> inclusions_of(const shacl::Shapes& shapes, const FocusSet& focus_set, const Admit& admit) {
  std::vector<Inclusion> found;
  const auto follow_links = [&](ShapeId shape, std::optional<std::size_t> through) {
    const unsigned level = through ? found[*through].level + 1 : 0;
    const Mildness above = through ? found[*through].mildness : mildness_of(shapes[shape]);
    for (std::uint32_t i = 0; i < shapes[shape].constraints.size(); ++i) {
      const shacl::ConstraintId link{shape, i};
      if (!is_link(shapes[link]) || (level > limits::inclusion_levels && !shapes[link].is<sh::Property>())) continue;
      for (const ShapeId operand : shapes[link].shapes()) {
        if (!admit(operand)) continue;
        found.push_back({operand, through, link, std::nullopt, level, std::max(above, mildness_of(shapes[operand]))});
      }
    }
  };
  for (const shacl::TargetId target : focus_set.targets) {
    const ShapeId shape = shapes[target].shape;
    if (admit(shape)) found.push_back({.shape = shape, .target = target, .mildness = mildness_of(shapes[shape])});
  }
  if (focus_set.at_values) {
    follow_links(focus_set.shape, std::nullopt);
  } else if (focus_set.targets.empty() && admit(focus_set.shape)) {
    found.push_back({.shape = focus_set.shape, .mildness = mildness_of(shapes[focus_set.shape])});
  }
  for (std::size_t i = 0; i < found.size(); ++i) {
    if (!shapes[found[i].shape].path) follow_links(found[i].shape, i);
  }
  return found;
}

Location location_of_path(const Snapshot& snapshot, ShapeId property) {
  const auto node = snapshot.graph().find(snapshot.shapes()[property].node);
  const auto triple = node ? snapshot.graph().first(*node, sh::term("path")) : std::nullopt;
  return triple ? snapshot.location(*triple) : snapshot.location(property);
}

class ValueSearch {
 public:
  ValueSearch(const CheckPass& pass, CachedReasoner& reasoner, const FocusSet& focus_set)
      : reasoner_(reasoner), snapshot_(reasoner.snapshot()), shapes_(snapshot_.shapes()), focus_set_(focus_set) {
    std::unordered_set<ShapeId> seen;
    inclusions_ = inclusions_of(shapes_, focus_set, [&](ShapeId shape) { return seen.insert(shape).second; });
    list_optional_properties();
    at_focus_ = condition_on_focus(pass);
  }

  std::vector<Contradiction> run() {
    if (!properties_.empty() && cannot_have(properties_) && !cannot_have({})) narrow(properties_);
    return std::move(contradictions_);
  }

 private:
  struct Property {
    shacl::PathPtr path;
    std::vector<std::size_t> declarations;  ///< among the inclusions
    bool required = false;
    Mildness mildness = Mildness::information;  ///< of its hardest declaration
  };

  void list_optional_properties() {
    std::unordered_map<Digest, std::size_t> places;
    for (std::size_t i = 0; i < inclusions_.size(); ++i) {
      const shacl::Shape& shape = shapes_[inclusions_[i].shape];
      if (!shape.path || shape.deactivated || forbids_values(shapes_, inclusions_[i].shape)) continue;
      const auto [place, fresh] = places.try_emplace(shape.path->digest, properties_.size());
      if (fresh) properties_.push_back({shape.path});
      Property& property = properties_[place->second];
      property.declarations.push_back(i);
      property.mildness = std::min(property.mildness, inclusions_[i].mildness);
      property.required = property.required || requires_value(shape);
    }
    std::erase_if(properties_, [](const Property& property) { return property.required; });
  }

  /// Each link of a long chain of required values is a focus set of its own, so the condition leaves out the rest of
  /// such a chain.
  [[nodiscard]] Condition condition_on_focus(const CheckPass& pass) const {
    if (!focus_set_.targets.empty()) return Condition::selected(focus_set_.targets.front());
    std::vector<shacl::ConstraintId> near;
    bool chained = false;
    for (const Inclusion& inclusion : inclusions_) {
      for (const shacl::ConstraintId id : constraints_of(shapes_, inclusion.shape)) {
        if (is_link(shapes_[id]) && !shapes_[id.shape].path) continue;
        chained = chained || pass.is_deep(id);
        if (!pass.is_deep(id)) near.push_back(id);
      }
    }
    return chained && !focus_set_.at_values ? Condition::all(meeting(near)) : Condition::conforms(focus_set_.shape);
  }

  [[nodiscard]] Condition having(std::span<const Property> properties) const {
    std::vector<Condition> parts;
    parts.reserve(properties.size() + 1);
    for (const Property& property : properties) parts.push_back(Condition::some(property.path));
    if (focus_set_.at_values)
      parts = {Condition::some(shapes_[focus_set_.shape].path, Condition::all(std::move(parts)))};
    parts.push_back(at_focus_);
    return Condition::all(std::move(parts));
  }

  [[nodiscard]] Condition having(const Property& property, std::size_t within) const {
    return Condition::all({Condition::some(property.path), Condition::conforms(inclusions_[within].shape)});
  }

  bool cannot_have(std::span<const Property> properties) { return reasoner_.refutes(having(properties)); }

  /// Given properties that cannot all have a value, finds by halving those that cannot have one alone.
  void narrow(std::span<const Property> properties) {
    assert(!properties.empty() && "Halving ends at one property");
    if (properties.size() == 1) return examine(properties.front());
    const std::size_t half = properties.size() / 2;
    for (const std::span<const Property> part : {properties.first(half), properties.subspan(half)}) {
      std::vector<Property> open;
      std::ranges::copy_if(part, std::back_inserter(open),
                           [&](const Property& one) { return !report_if_disallowed(one); });
      if (!open.empty() && cannot_have(open)) narrow(open);
    }
  }

  /// Once a closed shape is known to disallow one property, the others that it does not list are reported without a
  /// question. Returns whether this is one of them.
  bool report_if_disallowed(const Property& property) {
    const rdf::Term predicate = first_predicate(*property.path);
    if (!closing_ || !predicate || closing_->allowed.contains(predicate)) return false;
    if (rests_on_advice(property, closing_->reason)) return false;
    report(property.declarations.back(), closing_->within, closing_->reason);
    return true;
  }

  void examine(const Property& property) {
    bool by_itself = false;
    for (const std::size_t declaration : property.declarations) {
      if (!reasoner_.refutes(having(property, declaration))) continue;
      reason::Reason reason = reasoner_.explain(having(property, declaration));
      if (mildness_of(snapshot_, reason) > inclusions_[declaration].mildness && rests_on_advice(property, reason))
        continue;
      report(declaration, declaration, std::move(reason));
      by_itself = true;
    }
    if (by_itself) return;

    std::vector<std::size_t> outwards;
    for (auto at = inclusions_[property.declarations.back()].through; at; at = inclusions_[*at].through)
      outwards.push_back(*at);
    const auto innermost = std::ranges::partition_point(
        outwards, [&](std::size_t at) { return !reasoner_.refutes(having(property, at)); });
    const std::optional<std::size_t> within = innermost != outwards.end() ? std::optional(*innermost) : std::nullopt;
    const reason::Reason reason =
        reasoner_.explain(within ? having(property, *within) : having(std::span(&property, 1)));
    if (rests_on_advice(property, reason)) return examine_without_advice(property);
    note_closing(property, within, reason);
    report(property.declarations.back(), within, reason);
  }

  /// Returns whether the reason needs a shape that is milder than the property (see advice.hpp). Two pieces of advice
  /// that contradict each other are a mistake all the same.
  [[nodiscard]] bool rests_on_advice(const Property& property, const reason::Reason& reason) const {
    const Mildness mildest = mildness_of(snapshot_, reason);
    if (mildest <= property.mildness) return false;
    const std::vector<shacl::ConstraintId> leaves = leaves_of(shapes_, reason);
    return leaves.size() < 2 || std::ranges::any_of(leaves, [&](shacl::ConstraintId id) {
             return mildness_in_place(snapshot_, id.shape) != mildest;
           });
  }

  /// A reason that rests on advice may stand in front of one that does not, so this asks about the harder rules alone.
  void examine_without_advice(const Property& property) {
    std::vector<shacl::ConstraintId> rules;
    std::size_t last = 0;
    for (const std::size_t declaration : property.declarations) {
      if (inclusions_[declaration].mildness != property.mildness) continue;
      append(rules, constraints_of(shapes_, inclusions_[declaration].shape));
      last = declaration;
    }
    for (const Inclusion& inclusion : inclusions_) {
      if (shapes_[inclusion.shape].path || inclusion.mildness > property.mildness) continue;
      std::ranges::copy_if(constraints_of(shapes_, inclusion.shape), std::back_inserter(rules),
                           [&](shacl::ConstraintId id) { return shapes_[id].is<sh::Closed>(); });
    }
    std::vector<Condition> parts = meeting(rules);
    parts.push_back(Condition::some(property.path));
    const Condition question = Condition::all(std::move(parts));
    if (!reasoner_.refutes(question)) return;
    reason::Reason reason = reasoner_.explain(question);
    if (!rests_on_advice(property, reason)) report(last, std::nullopt, std::move(reason));
  }

  void note_closing(const Property& property, std::optional<std::size_t> within, const reason::Reason& reason) {
    const std::vector<shacl::ConstraintId> leaves = leaves_of(shapes_, reason);
    if (leaves.size() != 1 || !shapes_[leaves.front()].is<sh::Closed>()) return;
    const bool at_focus =
        std::ranges::none_of(reason.constraints,
                             [&](shacl::ConstraintId id) { return shapes_[id.shape].path != nullptr; }) &&
        std::ranges::all_of(reason.targets,
                            [&](shacl::TargetId id) { return shapes_[id].kind == shacl::Target::Kind::class_of; });
    const std::vector<rdf::Term>& allowed = shapes_[leaves.front()].as<sh::Closed>()->allowed;
    const rdf::Term predicate = first_predicate(*property.path);
    if (!at_focus || !predicate || std::ranges::count(allowed, predicate) > 0) return;
    closing_ = Closing{reason, within, {allowed.begin(), allowed.end()}};
  }

  /// Adds the links that make the declaration apply, up to `within` or to the focus set. Returns the last inclusion
  /// that it reaches.
  std::size_t add_links(std::size_t from, std::optional<std::size_t> within, reason::Reason& reason) const {
    std::set<shacl::ConstraintId> known(reason.constraints.begin(), reason.constraints.end());
    for (; from != within; from = *inclusions_[from].through) {
      const Inclusion& inclusion = inclusions_[from];
      if (inclusion.link && !known.contains(*inclusion.link)) reason.constraints.push_back(*inclusion.link);
      if (inclusion.target && std::ranges::count(reason.targets, *inclusion.target) == 0)
        reason.targets.push_back(*inclusion.target);
      if (!inclusion.through) break;
    }
    return from;
  }

  void report(std::size_t declaration, std::optional<std::size_t> within, reason::Reason reason) {
    if (is_prohibition(snapshot_, reason) || rests_on_broken(reasoner_, reason)) return;
    const ShapeId property = inclusions_[declaration].shape;
    if (!reason.targets.empty() && is_only_negated(snapshot_, property)) return;
    Subject subject{.predicate = first_predicate(*shapes_[property].path)};
    if (!within && !focus_set_.targets.empty()) subject.selected_by = focus_set_.targets.front();
    std::string conflict = conflict_in(snapshot_, reason, subject);
    const std::vector<shacl::ConstraintId> leaves = leaves_of(shapes_, reason);
    const ShapeId host = inclusions_[add_links(declaration, within, reason)].shape;

    const std::string name = name_of(snapshot_, *shapes_[property].path);
    const Location declared = location_of_path(snapshot_, property);
    contradictions_.push_back(
        {.kind = &impossible_value_kind,
         .location = place_to_underline(leaves, declared, focus_set_.at_values && !within ? focus_set_.shape : host),
         .claim = name + " can never have a value" + where(within == declaration, within, host),
         .conflict = std::move(conflict),
         .reason = std::move(reason),
         .subject = std::move(subject),
         .affected = {declared, name}});
    if (within != declaration) contradictions_.back().related.push_back({declared, name + " is declared here"});
  }

  [[nodiscard]] std::string where(bool own, std::optional<std::size_t> within, ShapeId host) const {
    if (own) return "";
    if (!within && !focus_set_.targets.empty()) return " on " + name_of(snapshot_, focus_set_.targets.front());
    if (!within && focus_set_.at_values) return " on a value of " + name_of(snapshot_, *shapes_[focus_set_.shape].path);
    return " in " + name_of(snapshot_, host);
  }

  /// Returns the last leaf that is written in the host, or else one in its file, or else the property's path.
  [[nodiscard]] Location place_to_underline(const std::vector<shacl::ConstraintId>& leaves, Location declared,
                                            ShapeId host) const {
    const FileId file = snapshot_.location(host).file;
    std::optional<Location> in_file;
    for (auto leaf = leaves.rbegin(); leaf != leaves.rend(); ++leaf) {
      const Location location = snapshot_.location(*leaf);
      if (leaf->shape == host || outermost(snapshot_, leaf->shape) == outermost(snapshot_, host)) return location;
      if (!in_file && location.file == file) in_file = location;
    }
    return in_file.value_or(declared.file == file ? declared : snapshot_.location(host));
  }

  struct Closing {
    reason::Reason reason;
    std::optional<std::size_t> within;
    std::unordered_set<rdf::Term> allowed;
  };

  CachedReasoner& reasoner_;
  const Snapshot& snapshot_;
  const shacl::Shapes& shapes_;
  const FocusSet& focus_set_;
  std::vector<Inclusion> inclusions_;
  std::vector<Property> properties_;
  Condition at_focus_;
  std::optional<Closing> closing_;
  std::vector<Contradiction> contradictions_;
};

/// Returns whether several shapes, or a shape and sh:closed, apply together to the values of a property shape.
bool joins_shapes_on_values(const shacl::Shape& shape) {
  std::size_t parts = 0;
  for (const shacl::Constraint& constraint : shape.constraints) {
    if (is_link(constraint)) parts += constraint.shapes().size();
    if (constraint.is<sh::Closed>()) ++parts;
  }
  return shape.path && parts > 1;
}

std::vector<FocusSet> target_focus_sets(CheckPass& pass, CachedReasoner& reasoner) {
  const shacl::Shapes& shapes = pass.shapes();
  std::vector<FocusSet> focus_sets;
  std::unordered_map<Digest, std::size_t> places;
  for (const shacl::TargetId target : reasoner.slices().scope().targets) {
    if (!selects_by_data(shapes[target]) || !std::ranges::binary_search(pass.subjects(), shapes[target].shape))
      continue;
    const auto [place, fresh] = places.try_emplace(shapes[target].digest, focus_sets.size());
    if (fresh) focus_sets.emplace_back();
    focus_sets[place->second].targets.push_back(target);
  }
  std::erase_if(focus_sets, [&](const FocusSet& focus_set) {
    return reasoner.decide(Condition::selected(focus_set.targets.front())).verdict == Verdict::unsatisfiable;
  });
  return focus_sets;
}

std::vector<FocusSet> widest_focus_sets(CheckPass& pass, CachedReasoner& reasoner) {
  const shacl::Shapes& shapes = pass.shapes();
  std::vector<bool> covered(shapes.shapes.size());
  const auto cover = [&](const FocusSet& focus_set) {
    inclusions_of(shapes, focus_set, [&](ShapeId shape) {
      const bool fresh = !covered[index_of(shape)];
      covered[index_of(shape)] = true;
      return fresh;
    });
  };
  std::vector<FocusSet> focus_sets = target_focus_sets(pass, reasoner);
  std::ranges::for_each(focus_sets, cover);
  std::vector<ShapeId> order = referrers_first(shapes, pass.subjects());
  std::stable_partition(order.begin(), order.end(), [&](ShapeId shape) { return !shapes[shape].path; });
  for (const ShapeId shape : order) {
    if (joins_shapes_on_values(shapes[shape])) focus_sets.push_back({.shape = shape, .at_values = true});
    if (covered[index_of(shape)] || reasoner.decide(shape).verdict == Verdict::unsatisfiable) continue;
    cover(focus_sets.emplace_back(FocusSet{.shape = shape}));
  }
  return focus_sets;
}

}  // namespace

void find_impossible_values(CheckPass& pass, PassResults& results) {
  const std::vector<FocusSet> focus_sets = widest_focus_sets(pass, pass.reasoner(results.scope));
  const auto search = [&](CachedReasoner& reasoner, const FocusSet& focus_set) {
    return ValueSearch(pass, reasoner, focus_set).run();
  };
  append(results.contradictions, pass.gather(results.scope, focus_sets, search));
}

}  // namespace shacld::analysis
