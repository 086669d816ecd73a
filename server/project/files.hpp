#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

// The file system, with paths as strings.

namespace shacld::server {

/// Input that cannot be used. The message names the file and the cause.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// What went wrong, in words for the user.
std::string cause_of(const std::exception& error);

/// Changes whenever the file does.
struct FileStamp {
  std::uint64_t inode = 0;
  std::int64_t size = 0;
  std::int64_t nanoseconds = 0;

  friend bool operator==(const FileStamp&, const FileStamp&) = default;
};

/// Nothing unless it is a regular file.
std::optional<FileStamp> stamp_of(const std::string& path);
bool is_folder(const std::string& path);
/// A pipe, a terminal or the like, which gives its content only once.
bool is_stream(const std::string& path);

/// Absolute and without dot segments. A relative path starts from `folder`, or else from the working directory.
std::string absolute_path(const std::string& path, const std::string& folder = {});
/// With every link followed, so the same for all ways to one file. The path itself if it leads nowhere.
std::string real_path(const std::string& path);
std::string folder_of(const std::string& path);
std::string_view file_name_of(std::string_view path);
bool is_inside(std::string_view path, std::string_view folder);
/// Relative to the working directory if it lies inside.
std::string short_path(const std::string& absolute);

/// Throws InputError, also for a file past the size limit and for a pipe that nothing opens to write.
std::string read_file(const std::string& path);

/// Replaces the file, or the one that it links to, in one step and with the same permissions and attributes. One with
/// several hard links is overwritten instead, so that they stay one file. Throws InputError.
void replace_file(const std::string& path, std::string_view bytes);

/// The files with an RDF extension under a folder, shallow ones first, without hidden folders, `node_modules` and
/// links to folders. It stops after looking at `max_entries` entries.
std::vector<std::string> rdf_files_under(const std::string& folder, std::size_t max_entries = SIZE_MAX);

/// `*` and `?` stay inside one segment of the path, and a segment `**` stands for any number of them.
bool matches_glob(std::string_view pattern, std::string_view path);
bool is_glob(std::string_view pattern);

/// A private folder for files that the editor is asked to show, made when first needed and removed with its owner.
class ScratchFolder {
 public:
  ScratchFolder() = default;
  ScratchFolder(const ScratchFolder&) = delete;
  ~ScratchFolder();

  const std::string& path();
  /// Returns the file's path. Throws InputError.
  std::string write(const std::string& name, std::string_view bytes);

 private:
  std::string path_;
};

}  // namespace shacld::server
