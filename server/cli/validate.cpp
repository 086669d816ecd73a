// The command `validate`, which validates one data file and prints the results as text, JSON or a validation report.

#include <algorithm>
#include <array>
#include <condition_variable>
#include <map>
#include <set>
#include <thread>

#include "core/analysis/rules/data/not_validated.hpp"
#include "core/analysis/rules/data/validation_note.hpp"
#include "core/analysis/rules/data/violation.hpp"
#include "core/analysis/wording/wording.hpp"
#include "core/rdf/packed_graph.hpp"
#include "core/rdf/triple_terms.hpp"
#include "core/rdf/turtle_writer.hpp"
#include "core/shacl/path_text.hpp"
#include "core/shacl/report_graph.hpp"
#include "core/shacl/violations_only.hpp"
#include "core/shacl/vocabulary.hpp"
#include "server/cli/json_output.hpp"
#include "server/cli/printer.hpp"
#include "server/cli/progress.hpp"
#include "server/cli/validate_data.hpp"
#include "server/escape.hpp"
#include "server/limits.hpp"
#include "server/project/files/input_error.hpp"
#include "server/project/files/paths.hpp"

namespace shacld::server {
namespace {

using shacl::Validation;

struct ValidateOptions {
  std::string shapes;
  std::string data;
  std::string format;
  std::vector<std::string> with_data;
  bool allow_warnings = false;
  std::optional<double> threads;
  InputOptions input;
};

struct Effort {
  bool is_timed = false;
  unsigned threads = 1;
};

struct ResultJson {
  std::string focus_node;
  std::optional<std::string> result_path;
  std::optional<std::string> value;
  std::optional<std::string> source_shape;
  std::optional<std::string> source_constraint;
  std::string source_constraint_component;
  std::string severity;
  std::string message;
  std::optional<LocationJson> location;
  LocationJson constraint;
  std::vector<ResultJson> details;
  SHACLD_JSON(focus_node, result_path, value, source_shape, source_constraint, source_constraint_component, severity,
              message, location, constraint, details)
};

struct CheckedJson {
  std::size_t focus_nodes = 0;
  std::vector<std::string> idle_shapes;
  std::vector<std::string> advice;
  SHACLD_JSON(focus_nodes, idle_shapes, advice)
};

struct ValidationJson {
  std::string_view verdict;
  std::vector<ResultJson> results;
  std::optional<std::string> cause;
  std::vector<std::string> assumptions;
  std::optional<std::vector<LocationJson>> not_run;
  CheckedJson checked;
  SHACLD_JSON(verdict, results, cause, assumptions, not_run, checked)
};

/// Returns the term in N-Triples, with the label that the file gives a blank node.
std::string as_written(const rdf::Term& term) {
  if (term.is_triple()) return rdf::spell_triple_term(term, as_written);
  const std::string_view label = syntax::written_label(term);
  std::string text = label.empty() ? rdf::to_ntriples(term) : "_:" + std::string(label);
  // The label of a blank node that a query made or found in the shapes graph has a space.
  if (term.is_blank()) std::ranges::replace(text, ' ', '-');
  return text;
}

/// Validates the data. Large data may take long, so there is a time limit only if the user sets one, and it then
/// replaces the limit on steps.
Validation validate_within(const Input& input, const shacl::Shapes& shapes, const rdf::Graph& graph, Effort effort) {
  std::stop_source late;
  std::jthread timer;
  if (effort.is_timed) {
    timer = std::jthread([&](const std::stop_token& done) {
      std::mutex mutex;
      std::unique_lock lock(mutex);
      std::condition_variable_any().wait_for(lock, done, input.options.budget.time, [] { return false; });
      late.request_stop();
    });
  }
  Validation validation = validate(shapes, graph, input.options.semantics, late.get_token(),
                                   effort.is_timed ? UINT64_MAX / 2 : shacl::limits::validation_steps,
                                   input.settings.unsupported, effort.threads);
  if (late.stop_requested() && !validation.cause.empty()) validation.cause = "the time limit ran out";
  return validation;
}

/// Returns the outcome for those who let warnings pass. It takes a validation of its own, because what was not run may
/// hide a violation.
Validation::Outcome outcome_without_warnings(const Input& input, const rdf::Graph& graph, Validation& whole,
                                             Effort effort) {
  const shacl::Shapes& shapes = input.snapshot->shapes();
  if (whole.outcome == Validation::Outcome::valid) return whole.outcome;
  if (shacl::has_cycle_of_unclear_severity(shapes, input.options.semantics)) {
    whole.cause = shacl::unclear_severity_cause;
    return Validation::Outcome::unknown;
  }
  const rdf::Term violation = sh::term("Violation");
  if (std::ranges::any_of(whole.results, [&](const auto& result) {
        return !result.recursive && severity_of(shapes, result) == violation;
      }))
    return Validation::Outcome::invalid;
  const Validation strict = validate_within(input, violations_only(shapes, input.snapshot->graph()), graph, effort);
  if (whole.cause.empty()) whole.cause = strict.cause;
  return strict.outcome;
}

/// Returns sentences. The first says how many nodes were checked.
std::vector<std::string> advice_on(const analysis::ValidatedData& data, const PathNames& names) {
  std::vector<std::string> sentences{what_was_checked(data, names(data.shapes.files().front().path))};
  if (auto sentence = near_miss_of_target(data)) sentences.push_back(std::move(*sentence));
  if (const auto effect = effect_of_hierarchy(data)) {
    sentences.push_back(effect->sentence + "; to include them, add");
    for (const FileId file : effect->files) sentences.back() += " --with-data " + names(data.shapes.file(file).path);
  }
  return sentences;
}

/// A validation, and what each format needs to print it.
class ValidationOutput {
 public:
  ValidationOutput(const Input& input, const LoadedData& data, const rdf::Graph& graph, Effort effort)
      : snapshot_(*input.snapshot),
        names_(input.names),
        data_(data),
        prefixes_(joined_prefixes(data.prefixes, snapshot_)),
        validation_(validate_within(input, snapshot_.shapes(), graph, effort)),
        outcome_(input.allow_warnings ? outcome_without_warnings(input, graph, validation_, effort)
                                      : validation_.outcome),
        advice_(advice_on({snapshot_,
                           data.triples,
                           graph,
                           prefixes_,
                           validation_,
                           {.semantics = input.options.semantics,
                            .unsupported = input.settings.unsupported,
                            .threads = effort.threads}},
                          names_)),
        not_run_(analysis::unfinished_in(snapshot_, validation_)) {
    analysis::append(input.settings.unsupported == shacl::Unsupported::skipped ? assumed_ : not_run_,
                     analysis::skipped_in(snapshot_, validation_));
  }

