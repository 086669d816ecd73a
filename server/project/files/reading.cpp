#include "server/project/files/reading.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>

#include <array>
#include <filesystem>

#include "core/syntax/limits.hpp"
#include "server/limits.hpp"
#include "server/project/files/descriptor.hpp"
#include "server/project/files/input_error.hpp"

namespace shacld::server {
namespace {

/// Waits until the file can be read. Returns false if the time runs out, which a negative time never does.
bool await_input(const Descriptor& file, std::chrono::milliseconds timeout) {
  pollfd wanted{.fd = *file, .events = POLLIN};
  return ::poll(&wanted, 1, static_cast<int>(timeout.count())) != 0;
}

}  // namespace

namespace fs = std::filesystem;

std::optional<FileStamp> stamp_of(const std::string& path) {
  struct stat status {};
  if (::stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
  return FileStamp{status.st_ino, status.st_size, status.st_ctim.tv_sec * 1'000'000'000 + status.st_ctim.tv_nsec};
}

std::size_t size_of(const std::string& path) {
  return static_cast<std::size_t>(stamp_of(path).value_or(FileStamp{}).size);
}

bool is_folder(const std::string& path) {
  std::error_code ignored;
  return fs::is_directory(path, ignored);
}

bool is_stream(const std::string& path) {
  std::error_code ignored;
  return fs::is_other(path, ignored);
}

std::string read_file(const std::string& path) {
  const Descriptor file(::open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC));
  if (*file < 0) fail_on_file(path, "read it");
  const auto refuse_past_limit = [&](std::size_t size) {
    if (size <= syntax::limits::document_bytes) return;
    throw InputError(path + ": larger than the limit of " + std::to_string(syntax::limits::document_bytes / mebibyte) +
                     " MB");
  };
  const std::size_t expected = size_of(path);
  refuse_past_limit(expected);
  std::string bytes;
  bytes.reserve(expected);
  std::array<char, tuning::read_chunk_bytes> chunk{};
  bool has_writer = await_input(file, limits::pipe_without_writer);
  for (; const ssize_t size = ::read(*file, chunk.data(), chunk.size()); has_writer = true) {
    if (size > 0) {
      refuse_past_limit(bytes.append(chunk.data(), static_cast<std::size_t>(size)).size());
    } else if (errno == EAGAIN) {
      await_input(file, std::chrono::milliseconds(-1));
    } else {
      fail_on_file(path, "read it");
    }
  }
  if (!has_writer) throw InputError(path + ": cannot read it: nothing writes to this pipe");
  return bytes;
}

}  // namespace shacld::server
