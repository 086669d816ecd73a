// The command `shacld.compare`, which compares the open document with another file or with its own saved text.

#include "protocol/dispatcher.hpp"
#include "server/escape.hpp"
#include "server/features/commands.hpp"
#include "server/lsp/prose.hpp"
#include "server/project/files/input_error.hpp"
#include "server/project/files/paths.hpp"
#include "server/release_notes.hpp"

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

class EditorNotes final : public NotesWriter {
 public:
  EditorNotes(Prose& prose, const Snapshot& before, const Snapshot& after)
      : prose_(prose), before_(before), after_(after) {}

  void paragraph(std::string_view text) override { prose_.paragraph().text(text); }
  void heading(std::string_view text) override { prose_.heading(text, 2); }
  void item(std::string_view text) override { prose_.item().text(text); }
  void target(std::string_view name) override { prose_.heading(name, 3); }
  void property(std::string_view name) override { prose_.paragraph().bold(name); }
  void change(std::string_view text, std::span<const ChangePlace> places) override {
    prose_.paragraph().item().text(text);
    for (const ChangePlace& place : places) {
      prose_.text(" · " + std::string(place.version()) + ": ");
      prose_.place((place.is_new ? after_ : before_).files(), place.location, {});
    }
  }
  void example(std::string_view caption, std::string_view triples) override {
    prose_.paragraph().text(caption).block(triples);
  }

 private:
  Prose& prose_;
  const Snapshot& before_;
  const Snapshot& after_;
};

}  // namespace

CommandResult run_comparison(const Request& request, const CommandArguments& arguments) {
  if (!request.revision->file_id()) refuse_comparison("this file holds data, not shapes");
  ShapesGraph graph = old_graph(request, arguments.other);
  require_comparable(graph);
  // Definitions from nearby files stay out, because one version could take from the other just what it has dropped.
  ShapesGraph own = request.revision->graph();
  std::erase_if(own.files, [](const SourceFile& file) { return file.excerpt != nullptr; });
  require_comparable(own);
  const Snapshot after(std::move(own.files), std::move(own.unresolved_imports), &request.snapshot(), nullptr,
                       own.version);
  const Snapshot before(std::move(graph.files), std::move(graph.unresolved_imports), &request.snapshot(), nullptr,
                        own.version);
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
  EditorNotes notes(prose, before, after);
  write_release_notes(comparison, NotesLength::full, notes);
  for (const Change& change : comparison.changes) {
    annotations.push_back(change_annotation(request, change, before));
    changes.push_back({name_of(change.direction), annotations.back().message, annotations.back().range});
  }
  result.content = prose.paragraph().content().value;
  return result;
}

}  // namespace shacld::server
