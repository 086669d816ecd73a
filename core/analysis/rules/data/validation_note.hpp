#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "core/analysis/rules/rule.hpp"
#include "core/analysis/rules/run_data.hpp"

// Says how much of the data was checked, and why that may be less, or other, than its author thinks. The rule
// `validation-note` and the command `validate` share these sentences.
namespace shacld::analysis {

/// Returns the shapes that have targets, none of which selected a node.
std::vector<shacl::ShapeId> idle_shapes(const shacl::Shapes& shapes, const shacl::Validation& validation);

/// Says how many nodes were checked, and which targets selected none. `shapes_name` names the file of the shapes.
std::string what_was_checked(const ValidatedData& data, const std::string& shapes_name);

/// Returns a sentence about an idle target whose name the data has in another namespace or letter case.
std::optional<std::string> near_miss_of_target(const ValidatedData& data);

struct HierarchyEffect {
  std::string sentence;    ///< without a full stop, so that the remedy can follow
  std::set<FileId> files;  ///< those that state the triples
};

/// A validator looks for rdfs:subClassOf in the data alone, which surprises those who state it beside the shapes. This
/// validates again with those triples, and returns nothing if the results stay the same.
std::optional<HierarchyEffect> effect_of_hierarchy(const ValidatedData& data);

}  // namespace shacld::analysis
