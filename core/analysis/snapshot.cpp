#include "core/analysis/snapshot.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <unordered_set>

#include "core/analysis/limits.hpp"
#include "core/analysis/structure.hpp"
#include "core/shacl/dash.hpp"

namespace shacld::analysis {
namespace {

rdf::Prefixes prefixes_of_all(const std::vector<SourceFile>& files) {
  rdf::Prefixes prefixes;
  std::unordered_set<std::string_view> declared;
  for (const SourceFile& file : files) {
    for (const rdf::Prefix& prefix : file.document->prefixes()) {
      if (prefixes.size() < limits::prefixes && declared.insert(prefix.name).second) prefixes.push_back(prefix);
    }
  }
  return prefixes;
}

shacl::SourceGraph graph_of(const std::vector<SourceFile>& files) {
  shacl::SourceGraph::Documents documents;
  shacl::SourceGraph::Excerpts excerpts;
  for (const SourceFile& file : files) {
    documents.push_back(file.document);
    excerpts.push_back(file.excerpt);
  }
  return shacl::SourceGraph(std::move(documents), excerpts);
}

Location head_of(const Snapshot& snapshot, Location term) {
  return {term.file, snapshot.document(term.file).head_of(term.span)};
}

}  // namespace

bool is_built_in(const SourceFile& file) { return file.excerpt != nullptr && file.path == shacl::dash_iri; }

Snapshot::Snapshot(std::vector<SourceFile> files, std::vector<rdf::Term> unresolved_imports, const Snapshot* previous,
                   std::shared_ptr<const NearbyFiles> nearby, shacl::Version version)
    : files_(std::move(files)),
      unresolved_imports_(std::move(unresolved_imports)),
      nearby_(nearby != nullptr ? std::move(nearby) : std::make_shared<const NearbyFiles>()),
      prefixes_(prefixes_of_all(files_)),
      graph_(graph_of(files_)),
      read_(shacl::read_shapes(graph_, prefixes_, version)),
      sentence_(read_.shapes, previous != nullptr ? &previous->sentence_ : nullptr) {
  assert(!files_.empty() && "A snapshot has at least one file");
  index_referrers();
}

Snapshot::Snapshot(const Snapshot& original, std::shared_ptr<const shacl::Shapes> shapes, rdf::Prefixes prefixes)
    : files_(original.files_),
      unresolved_imports_(original.unresolved_imports_),
      nearby_(original.nearby_),
      prefixes_(std::move(prefixes)),
      graph_(original.graph_),
      read_{std::move(shapes), original.read_.violations, original.read_.queries},
      sentence_(read_.shapes, &original.sentence_) {
  index_referrers();
}

void Snapshot::index_referrers() {
  std::vector<std::pair<shacl::ShapeId, shacl::ConstraintId>> references;
  for (const shacl::ShapeId shape : all_shapes(shapes())) {
    for (std::uint32_t i = 0; i < shapes()[shape].constraints.size(); ++i) {
      const shacl::ConstraintId constraint{shape, i};
      for (const shacl::ShapeId operand : shapes()[constraint].operands()) references.emplace_back(operand, constraint);
    }
  }
  std::ranges::sort(references);
  references.erase(std::unique(references.begin(), references.end()), references.end());
  referrer_starts_.assign(shapes().shapes.size() + 1, 0);
  referrers_.reserve(references.size());
  for (const auto& [operand, constraint] : references) {
    ++referrer_starts_[index_of(operand) + 1];
    referrers_.push_back(constraint);
  }
  std::partial_sum(referrer_starts_.begin(), referrer_starts_.end(), referrer_starts_.begin());
}

std::span<const shacl::ConstraintId> Snapshot::referrers(shacl::ShapeId shape) const {
  return {referrers_.data() + referrer_starts_[index_of(shape)],
          referrers_.data() + referrer_starts_[index_of(shape) + 1]};
}

std::optional<FileId> Snapshot::find_file(std::string_view path) const {
  const auto found = std::ranges::find(files_, path, &SourceFile::path);
  if (found == files_.end()) return std::nullopt;
  return static_cast<FileId>(found - files_.begin());
}

std::string_view Snapshot::text(Location location) const { return document(location.file).text().view(location.span); }

Location Snapshot::location(shacl::TripleId triple) const {
  const shacl::TripleLocations at = graph_.locations(triple);
  return {at.object.file, document(at.object.file).highlight_of(at.spans())};
}

Location Snapshot::location(shacl::ShapeId shape) const {
  const shacl::TripleId source = shapes()[shape].source;
  const shacl::TripleLocations at = graph_.locations(source);
  return head_of(*this, graph_.subject(source) == shapes()[shape].node ? at.subject : at.object);
}

std::optional<ShapeMention> Snapshot::shape_at(FileId file, std::uint32_t offset) const {
  std::optional<ShapeMention> touched;
  // A cursor at the end of a name may be at the start of the next block.
  for (const std::uint32_t inside : {offset, offset - std::min(offset, 1U)}) {
    const syntax::PlacedBlock& block = document(file).block_at(inside);
    for (const syntax::SourceTriple& triple : block->triples) {
      for (const auto& [term, span] :
           {std::pair{&triple.subject, triple.subject_span}, std::pair{&triple.object, triple.object_span}}) {
        if (!span.shifted(block.offset).touches(offset)) continue;
        const Location location = head_of(*this, {file, span.shifted(block.offset)});
        const std::optional<shacl::ShapeId> shape = shapes().find(*term);
        if (!shape || !location.span.touches(offset)) continue;
        touched = ShapeMention{*shape, location};
        if (offset < location.span.end) return touched;
      }
    }
  }
  return touched;
}

std::optional<shacl::ShapeId> Snapshot::shape_named(std::string_view name) const {
  if (name.starts_with('<') && name.ends_with('>')) name = name.substr(1, name.size() - 2);
  if (const auto shape = shapes().find(rdf::Term::iri(name))) return shape;
  const std::size_t colon = name.find(':');
  if (colon == std::string_view::npos) return std::nullopt;
  const std::string_view prefix = name.substr(0, colon);
  std::string local(name.substr(colon + 1));
  if (prefix == "_" && !local.empty()) {
    for (const shacl::ShapeId shape : all_shapes(shapes())) {
      if (syntax::written_label(shapes()[shape].node) == local) return shape;
    }
  }
  std::erase(local, '\\');
  for (const SourceFile& file : files_) {
    for (const syntax::Directive& directive : file.document->directives()) {
      if (directive.kind != syntax::Directive::Kind::prefix || directive.name != prefix) continue;
      if (const auto shape = shapes().find(rdf::Term::iri(directive.iri + local))) return shape;
    }
  }
  return std::nullopt;
}

std::optional<shacl::ShapeId> Snapshot::shape_with_identity(Digest identity) const {
  std::call_once(identities_indexed_, [this] {
    by_identity_.reserve(shapes().shapes.size());
    for (const shacl::ShapeId shape : all_shapes(shapes())) by_identity_.emplace(shapes()[shape].identity, shape);
  });
  const auto found = by_identity_.find(identity);
  return found == by_identity_.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace shacld::analysis
