#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace shacld::shacl {

/// The version of SHACL that the user has asked for. Every one understands the features of SHACL 1.2 that leave the
/// meaning of an existing document as it is.
enum class Version : std::uint8_t {
  unstated,
  v1_0,  ///< reads as `unstated` does, and has `check` report the features that a validator of SHACL 1.0 lacks
  v1_2,  ///< sh:values and sh:defaultValue add value nodes, and sh:shape in the data declares a target
};

/// The names that users write.
inline constexpr std::array<std::string_view, 2> version_names{"1.0", "1.2"};

constexpr std::optional<Version> version_named(std::string_view name) {
  if (name == version_names[0]) return Version::v1_0;
  return name == version_names[1] ? std::optional(Version::v1_2) : std::nullopt;
}

}  // namespace shacld::shacl
