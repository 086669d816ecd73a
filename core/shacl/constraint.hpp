#pragma once

#include <array>
#include <concepts>
#include <optional>
#include <span>
#include <string>
#include <tuple>
#include <variant>
#include <vector>

#include "core/shacl/parameters.hpp"
#include "core/support/overloaded.hpp"

// Each constraint component of SHACL is a struct that holds its parameters, and has one row in the table of traits.
//
// To add one, write its struct in parameters.hpp, list it in `Parameters` and give it its row. The build then fails
// wherever its meaning is needed, because those places visit every alternative by name. All other code asks the traits
// or `mentions_of`.
namespace shacld::shacl {

using Parameters =
    std::variant<sh::Class, sh::Datatype, sh::NodeKind, sh::MinCount, sh::MaxCount, sh::MinExclusive, sh::MinInclusive,
                 sh::MaxExclusive, sh::MaxInclusive, sh::MinLength, sh::MaxLength, sh::Pattern, sh::LanguageIn,
                 sh::UniqueLang, sh::Equals, sh::Disjoint, sh::LessThan, sh::LessThanOrEquals, sh::Not, sh::And, sh::Or,
                 sh::Xone, sh::Node, sh::Property, sh::QualifiedMinCount, sh::QualifiedMaxCount, sh::Closed,
                 sh::HasValue, sh::In, sh::Sparql, sh::Opaque, sh::SubsetOf, sh::MemberShape, sh::MinListLength,
                 sh::MaxListLength, sh::UniqueMembers, sh::SingleLine, sh::SomeValue, sh::RootClass, sh::ClosedByTypes,
                 sh::UniqueValuesFor, sh::ReifierShape, sh::ReificationRequired>;

/// What holds of every constraint of one component.
struct Traits {
  /// What passes or fails.
  enum class Tests : std::uint8_t {
    each_value,  ///< every value node by itself, so the constraint holds where there is none
    all_values,  ///< the value nodes together, or the focus node
  };
  /// What the outcome depends on, beside the value nodes themselves.
  enum class Reads : std::uint8_t {
    term,     ///< only whether they are equal to given terms, their kind, their datatype or their order
    text,     ///< their text, which it can narrow down to a single IRI that nothing names
    types,    ///< their classes
    triples,  ///< other triples of theirs or of the focus node, directly or through other shapes
  };
  /// What it asks of the shapes that it refers to. With `elsewhere` it is not the value that must conform, but each of
  /// its members or reifiers.
  enum class Operands : std::uint8_t { none, all, some, exactly_one, negated, at_least, at_most, elsewhere };
  /// What the object of its parameter is, as far as that makes a node a shape.
  enum class Takes : std::uint8_t { other, shape, shape_list };
  /// Where the Recommendation lets its parameter stand: how often on one shape, and whether only beside an sh:path.
  enum class Occurs : std::uint8_t { once, many, once_with_path, many_with_path };

