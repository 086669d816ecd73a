#pragma once

#include <span>
#include <string>
#include <string_view>

namespace shacld::editing {

/// A piece of a shape that completion inserts, in the snippet syntax of LSP.
struct Snippet {
  std::string_view label;
  bool is_statement;
  std::string_view detail;
  std::string_view body;  ///< `§` stands for the document's prefix for SHACL
};

std::span<const Snippet> snippets();

/// Returns the label or the body of a snippet with `prefix` in place of each `§`.
std::string with_shacl_prefix(std::string_view pattern, const std::string& prefix);

}  // namespace shacld::editing
