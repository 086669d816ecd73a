#pragma once

#include <functional>
#include <map>
#include <mutex>
#include <set>

#include "server/cli/check_run.hpp"

namespace shacld::server {

/// A file of findings that `check` leaves out, together with what the run has found in their stead.
/// docs/command-line.md describes the format. Any thread may call `note` and `pass_over`.
class Baseline {
 public:
  enum class Use : std::uint8_t { read, write };
  using IsSelected = std::function<bool(std::string_view code)>;

  /// Reads the file that the user calls `name`. `repository` is that of the files that are checked, or "". Throws
  /// InputError unless the file is a baseline that this release can read; one to be written may be missing or empty.
  Baseline(std::string name, Use use, const std::string& repository);

  /// Takes note of a unit's files and findings. If the baseline is read, it removes the findings that are recorded.
  void note(CheckResult& result);
  /// Takes note of a file that is excluded from the check, and so has no findings.
  void pass_over(const std::string& file);

  /// Returns how many of the recorded findings the run has met.
  [[nodiscard]] std::size_t left_out() const;
  /// Returns how many of the recorded findings the run would have met if they were still there.
  [[nodiscard]] std::size_t gone(const IsSelected& is_selected) const;
  /// Writes what the run has found, and keeps the entries for the files and codes that it did not look at. Returns how
  /// many findings the file then holds. Throws InputError.
  std::size_t write(const IsSelected& is_selected) const;

 private:
  struct Key {
    std::string path;
    std::string code;
    std::string anchor;

    friend auto operator<=>(const Key&, const Key&) = default;
  };
  using Counts = std::map<Key, std::size_t>;

  void read(const std::string& text);
  [[nodiscard]] std::string recorded_path(const std::string& file) const;
  [[nodiscard]] bool was_looked_for(const Key& key, const IsSelected& is_selected) const;
  [[nodiscard]] static std::size_t count_in(const Counts& counts, const Key& key);

  std::string name_;
  Use use_;
  std::string root_;  ///< the folder from which the recorded paths start
  Counts recorded_;

  std::mutex mutex_;
  Counts found_;
  std::set<std::string> checked_;
};

}  // namespace shacld::server
