// Lowering is sound because it follows Kleene's tables: "is true" and "is false" are each a two-valued condition, in
// which the claims about other shapes occur only positively (Lemma 3). An opaque constraint becomes a free atom.

#include "core/reason/logic/lowering.hpp"

#include <algorithm>
#include <cassert>

#include "core/reason/base/depth_guard.hpp"
#include "core/reason/logic/markers.hpp"
#include "core/shacl/declared_targets.hpp"

namespace shacld::reason {
namespace {

std::uint64_t claim_key(Claim claim) {
  return (index_of(claim.shape) << 16U) | (unsigned{claim.stage} << 2U) | (index_of(claim.side) << 1U) |
         (claim.truth ? 1U : 0U);
}

/// Four concepts about how many of some members hold, which is all that sh:xone needs to know.
struct Tally {
  Concept none;
  Concept one;
  Concept some;
  Concept several;
};

/// Tallies each half and combines the two, which keeps the result linear in the number of members.
Tally tally_of(Concepts& concepts, std::span<const Concept> holds, std::span<const Concept> fails) {
  if (holds.empty()) return {Concept::top, Concept::bottom, Concept::bottom, Concept::bottom};
  if (holds.size() == 1) return {fails[0], holds[0], holds[0], Concept::bottom};
  const std::size_t half = holds.size() / 2;
  const Tally a = tally_of(concepts, holds.first(half), fails.first(half));
  const Tally b = tally_of(concepts, holds.subspan(half), fails.subspan(half));
  return {concepts.both(a.none, b.none), concepts.any({concepts.both(a.one, b.none), concepts.both(a.none, b.one)}),
          concepts.any({a.some, b.some}), concepts.any({a.several, b.several, concepts.both(a.some, b.some)})};
}

}  // namespace

Lowering::Lowering(const DocumentIndex& document, Concepts& concepts, StepMeter& meter, LoweringOptions options)
    : document_(document), concepts_(concepts), meter_(meter), options_(std::move(options)) {}

/// Whether "false" is simply the negation of "true", so that one atom serves for both. The other document's shapes
/// always get two atoms.
bool Lowering::is_total_claim(Claim claim) const {
  return is_total(document_.semantics) && claim.stage == 0 && claim.side == Side::own;
}

Concept Lowering::atom(Claim claim) {
  if (options_.replace) {
    if (const auto replaced = options_.replace(*this, claim)) return *replaced;
  }
  const bool negate = !claim.truth && is_total_claim(claim);
  claim.truth = claim.truth || negate;
  const auto [found, fresh] = atoms_.try_emplace(claim_key(claim));
  if (fresh) {
    found->second = concepts_.defined(static_cast<std::uint32_t>(definitions_.size()));
    definitions_.push_back(claim);
  }
  return negate_if(negate, found->second);
}

Concept Lowering::definition(Concept atom) {
  assert(concepts_[atom].kind == Form::Kind::defined && "only the atom of a recursive shape has a definition");
  const Claim claim = claim_of(atom);
  if (is_negated(atom)) return ~body(claim);
  if (is_total_claim(claim)) return body(claim);
  // A free atom keeps a shape from being both true and false at one node.
  const Concept exclusive = concepts_.free({claim_key({claim.shape, true, claim.side}), 1});
  return concepts_.both(body(claim), negate_if(!claim.truth, exclusive));
}

Concept Lowering::shape(Claim claim) {
  const shacl::Shape& source = sentence(claim.side).shapes()[claim.shape];
  if (!source.reaches_recursion) claim.stage = 0;
  if (source.recursive && source.named) return atom(claim);
  if (!claim.truth && (!source.reaches_recursion || (is_total_claim(claim) && !options_.replace)))
    return ~shape({claim.shape, true, claim.side});

  const bool shareable =
      options_.mask == nullptr && !options_.joins_targets && !source.reaches_recursion && claim.side == Side::own;
  const auto* content = &sentence(claim.side)[claim.shape];
  if (const auto found = by_content_.find(content); shareable && found != by_content_.end()) return found->second;
  const std::uint64_t key = claim_key(claim);
  if (const auto found = lowered_.find(key); !shareable && found != lowered_.end()) return found->second;
  const Concept lowered = body(claim);
  if (shareable) {
    by_content_.emplace(content, lowered);
  } else {
    lowered_.emplace(key, lowered);
  }
  return lowered;
}

Concept Lowering::body(Claim claim) {
  const DepthGuard guard(depth_);
  std::vector<Concept> parts(sentence(claim.side)[claim.shape].size());
  for (std::uint32_t i = 0; i < parts.size(); ++i) parts[i] = constraint(claim, i);
  if (options_.joins_targets && claim.truth) {
    const shacl::Shapes& shapes = sentence(claim.side).shapes();
    for (const shacl::TargetId id : shapes[claim.shape].targets) {
      if (shapes[id].kind == shacl::Target::Kind::class_of) parts.push_back(selected(shapes[id]));
    }
  }
  return claim.truth ? concepts_.all(std::move(parts)) : concepts_.any(std::move(parts));
}

Concept Lowering::constraint(Claim claim, std::uint32_t index) {
  const shacl::ConstraintId id{claim.shape, index};
  if (options_.mask != nullptr && !options_.mask->constraints.keeps(id)) {
    return negate_if(!claim.truth, concepts_.free({index_of(claim.shape), std::uint64_t{index} + 2}));
  }
  return formula(sentence(claim.side)[claim.shape][index], {claim, &sentence(claim.side).shapes()[id]});
}

std::vector<Concept> Lowering::formulas(const std::vector<scl::Formula>& formulas, const Context& context) {
  std::vector<Concept> parts;
  parts.reserve(formulas.size());
  for (const scl::Formula& part : formulas) parts.push_back(formula(part, context));
  return parts;
}

Concept Lowering::exactly_one(const scl::ExactlyOne& members, const Context& context) {
  const Context holding = context.claim.truth ? context : context.flipped();
  const std::vector<Concept> holds = formulas(members.parts, holding);
  const Tally tally = tally_of(concepts_, holds, formulas(members.parts, holding.flipped()));
  return context.claim.truth ? tally.one : concepts_.any({tally.none, tally.several});
}

Concept Lowering::marked(const Term& marker, Concept subject) {
  return concepts_.some(concepts_.paths.role(marker, true), subject);
}

/// What the constant's term decides is settled here. Each other part becomes a free atom, which may differ from node to
/// node although the claim does not, and that only adds models.
Concept Lowering::at_constant(const Term& constant, Concept part) {
  const DepthGuard guard(depth_);
  meter_.spend(8);
  Concepts& c = concepts_;
  if (positive(part) == Concept::top) return part;
  const Form& form = c[part];
  const Concept is_constant = c.one_of({constant});
  if (form.kind == Form::Kind::all) {
    std::vector<Concept> parts = form.parts;
    for (Concept& one : parts) one = at_constant(constant, one);
    return negate_if(is_negated(part), c.all(std::move(parts)));
  }
  if (form.kind == Form::Kind::filter) {
    if (c.universe.is_inside(c.terms_of(is_constant), c.terms_of(part))) return Concept::top;
    if (c.universe.is_inside(c.terms_of(is_constant), c.terms_of(~part))) return Concept::bottom;
  }
  const bool needs_triple =
      form.kind == Form::Kind::instance || (form.kind == Form::Kind::at_least && c.paths.is_forward(form.path));
  if (needs_triple && !constant.can_be_subject()) return negate_if(is_negated(part), Concept::bottom);
  // A node without triples meets the negation of most atoms, so only the atoms themselves are built.
  const Concept holds =
      options_.opaque_passes
          ? marked(constant_marker(), c.some(c.paths.role(constant_marker()), c.both(is_constant, positive(part))))
          : c.free(constant.digest().then(index_of(positive(part))));
  return negate_if(is_negated(part), holds);
}

Concept Lowering::has_reifier(const Context& context) {
  const shacl::Shape& owner = sentence(context.claim.side).shapes()[context.claim.shape];
  std::vector<Concept> demands;
  for (const shacl::Constraint& constraint : owner.constraints) {
    const auto* reifier = constraint.as<sh::ReifierShape>();
    if (reifier != nullptr) demands.push_back(shape({reifier->shape, true, context.claim.side}));
  }
  return marked(reifier_marker(owner.path->predicate), concepts_.all(std::move(demands)));
}

Concept Lowering::filter(const scl::Filter& filter) {
  const Concept lowered = concepts_.filter(concepts_.universe.of(filter));
  const auto* bound = std::get_if<scl::filter::Bound>(&filter);
  if (bound != nullptr && bound_keys_.insert(bound->value.digest()).fresh) bounds_.push_back(bound->value);
  return lowered;
}

Concept Lowering::closed(const scl::Closed& closed) {
  std::vector<PathId> allowed;
  allowed.reserve(closed.allowed.size());
  for (const Term& predicate : closed.allowed) allowed.push_back(concepts_.paths.role(predicate));
  return concepts_.closed(std::move(allowed));
}

Concept Lowering::opaque(const scl::Opaque& opaque, const Context& context) {
  const sh::Opaque* unknown = context.source != nullptr ? context.source->as<sh::Opaque>() : nullptr;
  if (!options_.opaque_passes || (unknown == nullptr && options_.query_guess == QueryGuess::either)) {
    // Through a recursive shape a constraint may be neither true nor false, so there each claim has its own atom.
    const auto may_be_undefined = [&](shacl::ShapeId id) {
      return sentence(context.claim.side).shapes()[id].reaches_recursion;
    };
    const bool has_two = context.source != nullptr && std::ranges::any_of(context.source->shapes(), may_be_undefined);
    return concepts_.free(has_two && !context.claim.truth ? opaque.identity.then(0) : opaque.identity);
  }
  if (std::ranges::count(options_.reporting, context.source) != 0) return Concept::bottom;
  if (context.source != nullptr && context.source->is<sh::ReificationRequired>()) return has_reifier(context);
  if (unknown == nullptr) {
    // The atom of a constraint says that the node passes, and that of a target that the node is selected.
    const bool is_solution = context.source == nullptr;
    return is_solution == (options_.query_guess == QueryGuess::has_solution) ? Concept::top : Concept::bottom;
  }
  if (!unknown->as_loaded) return Concept::top;
  const shacl::PathPtr& path = sentence(context.claim.side).shapes()[context.claim.shape].path;
  return concepts_.each(concepts_.paths.of(path), closed({unknown->as_loaded->allowed}));
}

Concept Lowering::formula(const scl::Formula& formula, const Context& context) {
  meter_.spend(8);
  Concepts& c = concepts_;
  const bool truth = context.claim.truth;
  const auto exact = [&](Concept holds) { return negate_if(!truth, holds); };
  const auto join = [&](bool all, const std::vector<scl::Formula>& parts) {
    return all ? c.all(formulas(parts, context)) : c.any(formulas(parts, context));
  };
  return std::visit(
      Overloaded{[&](const scl::And& f) { return join(truth, f.parts); },
                 [&](const scl::Or& f) { return join(!truth, f.parts); },
                 [&](const scl::ExactlyOne& f) { return exactly_one(f, context); },
                 [&](const scl::Not& f) { return this->formula(f.part, context.flipped()); },
                 [&](const scl::Reference& f) {
                   Claim claim = context.claim;
                   claim.shape = context.source->shapes()[f.operand];
                   const shacl::Shape& target = sentence(claim.side).shapes()[claim.shape];
                   if (claim.stage != 0 && target.recursive && target.named && --claim.stage == 0)
                     return Concept::bottom;
                   return shape(claim);
                 },
                 // "Fewer than n" is known only when fewer than n values are not known to fail.
                 [&](const scl::AtLeast& f) {
                   return exact(c.at_least(f.count, c.paths.of(f.path), exact(this->formula(f.part, context))));
                 },
                 [&](const scl::ForAll& f) {
                   return exact(c.each(c.paths.of(f.path), exact(this->formula(f.part, context))));
                 },
                 [&](const scl::Filter& f) { return exact(filter(f)); },
                 [&](const scl::InstanceOf& f) { return exact(c.instance(f.type)); },
                 [&](const scl::Pair& f) { return exact(c.pair(f.relation, c.paths.of(f.path), c.paths.of(f.other))); },
                 [&](const scl::AtConstant& f) { return at_constant(f.constant, this->formula(f.part, context)); },
                 [&](const scl::UniqueLanguage& f) { return exact(c.unique_language(c.paths.of(f.path))); },
                 [&](const scl::Closed& f) { return exact(closed(f)); },
                 [&](const scl::Opaque& f) { return exact(opaque(f, context)); }},
      formula->form);
}

Concept Lowering::selected(const shacl::Target& target, Side side) {
  const Concept premise = premise_of(target, side);
  const bool needs_triple = target.kind == shacl::Target::Kind::where && options_.opaque_passes;
  return needs_triple ? concepts_.both(premise, marked(in_graph_marker())) : premise;
}

Concept Lowering::premise_of(const shacl::Target& target, Side side) {
  using Kind = shacl::Target::Kind;
  if (target.query) return formula(sentence(side).selection(target), {{.side = side}, nullptr});
  switch (target.kind) {
    case Kind::node: return concepts_.one_of({target.argument});
    case Kind::class_of: return concepts_.instance(target.argument);
    case Kind::where: return concepts_.both(shape({target.filter, true, side}), concepts_.in_graph());
    case Kind::declared:
      return concepts_.some(concepts_.paths.role(shacl::shape_predicate()), concepts_.one_of({target.argument}));
    case Kind::custom: return options_.opaque_passes ? Concept::bottom : concepts_.free(target.digest);
    default: return concepts_.some(concepts_.paths.role(target.argument, target.kind == Kind::objects_of));
  }
}

Concept Lowering::condition(const shacl::Condition& condition, Side side) {
  return this->condition(condition, side, options_.stages);
}

Concept Lowering::condition(const shacl::Condition& condition, Side side, std::uint8_t stage) {
  using Kind = shacl::Condition::Kind;
  std::vector<Concept> parts;
  parts.reserve(condition.parts.size());
  for (const shacl::Condition& part : condition.parts) {
    parts.push_back(this->condition(part, side, condition.kind == Kind::unless ? 0 : stage));
  }
  const Claim claim{condition.constraint.shape, true, side, stage};
  switch (condition.kind) {
    case Kind::all: return concepts_.all(std::move(parts));
    case Kind::any: return concepts_.any(std::move(parts));
    case Kind::unless: return ~parts.front();
    case Kind::conforms: return shape(claim);
    case Kind::meets: return constraint(claim, condition.constraint.index);
    case Kind::selected: return selected(sentence(side).shapes()[condition.target], side);
    case Kind::is: return concepts_.one_of({condition.term});
    case Kind::some: break;
  }
  return concepts_.some(concepts_.paths.of(condition.path), parts.front());
}

}  // namespace shacld::reason
