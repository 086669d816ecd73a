#pragma once

#include "core/editing/project_terms.hpp"
#include "server/lsp/request.hpp"

namespace shacld::server {

/// The files that an editing feature, such as completion or rename, searches. Each file is in it once, and project
/// files are left out. In the scope of a request, the request's document comes first.
class EditingScope {
 public:
  explicit EditingScope(const std::vector<SourceFile>& files);
  /// Returns the scope of the request's document, its shapes graph and the other open documents.
  static EditingScope near(const Request& request);
  /// Returns the scope of `near` and the rest of the workspace, which may have to be read from the disk.
  static EditingScope everywhere(const Request& request);
  /// Returns `everywhere` without the documents that cannot be saved, such as an old version from Git.
  static EditingScope editable(const Request& request);

  [[nodiscard]] const std::vector<SourceFile>& sources() const { return sources_; }
  [[nodiscard]] editing::Files documents() const { return documents_; }
  /// Converts places whose FileId is an index into this scope.
  [[nodiscard]] std::vector<protocol::Location> locations(const View& view,
                                                          const std::vector<syntax::Location>& places) const;

 private:
  std::vector<SourceFile> sources_;
  std::vector<syntax::DocumentPtr> documents_;
};

}  // namespace shacld::server
