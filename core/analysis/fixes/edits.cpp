#include "core/analysis/fixes/edits.hpp"

#include <algorithm>

#include "core/rdf/vocabulary.hpp"
#include "core/syntax/rewrite.hpp"

namespace shacld::analysis {

std::vector<TextEdit> in_file(FileId file, std::vector<syntax::Edit> edits) {
  std::vector<TextEdit> placed;
  placed.reserve(edits.size());
  for (syntax::Edit& edit : edits) placed.push_back({{file, edit.span}, std::move(edit.text)});
  return placed;
}

std::vector<TextEdit> removal(const Snapshot& snapshot, shacl::TripleId triple) {
  const shacl::TripleLocations at = snapshot.graph().locations(triple);
  const syntax::Document& document = snapshot.document(at.object.file);
  if (at.predicate == at.object) return in_file(at.object.file, syntax::remove_member(document, at.object.span));
  if (snapshot.graph().predicate(triple) == rdf::first) return {};
  return in_file(at.object.file, syntax::remove_triple(document, at.object.span));
}

std::vector<TextEdit> change_predicate(const Snapshot& snapshot, shacl::TripleId triple, const rdf::Term& predicate) {
  const shacl::SourceGraph& graph = snapshot.graph();
  const shacl::TripleLocations at = graph.locations(triple);
  const auto siblings = graph.with_subject(graph[triple].subject);
  const auto place = std::ranges::lower_bound(siblings, triple);
  const auto shares = [&](auto other) { return graph.locations(*other).predicate == at.predicate; };
  const bool shared =
      (place != siblings.begin() && shares(place - 1)) || (place + 1 != siblings.end() && shares(place + 1));
  if (shared || at.predicate == at.object) return {};
  return {replacement(snapshot, at.predicate, predicate)};
}

std::vector<TextEdit> change_object(const Snapshot& snapshot, shacl::TripleId triple, const rdf::Term& object) {
  return {replacement(snapshot, snapshot.graph().locations(triple).object, object)};
}

rdf::Prefixes prefixes_at(const Snapshot& snapshot, Location location) {
  rdf::Prefixes in_force;
  for (const syntax::Directive& directive : snapshot.document(location.file).directives()) {
    if (directive.span.begin > location.span.begin) break;
    if (directive.kind != syntax::Directive::Kind::prefix) continue;
    std::erase_if(in_force, [&](const rdf::Prefix& prefix) { return prefix.name == directive.name; });
    in_force.push_back({directive.name, directive.iri});
  }
  return in_force;
}

TextEdit replacement(const Snapshot& snapshot, Location location, const rdf::Term& term) {
  return {location, rdf::abbreviate(term, prefixes_at(snapshot, location))};
}

void offer(Diagnostic& diagnostic, Fix fix) {
  if (!fix.edits.empty()) diagnostic.fixes.push_back(std::move(fix));
}

}  // namespace shacld::analysis
