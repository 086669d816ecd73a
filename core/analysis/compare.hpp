#pragma once

#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "core/analysis/diagnostic.hpp"
#include "core/analysis/options.hpp"
#include "core/rdf/prefixes.hpp"

// Compares two versions of a shapes graph by the data graphs that they accept.
namespace shacld::analysis {

class Snapshot;

/// The targets that a change is about.
struct ChangedTargets {
  /// Whether both versions have them, or only the new one, or only the old one.
  enum class Presence : std::uint8_t { both, added, removed };

  std::string name;  ///< "instances of ex:Person"
  Digest selection;  ///< tells apart the targets that have one name, such as two queries
  Presence presence = Presence::both;

  // A target that only one version has is never joined with others. These three are set only for such a target.
  bool is_class = false;
  std::size_t rules = 0;  ///< how many constraints its shapes and their property shapes have
  std::optional<Location> location;
};

/// One difference between two versions of a document.
struct Change {
  /// With `stricter`, the new version rejects data that the old one accepts. `looser` is the reverse, and `changed` is
  /// both. With `severity`, a constraint is reported with another severity.
  enum class Direction : std::uint8_t { stricter, looser, changed, unknown, severity };

  Direction direction = Direction::unknown;
  ChangedTargets target;
  std::string property;  ///< the path from the target to the constraint; empty for the focus node itself
  std::string message;
  std::string brief;                     ///< the message for a reader who has been told the property
  std::string kind;                      ///< what was done, without its values: "sh:minCount added"
  std::optional<Location> old_location;  ///< in the old snapshot
  std::optional<Location> new_location;  ///< in the new snapshot
  std::optional<shacl::Witness> only_old;
  std::optional<shacl::Witness> only_new;
};

/// The IRIs that start with `from` in the old version start with `to` in the new one.
struct NamespaceMove {
  std::string from;
  std::string to;
};

struct Comparison {
  enum class Verdict : std::uint8_t { equivalent, looser, stricter, incomparable, unknown };

  Verdict verdict = Verdict::unknown;
  std::string cause;  ///< why the verdict is `unknown`
  std::optional<shacl::Witness> only_old;
  std::optional<shacl::Witness> only_new;
  std::vector<Change> changes;  ///< sorted by target and property
  std::vector<std::string> assumptions;
  std::vector<NamespaceMove> moves;  ///< a guess, which has no part in the verdict
  rdf::Prefixes prefixes;            ///< with which the changes name the terms of both versions
};

/// Which validation results make data invalid.
enum class Failing : std::uint8_t { all_results, violations };

/// Decides which graphs each version accepts, and lists every difference. The targets always count, whatever the
/// options say.
Comparison compare(const Snapshot& old_version, const Snapshot& new_version, const Options& options,
                   reason::SolverContext& context, const std::stop_token& stop = {},
                   Failing failing = Failing::all_results);

}  // namespace shacld::analysis
