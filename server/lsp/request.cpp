#include "server/lsp/request.hpp"

#include <algorithm>

namespace shacld::server {

std::vector<SourceFile> Request::related_files() const {
  std::vector<SourceFile> files{source()};
  for (const SourceFile& file : revision->graph().files) {
    if (file.path != source().path && !analysis::is_built_in(file)) files.push_back(file);
  }
  return files;
}

std::uint32_t Request::offset(protocol::Position position) const {
  return document().text().offset({position.line, position.character}, client->unit);
}

syntax::Span Request::span(protocol::Range range) const {
  return {offset(std::min(range.start, range.end)), offset(std::max(range.start, range.end))};
}

std::vector<std::size_t> Request::findings_at(syntax::Span span) const {
  std::vector<std::size_t> found;
  for (std::size_t index = 0; publication != nullptr && index < publication->findings.list.size(); ++index) {
    const analysis::Diagnostic& finding = publication->findings.list[index];
    const auto is_touched = [&](analysis::Location place) {
      return place.span.begin <= span.end && span.begin <= place.span.end;
    };
    // Only the first use of an undeclared prefix has a squiggle, but an author who has just typed another needs the
    // fix.
    const bool is_prefix = finding.code == analysis::Code::undefined_prefix;
    if (is_touched(finding.location) || (is_prefix && std::ranges::any_of(finding.folded, is_touched)))
      found.push_back(index);
  }
  return found;
}

std::optional<analysis::ShapeMention> Request::shape_at(std::uint32_t offset) const {
  const std::optional<FileId> file = revision->file_id();
  return file ? snapshot().shape_at(*file, offset) : std::nullopt;
}

std::optional<shacl::ShapeId> Request::shape_around(std::uint32_t offset) const {
  if (const std::optional<analysis::ShapeMention> mention = shape_at(offset)) return mention->shape;
  const syntax::PlacedBlock& block = document().block_at(offset);
  if (!revision->file_id() || block->triples.empty() || !block.span().touches(offset)) return std::nullopt;
  return snapshot().shapes().find(block->triples.front().subject);
}

}  // namespace shacld::server
