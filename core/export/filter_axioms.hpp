#pragma once

#include "core/export/first_order_problem.hpp"
#include "core/values/universe.hpp"

namespace shacld::exporting {

/// The paper's two ways to say that only finitely many terms pass some filters (section 6). The naive one lists the
/// terms, and the bounded one says how many there are at most.
enum class Axiomatisation : std::uint8_t { naive, bounded };

/// A prover knows nothing of datatypes, lengths or patterns. This gives each filter an uninterpreted relation and each
/// constant a symbol, and at the end states the axioms that tie them to real RDF terms.
class FilterAxioms {
 public:
  FilterAxioms(FirstOrderProblem& problem, rdf::Version version) : problem_(problem), version_(version) {}

  /// Returns the formula that says that `x` passes the filter.
  FirstOrderProblem::Text passes(const scl::Filter& filter, const FirstOrderProblem::Text& x,
                                 std::optional<shacl::TripleId> source = {});
  FirstOrderProblem::Text is_literal(const FirstOrderProblem::Text& x);
  FirstOrderProblem::Text can_be_subject(const FirstOrderProblem::Text& x);
  const FirstOrderProblem::Text& constant(const rdf::Term& term);

  [[nodiscard]] const std::vector<rdf::Term>& constants() const { return constants_; }
  [[nodiscard]] rdf::Version version() const { return version_; }
  /// Whether some filter is a length or a pattern.
  [[nodiscard]] bool looks_at_text() const;
  /// Returns the symbols of the filters that are language ranges.
  [[nodiscard]] FirstOrderProblem::Texts language_ranges() const;

  /// States the axioms, after which no filter or constant may be added. The caller promises that if the problem has a
  /// model, it has one with at most `model_size` elements besides the constants.
  void state(Axiomatisation axiomatisation, Count model_size);

 private:
  struct Entry {
    scl::Filter filter;
    FirstOrderProblem::Text symbol;
    std::optional<shacl::TripleId> source;
  };
  class Combinations;

  void state_unique_names();

  FirstOrderProblem& problem_;
  rdf::Version version_;
  std::vector<Entry> filters_;
  std::unordered_map<std::string, std::size_t> by_meaning_;
  std::vector<rdf::Term> constants_;
  std::unordered_map<rdf::Term, FirstOrderProblem::Text> constant_symbols_;
  bool stated_ = false;
};

}  // namespace shacld::exporting
