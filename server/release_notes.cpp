#include "server/release_notes.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "core/analysis/comparison/summary.hpp"
#include "core/analysis/wording/wording.hpp"
#include "server/describe.hpp"

namespace shacld::server {
namespace {

using analysis::Change;
using analysis::Comparison;

/// Quotes a word so that a POSIX shell passes it on as it is.
std::string shell_word(std::string_view word) {
  std::string quoted = "'";
  for (const char c : word) quoted += c == '\'' ? std::string(R"('\'')") : std::string(1, c);
  return quoted + "'";
}

std::string namespace_advice(std::span<const analysis::NamespaceMove> moves) {
  std::string advice = moves.size() == 1 ? "A namespace seems to have moved" : "Namespaces seem to have moved";
  advice += ". To see what else has changed, run compare with";
  for (const analysis::NamespaceMove& move : moves)
    advice += " --rename-namespace " + shell_word(move.from + "=" + move.to);
  return advice;
}

std::string with_direction(const Change& change) {
  if (change.direction == Change::Direction::severity) return change.brief;
  std::string text = std::string(in_words(change.direction)) + ". " + change.brief;
  text.front() = static_cast<char>(text.front() - 'a' + 'A');
  return text;
}

class ReleaseNotes {
 public:
  ReleaseNotes(const Comparison& comparison, NotesWriter& writer)
      : comparison_(comparison), summary_(summarise(comparison)), writer_(writer) {}

  void write_summary() {
    if (!comparison_.moves.empty()) writer_.paragraph(namespace_advice(comparison_.moves));
    if (summary_.targets.empty()) return;

    writer_.heading("Summary: " + summary_.totals);
    for (const std::string& kind : summary_.frequent) writer_.item(kind);
    if (!summary_.frequent.empty()) writer_.heading("By target");
    for (const analysis::TargetChanges& group : summary_.targets)
      writer_.item(group.target().name + ": " + group.summary);
  }

  void write_details() {
    if (comparison_.changes.empty()) write_examples(comparison_.only_old, comparison_.only_new);
    for (const analysis::TargetChanges& group : summary_.targets) {
      writer_.target(group.target().name);
      group.target().location ? write_whole(group, *group.target().location) : write_parts(group);
    }
    if (left_out_)
      writer_.paragraph("Not every change has its example here. The command compare --format json gives them all.");
  }

  void write_assumptions(std::size_t most) {
    const std::vector<std::string>& assumptions = comparison_.assumptions;
    const std::size_t shown = std::min(assumptions.size(), most);
    if (shown > 0) writer_.heading("Assumptions");
    for (std::size_t i = 0; i < shown; ++i) writer_.item(assumptions[i]);
    if (shown < assumptions.size()) writer_.item("and " + std::to_string(assumptions.size() - shown) + " more");
  }

 private:
  /// A target that only one version has gets one line, and the smallest of its examples.
  void write_whole(const analysis::TargetChanges& group, syntax::Location location) {
    const bool is_new = group.target().presence == analysis::ChangedTargets::Presence::added;
    writer_.change(group.summary, std::array{ChangePlace{is_new, location}});
    const Change& simplest = *std::ranges::min_element(group.changes, {}, [&](const Change& change) {
      const std::optional<shacl::Witness>& witness = is_new ? change.only_old : change.only_new;
      return witness ? witness->triples.size() : SIZE_MAX;
    });
    write_examples_of(simplest, is_new ? "a new target" : "a removed target");
  }

  void write_parts(const analysis::TargetChanges& group) {
    std::string_view property;
    for (const Change& change : group.changes) {
      if (std::exchange(property, change.property) != change.property) writer_.property(property);
      std::vector<ChangePlace> places;
      if (change.old_location) places.push_back({false, *change.old_location});
      if (change.new_location) places.push_back({true, *change.new_location});
      writer_.change(with_direction(change), places);
      write_examples_of(change, change.brief);
    }
  }

  void write_examples_of(const Change& change, std::string_view wording) {
    if (!change.only_old && !change.only_new) return;
    const bool is_short = comparison_.changes.size() <= analysis::tuning::changes_read_singly;
    if (is_short || ++examples_[wording] <= analysis::tuning::examples_per_wording) {
      write_examples(change.only_old, change.only_new);
    } else {
      left_out_ = true;
    }
  }

  void write_examples(const std::optional<shacl::Witness>& only_old, const std::optional<shacl::Witness>& only_new) {
    if (only_old) writer_.example("Only the old version accepts:", example_triples(*only_old, comparison_.prefixes));
    if (only_new) writer_.example("Only the new version accepts:", example_triples(*only_new, comparison_.prefixes));
  }

  const Comparison& comparison_;
  const analysis::ChangeSummary summary_;
  NotesWriter& writer_;
  std::map<std::string_view, std::size_t> examples_;  ///< how many changes with an example had each wording
  bool left_out_ = false;
};

}  // namespace

std::string_view name_of(Comparison::Verdict verdict) {
  constexpr std::array names{"equivalent", "looser", "stricter", "incomparable", "unknown"};
  return names[static_cast<std::size_t>(verdict)];
}

std::string_view name_of(Change::Direction direction) {
  constexpr std::array names{"stricter", "looser", "changed", "unknown", "severity"};
  return names[static_cast<std::size_t>(direction)];
}

std::string comparison_meaning(const Comparison& comparison) {
  constexpr std::array meanings{"both versions accept the same data",
                                "all data that was valid stays valid, and the new version accepts more",
                                "the new version rejects some data that was valid, and accepts nothing new",
                                "the new version rejects some data that was valid, and accepts some that was not"};
  const auto index = static_cast<std::size_t>(comparison.verdict);
  return index < meanings.size() ? meanings[index] : comparison.cause;
}

std::string change_text(const Change& change) {
  return change.target.name + (change.property.empty() ? "" : ", " + change.property) + ": " + change.message;
}

void write_release_notes(const Comparison& comparison, NotesLength length, NotesWriter& writer) {
  ReleaseNotes notes(comparison, writer);
  notes.write_summary();
  if (length == NotesLength::full) notes.write_details();
  notes.write_assumptions(length == NotesLength::full ? SIZE_MAX : analysis::tuning::summarised_assumptions);
}

}  // namespace shacld::server