  [[nodiscard]] Exit exit() const { return std::array{Exit::yes, Exit::no, Exit::unknown}[outcome()]; }

  [[nodiscard]] std::string text() const {
    Printer printer(names_);
    print_results(printer);
    std::string meaning = exit() == Exit::yes ? "the data conforms" : cause();
    if (exit() == Exit::yes && !validation_.results.empty())
      meaning = "no violation, and " + analysis::counted(validation_.results.size(), "milder result");
    if (exit() == Exit::no) {
      meaning = analysis::counted(validation_.results.size(), "result") + (meaning.empty() ? "" : "; " + meaning);
    }
    for (const std::string& sentence : advice_) printer.line(printable(sentence));
    printer.verdict(verdict(), exit(), meaning);
    if (!not_run_.empty()) printer.line().line("Not run", Printer::Style::bold);
    for (const analysis::Related& item : not_run_) printer.note(snapshot_.files(), item);
    return printer.assumptions(assumptions()).take();
  }

  [[nodiscard]] std::string json() const {
    ValidationJson json{verdict(), {}, unless_empty(cause()), skipped_and_assumed()};
    if (!not_run_.empty()) json.not_run = related_json(snapshot_.files(), not_run_, names_);
    for (const shacl::ValidationResult& result : validation_.results) json.results.push_back(result_json(result));
    const DiagnosticList located = locate_violations(snapshot_, data_, validation_.results);
    for (std::size_t index = 0; index < located.list.size(); ++index) {
      json.results[index].location = location_json(located.files, located.list[index].location, names_);
      std::span<const analysis::Related> places = std::span(located.list[index].related).subspan(1);
      locate_details(json.results[index], located, places);
    }
    json.checked = {validation_.focus_nodes, {}, advice_};
    for (const shacl::ShapeId id : analysis::idle_shapes(snapshot_.shapes(), validation_)) {
      const rdf::Term& node = snapshot_.shapes()[id].node;
      json.checked.idle_shapes.push_back(node.is_iri() ? rdf::to_ntriples(node) : place_of(snapshot_.location(id)));
    }
    return protocol::to_json(json) + "\n";
  }

