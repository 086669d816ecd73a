#include "server/project/shapes_graph.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <set>

#include "core/rdf/iri.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/shacl/vocabulary.hpp"
#include "protocol/uri.hpp"
#include "server/project/files/input_error.hpp"
#include "server/project/files/paths.hpp"
#include "server/project/nearby/missing_definitions.hpp"
#include "server/project/nearby/nearby_search.hpp"
#include "server/project/ontology_iris.hpp"

namespace shacld::server {
namespace {

/// Adds to a graph the transitive closure of its owl:imports, breadth first, and records the imports that no file
/// provides. The standard vocabularies, such as sh: and rdfs:, count as provided.
class ImportResolver {
 public:
  ImportResolver(const Workspace& workspace, const Project& project, ShapesGraph& graph)
      : workspace_(workspace), project_(project), graph_(graph) {
    for (const SourceFile& file : graph.files) included_.insert(real_path(file.path));
    for (const std::string_view known :
         {sh::namespace_iri, rdf::namespace_iri, rdfs::namespace_iri, owl::namespace_iri, xsd::namespace_iri}) {
      provided_.insert(ontology_key(known));
    }
  }

  void resolve_all() {
    // Resolving appends to `graph_.files`, so the loop uses an index and passes a copy of each file.
    for (std::size_t next = 0; next < graph_.files.size(); ++next) resolve_in(SourceFile(graph_.files[next]));
  }

 private:
  void resolve_in(const SourceFile& file) {
    for (const syntax::PlacedBlock& block : file.document->blocks()) {
      for (const syntax::SourceTriple& triple : block->triples) {
        if (triple.predicate != owl::imports || !triple.object.is_iri()) continue;
        const std::string_view written = file.document->text().view(triple.object_span.shifted(block.offset));
        if (!resolve(triple.object.text(), written, file)) graph_.unresolved_imports.push_back(triple.object);
      }
    }
  }

  bool resolve(std::string_view iri, std::string_view written, const SourceFile& importer) {
    const std::string key = ontology_key(iri);
    if (project_.settings.follow_imports) {
      for (const auto& [mapped, path] : project_.imports) {
        if (ontology_key(mapped) == key) return include(path);
      }
    }
    if (is_provided(key)) return true;
    if (!project_.settings.follow_imports) return false;
    // An @base must not hide a file that a relative reference names.
    const bool is_enclosed = written.size() > 1 && (written.starts_with('<') || written.starts_with('"'));
    const bool is_prefixed_name = !is_enclosed && rdf::is_turtle_family(importer.document->options().dialect);
    const std::string_view reference = is_enclosed ? written.substr(1, written.size() - 2) : written;
    const std::string beside = rdf::resolve_iri(is_prefixed_name ? iri : reference, importer.document->options().base);
    return include_file(key) || include_file(beside) || include_ontology(key, importer.path);
  }

  bool is_provided(const std::string& key) {
    for (; scanned_files_ < graph_.files.size(); ++scanned_files_) {
      for (std::string& own : ontology_iris(*graph_.files[scanned_files_].document)) provided_.insert(std::move(own));
    }
    return provided_.contains(key);
  }

  bool include_file(const std::string& uri) {
    const std::optional<std::string> path = protocol::path_of_uri(uri);
    if (!path) return false;
    return (rdf::file_type_of(*path) && include(*path)) ||
           std::ranges::any_of(std::array{".ttl", ".rdf", ".owl", ".jsonld"},
                               [&](const char* extension) { return include(*path + extension); });
  }

  /// Includes a file that declares the ontology. A workspace may hold several releases of one ontology, so the nearest
  /// wins: the search tries the importer's folder, then the project's, then the roots of the workspace.
  bool include_ontology(const std::string& key, const std::string& importer) {
    std::vector<std::string> folders{importer.starts_with('/') ? folder_of(importer) : "", project_.folder};
    folders.insert(folders.end(), workspace_.roots.begin(), workspace_.roots.end());
    return std::ranges::any_of(folders, [&](const std::string& folder) {
      if (folder.empty()) return false;
      const std::set<RankedPath> found = providers_under(folder, key);
      return !found.empty() && include(found.begin()->second);
    });
  }

  /// A path after its depth, so that files in shallower folders sort first.
  using RankedPath = std::pair<std::ptrdiff_t, std::string>;

