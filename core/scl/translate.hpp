#pragma once

#include <memory>
#include <unordered_map>
#include <vector>

#include "core/scl/formula.hpp"
#include "core/support/digest_index.hpp"

// Translates shapes into SCL. The paper calls this translation τ, and a document M.
namespace shacld::scl {

/// The cause of the opaque part of a query's formula.
inline constexpr std::string_view rest_of_query = "a part of a SPARQL query";

/// Returns one constraint as a formula about the focus node of its shape (Appendix A, with the corrections in
/// docs/verdicts.md and the additions in docs/shacl-1.2.md).
Formula translate(const shacl::Constraint& constraint, const shacl::Shape& shape);

/// τ(M), as one formula for each constraint of each shape, in their order. A shape's constraint axiom is ∀x. Σ(x) ↔ the
/// conjunction of its formulas, and the target axioms are `shapes().targets`. A sentence is immutable, so any thread
/// may use it.
class Sentence {
 public:
  using Definition = std::vector<Formula>;

  /// Translates only the shapes whose content `previous` has not seen.
  explicit Sentence(std::shared_ptr<const shacl::Shapes> shapes, const Sentence* previous = nullptr);

  [[nodiscard]] const shacl::Shapes& shapes() const { return *shapes_; }
  [[nodiscard]] const Definition& operator[](shacl::ShapeId shape) const { return *definitions_[index_of(shape)]; }
  /// Returns what a target with a query selects, or null for any other target.
  [[nodiscard]] Formula selection(const shacl::Target& target) const;
  /// Returns how many shapes the constructor translated, as opposed to reused.
  [[nodiscard]] std::size_t translated() const { return translated_; }

 private:
  std::shared_ptr<const shacl::Shapes> shapes_;
  std::vector<const Definition*> definitions_;
  DigestIndex contents_;
  std::vector<std::shared_ptr<const Definition>> by_content_;  ///< by number in `contents_`
  std::unordered_map<Digest, Formula> selections_;             ///< by the digest of the target
  std::size_t translated_ = 0;
};

}  // namespace shacld::scl
