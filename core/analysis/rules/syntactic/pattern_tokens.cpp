#include "core/analysis/rules/syntactic/pattern_tokens.hpp"

#include <algorithm>

namespace shacld::analysis {

std::vector<std::string_view> pattern_tokens(std::string_view rest) {
  const auto through = [&](std::string_view marks, std::size_t from) {
    return std::min(rest.find_first_of(marks, from), rest.size() - 1) + 1;
  };
  std::vector<std::string_view> tokens;
  while (!rest.empty()) {
    std::size_t size = 1;
    if (rest.starts_with("\\p{") || rest.starts_with("\\P{")) {
      size = through("}", 0);
    } else if (rest.front() == '\\') {
      size = 2;
    } else if (rest.starts_with("(?")) {
      size = through(":=!>", 2);
    } else if (rest.front() == '[') {
      for (unsigned depth = 1; depth > 0 && size < rest.size(); size += rest[size] == '\\' ? 2 : 1) {
        if (rest[size] == '[' && rest[size - 1] == '-') ++depth;
        if (rest[size] == ']') --depth;
      }
    }
    while (size < rest.size() && (static_cast<unsigned char>(rest[size]) & 0xC0U) == 0x80U) ++size;
    tokens.push_back(rest.substr(0, size));
    rest.remove_prefix(tokens.back().size());
  }
  return tokens;
}

}  // namespace shacld::analysis