  std::set<RankedPath> providers_under(const std::string& folder, const std::string& key) {
    std::set<RankedPath> found;
    const auto add = [&](const DiskCache::Providers& providers, bool are_open) {
      for (auto entry = providers.lower_bound(key); entry != providers.end() && entry->first == key; ++entry) {
        const std::string& path = entry->second;
        if (workspace_.open.contains(path) != are_open || !is_inside(path, folder) || project_.excludes(path)) continue;
        found.emplace(std::ranges::count(path, '/'), path);
      }
    };
    add(*workspace_.disk->ontologies_under(folder), false);
    add(open_providers(), true);
    return found;
  }

  const DiskCache::Providers& open_providers() {
    if (open_providers_) return *open_providers_;
    DiskCache::Providers& providers = open_providers_.emplace();
    for (const auto& [path, file] : workspace_.open) {
      for (const std::string& key : ontology_iris(*file->source().document)) providers.emplace(key, path);
    }
    return providers;
  }

  bool include(const std::string& path) {
    if (!workspace_.has(path)) return false;
    const std::string real = real_path(path);
    if (included_.contains(real)) return true;
    try {
      graph_.files.push_back(workspace_.source(workspace_.open.contains(real) ? real : path));
      included_.insert(real);
      return true;
    } catch (const InputError&) {
      return false;
    }
  }

  const Workspace& workspace_;
  const Project& project_;
  ShapesGraph& graph_;
  std::set<std::string> included_;  ///< real paths, since links give a file many names
  std::set<std::string> provided_;
  std::size_t scanned_files_ = 0;  ///< how many files have their ontologies in `provided_`
  std::optional<DiskCache::Providers> open_providers_;
};

}  // namespace

analysis::SnapshotPtr ShapesGraph::snapshot(const analysis::Snapshot* previous) const {
  return std::make_shared<const analysis::Snapshot>(files, unresolved_imports, previous, nearby, version);
}

std::optional<FileId> ShapesGraph::find(std::string_view path) const {
  const auto found = std::ranges::find(files, path, &SourceFile::path);
  return found != files.end() ? std::optional(static_cast<FileId>(found - files.begin())) : std::nullopt;
}

std::vector<FileId> ShapesGraph::member_ids() const {
  assert(members <= files.size() && "the members are the first of the files");
  std::vector<FileId> ids(members);
  for (std::size_t index = 0; index < members; ++index) ids[index] = static_cast<FileId>(index);
  return ids;
}

ShapesGraph assemble(const Workspace& workspace, const Project& project, const std::vector<std::string>& paths) {
  ShapesGraph graph{.version = project.settings.version};
  // Links give one file several paths. The file keeps the path that the caller asked for, if there is one.
  std::map<std::string, std::string> asked;
  for (const std::string& path : paths) asked.try_emplace(real_path(path), path);
  std::set<std::string> named;
  std::set<std::string> included;
  for (const std::string& path : paths) {
    for (const std::string& member : project.graph_with(path)) {
      if (!named.insert(member).second) continue;
      const auto [real, is_new] = included.insert(real_path(member));
      if (is_new) graph.files.push_back(workspace.source(asked.try_emplace(*real, member).first->second));
    }
  }
  graph.members = graph.files.size();
  ImportResolver(workspace, project, graph).resolve_all();
  return graph;
}

ShapesGraph assemble_with_nearby(const Workspace& workspace, const Project& project,
                                 const std::vector<std::string>& paths) {
  ShapesGraph graph = assemble(workspace, project, paths);
  add_missing_definitions(graph, workspace, project, paths.front());
  return graph;
}

ShapesGraph assemble_paired(const Workspace& workspace, const Project& project, const Project::Pairing& pairing) {
  ShapesGraph graph;
  try {
    graph = assemble(workspace, project, pairing.shapes);
    for (const std::string& path : project.with_data) graph.joined_data.push_back(workspace.source(path));
  } catch (const InputError& error) {
    graph = {.unreadable = {error.what()}};
  }
  for (const SourceFile& file : graph.joined_data) {
    if (!file.document->problems().empty())
      graph.unreadable.push_back(std::string(file_name_of(file.path)) + ", which joins the data, has a syntax error");
  }
  for (const std::string& pattern : pairing.missing_shapes) graph.unreadable.push_back("no file matches " + pattern);
  return graph;
}

}  // namespace shacld::server
