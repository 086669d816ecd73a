#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace shacld::analysis {

enum class Verdict : std::uint8_t { unknown, satisfiable, unsatisfiable };

constexpr std::string_view name_of(Verdict verdict) {
  if (verdict == Verdict::unknown) return "unknown";
  return verdict == Verdict::satisfiable ? "satisfiable" : "unsatisfiable";
}

/// A verdict without its witness or its reason.
struct Outcome {
  Verdict verdict = Verdict::unknown;
  /// The proof assumes one spelling for each value, and must not be chained with another.
  bool one_spelling = false;
  std::string cause;  ///< of `unknown`

  friend bool operator==(const Outcome&, const Outcome&) = default;
};

}  // namespace shacld::analysis
