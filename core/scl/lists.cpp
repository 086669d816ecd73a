#include "core/scl/lists.hpp"

#include "core/rdf/vocabulary.hpp"

namespace shacld::scl {
namespace {

ListFormulas make_list_formulas() {
  using Kind = shacl::Path::Kind;
  using shacl::compound_path;
  const Path first = shacl::predicate_path(rdf::first);
  const Path rest = shacl::predicate_path(rdf::rest);
  const Path cells = compound_path(Kind::zero_or_more, {rest});
  const Path later_members = compound_path(Kind::sequence, {compound_path(Kind::one_or_more, {rest}), first});

  const auto has = [](Count count, const Path& path) { return make(AtLeast{count, path, make(And{})}); };
  const auto lacks = [&](Count count, const Path& path) { return make(Not{has(count, path)}); };
  const Formula is_nil = make<Filter>(filter::OneOf{{rdf::nil}});
  const Formula is_end = make(And{{is_nil, lacks(1, first), lacks(1, rest)}});
  const Formula goes_on = make(And{{make(Not{is_nil}), has(1, first), lacks(2, first), has(1, rest), lacks(2, rest)}});
  const Formula has_sound_cells = make(ForAll{cells, make(Or{{is_end, goes_on}})});
  return {.cells = cells,
          .members = compound_path(Kind::sequence, {cells, first}),
          .has_sound_cells = has_sound_cells,
          .is_list = make(And{{has_sound_cells, make(AtLeast{1, cells, is_nil})}}),
          .has_no_repeats = make(ForAll{cells, make(Pair{Pair::Relation::disjoint, later_members, first})})};
}

}  // namespace

const ListFormulas& list_formulas() {
  static const ListFormulas formulas = make_list_formulas();
  return formulas;
}

}  // namespace shacld::scl
