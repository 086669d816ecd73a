#include "tests/support/files.hpp"

#include <cstdlib>
#include <fstream>
#include <iostream>
#include <sstream>
#include <stdexcept>

namespace shacld::test {

std::filesystem::path project_path(const std::string& relative) {
  return std::filesystem::path(SHACLD_SOURCE_DIR) / relative;
}

std::optional<std::filesystem::path> shared_path(const std::string& relative) {
  const char* chosen = std::getenv("SHACLD_SHARED");
  auto path = (chosen != nullptr ? std::filesystem::path(chosen) : project_path("../shared")) / relative;
  if (std::filesystem::exists(path)) return path.lexically_normal();
  std::cout << "SKIPPED: a test needs the outside data " << relative << '\n';
  return std::nullopt;
}

std::string read_file(const std::filesystem::path& path) {
  std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + path.string());
  std::ostringstream text;
  text << file.rdbuf();
  return text.str();
}

}  // namespace shacld::test
