#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/analysis/nearby_files.hpp"
#include "core/rdf/prefixes.hpp"
#include "core/scl/translate.hpp"
#include "core/shacl/read_shapes.hpp"
#include "core/syntax/document.hpp"

// A snapshot holds all that is known of a shapes graph without reasoning: its files, triples, shapes and SCL sentence,
// with their places in the text. Everything else in this layer starts from one.
namespace shacld::analysis {

using syntax::FileId;
using syntax::Location;

struct SourceFile {
  std::string path;  ///< as messages and reports name the file; it also tells files apart between snapshots
  syntax::DocumentPtr document;
  /// If the file was read as Windows-1252, its first character that was not UTF-8.
  std::optional<syntax::Span> first_foreign;
  /// If the graph neither lists nor imports the file, it takes only this from it: the definitions that the other files
  /// lack.
  std::shared_ptr<const shacl::Excerpt> excerpt;
  /// If the document is only a part of a long data file, this is the line of the file with which it begins.
  std::uint32_t first_line = 0;
};

/// Returns whether shacld itself supplies the text, so that a user can neither open nor change it.
bool is_built_in(const SourceFile& file);

/// A place where a shape is written: its name, or the opening of one that has no name.
struct ShapeMention {
  shacl::ShapeId shape{};
  Location location;
};

/// One version of one shapes graph. Immutable; any thread may use it.
class Snapshot {
 public:
  /// A file's FileId is its index, and there is at least one. `unresolved_imports` are the objects of owl:imports that
  /// no file provides. Shapes that `previous` has translated are not translated again; it need not outlive the call.
  explicit Snapshot(std::vector<SourceFile> files, std::vector<rdf::Term> unresolved_imports = {},
                    const Snapshot* previous = nullptr, std::shared_ptr<const NearbyFiles> nearby = nullptr,
                    shacl::Version version = shacl::Version::unstated);
  /// Makes a snapshot of the same files with other shapes, which must stem from the same triples, and other prefixes.
  Snapshot(const Snapshot& original, std::shared_ptr<const shacl::Shapes> shapes, rdf::Prefixes prefixes);

  [[nodiscard]] const std::vector<SourceFile>& files() const { return files_; }
  [[nodiscard]] const SourceFile& file(FileId id) const { return files_[index_of(id)]; }
  [[nodiscard]] const syntax::Document& document(FileId id) const { return *file(id).document; }
  [[nodiscard]] std::optional<FileId> find_file(std::string_view path) const;
  [[nodiscard]] std::string_view text(Location location) const;
  [[nodiscard]] const std::vector<rdf::Term>& unresolved_imports() const { return unresolved_imports_; }
  [[nodiscard]] const NearbyFiles& nearby() const { return *nearby_; }
  /// Returns the prefixes of all files. Where two declare one name, the earlier file wins.
  [[nodiscard]] const rdf::Prefixes& prefixes() const { return prefixes_; }

  [[nodiscard]] const shacl::SourceGraph& graph() const { return graph_; }
  [[nodiscard]] const shacl::Shapes& shapes() const { return *read_.shapes; }
  [[nodiscard]] const std::vector<shacl::SyntaxViolation>& violations() const { return read_.violations; }
  [[nodiscard]] const std::vector<shacl::SourceQuery>& queries() const { return read_.queries; }
  /// `sentence().translated()` counts the shapes that were translated for this snapshot.
  [[nodiscard]] const scl::Sentence& sentence() const { return sentence_; }
  /// Returns the constraints that have the shape among their operands, each once. A disjoint sibling does not count.
  [[nodiscard]] std::span<const shacl::ConstraintId> referrers(shacl::ShapeId shape) const;

  /// Returns the place that a diagnostic about the triple marks, which is `syntax::Document::highlight_of`.
  [[nodiscard]] Location location(shacl::TripleId triple) const;
  /// Returns the shape's name where it is defined, or the opening of a shape that has no name.
  [[nodiscard]] Location location(shacl::ShapeId shape) const;
  [[nodiscard]] Location location(shacl::ConstraintId constraint) const {
    return location(shapes()[constraint].source);
  }
  [[nodiscard]] Location location(shacl::TargetId target) const { return location(shapes()[target].source); }
  [[nodiscard]] Location location(shacl::SubclassId subclass) const { return location(shapes()[subclass].source); }

  [[nodiscard]] std::optional<ShapeMention> shape_at(FileId file, std::uint32_t offset) const;
  /// Finds a shape by its IRI, with or without angle brackets, by a prefixed name, or by a label such as `_:address`.
  [[nodiscard]] std::optional<shacl::ShapeId> shape_named(std::string_view name) const;
  /// Finds a shape by Shape::identity, which stays the same from one snapshot to the next.
  [[nodiscard]] std::optional<shacl::ShapeId> shape_with_identity(Digest identity) const;

 private:
  void index_referrers();

  std::vector<SourceFile> files_;
  std::vector<rdf::Term> unresolved_imports_;
  std::shared_ptr<const NearbyFiles> nearby_;
  rdf::Prefixes prefixes_;
  shacl::SourceGraph graph_;
  shacl::ReadShapes read_;
  scl::Sentence sentence_;
  std::vector<std::uint32_t> referrer_starts_;
  std::vector<shacl::ConstraintId> referrers_;
  mutable std::once_flag identities_indexed_;
  mutable std::unordered_map<Digest, shacl::ShapeId> by_identity_;
};

using SnapshotPtr = std::shared_ptr<const Snapshot>;

}  // namespace shacld::analysis
