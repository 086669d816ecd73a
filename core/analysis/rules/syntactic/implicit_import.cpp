// Tells a file that it relies on definitions which were found in other files. A validator that is given the file alone
// does not see them.

#include <algorithm>
#include <map>
#include <set>

#include "core/analysis/fixes/edits.hpp"
#include "core/analysis/limits.hpp"
#include "core/analysis/rules/collector.hpp"
#include "core/analysis/wording/wording.hpp"
#include "core/rdf/iri.hpp"
#include "core/rdf/vocabulary.hpp"

namespace shacld::analysis {
namespace {

/// One name that a file uses and an excerpt defines.
struct ImplicitUse {
  rdf::Term name;
  Location use;
  Location definition;
};

/// Returns the uses by file, with the first use of each name.
std::map<FileId, std::vector<ImplicitUse>> implicit_uses(const Snapshot& snapshot) {
  const shacl::SourceGraph& graph = snapshot.graph();
  std::map<FileId, std::vector<ImplicitUse>> uses;
  std::set<std::pair<FileId, shacl::NodeId>> seen;
  std::set<shacl::NodeId> names;
  // The excerpts are the last files, so their triples are the last of the graph.
  for (std::size_t i = graph.size(); i-- > 0;) {
    const auto defining = static_cast<shacl::TripleId>(i);
    const Location definition = graph.locations(defining).subject;
    if (snapshot.file(definition.file).excerpt == nullptr) break;
    const shacl::NodeId node = graph[defining].subject;
    if (!graph[node].is_iri() || !names.insert(node).second || is_built_in(snapshot.file(definition.file))) continue;
    const auto note = [&](Location use) {
      if (snapshot.file(use.file).excerpt == nullptr && seen.emplace(use.file, node).second)
        uses[use.file].push_back({graph[node], use, definition});
    };
    for (const shacl::TripleId triple : graph.with_object(node)) note(graph.locations(triple).object);
    for (const shacl::TripleId triple : graph.with_subject(node)) note(graph.locations(triple).subject);
  }
  return uses;
}

/// Returns the ontology that a file declares, or else the empty IRI, which stands for the file itself.
rdf::Term importer_in(const Snapshot& snapshot, FileId file) {
  const shacl::SourceGraph& graph = snapshot.graph();
  for (const shacl::TripleId triple : graph.with_object(owl::ontology_type)) {
    const rdf::Term& subject = graph.subject(triple);
    if (graph.predicate(triple) == rdf::type && subject.is_iri() && graph.locations(triple).subject.file == file &&
        !subject.text().starts_with("file:")) {
      return subject;
    }
  }
  return rdf::Term::iri("");
}

Diagnostic implicit_import(const Snapshot& snapshot, FileId file, std::vector<ImplicitUse> uses) {
  std::ranges::sort(uses, {}, &ImplicitUse::use);
  const syntax::Document& document = snapshot.document(file);
  const rdf::Term importer = importer_in(snapshot, file);
  Diagnostic diagnostic = diagnose(Code::implicit_import, uses.front().use, {});
  std::vector<std::string> names;
  std::vector<std::string> paths;
  std::vector<rdf::Triple> imports;
  std::set<FileId> providers;
  for (const ImplicitUse& use : uses) {
    names.push_back(name_of(snapshot, use.name));
    const FileId provider = use.definition.file;
    if (!providers.insert(provider).second) continue;
    diagnostic.related.push_back({use.definition, names.back() + " is defined here"});
    paths.push_back(rdf::relative_reference(snapshot.file(provider).path, snapshot.file(file).path));
    const std::string reference =
        rdf::relative_reference(snapshot.document(provider).options().base, document.options().base);
    imports.push_back({importer, owl::imports, rdf::Term::iri(reference)});
  }
  const std::string files = listed(paths, "and", tuning::implicit_imports_named);
  diagnostic.message = listed(names, "and", tuning::implicit_imports_named) + (names.size() == 1 ? " is" : " are") +
                       " taken from " + files + ", which this file does not import; a validator must be given " +
                       (paths.size() == 1 ? "that file" : "those files") + " too";
  offer(diagnostic, {"Import " + files, rewrite(document, file, &syntax::Rewriter::add_statements, imports)});
  return diagnostic;
}

}  // namespace

void find_implicit_imports(const Snapshot& snapshot, Collector& collector) {
  for (auto& [file, uses] : implicit_uses(snapshot)) collector.add(implicit_import(snapshot, file, std::move(uses)));
}

}  // namespace shacld::analysis
