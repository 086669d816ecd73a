#include "core/reason/witness/term_source.hpp"

#include <algorithm>

#include "core/rdf/vocabulary.hpp"
#include "core/reason/logic/markers.hpp"
#include "core/regex/limits.hpp"
#include "core/shacl/mentions.hpp"

namespace shacld::reason {
namespace {

constexpr std::string_view placeholder_stem = "http://example.org/node-";

/// Where an IRI would have to be made up to fit a pattern or a length, a string reads better.
std::vector<Term> natural_sample(values::Universe& universe, SetId set, std::size_t count) {
  std::vector<Term> terms = universe.sample(set, count);
  if (terms.empty() || !terms.front().is_iri()) return terms;
  const SetId strings = universe.of(scl::filter::Datatype{xsd::string});
  std::vector<Term> ordered = universe.sample(universe.both(set, strings), count);
  if (ordered.empty()) return terms;
  const SetId others = universe.both(set, universe.complement(strings));
  if (ordered.size() < count)
    std::ranges::move(universe.sample(others, count - ordered.size()), std::back_inserter(ordered));
  return ordered;
}

bool is_mentioned(const scl::Sentence* sentence, const Term& iri) {
  if (sentence == nullptr) return false;
  bool found = false;
  for (const shacl::Shape& shape : sentence->shapes().shapes)
    for_each_trigger(shape, [&](const Term& trigger) { found = found || trigger == iri; });
  return found;
}

}  // namespace

const Term& TermSource::placeholder(std::size_t index) {
  while (placeholders_.size() <= index) {
    placeholders_.push_back(Term::iri(std::string(placeholder_stem) + std::to_string(placeholders_.size() + 1)));
  }
  return placeholders_[index];
}

bool TermSource::is_placeholder(const Term& term) { return term.is_iri() && term.text().starts_with(placeholder_stem); }

Term TermSource::member(SetId set, std::size_t index) {
  Sample& sample = samples_[set];
  if (index >= sample.terms.size() && !sample.complete) {
    const std::size_t wanted = 2 * index + 1;
    sample.terms = natural_sample(universe_, set, wanted);
    // A short sample of a larger set was cut off by a stop, or by an opaque pattern, and may do better next time.
    sample.complete = sample.terms.size() < wanted && universe_.size(set, wanted).at_most == sample.terms.size();
  }
  return index < sample.terms.size() ? sample.terms[index] : Term();
}

bool TermSource::has_only_long_members(SetId set) {
  if (member(set, 0)) return false;
  const SetId brief = universe_.of(scl::filter::MaxLength{regex::limits::word_length});
  return !universe_.is_empty(set) && universe_.is_empty(universe_.both(set, brief));
}

SetId TermSource::partners_of(scl::Pair::Relation relation, const Term& value, bool mirrored) {
  using Relation = scl::Pair::Relation;
  using scl::Comparison;
  if (relation == Relation::equals || relation == Relation::subset) return universe_.of(scl::filter::OneOf{{value}});
  if (relation == Relation::disjoint) return universe_.complement(universe_.of(scl::filter::OneOf{{value}}));
  if (rdf::family_of(value) == rdf::Family::none) return SetId::nothing;
  const Comparison strict = mirrored ? Comparison::less : Comparison::greater;
  const Comparison weak = mirrored ? Comparison::less_or_equal : Comparison::greater_or_equal;
  return universe_.of(scl::filter::Bound{relation == Relation::less ? strict : weak, value});
}

Term unlisted_predicate(const DocumentIndex& document) {
  for (std::string name = std::string(example_namespace) + "unlistedProperty";; name += '_') {
    Term candidate = Term::iri(name);
    if (!is_mentioned(&document.own, candidate) && !is_mentioned(document.other, candidate)) {
      return candidate;
    }
  }
}

shacl::Witness finished_candidate(const DocumentIndex& document, shacl::Witness candidate) {
  return document.has_markers ? without_markers(candidate, unlisted_predicate(document)) : std::move(candidate);
}

}  // namespace shacld::reason
