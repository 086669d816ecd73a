#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string_view>

#include "core/rdf/term.hpp"

// The vocabularies that are closed and known in full: RDF, RDFS, OWL, SKOS and the two of Dublin Core. The terms of
// SHACL and XSD have tables of their own in the layers below.
namespace shacld::analysis {

/// What a term stands for. A datatype counts as a class, as it does in RDFS.
enum class TermSort : std::uint8_t { class_type, property, individual };

struct StandardVocabulary {
  std::string_view title;
  std::string_view iri;
  /// Vocabularies of one family are the likeliest to be taken for each other.
  std::string_view family;
  /// Each of these holds local names, separated by single spaces.
  std::string_view classes;
  std::string_view properties;
  std::string_view individuals;

  /// Returns nothing if the vocabulary has no term with this local name.
  [[nodiscard]] std::optional<TermSort> sort_of(std::string_view name) const;
  void for_each_term(const std::function<void(std::string_view name, TermSort sort)>& visit) const;
  [[nodiscard]] rdf::Term term(std::string_view name) const;
};

std::span<const StandardVocabulary> standard_vocabularies();
/// Returns the vocabulary with whose namespace the IRI starts, or null if there is none.
const StandardVocabulary* standard_vocabulary_of(std::string_view iri);

}  // namespace shacld::analysis