  /// A report says that the data conforms or that it does not, so there is none for `unknown`.
  [[nodiscard]] std::string turtle() const {
    if (validation_.outcome == Validation::Outcome::unknown) return "";
    return printable_lines(rdf::write_turtle(report_graph(snapshot_.shapes(), validation_), prefixes_));
  }

  /// Returns the remarks for standard error that a validation report has no place for.
  [[nodiscard]] std::string remarks() const {
    std::string lines;
    for (const std::string& what : skipped_and_assumed()) lines += remark(what);
    for (const std::string& sentence : std::span(advice_).subspan(validation_.focus_nodes == 0 ? 0 : 1))
      lines += remark(sentence);
    return cause().empty() ? lines : lines + remark(cause());
  }

 private:
  /// A constraint that many nodes fail is shown for the first of them.
  void print_results(Printer& printer) const {
    std::map<shacl::ConstraintId, std::size_t> counts;
    for (const shacl::ValidationResult& result : validation_.results) ++counts[result.constraint];
    std::set<shacl::ConstraintId> folded;
    std::vector<shacl::ValidationResult> shown;
    for (const shacl::ValidationResult& result : validation_.results) {
      if (counts[result.constraint] <= limits::printed_like_results || folded.insert(result.constraint).second)
        shown.push_back(result);
    }
    const DiagnosticList located = locate_violations(snapshot_, data_, shown);
    for (std::size_t index = 0; index < shown.size(); ++index) {
      printer.finding(located, located.list[index]);
      if (!folded.contains(shown[index].constraint)) continue;
      printer
          .line("And " + std::to_string(counts[shown[index].constraint] - 1) +
                " more results of this constraint; --format json lists all")
          .line();
    }
  }

  /// The related places of a violation are those of its details, each followed by that of its constraint.
  void locate_details(ResultJson& json, const DiagnosticList& located,
                      std::span<const analysis::Related>& places) const {
    for (ResultJson& detail : json.details) {
      detail.location = location_json(located.files, places.front().location, names_);
      places = places.subspan(2);
      locate_details(detail, located, places);
    }
  }

  [[nodiscard]] std::size_t outcome() const { return static_cast<std::size_t>(outcome_); }
  [[nodiscard]] std::string_view verdict() const { return std::array{"valid", "invalid", "unknown"}[outcome()]; }

  /// Returns why the verdict is `unknown`, or why there may be more results.
  [[nodiscard]] std::string cause() const {
    if (!validation_.cause.empty() || not_run_.empty()) return validation_.cause;
    const std::string more = not_run_.size() > 1 ? ", and " + std::to_string(not_run_.size() - 1) + " more" : "";
    return (exit() == Exit::no ? "there may be others, as shacld cannot run " : "shacld cannot run ") +
           not_run_.front().message + more;
  }

  [[nodiscard]] std::string place_of(analysis::Location location) const {
    return place_text(snapshot_.file(location.file), location.span, names_);
  }

  [[nodiscard]] std::vector<std::string> skipping_remarks(const std::vector<analysis::Related>& items) const {
    std::vector<std::string> remarks;
    remarks.reserve(items.size());
    for (const analysis::Related& item : items)
      remarks.push_back("skipped " + item.message + " at " + place_of(item.location));
    return remarks;
  }

  [[nodiscard]] std::vector<std::string> assumptions() const {
    std::vector<std::string> remarks = skipping_remarks(assumed_);
    for (const shacl::ShapeId id : validation_.undefined_shapes) {
      remarks.push_back(analysis::name_of(snapshot_, id) + " at " + place_of(snapshot_.location(id)) +
                        " is defined nowhere, so it accepts every node");
    }
    if (const auto rules = snapshot_.graph().with_predicate(sh::term("rule")); !rules.empty()) {
      const std::string more = rules.size() > 1 ? " and " + analysis::counted(rules.size() - 1, "other") : "";
      remarks.push_back("the data already has all that the sh:rule at " + place_of(snapshot_.location(rules.front())) +
                        more + " would add, as shacld runs no rules");
    }
    return remarks;
  }