  std::string_view parameter;  ///< the local name of its main parameter; empty for sh::Sparql and sh::Opaque
  Tests tests;
  Reads reads;
  Operands operands;
  Takes takes;
  Occurs occurs;
};

template <class Component>
struct TraitsOf : Traits {};

inline constexpr auto traits_table = [] {
  using enum Traits::Tests;
  using enum Traits::Reads;
  using enum Traits::Operands;
  using enum Traits::Takes;
  using enum Traits::Occurs;
  // clang-format off
  return std::tuple{
      TraitsOf<sh::Class>            {{"class",             each_value, types,   none,        other,      many}},
      TraitsOf<sh::Datatype>         {{"datatype",          each_value, term,    none,        other,      once}},
      TraitsOf<sh::NodeKind>         {{"nodeKind",          each_value, term,    none,        other,      once}},
      TraitsOf<sh::MinCount>         {{"minCount",          all_values, term,    none,        other,      once_with_path}},
      TraitsOf<sh::MaxCount>         {{"maxCount",          all_values, term,    none,        other,      once_with_path}},
      TraitsOf<sh::MinExclusive>     {{"minExclusive",      each_value, term,    none,        other,      once}},
      TraitsOf<sh::MinInclusive>     {{"minInclusive",      each_value, term,    none,        other,      once}},
      TraitsOf<sh::MaxExclusive>     {{"maxExclusive",      each_value, term,    none,        other,      once}},
      TraitsOf<sh::MaxInclusive>     {{"maxInclusive",      each_value, term,    none,        other,      once}},
      TraitsOf<sh::MinLength>        {{"minLength",         each_value, term,    none,        other,      once}},
      TraitsOf<sh::MaxLength>        {{"maxLength",         each_value, text,    none,        other,      once}},
      TraitsOf<sh::Pattern>          {{"pattern",           each_value, text,    none,        other,      once}},
      TraitsOf<sh::LanguageIn>       {{"languageIn",        each_value, term,    none,        other,      once}},
      TraitsOf<sh::UniqueLang>       {{"uniqueLang",        all_values, term,    none,        other,      once_with_path}},
      TraitsOf<sh::Equals>           {{"equals",            all_values, triples, none,        other,      many}},
      TraitsOf<sh::Disjoint>         {{"disjoint",          all_values, triples, none,        other,      many}},
      TraitsOf<sh::LessThan>         {{"lessThan",          all_values, triples, none,        other,      many_with_path}},
      TraitsOf<sh::LessThanOrEquals> {{"lessThanOrEquals",  all_values, triples, none,        other,      many_with_path}},
      TraitsOf<sh::Not>              {{"not",               each_value, triples, negated,     shape,      many}},
      TraitsOf<sh::And>              {{"and",               each_value, triples, all,         shape_list, many}},
      TraitsOf<sh::Or>               {{"or",                each_value, triples, some,        shape_list, many}},
      TraitsOf<sh::Xone>             {{"xone",              each_value, triples, exactly_one, shape_list, many}},
      TraitsOf<sh::Node>             {{"node",              each_value, triples, all,         shape,      many}},
      TraitsOf<sh::Property>         {{"property",          each_value, triples, all,         shape,      many}},
      TraitsOf<sh::QualifiedMinCount>{{"qualifiedMinCount", all_values, triples, at_least,    other,      once}},
      TraitsOf<sh::QualifiedMaxCount>{{"qualifiedMaxCount", all_values, triples, at_most,     other,      once}},
      TraitsOf<sh::Closed>           {{"closed",            each_value, triples, none,        other,      once}},
      TraitsOf<sh::HasValue>         {{"hasValue",          all_values, term,    none,        other,      many}},
      TraitsOf<sh::In>               {{"in",                each_value, term,    none,        other,      once}},
      TraitsOf<sh::Sparql>           {{"",                  all_values, triples, none,        other,      many}},
      TraitsOf<sh::Opaque>           {{"",                  all_values, triples, none,        other,      many}},
      // These are the components that SHACL 1.2 adds.
      TraitsOf<sh::SubsetOf>           {{"subsetOf",            all_values, triples, none,      other, many}},
      TraitsOf<sh::MemberShape>        {{"memberShape",         each_value, triples, elsewhere, shape, many}},
      TraitsOf<sh::MinListLength>      {{"minListLength",       each_value, triples, none,      other, many}},
      TraitsOf<sh::MaxListLength>      {{"maxListLength",       each_value, triples, none,      other, many}},
      TraitsOf<sh::UniqueMembers>      {{"uniqueMembers",       each_value, triples, none,      other, many}},
      TraitsOf<sh::SingleLine>         {{"singleLine",          each_value, term,    none,      other, once}},
      TraitsOf<sh::SomeValue>          {{"someValue",           all_values, triples, at_least,  shape, many}},
      TraitsOf<sh::RootClass>          {{"rootClass",           each_value, triples, none,      other, many}},
      TraitsOf<sh::ClosedByTypes>      {{"closed",              each_value, triples, none,      other, once}},
      TraitsOf<sh::UniqueValuesFor>    {{"uniqueValuesFor",     each_value, triples, none,      other, many}},
      TraitsOf<sh::ReifierShape>       {{"reifierShape",        all_values, triples, elsewhere, shape, many_with_path}},
      TraitsOf<sh::ReificationRequired>{{"reificationRequired", all_values, triples, none,      other, once_with_path}},
  };
  // clang-format on
}();

/// Which alternative of `Parameters` a constraint holds. Components may be compared for equality or used as keys; their
/// order means nothing.
enum class Component : std::uint8_t {};
inline constexpr std::size_t component_count = std::variant_size_v<Parameters>;

/// The table again, in the order of `Parameters`. An alternative without a row does not compile.
inline constexpr auto traits_by_component = []<class... Components>(std::type_identity<std::variant<Components...>>) {
  return std::array<Traits, component_count>{std::get<TraitsOf<Components>>(traits_table)...};
}(std::type_identity<Parameters>());

constexpr const Traits& traits_of(Component component) { return traits_by_component[index_of(component)]; }

template <class Wanted>
inline constexpr Component component_of = []<class... Components>(std::type_identity<std::variant<Components...>>) {
  constexpr std::array is_wanted{std::same_as<Wanted, Components>...};
  std::size_t index = 0;
  while (!is_wanted.at(index)) ++index;
  return static_cast<Component>(index);
}(std::type_identity<Parameters>());

/// Lets one case of a visitor serve several components that it names: `[](const OneOf<sh::And, sh::Or> auto& list)`.
template <class Given, class... Components>
concept OneOf = (std::same_as<Given, Components> || ...);

template <class Given>
concept ListTest = OneOf<Given, sh::MemberShape, sh::MinListLength, sh::MaxListLength, sh::UniqueMembers>;

struct Constraint {
  Parameters parameters;
  TripleId source{};
  /// If the parameter is written as a list, the rdf:first triple of each member.
  std::vector<TripleId> members;
  /// Stands for the content, with named shapes by their name and the others by their digest. Two opaque constraints or
  /// queries have the same digest only if they mean the same, so theirs also covers the path, the prefixes and the
  /// definition of the component.
  Digest digest;
  /// These come from an annotation, `{| … |}`, and go before those of the shape. The severity may be null.
  rdf::Term severity;
  std::vector<rdf::Term> messages;

