#include "core/analysis/fixes/edits.hpp"

#include <algorithm>

#include "core/rdf/vocabulary.hpp"

namespace shacld::analysis {

std::vector<TextEdit> in_file(FileId file, std::vector<syntax::Edit> edits) {
  std::vector<TextEdit> placed;
  placed.reserve(edits.size());
  for (syntax::Edit& edit : edits) placed.push_back({{file, edit.span}, std::move(edit.text)});
  return placed;
}

std::vector<TextEdit> removal(const Snapshot& snapshot, shacl::TripleId triple) {
  const bool is_member = snapshot.graph().predicate(triple) == rdf::first;
  return rewrite(snapshot, triple, is_member ? &syntax::Rewriter::remove_member : &syntax::Rewriter::remove_triple);
}

bool has_own_predicate(const Snapshot& snapshot, shacl::TripleId triple) {
  const shacl::SourceGraph& graph = snapshot.graph();
  const shacl::TripleLocations at = graph.locations(triple);
  const auto siblings = graph.with_subject(graph[triple].subject);
  const auto place = std::ranges::lower_bound(siblings, triple);
  const auto shares = [&](auto other) { return graph.locations(*other).predicate == at.predicate; };
  const bool shared =
      (place != siblings.begin() && shares(place - 1)) || (place + 1 != siblings.end() && shares(place + 1));
  return !shared && at.predicate != at.object;
}

bool is_reified(const Snapshot& snapshot, shacl::TripleId triple) {
  const shacl::SourceGraph& graph = snapshot.graph();
  return graph.find(rdf::Term::triple_term({graph.subject(triple), graph.predicate(triple), graph.object(triple)}))
      .has_value();
}

std::vector<TextEdit> change_predicate(const Snapshot& snapshot, shacl::TripleId triple, const rdf::Term& predicate) {
  if (!has_own_predicate(snapshot, triple)) return {};
  return replacement(snapshot, snapshot.graph().locations(triple).predicate, predicate);
}

std::vector<TextEdit> change_object(const Snapshot& snapshot, shacl::TripleId triple, const rdf::Term& object) {
  return replacement(snapshot, snapshot.graph().locations(triple).object, object);
}

std::vector<TextEdit> add_triple(const Snapshot& snapshot, shacl::TripleId beside, const rdf::Term& predicate,
                                 const rdf::Term& object) {
  return rewrite(snapshot, snapshot.graph().locations(beside).subject, &syntax::Rewriter::add_triple, predicate,
                 object);
}

std::vector<TextEdit> replacement(const Snapshot& snapshot, Location location, const rdf::Term& term) {
  return rewrite(snapshot, location, &syntax::Rewriter::replace_term, term);
}

std::string name_at(const Snapshot& snapshot, Location location, const rdf::Term& term) {
  return snapshot.document(location.file).abbreviate(term, location.span.begin);
}

void offer(Diagnostic& diagnostic, Fix fix) {
  if (!fix.edits.empty()) diagnostic.fixes.push_back(std::move(fix));
}

void offer_repairs(Diagnostic& diagnostic, std::vector<syntax::Repair> repairs) {
  for (syntax::Repair& repair : repairs) {
    offer(diagnostic,
          {std::move(repair.title), in_file(diagnostic.location.file, std::move(repair.edits)), repair.certain});
  }
}

}  // namespace shacld::analysis
