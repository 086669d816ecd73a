#pragma once

#include <optional>
#include <stop_token>
#include <vector>

#include "core/analysis/diagnostic.hpp"
#include "core/analysis/snapshot.hpp"
#include "core/reason/base/solver_context.hpp"
#include "core/shacl/semantics.hpp"

namespace shacld::analysis {

/// A document after edits that are meant to keep its meaning. The snapshot must outlive it.
class RewrittenShape {
 public:
  /// If a shape is given, it must also accept the same nodes as before, wherever another file may use it.
  RewrittenShape(const Snapshot& before, std::optional<shacl::ShapeId> shape, std::vector<TextEdit> edits);

  [[nodiscard]] const shacl::Shapes& shapes() const { return after_.shapes(); }
  /// Whether the edits made a syntax error or an ill-formed shape.
  [[nodiscard]] bool has_new_faults() const;
  /// Whether it is proved that validation gives the same verdict on every graph.
  bool keeps_meaning(shacl::Semantics semantics, reason::SolverContext& context, const std::stop_token& stop) const;

 private:
  const Snapshot& before_;
  std::optional<shacl::ShapeId> shape_;
  Snapshot after_;
};

}  // namespace shacld::analysis
