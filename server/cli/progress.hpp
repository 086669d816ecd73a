#pragma once

#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>

namespace shacld::server {

/// Tells standard error what a long run is doing: one line that changes on a terminal, and a line now and then in a
/// log. A short run prints nothing. Any thread may use it.
class Progress {
 public:
  Progress();

  void set(std::string activity);

 private:
  void report_until(const std::stop_token& stop);

  std::mutex mutex_;
  std::condition_variable_any never_;
  std::string activity_ = "working";
  std::jthread reporter_;
};

}  // namespace shacld::server
