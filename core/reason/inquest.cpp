#include "core/reason/inquest.hpp"

#include <algorithm>

namespace shacld::reason {

Unknown doubt_in(const Settlement& open, const std::function<std::string()>& name_opaque) {
  if (const auto* unknown = std::get_if<Unknown>(&open)) return *unknown;
  return {"it depends on " + name_opaque() + ", which cannot be analysed"};
}

Reading Inquest::hopeful_reading() const {
  Reading reading = exact_;
  reading.opaque_passes = true;
  return reading;
}

void Inquest::forget_if_crowded() {
  // Small enough for the processor's cache, which keeps the cost of a question the same in a document of any size.
  constexpr std::size_t roomy = 20'000;
  constexpr std::size_t most_spare = 1'000'000;
  const std::size_t size =
      (exact_engine_ ? exact_engine_->size() : 0) + (hopeful_engine_ ? hopeful_engine_->size() : 0);
  largest_growth_ = std::max(largest_growth_, size - std::exchange(last_size_, size));
  if (size < std::max(roomy, std::min(16 * largest_growth_, 2 * largest_growth_ + most_spare))) return;
  exact_engine_.reset();
  hopeful_engine_.reset();
  workshop_.universe.emplace();
  last_size_ = 0;
}

Engine& Inquest::exact_engine() { return exact_engine_ ? *exact_engine_ : exact_engine_.emplace(workshop_, exact_); }

Engine& Inquest::hopeful_engine() {
  if (!workshop_.world.has_opaque) return exact_engine();
  return hopeful_engine_ ? *hopeful_engine_ : hopeful_engine_.emplace(workshop_, hopeful_reading());
}

/// The shared engines allow every spelling, so their proofs assume nothing and serve every question. Only when a
/// candidate needs a second spelling is the question asked again under the rule.
Settlement Inquest::search(Engine& engine, const Reading& reading, const Goal& goal, SpellingRule& spelling,
                           const Acceptor& accept) {
  bool misspelt = false;
  Outcome outcome = engine.search(goal, [&](const shacl::Witness& candidate) {
    misspelt = !spelling.is_kept_by(candidate);
    return misspelt || accept(candidate);
  });
  // A count too large for an example can still be too large for the values that there are.
  const bool strictly = misspelt || std::holds_alternative<Unknown>(outcome);
  if (misspelt) {
    outcome = Engine(workshop_, reading, spelling.assumption()).search(goal, spelling.and_then(accept));
  } else if (strictly && Engine(workshop_, reading, spelling.assumption()).refutes_locally(goal)) {
    outcome = Refuted{};
  }
  if (const auto* unknown = std::get_if<Unknown>(&outcome)) return *unknown;
  if (std::holds_alternative<Found>(outcome)) return Found{};
  return Unsatisfiable{strictly};
}

std::optional<Unsatisfiable> Inquest::prove(const Goal& goal, SpellingRule& spelling) {
  if (exact_engine().is_evidently_satisfiable(goal)) return std::nullopt;
  const auto result = search(exact_engine(), exact_, goal, spelling, [](const shacl::Witness&) { return true; });
  const auto* proof = std::get_if<Unsatisfiable>(&result);
  return proof != nullptr ? std::optional(*proof) : std::nullopt;
}

Settlement Inquest::settle(const Goal& goal, SpellingRule& spelling, const Acceptor& accept) {
  auto result = search(hopeful_engine(), hopeful_reading(), goal, spelling, accept);
  if (!workshop_.world.has_opaque || !std::holds_alternative<Unsatisfiable>(result)) return result;
  if (const auto proof = prove(goal, spelling)) return *proof;
  return Unanalysable{};
}

}  // namespace shacld::reason
