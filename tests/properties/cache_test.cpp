// The editor keeps verdicts and translations from one version of a document to the next, and none may go stale.

#include <doctest/doctest.h>

#include <algorithm>

#include "core/analysis/structure.hpp"
#include "core/analysis/wording/wording.hpp"
#include "tests/core/analysis/editing.hpp"
#include "tests/properties/property.hpp"
#include "tests/properties/random_edits.hpp"

namespace shacld::test {
namespace {

std::vector<std::string> versions(RandomShacl& random, const Sample&) {
  std::vector<std::string> texts{random_shapes(random, 30)};
  while (texts.size() < 4) texts.push_back(edited_at_random(random, texts.back()));
  if (random.chance(20)) texts.back() = reversed(texts.back());
  return texts;
}

/// Returns the text as it may be in the middle of an edit, with a syntax error as a rule.
std::string half_typed(RandomShacl& random, std::string text) {
  const unsigned from = random.below(text.size() + 1);
  return text.erase(from, 1 + random.below(8));
}

std::string verdicts_in(const analysis::Report& report) {
  std::string text;
  for (const shacl::ShapeId shape : analysis::all_shapes(report.snapshot->shapes())) {
    const auto& [outcome, fails_by] = report.verdicts[index_of(shape)];
    text += analysis::name_of(*report.snapshot, shape) + " is " + std::string(name_of(outcome.verdict)) +
            (outcome.one_spelling ? " under one spelling" : "") + (outcome.by_finiteness ? " by finiteness " : " ") +
            outcome.cause + (fails_by ? fails_by->message : "") + "\n";
  }
  return text;
}

/// Whether one report proves a shape empty and the other has an example for it.
bool contradict(const analysis::Report& a, const analysis::Report& b) {
  return !std::ranges::equal(
      a.verdicts, b.verdicts, [](const analysis::ShapeVerdict& x, const analysis::ShapeVerdict& y) {
        return x.outcome.verdict == y.outcome.verdict || x.outcome.verdict == analysis::Verdict::unknown ||
               y.outcome.verdict == analysis::Verdict::unknown;
      });
}

TEST_CASE("after any edits and cancellations, the result is that of a fresh analysis") {
  unsigned cancelled = 0;
  unsigned proofs = 0;
  unsigned exact = 0;
  unsigned near_limit = 0;
  std::uint64_t reused = 0;
  check_property(100, versions, [&](const Sample& sample) -> Failure {
    RandomShacl random(sample.seed);
    // A question takes fewer steps after one like it, so near the limit on steps either side may know more.
    bool gave_up = false;
    analysis::Options options = sample.options();
    options.trace = [&](const analysis::Snapshot&, const reason::TracedQuestion& question) {
      for (const reason::TracedStage& stage : question.stages)
        gave_up |= stage.outcome.starts_with("gave up") && stage.outcome.find("cancelled") == std::string::npos;
    };
    analysis::Editing editing(options);
    for (std::size_t i = 0; i < sample.texts.size(); ++i) {
      const bool is_broken = random.chance(10);
      const bool is_cancelled = random.chance(15);
      const unsigned calls = random.below(5);
      const std::string text =
          (is_broken ? half_typed(random, sample.texts[i]) : sample.texts[i]) + RandomShacl::opaque_definitions;
      const analysis::ReportPtr kept = editing.type(text, is_cancelled ? std::optional(calls) : std::nullopt);
      cancelled += kept ? 0 : 1;
      if (!kept || i == 0) continue;
      const analysis::ReportPtr fresh = report_on(text, options);
      for (const analysis::Diagnostic& diagnostic : fresh->diagnostics) proofs += diagnostic.steps.empty() ? 0 : 1;
      const std::string where = "in version " + std::to_string(i + 1) +
                                (is_broken ? ", half typed as\n" + text + "\n" : "") + " the editor has\n";
      ++(gave_up ? near_limit : exact);
      if (gave_up ? contradict(*kept, *fresh) : kept->verdicts != fresh->verdicts)
        return where + verdicts_in(*kept) + "and not\n" + verdicts_in(*fresh);
      if (!gave_up && kept->diagnostics != fresh->diagnostics)
        return where + dump(kept->diagnostics) + "and not\n" + dump(fresh->diagnostics);
    }
    reused += editing.cache.counts().reused;
    return std::nullopt;
  });
  MESSAGE(exact, " versions were compared in full, and ", near_limit, " only for contradictions");
  CHECK(near_limit * 4 < exact);
  CHECK(cancelled > 10);
  CHECK(proofs > 100);
  CHECK(reused > 1000);
}

}  // namespace
}  // namespace shacld::test
