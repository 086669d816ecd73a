#include "core/scl/translate.hpp"

#include <algorithm>
#include <cassert>

#include "core/rdf/triple_terms.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/scl/lists.hpp"
#include "core/scl/translate_query.hpp"
#include "core/scl/value_nodes.hpp"

namespace shacld::scl {
namespace {

template <class Convert>
Formula one_of_terms(const std::vector<Term>& terms, Convert convert) {
  if (terms.size() == 1) return convert(terms.front());
  Or any;
  for (const Term& term : terms) any.parts.push_back(convert(term));
  return make(std::move(any));
}

/// A blank node of the shapes graph is in no data graph, so no value equals it.
Formula equal_to_one_of(std::vector<Term> constants) {
  std::erase_if(constants, rdf::holds_blank_node);
  return make<Filter>(filter::OneOf{std::move(constants)});
}

std::vector<Formula> references_of(const shacl::Constraint& constraint) {
  std::vector<Formula> references(constraint.shapes().size());
  for (std::uint32_t i = 0; i < references.size(); ++i) references[i] = make(Reference{i});
  return references;
}

/// Returns the paper's ν(y): y conforms to the qualifier, and to none of its disjoint siblings.
Formula qualifier_of(std::vector<Formula> references) {
  if (references.size() == 1) return references.front();
  for (std::size_t i = 1; i < references.size(); ++i) references[i] = make(Not{references[i]});
  return make(And{std::move(references)});
}

Formula kind_among(unsigned mask) {
  constexpr unsigned triple_terms = filter::Kinds::triple_terms;
  if ((mask & triple_terms) == 0 || mask == triple_terms) return make<Filter>(filter::Kinds{mask});
  return make(Or{{kind_among(mask & ~triple_terms), kind_among(triple_terms)}});
}

Formula has_no_line_break() {
  const Formula is_literal = make<Filter>(filter::Kinds{1U << index_of(rdf::TermKind::literal)});
  return make(Not{make(And{{is_literal, make<Filter>(filter::Pattern{R"([\n\r\x0B\x0C])", ""})}})});
}

Formula is_below(const std::vector<Term>& roots) {
  const Path upwards = compound_path(shacl::Path::Kind::zero_or_more, {shacl::predicate_path(rdfs::sub_class_of)});
  const Formula is_iri = make<Filter>(filter::Kinds{1U << index_of(rdf::TermKind::iri)});
  return make(And{{is_iri, make(AtLeast{1, upwards, equal_to_one_of(roots)})}});
}

Formula has_none_of(const std::vector<Term>& predicates) {
  And none;
  none.parts.reserve(predicates.size());
  for (const Term& predicate : predicates)
    none.parts.push_back(make(Not{make(AtLeast{1, shacl::predicate_path(predicate), make(And{})})}));
  return make(std::move(none));
}

/// A node has no predicate that nothing allows, and has each other one only with a type that allows it.
Formula is_closed_by_types(const sh::ClosedByTypes& closed) {
  const Path typed = shacl::predicate_path(rdf::type);
  std::vector<Term> allowed = closed.allowed;
  std::ranges::sort(allowed);
  allowed.erase(std::unique(allowed.begin(), allowed.end()), allowed.end());
  And all{{make(Closed{std::move(allowed)})}};
  for (const sh::PropertiesByType::Group& group : closed.table->groups) {
    std::vector<Term> predicates = group.predicates;
    std::erase_if(predicates,
                  [&](const Term& one) { return std::ranges::binary_search(closed.always_allowed(), one); });
    if (predicates.empty()) continue;
    all.parts.push_back(make(Or{{has_none_of(predicates), make(AtLeast{1, typed, equal_to_one_of(group.types)})}}));
  }
  return make(std::move(all));
}

/// Translates a constraint. For one that tests each value this is the paper's τ₁, a formula about the value; for the
/// others it is τ₂, a formula about the focus node.
Formula formula_of(const shacl::Constraint& constraint, const Path& path, const ValueNodes& values) {
  const std::vector<Formula> references = references_of(constraint);
  const auto bound = [](Comparison comparison, const Term& value) {
    return make<Filter>(filter::Bound{comparison, value});
  };
  const auto at_least = [&](Count count, const Formula& part) { return values.at_least(count, part); };
  const auto unknown = [&] { return make(Opaque{constraint.digest, cause_of(constraint)}); };
  const ListFormulas& list = list_formulas();
  const auto list_that = [&](Formula more) { return make(And{{list.is_list, std::move(more)}}); };
  const auto has_cells = [&](Count count) { return make(AtLeast{count, list.cells, make(And{})}); };
  return constraint.visit(
      [&](const sh::Class& c) { return one_of_terms(c.classes, [](const Term& t) { return make(InstanceOf{t}); }); },
      [&](const sh::Datatype& c) {
        return one_of_terms(c.datatypes, [](const Term& t) { return make<Filter>(filter::Datatype{t}); });
      },
      [&](const sh::NodeKind& c) { return kind_among(c.mask); },
      [&](const sh::MinCount& c) { return at_least(c.count, make(And{})); },
      [&](const sh::MaxCount& c) { return make(Not{at_least(c.count + 1, make(And{}))}); },
      [&](const sh::MinExclusive& c) { return bound(Comparison::greater, c.bound); },
      [&](const sh::MinInclusive& c) { return bound(Comparison::greater_or_equal, c.bound); },
      [&](const sh::MaxExclusive& c) { return bound(Comparison::less, c.bound); },
      [&](const sh::MaxInclusive& c) { return bound(Comparison::less_or_equal, c.bound); },
      [&](const sh::MinLength& c) { return make<Filter>(filter::MinLength{c.count}); },
      [&](const sh::MaxLength& c) { return make<Filter>(filter::MaxLength{c.count}); },
      [&](const sh::Pattern& c) {
        return make<Filter>(filter::Pattern{std::string(c.expression().text()), std::string(c.flags().text())});
      },
      [&](const sh::LanguageIn& c) {
        return one_of_terms(c.ranges,
                            [](const Term& t) { return make<Filter>(filter::LanguageRange{std::string(t.text())}); });
      },
      [&](const sh::UniqueLang&) { return values.have_unique_languages(); },
      [&](const sh::Equals& c) { return values.compared(Pair::Relation::equals, c.other); },
      [&](const sh::SubsetOf& c) { return values.compared(Pair::Relation::subset, c.other); },
      [&](const sh::Disjoint& c) { return values.compared(Pair::Relation::disjoint, c.other); },
      [&](const sh::LessThan& c) { return values.compared(Pair::Relation::less, c.other); },
      [&](const sh::LessThanOrEquals& c) { return values.compared(Pair::Relation::less_or_equal, c.other); },
      [&](const sh::Not&) { return make(Not{references.front()}); },
      [&](const sh::And&) { return make(And{references}); }, [&](const sh::Or&) { return make(Or{references}); },
      [&](const sh::Xone&) { return make(ExactlyOne{references}); },
      [&](const shacl::OneOf<sh::Node, sh::Property> auto&) { return references.front(); },
      [&](const sh::QualifiedMinCount& c) { return at_least(c.count, qualifier_of(references)); },
      [&](const sh::QualifiedMaxCount& c) { return make(Not{at_least(c.count + 1, qualifier_of(references))}); },
      [&](const sh::Closed& c) { return make(Closed{c.allowed}); },
      [&](const sh::HasValue& c) {
        const Formula value = equal_to_one_of({c.value});
        return path ? at_least(1, value) : value;
      },
      [&](const sh::In& c) { return equal_to_one_of(c.values); },
      [&](const sh::MemberShape&) {
        return list_that(make(ForAll{list.members, references.front()}));
      },
      [&](const sh::MinListLength& c) { return c.count == 0 ? list.is_list : list_that(has_cells(c.count + 1)); },
      [&](const sh::MaxListLength& c) { return list_that(make(Not{has_cells(c.count + 2)})); },
      [&](const sh::UniqueMembers& c) { return c.is_on ? list_that(list.has_no_repeats) : list.is_list; },
      [&](const sh::SingleLine&) { return has_no_line_break(); },
      [&](const sh::SomeValue&) { return path ? at_least(1, references.front()) : references.front(); },
      [&](const sh::RootClass& c) { return is_below(c.classes); },
      [&](const sh::ClosedByTypes& c) { return c.table->is_too_large_for_logic ? unknown() : is_closed_by_types(c); },
      [&](const sh::UniqueValuesFor& c) {
        return make(Or{{has_none_of(c.predicates), unknown()}});
      },
      [&](const shacl::OneOf<sh::ReifierShape, sh::ReificationRequired> auto&) {
        return make(Or{{make(Not{at_least(1, make(And{}))}), unknown()}});
      },
      [&](const sh::Sparql& c) {
        const Formula passes = make(Opaque{constraint.digest, std::string(rest_of_query)});
        const Formula of_path = negated_inwards(between(where_reported(*c.call, path), make(Not{passes})));
        return c.call->asks_each_value() ? values.with_supplied(of_path) : of_path;
      },
      [&](const sh::Opaque&) { return unknown(); });
}

/// Returns a key that is equal for shapes whose definitions are interchangeable. Unlike the shape's digest, it covers
/// the order of the constraints.
Digest translation_key(const shacl::Shape& shape) {
  Digest key = shape.digest;
  for (const shacl::Constraint& constraint : shape.constraints) key = key.then(constraint.digest);
  return key;
}

}  // namespace

Formula translate(const shacl::Constraint& constraint, const shacl::Shape& shape) {
  const ValueNodes values(shape, constraint.digest);
  const Formula formula = formula_of(constraint, shape.path, values);
  return is_about_each_value(constraint) ? values.each(formula) : formula;
}

Sentence::Sentence(std::shared_ptr<const shacl::Shapes> shapes, const Sentence* previous) : shapes_(std::move(shapes)) {
  definitions_.reserve(shapes_->shapes.size());
  contents_.reserve(shapes_->shapes.size());
  for (const shacl::Shape& shape : shapes_->shapes) {
    const Digest key = translation_key(shape);
    const DigestIndex::Entry entry = contents_.insert(key);
    auto& definition = entry.fresh ? by_content_.emplace_back() : by_content_[entry.number];
    if (entry.fresh && previous != nullptr) {
      if (const auto kept = previous->contents_.find(key)) definition = previous->by_content_[*kept];
    }
    if (!definition) {
      Definition fresh;
      fresh.reserve(shape.constraints.size());
      for (const shacl::Constraint& constraint : shape.constraints) fresh.push_back(translate(constraint, shape));
      definition = std::make_shared<const Definition>(std::move(fresh));
      ++translated_;
    }
    assert(definition->size() == shape.constraints.size() &&
           "a definition, even a reused one, has a formula for each constraint");
    definitions_.push_back(definition.get());
  }
  for (const shacl::Target& target : shapes_->targets) {
    if (!target.query || selections_.contains(target.digest)) continue;
    const Formula kept = previous != nullptr ? previous->selection(target) : nullptr;
    selections_[target.digest] =
        kept ? kept : between(where_selected(*target.query), make(Opaque{target.digest, std::string(rest_of_query)}));
  }
}

Formula Sentence::selection(const shacl::Target& target) const {
  const auto found = selections_.find(target.digest);
  return found == selections_.end() ? nullptr : found->second;
}

}  // namespace shacld::scl
