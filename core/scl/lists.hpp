#pragma once

#include "core/scl/formula.hpp"

namespace shacld::scl {

/// What SCL needs to speak of the list that starts at x. There is one of these, which any thread may use, so a formula
/// can be recognised by its address.
struct ListFormulas {
  Path cells;    ///< rdf:rest*, which for a list of n members has n + 1 values, as it includes rdf:nil
  Path members;  ///< rdf:rest*/rdf:first
  /// Each of the `cells` is rdf:nil and has neither rdf:first nor rdf:rest, or is not and has exactly one of each.
  Formula has_sound_cells;
  Formula is_list;         ///< it has sound cells, and rdf:nil is among them
  Formula has_no_repeats;  ///< no cell has the rdf:first of a later one
};

const ListFormulas& list_formulas();

}  // namespace shacld::scl
