#include "core/analysis/fixes/formula_as_shape.hpp"

#include <cassert>
#include <set>

#include "core/shacl/vocabulary.hpp"

namespace shacld::analysis {

std::string ShapeWriter::pair(std::string_view parameter, const std::string& value) const {
  return term_(sh::term(parameter)) + " " + value;
}

std::string ShapeWriter::link_to(const Property& property, const TurtlePairs& more) const {
  TurtlePairs pairs{pair("path", scl::path_in_turtle(*property.path, term_))};
  append_pairs(pairs, property.constraints);
  append_pairs(pairs, more);
  return pair("property", bracketed(pairs));
}

TurtlePairs ShapeWriter::counted_values(const scl::AtLeast& some, bool holds) const {
  const std::string count = count_text(holds ? some.count : some.count - 1);
  if (is_truth(some.part)) return {pair(holds ? "minCount" : "maxCount", count)};
  const auto* filter = std::get_if<scl::Filter>(&some.part->form);
  const auto* list = filter != nullptr ? std::get_if<scl::filter::OneOf>(filter) : nullptr;
  if (holds && some.count == 1 && list != nullptr && list->terms.size() == 1)
    return {pair("hasValue", term_(list->terms.front()))};
  return {pair("qualifiedValueShape", bracketed(constraints(some.part))),
          pair(holds ? "qualifiedMinCount" : "qualifiedMaxCount", count)};
}

std::optional<ShapeWriter::Property> ShapeWriter::as_property(const scl::Formula& formula) const {
  if (const auto* each = std::get_if<scl::ForAll>(&formula->form)) return Property{each->path, constraints(each->part)};
  if (const auto* compared = std::get_if<scl::Pair>(&formula->form); compared != nullptr && compared->path)
    return Property{compared->path,
                    {pair(scl::parameter_for(compared->relation), scl::path_in_turtle(*compared->other, term_))}};
  const auto* negation = std::get_if<scl::Not>(&formula->form);
  const auto* some = std::get_if<scl::AtLeast>(&(negation != nullptr ? negation->part : formula)->form);
  if (some == nullptr) return std::nullopt;
  return Property{some->path, counted_values(*some, negation == nullptr)};
}

TurtlePairs ShapeWriter::constraints(const scl::Formula& formula) const {
  if (const std::optional<Property> property = as_property(formula)) return {link_to(*property)};
  const auto of_filter = [&](const scl::Filter& filter) {
    TurtlePairs pairs;
    for (const scl::WrittenParameter& parameter : scl::parameters_for(filter, term_))
      pairs.push_back(pair(parameter.name, parameter.value));
    return pairs;
  };
  return std::visit(
      Overloaded{[&](const scl::And& f) {
                   TurtlePairs pairs;
                   std::set<std::string> parameters;
                   for (const scl::Formula& part : f.parts) {
                     const TurtlePairs own = constraints(part);
                     // The parameter of a filter may have only one value.
                     const bool repeats = std::holds_alternative<scl::Filter>(part->form) &&
                                          !parameters.insert(own.front().substr(0, own.front().find(' '))).second;
                     append_pairs(pairs, repeats || std::holds_alternative<scl::And>(part->form)
                                             ? TurtlePairs{pair("node", bracketed(own))}
                                             : own);
                   }
                   return pairs;
                 },
                 [&](const scl::Or& f) {
                   TurtlePairs members;
                   for (const scl::Formula& part : f.parts) members.push_back(bracketed(constraints(part)));
                   return TurtlePairs{pair("or", enclose('(', members, "", ')'))};
                 },
                 [&](const scl::Not& f) { return TurtlePairs{pair("not", bracketed(constraints(f.part)))}; }, of_filter,
                 [&](const scl::InstanceOf& f) { return TurtlePairs{pair("class", term_(f.type))}; },
                 // Beside an sh:path the pair would compare the values of that path, so it gets a node shape.
                 [&](const scl::Pair& f) {
                   return TurtlePairs{pair("node", bracketed({pair(scl::parameter_for(f.relation),
                                                                   scl::path_in_turtle(*f.other, term_))}))};
                 },
                 [](const shacl::OneOf<scl::AtLeast, scl::ForAll, scl::ExactlyOne, scl::Reference, scl::UniqueLanguage,
                                       scl::Closed, scl::Opaque, scl::AtConstant> auto&) {
                   assert(false && "a quantifier is a property shape, and an exact query has none of the others");
                   return TurtlePairs();
                 }},
      formula->form);
}

}  // namespace shacld::analysis
