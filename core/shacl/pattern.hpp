#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace shacld::shacl {

/// Why an XPath regular expression or its flags are not valid; empty if they are. Far cheaper than making a Pattern.
std::string pattern_error(std::string_view expression, std::string_view flags);

/// An XPath regular expression with its flags, run by PCRE2. Immutable; any thread may use it.
class Pattern {
 public:
  Pattern(std::string_view expression, std::string_view flags);

  /// Why the expression or its flags are not valid; empty if they are.
  [[nodiscard]] const std::string& error() const;
  /// Whether some part of the text matches; nothing if the expression is invalid or too large, or the steps ran out.
  [[nodiscard]] std::optional<bool> matches(std::string_view text) const;

 private:
  struct Compiled;
  std::shared_ptr<const Compiled> compiled_;
};

}  // namespace shacld::shacl
