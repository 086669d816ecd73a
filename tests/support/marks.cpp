#include "tests/support/marks.hpp"

#include "core/syntax/text.hpp"

namespace shacld::test {
namespace {

constexpr std::string_view opening_mark = "«";
constexpr std::string_view closing_mark = "»";

}  // namespace

MarkedText read_marks(std::string_view marked) {
  MarkedText result;
  std::vector<std::size_t> open;
  while (!marked.empty()) {
    const auto at = static_cast<std::uint32_t>(result.text.size());
    if (marked.starts_with(opening_mark)) {
      open.push_back(result.spans.size());
      result.spans.push_back({at, at});
      marked.remove_prefix(opening_mark.size());
    } else if (marked.starts_with(closing_mark) && !open.empty()) {
      result.spans[open.back()].end = at;
      open.pop_back();
      marked.remove_prefix(closing_mark.size());
    } else {
      result.text += marked.front();
      marked.remove_prefix(1);
    }
  }
  return result;
}

std::string write_marks(std::string_view text, const std::vector<syntax::Span>& spans) {
  std::vector<syntax::Edit> edits;
  for (const syntax::Span span : spans) {
    edits.push_back({{span.begin, span.begin}, std::string(opening_mark)});
    edits.push_back({{span.end, span.end}, std::string(closing_mark)});
  }
  return syntax::apply_edits(text, std::move(edits));
}

}  // namespace shacld::test
