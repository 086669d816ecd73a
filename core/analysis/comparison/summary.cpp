#include "core/analysis/comparison/summary.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "core/analysis/wording/wording.hpp"

namespace shacld::analysis {
namespace {

using Presence = ChangedTargets::Presence;

/// Returns "a new class", "2 removed targets" and the like.
std::string counted_targets(std::size_t count, Presence presence, bool are_classes) {
  const std::string noun = are_classes ? "class" : "target";
  return (count == 1 ? "a" : std::to_string(count)) + (presence == Presence::added ? " new " : " removed ") + noun +
         (count == 1    ? ""
          : are_classes ? "es"
                        : "s");
}

/// Words a direction so that it can follow the word "change".
std::string_view as_qualifier(Change::Direction direction) {
  if (direction == Change::Direction::severity) return "of severity";
  return direction == Change::Direction::changed ? "both ways" : in_words(direction);
}

std::string summary_of_whole(std::span<const Change> changes) {
  const ChangedTargets& target = changes.front().target;
  const auto undecided = std::ranges::count(changes, Change::Direction::unknown, &Change::direction);
  return counted_targets(1, target.presence, target.is_class) + " with " + counted(target.rules, "rule") +
         (undecided == 0 ? "" : " (" + std::to_string(undecided) + " undecided)");
}

std::string summary_of_parts(std::span<const Change> changes) {
  if (const Change& only = changes.front(); changes.size() == 1) {
    const std::string place = only.property.empty() ? "" : " in " + only.property;
    if (only.direction != Change::Direction::severity)
      return std::string(in_words(only.direction)) + place + ". " + only.brief;
    return only.kind + place;
  }
  std::map<Change::Direction, std::vector<std::string>> properties;
  for (const Change& change : changes) {
    std::vector<std::string>& names = properties[change.direction];
    const std::string name = change.property.empty() ? "the node itself" : change.property;
    if (names.empty() || names.back() != name) names.push_back(name);
  }
  // The more directions share the line, the fewer properties each can name.
  const std::size_t most = properties.size() == 1 ? tuning::listed_items : 2;
  std::string text;
  for (const auto& [direction, names] : properties) {
    text.append(text.empty() ? "" : "; ").append(in_words(direction)).append(" in ");
    text += names.size() <= most || properties.size() == 1 ? listed(names)
                                                           : counted(names.size(), "property", "properties");
  }
  return text;
}

std::string totals_of(std::span<const TargetChanges> groups) {
  std::map<Change::Direction, std::size_t> directions;
  std::map<std::pair<Presence, bool>, std::size_t> whole;
  std::size_t changes = 0;
  for (const TargetChanges& group : groups) {
    if (group.target().presence != Presence::both) {
      ++whole[{group.target().presence, group.target().is_class}];
      continue;
    }
    changes += group.changes.size();
    for (const Change& change : group.changes) ++directions[change.direction];
  }
  std::vector<std::string> parts;
  parts.reserve(whole.size() + 1);
  for (const auto& [kind, count] : whole) parts.push_back(counted_targets(count, kind.first, kind.second));
  if (changes > 0) {
    std::string split;
    for (const auto& [direction, count] : directions) {
      split.append(split.empty() ? "" : ", ").append(directions.size() == 1 ? "" : std::to_string(count) + " ");
      split += as_qualifier(direction);
    }
    parts.push_back(counted(changes, parts.empty() ? "change" : "other change") + " (" + split + ")");
  }
  return listed(parts, "and", parts.size());
}

/// Words the changes of one kind, with the commonest wording among them as the example.
std::string frequent_kind(std::span<const Change* const> changes) {
  std::map<std::string_view, std::size_t> wordings;
  for (const Change* change : changes) ++wordings[change->brief];
  const Change& usual = **std::ranges::max_element(changes, {}, [&](const Change* c) { return wordings[c->brief]; });
  std::string lead = std::to_string(changes.size()) + " × " + usual.kind;
  if (usual.direction == Change::Direction::severity) return lead;
  const std::size_t alike = wordings[usual.brief];
  const std::string head = lead + " (" + std::string(as_qualifier(usual.direction)) + "). ";
  if (alike == changes.size()) return head + usual.brief;
  if (2 * alike > changes.size()) return head + "In " + std::to_string(alike) + " of them: " + usual.brief;
  return head + (usual.property.empty() ? "For example: " : "For example, in " + usual.property + ": ") + usual.brief;
}

std::vector<std::string> frequent_kinds(std::span<const Change> changes) {
  std::map<std::pair<Change::Direction, std::string_view>, std::vector<const Change*>> by_kind;
  std::size_t count = 0;
  for (const Change& change : changes) {
    if (change.target.presence != Presence::both) continue;
    by_kind[{change.direction, change.kind}].push_back(&change);
    ++count;
  }
  if (count <= tuning::changes_read_singly) return {};
  std::vector<std::span<const Change* const>> kinds;
  for (const auto& [kind, alike] : by_kind) {
    if (alike.size() >= tuning::frequent_kind_changes) kinds.emplace_back(alike);
  }
  std::ranges::stable_sort(kinds, std::greater{}, [](auto kind) { return kind.size(); });
  kinds.resize(std::min(kinds.size(), tuning::frequent_kinds));
  std::vector<std::string> lines(kinds.size());
  std::ranges::transform(kinds, lines.begin(), frequent_kind);
  return lines;
}

}  // namespace

ChangeSummary summarise(const Comparison& comparison) {
  ChangeSummary summary{.frequent = frequent_kinds(comparison.changes)};
  for (std::span<const Change> rest = comparison.changes; !rest.empty();) {
    const ChangedTargets& target = rest.front().target;
    const auto is_other = [&](const Change& change) { return change.target.selection != target.selection; };
    const std::span<const Change> own(rest.begin(), std::ranges::find_if(rest, is_other));
    summary.targets.push_back({own, target.presence == Presence::both ? summary_of_parts(own) : summary_of_whole(own)});
    rest = rest.subspan(own.size());
  }
  std::ranges::stable_sort(summary.targets, std::greater{},
                           [](const TargetChanges& group) { return group.target().presence; });
  summary.totals = totals_of(summary.targets);
  return summary;
}

std::string_view in_words(Change::Direction direction) {
  constexpr std::array words{"stricter", "looser", "changed both ways", "undecided", "another severity"};
  return words[static_cast<std::size_t>(direction)];
}

}  // namespace shacld::analysis
