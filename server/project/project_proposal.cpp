#include "server/project/project_proposal.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include "core/rdf/vocabulary.hpp"
#include "core/shacl/vocabulary.hpp"
#include "server/project/files/input_error.hpp"
#include "server/project/files/reading.hpp"
#include "server/project/nearby/nearby_search.hpp"
#include "server/project/shapes_graph.hpp"

namespace shacld::server {
namespace {

using PathSet = std::set<std::string>;

bool is_named_as_counterexample(std::string_view relative_path) {
  constexpr std::array markers{"invalid", "fail",   "fails", "failing", "failure",   "negative",   "bad",
                               "wrong",   "broken", "error", "errors",  "violation", "violations", "incorrect"};
  std::string word;
  for (std::size_t i = 0; i < relative_path.size(); ++i) {
    const auto letter = static_cast<unsigned char>(relative_path[i]);
    const bool starts_word =
        std::isupper(letter) != 0 && i > 0 && std::islower(static_cast<unsigned char>(relative_path[i - 1])) != 0;
    if (std::isalpha(letter) == 0 || starts_word) {
      if (std::ranges::count(markers, std::exchange(word, {})) > 0) return true;
    }
    if (std::isalpha(letter) != 0) word += static_cast<char>(std::tolower(letter));
  }
  return false;
}

class ProjectSurvey {
 public:
  ProjectSurvey(const Workspace& workspace, const std::string& folder) : workspace_(workspace), folder_(folder) {}

  ProjectProposal run() {
    std::vector<std::string> paths = workspace_.files_under(folder_);
    std::ranges::sort(paths);
    for (const std::string& path : paths) {
      try {
        read(path);
      } catch (const InputError&) {
        continue;
      }
    }
    propose_graphs();
    for (const auto& [path, terms] : data_) propose_pairing(path, terms);
    return std::move(proposal_);
  }

 private:
  void read(const std::string& path) {
    if (size_of(path) > limits::searched_file_bytes) return;
    const ShapesGraph graph = assemble_with_nearby(workspace_, {.folder = folder_}, {path});
    const analysis::SnapshotPtr snapshot = graph.snapshot();
    ++proposal_.files;
    PathSet& needed = needs_[path];
    for (const SourceFile& file : graph.files) {
      if (file.excerpt != nullptr && !analysis::is_built_in(file)) needed.insert(file.path);
      if (file.excerpt == nullptr) imports_[path].insert(file.path);
    }
    const auto is_own = [&](auto id) { return snapshot->location(id).file == FileId{}; };
    bool has_shapes = false;
    for (const shacl::Shape& shape : snapshot->shapes().shapes) has_shapes = has_shapes || is_own(shape.source);
    for (const shacl::Target& target : snapshot->shapes().targets) {
      const bool names_term = target.kind == shacl::Target::Kind::class_of || target.kind == shacl::Target::Kind::node;
      if (names_term && is_own(target.source)) targeting_[target.argument].insert(path);
    }
    if (!has_shapes && workspace_.indexed(path)->summary()->empty()) read_data(path, *graph.files.front().document);
  }

  void read_data(const std::string& path, const syntax::Document& document) {
    std::set<rdf::Term> terms;
    for (const syntax::PlacedBlock& block : document.blocks()) {
      for (const syntax::SourceTriple& triple : block->triples) {
        if (triple.subject.is_iri()) terms.insert(triple.subject);
        if (triple.predicate != rdf::type) continue;
        // A validation report is about data, and is none itself.
        if (!sh::local_name(triple.object).empty()) return;
        terms.insert(triple.object);
      }
    }
    data_[path] = std::move(terms);
  }

  /// Returns the file with all that it needs, however indirectly.
  [[nodiscard]] PathSet closure_of(const std::string& path) const {
    PathSet closure{path};
    for (std::vector<std::string> pending{path}; !pending.empty();) {
      const auto needed = needs_.find(pending.back());
      pending.pop_back();
      if (needed == needs_.end()) continue;
      for (const std::string& other : needed->second) {
        if (closure.insert(other).second) pending.push_back(other);
      }
    }
    return closure;
  }

  /// Two files that need the same third are often alternatives, so each gets a list of its own. The files that nothing
  /// needs go first, because their lists hold those of the others.
  void propose_graphs() {
    PathSet needed;
    for (const auto& [path, others] : needs_) needed.insert(others.begin(), others.end());
    PathSet listed;
    for (const bool is_needed : {false, true}) {
      for (const auto& [path, others] : needs_) {
        if (others.empty() || needed.contains(path) != is_needed || listed.contains(path)) continue;
        std::vector<std::string>& graph = proposal_.graphs.emplace_back(1, path);
        for (const std::string& member : closure_of(path)) {
          listed.insert(member);
          if (member != path) graph.push_back(member);
        }
      }
    }
  }

  /// Returns whether one of the files brings all the others with it.
  [[nodiscard]] bool belong_together(const std::vector<std::string>& paths) const {
    return std::ranges::any_of(paths, [&](const std::string& head) {
      const PathSet closure = closure_of(head);
      return std::ranges::all_of(
          paths, [&](const std::string& path) { return closure.contains(path) || imports_.at(head).contains(path); });
    });
  }

  void propose_pairing(const std::string& path, const std::set<rdf::Term>& terms) {
    PathSet shapes;
    bool is_ambiguous = false;
    for (const rdf::Term& term : terms) {
      const auto candidates = targeting_.find(term);
      if (candidates == targeting_.end()) continue;
      const std::vector<std::string> nearest =
          nearest_among({candidates->second.begin(), candidates->second.end()}, path);
      is_ambiguous = is_ambiguous || !belong_together(nearest);
      shapes.insert(nearest.begin(), nearest.end());
    }
    if (shapes.empty()) return;
    if (is_named_as_counterexample(std::string_view(path).substr(folder_.size())))
      return proposal_.counterexamples.push_back(path);
    if (is_ambiguous) return proposal_.ambiguous_data.push_back(path);
    proposal_.data[{shapes.begin(), shapes.end()}].push_back(path);
  }

  const Workspace& workspace_;
  const std::string& folder_;
  ProjectProposal proposal_;
  std::map<std::string, PathSet> needs_;              ///< the files from which a file takes definitions
  std::map<std::string, PathSet> imports_;            ///< the files of a file's own graph
  std::unordered_map<rdf::Term, PathSet> targeting_;  ///< the files that have a class or a node as a target
  std::map<std::string, std::set<rdf::Term>> data_;   ///< the classes and the nodes of each data file
};

}  // namespace

ProjectProposal propose_project(const Workspace& workspace, const std::string& folder) {
  return ProjectSurvey(workspace, folder).run();
}

}  // namespace shacld::server
