#include "server/project/files/reading.hpp"

#include <sys/stat.h>

#include <filesystem>

#include "core/syntax/limits.hpp"
#include "server/project/files/file_reader.hpp"
#include "server/project/files/input_error.hpp"

namespace shacld::server {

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

std::string read_blocks(const NextBlock& next, std::size_t most) {
  std::string bytes;
  for (std::string_view block; bytes.size() <= most && !(block = next()).empty();) bytes += block;
  return bytes;
}

void require_document_size(const std::string& path, std::uint64_t size) {
  if (size <= syntax::limits::document_bytes) return;
  throw InputError(path + ": larger than the limit of " + std::to_string(syntax::limits::document_bytes / mebibyte) +
                   " MB");
}

std::string read_file(const std::string& path) {
  FileReader file(path);
  require_document_size(path, size_of(path));
  std::string bytes = read_blocks([&] { return file.next(); }, syntax::limits::document_bytes);
  require_document_size(path, bytes.size());
  return bytes;
}

}  // namespace shacld::server
