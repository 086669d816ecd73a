#pragma once

#include <cstdint>
#include <exception>
#include <stop_token>

namespace shacld::shacl {

struct OutOfBudget : std::exception {};

/// The steps that a computation may still take. It throws when they run out or a stop is requested.
class StepBudget {
 public:
  explicit StepBudget(std::uint64_t steps = 0, std::stop_token stop = {}) : left_(steps), stop_(std::move(stop)) {}

  void spend(std::uint64_t steps) {
    if (steps > left_ || stop_.stop_requested()) throw OutOfBudget();
    left_ -= steps;
  }

 private:
  std::uint64_t left_;
  std::stop_token stop_;
};

}  // namespace shacld::shacl
