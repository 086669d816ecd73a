#include "core/analysis/fixes/apply.hpp"

#include <algorithm>

#include "core/syntax/text.hpp"

namespace shacld::analysis {
namespace {

bool edits_overlap(const TextEdit& a, const TextEdit& b) {
  const syntax::Span& x = a.location.span;
  const syntax::Span& y = b.location.span;
  return a.location.file == b.location.file && x.begin < y.end && y.begin < x.end;
}

}  // namespace

bool EditSet::add(std::span<const TextEdit> edits) {
  const auto clashes = [&](const TextEdit& edit) {
    const auto next = edits_.lower_bound(edit);
    if (next != edits_.end() && *next == edit) return false;
    return (next != edits_.end() && edits_overlap(*next, edit)) ||
           (next != edits_.begin() && edits_overlap(*std::prev(next), edit));
  };
  if (std::ranges::any_of(edits, clashes)) return false;
  edits_.insert(edits.begin(), edits.end());
  return true;
}

std::string apply_edits(std::string_view text, syntax::FileId file, std::span<const TextEdit> edits) {
  std::vector<syntax::Edit> own;
  for (const TextEdit& edit : edits) {
    if (edit.location.file == file) own.push_back({edit.location.span, edit.text});
  }
  return syntax::apply_edits(text, std::move(own));
}

CertainFixes certain_fixes(std::span<const Diagnostic> diagnostics) {
  EditSet edits;
  std::size_t count = 0;
  for (const Diagnostic& diagnostic : diagnostics) {
    const auto fix = std::ranges::find_if(diagnostic.fixes, &Fix::certain);
    if (fix != diagnostic.fixes.end() && edits.add(fix->edits)) ++count;
  }
  return {edits.edits(), count};
}

}  // namespace shacld::analysis
