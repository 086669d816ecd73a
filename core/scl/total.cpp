// A three-valued constraint is given by two Boolean readings: whether it surely holds (it is true), and whether it
// possibly holds (it is not false). Negation swaps them, which pushes it to the atoms. Then s⁺ is the sure reading of
// s, s⁻ is the negation of the possible one, and a reference reads as s⁺ ∧ ¬s⁻ or as ¬(¬s⁺ ∧ s⁻).

#include "core/scl/total.hpp"

#include <array>
#include <cassert>
#include <optional>

namespace shacld::scl {
namespace {

using shacl::Constraint;
using shacl::Shape;
using shacl::ShapeId;

enum class Certainty : std::uint8_t { surely, possibly };

Certainty opposite(Certainty reading) { return reading == Certainty::surely ? Certainty::possibly : Certainty::surely; }

/// A new shape, at `place`, whose constraints are still to be filled in with one reading of an old shape.
struct UnfilledReading {
  ShapeId place;
  ShapeId shape;
  Certainty certainty;
};

class Totaliser {
 public:
  explicit Totaliser(const shacl::Shapes& shapes) : old_(shapes), new_(shapes), operands_(shapes.shapes.size()) {}

  shacl::Shapes run() {
    for (std::size_t i = 0; i < old_.shapes.size(); ++i) {
      if (old_.shapes[i].reaches_recursion) split(static_cast<ShapeId>(i));
    }
    while (!unfilled_.empty()) {
      const UnfilledReading next = unfilled_.back();
      unfilled_.pop_back();
      fill(next.place, old_[next.shape], next.certainty);
    }
    for (std::size_t i = 0; i < new_.shapes.size(); ++i) new_.shapes[i].digest = {i};
    return std::move(new_);
  }

 private:
  ShapeId add(std::vector<Constraint> constraints) {
    const auto id = static_cast<ShapeId>(new_.shapes.size());
    new_.shapes.push_back({.node = Term::blank("total"), .constraints = std::move(constraints)});
    return id;
  }

  void name(ShapeId shape, const Term& original, std::string_view suffix) {
    Shape& named = new_.shapes[index_of(shape)];
    named.named = true;
    if (!original.is_iri()) return;
    std::string iri = std::string(original.text()).append(suffix);
    while (!new_.by_node.try_emplace(Term::iri(iri), shape).second) iri += '_';
    named.node = Term::iri(iri);
  }

  ShapeId possible_reading(ShapeId shape) {
    unfilled_.push_back({add({}), shape, Certainty::possibly});
    return unfilled_.back().place;
  }

  /// The sure reading takes the shape's own place. An unnamed shape is on no cycle by itself, so it needs no s⁻.
  void split(ShapeId plus) {
    unfilled_.push_back({plus, plus, Certainty::surely});
    if (!old_[plus].named) return;
    const ShapeId minus = minus_[plus] = add({{sh::Not{possible_reading(plus)}}});
    name(plus, old_[plus].node, "-plus");
    name(minus, old_[plus].node, "-minus");
  }

  /// Returns the shape that a reference to an old shape leads to in this reading.
  ShapeId operand(ShapeId shape, Certainty reading) {
    const bool surely = reading == Certainty::surely;
    if (!old_[shape].reaches_recursion || (surely && !old_[shape].named)) return shape;
    std::optional<ShapeId>& known = operands_[index_of(shape)][static_cast<std::size_t>(reading)];
    if (known) return *known;
    if (!old_[shape].named) return known.emplace(possible_reading(shape));
    assert(minus_.contains(shape) && "every named shape that reaches recursion is split before any is filled in");
    const ShapeId minus = minus_.at(shape);
    const ShapeId decided = add({{sh::Node{surely ? shape : minus}}, {sh::Not{surely ? minus : shape}}});
    return known.emplace(surely ? decided : add({{sh::Not{decided}}}));
  }

  Constraint read(Constraint constraint, Certainty reading) {
    std::vector<ShapeId> shapes;
    for (const ShapeId shape : constraint.shapes()) {
      const bool negated = polarity_of(constraint, shapes.size()) == shacl::Polarity::negative;
      shapes.push_back(operand(shape, negated ? opposite(reading) : reading));
    }
    constraint.replace_shapes(shapes);
    return constraint;
  }

  /// sh:xone is true if one member is true and one is not false. It is not false if some member is not false and at
  /// most one is true.
  std::array<Constraint, 2> read_exactly_one(const Constraint& constraint, Certainty reading) {
    Constraint sure = read(constraint, Certainty::surely);
    Constraint possible = read(constraint, Certainty::possibly);
    if (reading == Certainty::surely) return {std::move(sure), std::move(possible)};
    possible.parameters = sh::Or{possible.as<sh::Xone>()->shapes};
    const ShapeId none = add({{sh::Not{add({{sh::Or{sure.as<sh::Xone>()->shapes}}})}}});
    return {std::move(possible), Constraint{sh::Or{{none, add({std::move(sure)})}}}};
  }

  void fill(ShapeId place, const Shape& shape, Certainty reading) {
    std::vector<Constraint> constraints;
    for (const Constraint& constraint : shape.constraints) {
      if (constraint.is<sh::Xone>()) {
        for (Constraint& half : read_exactly_one(constraint, reading)) constraints.push_back(std::move(half));
      } else {
        constraints.push_back(read(constraint, reading));
      }
    }
    new_.shapes[index_of(place)].path = shape.path;
    new_.shapes[index_of(place)].supplied = shape.supplied;
    new_.shapes[index_of(place)].constraints = std::move(constraints);
  }

  const shacl::Shapes& old_;
  shacl::Shapes new_;
  std::vector<std::array<std::optional<ShapeId>, 2>> operands_;  ///< by old shape and Certainty
  std::unordered_map<ShapeId, ShapeId> minus_;
  std::vector<UnfilledReading> unfilled_;
};

}  // namespace

Sentence made_total(const shacl::Shapes& shapes) {
  return Sentence(std::make_shared<const shacl::Shapes>(Totaliser(shapes).run()));
}

}  // namespace shacld::scl
