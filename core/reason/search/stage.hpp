#pragma once

#include "core/reason/search/reasoner_context.hpp"

namespace shacld::reason {

/// Adds one run of a stage to the trace of the present question. Without a trace it costs nothing. A stage that runs
/// others includes their steps and time in its own.
class StageRecord {
 public:
  /// `assumptions` are shown after the name, and must outlive the record.
  StageRecord(ReasonerContext& context, std::string_view name, std::string_view assumptions);

  /// Runs `work`, which returns a bool, and records `if_true` or `if_false`, or else why it gave up.
  template <class Work>
  bool run(Work work, std::string_view if_true, std::string_view if_false) {
    if (!context_.traced) return work();
    try {
      const bool result = work();
      record(std::string(result ? if_true : if_false));
      return result;
    } catch (const GaveUp& failure) {
      record("gave up: " + failure.why.cause);
      throw;
    }
  }

  /// Records an outcome that no run gave.
  void record(std::string outcome);

 private:
  ReasonerContext& context_;
  std::string_view name_;
  std::string_view assumptions_;
  std::uint64_t first_step_;
  std::chrono::steady_clock::time_point start_;
};

}  // namespace shacld::reason
