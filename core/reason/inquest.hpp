#pragma once

#include "core/reason/engine.hpp"
#include "core/reason/spelling.hpp"

namespace shacld::reason {

/// There is no witness in which the opaque constraints pass, and no proof if they may fail.
struct Unanalysable {};
using Settlement = std::variant<Unknown, Unanalysable, Found, Unsatisfiable>;

/// Why a question is left open; `name_opaque` names the constraint that it may depend on.
Unknown doubt_in(const Settlement& open, const std::function<std::string()>& name_opaque);

/// The engines that answer questions about one document, or about what a mask leaves of it.
class Inquest {
 public:
  /// `exact` must be a reading in which what is unsatisfiable is proved.
  explicit Inquest(Workshop& workshop, Reading exact = {}) : workshop_(workshop), exact_(std::move(exact)) {}

  /// A proof, or nothing once it is clear that some graph answers the question.
  std::optional<Unsatisfiable> prove(const Goal& goal, SpellingRule& spelling);
  /// Looks for a witness that `accept` takes, and failing that for a proof.
  Settlement settle(const Goal& goal, SpellingRule& spelling, const Acceptor& accept);

  /// Between questions: forgets what the engines have learnt once that far exceeds what any one question needed.
  /// Only for an inquest that has the workshop to itself.
  void forget_if_crowded();

  Engine& exact_engine();
  /// The engine that reads opaque constraints as witnesses do.
  Engine& hopeful_engine();

 private:
  [[nodiscard]] Reading hopeful_reading() const;
  Settlement search(Engine& engine, const Reading& reading, const Goal& goal, SpellingRule& spelling,
                    const Acceptor& accept);

  Workshop& workshop_;
  Reading exact_;
  std::optional<Engine> exact_engine_;
  std::optional<Engine> hopeful_engine_;
  std::size_t last_size_ = 0;
  std::size_t largest_growth_ = 0;
};

}  // namespace shacld::reason
