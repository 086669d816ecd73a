#pragma once

#include "core/rdf/version.hpp"
#include "core/values/cell.hpp"
#include "core/values/expressions.hpp"

// Splits a set into disjoint regions, in each of which only the text of a term still matters.
//
// The terms are split by kind, by datatype, by language tag and by direction, as far as the set's conditions tell them
// apart. An ill-formed literal needs no part of its own: it fails every datatype and every bound, so it is in the set
// exactly when the literals with its text and a datatype that the set does not name are, and those are infinitely many.

namespace shacld::values {

/// A class of terms that the set can tell apart only by their text, such as the IRIs or the xsd:int literals.
struct Part {
  rdf::Term example;                   ///< gives the kind, the datatype, the language tag and the direction
  const rdf::XsdType* type = nullptr;  ///< null unless the datatype is a known one
  /// True if the example's datatype or tag stands for infinitely many: all datatypes that the set does not name, or all
  /// such tags below `parent_tag`.
  bool open = false;
  std::string parent_tag;

  /// Returns the term that is like `example` but has this text.
  [[nodiscard]] rdf::Term term(std::string_view text) const;
};

/// The datatypes and language tags that a set names.
struct Names {
  TermList datatypes;
  TermList tags;  ///< as strings
};

/// The terms of a part whose value lies in `cell` and whose text is in `text`. The references are valid only during the
/// visit.
struct Region {
  const Part& part;
  const Names& names;
  std::optional<Cell> cell;  ///< absent for strings, for durations without a bound, and where there is no order
  SetId text;                ///< its atoms are lengths, patterns and bounds on strings
};

/// Visits the regions of a set, the most natural first, while `visit` returns true. The set must have no Constants
/// atom.
void for_each_region(Expressions& expressions, SetId set, rdf::Version version, StepBudget& budget,
                     const std::function<bool(const Region&)>& visit);

/// Returns one of the datatypes or tags that an open part stands for: the first from number `index` on that is not in
/// `names`. Moves `index` past it.
Part next_variant(const Part& part, const Names& names, std::size_t& index);

/// Visits plausible texts for a part that has no cell, such as "text", "text2", …, until `visit` returns false.
void for_each_natural_text(const Part& part, const regex::TextVisitor& visit);

/// Tells whether some region could hold the term. A term that is not ordinary, such as an IRI with a space in it, can
/// be in a set only as a constant.
bool is_ordinary(const rdf::Term& term);

}  // namespace shacld::values
