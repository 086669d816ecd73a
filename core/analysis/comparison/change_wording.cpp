#include "core/analysis/comparison/change_wording.hpp"

#include <algorithm>
#include <set>

#include "core/analysis/wording/demands.hpp"
#include "core/analysis/wording/wording.hpp"
#include "core/shacl/mentions.hpp"
#include "core/support/unicode.hpp"

namespace shacld::analysis {
namespace {

constexpr std::string_view each_value_must_be = "each value must be ";

/// A text that names the property, and the same without it.
struct TwoLengths {
  std::string full;
  std::string brief;
};

TwoLengths demand_in_words(const VersionedConstraint& demand) {
  std::string full = describe(demand.snapshot, demand.id);
  if (demand.path == nullptr) return {full, full};
  const std::string path = name_of(demand.snapshot, *demand.path) + " ";
  // A node shape speaks of "the node", which behind a property is one of its values.
  for (const std::string& subject : {std::string("the node "), "each value of " + path}) {
    if (!full.starts_with(subject)) continue;
    const std::string rest = full.substr(subject.size());
    return {std::string("each value of ").append(path).append(rest), "each value " + rest};
  }
  return {full, full.starts_with(path) ? "it " + full.substr(path.size()) : full};
}

std::string parameter_name(const VersionedConstraint& demand) {
  return name_of(demand.snapshot, demand.snapshot.graph().predicate(demand.constraint().source));
}

/// Words the members of a list that the other version's list lacks.
class ListMembers {
 public:
  explicit ListMembers(const VersionedConstraint& list) : snapshot_(list.snapshot) {
    const shacl::Constraint& constraint = list.constraint();
    if (constraint.members.empty() && !constraint.is<sh::Closed>()) return;
    for (const shacl::ShapeId id : constraint.shapes()) {
      const shacl::Shape& shape = snapshot_.shapes()[id];
      members_.emplace_back(shape.node.is_iri() ? shape.node.digest() : shape.digest, id);
    }
    mentions_of(constraint).for_each_term([&](const rdf::Term& term) { members_.emplace_back(term.digest(), term); });
  }

  [[nodiscard]] std::size_t size() const { return members_.size(); }

  [[nodiscard]] std::vector<std::string> lacking_in(const ListMembers& other) const {
    std::set<Digest> known;
    for (const auto& member : other.members_) known.insert(member.first);
    std::vector<std::string> names;
    for (const auto& [digest, member] : members_) {
      if (!known.insert(digest).second) continue;
      const auto* shape = std::get_if<shacl::ShapeId>(&member);
      names.push_back(shape != nullptr ? name(*shape) : name_of(snapshot_, std::get<rdf::Term>(member)));
    }
    return names;
  }

 private:
  [[nodiscard]] std::string name(shacl::ShapeId shape) const {
    return snapshot_.shapes()[shape].node.is_iri() ? name_of(snapshot_, shape)
                                                   : "(" + quality_of(snapshot_, shape) + ")";
  }