  [[nodiscard]] std::vector<std::string> skipped_and_assumed() const {
    std::vector<std::string> remarks = skipping_remarks(not_run_);
    analysis::append(remarks, assumptions());
    return remarks;
  }

  [[nodiscard]] ResultJson result_json(const shacl::ValidationResult& result) const {
    const shacl::Shape& shape = snapshot_.shapes()[result.constraint.shape];
    const rdf::Term& severity = shacl::severity_of(snapshot_.shapes(), result);
    ResultJson json{
        .focus_node = as_written(result.focus),
        .source_constraint_component = as_written(shacl::source_component_of(snapshot_.shapes(), result)),
        .severity = rdf::to_ntriples(severity ? severity : sh::term("Violation")),
        .message = printable(violation_message(snapshot_, result, prefixes_)),
        .constraint = location_json(snapshot_.files(), snapshot_.location(result.constraint), names_),
    };
    if (result.path != nullptr) json.result_path = shacl::path_text(*result.path, {});
    if (result.value) json.value = as_written(result.value);
    if (shape.node.is_iri()) json.source_shape = rdf::to_ntriples(shape.node);
    const auto* query = snapshot_.shapes()[result.constraint].as<sh::Sparql>();
    if (query != nullptr && query->source_constraint && query->source_constraint.is_iri())
      json.source_constraint = rdf::to_ntriples(query->source_constraint);
    for (const shacl::ValidationResult& detail : result.details) json.details.push_back(result_json(detail));
    return json;
  }

  const analysis::Snapshot& snapshot_;
  const PathNames& names_;
  const LoadedData& data_;
  rdf::Prefixes prefixes_;
  Validation validation_;
  Validation::Outcome outcome_;  ///< differs from that of `validation_` if warnings are allowed
  std::vector<std::string> advice_;
  std::vector<analysis::Related> not_run_;  ///< what leaves the verdict or the results open
  std::vector<analysis::Related> assumed_;  ///< what was skipped on request
};

Output run_validate(const ValidateOptions& options, Progress& progress) {
  if (options.input.ignore_targets) throw InputError("validate needs the targets: without them every graph is valid");
  Input input = load_input(options.shapes, options.input);
  input.allow_warnings = input.allow_warnings || options.allow_warnings;
  const double wanted = options.threads.value_or(std::thread::hardware_concurrency());
  const auto threads = static_cast<unsigned>(std::clamp<double>(wanted, 1, tuning::validate_threads));
  std::vector<std::string> files{options.data};
  analysis::append(files, options.with_data);
  for (const std::string& path : input.with_data) files.push_back(short_path(path));
  const LoadedData data = load_data(files, input, *options.input.disk, threads, progress);
  progress.set("validating " + analysis::counted(data.triples.triples().size(), "triple"));
  const ValidationOutput output(input, data, *rdf::graph_of(data.triples, threads),
                                {options.input.timeout.has_value(), threads});
  progress.set("writing the results");
  if (options.format == "turtle") return {output.exit(), output.turtle(), input.warnings + output.remarks()};
  return {output.exit(), options.format == "json" ? output.json() : output.text(), input.warnings};
}

}  // namespace

Run define_validate(Arguments& arguments) {
  const auto options = std::make_shared<ValidateOptions>();
  arguments.value({.name = "SHAPES", .help = "The shapes", .required = true}, options->shapes);
  arguments.value({.name = "DATA", .help = "The data, which may be compressed with gzip", .required = true},
                  options->data);
  declare_format(arguments, options->format, {"text", "json", "turtle"});
  arguments.values({"--with-data", "Join this file, such as the ontology, to the data; repeatable", "FILE"},
                   options->with_data);
  arguments.flag({"--allow-warnings", "Let only sh:Violation results make the data invalid"}, options->allow_warnings);
  arguments.positive_number({"--threads", "Use this many threads, in place of one for each core", "N"},
                            options->threads);
  options->input.declare_for_data(arguments);
  options->input.declare(arguments);
  return [options](Progress& progress) { return run_validate(*options, progress); };
}

}  // namespace shacld::server
