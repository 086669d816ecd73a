// The command `compare`, which says whether data that the old shapes accept is still accepted by the new ones, and
// lists the changes in the form of release notes.

#include <future>

#include "server/cli/json_output.hpp"
#include "server/cli/printer.hpp"
#include "server/cli/renamings.hpp"
#include "server/describe.hpp"
#include "server/escape.hpp"
#include "server/project/files/input_error.hpp"
#include "server/release_notes.hpp"

namespace shacld::server {
namespace {

using analysis::Comparison;

struct ComparisonOptions {
  std::string old_file;
  std::string new_file;
  std::string format;
  bool summary = false;
  bool allow_warnings = false;
  std::vector<std::string> renamings;
  InputOptions input;
};

struct ChangeJson {
  std::string_view direction;
  std::string target;
  std::string property;
  std::string message;
  std::optional<LocationJson> old;
  std::optional<LocationJson> new_;
  std::optional<WitnessJson> only_old;
  std::optional<WitnessJson> only_new;
  SHACLD_JSON(direction, target, property, message, old, new_, only_old, only_new)
};

struct NamespaceMoveJson {
  std::string old;
  std::string new_;
  SHACLD_JSON(old, new_)
};

struct ComparisonJson {
  std::string_view verdict;
  std::optional<std::string> cause;
  std::optional<WitnessJson> only_old;
  std::optional<WitnessJson> only_new;
  std::vector<ChangeJson> changes;
  std::vector<std::string> assumptions;
  std::optional<std::vector<NamespaceMoveJson>> moved_namespaces;
  SHACLD_JSON(verdict, cause, only_old, only_new, changes, assumptions, moved_namespaces)
};

Exit exit_of(Comparison::Verdict verdict) {
  if (verdict == Comparison::Verdict::unknown) return Exit::unknown;
  return verdict == Comparison::Verdict::equivalent || verdict == Comparison::Verdict::looser ? Exit::yes : Exit::no;
}

std::string comparison_json(const Comparison& comparison, const Input& before, const Input& after) {
  const auto place = [](const Input& input, const std::optional<analysis::Location>& location) {
    return location ? std::optional(location_json(input.snapshot->files(), *location, input.names)) : std::nullopt;
  };
  const auto graph = [](const Input& input, const std::optional<shacl::Witness>& witness) {
    std::optional<WitnessJson> json = witness_json(witness, input.snapshot->prefixes());
    if (json) json->focus.reset();
    return json;
  };
  ComparisonJson json{.verdict = name_of(comparison.verdict),
                      .cause = unless_empty(comparison.cause),
                      .only_old = graph(before, comparison.only_old),
                      .only_new = graph(after, comparison.only_new),
                      .assumptions = comparison.assumptions};
  for (const analysis::Change& change : comparison.changes) {
    json.changes.push_back({name_of(change.direction), change.target.name, change.property, change.message,
                            place(before, change.old_location), place(after, change.new_location),
                            graph(before, change.only_old), graph(after, change.only_new)});
  }
  std::vector<NamespaceMoveJson> moves;
  for (const analysis::NamespaceMove& move : comparison.moves) moves.push_back({move.from, move.to});
  json.moved_namespaces = if_any(std::move(moves));
  return protocol::to_json(json) + "\n";
}

/// Names the places of changes as `path:line:column`.
struct ChangePlaces {
  const Input& before;
  const Input& after;

  std::string operator()(const ChangePlace& place) const {
    const Input& input = place.is_new ? after : before;
    return std::string(place.version()) + ": " +
           place_text(input.snapshot->file(place.location.file), place.location.span, input.names);
  }
  std::string operator()(std::span<const ChangePlace> places) const {
    std::string text;
    for (const ChangePlace& place : places) text.append(text.empty() ? "" : ", ").append((*this)(place));
    return text;
  }
};

class TerminalNotes final : public NotesWriter {
 public:
  TerminalNotes(Printer& printer, ChangePlaces places) : printer_(printer), places_(places) {}

  void paragraph(std::string_view text) override { printer_.line().line(text); }
  void heading(std::string_view text) override { printer_.line().line(text, Printer::Style::bold); }
  void item(std::string_view text) override { printer_.write("- ").line(text); }
  void target(std::string_view name) override { heading(name); }
  void property(std::string_view name) override { printer_.write("  ").line(name); }
  void change(std::string_view text, std::span<const ChangePlace> places) override {
    printer_.write("  - ").line(text);
    if (!places.empty()) printer_.line("    " + places_(places), Printer::Style::faint);
  }
  void example(std::string_view caption, std::string_view triples) override {
    printer_.write("    ").line(caption).block(triples, 6);
  }

