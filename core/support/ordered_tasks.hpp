#pragma once

#include <functional>

namespace shacld {

/// Work that threads share, and whose outcome must not depend on how many they are.
struct OrderedTask {
  /// Runs beside the `work` of other tasks. `thread` is below the number of threads, and no two use it at once.
  std::function<void(unsigned thread)> work;
  /// Runs alone, after this task's `work` and after the `finish` of all earlier tasks.
  std::function<void()> finish;
};

/// Runs the tasks that `next` returns, on up to `threads` threads, until it returns one without `work`. One thread at a
/// time calls `next`, possibly while another task finishes. If anything throws, no later task finishes, and the
/// exception of the earliest task is thrown here.
void run_in_order(unsigned threads, const std::function<OrderedTask()>& next);

}  // namespace shacld
