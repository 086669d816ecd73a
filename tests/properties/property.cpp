#include "tests/properties/property.hpp"

#include <doctest/doctest.h>

#include "core/rdf/prefixes.hpp"
#include "tests/core/analysis/checked.hpp"
#include "tests/properties/turtle_tree.hpp"
#include "tests/support/seeds.hpp"

namespace shacld::test {
namespace {

constexpr unsigned reported_failures = 5;

}  // namespace

std::vector<std::string> without_some_tokens(const std::string& text) {
  std::vector<std::size_t> starts{0};
  for (std::size_t at = 0; (at = text.find(' ', at)) != std::string::npos;) starts.push_back(++at);
  starts.push_back(text.size());
  std::vector<std::string> smaller;
  for (std::size_t count = starts.size() - 1; count > 0; --count) {
    for (std::size_t first = 0; first + count < starts.size(); ++first)
      smaller.push_back(text.substr(0, starts[first]) + text.substr(starts[first + count]));
  }
  return smaller;
}

/// A part is left out, or takes the place of what is around it.
std::vector<std::string> without_some_part(const std::string& text) {
  std::vector<std::string> smaller;
  TurtleTree document = TurtleTree::parse(text);
  for (TurtleTree* tree : document.subtrees()) {
    const TurtleTree whole = *tree;
    // The parts are swapped out and back, because the pointers to the later subtrees lead into them.
    std::vector<TurtleTree> parts = std::move(tree->parts);
    const auto add = [&](TurtleTree replacement) {
      replacement.predicate = whole.predicate;
      *tree = std::move(replacement);
      smaller.push_back(document.str());
    };
    for (std::size_t i = 0; i < parts.size(); ++i) {
      TurtleTree without = whole;
      without.parts.erase(without.parts.begin() + static_cast<std::ptrdiff_t>(i));
      add(without);
      if (parts[i].kind == TurtleTree::Kind::brackets && whole.kind != TurtleTree::Kind::list) {
        without.parts.insert(without.parts.end(), parts[i].parts.begin(), parts[i].parts.end());
        add(std::move(without));
      }
      if (whole.kind == TurtleTree::Kind::list || whole.kind == TurtleTree::Kind::brackets) add(parts[i]);
    }
    *tree = whole;
    tree->parts = std::move(parts);
  }
  return smaller;
}

analysis::Options Sample::options() const {
  constexpr std::chrono::hours never(1);
  return {.semantics = semantics, .budget = {.steps = 1'000'000, .time = never, .run_budget = never}};
}

Sample shrink(Sample sample, const Property& property, Reductions reductions_of) {
  const auto reduce = [&](std::size_t index) {
    for (const std::string& text : reductions_of(sample.texts[index])) {
      if (text.size() >= sample.texts[index].size()) continue;
      Sample smaller = sample;
      smaller.texts[index] = text;
      if (!property(smaller)) continue;
      sample = std::move(smaller);
      return true;
    }
    return false;
  };
  for (bool reduced = true; reduced;) {
    reduced = false;
    for (std::size_t i = 0; i < sample.texts.size(); ++i) {
      while (reduce(i)) reduced = true;
    }
  }
  return sample;
}

void check_property(std::uint32_t usual_seeds,
                    const std::function<std::vector<std::string>(RandomShacl&, Sample&)>& generate,
                    const Property& property, Reductions reductions_of) {
  unsigned failures = 0;
  for (const std::uint32_t seed : seeds(usual_seeds)) {
    CAPTURE(seed);
    RandomShacl random(seed);
    // Half of the samples have the default semantics, and the others share all four.
    Sample sample{.semantics = static_cast<shacl::Semantics>(random.chance(50) ? 0 : random.below(4)), .seed = seed};
    sample.texts = generate(random, sample);
    const Failure failure = property(sample);
    if (!failure) continue;
    sample = shrink(std::move(sample), property, reductions_of);
    std::string report = property(sample).value_or("before shrinking, and not every time: " + *failure) + "\nunder " +
                         std::string(name_of(sample.semantics));
    for (const std::string& text : sample.texts) report += "\n---\n" + text;
    FAIL_CHECK(report);
    if (++failures == reported_failures) return;
  }
}

std::string random_shapes(RandomShacl& random, unsigned target_percent) {
  const bool recursive = random.chance(50);
  std::string text = random.document({.recursive = recursive,
                                      .target_percent = target_percent,
                                      .unusual_percent = random.chance(50) ? 10U : 35U,
                                      .newer_percent = random.chance(30) ? 25U : 0U});
  if (text.find(":Cycle") != std::string::npos) text += ":Cycle sh:property [ sh:path :p ; sh:node :Cycle ] .\n";
  while (random.chance(30)) text += random.unrelated_statement();
  return text;
}

analysis::SnapshotPtr snapshot_of_random(const std::string& shapes) {
  return snapshot_of_text(with_prefixes(shapes + RandomShacl::opaque_definitions), nullptr,
                          RandomShacl::version_of(shapes));
}

std::string text_of_graph(const std::vector<rdf::Triple>& graph) {
  std::string text;
  for (const rdf::Triple& triple : graph) {
    for (const rdf::Term& term : {triple.subject, triple.predicate, triple.object})
      text += rdf::abbreviate(term, prefixes()) + " ";
    text += ".\n";
  }
  return text;
}

}  // namespace shacld::test