 private:
  Printer& printer_;
  ChangePlaces places_;
};

class MarkdownNotes final : public NotesWriter {
 public:
  MarkdownNotes(std::string& text, ChangePlaces places) : text_(text), places_(places) {}

  void paragraph(std::string_view text) override { block(markdown_text(text)); }
  void heading(std::string_view text) override { block("### " + markdown_text(text)); }
  void item(std::string_view text) override {
    text_.append(std::exchange(in_list_, true) ? "- " : "\n- ").append(markdown_text(text)).append("\n");
  }
  void target(std::string_view name) override { block("#### " + markdown_text(name)); }
  void property(std::string_view name) override { block("**" + markdown_text(name) + "**"); }
  void change(std::string_view text, std::span<const ChangePlace> places) override {
    item(text);
    if (!places.empty()) text_ += "  (" + markdown_text(places_(places)) + ")\n";
  }
  void example(std::string_view caption, std::string_view triples) override {
    paragraph(caption);
    block(markdown_block(triples));
  }

 private:
  void block(std::string_view markdown) {
    text_.append("\n").append(markdown).append("\n");
    in_list_ = false;
  }

  std::string& text_;
  ChangePlaces places_;
  bool in_list_ = false;
};

std::string comparison_text(const Comparison& comparison, const ComparisonOptions& options, ChangePlaces places) {
  const NotesLength length = options.summary ? NotesLength::summary : NotesLength::full;
  const std::string meaning =
      comparison_meaning(comparison) + (options.allow_warnings ? " (only violations count)" : "");
  if (options.format == "markdown") {
    std::string text = "## " + markdown_text(options.new_file + " compared with " + options.old_file) + "\n\n**" +
                       std::string(name_of(comparison.verdict)) + "**: " + markdown_text(meaning) + "\n";
    MarkdownNotes notes(text, places);
    write_release_notes(comparison, length, notes);
    return text;
  }
  Printer printer(places.after.names);
  printer.verdict(name_of(comparison.verdict), exit_of(comparison.verdict), meaning);
  TerminalNotes notes(printer, places);
  write_release_notes(comparison, length, notes);
  return printer.take();
}

Output run_compare(ComparisonOptions options) {
  if (options.input.ignore_targets) throw InputError("compare needs the targets: without them every graph is valid");
  if (options.summary && options.format == "json") throw InputError("--summary needs --format text or markdown");
  const std::vector<analysis::NamespaceMove> moves = parse_renamings(options.renamings);
  std::future<Input> loading = std::async(std::launch::async, load_input, options.new_file, options.input);
  Input before = load_input(options.old_file, options.input);
  if (!moves.empty()) rename_namespaces(before, moves);
  const Input after = loading.get();
  options.allow_warnings = options.allow_warnings || after.allow_warnings;
  reason::SolverContext context;
  Comparison comparison =
      compare(*before.snapshot, *after.snapshot, after.options, context, {},
              options.allow_warnings ? analysis::Failing::violations : analysis::Failing::all_results);
  for (const analysis::NamespaceMove& move : moves) {
    comparison.assumptions.insert(comparison.assumptions.begin() + (&move - moves.data()),
                                  "the old version and its data use <" + move.to + "> in place of <" + move.from + ">");
  }
  return {exit_of(comparison.verdict),
          options.format == "json" ? comparison_json(comparison, before, after)
                                   : comparison_text(comparison, options, {before, after}),
          before.warnings + after.warnings};
}

}  // namespace

Run define_compare(Arguments& arguments) {
  const auto options = std::make_shared<ComparisonOptions>();
  arguments.value({.name = "OLD", .help = "The earlier version, or the base", .required = true}, options->old_file);
  arguments.value({.name = "NEW", .help = "The later version, or the profile", .required = true}, options->new_file);
  declare_format(arguments, options->format, {"text", "json", "markdown"});
  arguments.flag({"--summary", "Print one line for each target, and no examples"}, options->summary);
  arguments.flag({"--allow-warnings", "Only results of severity sh:Violation make data invalid"},
                 options->allow_warnings);
  arguments.values(
      {"--rename-namespace", "Read the old version as if it used the new namespace; repeatable", "OLD=NEW"},
      options->renamings);
  options->input.declare(arguments);
  return [options](Progress&) { return run_compare(*options); };
}

}  // namespace shacld::server
