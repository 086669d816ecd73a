#include "server/lsp/editing_scope.hpp"

#include <unordered_set>

namespace shacld::server {

EditingScope::EditingScope(const std::vector<SourceFile>& files) {
  std::unordered_set<std::string_view> seen;
  for (const SourceFile& file : files) {
    if (is_project_file(file.path) || !seen.insert(file.path).second) continue;
    sources_.push_back(file);
    documents_.push_back(file.document);
  }
}

EditingScope EditingScope::near(const Request& request) {
  std::vector<SourceFile> files = request.related_files();
  for (const auto& entry : request.workspace->open) files.push_back(entry.second->source());
  return EditingScope(files);
}

EditingScope EditingScope::everywhere(const Request& request) {
  std::vector<SourceFile> files = request.related_files();
  for (SourceFile& file : request.workspace->all_sources()) files.push_back(std::move(file));
  return EditingScope(files);
}

std::vector<protocol::Location> EditingScope::locations(const View& view,
                                                        const std::vector<syntax::Location>& places) const {
  std::vector<protocol::Location> converted;
  converted.reserve(places.size());
  for (const syntax::Location& place : places) converted.push_back(view.location(sources_, place));
  return converted;
}

}  // namespace shacld::server
