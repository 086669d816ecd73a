#pragma once

#include <map>
#include <set>
#include <vector>

#include "core/analysis/findings/finding.hpp"
#include "core/analysis/findings/survey.hpp"

// The findings that need the reasoner. Each has a file of its name.

namespace shacld::analysis {

/// The targets, as those at fault are set aside one cause at a time.
struct Triage {
  /// With the targets that are left. Null if no graph is valid even without any.
  SlicesPtr scope;
  std::vector<Finding> findings;
  /// For a target that was set aside, the finding about it.
  std::map<shacl::TargetId, Related> blamed;

  void set_aside(Survey& survey, const std::set<shacl::TargetId>& targets);
};

/// Sets targets aside until some graph is valid.
void find_unsatisfiable_document(Survey& survey, Triage& triage);

/// Sets targets aside until each of `suspects` that is left can select a node, or selects none on purpose.
void find_impossible_targets(Survey& survey, Triage& triage, const std::vector<shacl::TargetId>& suspects);

struct UnsatisfiableShapes {
  std::vector<Finding> findings;
  /// For each broken shape, the finding about it or about a shape that it requires.
  std::map<shacl::ShapeId, Related> fails_by;
};
UnsatisfiableShapes find_unsatisfiable_shapes(Survey& survey, const SlicesPtr& scope);

std::vector<Finding> find_impossible_values(Survey& survey, const SlicesPtr& scope);
std::vector<Finding> find_dead_branches(Survey& survey, const SlicesPtr& scope);
std::vector<Finding> find_vacuous_shapes(Survey& survey);

/// `at_fault` are the shapes that are unsatisfiable or hold a leaf of some finding: all would follow from those.
std::vector<Diagnostic> find_redundant_constraints(Survey& survey, const std::set<shacl::ShapeId>& at_fault);
std::vector<Diagnostic> find_undecided(Survey& survey, const SlicesPtr& scope);

}  // namespace shacld::analysis
