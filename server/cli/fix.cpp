#include "server/cli/fix.hpp"

#include <algorithm>

#include "core/analysis/fixes/apply.hpp"
#include "core/syntax/encoding.hpp"
#include "server/limits.hpp"
#include "server/project/files/input_error.hpp"
#include "server/project/files/paths.hpp"
#include "server/project/files/reading.hpp"
#include "server/project/files/replacing.hpp"
#include "server/project/fix_trial.hpp"

namespace shacld::server {
namespace {

using Diagnostics = std::vector<analysis::Diagnostic>;

/// Returns the selected diagnostics that have a certain fix, less their other fixes. Imported files are never changed.
Diagnostics fixable_among(Diagnostics diagnostics, std::span<const FileId> own, const IsSelected& is_selected) {
  const auto is_imported = [&](const analysis::TextEdit& edit) {
    return std::ranges::count(own, edit.location.file) == 0;
  };
  for (analysis::Diagnostic& diagnostic : diagnostics) {
    std::erase_if(diagnostic.fixes, [&](const analysis::Fix& fix) {
      return !fix.certain || std::ranges::any_of(fix.edits, is_imported);
    });
  }
  std::erase_if(diagnostics, [&](const analysis::Diagnostic& one) { return one.fixes.empty() || !is_selected(one); });
  return diagnostics;
}

/// A workspace, what a check finds in it, and how many fixes led to it.
struct FixState {
  Workspace workspace;
  CheckResult result;
  std::size_t fixes = 0;
};

/// A diagnostic whose fix was not applied, with the message of one that the fix raises.
struct RefusedFix {
  analysis::Diagnostic diagnostic;
  std::string raises;
};

/// Finds the fixes of one state that raise nothing. As a rule all of them pass together, which costs one check. A set
/// that does not pass is halved.
class FixRound {
 public:
  FixRound(const FixState& start, const CheckWorkspace& check, const IsSelected& is_selected, int& trials_left)
      : start_(start), check_(check), is_selected_(is_selected), trials_left_(trials_left) {
    take(fixable_among(start.result.findings.list, start.result.own, is_selected));
  }

  /// The state after the fixes that passed, if any did.
  std::optional<FixState> end;
  std::vector<RefusedFix> refused;

 private:
  void take(std::span<const analysis::Diagnostic> more) {
    if (more.empty() || trials_left_ <= 0) return;
    Diagnostics tried = taken_;
    tried.insert(tried.end(), more.begin(), more.end());
    const std::optional<std::string> raised = attempt(tried);
    if (!raised) {
      taken_ = std::move(tried);
    } else if (more.size() == 1) {
      refused.push_back({more.front(), *raised});
    } else {
      take(more.first(more.size() / 2));
      take(more.subspan(more.size() / 2));
    }
  }

  /// Sets `end` if the fixes pass, and otherwise returns the message of what they raise. A fix may uncover a mistake
  /// that has a certain fix too, and then the two are judged together.
  std::optional<std::string> attempt(const Diagnostics& fixable) {
    FixTrial trial(start_.workspace, start_.result.findings);
    analysis::CertainFixes batch = analysis::certain_fixes(fixable);
    CheckResult result{.findings = {start_.result.findings.files}};
    std::size_t fixes = start_.fixes;
    for (int round = 1;; ++round) {
      trial.apply(result.findings.files, batch.edits);
      fixes += batch.count;
      result = check_(trial.workspace());
      --trials_left_;
      const Diagnostics raised = trial.raised(result.findings);
      if (raised.empty()) break;
      batch = analysis::certain_fixes(fixable_among(raised, result.own, is_selected_));
      if (batch.count == 0 || round == limits::fix_rounds) return raised.front().message;
    }
    end = FixState{trial.workspace(), std::move(result), fixes};
    return std::nullopt;
  }

  const FixState& start_;
  const CheckWorkspace& check_;
  const IsSelected& is_selected_;
  int& trials_left_;
  Diagnostics taken_;
};

/// Says why a fix was not applied, and no longer calls it certain.
void note_refusal(const RefusedFix& refused, Diagnostics& diagnostics) {
  for (analysis::Diagnostic& diagnostic : diagnostics) {
    if (diagnostic.code != refused.diagnostic.code || diagnostic.location != refused.diagnostic.location) continue;
    for (analysis::Fix& fix : diagnostic.fixes) fix.certain = false;
    diagnostic.related.insert(
        diagnostic.related.begin(),
        {diagnostic.location, "the fix \"" + refused.diagnostic.fixes.front().title +
                                  "\" was not applied, because it would lead to this: " + refused.raises});
  }
}

void save_fixed(const SourceFile& original, std::string_view text) {
  const std::string refusal = short_path(original.path) + ": not fixed, because ";
  if (is_stream(original.path)) throw InputError(refusal + "it is not a regular file");
  const syntax::Decoded on_disk = syntax::decode(read_file(original.path));
  if (on_disk.text != original.document->text().view()) throw InputError(refusal + "it changed while it was checked");
  if (on_disk.lossy) throw InputError(refusal + "its UTF-16 is broken");
  const std::optional<std::string> bytes = syntax::encode(text, on_disk.encoding);
  if (!bytes) throw InputError(refusal + "its encoding lacks a character of the fix");
  replace_file(original.path, *bytes);
}

}  // namespace

Fixed fix_files(Workspace workspace, std::mutex& turn, const CheckWorkspace& check, const IsSelected& is_selected) {
  FixState state{workspace, check(workspace)};
  if (fixable_among(state.result.findings.list, state.result.own, is_selected).empty())
    return {std::move(state.result)};
  const std::scoped_lock lock(turn);
  const auto has_changed = [&](const SourceFile& file) {
    return state.workspace.source(file.path).document != file.document;
  };
  if (std::ranges::any_of(state.result.findings.files, has_changed)) state.result = check(workspace);
  std::vector<SourceFile> originals;
  for (const FileId id : state.result.own) originals.push_back(state.result.findings[id]);

  std::vector<RefusedFix> refused;
  int trials_left = limits::fix_trials;
  for (int count = 0; count < limits::fix_rounds; ++count) {
    FixRound round(state, check, is_selected, trials_left);
    if (!round.end) {
      refused = std::move(round.refused);
      break;
    }
    state = std::move(*round.end);
  }
  if (state.fixes > 0) {
    for (const SourceFile& original : originals) {
      const auto edited = state.workspace.open.find(original.path);
      if (edited == state.workspace.open.end()) continue;
      const std::string_view text = edited->second->source().document->text().view();
      if (text != original.document->text().view()) save_fixed(original, text);
    }
    // What is reported is about the files as they are now, their encoding included.
    workspace.open.clear();
    state.result = check(workspace);
  }
  for (const RefusedFix& one : refused) note_refusal(one, state.result.findings.list);
  return {std::move(state.result), state.fixes};
}

}  // namespace shacld::server
