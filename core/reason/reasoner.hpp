#pragma once

#include <chrono>
#include <memory>
#include <optional>
#include <stop_token>
#include <vector>

#include "core/reason/verdict.hpp"
#include "core/scl/translate.hpp"

namespace shacld::reason {

/// One Z3 context, made when first needed. A worker keeps one for its lifetime, on its own thread.
class SolverContext {
 public:
  SolverContext();
  ~SolverContext();

  struct State;
  State& state();

 private:
  std::unique_ptr<State> state_;
};

class Patience;

/// What one question may cost.
struct Budget {
  /// Steps of our own search and of Z3, so that verdicts do not change with the machine's load.
  std::uint64_t steps = 20'000'000;
  /// Only a backstop.
  std::chrono::milliseconds time{10'000};
  std::size_t witness_triples = 100'000;
  /// For all costly questions together, if not what follows from `time` and the document's size; see patience.hpp.
  std::optional<std::chrono::milliseconds> patience;
};

/// Which graphs the questions are about.
struct Scope {
  shacl::Semantics semantics = shacl::Semantics::brave_partial;
  /// The targets that graphs must be valid for.
  std::vector<shacl::TargetId> targets;
  /// Whether the class hierarchy stated beside the shapes is assumed to be in the data.
  bool hierarchy = true;
  Budget budget;
};

std::vector<shacl::TargetId> all_targets(const shacl::Shapes& shapes);

/// Is there a valid graph with a node that meets this condition? Without one: is there a valid graph?
using Question = std::optional<shacl::Condition>;

/// Answers questions about one document. It is cheap to make, and remembers what it learns, so later questions
/// cost less. Keep it on the thread of its context; the sentence and the context must outlive it.
class Reasoner {
 public:
  Reasoner(const scl::Sentence& sentence, Scope scope, SolverContext& context);
  Reasoner(Reasoner&&) noexcept;
  ~Reasoner();

  Verdict decide(const Question& question, const std::stop_token& stop = {});

  /// For questions where only a proof matters: as strong as `decide`, but it stops once it is clear that there is
  /// no proof, without building and checking a witness. Unknown only if it was interrupted.
  std::variant<std::monostate, Unsatisfiable, Unknown> refute(const Question& question,
                                                              const std::stop_token& stop = {});

  /// A quick try for a witness in which each node is also an instance of the classes that its shapes target.
  std::optional<Satisfiable> populate(const Question& question, const std::stop_token& stop = {});

  /// The reason for a proved question. It prefers constraints close to the question to targets and the hierarchy.
  Reason explain(const Question& question, const std::stop_token& stop = {});

  /// The answer again with a witness for people to read: no triple to spare, and no cycle that can be avoided.
  Satisfiable polish(const Question& question, Satisfiable answer, const std::stop_token& stop = {});

  [[nodiscard]] const Budget& budget() const;
  /// The questions that follow draw on it.
  void draw_on(std::shared_ptr<Patience> patience);

  /// The validator for this scope, to try known witnesses on other shapes.
  shacl::WitnessChecker& checker();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace shacld::reason
