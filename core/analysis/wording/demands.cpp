#include "core/analysis/wording/demands.hpp"

#include <algorithm>

#include "core/analysis/limits.hpp"
#include "core/analysis/wording/queries.hpp"
#include "core/analysis/wording/wording.hpp"
#include "core/rdf/triple_terms.hpp"
#include "core/rdf/value.hpp"

namespace shacld::analysis {
namespace {

/// Words nested shapes down to a fixed depth, so that a sentence stays readable.
class DemandWriter {
 public:
  explicit DemandWriter(const Snapshot& snapshot) : snapshot_(snapshot), shapes_(snapshot.shapes()) {}

  /// What a constraint asks, in one of two grammatical forms.
  struct Phrase {
    bool of_each_value = false;  ///< the text follows "each value must be"; otherwise it follows the path as subject
    std::string text;
  };

  [[nodiscard]] Phrase phrase(shacl::ConstraintId id, unsigned depth) const {
    const auto each = [](std::string text) { return Phrase{true, std::move(text)}; };
    const auto together = [](std::string text) { return Phrase{false, std::move(text)}; };
    const auto bound = [this](const rdf::Term& value) {
      return name(value) + (std::is_eq(rdf::compare_values(value, value)) ? "" : " (which has no order)");
    };
    const auto other = [this](const sh::PropertyPair& c) { return name_of(snapshot_, *c.other); };
    const bool on_path = shapes_[id.shape].path != nullptr;
    return shapes_[id].visit(
        [&](const sh::Class& c) { return each("an instance of " + any_of(c.classes)); },
        [&](const sh::Datatype& c) { return each("a literal of type " + any_of(c.datatypes)); },
        [&](const sh::NodeKind& c) { return each(node_kinds(c)); },
        [&](const sh::MinCount& c) { return together("needs " + at_least(c.count)); },
        [&](const sh::MaxCount& c) { return together("allows " + at_most(c.count)); },
        [&](const sh::MinExclusive& c) { return each("greater than " + bound(c.bound)); },
        [&](const sh::MinInclusive& c) { return each("at least " + bound(c.bound)); },
        [&](const sh::MaxExclusive& c) { return each("less than " + bound(c.bound)); },
        [&](const sh::MaxInclusive& c) { return each("at most " + bound(c.bound)); },
        [&](const sh::MinLength& c) { return each("at least " + counted(c.count, "character") + " long"); },
        [&](const sh::MaxLength& c) { return each("at most " + counted(c.count, "character") + " long"); },
        [&](const sh::Pattern& c) { return each("matched by " + name(c.expression())); },
        [&](const sh::LanguageIn& c) {
          return each(c.ranges.empty() ? "in an empty list of languages" : "in language " + any_of(c.ranges));
        },
        [&](const sh::UniqueLang&) { return together("allows one value for each language"); },
        [&](const sh::Equals& c) {
          return together((on_path ? "must have the same values as " : "must be the one value of ") + other(c));
        },
        [&](const sh::SubsetOf& c) {
          return together((on_path ? "may only have values of " : "must be a value of ") + other(c));
        },
        [&](const sh::Disjoint& c) {
          return together((on_path ? "must share no value with " : "must not be a value of ") + other(c));
        },
        [&](const sh::LessThan& c) { return together("must be less than each value of " + other(c)); },
        [&](const sh::LessThanOrEquals& c) { return together("must be at most each value of " + other(c)); },
        [&](const sh::Not& c) { return each(negated(c.shape, depth)); },
        [&](const sh::And& c) { return each(c.shapes.empty() ? "anything" : joined(c.shapes, "and", depth)); },
        [&](const sh::Or& c) { return each(alternatives(c.shapes, false, depth)); },
        [&](const sh::Xone& c) { return each(alternatives(c.shapes, true, depth)); },
        [&](const shacl::OneOf<sh::Node, sh::Property> auto& c) { return each(quality(c.shape, depth)); },
        [&](const sh::QualifiedMinCount& c) { return together("needs " + at_least(c.count) + qualifier(c, depth)); },
        [&](const sh::QualifiedMaxCount& c) { return together("allows " + at_most(c.count) + qualifier(c, depth)); },
        [&](const sh::Closed& c) { return each("a node with " + allowed_properties(snapshot_, c)); },
        [&](const sh::HasValue& c) {
          return on_path ? together("must have the value " + constants({&c.value, 1}))
                         : each("equal to " + constants({&c.value, 1}));
        },
        [&](const sh::In& c) {
          if (c.values.empty()) return each("in an empty list");
          return each((c.values.size() == 1 ? "equal to " : "one of ") + constants(c.values));
        },
        [&](const sh::MemberShape& c) { return each("a list whose members are each " + grouped(c.shape, depth)); },
        [&](const sh::MinListLength& c) { return each("a list of at least " + counted(c.count, "member")); },
        [&](const sh::MaxListLength& c) { return each("a list of at most " + counted(c.count, "member")); },
        [&](const sh::UniqueMembers& c) { return each(c.is_on ? "a list without repeats" : "a list"); },
        [&](const sh::SingleLine&) { return each("free of line breaks"); },
        [&](const sh::SomeValue& c) {
          return on_path ? together("needs a value that is " + quality(c.shape, depth)) : each(quality(c.shape, depth));
        },
        [&](const sh::RootClass& c) { return each("the class " + any_of(c.classes) + " or a subclass"); },
        [&](const sh::ClosedByTypes&) { return each("a node with only the properties of its types"); },
        [&](const sh::UniqueValuesFor& c) {
          const auto predicate = [&](std::size_t i) { return name(c.predicates[i]); };
          return each("the only target of the shape with its " + listed_of(c.predicates.size(), predicate));
        },
        [&](const sh::ReifierShape& c) {
          return together("may only have reifiers that are " + quality(c.shape, depth));
        },
        [&](const sh::ReificationRequired&) { return together("needs a reifier for each value"); },
        [&](const sh::Sparql&) { return together("must pass " + query_in_words(snapshot_, id)); },
        [&](const sh::Opaque&) { return together("must pass " + name_of(snapshot_, id)); });
  }

