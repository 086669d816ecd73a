// The command `check`. It turns the paths into units of work, checks them on all cores, and reports on them together.

#include <algorithm>
#include <numeric>
#include <set>

#include "core/analysis/wording/wording.hpp"
#include "server/cli/baseline.hpp"
#include "server/cli/check_report.hpp"
#include "server/cli/fix.hpp"
#include "server/cli/progress.hpp"
#include "server/project/files/folder_search.hpp"
#include "server/project/files/input_error.hpp"
#include "server/project/files/paths.hpp"
#include "server/project/files/reading.hpp"
#include "server/project/files/repository.hpp"

namespace shacld::server {
namespace {

struct CheckOptions {
  std::vector<std::string> paths;
  std::string format;
  std::vector<std::string> select;
  std::vector<std::string> ignore;
  bool fix = false;
  bool deny_warnings = false;
  std::string baseline;
  std::string write_baseline;
  bool no_baseline = false;
  InputOptions input;
};

std::string repository_to_check(std::vector<std::string> paths) {
  for (std::string& path : paths) path = absolute_path(path);
  return repository_of(paths);
}

class CheckCommand {
 public:
  CheckCommand(const CheckOptions& options, Progress& progress)
      : options_(options),
        progress_(progress),
        workspace_(options.input.workspace_for(options.paths)),
        repository_(repository_to_check(options.paths)),
        format_{options.format, names_, repository_.empty() ? absolute_path(".") : repository_,
                !options.select.empty()} {
    if (!options.baseline.empty() && (options.no_baseline || !options.write_baseline.empty()))
      throw InputError("--baseline cannot be combined with --write-baseline or --no-baseline");
    for (const std::string& path : options.input.with) names_.add(path);
  }

  Output run() {
    // A baseline that was asked for by name is opened even if there turns out to be no file to check.
    baseline_of(Project{});
    for (const std::string& path : options_.paths) add_path(path);
    const std::size_t first = sections_.size();
    sections_.resize(first + units_.size());
    const std::vector<std::size_t> order = largest_first();
    pool_.run(order.size(), [&](std::size_t turn, reason::SolverContext& context) {
      sections_[first + order[turn]] = check_or_explain(units_[order[turn]], turn, context);
    });
    const std::optional<BaselineSummary> baseline =
        options_.write_baseline.empty() ? sum_up_baselines() : write_baseline();
    return render_check(std::move(sections_), format_, baseline);
  }

 private:
  void add_path(const std::string& path) {
    if (!is_folder(path)) {
      add_file(path, false);
      return;
    }
    const std::vector<std::string> files = workspace_.disk->only_rdf(candidate_files_under(path));
    std::size_t excluded = 0;
    for (const std::string& file : files) {
      if (!add_file(file.starts_with("./") ? file.substr(2) : file, true)) ++excluded;
    }
    if (files.empty()) {
      sections_.push_back({.failure = path + ": no Turtle, N-Triples, TriG, N-Quads, RDF/XML or JSON-LD file in it"});
    } else if (excluded == files.size()) {
      const std::string project_file = names_(workspace_.project_file_of(absolute_path(files.front())));
      sections_.push_back(
          {.notice = path + ": nothing was checked, because \"exclude\" in " + project_file + " covers " +
                     (excluded == 1 ? "its only file" : "all its " + analysis::counted(excluded, "file"))});
    }
  }

  /// Returns the project of a file. Each project is read, and its mistakes are reported, once.
  const Project& project_of(const std::string& path) {
    const std::string file = workspace_.project_file_of(path);
    if (const auto known = projects_.find(file); known != projects_.end()) return known->second;
    const Project& project = projects_[file] = options_.input.project_of(workspace_, path);
    baselines_by_project_[&project] = baseline_of(project);
    if (file.empty()) return project;
    CheckResult result{.findings = project.mistakes, .own = {FileId{}}};
    apply_severities(project.settings, result.findings.list);
    CheckSection section = section_for(std::move(result), project);
    if (!project.mistakes.list.empty()) sections_.push_back(std::move(section));
    return project;
  }

  /// Returns false if the file is excluded.
  bool add_file(const std::string& given, bool found_in_folder) {
    const std::string path = names_.add(given);
    const Project& project = project_of(path);
    if (covered_.contains(path) || (is_project_file(path) && workspace_.has(path))) return true;
    if (found_in_folder && project.excludes(path)) {
      if (Baseline* baseline = baselines_by_project_.at(&project)) baseline->pass_over(path);
      return false;
    }
    for (const std::string& member : project.graph_with(path)) covered_.insert(member);
    units_.push_back({path, project});
    return true;
  }

  /// Returns the baseline that applies in a project, or null. Each is read once.
  Baseline* baseline_of(const Project& project) {
    const bool writes = !options_.write_baseline.empty();
    std::string name = writes ? options_.write_baseline : options_.baseline;
    if (name.empty() && !options_.no_baseline && !project.baseline.empty()) name = short_path(project.baseline);
    if (name.empty()) return nullptr;
    return &baselines_.try_emplace(name, name, writes ? Baseline::Use::write : Baseline::Use::read, repository_)
                .first->second;
  }

