// An edit that the product offers as keeping the meaning must not change what validation says of any graph.

#include <doctest/doctest.h>

#include <algorithm>
#include <map>

#include "core/analysis/compare.hpp"
#include "core/analysis/fixes/apply.hpp"
#include "core/analysis/fixes/core_rewrite.hpp"
#include "core/analysis/fragments/fragments.hpp"
#include "core/analysis/structure.hpp"
#include "core/editing/refactor.hpp"
#include "core/shacl/declared_targets.hpp"
#include "tests/core/analysis/checked.hpp"
#include "tests/properties/oracle.hpp"
#include "tests/properties/property.hpp"

namespace shacld::test {
namespace {

struct Rewrite {
  std::string kind;
  std::string title;
  std::string text;  ///< the whole document afterwards
};

std::vector<Rewrite> rewrites_of(const analysis::SnapshotPtr& snapshot, const Sample& sample) {
  const syntax::DocumentPtr& document = snapshot->files().front().document;
  std::vector<Rewrite> rewrites;
  const auto add = [&](std::string_view kind, const analysis::Fix& fix) {
    rewrites.push_back({std::string(kind), fix.title, analysis::apply_edits(document->text().view(), {}, fix.edits)});
  };
  const auto add_repair = [&](std::string_view kind, const std::optional<syntax::Repair>& repair) {
    if (repair)
      rewrites.push_back(
          {std::string(kind), repair->title, syntax::apply_edits(document->text().view(), repair->edits)});
  };

  const analysis::ReportPtr report = analysis::check(snapshot, sample.options(), solver_context());
  for (const analysis::Diagnostic& diagnostic : report->diagnostics) {
    if (diagnostic.code != analysis::Code::redundant_constraint && diagnostic.code != analysis::Code::dead_branch)
      continue;
    for (const analysis::Fix& fix : diagnostic.fixes) {
      // This one repair is meant to change validation: it brings a branch to life that sh:closed had ruled out.
      if (!fix.title.ends_with("to sh:ignoredProperties")) add(analysis::rule_of(diagnostic.code).name, fix);
    }
  }
  RandomShacl random(sample.seed);
  const shacl::Shapes& shapes = snapshot->shapes();
  for (const shacl::ShapeId shape : analysis::all_shapes(shapes)) {
    for (const shacl::ConstraintId id : analysis::constraints_of(shapes, shape)) {
      const auto* query = shapes[id].as<sh::Sparql>();
      if (query == nullptr || !query->source_constraint) continue;
      if (const auto fix = rewrite_in_core(*snapshot, id, sample.semantics, solver_context())) add("core", *fix);
    }
    if (shapes[shape].named) {
      if (const auto fix = rewrite_to_smaller_fragment(*snapshot, shape, sample.semantics, solver_context()))
        add("fragment", *fix);
      for (const shacl::TripleId use : snapshot->graph().with_object(shapes[shape].node))
        add_repair("inline", editing::inline_shape({&document, 1}, snapshot->graph().locations(use).object.span.begin));
    } else if (random.chance(15)) {
      add_repair("extract", editing::extract_shape({&document, 1}, snapshot->location(shape).span.end));
    }
  }
  return rewrites;
}

/// Returns the graphs that the reasoner offers as telling the two versions apart.
std::vector<std::vector<rdf::Triple>> telling_graphs(const analysis::Snapshot& before, const analysis::Snapshot& after,
                                                     const Sample& sample) {
  analysis::Options options = sample.options();
  options.hierarchy = false;
  options.budget.steps /= 16;
  const analysis::Comparison comparison = analysis::compare(before, after, options, solver_context());
  std::vector<std::vector<rdf::Triple>> graphs;
  for (const auto& witness : {comparison.only_old, comparison.only_new}) {
    if (witness) graphs.push_back(witness->triples);
  }
  return graphs;
}

/// Under SHACL 1.2 a graph may name the very shape that a rewrite adds or removes, and then its verdict may change.
bool names_added_or_removed_shape(const std::vector<rdf::Triple>& graph, const shacl::Shapes& before,
                                  const shacl::Shapes& after) {
  return before.version == shacl::Version::v1_2 && std::ranges::any_of(graph, [&](const rdf::Triple& triple) {
           return triple.predicate == shacl::shape_predicate() &&
                  before.find(triple.object).has_value() != after.find(triple.object).has_value();
         });
}

TEST_CASE("no redundancy fix, dead-branch fix or rewrite changes validation") {
  std::map<std::string, unsigned> tested;
  const auto generate = [](RandomShacl& random, const Sample&) {
    return std::vector{random_shapes(random, 40) + ":S sh:targetClass :B .\n"};
  };
  check_property(200, generate, [&](const Sample& sample) -> Failure {
    const analysis::SnapshotPtr before = snapshot_of_random(sample.texts[0]);
    const std::vector<Rewrite> rewrites = rewrites_of(before, sample);
    if (rewrites.empty()) return std::nullopt;
    Oracle original(*before, sample.semantics, sample.seed);
    const auto& graphs = sampled_graphs(sample.seed);
    std::vector<bool> valid;
    valid.reserve(graphs.size());
    for (const auto& graph : graphs) valid.push_back(original.is_valid(graph));

    for (const Rewrite& rewrite : rewrites) {
      ++tested[rewrite.kind];
      const analysis::SnapshotPtr after = snapshot_of_text(rewrite.text, nullptr, before->shapes().version);
      if (!after->document({}).problems().empty()) return rewrite.title + " breaks the syntax:\n" + rewrite.text;
      Oracle rewritten(*after, sample.semantics, sample.seed);
      const auto failure = [&](const std::vector<rdf::Triple>& graph) {
        return "'" + rewrite.title + "' changes the verdict on\n" + text_of_graph(graph);
      };
      const auto differs = [&](const std::vector<rdf::Triple>& graph, bool was_valid) {
        return rewritten.is_valid(graph) != was_valid &&
               !names_added_or_removed_shape(graph, before->shapes(), after->shapes());
      };
      for (std::size_t i = 0; i < graphs.size(); ++i) {
        if (differs(graphs[i], valid[i])) return failure(graphs[i]);
      }
      for (const auto& graph : telling_graphs(*before, *after, sample)) {
        if (differs(graph, original.is_valid(graph))) return failure(graph);
      }
    }
    return std::nullopt;
  });
  for (const char* kind : {"redundant-constraint", "dead-branch", "fragment", "core", "extract", "inline"}) {
    MESSAGE(std::string(kind), ": ", tested[kind]);
    CHECK_MESSAGE(tested[kind] > 0, std::string(kind));
  }
}

}  // namespace
}  // namespace shacld::test
