#pragma once

#include <array>
#include <string_view>

#include "core/reason/logic/concepts.hpp"
#include "core/reason/logic/document_index.hpp"
#include "core/reason/logic/ordered_values.hpp"

namespace shacld::reason {

/// Supplies the terms of witnesses, and remembers them from one question to the next.
class TermSource {
 public:
  explicit TermSource(values::Universe& universe) : universe_(universe) {}

  /// Returns an IRI that stands for nothing in particular, a different one for each index.
  const Term& placeholder(std::size_t index);
  static bool is_placeholder(const Term& term);
  /// Returns a member of the set by its rank in the universe's sample, or null past the last.
  Term member(SetId set, std::size_t index);

  /// Whether the set has members, but all are too long to write down.
  bool has_only_long_members(SetId set);

  /// Returns the terms that a pair constraint allows on the other side from `value`, which is on the left unless
  /// `mirrored`.
  SetId partners_of(scl::Pair::Relation relation, const Term& value, bool mirrored);

 private:
  struct Sample {
    std::vector<Term> terms;
    bool complete = false;
  };

  values::Universe& universe_;
  std::deque<Term> placeholders_;
  std::unordered_map<SetId, Sample> samples_;
};

inline constexpr std::string_view example_namespace = "http://example.org/";

/// Returns a predicate that no shape mentions, and so no closed shape allows.
Term unlisted_predicate(const DocumentIndex& document);

/// Returns the graph that a search has made, with its markers replaced by what they stand for (see markers.hpp).
shacl::Witness finished_candidate(const DocumentIndex& document, shacl::Witness candidate);

}  // namespace shacld::reason
