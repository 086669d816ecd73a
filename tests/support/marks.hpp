#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/syntax/span.hpp"

namespace shacld::test {

/// Text in which «…» marks a span, and «» a place.
struct MarkedText {
  std::string text;  ///< without the marks
  std::vector<syntax::Span> spans;
};

MarkedText read_marks(std::string_view marked);
/// The inverse of `read_marks`.
std::string write_marks(std::string_view text, const std::vector<syntax::Span>& spans);

}  // namespace shacld::test
