#pragma once

#include <map>

#include "core/analysis/options.hpp"
#include "core/shacl/validate.hpp"
#include "server/project/diagnostic_list.hpp"

namespace shacld::server {

class JsonCursor;

/// The settings that the editor, a project file and the command line have in common.
struct Settings {
  analysis::Options options;
  bool follow_imports = true;
  shacl::Version version = shacl::Version::unstated;
  shacl::Unsupported unsupported = shacl::Unsupported::unknown;
  bool code_lenses = true;          ///< only the editor sets this
  bool checks_closed_files = true;  ///< only the editor sets this
  /// The severities that the user has chosen. A code whose entry is empty is not reported.
  std::map<analysis::Code, std::optional<analysis::Severity>> severities;
};

/// Returns the codes of all diagnostics as users write them.
std::vector<std::string> code_names();

/// Applies one member of a settings object. Returns false if its key is not a setting.
bool read_setting(const JsonCursor& member, Settings& settings);

/// Converts any positive number of seconds to a budget that cannot overflow a clock.
std::chrono::milliseconds time_budget(double seconds);

/// Drops the diagnostics whose code is turned off, and gives the others the severity that was chosen for their code.
void apply_severities(const Settings& settings, std::vector<analysis::Diagnostic>& findings);

}  // namespace shacld::server
