#pragma once

#include "server/lsp/analysis_job.hpp"

namespace shacld::server {

/// What a worker needs to answer a request about one document: everything as it stood when the request came.
struct Request : View {
  RevisionPtr revision;
  /// The diagnostics of that revision so far; null if there are none yet.
  PublicationPtr publication;
  std::stop_token stop;
  /// For the question lane only.
  reason::SolverContext& context;

  [[nodiscard]] const SourceFile& source() const { return revision->source(); }
  [[nodiscard]] const syntax::Document& document() const { return *source().document; }
  /// The document, then the other files of its shapes graph. Much cheaper than the snapshot.
  [[nodiscard]] std::vector<SourceFile> related_files() const;
  [[nodiscard]] const analysis::Snapshot& snapshot() const { return *revision->snapshot(); }

  [[nodiscard]] std::uint32_t offset(protocol::Position position) const;
  [[nodiscard]] syntax::Span span(protocol::Range range) const;
  using View::range;
  [[nodiscard]] protocol::Range range(syntax::Span span) const { return range(source(), span); }
  /// The indexes of the publication's findings that touch the span.
  [[nodiscard]] std::vector<std::size_t> findings_at(syntax::Span span) const;
  /// Never in a data file.
  [[nodiscard]] std::optional<analysis::ShapeMention> shape_at(std::uint32_t offset) const;
  /// The shape at the offset, or else the one that the statement around it is about.
  [[nodiscard]] std::optional<shacl::ShapeId> shape_around(std::uint32_t offset) const;
};

}  // namespace shacld::server
