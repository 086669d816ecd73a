#pragma once

#include "core/reason/reasoner.hpp"

namespace shacld::analysis {

/// How questions are asked.
struct Options {
  shacl::Semantics semantics = shacl::Semantics::brave_partial;
  /// Ask about the document without its targets.
  bool ignore_targets = false;
  /// Assume that the class hierarchy stated beside the shapes is in the data.
  bool hierarchy = true;
  reason::Budget budget;
};

inline reason::Scope scope_of(const Options& options, std::vector<shacl::TargetId> targets) {
  return {.semantics = options.semantics,
          .targets = std::move(targets),
          .hierarchy = options.hierarchy,
          .budget = options.budget};
}

inline reason::Scope scope_of(const Options& options, const shacl::Shapes& shapes) {
  return scope_of(options, options.ignore_targets ? std::vector<shacl::TargetId>{} : reason::all_targets(shapes));
}

}  // namespace shacld::analysis
