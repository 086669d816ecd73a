// Only definitions are taken, and not whole files. Files that lie side by side are often alternatives, and the targets
// of one would clash with those of another.

#include "server/project/nearby/missing_definitions.hpp"

#include <algorithm>
#include <unordered_set>

#include "core/rdf/vocabulary.hpp"
#include "core/shacl/dash.hpp"
#include "server/limits.hpp"
#include "server/project/nearby/nearby_search.hpp"

namespace shacld::server {
namespace {

using shacl::Definition;

const IndexedFilePtr& built_in_dash() {
  static const auto file = std::make_shared<IndexedFile>(
      SourceFile{.path = std::string(shacl::dash_iri), .document = shacl::dash_document()});
  return file;
}

bool has_definition(IndexedFile& file, const Definition& definition) {
  return std::ranges::binary_search(*file.summary(), key_of_definition(definition));
}

/// Returns the keys of the first shapes that a document describes.
std::vector<SummaryKey> first_shapes_of(const syntax::Document& document) {
  std::vector<SummaryKey> keys;
  for (const syntax::PlacedBlock& block : document.blocks()) {
    shacl::CrossReferences references;
    for (const syntax::SourceTriple& triple : block->triples) {
      if (triple.subject.is_iri()) references.add(triple.subject, triple.predicate, triple.object);
    }
    for (const Definition& definition : references.defined()) {
      if (definition.kind == Definition::Kind::shape) keys.push_back(key_of_definition(definition));
    }
    if (keys.size() >= tuning::shapes_that_identify_a_file ||
        &block - document.blocks().data() > tuning::statements_that_identify_a_file)
      break;
  }
  return keys;
}

class DefinitionGatherer {
 public:
  DefinitionGatherer(const ShapesGraph& graph, const NearbySearch& search, const std::string& path)
      : search_(search), path_(path) {
    for (const SourceFile& file : graph.files) references_.add(*file.document);
  }

  /// A definition can lack others in turn, which the next round takes.
  std::vector<SourceFile> gather() {
    for (unsigned round = 0; round < limits::definition_rounds; ++round) {
      bool took_any = false;
      for (const Definition& definition : references_.missing()) {
        if (!references_.lacks(definition) || !tried_.insert(key_of_definition(definition)).second) continue;
        const IndexedFilePtr provider = provider_of(definition);
        if (provider != nullptr) take(provider, definition.name);
        took_any = took_any || provider != nullptr;
      }
      if (!took_any) break;
    }
    std::vector<SourceFile> files;
    for (auto& [path, taken] : taken_) {
      std::ranges::sort(taken.triples);
      const analysis::NearbyFilePtr& whole = taken.file->graph();
      files.emplace_back(taken.file->source()).excerpt =
          std::make_shared<const shacl::Excerpt>(shacl::Excerpt{{whole, &whole->graph}, std::move(taken.triples)});
    }
    return files;
  }

 private:
  struct Taken {
    IndexedFilePtr file;
    std::unordered_set<shacl::NodeId> subjects;
    std::vector<shacl::TripleId> triples;
  };

  /// What a taken definition refers to is looked up from its own file, which may lie in another part of the workspace.
  [[nodiscard]] IndexedFilePtr provider_of(const Definition& definition) const {
    const auto mention = mentioned_in_.find(definition.name);
    IndexedFilePtr user = mention != mentioned_in_.end() ? mention->second : nullptr;
    if (user != nullptr && has_definition(*user, definition)) return user;
    const std::vector<std::string> nearest =
        search_.nearest(key_of_definition(definition), user != nullptr ? user->source().path : path_);
    if (nearest.size() == 1) {
      const auto known = taken_.find(nearest.front());
      return known != taken_.end() ? known->second.file : search_.file(nearest.front());
    }
    const bool is_dash = definition.name.text().starts_with(shacl::dash_iri);
    return is_dash && has_definition(*built_in_dash(), definition) ? built_in_dash() : nullptr;
  }

  /// Takes the triples about the name, with those about the blank nodes and the rest of any list that they lead to.
  void take(const IndexedFilePtr& file, const rdf::Term& name) {
    const shacl::SourceGraph& graph = file->graph()->graph;
    const std::optional<shacl::NodeId> start = graph.find(name);
    if (!start) return;
    Taken& taken = taken_.try_emplace(file->source().path, Taken{.file = file}).first->second;
    for (std::vector<shacl::NodeId> pending{*start}; !pending.empty();) {
      const shacl::NodeId node = pending.back();
      pending.pop_back();
      if (!taken.subjects.insert(node).second) continue;
      for (const shacl::TripleId triple : graph.with_subject(node)) {
        const rdf::Term& object = graph.object(triple);
        taken.triples.push_back(triple);
        // An annotation may deactivate the constraint.
        for (const shacl::TripleId link : graph.reifications_of(triple)) pending.push_back(graph[link].subject);
        references_.add(graph[node], graph.predicate(triple), object);
        if (object.is_iri()) mentioned_in_.try_emplace(object, file);
        if (object.is_blank() || (graph.predicate(triple) == rdf::rest && object != rdf::nil))
          pending.push_back(graph[triple].object);
      }
    }
  }

  const NearbySearch& search_;
  const std::string& path_;
  shacl::CrossReferences references_;
  std::unordered_set<SummaryKey> tried_;
  std::unordered_map<rdf::Term, IndexedFilePtr> mentioned_in_;
  std::map<std::string, Taken> taken_;  ///< by path
};

}  // namespace

void add_missing_definitions(ShapesGraph& graph, const Workspace& workspace, const Project& project,
                             const std::string& path) {
  const auto search = std::make_shared<NearbySearch>(workspace, project, path, graph.files);
  search->set_own_shapes(first_shapes_of(*graph.files[index_of(graph.find(path).value_or(FileId{}))].document));
  analysis::append(graph.files, DefinitionGatherer(graph, *search, path).gather());
  graph.nearby = search;
}

}  // namespace shacld::server
