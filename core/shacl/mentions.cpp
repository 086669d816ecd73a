#include "core/shacl/mentions.hpp"

#include "core/rdf/vocabulary.hpp"

namespace shacld::shacl {
namespace {

template <class Item>
std::span<const Item> just(const Item& item) {
  return {&item, 1};
}

std::span<const rdf::Term> list_predicates() {
  static const std::array predicates{rdf::first, rdf::rest};
  return predicates;
}

Mentions of_list(Count number, std::span<const ShapeId> shapes = {}) {
  return {.shapes = shapes, .predicates = list_predicates(), .constants = just(rdf::nil), .number = number};
}

}  // namespace

Mentions mentions_of(const Constraint& constraint) {
  return constraint.visit(
      [](const sh::Class& c) { return Mentions{.classes = c.classes}; },
      [](const sh::Datatype& c) { return Mentions{.settings = c.datatypes}; },
      [](const sh::NodeKind& c) { return Mentions{.number = c.mask}; },
      [](const OneOf<sh::MinCount, sh::MaxCount, sh::MinLength, sh::MaxLength> auto& c) {
        return Mentions{.number = c.count};
      },
      [](const OneOf<sh::MinExclusive, sh::MinInclusive, sh::MaxExclusive, sh::MaxInclusive> auto& c) {
        return Mentions{.settings = just(c.bound)};
      },
      [](const sh::Pattern& c) { return Mentions{.settings = c.strings}; },
      [](const sh::LanguageIn& c) { return Mentions{.settings = c.ranges}; },
      [](const sh::UniqueLang&) { return Mentions{}; },
      [](const sh::PropertyPair& c) {
        return Mentions{.predicates = c.predicates, .rest = c.other->parts.empty() ? Digest{} : c.other->digest};
      },
      [](const OneOf<sh::Not, sh::Node, sh::Property, sh::SomeValue> auto& c) {
        return Mentions{.shapes = just(c.shape)};
      },
      [](const OneOf<sh::And, sh::Or, sh::Xone> auto& c) { return Mentions{.shapes = c.shapes}; },
      [](const sh::QualifiedCount& c) { return Mentions{.shapes = c.shapes, .number = c.count}; },
      [](const sh::Closed& c) { return Mentions{.allowed = c.allowed}; },
      [](const sh::HasValue& c) { return Mentions{.constants = just(c.value)}; },
      [](const sh::In& c) { return Mentions{.constants = c.values}; },
      [](const sh::MemberShape& c) { return of_list(0, just(c.shape)); },
      [](const OneOf<sh::MinListLength, sh::MaxListLength> auto& c) { return of_list(c.count); },
      [](const sh::UniqueMembers& c) { return of_list(c.is_on ? 1 : 0); },
      [](const sh::SingleLine&) { return Mentions{}; },
      [](const sh::RootClass& c) { return Mentions{.predicates = just(rdfs::sub_class_of), .constants = c.classes}; },
      [](const sh::ClosedByTypes& c) {
        return Mentions{.predicates = just(rdf::type),
                        .allowed = c.allowed,
                        .constants = c.table->types,
                        .number = c.unconditional,
                        .rest = c.table->digest};
      },
      [](const sh::UniqueValuesFor& c) { return Mentions{.predicates = c.predicates, .rest = c.selection}; },
      [](const sh::ReifierShape& c) {
        return Mentions{.shapes = just(c.shape), .predicates = just(rdf::reifies), .rest = c.definition};
      },
      [](const sh::ReificationRequired&) { return Mentions{.predicates = just(rdf::reifies)}; },
      [](const sh::Sparql& c) {
        return Mentions{.predicates = c.call->predicates, .constants = c.call->constants, .settings = c.call->settings};
      },
      [](const sh::Opaque& c) { return Mentions{.settings = just(c.parameter)}; });
}

}  // namespace shacld::shacl
