#pragma once

#include <cstdint>
#include <optional>
#include <string>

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

/// Returns the bytes of a file or a pipe. Throws InputError if it cannot be read, if it is larger than
/// `syntax::limits::document_bytes`, or if it is a pipe that has no writer within `limits::pipe_without_writer`.
std::string read_file(const std::string& path);

}  // namespace shacld::server
