#include "server/project/violations.hpp"

#include <map>

#include "core/analysis/rules/rule.hpp"
#include "core/analysis/rules/run_data.hpp"
#include "server/escape.hpp"
#include "server/limits.hpp"

namespace shacld::server {

DiagnosticList data_diagnostics(const ShapesGraph& graph, analysis::SnapshotPtr shapes, const SourceFile& data,
                                const Settings& settings, const std::stop_token& stop) {
  if (shapes == nullptr)
    shapes =
        std::make_shared<const analysis::Snapshot>(std::vector{SourceFile{.document = syntax::Document::parse("")}});
  analysis::DataOptions options{settings.options.semantics, settings.unsupported, graph.unreadable};
  for (const SourceFile& file : graph.joined_data) options.joined.push_back(file.document);
  analysis::DataReport report = analysis::check_data(*shapes, data, options, stop);
  DiagnosticList found{shapes->files(), std::move(report.diagnostics), printable(report.checked)};
  found.files.push_back(data);
  // These messages quote values of any length, so they are cut before the list is kept.
  for (analysis::Diagnostic& diagnostic : found.list) {
    if (rule_of(diagnostic.code).phase == analysis::Phase::data) diagnostic.message = printable(diagnostic.message);
  }
  return found;
}

void fold_like_violations(std::vector<analysis::Diagnostic>& diagnostics) {
  struct Like {
    std::size_t first = 0;  ///< its index in `kept`
    std::size_t count = 0;
  };
  std::map<analysis::Location, Like> by_constraint;
  std::vector<analysis::Diagnostic> kept;
  for (analysis::Diagnostic& diagnostic : diagnostics) {
    if (diagnostic.code == analysis::Code::violation) {
      Like& like = by_constraint.try_emplace(diagnostic.related.front().location, Like{kept.size()}).first->second;
      if (++like.count > limits::published_like_violations) continue;
    }
    kept.push_back(std::move(diagnostic));
  }
  for (const auto& [constraint, like] : by_constraint) {
    if (like.count <= limits::published_like_violations) continue;
    kept[like.first].message += " (and " + std::to_string(like.count - 1) +
                                " more results of this constraint, of which " +
                                std::to_string(like.count - limits::published_like_violations) + " are not underlined)";
  }
  diagnostics = std::move(kept);
}

}  // namespace shacld::server
