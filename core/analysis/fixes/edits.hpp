#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/analysis/diagnostic.hpp"
#include "core/analysis/snapshot.hpp"

// The edits that fixes are made of. Each function returns none where the text does not allow it.

namespace shacld::analysis {

std::vector<TextEdit> in_file(FileId file, std::vector<syntax::Edit> edits);

/// Removes a triple, or for the rdf:first of a list in parentheses, the member.
std::vector<TextEdit> removal(const Snapshot& snapshot, shacl::TripleId triple);

/// Gives one triple another predicate; none if it shares the written one with other triples.
std::vector<TextEdit> change_predicate(const Snapshot& snapshot, shacl::TripleId triple, const rdf::Term& predicate);
std::vector<TextEdit> change_object(const Snapshot& snapshot, shacl::TripleId triple, const rdf::Term& object);

/// The prefixes that are in force at a place.
rdf::Prefixes prefixes_at(const Snapshot& snapshot, Location location);

/// Writes the term with the file's own prefixes.
TextEdit replacement(const Snapshot& snapshot, Location location, const rdf::Term& term);

/// Adds the fix unless it has no edits.
void offer(Diagnostic& diagnostic, Fix fix);

}  // namespace shacld::analysis
