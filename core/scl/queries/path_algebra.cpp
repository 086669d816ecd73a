#include "core/scl/queries/path_algebra.hpp"

#include <algorithm>

namespace shacld::scl {
namespace {

using shacl::compound_path;
using StepKind = shacl::Path::Kind;

std::optional<SplitLoop> split_first_step(const Path& path) {
  if (is_predicate(path)) return SplitLoop{path->predicate};
  if (path->parts.empty() || !is_predicate(path->parts.front())) return std::nullopt;
  const Path& first = path->parts.front();
  if (path->kind == StepKind::one_or_more)
    return SplitLoop{first->predicate, compound_path(StepKind::zero_or_more, {inverse_of(first)})};
  if (path->kind != StepKind::sequence) return std::nullopt;
  return SplitLoop{first->predicate,
                   inverse_of(joined_paths(StepKind::sequence, {path->parts.begin() + 1, path->parts.end()}))};
}

}  // namespace

Path inverse_of(const Path& path) {
  if (path->kind == StepKind::predicate) return compound_path(StepKind::inverse, {path});
  if (path->kind == StepKind::inverse) return path->parts.front();
  std::vector<Path> parts = path->parts;
  for (Path& part : parts) part = inverse_of(part);
  if (path->kind == StepKind::sequence) std::ranges::reverse(parts);
  return compound_path(path->kind, std::move(parts));
}

Path joined_paths(StepKind kind, const std::vector<Path>& parts) {
  std::vector<Path> flat;
  for (const Path& part : parts) {
    if (part->kind == kind) {
      flat.insert(flat.end(), part->parts.begin(), part->parts.end());
    } else {
      flat.push_back(part);
    }
  }
  return flat.size() == 1 ? flat.front() : compound_path(kind, std::move(flat));
}

std::optional<Path> path_of_query(const sparql::Path& path) {
  using Written = sparql::Path::Kind;
  std::vector<Path> parts;
  for (const sparql::Path& part : path.parts) {
    std::optional<Path> converted = path_of_query(part);
    if (!converted) return std::nullopt;
    parts.push_back(std::move(*converted));
  }
  switch (path.kind) {
    case Written::predicate: return predicate_path(path.predicate);
    case Written::inverse: return inverse_of(parts.front());
    case Written::sequence: return joined_paths(StepKind::sequence, parts);
    case Written::alternative: return joined_paths(StepKind::alternative, parts);
    case Written::zero_or_one: return compound_path(StepKind::zero_or_one, std::move(parts));
    case Written::zero_or_more: return compound_path(StepKind::zero_or_more, std::move(parts));
    case Written::one_or_more: return compound_path(StepKind::one_or_more, std::move(parts));
    case Written::negated: break;
  }
  return std::nullopt;
}

bool is_predicate(const Path& path) { return path && path->kind == StepKind::predicate; }

bool is_reflexive(const Path& path) {
  switch (path->kind) {
    case StepKind::predicate: return false;
    case StepKind::zero_or_one:
    case StepKind::zero_or_more: return true;
    case StepKind::alternative: return std::ranges::any_of(path->parts, is_reflexive);
    case StepKind::inverse:
    case StepKind::sequence:
    case StepKind::one_or_more: break;
  }
  return std::ranges::all_of(path->parts, is_reflexive);
}

std::optional<SplitLoop> split_loop(const Path& path) {
  // A loop can be walked in either direction.
  const std::optional<SplitLoop> forwards = split_first_step(path);
  return forwards ? forwards : split_first_step(inverse_of(path));
}

}  // namespace shacld::scl
