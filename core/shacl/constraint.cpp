#include "core/shacl/constraint.hpp"

#include <algorithm>
#include <cassert>

#include "core/shacl/mentions.hpp"

namespace shacld::shacl {

std::span<const ShapeId> Constraint::shapes() const {
  if (traits().operands == Traits::Operands::none) {
    assert(mentions_of(*this).shapes.empty() && "a component that refers to shapes says in its traits what it asks");
    return {};
  }
  return mentions_of(*this).shapes;
}

std::span<const ShapeId> Constraint::operands() const {
  return is<sh::QualifiedMinCount, sh::QualifiedMaxCount>() ? shapes().first(1) : shapes();
}

const sh::PropertyPair* Constraint::as_pair() const {
  return std::visit(
      []<class Given>(const Given& given) -> const sh::PropertyPair* {
        if constexpr (std::derived_from<Given, sh::PropertyPair>) return &given;
        return nullptr;
      },
      parameters);
}

void Constraint::replace_shapes(std::span<const ShapeId> others) {
  assert(others.size() == shapes().size() && "there is one new shape for each old one");
  // The span points into this constraint, which is not const here.
  std::ranges::copy(others, const_cast<ShapeId*>(shapes().data()));
}

std::optional<Count> min_count_of(const Constraint& constraint) {
  if (constraint.is<sh::SomeValue>()) return 1;
  if (!constraint.is<sh::MinCount, sh::QualifiedMinCount>()) return std::nullopt;
  return mentions_of(constraint).number;
}

std::optional<Count> max_count_of(const Constraint& constraint) {
  if (!constraint.is<sh::MaxCount, sh::QualifiedMaxCount>()) return std::nullopt;
  return mentions_of(constraint).number;
}

Polarity polarity_of(const Constraint& constraint, std::size_t place) {
  assert(place < constraint.shapes().size() && "the place is that of one of the constraint's shapes");
  // A value is counted if it conforms to the first shape and to none of the others.
  const bool qualifier = place == 0;
  switch (constraint.traits().operands) {
    case Traits::Operands::none:
    case Traits::Operands::all:
    case Traits::Operands::elsewhere:
    case Traits::Operands::some: return Polarity::positive;
    case Traits::Operands::negated: return Polarity::negative;
    case Traits::Operands::at_least: return qualifier ? Polarity::positive : Polarity::negative;
    case Traits::Operands::at_most: return qualifier ? Polarity::negative : Polarity::positive;
    case Traits::Operands::exactly_one: break;
  }
  return Polarity::mixed;
}

std::string cause_of(const Constraint& constraint) {
  if (constraint.is<sh::ReifierShape, sh::ReificationRequired>()) return "a constraint on reifiers";
  if (constraint.is<sh::UniqueValuesFor>()) return "a key among the targets of a shape";
  if (constraint.is<sh::ClosedByTypes>()) return "sh:ByTypes with very many properties";
  if (const auto* opaque = constraint.as<sh::Opaque>()) return opaque->cause;
  const auto* query = constraint.as<sh::Sparql>();
  return query != nullptr && !query->source_constraint ? "a custom constraint component" : "a SPARQL constraint";
}

Parameters empty_parameters(Component component) {
  static const auto all = []<class... Components>(std::type_identity<std::variant<Components...>>) {
    return std::array<Parameters, component_count>{Components{}...};
  }(std::type_identity<Parameters>());
  return all[index_of(component)];
}

}  // namespace shacld::shacl