  [[nodiscard]] Component component() const { return static_cast<Component>(parameters.index()); }
  [[nodiscard]] const Traits& traits() const { return traits_of(component()); }

  template <class... Components>
  [[nodiscard]] bool is() const {
    return (std::holds_alternative<Components>(parameters) || ...);
  }
  /// Compares the parameters too, as in `constraint.is(sh::MaxCount{0})`.
  template <class Wanted>
  [[nodiscard]] bool is(const Wanted& wanted) const {
    return is<Wanted>() && *as<Wanted>() == wanted;
  }
  /// Returns null if the constraint is of another component.
  template <class Wanted>
  [[nodiscard]] const Wanted* as() const {
    return std::get_if<Wanted>(&parameters);
  }
  /// Returns null unless it is sh:equals, sh:disjoint, sh:subsetOf, sh:lessThan or sh:lessThanOrEquals.
  [[nodiscard]] const sh::PropertyPair* as_pair() const;
  /// Calls the case that takes the constraint's parameters. Never give a case that takes any type: the compiler could
  /// then not point here when a component is added.
  template <class... Cases>
  decltype(auto) visit(Cases... cases) const {
    return std::visit(Overloaded{std::move(cases)...}, parameters);
  }

  /// Every shape that it refers to, including the siblings of a qualified count.
  [[nodiscard]] std::span<const ShapeId> shapes() const;
  /// The shapes that its own parameters name, which leaves those siblings out.
  [[nodiscard]] std::span<const ShapeId> operands() const;
  /// Puts other shapes in the places of `shapes()`. The digest is left as it is.
  void replace_shapes(std::span<const ShapeId> others);
};

/// Whether each value must conform to all the operands, as for sh:node, sh:property and sh:and. Such a constraint only
/// links one shape to others.
inline bool is_link(const Constraint& constraint) { return constraint.traits().operands == Traits::Operands::all; }

/// Whether it tests each value node by itself, as sh:datatype does and sh:minCount does not.
inline bool is_about_each_value(const Constraint& constraint) {
  return constraint.traits().tests == Traits::Tests::each_value;
}

inline bool is_about_lists(const Constraint& constraint) {
  return constraint.is<sh::MemberShape, sh::MinListLength, sh::MaxListLength, sh::UniqueMembers>();
}

/// These return the number of values, qualified or not, that the constraint demands or allows. They return nothing if
/// the constraint is no such count.
std::optional<Count> min_count_of(const Constraint& constraint);
std::optional<Count> max_count_of(const Constraint& constraint);

/// Whether a constraint gets easier or harder to meet when more nodes conform to one of its shapes.
enum class Polarity : std::uint8_t { positive, negative, mixed };
/// `place` is an index into `constraint.shapes()`.
Polarity polarity_of(const Constraint& constraint, std::size_t place);

/// Says what a constraint is that the logic or the validator cannot fully cover, for messages about that.
std::string cause_of(const Constraint& constraint);

/// The parameters of a component with nothing filled in, for code that must go from a Component to its type.
Parameters empty_parameters(Component component);

}  // namespace shacld::shacl
