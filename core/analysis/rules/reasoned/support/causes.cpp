// Gives one diagnostic for one cause. Contradictions are compared by the leaves of their reasons, in four steps:
// 1. Those of one rule with the same leaves become one cause.
// 2. A cause is dropped if one that comes earlier explains it.
// 3. Causes of one rule that have a leaf in common are merged, if they are many or that leaf is sh:closed.
// 4. Many copies of one mistake are folded.
// A contradiction that rests on a mistyped bound takes no part, since the bound has been reported already. Nor does a
// warning that rests on nothing but a pattern which `suspicious-pattern` explains.

#include "core/analysis/rules/reasoned/support/causes.hpp"

#include <algorithm>
#include <cassert>
#include <map>
#include <tuple>

#include "core/analysis/limits.hpp"
#include "core/analysis/rules/reasoned/support/reasons.hpp"
#include "core/analysis/rules/repeats.hpp"
#include "core/analysis/rules/syntactic/pattern_slips.hpp"
#include "core/analysis/structure.hpp"

namespace shacld::analysis {
namespace {

using shacl::ConstraintId;

/// Returns causes of earlier precedence first, and then those with fewer leaves. The contradictions of each are in the
/// order of the text.
std::vector<Cause> by_equal_leaves(const shacl::Shapes& shapes, std::vector<Contradiction> contradictions) {
  std::ranges::stable_sort(contradictions, {},
                           [](const Contradiction& contradiction) { return contradiction.affected.location; });
  std::map<std::tuple<unsigned, Code, std::size_t, std::vector<ConstraintId>, FileId>, std::vector<Contradiction>>
      sorted;
  for (Contradiction& contradiction : contradictions) {
    std::vector<ConstraintId> leaves = leaves_of(shapes, contradiction.reason);
    std::ranges::sort(leaves);
    const std::size_t count = leaves.size();
    assert(contradiction.kind != nullptr && "Each contradiction names the kind of its rule");
    const Code code = contradiction.kind->code;
    sorted[{rule_of(code).precedence, code, count, std::move(leaves), contradiction.location.file}].push_back(
        std::move(contradiction));
  }
  std::vector<Cause> causes;
  causes.reserve(sorted.size());
  for (auto& [key, equal] : sorted) causes.push_back({std::get<std::vector<ConstraintId>>(key), std::move(equal)});
  return causes;
}

bool explains(const shacl::Shapes& shapes, const Cause& earlier, const Cause& later) {
  const bool stands_alone = earlier.kind().explains_larger && earlier.first().reason.targets.empty();
  if (stands_alone && std::ranges::includes(later.leaves, earlier.leaves)) return true;
  // One sh:closed can disallow several properties, and each is a contradiction of its own.
  return later.kind().yields_to_earlier &&
         rule_of(earlier.kind().code).precedence < rule_of(later.kind().code).precedence &&
         !closed_among(shapes, later.leaves) && std::ranges::includes(earlier.leaves, later.leaves);
}

std::vector<Cause> without_consequences(const shacl::Shapes& shapes, std::vector<Cause> causes) {
  std::vector<Cause> kept;
  std::map<ConstraintId, std::vector<std::size_t>> kept_with;
  for (Cause& cause : causes) {
    const bool explained = std::ranges::any_of(cause.leaves, [&](ConstraintId leaf) {
      return std::ranges::any_of(kept_with[leaf], [&](std::size_t i) { return explains(shapes, kept[i], cause); });
    });
    if (explained) continue;
    for (const ConstraintId leaf : cause.leaves) kept_with[leaf].push_back(kept.size());
    kept.push_back(std::move(cause));
  }
  return kept;
}

std::vector<Cause> by_common_leaf(const shacl::Shapes& shapes, std::vector<Cause> causes) {
  using Key = std::tuple<Code, FileId, ConstraintId>;
  const auto key_of = [](const Cause& cause, ConstraintId leaf) {
    return Key{cause.kind().code, cause.first().location.file, leaf};
  };
  std::map<Key, std::size_t> uses;
  for (const Cause& cause : causes) {
    for (const ConstraintId leaf : cause.leaves) ++uses[key_of(cause, leaf)];
  }
  const auto common_leaf_of = [&](const Cause& cause) -> std::optional<ConstraintId> {
    if (const auto closed = closed_among(shapes, cause.leaves)) return closed;
    const auto most =
        std::ranges::max_element(cause.leaves, {}, [&](ConstraintId leaf) { return uses[key_of(cause, leaf)]; });
    if (most == cause.leaves.end() || uses[key_of(cause, *most)] < tuning::causes_per_common_leaf) return std::nullopt;
    return *most;
  };
  std::vector<Cause> merged;
  std::map<Key, std::size_t> merged_under;
  for (Cause& cause : causes) {
    const std::optional<ConstraintId> common_leaf = common_leaf_of(cause);
    const std::size_t at = common_leaf
                               ? merged_under.try_emplace(key_of(cause, *common_leaf), merged.size()).first->second
                               : merged.size();
    if (at == merged.size()) {
      merged.push_back(std::move(cause));
    } else {
      merged[at].common_leaf = common_leaf;
      append(merged[at].contradictions, std::move(cause.contradictions));
    }
  }
  return merged;
}

/// Joins causes that are copies of one mistake into the first of them.
Cause joined_copies(std::span<Cause> copies) {
  std::ranges::sort(copies, {}, [](const Cause& cause) { return cause.first().location; });
  Cause joined = std::move(copies.front());
  for (Cause& copy : copies.subspan(1)) append(joined.contradictions, std::move(copy.contradictions));
  joined.copies = true;
  return joined;
}

/// Returns whether a pattern matches nothing because of a slip, as one between JavaScript's slashes does.
bool is_slip_in_pattern(const shacl::Shapes& shapes, const Contradiction& contradiction) {
  if (contradiction.kind->code != Code::impossible_value) return false;
  const std::vector<ConstraintId> leaves = leaves_of(shapes, contradiction.reason);
  const auto* pattern = leaves.size() == 1 ? shapes[leaves.front()].as<sh::Pattern>() : nullptr;
  if (pattern == nullptr) return false;
  const auto slip = slip_in_pattern(std::string(pattern->expression().text()), std::string(pattern->flags().text()));
  return slip && slip->rejects;
}

}  // namespace

std::vector<Diagnostic> diagnostics_of(const Snapshot& snapshot, std::vector<Contradiction> contradictions) {
  const shacl::Shapes& shapes = snapshot.shapes();
  std::erase_if(contradictions, [&](const Contradiction& found) {
    return is_slip_in_pattern(shapes, found) || std::ranges::any_of(found.reason.constraints, [&](ConstraintId id) {
             return is_mistyped_bound(shapes[id]);
           });
  });
  const auto one = [&](const Cause& cause) { return diagnostic_of(snapshot, cause); };
  const auto many = [&](std::span<Cause> copies) { return diagnostic_of(snapshot, joined_copies(copies)); };
  std::vector<Diagnostic> diagnostics;
  std::map<Code, Repeats<std::pair<FileId, Digest>, Cause>> repeats;
  for (Cause& cause :
       by_common_leaf(shapes, without_consequences(shapes, by_equal_leaves(shapes, std::move(contradictions))))) {
    if (cause.contradictions.size() > 1) {
      diagnostics.push_back(one(cause));
      continue;
    }
    // Two causes are copies if their leaves say the same, in whichever shapes they stand.
    Digest content;
    for (const ConstraintId leaf : cause.leaves) content += shapes[leaf].digest;
    const FileId file = cause.first().location.file;
    auto& of_code = repeats[cause.kind().code];
    of_code.add({file, content}, std::move(cause));
  }
  for (auto& [code, of_code] : repeats) append(diagnostics, of_code.fold(rule_of(code), one, many));
  return diagnostics;
}

}  // namespace shacld::analysis
