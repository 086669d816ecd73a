#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace shacld::test {

/// A path inside the checkout.
std::filesystem::path project_path(const std::string& relative);

/// A path inside the outside data (`$SHACLD_SHARED`, or `shared` beside the checkout).
/// When it is missing, this says that the calling test is skipped and returns nothing.
std::optional<std::filesystem::path> shared_path(const std::string& relative);

std::string read_file(const std::filesystem::path& path);

}  // namespace shacld::test
