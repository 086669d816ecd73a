#include <doctest/doctest.h>

#include <algorithm>

#include "asking.hpp"
#include "core/rdf/prefixes.hpp"
#include "core/rdf/turtle_writer.hpp"
#include "core/reason/search/prover.hpp"
#include "tests/support/random.hpp"
#include "tests/support/seeds.hpp"

namespace shacld::test {
namespace {

constexpr reason::Budget modest_budget{.steps = 4'000'000, .time = std::chrono::minutes(10)};

/// A quarter of the documents have constraints of SHACL 1.2. This leaves the other choices that a seed makes evenly
/// spread among them.
unsigned newer_percent(std::uint32_t seed) { return seed / 12 % 4 == 0 ? 30 : 0; }

/// Every graph of at most one triple, then random ones of up to five. With `newer` some have lists and reifiers.
std::vector<std::vector<rdf::Triple>> small_graphs(RandomShacl& random, bool newer) {
  std::vector<std::vector<rdf::Triple>> graphs{{}};
  const std::vector<rdf::Term> nodes = RandomShacl::nodes();
  for (const rdf::Term& predicate : {term(":p"), term(":q"), term("rdf:type")}) {
    for (std::size_t subject = 0; subject < 4; ++subject) {
      for (const rdf::Term& object : nodes) graphs.push_back({{nodes[subject], predicate, object}});
    }
  }
  for (int i = 0; i < 250; ++i) graphs.push_back(random.graph(5));
  for (int i = 0; newer && i < 250; ++i) graphs.push_back(random.with_newer_triples(random.graph(4)));
  return graphs;
}

std::string counterexample(Asked& asked, const reason::Question& question, RandomShacl& random, bool newer) {
  for (auto& graph : small_graphs(random, newer)) {
    shacl::Witness witness{std::move(graph), {}};
    for (const rdf::Term& focus : RandomShacl::nodes()) {
      witness.focus = focus;
      if (asked.accepts(witness, question))
        return rdf::to_ntriples(focus) + " in " + rdf::write_turtle(witness.triples, prefixes());
    }
  }
  return "";
}

/// Whether the question is proved from the members of the reason alone.
bool suffices(const Asked& asked, const reason::Question& question, const reason::Reason& reason,
              reason::SolverContext& context) {
  reason::Mask mask{reason::Selection<shacl::ConstraintId>::none(), reason::Selection<shacl::TargetId>::none()};
  mask.constraints.set(reason.constraints, true);
  mask.targets.set(reason.targets, true);
  reason::ReasonerContext shared(asked.sentence, asked.scope, context);
  const reason::QuestionTimer timer(shared, reason::Task::refute, question, {});
  reason::LexicalFormRule spelling(shared.document, question);
  return reason::Prover(shared, {.mask = &mask}).prove(reason::goal_of(question), spelling).has_value();
}

}  // namespace

TEST_CASE("no proof is contradicted by a small graph, and few questions stay open") {
  reason::SolverContext context;
  unsigned proved = 0;
  unsigned open = 0;
  const std::size_t count = seeds(400).size();
  for (const std::uint32_t seed : seeds(400)) {
    RandomShacl random(seed);
    const std::string document = random.document({.recursive = seed % 3 == 0, .newer_percent = newer_percent(seed)});
    const auto semantics = static_cast<shacl::Semantics>(random.below(4));
    Asked asked(document, context, semantics, true, true, modest_budget, RandomShacl::version_of(document));
    const reason::Question question = seed % 2 == 0 ? asked.conforms(":S") : asked.only_first(":S", ":T");
    const reason::Verdict verdict = asked.reasoner.decide(question);
    INFO("seed ", seed, ", ", std::string(name_of(semantics)), "\n", document);
    open += std::holds_alternative<reason::Unknown>(verdict) ? 1 : 0;
    if (!std::holds_alternative<reason::Unsatisfiable>(verdict)) continue;
    ++proved;
    CHECK(counterexample(asked, question, random, newer_percent(seed) > 0) == "");
  }
  MESSAGE(proved, " proved and ", open, " open of ", count);
  CHECK(proved > count / 10);
  CHECK(open < count / 25);
}

TEST_CASE("a reason is enough for its proof, and no member can be dropped") {
  reason::SolverContext context;
  unsigned reasons = 0;
  for (const std::uint32_t seed : seeds(250)) {
    RandomShacl random(seed);
    const std::string document = random.document({.recursive = seed % 4 == 0, .newer_percent = newer_percent(seed)});
    Asked asked(document, context, static_cast<shacl::Semantics>(random.below(2)), true, true, modest_budget,
                RandomShacl::version_of(document));
    const reason::Question question = asked.conforms(":S");
    if (!std::holds_alternative<reason::Unsatisfiable>(asked.reasoner.refute(question))) continue;
    ++reasons;
    const reason::Reason reason = asked.reasoner.explain(question);
    INFO("seed ", seed, "\n", document);
    CHECK(suffices(asked, question, reason, context));
    for (const auto member : reason.constraints) {
      reason::Reason smaller = reason;
      std::erase(smaller.constraints, member);
      CHECK_FALSE(suffices(asked, question, smaller, context));
    }
    for (const auto member : reason.targets) {
      reason::Reason smaller = reason;
      std::erase(smaller.targets, member);
      CHECK_FALSE(suffices(asked, question, smaller, context));
    }
  }
  CHECK(reasons > 20);
}

TEST_CASE("no containment of documents is contradicted by a small graph, and each contains itself") {
  reason::SolverContext context;
  unsigned proved = 0;
  unsigned open = 0;
  const std::size_t count = seeds(150).size();
  for (const std::uint32_t seed : seeds(150)) {
    RandomShacl random(seed);
    const std::string before =
        random.document({.recursive = seed % 2 == 0, .target_percent = 60, .newer_percent = newer_percent(seed)});
    const std::string after = random.mutate(before);
    const auto semantics = static_cast<shacl::Semantics>(random.below(4));
    const shacl::Version version = RandomShacl::version_of(before + after);
    Asked first(before, context, semantics, true, true, modest_budget, version);
    Asked second(after, context, semantics, true, true, modest_budget, version);
    INFO("seed ", seed, ", ", std::string(name_of(semantics)), "\n", before, "---\n", after);
    // A total assignment is not carried over to a value that a recursive shape supplies.
    const std::string itself = is_included(first, first, context);
    CHECK((itself == "yes" || (itself == "unknown" && is_total(semantics) && version == shacl::Version::v1_2)));
    const std::string included = is_included(first, second, context);
    open += included == "unknown" ? 1 : 0;
    if (included != "yes") continue;
    ++proved;
    for (const auto& graph : small_graphs(random, newer_percent(seed) > 0)) {
      const bool breaks = first.accepts({graph, {}}, {}) && !second.accepts({graph, {}}, {});
      if (breaks) FAIL(rdf::write_turtle(graph, prefixes()));
    }
  }
  MESSAGE(proved, " proved and ", open, " open of ", count);
  CHECK(proved > count / 10);
  CHECK(open < count / 5);
}

}  // namespace shacld::test
