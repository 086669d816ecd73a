#include "core/reason/workshop.hpp"

namespace shacld::reason {

Turn::Turn(Workshop& workshop, const std::stop_token& stop)
    : workshop_(workshop),
      rationed_(workshop.patience && workshop.patience->is_rationed()),
      first_step_(workshop.meter.spent()) {
  const std::chrono::milliseconds time = workshop.scope.budget.time;
  workshop.meter.start(start_ + (rationed_ ? std::min(time, Patience::ration) : time),
                       rationed_ ? Patience::cause : "the time limit ran out", stop);
  workshop.universe->set_stop_token(stop);
}

Turn::~Turn() {
  if (!workshop_.patience) return;
  constexpr std::uint64_t costly_steps = 10'000;
  if (workshop_.meter.spent() - first_step_ >= costly_steps) workshop_.patience->charge(start_);
  if (rationed_ && workshop_.meter.was_late()) workshop_.patience->note_refusal();
}

}  // namespace shacld::reason
