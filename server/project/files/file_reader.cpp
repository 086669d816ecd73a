#include "server/project/files/file_reader.hpp"

#include <fcntl.h>
#include <poll.h>

#include "server/limits.hpp"
#include "server/project/files/input_error.hpp"

namespace shacld::server {
namespace {

/// Waits until the file can be read. Returns false if the time runs out, which a negative time never does.
bool await_input(const Descriptor& file, std::chrono::milliseconds timeout) {
  pollfd wanted{.fd = *file, .events = POLLIN};
  return ::poll(&wanted, 1, static_cast<int>(timeout.count())) != 0;
}

}  // namespace

FileReader::FileReader(std::string path)
    : path_(std::move(path)), file_(::open(path_.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC)) {
  if (*file_ < 0) fail_on_file(path_, "read it");
  has_writer_ = await_input(file_, limits::pipe_without_writer);
  block_.resize(tuning::read_chunk_bytes);
}

std::string_view FileReader::next() {
  std::size_t filled = 0;
  while (filled < block_.size() && !ended_) {
    const ssize_t size = ::read(*file_, block_.data() + filled, block_.size() - filled);
    if (size < 0 && errno != EAGAIN) fail_on_file(path_, "read it");
    if (size == 0 && !has_writer_) throw InputError(path_ + ": cannot read it: nothing writes to this pipe");
    has_writer_ = true;
    ended_ = size == 0;
    if (size < 0) await_input(file_, std::chrono::milliseconds(-1));
    if (size > 0) filled += static_cast<std::size_t>(size);
  }
  bytes_read_ += filled;
  return {block_.data(), filled};
}

}  // namespace shacld::server
