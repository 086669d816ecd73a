#include "core/analysis/rules/rule.hpp"
#include "core/analysis/rules/run_project.hpp"

namespace shacld::analysis {

std::vector<Diagnostic> find_project_file_mistakes(const ProjectFile& project) {
  std::vector<Diagnostic> diagnostics;
  diagnostics.reserve(project.rejections.size());
  for (const ProjectFile::Rejection& rejection : project.rejections) {
    diagnostics.push_back(diagnose(Code::project_file, {syntax::FileId{}, rejection.span}, rejection.message));
    diagnostics.back().severity = rejection.severity;
  }
  return diagnostics;
}

}  // namespace shacld::analysis
