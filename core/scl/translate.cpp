#include "core/scl/translate.hpp"

#include <cassert>

#include "core/rdf/triple_terms.hpp"
#include "core/scl/translate_query.hpp"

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

/// Translates a constraint. For one that tests each value this is the paper's τ₁, a formula about the value; for the
/// others it is τ₂, a formula about the focus node.
Formula formula_of(const shacl::Constraint& constraint, const Path& path) {
  const std::vector<Formula> references = references_of(constraint);
  const auto bound = [](Comparison comparison, const Term& value) {
    return make<Filter>(filter::Bound{comparison, value});
  };
  const auto pair = [&](Pair::Relation relation, const Term& other) { return make(Pair{relation, path, other}); };
  const auto at_least = [&](Count count, Formula part) { return make(AtLeast{count, path, std::move(part)}); };
  return constraint.visit(
      [&](const sh::Class& c) { return one_of_terms(c.classes, [](const Term& t) { return make(InstanceOf{t}); }); },
      [&](const sh::Datatype& c) {
        return one_of_terms(c.datatypes, [](const Term& t) { return make<Filter>(filter::Datatype{t}); });
      },
      [&](const sh::NodeKind& c) { return make<Filter>(filter::Kinds{c.mask}); },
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
      [&](const sh::UniqueLang&) { return make(UniqueLanguage{path}); },
      [&](const sh::Equals& c) { return pair(Pair::Relation::equals, c.predicate); },
      [&](const sh::Disjoint& c) { return pair(Pair::Relation::disjoint, c.predicate); },
      [&](const sh::LessThan& c) { return pair(Pair::Relation::less, c.predicate); },
      [&](const sh::LessThanOrEquals& c) { return pair(Pair::Relation::less_or_equal, c.predicate); },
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
      [&](const sh::Sparql& c) {
        const Formula passes = make(Opaque{constraint.digest, std::string(rest_of_query)});
        return negated_inwards(between(where_reported(*c.call, path), make(Not{passes})));
      },
      [&](const sh::Opaque& c) {
        return make(Opaque{constraint.digest, c.cause});
      });
}

/// Returns a key that is equal for shapes whose definitions are interchangeable. Unlike the shape's digest, it covers
/// the order of the constraints.
Digest translation_key(const shacl::Shape& shape) {
  Digest key = shape.digest;
  for (const shacl::Constraint& constraint : shape.constraints) key = key.then(constraint.digest);
  return key;
}

}  // namespace

Formula translate(const shacl::Constraint& constraint, const Path& path) {
  const Formula formula = formula_of(constraint, path);
  return path && is_about_each_value(constraint) ? make(ForAll{path, formula}) : formula;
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
      for (const shacl::Constraint& constraint : shape.constraints) fresh.push_back(translate(constraint, shape.path));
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
