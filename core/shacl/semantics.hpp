#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace shacld::shacl {

/// The paper's four readings of recursive shapes (section 3.3).
enum class Semantics : std::uint8_t { brave_partial, brave_total, cautious_partial, cautious_total };

inline constexpr std::array<std::string_view, 4> semantics_names{"brave-partial", "brave-total", "cautious-partial",
                                                                 "cautious-total"};

constexpr bool is_total(Semantics s) { return s == Semantics::brave_total || s == Semantics::cautious_total; }
constexpr bool is_cautious(Semantics s) { return s == Semantics::cautious_partial || s == Semantics::cautious_total; }
constexpr std::string_view name_of(Semantics s) { return semantics_names[static_cast<std::size_t>(s)]; }

constexpr std::optional<Semantics> semantics_named(std::string_view name) {
  for (std::size_t i = 0; i < semantics_names.size(); ++i) {
    if (semantics_names[i] == name) return static_cast<Semantics>(i);
  }
  return std::nullopt;
}

}  // namespace shacld::shacl
