#include "core/shacl/validation/filters.hpp"

#include <algorithm>

#include "core/rdf/value.hpp"
#include "core/shacl/limits.hpp"
#include "core/support/unicode.hpp"

namespace shacld::shacl {

bool Filters::lists(std::span<const rdf::Term> terms, Digest key, const rdf::Term& term) {
  if (terms.size() <= tuning::scanned_list_members) return std::ranges::find(terms, term) != terms.end();
  if (indexed_lists_.insert(key).fresh) {
    for (const rdf::Term& member : terms) listed_.insert(pair_key(key, member.digest()));
  }
  return listed_.find(pair_key(key, term.digest())).has_value();
}

std::optional<bool> Filters::run(const sh::Pattern& test, Digest key, const rdf::Term& value) {
  if (!value.has_string_form()) return false;
  const auto entry = patterns_.try_emplace(key, test.expression().text(), test.flags().text()).first;
  const Digest attempt = pair_key(key, value.digest());
  if (exhausted_runs_.find(attempt)) return std::nullopt;
  const bool failed = failed_patterns_.find(key).has_value();
  const regex::Pattern::Run result =
      entry->second.run(value.text(), failed ? regex::Pattern::Effort::brief : regex::Pattern::Effort::full);
  if (!result.found) failed_patterns_.insert(key);
  if (!result.found && !failed) exhausted_runs_.insert(attempt);
  budget_.spend(result.steps / tuning::pattern_steps_per_step);
  return result.found;
}

bool Filters::run(const sh::LanguageIn& test, Digest key, const rdf::Term& value) {
  const std::string_view tag = value.language();
  if (test.ranges.size() <= tuning::scanned_list_members) {
    return std::ranges::any_of(test.ranges,
                               [&](const rdf::Term& range) { return rdf::language_matches(tag, range.text()); });
  }
  const auto key_of_range = [&](std::string_view range) { return pair_key(key, Digest::of(range)); };
  if (indexed_lists_.insert(key).fresh) {
    for (const rdf::Term& range : test.ranges) listed_.insert(key_of_range(ascii_lower(range.text())));
  }
  for (std::size_t end = 1; end <= tag.size(); ++end) {
    if ((end == tag.size() || tag[end] == '-') && listed_.find(key_of_range(tag.substr(0, end)))) return true;
  }
  return !tag.empty() && listed_.find(key_of_range("*"));
}

bool Filters::run(const sh::Datatype& test, Digest key, const rdf::Term& value) {
  return value.is_literal() && lists(test.datatypes, key, value.datatype()) && rdf::is_well_formed(value);
}

bool Filters::run(const sh::MinLength& test, Digest, const rdf::Term& value) {
  return value.has_string_form() && rdf::length_of(value) >= test.count;
}

bool Filters::run(const sh::MaxLength& test, Digest, const rdf::Term& value) {
  return value.has_string_form() && rdf::length_of(value) <= test.count;
}

void Filters::spend_on(const rdf::Term& term) { budget_.spend(term.text().size() / tuning::bytes_per_step); }

std::partial_ordering Filters::order(const rdf::Term& value, const rdf::Term& bound) {
  spend_on(bound);
  return rdf::compare_values(value, bound);
}

}  // namespace shacld::shacl
