#include "server/project/files/memory.hpp"

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <string_view>

#include "core/support/units.hpp"

namespace shacld::server {
namespace {

/// Reads a line such as "MemTotal:  16384 kB".
std::uint64_t bytes_listed(const std::filesystem::path& file, std::string_view name) {
  std::ifstream lines(file);
  for (std::string word; lines >> word;) {
    if (std::uint64_t kibibytes = 0; word == name && lines >> kibibytes) return kibibytes * kibibyte;
  }
  return 0;
}

}  // namespace

std::optional<std::uint64_t> memory_limit(const std::string& root) {
  const std::filesystem::path top(root);
  std::optional<std::uint64_t> limit;
  const auto lower_to = [&](std::uint64_t bytes) {
    if (bytes > 0) limit = std::min(limit.value_or(bytes), bytes);
  };
  // A group without a limit has the word "max", which reads as 0.
  const auto lower_to_file = [&](const std::filesystem::path& file) {
    std::uint64_t bytes = 0;
    std::ifstream(file) >> bytes;
    lower_to(bytes);
  };
  lower_to(bytes_listed(top / "proc/meminfo", "MemTotal:") + bytes_listed(top / "proc/meminfo", "SwapTotal:"));
  // A group is also bound by the limits of the groups above it.
  const auto lower_to_groups = [&](std::filesystem::path group, const std::filesystem::path& below, const char* file) {
    lower_to_file(group / file);
    for (const std::filesystem::path& name : below) lower_to_file((group /= name) / file);
  };
  std::ifstream groups(top / "proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const std::string below = line.substr(line.find('/') + 1);
    if (line.starts_with("0::/")) lower_to_groups(top / "sys/fs/cgroup", below, "memory.max");
    if (line.find(":memory:/") != std::string::npos)
      lower_to_groups(top / "sys/fs/cgroup/memory", below, "memory.limit_in_bytes");
  }
  return limit;
}

std::uint64_t resident_memory() { return bytes_listed("/proc/self/status", "VmRSS:"); }

}  // namespace shacld::server
