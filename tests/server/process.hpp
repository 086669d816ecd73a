#pragma once

#include <sys/types.h>

#include <string>
#include <utility>
#include <vector>

#include "protocol/framing.hpp"
#include "protocol/json.hpp"

namespace shacld::test {

/// One end of a pipe or a socket. Reading fails the test if nothing comes for a long time.
class Stream {
 public:
  explicit Stream(int descriptor = -1) : descriptor_(descriptor) {}
  Stream(Stream&& other) noexcept : descriptor_(std::exchange(other.descriptor_, -1)) {}
  Stream& operator=(Stream&& other) noexcept;
  ~Stream();

  static Stream to_loopback(int port);

  [[nodiscard]] int descriptor() const { return descriptor_; }
  /// False once the other end is closed.
  bool write(std::string_view bytes) const;
  /// Empty at the end.
  [[nodiscard]] std::string read_some() const;
  [[nodiscard]] std::string read_all() const;
  protocol::Value read_message();

 private:
  int descriptor_;
  protocol::FrameReader frames_;
  std::string unread_;
};

/// The built `shacld`, with pipes for its standard streams.
class Process {
 public:
  /// With `redirections`, such as "<in >out", those streams are files.
  Process(const std::string& folder, const std::vector<std::string>& arguments, const std::string& redirections = {});
  ~Process();

  [[nodiscard]] pid_t id() const { return id_; }
  /// The exit code, or minus the signal that ended it.
  int wait();

  Stream input;
  Stream output;
  Stream errors;

 private:
  pid_t id_ = 0;
};

}  // namespace shacld::test
