#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/analysis/diagnostic.hpp"
#include "core/analysis/snapshot.hpp"
#include "core/syntax/rewriter.hpp"

// The edits that fixes are made of. No fix writes text itself: it asks the syntax::Rewriter of the file. Each function
// returns no edits if the file's syntax has no rewriter, or if the text does not allow the change.

namespace shacld::analysis {

std::vector<TextEdit> in_file(FileId file, std::vector<syntax::Edit> edits);

/// Calls a function of the document's rewriter, if it has one:
///   rewrite(document, file, &syntax::Rewriter::declare_prefix, prefix)
template <class Change, class... Arguments>
std::vector<TextEdit> rewrite(const syntax::Document& document, FileId file, Change change,
                              const Arguments&... arguments) {
  const syntax::Rewriter* rewriter = document.rewriter();
  if (rewriter == nullptr) return {};
  return in_file(file, std::invoke(change, *rewriter, arguments...));
}

/// Calls a function of the rewriter whose first argument is the span of `place`:
///   rewrite(snapshot, object, &syntax::Rewriter::wrap_in_list)
template <class Change, class... Arguments>
std::vector<TextEdit> rewrite(const Snapshot& snapshot, Location place, Change change, const Arguments&... arguments) {
  return rewrite(snapshot.document(place.file), place.file, change, place.span, arguments...);
}

/// Calls a function of the rewriter whose first argument is the spans of `triple`.
template <class Change, class... Arguments>
std::vector<TextEdit> rewrite(const Snapshot& snapshot, shacl::TripleId triple, Change change,
                              const Arguments&... arguments) {
  const shacl::TripleLocations at = snapshot.graph().locations(triple);
  return rewrite(snapshot.document(at.object.file), at.object.file, change, at.spans(), arguments...);
}

/// Removes a triple. For an rdf:first triple, it takes the member out of its list.
std::vector<TextEdit> removal(const Snapshot& snapshot, shacl::TripleId triple);

/// Returns whether the triple's predicate is written, and for this triple alone, unlike the `:p` of `:p :a, :b`.
bool has_own_predicate(const Snapshot& snapshot, shacl::TripleId triple);

/// Returns whether the graph says something about the triple itself, as an annotation does. A fix that moves or
/// restates triples leaves such a triple alone.
bool is_reified(const Snapshot& snapshot, shacl::TripleId triple);

/// Gives a triple another predicate, if it `has_own_predicate`.
std::vector<TextEdit> change_predicate(const Snapshot& snapshot, shacl::TripleId triple, const rdf::Term& predicate);
std::vector<TextEdit> change_object(const Snapshot& snapshot, shacl::TripleId triple, const rdf::Term& object);

/// Gives the subject of `beside` a further predicate and object, in the statement or the brackets that hold that
/// triple.
std::vector<TextEdit> add_triple(const Snapshot& snapshot, shacl::TripleId beside, const rdf::Term& predicate,
                                 const rdf::Term& object);

/// Writes `term` in place of the term at `location`, with the file's own prefixes.
std::vector<TextEdit> replacement(const Snapshot& snapshot, Location location, const rdf::Term& term);

/// Names a term with the prefixes in force at `location`, for a message that tells the author what to write there.
std::string name_at(const Snapshot& snapshot, Location location, const rdf::Term& term);

/// Adds the fix unless it has no edits.
void offer(Diagnostic& diagnostic, Fix fix);
/// Adds the repairs that the parser proposes for a problem in the diagnostic's file.
void offer_repairs(Diagnostic& diagnostic, std::vector<syntax::Repair> repairs);

}  // namespace shacld::analysis