  [[nodiscard]] std::optional<BaselineSummary> sum_up_baselines() const {
    if (baselines_.empty()) return std::nullopt;
    std::size_t left_out = 0;
    std::size_t gone = 0;
    for (const auto& [name, baseline] : baselines_) {
      left_out += baseline.left_out();
      gone += baseline.gone([this](std::string_view code) { return is_selected(code); });
    }
    return BaselineSummary{left_out, gone};
  }

  std::optional<BaselineSummary> write_baseline() {
    const std::string& name = options_.write_baseline;
    if (std::ranges::any_of(sections_, [](const CheckSection& section) { return !section.failure.empty(); })) {
      sections_.push_back({.notice = name + ": not written, because not all the input could be checked"});
      return std::nullopt;
    }
    const std::size_t recorded = baselines_.at(name).write([this](std::string_view code) { return is_selected(code); });
    return BaselineSummary{.recorded = recorded, .name = name};
  }

  /// Returns the indexes of the units with the largest file first, so that no core is left with a large one at the end.
  [[nodiscard]] std::vector<std::size_t> largest_first() const {
    std::vector<std::size_t> sizes;
    sizes.reserve(units_.size());
    for (const CheckUnit& unit : units_) sizes.push_back(size_of(unit.path));
    std::vector<std::size_t> order(units_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(), [&](std::size_t index) { return sizes[index]; });
    return order;
  }

  [[nodiscard]] bool is_selected(std::string_view code) const {
    return std::ranges::count(options_.ignore, code) == 0 &&
           (options_.select.empty() || std::ranges::count(options_.select, code) > 0);
  }

  /// Prints the findings that are selected and not in the project's baseline. Any thread may call this.
  [[nodiscard]] CheckSection section_for(CheckResult result, const Project& project) const {
    std::erase_if(result.findings.list,
                  [&](const analysis::Diagnostic& finding) { return !is_selected(rule_of(finding.code).name); });
    if (Baseline* baseline = baselines_by_project_.at(&project)) baseline->note(result);
    CheckSection section = render_section(result, format_);
    section.denies_warnings = options_.deny_warnings || project.deny_warnings;
    return section;
  }

  CheckSection check_or_explain(const CheckUnit& unit, std::size_t turn, reason::SolverContext& context) {
    const std::string activity =
        "checking " + names_(unit.path) + ", file " + std::to_string(turn + 1) + " of " + std::to_string(units_.size());
    progress_.set(activity);
    const auto advance = [this, activity](unsigned percent) {
      progress_.set(activity + ": " + std::to_string(percent) + "%");
    };
    const auto check = [&](const Workspace& workspace) {
      return pool_.check(workspace, unit, options_.input, context, advance);
    };
    const auto wanted = [this](const analysis::Diagnostic& finding) { return is_selected(rule_of(finding.code).name); };
    try {
      Fixed fixed = options_.fix ? fix_files(workspace_, fixing_, check, wanted) : Fixed{check(workspace_)};
      CheckSection section = section_for(std::move(fixed.remaining), unit.project);
      section.fixes = fixed.fixes;
      return section;
    } catch (const InputError& error) {
      return {.failure = error.what()};
    } catch (const std::exception& error) {
      return {.failure = names_(unit.path) + ": the check failed: " + cause_of(error)};
    }
  }

  const CheckOptions& options_;
  Progress& progress_;
  const Workspace workspace_;
  PathNames names_;
  const std::string repository_;
  const CheckFormat format_;
  std::map<std::string, Baseline> baselines_;  ///< by their name
  std::map<const Project*, Baseline*> baselines_by_project_;
  std::map<std::string, Project> projects_;  ///< by their file
  std::set<std::string> covered_;
  std::vector<CheckUnit> units_;
  std::vector<CheckSection> sections_;
  CheckPool pool_;
  std::mutex fixing_;
};

}  // namespace

Run define_check(Arguments& arguments) {
  const auto options = std::make_shared<CheckOptions>();
  const std::vector<std::string> codes = code_names();
  arguments.values({.name = "PATH", .help = "Files or folders", .required = true}, options->paths);
  declare_format(arguments, options->format, {"text", "json", "sarif"});
  arguments.flag({"--fix", "Apply the fixes that are certain, and report what is left"}, options->fix);
  arguments.values({"--select", "Report only these codes, with all their places", "CODE,...", codes}, options->select);
  arguments.values({"--ignore", "Do not report these codes", "CODE,...", codes}, options->ignore);
  arguments.flag({"--deny-warnings", "Exit with 1 on a warning too"}, options->deny_warnings);
  arguments.value({"--write-baseline", "Record the findings in this file, and exit with 0", "FILE"},
                  options->write_baseline);
  arguments.value({"--baseline", "Leave out the findings that this file records", "FILE"}, options->baseline);
  arguments.flag({"--no-baseline", "Do not use the baseline that the project file names"}, options->no_baseline);
  options->input.declare_for_data(arguments);
  options->input.declare(arguments);
  return [options](Progress& progress) { return CheckCommand(*options, progress).run(); };
}

}  // namespace shacld::server
