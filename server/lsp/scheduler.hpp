#pragma once

#include <array>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>

#include "core/reason/reasoner.hpp"
#include "protocol/task.hpp"

namespace shacld::server {

/// Each lane has its own threads, so that no job waits behind a slower kind.
enum class Lane : std::uint8_t {
  quick,       ///< never reasons: hover, completion, syntax errors
  reading,     ///< never reasons, but walks a whole document or the workspace: symbols, references
  hover,       ///< the subsumptions that a hover would like to show
  question,    ///< reasoning that the user has asked for
  edited,      ///< the analysis of the document that was edited last
  background,  ///< the analyses of the others
};

/// Runs jobs on worker threads, each of which keeps one solver context. Any thread may submit.
class Scheduler {
 public:
  using Job = protocol::Callback<reason::SolverContext&>;
  /// Without threads, jobs run only in `run_one`.
  enum class Threads : std::uint8_t { none, own };

  explicit Scheduler(Threads threads);
  /// Drops the jobs that wait, and waits for those that run: stop them first.
  ~Scheduler();

  /// A job with a topic replaces the waiting one with that topic, and one whose `needed` has stopped is dropped, so
  /// a flood leaves no backlog. An exception ends only the job that throws it.
  void submit(Lane lane, Job job, std::string topic = {}, std::stop_token needed = {});

  /// Runs the most urgent job on the calling thread. False if there is none.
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
  std::array<Queue, 6> queues_;
  std::vector<std::jthread> threads_;
};

}  // namespace shacld::server
