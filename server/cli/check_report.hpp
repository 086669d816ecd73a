#pragma once

#include "protocol/json.hpp"
#include "server/cli/check_run.hpp"

// Prints the results of `check` as text, JSON or SARIF.
namespace shacld::server {

struct CheckFormat {
  std::string name;  ///< "text", "json" or "sarif"
  const PathNames& names;
  std::string root;        ///< the folder from which SARIF names files
  bool lists_all = false;  ///< whether the text names every place of a repeat, and prints every hint
};

/// What `check` will print about one unit. It is made as soon as the unit is done, so that its graph can be freed.
struct CheckSection {
  struct Entry {
    analysis::Code code{};
    analysis::Severity severity{};
    std::string printed;  ///< text, or JSON
    /// The text shows the first of the entries with one `cause`, and only the `place` of the others.
    Digest cause;
    std::string place;
  };

  std::vector<Entry> findings;
  std::vector<protocol::RawJson> shapes;
  std::vector<std::string> files;
  std::size_t fixes = 0;
  bool denies_warnings = false;
  std::string failure;  ///< why the unit could not be checked
  std::string notice;   ///< for standard error, without effect on the exit code
};

/// What baselines did in a run.
struct BaselineSummary {
  std::optional<std::size_t> left_out;  ///< this and `gone` are set if a baseline was read
  std::optional<std::size_t> gone;
  std::optional<std::size_t> recorded;  ///< this is set if one was written
  std::string name;                     ///< of the one that was written
  SHACLD_JSON(left_out, gone, recorded)
};

/// Prints the result of one unit.
CheckSection render_section(const CheckResult& result, const CheckFormat& format);

/// Joins the sections, and chooses the exit code. A diagnostic that several sections hold, as one in a file that is
/// joined to each, is printed once.
Output render_check(std::vector<CheckSection> sections, const CheckFormat& format,
                    const std::optional<BaselineSummary>& baseline);

}  // namespace shacld::server