  const Snapshot& snapshot_;
  std::vector<std::pair<Digest, std::variant<rdf::Term, shacl::ShapeId>>> members_;
};

/// Returns what a list gains and loses, or nothing if the lists are better told whole or have the same members.
std::string list_difference(const VersionedConstraint& before, const VersionedConstraint& after) {
  const ListMembers old_members(before);
  const ListMembers new_members(after);
  const std::vector<std::string> gained = new_members.lacking_in(old_members);
  const std::vector<std::string> lost = old_members.lacking_in(new_members);
  const bool is_short = std::max(old_members.size(), new_members.size()) <= tuning::listed_items;
  if (is_short && (gained.size() == new_members.size() || lost.size() == old_members.size())) return {};
  const bool is_closed = after.constraint().is<sh::Closed>();
  std::string text;
  if (!gained.empty()) text = (is_closed ? "now allows " : "gains ") + listed(gained, "and", tuning::changed_members);
  if (!gained.empty() && !lost.empty()) text += ", and ";
  if (!lost.empty())
    text += (is_closed ? "no longer allows " : "loses ") + listed(lost, "and", tuning::changed_members);
  return text;
}

/// Quotes a pattern. A long one keeps only what lies around the part that `other` does not share.
std::string differing_part(const sh::Pattern& pattern, const sh::Pattern& other) {
  const std::string_view text = pattern.expression().text();
  const std::string_view others = other.expression().text();
  std::size_t begin = 0;
  std::size_t end = text.size();
  if (std::max(text.size(), others.size()) > tuning::literal_bytes) {
    const auto same_start = static_cast<std::size_t>(std::ranges::mismatch(text, others).in1 - text.begin());
    const auto shorter = static_cast<std::ptrdiff_t>(std::min(text.size(), others.size()) - same_start);
    const auto same_end = static_cast<std::size_t>(
        std::mismatch(text.rbegin(), text.rbegin() + shorter, others.rbegin()).first - text.rbegin());
    begin = same_start - std::min(same_start, tuning::pattern_context_bytes);
    end -= same_end - std::min(same_end, tuning::pattern_context_bytes);
    while (begin > 0 && is_continuation_byte(text[begin])) --begin;
    while (end < text.size() && is_continuation_byte(text[end])) ++end;
  }
  std::string part = (begin > 0 ? "…" : "") + std::string(text.substr(begin, end - begin));
  part = cut_short(part + (end < text.size() ? "…" : ""), tuning::name_bytes);
  const auto flags_of = [](const sh::Pattern& p) { return std::string(p.flags() ? p.flags().text() : ""); };
  const auto quoted = [](std::string_view string) { return rdf::abbreviate(rdf::Term::string(string), {}); };
  if (flags_of(pattern) == flags_of(other)) return quoted(part);
  return quoted(part) + (flags_of(pattern).empty() ? " without flags" : " with the flags " + quoted(flags_of(pattern)));
}

}  // namespace

void word_addition(Change& change, const VersionedConstraint& added) {
  const TwoLengths demand = demand_in_words(added);
  change.message = "Now " + demand.full;
  change.brief = "Now " + demand.brief;
  change.kind = parameter_name(added) + " added";
}

void word_removal(Change& change, const VersionedConstraint& removed) {
  const TwoLengths demand = demand_in_words(removed);
  change.message = "No longer required: " + demand.full;
  change.brief = "No longer required: " + demand.brief;
  change.kind = parameter_name(removed) + " removed";
}

void word_replacement(Change& change, const VersionedConstraint& before, const VersionedConstraint& after) {
  const bool is_same_component = before.constraint().component() == after.constraint().component();
  const std::string parameter = parameter_name(after);
  const std::string of_path = after.path != nullptr ? " of " + name_of(after.snapshot, *after.path) : "";
  change.kind = parameter == parameter_name(before) ? parameter + " changed"
                                                    : parameter_name(before) + " replaced by " + parameter;
  if (is_same_component && after.constraint().is<sh::Pattern>()) {
    const auto& old_pattern = *before.constraint().as<sh::Pattern>();
    const auto& new_pattern = *after.constraint().as<sh::Pattern>();
    const std::string parts = " must be matched by " + differing_part(new_pattern, old_pattern) + "; before, by " +
                              differing_part(old_pattern, new_pattern);
    change.brief = (of_path.empty() ? "Now the node" : "Now each value") + parts;
    change.message = of_path.empty() ? change.brief : "Now each value" + of_path + parts;
    return;
  }
  if (const std::string members = is_same_component ? list_difference(before, after) : ""; !members.empty()) {
    const std::string list = after.constraint().is<sh::Closed>() ? "The closed shape" : "The " + parameter + " list";
    change.message = list + of_path + " " + members;
    change.brief = list + " " + members;
    return;
  }
  const TwoLengths now = demand_in_words(after);
  TwoLengths earlier = demand_in_words(before);
  if (now.full == earlier.full) {
    change.message = "Changed within: " + now.full;
    change.brief = "Changed within: " + now.brief;
    return;
  }
  if (now.brief.starts_with(each_value_must_be) && earlier.brief.starts_with(each_value_must_be))
    earlier.brief.erase(0, each_value_must_be.size());
  change.message = "Now " + now.full + "; before, " + earlier.full;
  change.brief = "Now " + now.brief + "; before, " + earlier.brief;
}

void word_undecided(Change& change, const VersionedConstraint& undecided, bool is_new, std::string_view cause) {
  const TwoLengths demand = demand_in_words(undecided);
  const std::string version = is_new ? "the new version" : "the old version";
  const std::string why = " (" + std::string(cause) + ")";
  change.message = "Undecided, in " + version + ": " + demand.full + why;
  // The demand of an opaque constraint already says why it cannot be analysed.
  change.brief = "In " + version + ", " + demand.brief + (undecided.constraint().is<sh::Opaque>() ? "" : why);
  change.kind = parameter_name(undecided) + " of " + version;
}

}  // namespace shacld::analysis
