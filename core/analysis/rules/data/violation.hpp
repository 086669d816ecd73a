#pragma once

#include <functional>
#include <span>
#include <string>

#include "core/analysis/rules/rule.hpp"
#include "core/analysis/rules/run_data.hpp"

// The rule `violation`. Its function `find_violations` returns one diagnostic for each validation result, in the order
// of the results. The command `validate` shares the functions below.
namespace shacld::analysis {

/// Returns "ex:alice: ex:age has the value 12, …", followed by the result's own sh:message if it has one.
std::string violation_message(const Snapshot& shapes, const shacl::ValidationResult& result,
                              const rdf::Prefixes& prefixes);

/// Returns the prefixes of the data, followed by those that only the shapes declare.
rdf::Prefixes joined_prefixes(rdf::Prefixes data, const Snapshot& shapes);

using LocateResult = std::function<Location(const shacl::ValidationResult&)>;

/// Returns the diagnostics of the results, given where each result and each detail is in the data.
std::vector<Diagnostic> violations_at(const LocateResult& locate, const Snapshot& shapes,
                                      std::span<const shacl::ValidationResult> results, const rdf::Prefixes& prefixes);

}  // namespace shacld::analysis
