#pragma once

#include "server/cli/command.hpp"
#include "server/cli/path_names.hpp"
#include "server/cli/trace_log.hpp"
#include "server/project/shapes_graph.hpp"

namespace shacld::server {

/// The options that all commands share, which say what the shapes graph is and how to reason about it.
struct InputOptions {
  std::vector<std::string> with;
  bool no_imports = false;
  std::string semantics;
  std::string version;
  bool ignore_targets = false;
  bool no_hierarchy = false;
  bool skip_unsupported = false;
  std::optional<double> timeout;
  bool trace = false;
  std::shared_ptr<TraceLog> trace_log = std::make_shared<TraceLog>();
  /// The whole command shares one cache, because a pipe can be read only once.
  std::shared_ptr<DiskCache> disk = std::make_shared<DiskCache>(tuning::checked_source_bytes);

  void declare(Arguments& arguments);
  /// Declares the options that only the commands which validate data have.
  void declare_for_data(Arguments& arguments);
  /// Returns a workspace whose roots, where imports and definitions are looked for, are the folders among `paths`, and
  /// the working directory if it holds all of `paths`.
  [[nodiscard]] Workspace workspace_for(const std::vector<std::string>& paths) const;
  /// Returns the file's project, with its settings overridden by the options that were given.
  [[nodiscard]] Project project_of(const Workspace& workspace, const std::string& path) const;
  /// Returns `paths`, followed by the absolute paths of the files given with `--with`.
  [[nodiscard]] std::vector<std::string> joined(std::vector<std::string> paths) const;
};

/// Declares the option `--format`. The first choice is the default.
void declare_format(Arguments& arguments, std::string& format, std::vector<std::string> choices = {"text", "json"});

/// The shapes graph of a command that is about one file.
struct Input {
  analysis::SnapshotPtr snapshot;
  Settings settings;
  analysis::Options options;
  /// These two are as the project file has them.
  bool allow_warnings = false;
  std::vector<std::string> with_data;
  PathNames names;
  std::string warnings;  ///< about imports that were not found, and encodings

  /// These two throw InputError if no shape has the name, except that `optional_shape` returns nothing for "".
  [[nodiscard]] std::optional<shacl::ShapeId> optional_shape(const std::string& name) const;
  [[nodiscard]] shacl::ShapeId shape(const std::string& name) const;
};

/// Reads the shapes graph of the file at `path`. Throws InputError if a file cannot be read or parsed, or if the
/// project file has a mistake.
Input load_input(const std::string& path, const InputOptions& options);

/// Returns the warning for a file that was read as Windows-1252.
std::string encoding_remark(const std::string& name);
/// Returns lines for standard error about what JSON-LD drops from the file, unless the settings turn that finding off.
std::string dropped_key_remarks(const SourceFile& file, const PathNames& names, const Settings& settings = {});

/// Throws InputError with the first syntax error, if there is one.
void require_no_syntax_errors(const SourceFile& file, const PathNames& names);

}  // namespace shacld::server
