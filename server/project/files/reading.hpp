#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

// Finds out what kind of file a path names, and reads files and pipes.

namespace shacld::server {

/// Identifies one state of a file. The time is that of the last status change, which a program cannot set back.
struct FileStamp {
  std::uint64_t inode = 0;
  std::int64_t size = 0;
  std::int64_t nanoseconds = 0;

  friend bool operator==(const FileStamp&, const FileStamp&) = default;
};

/// Returns nothing unless the path names a regular file.
std::optional<FileStamp> stamp_of(const std::string& path);
/// Returns 0 unless the path names a regular file.
std::size_t size_of(const std::string& path);
bool is_folder(const std::string& path);
/// Returns whether the path names a pipe, a terminal or the like, which gives its content only once.
bool is_stream(const std::string& path);

/// Returns the next block of some bytes, as `FileReader::next` does.
using NextBlock = std::function<std::string_view()>;

/// Returns all the bytes, or stops once it has more than `most`.
std::string read_blocks(const NextBlock& next, std::size_t most);
/// Throws InputError if a file of this size is too large to be parsed as a whole.
void require_document_size(const std::string& path, std::uint64_t size);

/// Returns the bytes of a file or a pipe. Throws InputError if it cannot be read, if it is larger than
/// `syntax::limits::document_bytes`, or if it is a pipe that has no writer within `limits::pipe_without_writer`.
std::string read_file(const std::string& path);

}  // namespace shacld::server
