#include "server/project/files/replacing.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>

#include "server/project/files/descriptor.hpp"
#include "server/project/files/paths.hpp"

namespace shacld::server {
namespace {

/// Copies the extended attributes, which include access control lists. An attribute that this process may not set is
/// left out, as an editor would leave it out.
void copy_attributes(const std::string& from, const Descriptor& to) {
  constexpr std::size_t most_bytes = std::size_t{64} << 10U;  // the kernel's limit
  std::string names(most_bytes, '\0');
  std::string value(most_bytes, '\0');
  ::listxattr(from.c_str(), names.data(), names.size() - 1);
  for (const char* name = names.c_str(); *name != '\0'; name += std::string_view(name).size() + 1) {
    const ssize_t size = ::getxattr(from.c_str(), name, value.data(), value.size());
    if (size >= 0) ::fsetxattr(*to, name, value.data(), static_cast<std::size_t>(size), 0);
  }
}

/// Overwrites the file in place. The space is allocated first, so that a full disk leaves the file as it was.
void overwrite_file(const std::string& path, std::string_view bytes, off_t old_size) {
  const Descriptor file(::open(path.c_str(), O_WRONLY | O_CLOEXEC));
  if (*file < 0) fail_on_file(path, "write it");
  const auto size = static_cast<off_t>(bytes.size());
  if (const int error = size > old_size ? ::posix_fallocate(*file, old_size, size - old_size) : 0; error != 0) {
    [[maybe_unused]] const int restored = ::ftruncate(*file, old_size);
    fail_on_file(path, "write it", error);
  }
  if (!write_all(file, bytes) || ::ftruncate(*file, size) != 0 || ::fsync(*file) != 0) fail_on_file(path, "write it");
}

/// Fills a temporary file and moves it into place. It is removed if that fails.
void commit_file(const Descriptor& file, const std::string& temporary, const std::string& path, std::string_view bytes,
                 mode_t mode) {
  if (write_all(file, bytes) && ::fchmod(*file, mode) == 0 && ::fsync(*file) == 0 &&
      std::rename(temporary.c_str(), real_path(path).c_str()) == 0)
    return;
  const int cause = errno;
  std::remove(temporary.c_str());
  fail_on_file(path, "write it", cause);
}

}  // namespace

void create_file(const std::string& path, std::string_view bytes) {
  const Descriptor file(::open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
  if (*file < 0) fail_on_file(path, "write it");
  if (write_all(file, bytes) && ::fsync(*file) == 0) return;
  const int cause = errno;
  std::remove(path.c_str());
  fail_on_file(path, "write it", cause);
}

void replace_file(const std::string& path, std::string_view bytes) {
  const std::string target = real_path(path);
  struct stat status {};
  if (::stat(target.c_str(), &status) != 0 || ::access(target.c_str(), W_OK) != 0) fail_on_file(path, "write it");
  if (status.st_nlink > 1) return overwrite_file(path, bytes, status.st_size);

  std::string temporary = folder_of(target) + "/.shacld-XXXXXX";
  const Descriptor file(::mkstemp(temporary.data()));
  if (*file < 0) fail_on_file(path, "write in its folder");
  // Only a privileged user may give a file away; anyone else becomes its owner, but may be able to keep its group.
  [[maybe_unused]] const bool kept_group =
      ::fchown(*file, status.st_uid, status.st_gid) == 0 || ::fchown(*file, ::geteuid(), status.st_gid) == 0;
  copy_attributes(target, file);
  commit_file(file, temporary, path, bytes, status.st_mode);
}

void save_file(const std::string& path, std::string_view bytes) {
  if (::access(path.c_str(), F_OK) == 0) return replace_file(path, bytes);
  std::string temporary = folder_of(absolute_path(path)) + "/.shacld-XXXXXX";
  const Descriptor file(::mkstemp(temporary.data()));
  if (*file < 0) fail_on_file(path, "write in its folder");
  // The mask can be read only by setting it.
  const mode_t mask = ::umask(0);
  ::umask(mask);
  commit_file(file, temporary, path, bytes, DEFFILEMODE & ~mask);
}

}  // namespace shacld::server
