#pragma once

#include "core/analysis/export/theory.hpp"
#include "core/values/universe.hpp"

namespace shacld::analysis {

/// The paper's two ways to make filters uninterpreted relations (section 6).
enum class Axiomatisation : std::uint8_t { naive, bounded };

/// Gives the filters and the constants of a theory their symbols, and then their axioms.
class FilterAxioms {
 public:
  explicit FilterAxioms(Theory& theory) : theory_(theory) {}

  /// The formula that says that `x` passes the filter.
  Theory::Text passes(const scl::Filter& filter, const Theory::Text& x, std::optional<shacl::TripleId> source = {});
  Theory::Text is_literal(const Theory::Text& x);
  const Theory::Text& constant(const rdf::Term& term);

  [[nodiscard]] const std::vector<rdf::Term>& constants() const { return constants_; }
  /// Whether some filter is a length or a pattern.
  [[nodiscard]] bool looks_at_text() const;
  /// The symbols of the language ranges.
  [[nodiscard]] Theory::Texts language_ranges() const;

  /// Call it last. If the theory has a model, it has one with at most `model_size` elements besides the constants.
  void state(Axiomatisation axiomatisation, rdf::Count model_size);

 private:
  struct Entry {
    scl::Filter filter;
    Theory::Text symbol;
    std::optional<shacl::TripleId> source;
  };
  class Combinations;

  void state_unique_names();

  Theory& theory_;
  std::vector<Entry> filters_;
  std::unordered_map<std::string, std::size_t> by_meaning_;
  std::vector<rdf::Term> constants_;
  std::unordered_map<rdf::Term, Theory::Text> constant_symbols_;
};

}  // namespace shacld::analysis
