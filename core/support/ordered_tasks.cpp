#include "core/support/ordered_tasks.hpp"

#include <atomic>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

namespace shacld {
namespace {

std::exception_ptr exception_of(const std::function<void()>& body) {
  try {
    body();
    return nullptr;
  } catch (...) {
    return std::current_exception();
  }
}

class OrderedRun {
 public:
  explicit OrderedRun(const std::function<OrderedTask()>& next) : next_(next) {}

  void take_tasks(unsigned thread) {
    for (std::unique_lock taking(taking_); !ended_; taking.lock()) {
      const std::size_t turn = taken_++;
      OrderedTask task;
      std::exception_ptr failure = exception_of([&] { task = next_(); });
      if (!task.work) ended_ = true;
      taking.unlock();
      if (task.work) failure = exception_of([&] { task.work(thread); });
      finish(turn, task, failure);
    }
  }

  void rethrow_failure() const {
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  void finish(std::size_t turn, const OrderedTask& task, const std::exception_ptr& failure) {
    std::unique_lock finishing(finishing_);
    turn_changed_.wait(finishing, [&] { return finished_ == turn; });
    if (!failure_) failure_ = failure || !task.finish ? failure : exception_of(task.finish);
    if (failure_) ended_ = true;
    ++finished_;
    turn_changed_.notify_all();
  }

  const std::function<OrderedTask()>& next_;
  std::atomic<bool> ended_ = false;
  std::mutex taking_;  ///< guards `taken_` and the calls of `next_`
  std::size_t taken_ = 0;
  std::mutex finishing_;  ///< guards all that follows
  std::condition_variable turn_changed_;
  std::size_t finished_ = 0;
  std::exception_ptr failure_;
};

}  // namespace

void run_in_order(unsigned threads, const std::function<OrderedTask()>& next) {
  OrderedRun run(next);
  std::vector<std::jthread> others;
  for (unsigned thread = 1; thread < threads; ++thread) {
    try {
      others.emplace_back([&run, thread] { run.take_tasks(thread); });
    } catch (const std::system_error&) {
      break;  // The system has no room for another thread, so those that have started do all the work.
    }
  }
  run.take_tasks(0);
  others.clear();
  run.rethrow_failure();
}

}  // namespace shacld
