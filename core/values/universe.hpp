#pragma once

#include <array>
#include <memory>
#include <optional>
#include <span>
#include <stop_token>
#include <string_view>
#include <vector>

#include "core/rdf/value.hpp"
#include "core/rdf/version.hpp"
#include "core/scl/formula.hpp"

// The entry point of this layer. It decides questions about the sets of RDF terms that filters (node kind, datatype,
// range, length, pattern, language, list of constants) describe: is the set empty, how large is it, and which terms are
// in it?
//
// Throughout the layer, a "spelling" of a value is a lexical form of it: "1" and "01" are two spellings of one integer,
// and two different terms.

namespace shacld::values {

/// A set of RDF terms, given by a Boolean combination of filters. Equal expressions get equal ids.
enum class SetId : std::uint32_t { nothing, everything };

/// The assumption of one spelling per value: a graph uses only one lexical form for each value of a datatype. For a
/// value that the shapes write, it uses only the forms that they write.
struct OneSpelling {
  std::vector<rdf::Term> written;  ///< the terms that occur in the shapes
};

/// All RDF terms, and the sets of them that filters describe. Building a set is cheap and proves nothing; questions
/// about it are answered on demand and cached. Use each universe on one thread only.
class Universe {
 public:
  /// Without `spelling`, every legal spelling of a value is a term of its own. A term that `version` lacks is in a set
  /// only if a list of constants names it.
  explicit Universe(std::optional<OneSpelling> spelling = std::nullopt, rdf::Version version = rdf::Version::rdf_1_1);
  Universe(Universe&&) noexcept;
  ~Universe();

  /// Starts a question with a fresh budget. Once it is stopped or has spent `limits::question_steps`, costly answers
  /// are inexact.
  void set_stop_token(std::stop_token stop);

  [[nodiscard]] rdf::Version version() const;

  SetId of(const scl::Filter& filter);
  /// Returns the set of literals with exactly this `rdf::tag_and_direction`.
  SetId tagged(std::string_view language);
  /// Returns the set of well-formed literals of a family, without NaN.
  SetId family(rdf::Family family);
  SetId complement(SetId set);
  SetId all_of(std::span<const SetId> sets);
  SetId both(SetId a, SetId b) { return all_of(std::array{a, b}); }
  SetId any_of(std::span<const SetId> sets);

  /// Returns true only if the set is proved to be empty. False may also mean that this is unknown.
  bool is_empty(SetId set);
  /// Returns true only if it is proved that every member of `set` is in `other`.
  bool is_inside(SetId set, SetId other) { return is_empty(both(set, complement(other))); }
  /// Returns bounds on the number of members, both cut off at `enough`, so a smaller `enough` is cheaper. The bounds
  /// differ where a pattern has a back-reference, an automaton grew past its limit or the steps ran out. They may also
  /// differ where the spellings of floats, dates, times or durations matter, and where a constant is one of several
  /// spellings that may occur.
  Size size(SetId set, Count enough = count_limit);
  /// Tells whether the term is in the set. Patterns are run on it; if the answer depends on one that gives up,
  /// it is false.
  bool contains(SetId set, const rdf::Term& term);

  /// Returns up to `count` members, the most natural first: IRIs, literals, blank nodes and triple terms in that order,
  /// canonical spellings of distinct plausible values before any second spelling, and tagged strings with distinct tags
  /// while there are any. A longer sample starts with the shorter one. It returns fewer only if the set has no more,
  /// its size is inexact, the steps run out, a text would pass `regex::limits::word_length`, or all texts together pass
  /// `limits::sample_bytes`.
  std::vector<rdf::Term> sample(SetId set, std::size_t count);

  /// Tells whether the set involves a pattern that has no exact automaton. Also returns true if the steps run out.
  bool is_opaque(SetId set);
  /// Returns up to `most` of the ordered values that the set's expression names, as bounds or in lists. Bounds come
  /// first, and the order depends only on the terms.
  std::vector<rdf::Term> ordered_constants(SetId set, std::size_t most);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace shacld::values
