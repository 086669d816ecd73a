#include "core/scl/value_nodes.hpp"

namespace shacld::scl {

Formula ValueNodes::path_has_value() const { return make(AtLeast{1, path_, make(And{})}); }
Formula ValueNodes::is_supplied() const { return make<Filter>(filter::OneOf{{supplied_.term}}); }
Formula ValueNodes::unknown() const { return make(Opaque{identity_.then(1), std::string(supplied_value_cause)}); }

Formula ValueNodes::both(Formula of_path, Formula of_supplied) const {
  if (supplied_.is_default) of_supplied = make(Or{{path_has_value(), std::move(of_supplied)}});
  return make(And{{std::move(of_path), std::move(of_supplied)}});
}

Formula ValueNodes::each(const Formula& part) const {
  if (!path_) return part;
  Formula of_path = make(ForAll{path_, part});
  return supplied_ ? both(std::move(of_path), make(AtConstant{supplied_.term, part})) : of_path;
}

Formula ValueNodes::at_least(Count count, const Formula& part) const {
  if (!supplied_ || count == 0 || (supplied_.is_default && count > 1)) return make(AtLeast{count, path_, part});
  const Formula counts = is_truth(part) ? part : make(AtConstant{supplied_.term, part});
  if (supplied_.is_default)
    return make(Or{{make(AtLeast{1, path_, part}), make(And{{make(Not{path_has_value()}), counts}})}});
  const Formula is_other = make(And{{make(Not{is_supplied()}), part}});
  const Formula with_it = count == 1 ? counts : make(And{{counts, make(AtLeast{count - 1, path_, is_other})}});
  return make(Or{{make(AtLeast{count, path_, is_other}), with_it}});
}

Formula ValueNodes::compared(Pair::Relation relation, const Path& other) const {
  using enum Pair::Relation;
  Formula of_path = make(Pair{relation, path_, other});
  if (!supplied_) return of_path;
  const Formula is_among_others = make(AtLeast{1, other, is_supplied()});
  switch (relation) {
    case subset: return both(of_path, is_among_others);
    case disjoint: return both(of_path, make(Not{is_among_others}));
    case less:
    case less_or_equal: {
      const Comparison above = relation == less ? Comparison::greater : Comparison::greater_or_equal;
      const Formula is_above =
          supplied_.term.is_literal() ? make<Filter>(filter::Bound{above, supplied_.term}) : make(Or{});
      return both(of_path, make(ForAll{other, is_above}));
    }
    case equals: break;
  }
  const Formula is_only_other = make(And{{is_among_others, make(ForAll{other, is_supplied()})}});
  if (supplied_.is_default) {
    return make(Or{{make(And{{path_has_value(), of_path}}), make(And{{make(Not{path_has_value()}), is_only_other}})}});
  }
  // SCL cannot say that the path has all of the other values but one.
  const Formula has_no_more = make(Or{{of_path, is_only_other, unknown()}});
  return make(And{{make(Pair{subset, path_, other}), is_among_others, has_no_more}});
}

Formula ValueNodes::have_unique_languages() const {
  Formula of_path = make(UniqueLanguage{path_});
  if (!supplied_ || supplied_.is_default || supplied_.term.language().empty()) return of_path;
  // A language range covers longer tags too, so a value in it need not clash.
  const Formula in_range = make<Filter>(filter::LanguageRange{std::string(supplied_.term.language())});
  const Formula may_clash = make(AtLeast{1, path_, make(And{{make(Not{is_supplied()}), in_range}})});
  return both(of_path, make(Or{{make(Not{may_clash}), unknown()}}));
}

Formula ValueNodes::with_supplied(Formula of_path) const {
  return supplied_ ? both(std::move(of_path), unknown()) : of_path;
}

}  // namespace shacld::scl
