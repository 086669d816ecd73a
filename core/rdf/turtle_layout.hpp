#pragma once

#include <cstddef>
#include <functional>
#include <set>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "core/rdf/prefixes.hpp"

// What the two writers of Turtle share: the order of the triples, and the prefixes to declare.

namespace shacld::rdf {

/// Returns the indexes of the triples, grouped by subject and then by predicate, and otherwise in the given order.
std::vector<std::size_t> grouped_order(const std::vector<Triple>& triples);

/// Writes terms with prefixes, and remembers which it has used.
class PrefixedNames {
 public:
  /// Leaves out the prefixes that are not safe to write, and adds `rdf` and `xsd`.
  explicit PrefixedNames(const Prefixes& prefixes);
  PrefixedNames(const PrefixedNames&) = delete;
  PrefixedNames& operator=(const PrefixedNames&) = delete;

  /// Returns the prefix that `longest_prefix` would choose for an IRI, or null.
  const Prefix* prefix_for(const Term& iri);
  /// Returns the term as `abbreviate` writes it.
  std::string spelling(const Term& term);
  /// Returns an `@prefix` line for each prefix that has been used.
  [[nodiscard]] std::string declarations() const;

 private:
  Prefixes prefixes_;
  /// A file may have as many prefixes as names, so they are not searched one by one. A key points into `prefixes_`.
  std::unordered_map<std::string_view, const Prefix*> by_namespace_;
  std::set<std::size_t, std::greater<>> namespace_sizes_;
  std::unordered_set<const Prefix*> used_;
};

}  // namespace shacld::rdf
