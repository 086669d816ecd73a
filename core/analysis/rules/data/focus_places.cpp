#include "core/analysis/rules/data/focus_places.hpp"

#include <algorithm>
#include <array>

namespace shacld::analysis {
namespace {

/// A null term matches anything.
Digest key_of_pattern(const rdf::Term& subject, const rdf::Term& predicate, const rdf::Term& object) {
  return subject.digest().then(predicate.digest()).then(object.digest());
}

/// Returns the patterns of the triples that can show a result, the best first.
std::array<Digest, 3> patterns_showing(const shacl::ValidationResult& result) {
  const rdf::Term predicate = result.path != nullptr ? result.path->predicate : rdf::Term();
  return {key_of_pattern(result.focus, predicate, predicate ? result.value : rdf::Term()),
          key_of_pattern(result.focus, {}, {}), key_of_pattern({}, {}, result.focus)};
}

void append_with_details(std::span<const shacl::ValidationResult> results,
                         std::vector<const shacl::ValidationResult*>& out) {
  for (const shacl::ValidationResult& result : results) {
    out.push_back(&result);
    append_with_details(result.details, out);
  }
}

}  // namespace

FocusPlaces::FocusPlaces(std::span<const shacl::ValidationResult> results, const rdf::NumberedTriples& data,
                         std::size_t count) {
  using Part = syntax::TriplePlace::Part;
  append_with_details(results, results_);
  std::vector<bool> is_focus(data.terms().size());
  for (const shacl::ValidationResult* result : results_) {
    for (const Digest pattern : patterns_showing(*result)) places_.try_emplace(pattern);
    if (const auto number = data.number_of(result->focus)) is_focus[*number] = true;
  }
  for (std::size_t index = 0; index < count; ++index) {
    const rdf::NumberedTriple numbers = data.triples()[index];
    if (!is_focus[numbers.subject] && !is_focus[numbers.object]) continue;
    const auto note = [&](Digest pattern, Part part) {
      const auto wanted = places_.find(pattern);
      if (wanted != places_.end() && !wanted->second) wanted->second = {index, part};
    };
    const rdf::Triple triple = data.terms_of(numbers);
    note(key_of_pattern(triple.subject, triple.predicate, triple.object), Part::object);
    note(key_of_pattern(triple.subject, triple.predicate, {}), Part::predicate);
    note(key_of_pattern(triple.subject, {}, {}), Part::subject);
    note(key_of_pattern({}, {}, triple.object), Part::object);
  }
}

std::optional<syntax::TriplePlace> FocusPlaces::of(const shacl::ValidationResult& result) const {
  for (const Digest pattern : patterns_showing(result)) {
    if (const auto& place = places_.at(pattern)) return place;
  }
  return std::nullopt;
}

std::vector<syntax::TriplePlace> FocusPlaces::all() const {
  std::vector<syntax::TriplePlace> all;
  for (const shacl::ValidationResult* result : results_) {
    if (const auto place = of(*result)) all.push_back(*place);
  }
  std::sort(all.begin(), all.end());
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

}  // namespace shacld::analysis
