#include "server/project/violations.hpp"

#include "core/analysis/rules/data/violation.hpp"
#include "server/escape.hpp"

namespace shacld::server {
namespace {

DiagnosticList list_about_data(const analysis::Snapshot& shapes, const SourceFile& data,
                               std::vector<analysis::Diagnostic> diagnostics) {
  // These messages quote values of any length, so they are cut before the list is kept.
  for (analysis::Diagnostic& diagnostic : diagnostics) {
    if (rule_of(diagnostic.code).phase == analysis::Phase::data) diagnostic.message = printable(diagnostic.message);
  }
  DiagnosticList list{shapes.files(), std::move(diagnostics)};
  list.files.push_back(data);
  return list;
}

}  // namespace

DiagnosticList locate_violations(const analysis::Snapshot& shapes, const SourceFile& data,
                                 const shacl::Validation& validation) {
  return list_about_data(shapes, data, analysis::find_violations({shapes, data, validation}));
}

DiagnosticList data_diagnostics(const ShapesGraph& graph, analysis::SnapshotPtr shapes, const SourceFile& data,
                                const Settings& settings, const std::stop_token& stop) {
  if (shapes == nullptr)
    shapes =
        std::make_shared<const analysis::Snapshot>(std::vector{SourceFile{.document = syntax::Document::parse("")}});
  analysis::DataOptions options{settings.options.semantics, settings.unsupported, graph.unreadable};
  for (const SourceFile& file : graph.joined_data) options.joined.push_back(file.document);
  return list_about_data(*shapes, data, analysis::check_data(*shapes, data, options, stop));
}

}  // namespace shacld::server
