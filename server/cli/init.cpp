// The command `init`. It writes a project file from what it finds in a folder, and says what it has left out.

#include "core/analysis/wording/wording.hpp"
#include "core/rdf/iri.hpp"
#include "protocol/json.hpp"
#include "server/cli/input.hpp"
#include "server/escape.hpp"
#include "server/project/files/input_error.hpp"
#include "server/project/files/paths.hpp"
#include "server/project/files/reading.hpp"
#include "server/project/files/replacing.hpp"
#include "server/project/project_proposal.hpp"

namespace shacld::server {
namespace {

std::vector<std::string> relative_to(const std::string& project_file, std::vector<std::string> paths) {
  for (std::string& path : paths) path = rdf::relative_reference(path, project_file);
  return paths;
}

/// Lays out a JSON array with one item on each line, so that a change to the file is easy to review.
std::string array_of_lines(const std::vector<std::string>& items, const std::string& indentation) {
  std::string text;
  for (const std::string& item : items) text += (text.empty() ? "[\n" : ",\n") + indentation + "  " + item;
  return text + "\n" + indentation + "]";
}

std::string project_text(const ProjectProposal& proposal, const std::string& file) {
  const auto list = [&](const std::vector<std::string>& paths, const std::string& indentation) {
    std::vector<std::string> names = relative_to(file, paths);
    for (std::string& name : names) name = protocol::to_json(name);
    return names.size() == 1 ? "[" + names.front() + "]" : array_of_lines(names, indentation);
  };
  std::vector<std::string> graphs;
  graphs.reserve(proposal.graphs.size());
  for (const std::vector<std::string>& graph : proposal.graphs) graphs.push_back(list(graph, "    "));
  std::vector<std::string> pairings;
  pairings.reserve(proposal.data.size());
  for (const auto& [shapes, data] : proposal.data) {
    pairings.push_back("{\n      \"files\": " + list(data, "      ") +
                       ",\n      \"shapes\": " + list(shapes, "      ") + "\n    }");
  }
  std::string text = "{\n  \"version\": 1";
  if (!graphs.empty()) text += ",\n  \"graphs\": " + array_of_lines(graphs, "  ");
  if (!pairings.empty()) text += ",\n  \"data\": " + array_of_lines(pairings, "  ");
  return text + "\n}\n";
}

std::string account_of(const ProjectProposal& proposal, const std::string& file) {
  using analysis::counted;
  std::size_t paired = 0;
  for (const auto& [shapes, data] : proposal.data) paired += data.size();
  std::string text = "Read " + counted(proposal.files, "file") + " and wrote " + printable(short_path(file)) +
                     ", with " + counted(proposal.graphs.size(), "group") + " of files that belong together and " +
                     counted(paired, "data file") + ".\n";
  const auto left_out = [&](const std::vector<std::string>& paths, const std::string& why) {
    if (paths.empty()) return;
    text += "Not paired with shapes, " + why + ": " +
            printable(analysis::listed(relative_to(file, paths), "and", tuning::unpaired_files_named)) + ".\n";
  };
  left_out(proposal.counterexamples, "as the name says that the data is meant to fail");
  left_out(proposal.ambiguous_data, "as several shapes files fit and none is the nearest");
  return text;
}

struct InitOptions {
  std::string folder = ".";
  std::string format;
};

struct InitJson {
  std::string path;
  protocol::RawJson project;
  std::vector<std::string> counterexamples;
  std::vector<std::string> ambiguous_data;
  SHACLD_JSON(path, project, counterexamples, ambiguous_data)
};

Output initialise(const InitOptions& options) {
  const std::string& given = options.folder;
  if (!is_folder(given)) throw InputError(given + ": not a folder");
  const std::string folder = absolute_path(given);
  const std::string file = absolute_path(std::string(project_file_name), folder);
  const Workspace workspace{.roots = {folder}, .disk = std::make_shared<DiskCache>(tuning::checked_source_bytes)};
  if (workspace.has(file))
    throw InputError(short_path(file) + ": it exists already; remove it to have it written anew");
  const ProjectProposal proposal = propose_project(workspace, folder);
  const std::string text = project_text(proposal, file);
  const InitJson json{short_path(file),
                      {protocol::Value::parse(text).dump()},
                      relative_to(file, proposal.counterexamples),
                      relative_to(file, proposal.ambiguous_data)};
  Output output{.text = options.format == "json" ? protocol::to_json(json) + "\n" : account_of(proposal, file)};
  if (const std::string above = workspace.project_file_of(file); !above.empty())
    output.warnings = remark(short_path(above) + " no longer applies to the files in " + given);
  create_file(file, text);
  return output;
}

}  // namespace

Run define_init(Arguments& arguments) {
  const auto options = std::make_shared<InitOptions>();
  arguments.value({"FOLDER", "Where to write it; the working directory by default"}, options->folder);
  declare_format(arguments, options->format);
  return [options](Progress&) { return initialise(*options); };
}

}  // namespace shacld::server
