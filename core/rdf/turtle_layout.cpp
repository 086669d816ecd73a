#include "core/rdf/turtle_layout.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_map>
#include <utility>

#include "core/rdf/iri.hpp"
#include "core/rdf/triple_terms.hpp"
#include "core/rdf/turtle_names.hpp"
#include "core/rdf/vocabulary.hpp"

namespace shacld::rdf {
namespace {

/// Returns the prefixes that are safe to write, and adds `rdf` and `xsd`. Both steps work around Serd:
/// - It reads a name that starts with `true` or `false` as that boolean, so such prefixes are dropped.
/// - It writes the full IRI of rdf:nil as `()` wherever it stands, and leaves the quotes off an ill-formed number whose
///   datatype is a full IRI, so those two namespaces always get a prefix.
Prefixes writable_prefixes(const Prefixes& prefixes) {
  Prefixes kept;
  std::unordered_set<std::string_view> names;
  for (const Prefix& prefix : prefixes) {
    if (is_prefix_name(prefix.name) && has_scheme(prefix.iri) && !prefix.name.starts_with("true") &&
        !prefix.name.starts_with("false") && names.insert(prefix.name).second) {
      kept.push_back(prefix);
    }
  }
  for (Prefix needed : {Prefix{"rdf", std::string(namespace_iri)}, Prefix{"xsd", std::string(xsd::namespace_iri)}}) {
    while (names.contains(needed.name)) needed.name += '_';
    kept.push_back(std::move(needed));
  }
  return kept;
}

}  // namespace

std::vector<std::size_t> grouped_order(const std::vector<Triple>& triples) {
  std::unordered_map<Digest, std::size_t> first_seen;
  std::vector<std::pair<std::size_t, std::size_t>> keys;
  keys.reserve(triples.size());
  for (const Triple& triple : triples) {
    const Digest subject = triple.subject.digest();
    const std::size_t by_subject = first_seen.emplace(subject, keys.size()).first->second;
    keys.emplace_back(by_subject,
                      first_seen.emplace(subject.then(triple.predicate.digest()), keys.size()).first->second);
  }
  std::vector<std::size_t> order(triples.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t index) { return keys[index]; });
  return order;
}

PrefixedNames::PrefixedNames(const Prefixes& prefixes) : prefixes_(writable_prefixes(prefixes)) {
  for (const Prefix& prefix : prefixes_) {
    by_namespace_.try_emplace(prefix.iri, &prefix);
    namespace_sizes_.insert(prefix.iri.size());
  }
}

const Prefix* PrefixedNames::prefix_for(const Term& iri) {
  const std::string_view text = iri.text();
  for (auto size = namespace_sizes_.lower_bound(text.size()); size != namespace_sizes_.end(); ++size) {
    const auto found = by_namespace_.find(text.substr(0, *size));
    if (found != by_namespace_.end() && is_local_name(text.substr(*size))) return *used_.insert(found->second).first;
  }
  return nullptr;
}

std::string PrefixedNames::spelling(const Term& term) {
  if (term.is_triple()) return spell_triple_term(term, [this](const Term& part) { return spelling(part); });
  const bool shows_datatype =
      term.is_literal() && term.language().empty() && term.datatype() != xsd::string && !needs_no_quotes(term);
  if (shows_datatype) {
    const Prefix* prefix = prefix_for(term.datatype());
    return abbreviate(term, prefix != nullptr ? Prefixes{*prefix} : Prefixes());
  }
  const Prefix* prefix = term.is_iri() ? prefix_for(term) : nullptr;
  return prefix != nullptr ? with_prefix(term, *prefix) : abbreviate(term, {});
}

std::string PrefixedNames::declarations() const {
  std::string out;
  for (const Prefix& prefix : prefixes_) {
    if (used_.contains(&prefix)) out += "@prefix " + prefix.name + ": " + to_ntriples(Term::iri(prefix.iri)) + " .\n";
  }
  return out;
}

}  // namespace shacld::rdf
