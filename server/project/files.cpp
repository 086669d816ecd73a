#include "server/project/files.hpp"

#include <fnmatch.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <deque>
#include <filesystem>
#include <memory>

#include "core/syntax/document.hpp"

namespace shacld::server {
namespace {

namespace fs = std::filesystem;

struct CloseFile {
  void operator()(std::FILE* file) const { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, CloseFile>;

[[noreturn]] void fail_on_file(const std::string& path, const std::string& action, int error = errno) {
  throw InputError(path + ": cannot " + action + ": " + std::generic_category().message(error));
}

bool write_all(const File& file, std::string_view bytes) {
  return file != nullptr && std::fwrite(bytes.data(), 1, bytes.size(), file.get()) == bytes.size() &&
         std::fflush(file.get()) == 0;
}

std::vector<std::string> segments_of(std::string_view path) {
  std::vector<std::string> segments;
  for (const fs::path& segment : fs::path(path)) segments.push_back(segment);
  return segments;
}

}  // namespace

std::optional<FileStamp> stamp_of(const std::string& path) {
  struct stat status {};
  if (::stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
  return FileStamp{status.st_ino, status.st_size, status.st_ctim.tv_sec * 1'000'000'000 + status.st_ctim.tv_nsec};
}

bool is_folder(const std::string& path) {
  std::error_code ignored;
  return fs::is_directory(path, ignored);
}

std::string absolute_path(const std::string& path, const std::string& folder) {
  std::error_code ignored;
  std::string absolute = ((folder.empty() ? fs::current_path(ignored) : fs::path(folder)) / path).lexically_normal();
  if (absolute.size() > 1 && absolute.ends_with('/')) absolute.pop_back();
  return absolute;
}

std::string folder_of(const std::string& path) { return fs::path(path).parent_path(); }

std::string_view file_name_of(std::string_view path) { return path.substr(path.rfind('/') + 1); }

bool is_inside(std::string_view path, std::string_view folder) {
  return path.size() > folder.size() && path.starts_with(folder) && (folder == "/" || path[folder.size()] == '/');
}

std::string short_path(const std::string& absolute) {
  const std::string here = absolute_path(".");
  return here != "/" && is_inside(absolute, here) ? absolute.substr(here.size() + 1) : absolute;
}

std::string read_file(const std::string& path) {
  const File file(std::fopen(path.c_str(), "rbe"));
  if (file == nullptr) fail_on_file(path, "read it");
  const auto refuse_past_limit = [&](std::size_t size) {
    if (size <= syntax::max_document_bytes) return;
    throw InputError(path + ": larger than the limit of " + std::to_string(syntax::max_document_bytes >> 20U) + " MB");
  };
  const auto expected = static_cast<std::size_t>(stamp_of(path).value_or(FileStamp{}).size);
  refuse_past_limit(expected);
  std::string bytes;
  bytes.reserve(expected);
  std::array<char, std::size_t{64} << 10U> chunk{};
  while (const std::size_t size = std::fread(chunk.data(), 1, chunk.size(), file.get())) {
    refuse_past_limit(bytes.append(chunk.data(), size).size());
  }
  if (std::ferror(file.get()) != 0) fail_on_file(path, "read it");
  return bytes;
}

void replace_file(const std::string& path, std::string_view bytes) {
  std::error_code error;
  const fs::path target = fs::canonical(path, error);
  if (error) fail_on_file(path, "write it", error.value());
  struct stat status {};
  if (::stat(target.c_str(), &status) != 0 || ::access(target.c_str(), W_OK) != 0) fail_on_file(path, "write it");

  std::string draft = target.parent_path() / ".shacld-XXXXXX";
  const int descriptor = ::mkstemp(draft.data());
  if (descriptor < 0) fail_on_file(path, "write in its folder");
  const File file(::fdopen(descriptor, "wb"));
  // Only a privileged user may give a file away; anyone else becomes its owner, as with any editor.
  [[maybe_unused]] const int kept_owner = ::fchown(descriptor, status.st_uid, status.st_gid);
  if (!write_all(file, bytes) || ::fchmod(descriptor, status.st_mode) != 0 || ::fsync(descriptor) != 0 ||
      std::rename(draft.c_str(), target.c_str()) != 0) {
    const int cause = errno;
    std::remove(draft.c_str());
    fail_on_file(path, "write it", cause);
  }
}

std::vector<std::string> rdf_files_under(const std::string& folder, std::size_t max_entries) {
  std::vector<std::string> files;
  std::size_t seen = 0;
  for (std::deque<fs::path> folders{folder}; !folders.empty() && seen < max_entries; folders.pop_front()) {
    std::vector<fs::directory_entry> entries;
    std::error_code error;
    for (fs::directory_iterator entry(folders.front(), error); entry != fs::end(entry) && seen++ < max_entries;
         entry.increment(error)) {
      entries.push_back(*entry);
    }
    std::sort(entries.begin(), entries.end());
    for (const fs::directory_entry& entry : entries) {
      const std::string name = entry.path().filename();
      if (name.starts_with('.') || name == "node_modules") continue;
      if (entry.is_directory(error) && !entry.is_symlink(error)) folders.push_back(entry.path());
      if (rdf::dialect_of(name) && entry.is_regular_file(error)) files.push_back(entry.path());
    }
  }
  return files;
}

bool matches_glob(std::string_view pattern, std::string_view path) {
  const std::vector<std::string> segments = segments_of(path);
  // reached[n]: the pattern so far can match the first n segments.
  std::vector<bool> reached(segments.size() + 1);
  reached[0] = true;
  for (const std::string& part : segments_of(pattern)) {
    std::vector<bool> next(reached.size());
    for (std::size_t n = 0; n < reached.size(); ++n) {
      next[n] = part == "**"
                    ? reached[n] || (n > 0 && next[n - 1])
                    : n > 0 && reached[n - 1] &&
                          (part == segments[n - 1] || ::fnmatch(part.c_str(), segments[n - 1].c_str(), 0) == 0);
    }
    reached = std::move(next);
  }
  return reached.back();
}

bool is_glob(std::string_view pattern) { return pattern.find_first_of("*?") != std::string_view::npos; }

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  if (!path_.empty()) fs::remove_all(path_, ignored);
}

const std::string& ScratchFolder::path() {
  if (path_.empty()) {
    std::string pattern = fs::temp_directory_path() / "shacld-XXXXXX";
    if (::mkdtemp(pattern.data()) == nullptr) fail_on_file(pattern, "make the folder");
    path_ = std::move(pattern);
  }
  return path_;
}

std::string ScratchFolder::write(const std::string& name, std::string_view bytes) {
  std::string file = absolute_path(name, path());
  fs::create_directories(folder_of(file));
  if (!write_all(File(std::fopen(file.c_str(), "wbe")), bytes)) fail_on_file(file, "write it");
  return file;
}

}  // namespace shacld::server
