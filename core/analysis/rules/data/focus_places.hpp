#pragma once

#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "core/rdf/numbered_triples.hpp"
#include "core/shacl/validate.hpp"
#include "core/syntax/triple_place.hpp"

namespace shacld::analysis {

/// Knows which triple of a data file shows each of some results best, and each of their details.
class FocusPlaces {
 public:
  /// The triples of the file are the first `count` of `data`. The results must outlive this.
  FocusPlaces(std::span<const shacl::ValidationResult> results, const rdf::NumberedTriples& data, std::size_t count);

  /// Returns the place of the value, or of a property whose values are at fault together, or else of the node. Returns
  /// nothing if the file lacks the node.
  [[nodiscard]] std::optional<syntax::TriplePlace> of(const shacl::ValidationResult& result) const;
  /// Returns the places of all the results and details, sorted and each once.
  [[nodiscard]] std::vector<syntax::TriplePlace> all() const;

 private:
  std::vector<const shacl::ValidationResult*> results_;
  /// The first place of each pattern that a result may be shown at.
  std::unordered_map<Digest, std::optional<syntax::TriplePlace>> places_;
};

}  // namespace shacld::analysis
