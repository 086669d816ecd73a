#include "server/project/fix_trial.hpp"

#include <algorithm>

#include "server/project/parsing.hpp"

namespace shacld::server {
namespace {

/// Returns the places of an error or a warning, and none for a milder diagnostic.
std::vector<analysis::Location> places_of_fault(const analysis::Diagnostic& diagnostic) {
  if (diagnostic.severity > analysis::Severity::warning) return {};
  std::vector<analysis::Location> places{diagnostic.location};
  for (const analysis::Related& related : diagnostic.related) places.push_back(related.location);
  return places;
}

std::uint32_t offset_before(std::span<const syntax::Edit> edits, std::uint32_t offset) {
  std::int64_t growth = 0;
  for (const syntax::Edit& edit : edits) {
    const std::int64_t begin = edit.span.begin + growth;
    if (offset < begin) break;
    if (offset < begin + std::ssize(edit.text)) return edit.span.begin;
    growth += std::ssize(edit.text) - (edit.span.end - edit.span.begin);
  }
  return static_cast<std::uint32_t>(offset - growth);
}

}  // namespace

FixTrial::FixTrial(Workspace workspace, const DiagnosticList& before) : workspace_(std::move(workspace)) {
  for (const analysis::Diagnostic& diagnostic : before.list) {
    for (const analysis::Location place : places_of_fault(diagnostic))
      faults_.insert({diagnostic.code, before[place.file].path, place.span.begin});
  }
}

void FixTrial::apply(const std::vector<SourceFile>& files, std::span<const analysis::TextEdit> edits) {
  std::map<FileId, std::vector<syntax::Edit>> by_file;
  for (const analysis::TextEdit& edit : edits) by_file[edit.location.file].push_back({edit.location.span, edit.text});
  for (auto& [id, own] : by_file) {
    const SourceFile& file = files[index_of(id)];
    std::ranges::stable_sort(own, {}, &syntax::Edit::span);
    std::string text = syntax::apply_edits(file.document->text().view(), own);
    workspace_.open[file.path].indexed = std::make_shared<IndexedFile>(
        SourceFile{file.path, parse_document(file.path, std::move(text), workspace_.disk->contexts())});
    rounds_[file.path].push_back(std::move(own));
  }
}

std::uint32_t FixTrial::original_offset(const std::string& path, std::uint32_t offset) const {
  const auto edited = rounds_.find(path);
  if (edited == rounds_.end()) return offset;
  for (auto round = edited->second.rbegin(); round != edited->second.rend(); ++round)
    offset = offset_before(*round, offset);
  return offset;
}

std::vector<analysis::Diagnostic> FixTrial::raised(const DiagnosticList& after) const {
  std::vector<analysis::Diagnostic> raised;
  for (const analysis::Diagnostic& diagnostic : after.list) {
    const auto is_new = [&](analysis::Location place) {
      const std::string& path = after[place.file].path;
      return !faults_.contains({diagnostic.code, path, original_offset(path, place.span.begin)});
    };
    if (std::ranges::any_of(places_of_fault(diagnostic), is_new)) raised.push_back(diagnostic);
  }
  return raised;
}

}  // namespace shacld::server
