#include "core/shacl/validation/filters.hpp"

#include <algorithm>

#include "core/rdf/value.hpp"
#include "core/rdf/vocabulary.hpp"

namespace shacld::shacl {
namespace {

constexpr std::size_t longest_scanned_list = 16;

bool is_sound_literal(const rdf::Term& term) {
  return term.datatype() == rdf::lang_string ? !term.language().empty() : rdf::is_well_formed(term);
}

}  // namespace

bool Filters::lists(const Constraint& constraint, const rdf::Term& term) {
  const std::vector<rdf::Term>& terms = constraint.terms;
  if (terms.size() <= longest_scanned_list) return std::ranges::find(terms, term) != terms.end();
  if (indexed_lists_.insert(constraint.digest).fresh) {
    for (const rdf::Term& member : terms) listed_.insert(pair_key(constraint.digest, member.digest()));
  }
  return listed_.find(pair_key(constraint.digest, term.digest())).has_value();
}

std::optional<bool> Filters::matches(const Constraint& constraint, const rdf::Term& value) {
  if (failed_patterns_.find(constraint.digest)) return std::nullopt;
  const auto entry =
      patterns_.try_emplace(constraint.digest, constraint.terms[0].text(), constraint.terms[1].text()).first;
  const auto answer = entry->second.matches(value.text());
  if (!answer) failed_patterns_.insert(constraint.digest);
  return answer;
}

std::optional<bool> Filters::passes(const Constraint& constraint, const rdf::Term& value) {
  const auto order = [&] { return rdf::compare_values(value, constraint.terms.front()); };
  switch (constraint.component) {
    case Component::datatype:
      return value.is_literal() && lists(constraint, value.datatype()) && is_sound_literal(value);
    case Component::node_kind: return (constraint.count >> index_of(value.kind()) & 1U) != 0;
    case Component::min_exclusive: return std::is_gt(order());
    case Component::min_inclusive: return std::is_gteq(order());
    case Component::max_exclusive: return std::is_lt(order());
    case Component::max_inclusive: return std::is_lteq(order());
    case Component::min_length: return !value.is_blank() && rdf::length_of(value) >= constraint.count;
    case Component::max_length: return !value.is_blank() && rdf::length_of(value) <= constraint.count;
    case Component::pattern: return value.is_blank() ? false : matches(constraint, value);
    case Component::language_in:
      return std::ranges::any_of(constraint.terms, [&](const rdf::Term& range) {
        return rdf::language_matches(value.language(), range.text());
      });
    default: return lists(constraint, value);
  }
}

}  // namespace shacld::shacl
