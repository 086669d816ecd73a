#include "server/lsp/editing_scope.hpp"

#include <algorithm>
#include <array>
#include <unordered_set>

#include "protocol/dispatcher.hpp"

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

EditingScope EditingScope::editable(const Request& request) {
  // A file and a new document can be saved. Of other schemes, only that of the document being edited is known to be.
  const auto scheme_of = [](const SourceFile& file) {
    return file.path.starts_with('/') || file.path.starts_with("untitled:") ? ""
                                                                            : file.path.substr(0, file.path.find(':'));
  };
  const std::string own = scheme_of(request.source());
  constexpr std::array version_control{"git", "gitlens", "hg", "svn", "review", "pr", "fugitive", "diffview"};
  if (std::ranges::count(version_control, own) > 0)
    throw protocol::RequestError(protocol::ErrorCode::request_failed, "This version of the file is read-only");
  std::vector<SourceFile> files = everywhere(request).sources();
  std::erase_if(files, [&](const SourceFile& file) { return scheme_of(file) != own; });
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
