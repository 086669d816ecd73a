#include "core/scl/fragment.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <unordered_set>

#include "core/scl/translate.hpp"
#include "core/shacl/vocabulary.hpp"

namespace shacld::scl {
namespace {

constexpr Theorem proved(int number, std::string_view letters) { return {number, Fragment::of(letters)}; }

// Undecidability and the lack of finite models pass to larger fragments; upper bounds and finite models to smaller.
// Theorem 14 also names SEC and SZAE, which include SE.
constexpr std::array undecidable_fragments{proved(16, "SE"), proved(14, "SO"), proved(14, "SAC")};
// SE is first-order, so finite models would make it decidable.
constexpr std::array infinite_fragments{proved(11, "C"), proved(13, "O"), proved(12, "STD"), proved(16, "SE")};
constexpr std::array finite_fragments{proved(9, "SZA"), proved(10, "ZADE"), proved(12, "SZAD")};

struct UpperBound {
  Theorem theorem;
  Complexity complexity;
};
/// The tightest bound comes first, and the first that covers a fragment is taken. A fragment that only gets as far as
/// the third has C, which is NExpTime-hard by itself, so that bound is exact.
constexpr std::array upper_bounds{UpperBound{proved(9, "SZA"), Complexity::exptime_complete},
                                  UpperBound{proved(10, "ZADE"), Complexity::nexptime},
                                  UpperBound{proved(11, "ZADEC"), Complexity::nexptime_complete},
                                  UpperBound{proved(12, "SZATD"), Complexity::two_exptime}};

template <class Applies>
std::optional<Theorem> first_theorem(std::span<const Theorem> theorems, Applies applies) {
  const auto found = std::ranges::find_if(theorems, applies);
  return found == theorems.end() ? std::nullopt : std::optional(*found);
}

struct Feature {
  Letter letter;
  std::string_view name;
};

std::optional<Feature> feature_of(const shacl::Path& path) {
  using Kind = shacl::Path::Kind;
  switch (path.kind) {
    case Kind::sequence: return Feature{Letter::sequence, "a sequence path"};
    case Kind::zero_or_one: return Feature{Letter::zero_or_one, "sh:zeroOrOnePath"};
    case Kind::alternative: return Feature{Letter::alternative, "sh:alternativePath"};
    case Kind::zero_or_more: return Feature{Letter::transitive, "sh:zeroOrMorePath"};
    case Kind::one_or_more: return Feature{Letter::transitive, "sh:oneOrMorePath"};
    case Kind::predicate:
    case Kind::inverse: break;
  }
  return std::nullopt;
}

std::optional<Feature> feature_of(const shacl::Constraint& constraint) {
  using shacl::OneOf;
  using Letters = std::optional<Letter>;
  // The base language can say "some value" and "no value", so only a count beyond those needs the letter.
  const Letters letter = constraint.visit(
      [](const sh::Disjoint&) { return Letters(Letter::disjoint); },
      [](const OneOf<sh::Equals, sh::SubsetOf> auto&) { return Letters(Letter::equals); },
      [](const OneOf<sh::LessThan, sh::LessThanOrEquals> auto&) { return Letters(Letter::order); },
      [](const sh::UniqueLang&) { return Letters(Letter::counting); },
      [](const OneOf<sh::MinCount, sh::QualifiedMinCount> auto& c) {
        return c.count > 1 ? Letter::counting : Letters();
      },
      [](const OneOf<sh::MaxCount, sh::QualifiedMaxCount> auto& c) {
        return c.count > 0 ? Letter::counting : Letters();
      },
      [](const OneOf<sh::Class, sh::Datatype, sh::NodeKind, sh::MinExclusive, sh::MinInclusive, sh::MaxExclusive,
                     sh::MaxInclusive, sh::MinLength, sh::MaxLength, sh::Pattern, sh::LanguageIn, sh::Not, sh::And,
                     sh::Or, sh::Xone, sh::Node, sh::Property, sh::Closed, sh::HasValue, sh::In, sh::Opaque,
                     sh::SingleLine, sh::SomeValue, sh::ClosedByTypes, sh::UniqueValuesFor, sh::ReifierShape,
                     sh::ReificationRequired> auto&) { return Letters(); },
      [](const sh::RootClass&) { return Letters(Letter::transitive); },
      // These can bring several letters, which `letters_of` gives.
      [](const sh::Sparql&) { return Letters(); }, [](const shacl::ListTest auto&) { return Letters(); });
  if (!letter) return std::nullopt;
  return Feature{*letter, shacl::prefixed_parameter(constraint.component())};
}

/// `seen` keeps a path that shares its parts from being walked once for each way to reach them.
template <class Visit>
void visit_path_features(const shacl::Path& path, std::unordered_set<const shacl::Path*>& seen, Visit& visit) {
  if (path.parts.empty() || !seen.insert(&path).second) return;
  if (const auto feature = feature_of(path)) visit(*feature, path.source);
  for (const shacl::PathPtr& part : path.parts) visit_path_features(*part, seen, visit);
}

/// Returns the letters of the formula that a query or a constraint on lists becomes.
Fragment letters_of(const Formula& formula) {
  Fragment letters;
  const auto add = [&](Letter letter) { letters = letters | Fragment::of(letter); };
  const auto add_feature = [&](Feature feature, shacl::TripleId) { add(feature.letter); };
  std::unordered_set<const shacl::Path*> seen;
  for_each_subformula(formula, [&](const Formula& part) {
    if (const Path path = path_in(part)) visit_path_features(*path, seen, add_feature);
    if (const auto* some = std::get_if<AtLeast>(&part->form); some != nullptr && some->count > 1) add(Letter::counting);
    if (const auto* pair = std::get_if<Pair>(&part->form)) {
      using enum Pair::Relation;
      add(pair->relation == equals ? Letter::equals : pair->relation == disjoint ? Letter::disjoint : Letter::order);
    }
  });
  return letters;
}

template <class Visit>
void visit_own_features(const shacl::Shape& shape, Visit visit) {
  if (shape.deactivated) return;
  std::unordered_set<const shacl::Path*> seen;
  if (shape.path) visit_path_features(*shape.path, seen, visit);
  for (const shacl::Constraint& constraint : shape.constraints) {
    if (const auto feature = feature_of(constraint)) visit(*feature, constraint.source);
    if (const sh::PropertyPair* pair = constraint.as_pair()) visit_path_features(*pair->other, seen, visit);
    const bool is_query = constraint.is<sh::Sparql>();
    if (!is_query && !is_about_lists(constraint)) continue;
    const Fragment letters = letters_of(is_query ? translate(constraint, shape) : translate(constraint, {}));
    const std::string_view name = is_query ? "a SPARQL query" : shacl::prefixed_parameter(constraint.component());
    for (const Letter letter : all_letters) {
      if (letters.has(letter)) visit({letter, name}, constraint.source);
    }
  }
}

std::string_view finite_models_phrase(FiniteModels finite_models) {
  switch (finite_models) {
    case FiniteModels::yes: return "finite-model property";
    case FiniteModels::no: return "no finite-model property";
    case FiniteModels::open: return "finite-model property open";
  }
  return {};
}

}  // namespace

std::string_view meaning_of(Letter letter) {
  switch (letter) {
    case Letter::sequence: return "sequence paths";
    case Letter::zero_or_one: return "zero-or-one paths";
    case Letter::alternative: return "alternative paths";
    case Letter::transitive: return "transitive paths";
    case Letter::disjoint: return "disjoint property pairs";
    case Letter::equals: return "equal property pairs";
    case Letter::order: return "ordered property pairs";
    case Letter::counting: return "counting";
  }
  return {};
}

std::string to_string(Fragment fragment) {
  std::string symbols;
  for (const Letter letter : all_letters) {
    if (fragment.has(letter)) symbols += symbol_of(letter);
  }
  return symbols.empty() ? "∅" : symbols;
}

std::string_view name_of(Decidability decidability) {
  switch (decidability) {
    case Decidability::decidable: return "decidable";
    case Decidability::undecidable: return "undecidable";
    case Decidability::open: return "open";
  }
  return {};
}

std::string_view name_of(Complexity complexity) {
  switch (complexity) {
    case Complexity::exptime_complete: return "ExpTime-complete";
    case Complexity::nexptime: return "NExpTime";
    case Complexity::nexptime_complete: return "NExpTime-complete";
    case Complexity::two_exptime: return "2ExpTime";
  }
  return {};
}

std::string_view name_of(FiniteModels finite_models) {
  switch (finite_models) {
    case FiniteModels::yes: return "yes";
    case FiniteModels::no: return "no";
    case FiniteModels::open: return "open";
  }
  return {};
}

FragmentClass class_of(Fragment fragment) {
  const auto below = [&](const Theorem& theorem) { return fragment.includes(theorem.fragment); };
  const auto above = [&](const Theorem& theorem) { return theorem.fragment.includes(fragment); };
  FragmentClass result;
  if (const auto* bound = std::ranges::find_if(upper_bounds, above, &UpperBound::theorem);
      bound != upper_bounds.end()) {
    assert(!first_theorem(undecidable_fragments, below) && "no fragment is both decidable and undecidable");
    result.decidability = Decidability::decidable;
    result.complexity = bound->complexity;
    result.decidability_theorem = bound->theorem;
  } else if (const auto theorem = first_theorem(undecidable_fragments, below)) {
    result.decidability = Decidability::undecidable;
    result.decidability_theorem = theorem;
  }
  if (const auto finite = first_theorem(finite_fragments, above)) {
    assert(!first_theorem(infinite_fragments, below) && "no fragment both has and lacks the finite-model property");
    result.finite_models = FiniteModels::yes;
    result.finite_models_theorem = finite;
  } else if (const auto infinite = first_theorem(infinite_fragments, below)) {
    result.finite_models = FiniteModels::no;
    result.finite_models_theorem = infinite;
  }
  return result;
}

std::string short_description(Fragment fragment) {
  const FragmentClass found = class_of(fragment);
  if (found.complexity) return std::string(name_of(*found.complexity));
  return found.decidability == Decidability::open ? "decidability open" : "undecidable";
}

std::string description(Fragment fragment) {
  const FragmentClass found = class_of(fragment);
  return (found.complexity ? "decidable, " : "") + short_description(fragment) + ", " +
         std::string(finite_models_phrase(found.finite_models));
}

std::vector<Fragment> fewest_to_give_up(Fragment fragment) {
  std::vector<Fragment> fewest;
  for (const UpperBound& bound : upper_bounds) {
    const Fragment excess = fragment.without(bound.theorem.fragment);
    if (excess == Fragment{}) return {};
    if (!fewest.empty() && std::popcount(excess.bits) > std::popcount(fewest.front().bits)) continue;
    if (!fewest.empty() && std::popcount(excess.bits) < std::popcount(fewest.front().bits)) fewest.clear();
    if (std::ranges::find(fewest, excess) == fewest.end()) fewest.push_back(excess);
  }
  return fewest;
}

Fragments::Fragments(const shacl::Shapes& shapes) {
  std::vector<const shacl::Shape*> in_order;
  in_order.reserve(shapes.shapes.size());
  for (const shacl::Shape& shape : shapes.shapes) in_order.push_back(&shape);
  std::ranges::sort(in_order, {}, &shacl::Shape::stratum);

  // The shapes of one stratum reach each other, so they have one fragment.
  std::vector<Fragment> by_stratum(in_order.empty() ? 0 : in_order.back()->stratum + 1);
  for (const shacl::Shape* shape : in_order) {
    Fragment& fragment = by_stratum[shape->stratum];
    visit_own_features(*shape,
                       [&](Feature feature, shacl::TripleId) { fragment = fragment | Fragment::of(feature.letter); });
    for (const shacl::Constraint& constraint : shape->constraints) {
      for (const shacl::ShapeId operand : constraint.shapes()) {
        assert(shapes[operand].stratum <= shape->stratum && "the strata that a shape refers to come before its own");
        fragment = fragment | by_stratum[shapes[operand].stratum];
      }
    }
    document_ = document_ | fragment;
  }
  by_shape_.reserve(shapes.shapes.size());
  for (const shacl::Shape& shape : shapes.shapes) by_shape_.push_back(by_stratum[shape.stratum]);
}

std::vector<LetterUse> letter_uses(const shacl::Shapes& shapes, std::optional<shacl::ShapeId> shape,
                                   std::size_t per_letter) {
  std::vector<shacl::ShapeId> queue;
  std::vector<bool> queued(shapes.shapes.size());
  const auto enqueue = [&](shacl::ShapeId id) {
    if (!queued[index_of(id)]) queue.push_back(id);
    queued[index_of(id)] = true;
  };
  if (shape) enqueue(*shape);
  for (std::size_t i = 0; !shape && i < shapes.shapes.size(); ++i) enqueue(static_cast<shacl::ShapeId>(i));

  std::vector<LetterUse> uses;
  std::array<std::size_t, all_letters.size()> counts{};
  for (std::size_t next = 0; next < queue.size();) {
    const shacl::ShapeId id = queue[next++];
    visit_own_features(shapes[id], [&](Feature feature, shacl::TripleId source) {
      if (counts[static_cast<std::size_t>(feature.letter)]++ < per_letter) {
        uses.push_back({feature.letter, id, source, feature.name});
      }
    });
    for (const shacl::Constraint& constraint : shapes[id].constraints)
      std::ranges::for_each(constraint.shapes(), enqueue);
  }
  std::ranges::stable_sort(uses, {}, &LetterUse::letter);
  return uses;
}

}  // namespace shacld::scl
