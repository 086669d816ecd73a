#include "core/reason/workshop.hpp"

#include <ctime>
#include <utility>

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

/// The steps leave out validation and the sets of values, so a slow question counts too, unless it merely waited for
/// the processor. Reading processor time costs as much as an easy question, so that is done only after a slow one.
bool Turn::was_costly() {
  constexpr std::uint64_t costly_steps = 10'000;
  constexpr std::chrono::milliseconds costly_time{1};
  ++workshop_.turns_since_reading;
  if (workshop_.meter.spent() - first_step_ >= costly_steps) return true;
  if (Patience::Clock::now() - start_ < costly_time) return false;
  timespec reading{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &reading);
  const auto now = std::chrono::seconds(reading.tv_sec) + std::chrono::nanoseconds(reading.tv_nsec);
  const auto before = std::exchange(workshop_.processor_time, now);
  const auto turns = static_cast<std::int64_t>(std::exchange(workshop_.turns_since_reading, 0));
  return before && now - *before >= turns * costly_time;
}

Turn::~Turn() {
  if (!workshop_.patience) return;
  if (was_costly()) workshop_.patience->charge(start_);
  if (rationed_ && workshop_.meter.was_late()) workshop_.patience->note_refusal();
}

}  // namespace shacld::reason
