#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "server/project/files/descriptor.hpp"

namespace shacld::server {

/// Reads a file or a pipe block by block. Each call throws InputError if it cannot be read, or if it is a pipe that has
/// no writer within `limits::pipe_without_writer`.
class FileReader {
 public:
  explicit FileReader(std::string path);

  /// Returns the next bytes, which stay in place until the next call. Every block but the last is full, and after that
  /// they are empty.
  std::string_view next();
  [[nodiscard]] std::uint64_t bytes_read() const { return bytes_read_; }

 private:
  std::string path_;
  Descriptor file_;
  std::string block_;
  std::uint64_t bytes_read_ = 0;
  bool has_writer_ = false;
  bool ended_ = false;
};

}  // namespace shacld::server
