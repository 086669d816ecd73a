#include "server/cli/input.hpp"

#include <algorithm>

#include "core/analysis/wording/wording.hpp"
#include "core/shacl/dash.hpp"
#include "server/cli/printer.hpp"
#include "server/limits.hpp"
#include "server/project/files/input_error.hpp"
#include "server/project/files/paths.hpp"
#include "server/project/files/reading.hpp"
#include "server/project/nearby/missing_definitions.hpp"
#include "server/project/ontology_iris.hpp"

namespace shacld::server {
namespace {

/// A command about one file answers for the files that it was given, so this only names those that would help. The
/// built-in part of DASH is used if the graph imports DASH.
void look_for_missing_definitions(ShapesGraph& graph, const Workspace& workspace, const Project& project,
                                  const std::string& path, Input& input) {
  ShapesGraph completed = graph;
  add_missing_definitions(completed, workspace, project, path);
  const bool imports_dash = std::ranges::any_of(
      graph.unresolved_imports, [](const rdf::Term& import) { return ontology_key(import.text()) == shacl::dash_iri; });
  for (const SourceFile& file : completed.files) {
    if (file.excerpt == nullptr) continue;
    if (analysis::is_built_in(file)) {
      if (imports_dash && project.settings.follow_imports) graph.files.push_back(file);
      continue;
    }
    const rdf::Term& name = file.excerpt->whole->subject(*std::ranges::find_if(
        file.excerpt->triples, [&](shacl::TripleId triple) { return file.excerpt->whole->subject(triple).is_iri(); }));
    input.warnings +=
        remark(input.names(path) + " needs " + rdf::abbreviate(name, file.document->prefixes()) +
               ", which is defined in a file that it does not import; add --with " + input.names(file.path));
  }
}

}  // namespace

void InputOptions::declare(Arguments& arguments) {
  arguments.value(
      {"--semantics",
       "How to read recursion: brave-partial (the default), brave-total, cautious-partial or cautious-total",
       "NAME",
       {shacl::semantics_names.begin(), shacl::semantics_names.end()}},
      semantics);
  arguments.value({"--shacl",
                   "1.2 also applies sh:defaultValue, sh:values and sh:shape; 1.0 reports the features of 1.2",
                   "VERSION",
                   {shacl::version_names.begin(), shacl::version_names.end()}},
                  version);
  arguments.flag({"--ignore-targets", "Ask about the document without its targets"}, ignore_targets);
  arguments.flag({"--no-hierarchy", "Do not assume the rdfs:subClassOf triples beside the shapes"}, no_hierarchy);
  arguments.values({"--with", "Join this file to the shapes graph; repeatable", "FILE"}, with);
  arguments.flag({"--no-imports", "Do not follow owl:imports"}, no_imports);
  arguments.positive_number({"--timeout", "The time for one question", "SECONDS"}, timeout);
  arguments.flag({"--trace", "Show on standard error how each question was answered, and what it cost"}, trace);
}

void InputOptions::declare_for_data(Arguments& arguments) {
  arguments.flag({"--skip-unsupported", "Let data pass the constraints that shacld cannot run"}, skip_unsupported);
}

Project InputOptions::project_of(const Workspace& workspace, const std::string& path) const {
  Project project = workspace.project_of(path);
  analysis::Options& options = project.settings.options;
  options.semantics = shacl::semantics_named(semantics).value_or(options.semantics);
  project.settings.version = shacl::version_named(version).value_or(project.settings.version);
  if (ignore_targets) options.ignore_targets = true;
  if (no_hierarchy) options.hierarchy = false;
  if (timeout) options.budget.time = time_budget(*timeout);
  if (trace) options.trace = trace_log->sink();
  if (no_imports) project.settings.follow_imports = false;
  if (skip_unsupported) project.settings.unsupported = shacl::Unsupported::skipped;
  return project;
}

std::vector<std::string> InputOptions::joined(std::vector<std::string> paths) const {
  for (const std::string& path : with) paths.push_back(absolute_path(path));
  return paths;
}

void declare_format(Arguments& arguments, std::string& format, std::vector<std::string> choices) {
  format = choices.front();
  arguments.value({.name = "--format", .help = "The form of the output", .choices = std::move(choices)}, format);
}

Workspace InputOptions::workspace_for(const std::vector<std::string>& paths) const {
  Workspace workspace{.disk = disk};
  const std::string here = absolute_path(".");
  bool all_inside = here != "/";
  for (const std::string& path : paths) {
    if (is_folder(path)) workspace.roots.push_back(absolute_path(path));
    all_inside = all_inside && is_inside(absolute_path(path), here);
  }
  if (all_inside) workspace.roots.push_back(here);
  disk->contexts().set_roots(workspace.roots);
  return workspace;
}

std::optional<shacl::ShapeId> Input::optional_shape(const std::string& name) const {
  return name.empty() ? std::nullopt : std::optional(shape(name));
}

shacl::ShapeId Input::shape(const std::string& name) const {
  if (const std::optional<shacl::ShapeId> found = snapshot->shape_named(name)) return *found;
  std::vector<std::string> known;
  for (const shacl::Shape& candidate : snapshot->shapes().shapes) {
    if (candidate.node.is_iri()) known.push_back(analysis::name_of(*snapshot, candidate.node));
  }
  throw InputError(names(snapshot->files().front().path) + ": no shape is named " + name +
                   (known.empty() ? "" : "; it has " + analysis::listed(known, "and", tuning::suggested_shape_names)));
}

std::string encoding_remark(const std::string& name) {
  return remark(name + ": not UTF-8, so it was read as Windows-1252 [file-encoding]");
}

std::string dropped_key_remarks(const SourceFile& file, const PathNames& names, const Settings& settings) {
  std::vector<analysis::Diagnostic> found = analysis::find_dropped_keys(file, FileId{});
  apply_severities(settings, found);
  const std::size_t shown = std::min(found.size(), limits::remarked_dropped_keys);
  std::string lines;
  for (const analysis::Diagnostic& one : std::span(found).first(shown))
    lines += remark(place_text(file, one.location.span, names) + ": " + one.message + " [dropped-key]");
  if (shown < found.size())
    lines += remark(names(file.path) + ": JSON-LD drops " + std::to_string(found.size() - shown) +
                    " more, which `shacld check` lists");
  return lines;
}

void require_no_syntax_errors(const SourceFile& file, const PathNames& names) {
  const std::vector<syntax::Problem> problems = file.document->problems();
  if (problems.empty()) return;
  std::string message = place_text(file, problems.front().span, names) + ": " + problems.front().message;
  if (problems.size() > 1) message += " (`shacld check` lists all " + std::to_string(problems.size()) + " errors)";
  throw InputError(message);
}

Input load_input(const std::string& path, const InputOptions& options) {
  Input input;
  const std::string absolute = input.names.add(path);
  for (const std::string& other : options.with) input.names.add(other);
  const Workspace workspace = options.workspace_for({path});
  const Project project = options.project_of(workspace, absolute);
  for (const analysis::Diagnostic& mistake : project.mistakes.list) {
    if (mistake.severity != analysis::Severity::error) continue;
    throw InputError(place_text(project.mistakes.files.front(), mistake.location.span, input.names) + ": " +
                     mistake.message);
  }
  ShapesGraph graph = assemble(workspace, project, options.joined({absolute}));
  for (const SourceFile& file : graph.files) {
    require_no_syntax_errors(file, input.names);
    if (file.first_foreign) input.warnings += encoding_remark(input.names(file.path));
    input.warnings += dropped_key_remarks(file, input.names, project.settings);
  }
  for (const rdf::Term& import : graph.unresolved_imports) {
    if (!project.settings.follow_imports) break;
    input.warnings += remark(path + ": no local file provides " + rdf::to_ntriples(import));
  }
  look_for_missing_definitions(graph, workspace, project, absolute, input);
  input.settings = project.settings;
  input.options = project.settings.options;
  input.allow_warnings = project.allow_warnings;
  input.with_data = project.with_data;
  input.snapshot = graph.snapshot();
  return input;
}

}  // namespace shacld::server
