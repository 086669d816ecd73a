#include "core/analysis/fixes/edits.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "core/rdf/vocabulary.hpp"
#include "core/syntax/rewrite.hpp"

namespace shacld::analysis {
namespace {

/// Those whose namespace is `wanted`, in the order of their last declarations.
template <class Wanted>
rdf::Prefixes prefixes_in_force(const Snapshot& snapshot, Location location, const Wanted& wanted) {
  std::map<std::string_view, const syntax::Directive*> by_name;
  for (const syntax::Directive& directive : snapshot.document(location.file).directives()) {
    if (directive.span.begin > location.span.begin) break;
    if (directive.kind != syntax::Directive::Kind::prefix) continue;
    if (wanted(directive.iri)) {
      by_name[directive.name] = &directive;
    } else {
      by_name.erase(directive.name);
    }
  }
  std::set<const syntax::Directive*> in_order;
  for (const auto& entry : by_name) in_order.insert(entry.second);
  rdf::Prefixes in_force;
  for (const syntax::Directive* directive : in_order) in_force.push_back({directive->name, directive->iri});
  return in_force;
}

}  // namespace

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
  return prefixes_in_force(snapshot, location, [](std::string_view) { return true; });
}

TextEdit replacement(const Snapshot& snapshot, Location location, const rdf::Term& term) {
  const std::string_view iri = (term.is_literal() ? term.datatype() : term).text();
  const auto fits = [iri](std::string_view space) { return iri.starts_with(space); };
  return {location, rdf::abbreviate(term, prefixes_in_force(snapshot, location, fits))};
}

void offer(Diagnostic& diagnostic, Fix fix) {
  if (!fix.edits.empty()) diagnostic.fixes.push_back(std::move(fix));
}

}  // namespace shacld::analysis
