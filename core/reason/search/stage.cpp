#include "core/reason/search/stage.hpp"

namespace shacld::reason {

StageRecord::StageRecord(ReasonerContext& context, std::string_view name, std::string_view assumptions)
    : context_(context), name_(name), assumptions_(assumptions), first_step_(context.meter.spent()) {
  if (context.traced) start_ = std::chrono::steady_clock::now();
}

void StageRecord::record(std::string outcome) {
  if (!context_.traced) return;
  std::string name(name_);
  if (!assumptions_.empty()) name.append(" (").append(assumptions_).append(")");
  context_.traced->add({.name = std::move(name),
                        .outcome = std::move(outcome),
                        .steps = context_.meter.spent() - first_step_,
                        .time = std::chrono::steady_clock::now() - start_});
}

}  // namespace shacld::reason
