#pragma once

#include "core/reason/logic/world.hpp"
#include "core/reason/meter.hpp"
#include "core/reason/patience.hpp"
#include "core/values/universe.hpp"

namespace shacld::reason {

/// What the engines of one reasoner share. Keep it on one thread.
struct Workshop {
  Workshop(const scl::Sentence& own, Scope scope, SolverContext& context, const scl::Sentence* other = nullptr)
      : scope(std::move(scope)), world(own, this->scope, other), context(context) {}

  const Scope scope;
  const World world;
  SolverContext& context;
  std::shared_ptr<Patience> patience;  ///< may be null
  Meter meter;
  /// The thread's processor time when it was last read, and the questions since.
  std::optional<std::chrono::nanoseconds> processor_time;
  std::uint64_t turns_since_reading = 0;
  std::optional<values::Universe> universe{std::in_place};  ///< never empty, but it can be made anew
};

/// One question in a workshop: it starts the clock, and at its end tells the patience what it cost.
class Turn {
 public:
  Turn(Workshop& workshop, const std::stop_token& stop);
  Turn(const Turn&) = delete;
  Turn& operator=(const Turn&) = delete;
  ~Turn();

 private:
  bool was_costly();

  Workshop& workshop_;
  bool rationed_;
  std::uint64_t first_step_;
  Patience::Clock::time_point start_ = Patience::Clock::now();
};

}  // namespace shacld::reason
