#include "server/cli/fix.hpp"

#include <algorithm>
#include <set>

#include "core/syntax/encoding.hpp"

namespace shacld::server {
namespace {

/// One fix may uncover the next, as a declared prefix does a misspelled term.
constexpr int max_fix_rounds = 20;

/// Fixes whose edits stay clear of each other. The others get their turn in the next round.
class FixBatch {
 public:
  void offer(const analysis::Fix& fix, const std::vector<FileId>& writable) {
    const auto fits = [&](const analysis::TextEdit& edit) {
      return std::ranges::count(writable, edit.location.file) > 0 && !touches_another(edit.location);
    };
    if (fix.edits.empty() || !std::ranges::all_of(fix.edits, fits)) return;
    for (const analysis::TextEdit& edit : fix.edits) {
      taken_.insert(edit.location);
      edits_[edit.location.file].push_back({edit.location.span, edit.text});
    }
    ++size_;
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] const std::map<FileId, std::vector<syntax::Edit>>& edits() const { return edits_; }

 private:
  [[nodiscard]] bool touches_another(analysis::Location location) const {
    const auto after = taken_.upper_bound({location.file, {location.span.end, UINT32_MAX}});
    if (after == taken_.begin()) return false;
    const analysis::Location before = *std::prev(after);
    return before.file == location.file && before.span.end >= location.span.begin;
  }

  std::set<analysis::Location> taken_;
  std::map<FileId, std::vector<syntax::Edit>> edits_;
  std::size_t size_ = 0;
};

FixBatch certain_fixes(const CheckResult& result) {
  FixBatch batch;
  for (const Finding& finding : result.findings.list) {
    const auto fix = std::ranges::find_if(finding.fixes, &analysis::Fix::certain);
    if (fix != finding.fixes.end()) batch.offer(*fix, result.own);
  }
  return batch;
}

void save_fixed(const SourceFile& original, std::string_view text) {
  const syntax::Decoded on_disk = syntax::decode(read_file(original.path));
  const std::string refusal = short_path(original.path) + ": not fixed, because ";
  if (on_disk.text != original.document->text().view()) throw InputError(refusal + "it changed while it was checked");
  if (on_disk.lossy) throw InputError(refusal + "its UTF-16 is broken");
  const std::optional<std::string> bytes = syntax::encode(text, on_disk.encoding);
  if (!bytes) throw InputError(refusal + "its encoding lacks a character of the fix");
  replace_file(original.path, *bytes);
}

}  // namespace

Fixed fix_files(Workspace workspace, const std::function<CheckResult(const Workspace&)>& check) {
  Fixed fixed{check(workspace)};
  std::map<std::string, SourceFile> originals;
  for (int round = 0; round < max_fix_rounds; ++round) {
    const FixBatch batch = certain_fixes(fixed.remaining);
    if (batch.size() == 0) break;
    for (const auto& [id, edits] : batch.edits()) {
      const SourceFile& file = fixed.remaining.findings[id];
      originals.try_emplace(file.path, file);
      const std::string text = syntax::apply_edits(file.document->text().view(), edits);
      workspace.open[file.path].source = {file.path, parse_document(file.path, text)};
    }
    fixed.fixes += batch.size();
    fixed.remaining = check(workspace);
  }
  if (originals.empty()) return fixed;

  for (const auto& [path, original] : originals) save_fixed(original, workspace.source(path).document->text().view());
  // What is reported is about the files as they are now, their encoding included.
  workspace.open.clear();
  fixed.remaining = check(workspace);
  return fixed;
}

}  // namespace shacld::server
