#pragma once

#include <optional>
#include <unordered_map>

#include "core/rdf/triple_terms.hpp"
#include "core/regex/matching/pattern.hpp"
#include "core/shacl/shapes.hpp"
#include "core/support/digest_index.hpp"
#include "core/support/step_budget.hpp"

namespace shacld::shacl {

/// The components that look at a term alone, and not at the graph.
template <class Given>
concept TermTest =
    OneOf<Given, sh::Datatype, sh::NodeKind, sh::MinExclusive, sh::MinInclusive, sh::MaxExclusive, sh::MaxInclusive,
          sh::MinLength, sh::MaxLength, sh::Pattern, sh::LanguageIn, sh::In, sh::SingleLine>;

/// Runs the term tests. It keeps each compiled pattern and an index of each long list under a `key`, which is the
/// digest of the constraint.
class Filters {
 public:
  explicit Filters(StepBudget& budget) : budget_(budget) {}

  /// Returns nothing if a pattern could not be run to its end.
  std::optional<bool> passes(const TermTest auto& test, Digest key, const rdf::Term& value) {
    spend_on(value);
    return run(test, key, value);
  }
  /// Whether `term` is one of `terms`, without scanning a long list each time.
  bool lists(std::span<const rdf::Term> terms, Digest key, const rdf::Term& term);
  /// Once a pattern has run out of steps, it is only tried briefly on other values. This gives every pattern its full
  /// steps again.
  void retry_patterns() { failed_patterns_.clear(); }

 private:
  bool run(const sh::Datatype& test, Digest key, const rdf::Term& value);
  static bool run(const sh::NodeKind& test, Digest, const rdf::Term& value) { return test.allows(value.kind()); }
  bool run(const sh::MinExclusive& test, Digest, const rdf::Term& value) {
    return std::is_gt(order(value, test.bound));
  }
  bool run(const sh::MinInclusive& test, Digest, const rdf::Term& value) {
    return std::is_gteq(order(value, test.bound));
  }
  bool run(const sh::MaxExclusive& test, Digest, const rdf::Term& value) {
    return std::is_lt(order(value, test.bound));
  }
  bool run(const sh::MaxInclusive& test, Digest, const rdf::Term& value) {
    return std::is_lteq(order(value, test.bound));
  }
  static bool run(const sh::MinLength& test, Digest key, const rdf::Term& value);
  static bool run(const sh::MaxLength& test, Digest key, const rdf::Term& value);
  std::optional<bool> run(const sh::Pattern& test, Digest key, const rdf::Term& value);
  bool run(const sh::LanguageIn& test, Digest key, const rdf::Term& value);
  bool run(const sh::In& test, Digest key, const rdf::Term& value) {
    return !rdf::holds_blank_node(value) && lists(test.values, key, value);
  }
  static bool run(const sh::SingleLine&, Digest, const rdf::Term& value) {
    return !value.is_literal() || value.text().find_first_of("\n\v\f\r") == std::string_view::npos;
  }

  void spend_on(const rdf::Term& term);
  std::partial_ordering order(const rdf::Term& value, const rdf::Term& bound);

  StepBudget& budget_;
  std::unordered_map<Digest, regex::Pattern> patterns_;
  DigestIndex failed_patterns_;
  DigestIndex exhausted_runs_;  ///< the pairs of a pattern and a value that used up the full steps
  DigestIndex indexed_lists_;
  DigestIndex listed_;
};

}  // namespace shacld::shacl
