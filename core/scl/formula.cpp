#include "core/scl/formula.hpp"

namespace shacld::scl {

bool is_truth(const Formula& formula) {
  const auto* all = std::get_if<And>(&formula->form);
  return all != nullptr && all->parts.empty();
}

bool is_falsity(const Formula& formula) {
  const auto* any = std::get_if<Or>(&formula->form);
  return any != nullptr && any->parts.empty();
}

Formula negated_inwards(const Formula& formula) {
  const auto each_negated = [](std::vector<Formula> parts) {
    for (Formula& part : parts) part = negated_inwards(part);
    return parts;
  };
  if (const auto* all = std::get_if<And>(&formula->form)) return make(Or{each_negated(all->parts)});
  if (const auto* any = std::get_if<Or>(&formula->form)) return make(And{each_negated(any->parts)});
  if (const auto* negation = std::get_if<Not>(&formula->form)) return negation->part;
  if (const auto* each = std::get_if<ForAll>(&formula->form))
    return make(AtLeast{1, each->path, negated_inwards(each->part)});
  const auto* some = std::get_if<AtLeast>(&formula->form);
  if (some != nullptr && some->count == 1 && !is_truth(some->part))
    return make(ForAll{some->path, negated_inwards(some->part)});
  return make(Not{formula});
}

void for_each_subformula(const Formula& formula, const std::function<void(const Formula&)>& visit) {
  visit(formula);
  std::visit(
      Overloaded{
          [&](const shacl::OneOf<And, Or, ExactlyOne> auto& f) {
            for (const Formula& part : f.parts) for_each_subformula(part, visit);
          },
          [&](const shacl::OneOf<Not, AtLeast, ForAll, AtConstant> auto& f) { for_each_subformula(f.part, visit); },
          [](const shacl::OneOf<Filter, Reference, InstanceOf, Pair, UniqueLanguage, Closed, Opaque> auto&) {}},
      formula->form);
}

const Opaque* opaque_part_of(const Formula& formula) {
  const Opaque* found = nullptr;
  for_each_subformula(
      formula, [&](const Formula& part) { found = found != nullptr ? found : std::get_if<Opaque>(&part->form); });
  return found;
}

Path path_in(const Formula& formula) {
  return std::visit(Overloaded{[](const shacl::OneOf<AtLeast, ForAll, Pair, UniqueLanguage> auto& f) { return f.path; },
                               [](const shacl::OneOf<And, Or, ExactlyOne, Not, Filter, Reference, InstanceOf, Closed,
                                                     Opaque, AtConstant> auto&) { return Path(); }},
                    formula->form);
}

}  // namespace shacld::scl
