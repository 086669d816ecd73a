#pragma once

#include <string>
#include <vector>

#include "core/analysis/diagnostic.hpp"

// Runs the rules about a project file, which are in project/.
namespace shacld::analysis {

/// What the server has learnt by reading a project file. The rules of the phase `project` get this.
struct ProjectFile {
  struct Rejection {
    syntax::Span span;
    std::string message;
    Severity severity = Severity::error;
  };

  /// The parts of the text that the reader could not accept.
  std::vector<Rejection> rejections;
};

/// Runs the phase `project`. Returns the diagnostics sorted by location, in which the project file is file 0.
std::vector<Diagnostic> check_project(const ProjectFile& project);

}  // namespace shacld::analysis
