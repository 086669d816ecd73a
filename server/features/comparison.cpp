// The command `shacld.compare`, which compares the open document with another file or with its own saved text.

#include "protocol/dispatcher.hpp"
#include "server/describe.hpp"
#include "server/escape.hpp"
#include "server/features/commands.hpp"
#include "server/lsp/prose.hpp"
#include "server/project/files/input_error.hpp"
#include "server/project/files/paths.hpp"

namespace shacld::server {
namespace {

using analysis::Change;
using analysis::Snapshot;

[[noreturn]] void refuse_comparison(const std::string& why) {
  throw protocol::RequestError(protocol::ErrorCode::request_failed, "Cannot compare: " + printable(why));
}

void require_comparable(const ShapesGraph& graph) {
  for (const SourceFile& file : graph.files) {
    const std::vector<syntax::Problem> problems = file.document->problems();
    if (problems.empty()) continue;
    const std::uint32_t line = file.document->text().line_of(problems.front().span.begin) + 1;
    refuse_comparison(std::string(file_name_of(file.path)) + ", line " + std::to_string(line) + ": " +
                      problems.front().message);
  }
}

ShapesGraph old_graph(const Request& request, const std::optional<std::string>& other) {
  const std::string path = other ? path_of(*other) : request.source().path;
  Workspace workspace = *request.workspace;
  if (path == request.source().path) workspace.open.erase(path);
  if (!workspace.has(path)) refuse_comparison(path + (other ? " is not a file" : " has no saved text"));
  try {
    return assemble(workspace, workspace.project_of(path), {path});
  } catch (const InputError& error) {
    refuse_comparison(error.what());
  }
}

/// Returns a diagnostic that marks the change. A change with no place in this document, such as a removal, is shown on
/// the first line.
protocol::Diagnostic change_annotation(const Request& request, const Change& change, const Snapshot& before) {
  const bool is_here = change.new_location && change.new_location->file == request.revision->file_id();
  const bool breaks = change.direction == Change::Direction::stricter || change.direction == Change::Direction::changed;
  protocol::Diagnostic annotation{
      .range = request.range(is_here ? change.new_location->span : request.document().text().line(0)),
      .severity = breaks ? protocol::DiagnosticSeverity::warning : protocol::DiagnosticSeverity::information,
      .code = std::string(name_of(change.direction)),
      .source = "shacld compare",
      .message = printable(change_text(change))};
  if (change.old_location && request.client->related_information) {
    annotation.related_information.emplace().push_back(
        {request.location(before.files(), *change.old_location), "in the old version"});
  }
  return annotation;
}

void write_change(Prose& prose, const Change& change, const Snapshot& before, const Snapshot& after) {
  prose.paragraph().item().text(change_text(change));
  if (change.old_location) prose.text(" · old: ").place(before.files(), *change.old_location, {});
  if (change.new_location) prose.text(" · new: ").place(after.files(), *change.new_location, {});
  if (change.only_old) {
    prose.paragraph().text("Only the old version accepts:").block(example_triples(*change.only_old, before.prefixes()));
  }
  if (change.only_new) {
    prose.paragraph().text("Only the new version accepts:").block(example_triples(*change.only_new, after.prefixes()));
  }
}

}  // namespace

CommandResult run_comparison(const Request& request, const CommandArguments& arguments) {
  if (!request.revision->file_id()) refuse_comparison("this file holds data, not shapes");
  ShapesGraph graph = old_graph(request, arguments.other);
  require_comparable(graph);
  // Definitions from nearby files stay out, because one version could take from the other just what it has dropped.
  ShapesGraph own = request.revision->graph();
  std::erase_if(own.files, [](const SourceFile& file) { return file.excerpt != nullptr; });
  require_comparable(own);
  const Snapshot after(std::move(own.files), std::move(own.unresolved_imports), &request.snapshot());
  const Snapshot before(std::move(graph.files), std::move(graph.unresolved_imports), &request.snapshot());
  const analysis::Comparison comparison =
      compare(before, after, request.revision->options(), request.context, request.stop);

  const std::string base = arguments.other ? std::string(file_name_of(path_of(*arguments.other))) : "its saved text";
  CommandResult result{.title = printable(std::string(file_name_of(request.source().path)) + " compared with " + base),
                       .language = "markdown",
                       .verdict = name_of(comparison.verdict)};
  std::vector<ChangeAtLine>& changes = result.changes.emplace();
  std::vector<protocol::Diagnostic>& annotations = result.annotations.emplace();
  Prose prose(request, true);
  prose.heading(result.title, 1).bold(name_of(comparison.verdict)).text(": " + comparison_meaning(comparison));
  for (const ChangeGroup& group : grouped_changes(comparison)) {
    prose.heading(group.heading, 2);
    for (const Change* change : group.changes) {
      write_change(prose, *change, before, after);
      annotations.push_back(change_annotation(request, *change, before));
      changes.push_back({name_of(change->direction), annotations.back().message, annotations.back().range});
    }
  }
  if (!comparison.assumptions.empty()) prose.heading("Assumptions", 2);
  for (const std::string& assumption : comparison.assumptions) prose.item().text(assumption);
  result.content = prose.paragraph().content().value;
  return result;
}

}  // namespace shacld::server
