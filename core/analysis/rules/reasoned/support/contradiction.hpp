#pragma once

#include <string>
#include <vector>

#include "core/analysis/diagnostic.hpp"
#include "core/analysis/wording/conflict.hpp"
#include "core/analysis/wording/provisos.hpp"

namespace shacld::analysis {

/// How the contradictions of one rule are merged and worded. Each rule that proves contradictions defines one.
struct ContradictionKind {
  Code code{};
  /// Returns the claim for several affected things with one cause: "3 targets can select no valid node".
  std::string (*claim_about_many)(std::size_t count) = nullptr;
  Conclusion conclusion = Conclusion::impossible;
  /// Whether one that needs no target explains every other contradiction that has all of its leaves.
  bool explains_larger = false;
  /// Whether one is left out if a rule of earlier precedence reports a contradiction with all of its leaves.
  bool yields_to_earlier = false;
  /// Whether removing a member of the reason is offered as a fix. It is not where that would leave a branch or a shape
  /// that says even less.
  bool offers_removals = false;
  /// Whether the affected things are properties, so that a message need not list again those that sh:closed forbids.
  bool affects_properties = false;
};

/// A proved contradiction, before it is merged with those of the same cause and written as a diagnostic.
struct Contradiction {
  const ContradictionKind* kind = nullptr;
  Location location;
  std::string claim;     ///< "No node can conform to ex:Adult"
  std::string conflict;  ///< "ex:age needs a value that is at least 18 and at most 16"
  reason::Reason reason;
  Subject subject;
  /// The place of the shape, target or property that is affected, with its name as the message.
  Related affected;
  /// If the claim is about several things, such as the dead members of one list, these are the places of the others.
  std::vector<Location> further_places;
  /// The diagnostic gets these places and fixes besides those that follow from the reason.
  std::vector<Related> related;
  std::vector<Fix> fixes;

  [[nodiscard]] std::string finding() const { return claim + ": " + conflict; }
  [[nodiscard]] std::string message() const { return with_provisos(finding(), reason.proof, kind->conclusion); }
};

}  // namespace shacld::analysis
