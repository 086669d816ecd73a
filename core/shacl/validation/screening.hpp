#pragma once

#include <functional>
#include <span>
#include <stop_token>
#include <vector>

#include "core/shacl/validation/evaluator.hpp"

namespace shacld::shacl {

struct Screening {
  Evaluator::Options options;
  /// All the focus nodes together may take these steps, and each query those.
  std::uint64_t steps = 0;
  std::uint64_t query_steps = 0;
  unsigned threads = 1;
  std::stop_token stop;
};

/// Sets aside the focus nodes that conform in every assignment, and calls `on_doubt` for each of the others, one at a
/// time and in their order. Returns the opaque constraints that were reached and not run, with repeats.
///
/// Most nodes of large data conform. They are evaluated here in batches, side by side, and forgotten after each batch,
/// so the evaluator that writes the results has few pairs to remember. A batch starts afresh and has its own share of
/// the steps, so what is set aside does not depend on the number of threads.
std::vector<ConstraintId> screen(const Shapes& shapes, const rdf::Graph& data, std::span<const FocusNode> nodes,
                                 const Screening& screening, const std::function<void(const FocusNode&)>& on_doubt);

}  // namespace shacld::shacl
