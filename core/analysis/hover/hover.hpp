#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/analysis/check.hpp"
#include "core/analysis/fragments/fragments.hpp"
#include "core/analysis/hierarchy/hierarchy.hpp"

// Gathers what the hover of a shape says. The server lays it out.
namespace shacld::analysis {

struct ShapeLink {
  std::string name;
  Location location;
};

/// One line of a hover, such as "ex:PersonShape subsumes ex:EmployeeShape".
struct Relation {
  ShapeLink left;
  std::string_view verb;  ///< "subsumes" or "is equivalent to"
  ShapeLink right;
  std::string proviso;  ///< what its proof assumes, in a few words; usually empty
};

/// What there is to say about a shape, in the order in which to show it. All text is plain, and whoever prints it
/// escapes it.
struct ShapeHover {
  std::string name;
  std::string_view kind;  ///< "node shape"
  std::string verdict;    ///< "satisfiable"; "unknown: " and the cause; empty while it is being checked
  std::optional<Related> fails_by;
  scl::Fragment fragment;  ///< see scl::to_string and scl::description
  std::vector<LetterPlace> letters;
  std::vector<Relation> relations;
  /// Sentences: the provisos of proofs, relations that were left out, and what is still being checked.
  std::vector<std::string> notes;
  std::string formula;  ///< one or more lines of SCL
};

/// Builds the hover without asking the reasoner. `verdict` and `neighbours` are null while they are not known.
ShapeHover hover(const Snapshot& snapshot, shacl::ShapeId shape, const ShapeVerdict* verdict,
                 const Neighbours* neighbours);

/// Returns a sentence if the shape, or without one any shape, is recursive or refers to one that is.
std::optional<std::string> recursion_note(const Snapshot& snapshot, std::optional<shacl::ShapeId> shape);

}  // namespace shacld::analysis
