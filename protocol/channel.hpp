#pragma once

#include <chrono>
#include <string>

#include "protocol/task.hpp"

namespace shacld::protocol {

/// The event loop and the line to the client. Any thread may call `post`; the rest is for the loop's thread.
class Channel {
 public:
  virtual ~Channel() = default;

  /// Never blocks. A message with a `topic` replaces one with the same topic that is still waiting to be written.
  virtual void send(std::string body, std::string topic) = 0;
  /// What has been sent, and the client has yet to read.
  [[nodiscard]] virtual std::size_t unsent_bytes() const = 0;
  virtual void post(Task task) = 0;
  virtual void after(std::chrono::milliseconds delay, Task task) = 0;
  /// Stops reading, and ends the loop once the answers that are due have been written.
  virtual void close() = 0;
};

}  // namespace shacld::protocol
