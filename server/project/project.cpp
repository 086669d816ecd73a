#include "server/project/project.hpp"

#include <algorithm>
#include <set>

#include "core/analysis/rules/run_project.hpp"
#include "server/limits.hpp"
#include "server/project/files/glob.hpp"
#include "server/project/files/paths.hpp"
#include "server/project/json_syntax.hpp"

namespace shacld::server {
namespace {

using protocol::JsonError;
using protocol::Value;

constexpr std::int64_t project_file_version = 1;

std::vector<std::string> without_repeats(std::vector<std::string> paths) {
  std::set<std::string> seen;
  std::vector<std::string> kept;
  for (std::string& path : paths) {
    if (seen.insert(path).second) kept.push_back(std::move(path));
  }
  return kept;
}

class ProjectReader {
 public:
  ProjectReader(Project& project, const FileFinder& find) : project_(project), find_(find) {}

  void read(const JsonCursor& root) {
    root->expect(Value::Kind::object);
    root.each_member([this](const JsonCursor& member) { read_member(member); });
    if (!root->has("version") && !misspelled_.contains("version")) root.complain(R"("version": 1 is missing)");
  }

 private:
  void read_member(const JsonCursor& member) {
    const std::string& key = member.key();
    if (key == "version") {
      if (member->integer() != project_file_version) throw JsonError("this shacld reads only version 1");
    } else if (key == "graphs") {
      member.each_element([this](const JsonCursor& graph) { read_graph(graph); });
    } else if (key == "imports") {
      member.each_member([this](const JsonCursor& file) { project_.imports[file.key()] = files_named(file).front(); });
    } else if (key == "data") {
      member.each_element([this](const JsonCursor& pairing) { read_pairing(pairing); });
    } else if (key == "exclude") {
      project_.excluded = patterns(member);
    } else if (key == "baseline") {
      if (member->string().empty()) throw JsonError("expected the path of a file");
      project_.baseline = absolute_path(member->string(), project_.folder);
    } else if (key == "denyWarnings") {
      project_.deny_warnings = member->boolean();
    } else if (key == "allowWarnings") {
      project_.allow_warnings = member->boolean();
    } else if (key == "withData") {
      project_.with_data = files(member);
    } else if (key != "$schema" && !read_setting(member, project_.settings)) {
      const std::vector<std::string> keys{
          "version",      "graphs",     "imports",       "data",          "exclude",       "baseline",
          "denyWarnings", "semantics",  "hierarchy",     "ignoreTargets", "followImports", "skipUnsupported",
          "budget",       "severities", "allowWarnings", "withData",      "shacl"};
      misspelled_.insert(member.reject_key(keys));
    }
  }

  void read_graph(const JsonCursor& list) {
    project_.graphs.push_back(files(list));
    for (const std::string& path : project_.graphs.back())
      project_.graph_indexes.emplace(path, project_.graphs.size() - 1);
  }

  void read_pairing(const JsonCursor& entry) {
    Project::Pairing pairing;
    bool is_misspelled = false;
    entry.each_member([&](const JsonCursor& member) {
      if (member.key() == "files") {
        pairing.data = patterns(member);
      } else if (member.key() == "shapes") {
        pairing.shapes = files(member, &pairing.missing_shapes);
      } else if (!member.reject_key(std::vector<std::string>{"files", "shapes"}).empty()) {
        is_misspelled = true;
      }
    });
    if (entry->has("files") && entry->has("shapes")) {
      project_.pairings.push_back(std::move(pairing));
    } else if (!is_misspelled) {
      throw JsonError("a pairing needs both files and shapes");
    }
  }

  [[nodiscard]] std::vector<std::string> patterns(const JsonCursor& list) const {
    std::vector<std::string> found;
    list.each_element([&](const JsonCursor& item) { found.push_back(absolute_path(item->string(), project_.folder)); });
    return found;
  }

  [[nodiscard]] std::vector<std::string> files_named(const JsonCursor& pattern,
                                                     std::vector<std::string>* missing = nullptr) const {
    std::vector<std::string> found = find_(absolute_path(pattern->string(), project_.folder));
    if (!found.empty()) return found;
    if (missing != nullptr) missing->push_back(pattern->string());
    throw JsonError("no file matches " + pattern->string());
  }

  [[nodiscard]] std::vector<std::string> files(const JsonCursor& list,
                                               std::vector<std::string>* missing = nullptr) const {
    std::vector<std::string> found;
    list.each_element([&](const JsonCursor& pattern) {
      std::ranges::copy(files_named(pattern, missing), std::back_inserter(found));
    });
    return without_repeats(std::move(found));
  }

  Project& project_;
  const FileFinder& find_;
  std::set<std::string> misspelled_;  ///< the keys that were meant, which are not reported as missing too
};

}  // namespace

bool is_project_file(std::string_view path) { return file_name_of(path) == project_file_name; }

bool Project::excludes(const std::string& path) const { return any_pattern_covers(excluded, path); }

std::optional<Project::Pairing> Project::pairing_of(const std::string& path) const {
  Pairing joined;
  for (const Pairing& pairing : pairings) {
    if (std::ranges::count(pairing.shapes, path) > 0) return std::nullopt;
    if (!any_pattern_covers(pairing.data, path)) continue;
    std::ranges::copy(pairing.shapes, std::back_inserter(joined.shapes));
    std::ranges::copy(pairing.missing_shapes, std::back_inserter(joined.missing_shapes));
  }
  if (joined.shapes.empty() && joined.missing_shapes.empty()) return std::nullopt;
  return Pairing{{}, without_repeats(std::move(joined.shapes)), without_repeats(std::move(joined.missing_shapes))};
}

std::vector<std::string> Project::graph_with(const std::string& path) const {
  const auto index = graph_indexes.find(path);
  return index != graph_indexes.end() ? graphs[index->second] : std::vector{path};
}

Project read_project(const SourceFile& file, const Settings& defaults, const FileFinder& find) {
  Project project{.folder = folder_of(file.path), .settings = defaults, .mistakes = {.files = {file}}};
  const HandwrittenJson json(file.document->text().view());
  analysis::ProjectFile read;
  for (const HandwrittenJson::Slip& slip : json.slips())
    read.rejections.push_back(
        {slip.span, slip.message, slip.is_legal ? analysis::Severity::warning : analysis::Severity::error});
  std::vector<JsonMistake> mistakes;
  if (const std::optional<Value>& root = json.value())
    JsonCursor(*root, mistakes).guarded([&](const JsonCursor& object) { ProjectReader(project, find).read(object); });
  for (JsonMistake& mistake : mistakes) {
    if (read.rejections.size() >= limits::project_mistakes) break;
    read.rejections.push_back({json.span_of(mistake), std::move(mistake.message)});
  }
  std::ranges::stable_sort(read.rejections, {}, &analysis::ProjectFile::Rejection::span);
  project.mistakes.list = analysis::check_project(read);
  return project;
}

}  // namespace shacld::server
