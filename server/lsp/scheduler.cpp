#include "server/lsp/scheduler.hpp"

#include <sys/resource.h>

#include <cassert>
#include <cstdio>

#include "server/limits.hpp"

namespace shacld::server {
namespace {

/// The number of threads of each lane, in the order of Lane.
constexpr std::array threads_per_lane{tuning::quick_lane_threads,    tuning::reading_lane_threads,
                                      tuning::hover_lane_threads,    tuning::question_lane_threads,
                                      tuning::edited_lane_threads,   tuning::background_lane_threads,
                                      tuning::workspace_lane_threads};
static_assert(threads_per_lane.size() == lane_count);

/// Linux gives each thread a priority of its own. Elsewhere this call would slow the whole process.
void yield_to_other_threads() {
#ifdef __linux__
  constexpr int lowest_priority = 19;
  ::setpriority(PRIO_PROCESS, 0, lowest_priority);
#endif
}

/// Removes the first job and runs it. The lock is released first, so that neither the job nor the destruction of what
/// it holds keeps other threads waiting.
template <class Entries>
void run_front(Entries& entries, std::unique_lock<std::mutex>& lock, reason::SolverContext& context) {
  assert(lock.owns_lock() && !entries.empty() && "the caller holds the lock and has seen a job in the queue");
  const Scheduler::Job job = std::move(entries.front().job);
  entries.pop_front();
  lock.unlock();
  try {
    job(context);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "shacld: a job failed: %s\n", error.what());
  }
}

}  // namespace

Scheduler::Scheduler(Threads threads) {
  if (threads == Threads::none) return;
  for (std::size_t lane = 0; lane < queues_.size(); ++lane) {
    for (unsigned count = 0; count < threads_per_lane[lane]; ++count) {
      threads_.emplace_back([this, lane](const std::stop_token& stop) {
        if (static_cast<Lane>(lane) == Lane::workspace) yield_to_other_threads();
        serve(queues_[lane], stop);
      });
    }
  }
}

Scheduler::~Scheduler() {
  for (std::jthread& thread : threads_) thread.request_stop();
}

void Scheduler::submit(Lane lane, Job job, std::string topic, std::stop_token needed) {
  assert(job && "a submitted job is not empty, because an empty job marks a dropped entry");
  std::vector<Job> dropped;  // declared first, so that the jobs are destroyed after the lock is released
  const std::scoped_lock lock(mutex_);
  for (Queue& queue : queues_) {
    for (Entry& entry : queue.entries) {
      const bool replaced = !topic.empty() && entry.topic == topic;
      if (replaced || entry.needed.stop_requested()) dropped.push_back(std::exchange(entry.job, {}));
    }
    std::erase_if(queue.entries, [](const Entry& entry) { return !entry.job; });
  }
  Queue& queue = queues_[static_cast<std::size_t>(lane)];
  queue.entries.push_back({std::move(job), std::move(topic), std::move(needed)});
  queue.filled.notify_one();
}

bool Scheduler::run_one(reason::SolverContext& context) {
  std::unique_lock lock(mutex_);
  for (Queue& queue : queues_) {
    if (queue.entries.empty()) continue;
    run_front(queue.entries, lock, context);
    return true;
  }
  return false;
}

std::size_t Scheduler::waiting() const {
  const std::scoped_lock lock(mutex_);
  std::size_t count = 0;
  for (const Queue& queue : queues_) count += queue.entries.size();
  return count;
}

void Scheduler::serve(Queue& queue, const std::stop_token& stop) {
  reason::SolverContext context;
  while (true) {
    std::unique_lock lock(mutex_);
    queue.filled.wait(lock, stop, [&] { return !queue.entries.empty(); });
    if (stop.stop_requested()) return;
    run_front(queue.entries, lock, context);
  }
}

}  // namespace shacld::server