  [[nodiscard]] std::string quality(shacl::ShapeId id, unsigned depth) const {
    const shacl::Shape& shape = shapes_[id];
    if (!syntax::is_anonymous(shape.node)) return "valid for " + name_of(snapshot_, shape.node);
    if (shape.constraints.empty()) return "anything";
    if (depth >= tuning::worded_depth || shape.constraints.size() > tuning::worded_constraints) {
      return "valid for a nested shape" + (shape.path ? " on " + name_of(snapshot_, *shape.path) : "");
    }
    const auto part = [&](std::size_t i) {
      const Phrase asked = phrase({id, static_cast<std::uint32_t>(i)}, depth + 1);
      if (asked.of_each_value) return (shape.path ? "is " : "") + asked.text;
      return (shape.path ? "" : "one that ") + asked.text;
    };
    std::string parts = listed_of(shape.constraints.size(), part);
    if (!shape.path) return parts;
    const std::string path = name_of(snapshot_, *shape.path);
    if (shape.constraints.size() == 1 && shape.constraints.front().is(sh::MinCount{1})) return "a node with " + path;
    return "a node whose " + path + " " + parts;
  }

 private:
  static std::string at_least(Count n) { return n == 1 ? "a value" : "at least " + counted(n, "value"); }
  static std::string at_most(Count n) { return n == 0 ? "no value" : "at most " + counted(n, "value"); }

  static std::string node_kinds(const sh::NodeKind& allowed) {
    std::vector<std::string> kinds;
    for (const auto& [kind, name] :
         {std::pair{rdf::TermKind::blank, "a blank node"}, std::pair{rdf::TermKind::iri, "an IRI"},
          std::pair{rdf::TermKind::literal, "a literal"}, std::pair{rdf::TermKind::triple, "a triple term"}}) {
      if (allowed.allows(kind)) kinds.emplace_back(name);
    }
    return listed(kinds, "or");
  }

  [[nodiscard]] std::string name(const rdf::Term& term) const { return name_of(snapshot_, term); }

  [[nodiscard]] std::string any_of(std::span<const rdf::Term> terms) const {
    if (terms.empty()) return "nothing";
    return listed_of(
        terms.size(), [&](std::size_t i) { return name(terms[i]); }, "or");
  }

  [[nodiscard]] std::string constants(std::span<const rdf::Term> terms) const {
    if (std::ranges::none_of(terms, rdf::holds_blank_node)) return any_of(terms);
    return any_of(terms) + " (" + std::string(blank_constant_remark) + ")";
  }

  [[nodiscard]] std::string grouped(shacl::ShapeId shape, unsigned depth) const {
    const std::string text = quality(shape, depth);
    const bool compound = text.find(" and ") != std::string::npos || text.find(" or ") != std::string::npos;
    return compound ? "(" + text + ")" : text;
  }

  [[nodiscard]] std::string joined(std::span<const shacl::ShapeId> shapes, std::string_view conjunction,
                                   unsigned depth) const {
    if (shapes.size() == 1) return quality(shapes.front(), depth);
    return listed_of(
        shapes.size(), [&](std::size_t i) { return grouped(shapes[i], depth); }, conjunction);
  }

  [[nodiscard]] std::string alternatives(std::span<const shacl::ShapeId> shapes, bool exclusive, unsigned depth) const {
    if (shapes.empty()) return "one of no alternatives";
    if (shapes.size() == 1) return quality(shapes.front(), depth);
    std::string either = "either " + joined(shapes, "or", depth);
    if (!exclusive) return either;
    return either + (shapes.size() == 2 ? " (not both)" : " (only one)");
  }

  [[nodiscard]] std::string negated(shacl::ShapeId shape, unsigned depth) const {
    if (shapes_[shape].constraints.empty()) return "rejected by a shape that accepts everything";
    return "not " + grouped(shape, depth);
  }

  [[nodiscard]] std::string qualifier(const sh::QualifiedCount& c, unsigned depth) const {
    return (c.count > 1 ? " that are " : " that is ") + quality(c.qualifier(), depth);
  }

  const Snapshot& snapshot_;
  const shacl::Shapes& shapes_;
};

}  // namespace

std::optional<std::string> quality_of(const Snapshot& snapshot, shacl::ConstraintId constraint) {
  auto [of_each_value, text] = DemandWriter(snapshot).phrase(constraint, 0);
  return of_each_value ? std::optional(std::move(text)) : std::nullopt;
}

std::string to_be(const std::string& quality) {
  constexpr std::string_view negation = "not ";
  return quality.starts_with(negation) ? "not be " + quality.substr(negation.size()) : "be " + quality;
}

std::string demand_of(const Snapshot& snapshot, shacl::ConstraintId constraint) {
  return DemandWriter(snapshot).phrase(constraint, 0).text;
}

std::string quality_of(const Snapshot& snapshot, shacl::ShapeId shape) {
  return DemandWriter(snapshot).quality(shape, 0);
}

std::string allowed_properties(const Snapshot& snapshot, const sh::Closed& closed) {
  if (closed.allowed.empty()) return "no property";
  return "only " +
         listed_of(closed.allowed.size(), [&](std::size_t i) { return name_of(snapshot, closed.allowed[i]); });
}

}  // namespace shacld::analysis
