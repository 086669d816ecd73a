#pragma once

#include <map>
#include <memory>

#include "server/project/diagnostic_list.hpp"

namespace shacld::server {

/// Says where findings stand in terms of the graph, not of the text, as in
/// `<http://example.org/S> sh:property [ sh:path <http://example.org/age> ] sh:mincount`. Such an anchor stays the same
/// when lines move, when the file is reformatted or its prefixes are renamed, and when a message is reworded.
///
/// Users keep anchors in baseline files, so a change to their form needs a new version of that format.
class Anchors {
 public:
  /// The files must outlive this object.
  explicit Anchors(const std::vector<SourceFile>& files);
  ~Anchors();

  /// Returns the anchor of one of the finding's places. Several places may have the same anchor.
  std::string of(const analysis::Diagnostic& finding, analysis::Location place);

 private:
  class FileIndex;

  FileIndex& index(FileId file);

  const std::vector<SourceFile>& files_;
  std::map<FileId, std::unique_ptr<FileIndex>> indexes_;
};

}  // namespace shacld::server
