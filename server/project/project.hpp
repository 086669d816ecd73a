#pragma once

#include <functional>
#include <map>
#include <optional>

#include "server/project/settings.hpp"

// Reads a project file, which docs/projects.md describes.
namespace shacld::server {

inline constexpr std::string_view project_file_name = ".shacld.json";

bool is_project_file(std::string_view path);

/// What a `.shacld.json` says, with absolute paths. A source file that has no project file gets the empty project.
struct Project {
  struct Pairing {
    std::vector<std::string> data;  ///< patterns, since they also apply to files that are not saved yet
    std::vector<std::string> shapes;
    std::vector<std::string> missing_shapes;  ///< the patterns, as they are written, that match no file
  };

  std::string folder;
  Settings settings;
  std::vector<std::vector<std::string>> graphs;
  std::map<std::string, std::size_t> graph_indexes;  ///< from a file to the first of `graphs` that lists it
  std::map<std::string, std::string> imports;        ///< from IRI to file
  std::vector<Pairing> pairings;
  std::vector<std::string> excluded;  ///< patterns
  std::string baseline;               ///< the file of findings that `check` leaves out, or ""
  bool deny_warnings = false;
  bool allow_warnings = false;
  std::vector<std::string> with_data;  ///< the files that join all data
  DiagnosticList mistakes;

  [[nodiscard]] bool excludes(const std::string& path) const;
  /// Returns the shapes of all the pairings that cover the file, or nothing unless it is data.
  [[nodiscard]] std::optional<Pairing> pairing_of(const std::string& path) const;
  /// Returns the files that form one shapes graph with this one, itself included, in the order of the project file.
  [[nodiscard]] std::vector<std::string> graph_with(const std::string& path) const;
};

/// Returns the files that an absolute path or pattern names.
using FileFinder = std::function<std::vector<std::string>(const std::string& pattern)>;

/// Reads a project file, and never fails. What is wrong goes into `mistakes`, and the rest applies on top of
/// `defaults`.
Project read_project(const SourceFile& file, const Settings& defaults, const FileFinder& find);

}  // namespace shacld::server
