#pragma once

#include <cstdint>
#include <memory>
#include <mutex>
#include <vector>

#include "core/analysis/snapshot.hpp"
#include "core/shacl/cross_references.hpp"

// What one file has to offer to the others, in a form that is small enough to keep for a whole workspace.
namespace shacld::server {

/// A hash of one thing that a file can be looked up by.
enum class SummaryKey : std::uint64_t {};
/// The keys of one file, sorted.
using Summary = std::vector<SummaryKey>;
using SummaryPtr = std::shared_ptr<const Summary>;

SummaryKey key_of_definition(const shacl::Definition& definition);
/// A file has this key if it declares an ontology term in the namespace.
SummaryKey key_of_namespace(std::string_view name_space);
/// A file has this key if it uses the shape and does not define it.
SummaryKey key_of_reference(const rdf::Term& shape);

/// The summary and the graph of one version of a file, each made when it is first needed. Any thread may use it.
class IndexedFile {
 public:
  explicit IndexedFile(analysis::SourceFile source) : source_(std::move(source)) {}

  [[nodiscard]] const analysis::SourceFile& source() const { return source_; }
  const SummaryPtr& summary();
  const analysis::NearbyFilePtr& graph();
  /// Returns whether anything but this object holds the document, so that dropping it would free no memory.
  [[nodiscard]] bool is_in_use();

 private:
  const analysis::SourceFile source_;
  std::mutex mutex_;
  SummaryPtr summary_;
  analysis::NearbyFilePtr graph_;
};

using IndexedFilePtr = std::shared_ptr<IndexedFile>;

}  // namespace shacld::server
