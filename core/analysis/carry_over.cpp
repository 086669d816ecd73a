// Keeps the diagnostics of the last check on the screen while the next one runs, by moving them with the text. The
// change to each file is taken as one replaced span.

#include <algorithm>
#include <cassert>

#include "core/analysis/check.hpp"
#include "core/analysis/rules/rule.hpp"
#include "core/analysis/rules/run_syntactic.hpp"

namespace shacld::analysis {
namespace {

/// Follows places from the files of a snapshot to later versions of them.
class Relocation {
 public:
  Relocation(const Snapshot& before, const std::vector<SourceFile>& files) {
    for (const SourceFile& old : before.files()) {
      const auto now = std::ranges::find(files, old.path, &SourceFile::path);
      Move& move = moves_.emplace_back();
      if (now == files.end()) continue;
      move.file = static_cast<FileId>(now - files.begin());
      if (now->document == old.document) continue;
      const syntax::Edit edit = syntax::difference(old.document->text().view(), now->document->text().view());
      if (edit.span.begin == edit.span.end && edit.text.empty()) continue;
      move.replaced = edit.span;
      move.new_end = edit.span.begin + static_cast<std::uint32_t>(edit.text.size());
    }
  }

  /// Moves the location. Returns false if the edit touched it, or if its file is gone.
  bool follow(Location& location) const {
    assert(index_of(location.file) < moves_.size() && "The location is in a file of the earlier snapshot");
    const Move& move = moves_[index_of(location.file)];
    if (!move.file) return false;
    location.file = *move.file;
    if (!move.replaced || location.span.end < move.replaced->begin) return true;
    if (location.span.begin < move.replaced->end) return false;
    location.span = {location.span.begin - move.replaced->end + move.new_end,
                     location.span.end - move.replaced->end + move.new_end};
    return true;
  }

  /// Moves the diagnostic, and drops the related places and fixes that the edit touched. Returns false if the edit
  /// touched the squiggle or a step of the proof.
  bool follow(Diagnostic& diagnostic) const {
    if (!follow(diagnostic.location) || !follow_all(diagnostic.steps)) return false;
    follow_all(diagnostic.related);
    keep_if(diagnostic.folded, [&](Location& place) { return follow(place); });
    keep_if(diagnostic.fixes, [&](Fix& fix) { return follow_all(fix.edits); });
    return true;
  }

 private:
  struct Move {
    std::optional<FileId> file;
    std::optional<syntax::Span> replaced;
    std::uint32_t new_end = 0;
  };

  /// Keeps the items that `keep` accepts, and returns whether that was all of them. Unlike std::erase_if, it lets
  /// `keep` change the items.
  template <class Item, class Keep>
  static bool keep_if(std::vector<Item>& items, const Keep& keep) {
    std::vector<Item> kept;
    kept.reserve(items.size());
    for (Item& item : items) {
      if (keep(item)) kept.push_back(std::move(item));
    }
    items.swap(kept);
    return items.size() == kept.size();
  }

  template <class Item>
  bool follow_all(std::vector<Item>& items) const {
    return keep_if(items, [&](Item& item) { return follow(item.location); });
  }

  std::vector<Move> moves_;
};

}  // namespace

std::vector<Diagnostic> carry_over(const Report& previous, const std::vector<SourceFile>& files) {
  const Relocation relocation(*previous.snapshot, files);
  std::vector<Diagnostic> carried;
  for (const Diagnostic& old : previous.diagnostics) {
    if (rule_of(old.code).phase == Phase::parsing) continue;
    Diagnostic diagnostic = old;
    if (relocation.follow(diagnostic)) carried.push_back(std::move(diagnostic));
  }
  for (std::size_t i = 0; i < files.size(); ++i) {
    if (files[i].excerpt == nullptr) append(carried, syntax_diagnostics(files[i], static_cast<FileId>(i)));
  }
  std::ranges::stable_sort(carried, {}, &Diagnostic::location);
  return carried;
}

}  // namespace shacld::analysis
