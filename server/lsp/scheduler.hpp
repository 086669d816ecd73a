#pragma once

#include <array>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>

#include "core/reason/reasoner.hpp"
#include "protocol/task.hpp"

namespace shacld::server {

/// The kinds of job, most urgent first. Each lane has its own queue and threads, so no job waits behind a slower kind.
enum class Lane : std::uint8_t {
  quick,       ///< never reasons: hover, completion, syntax errors
  reading,     ///< never reasons, but walks a whole document or the workspace: symbols, references
  hover,       ///< the subsumptions that a hover would like to show
  question,    ///< reasoning that the user has asked for
  edited,      ///< the analysis of the document that was edited last
  background,  ///< the analyses of the other documents
  workspace,   ///< the files that are not open; its thread runs only when the machine has time to spare
};
inline constexpr std::size_t lane_count = static_cast<std::size_t>(Lane::workspace) + 1;

/// Runs jobs on worker threads, each of which keeps one solver context. Any thread may submit.
class Scheduler {
 public:
  using Job = protocol::Callback<reason::SolverContext&>;
  /// With `none`, jobs run only in `run_one`, which lets a test choose their order.
  enum class Threads : std::uint8_t { none, own };

  explicit Scheduler(Threads threads);
  /// Drops the queued jobs and waits for the running ones, which the owner should ask to stop first.
  ~Scheduler();

  /// Queues the job. If it has a topic, it replaces any queued job with that topic. Queued jobs whose `needed` token is
  /// stopped are dropped too, so a flood of edits leaves no backlog. An exception ends only the job that throws it.
  void submit(Lane lane, Job job, std::string topic = {}, std::stop_token needed = {});

  /// Runs the most urgent job on the calling thread. Returns false if no job is queued.
  bool run_one(reason::SolverContext& context);

  [[nodiscard]] std::size_t waiting() const;

 private:
  struct Entry {
    Job job;
    std::string topic;
    std::stop_token needed;
  };
  struct Queue {
    std::deque<Entry> entries;
    std::condition_variable_any filled;
  };

  void serve(Queue& queue, const std::stop_token& stop);

  mutable std::mutex mutex_;
  std::array<Queue, lane_count> queues_;
  std::vector<std::jthread> threads_;
};

}  // namespace shacld::server
