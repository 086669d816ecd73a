#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>

#include "core/analysis/diagnostic.hpp"
#include "core/analysis/ontology/standard_vocabularies.hpp"
#include "core/analysis/snapshot.hpp"
#include "core/shacl/vocabulary.hpp"

// Guesses which name an author meant, by edit distance and from lists of common wrong names.
namespace shacld::analysis {

/// Counts the insertions, deletions, replacements and swaps of neighbours between two texts, whatever the letter case
/// (the optimal string alignment distance). If there are more than `most`, it returns some larger number.
std::size_t edit_distance(std::string_view a, std::string_view b, std::size_t most);

/// Picks, from the names that it is shown, the one that a written name is most likely a misspelling of.
class Nearest {
 public:
  explicit Nearest(std::string_view written);

  /// The name must outlive this object. Returns whether it is the best so far; the first of equals wins.
  bool consider(std::string_view name);
  /// Returns an empty text if no name came close enough.
  [[nodiscard]] std::string_view best() const { return best_; }

 private:
  std::string_view written_;
  std::string_view best_;
  std::size_t to_beat_;
};

struct Suggestion {
  rdf::Term term;        ///< null if there is none
  bool certain = false;  ///< it differs in letter case alone
};

/// Returns the SHACL term, among those that fit, that a local name most likely stands for.
Suggestion suggest_shacl_term(std::string_view name, const std::function<bool(const shacl::VocabularyTerm&)>& fits);
/// Suggests a predicate of a shape. An object that is a datatype or a node kind decides, unless only the letter case is
/// wrong.
Suggestion suggest_shacl_predicate(std::string_view name, const rdf::Term& object);
Suggestion suggest_xsd_term(std::string_view name);
/// Suggests a term for a name that the vocabulary lacks, from that vocabulary or from another standard one. `sort` is
/// what the place of the name calls for, if that is known.
Suggestion suggest_standard_term(const StandardVocabulary& vocabulary, std::string_view name,
                                 std::optional<TermSort> sort);

/// Ends the message with "did you mean", and offers to write the term under the squiggle. It does nothing if the
/// suggestion has no term.
void propose(const Snapshot& snapshot, Diagnostic& diagnostic, const Suggestion& suggestion);

/// Returns whether XSD has a datatype or a facet with this local name.
bool is_xsd_name(std::string_view name);
/// Returns whether the term is a datatype of XSD or RDF.
bool is_standard_datatype(const rdf::Term& term);

}  // namespace shacld::analysis
