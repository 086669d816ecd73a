#include "server/cli/validate_advice.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>

#include "core/analysis/wording/wording.hpp"
#include "core/rdf/indexed_graph.hpp"
#include "core/rdf/iri.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/shacl/vocabulary.hpp"
#include "core/support/unicode.hpp"
#include "server/limits.hpp"

namespace shacld::server {
namespace {

using analysis::counted;
using TargetKind = shacl::Target::Kind;

std::string what_was_checked(const ValidatedData& data) {
  const analysis::Snapshot& snapshot = *data.input.snapshot;
  const std::size_t nodes = data.validation.focus_nodes;
  const std::string file = data.input.names(snapshot.files().front().path);
  if (snapshot.shapes().shapes.empty()) {
    const bool data_has_shapes = std::ranges::any_of(
        data.triples, [](const rdf::Triple& triple) { return !sh::local_name(triple.predicate).empty(); });
    return "No node was checked, as " + file + " has no shapes." +
           (data_has_shapes ? " The data has some, so the two files may be swapped: the shapes come first." : "");
  }
  if (snapshot.shapes().targets.empty()) return "No node was checked, as no shape in " + file + " has a target.";
  std::set<std::string> idle;
  for (const shacl::TargetId id : data.validation.idle_targets) {
    const shacl::Target& target = snapshot.shapes()[id];
    const std::string argument =
        target.kind == TargetKind::custom ? "" : rdf::abbreviate(target.argument, data.prefixes);
    idle.insert(target.kind == TargetKind::class_of      ? "instances of " + argument
                : target.kind == TargetKind::subjects_of ? "subjects of " + argument
                : target.kind == TargetKind::objects_of
                    ? "objects of " + argument
                    : "nodes for the query that " + analysis::name_of(snapshot, target.shape) + " has as its target");
  }
  std::string start = nodes == 0 ? "No node was checked." : "Checked " + counted(nodes, "node") + ".";
  if (idle.empty()) return start;
  return start + " The data has no " +
         analysis::listed(std::vector(idle.begin(), idle.end()), "or", tuning::idle_targets_named) + ".";
}

/// Returns a sentence about an idle target whose name the data has in another namespace or letter case.
std::optional<std::string> near_miss_of_target(const ValidatedData& data) {
  std::unordered_map<std::string, const shacl::Target*> classes;
  std::unordered_map<std::string, const shacl::Target*> predicates;
  const auto name_of = [](const rdf::Term& term) { return ascii_lower(rdf::local_name(term.text())); };
  for (const shacl::TargetId id : data.validation.idle_targets) {
    const shacl::Target& target = data.input.snapshot->shapes()[id];
    if (target.kind != TargetKind::custom)
      (target.kind == TargetKind::class_of ? classes : predicates).try_emplace(name_of(target.argument), &target);
  }
  if (classes.empty() && predicates.empty()) return std::nullopt;
  std::set<Digest> seen;
  for (const shacl::Target& target : data.input.snapshot->shapes().targets) seen.insert(target.argument.digest());
  for (const rdf::Triple& triple : data.triples) {
    const bool is_typing = triple.predicate == rdf::type;
    const rdf::Term& term = is_typing ? triple.object : triple.predicate;
    const auto& wanted = is_typing ? classes : predicates;
    if (wanted.empty() || !term.is_iri() || !seen.insert(term.digest()).second) continue;
    if (const auto target = wanted.find(name_of(term)); target != wanted.end()) {
      return "The data has " + rdf::to_ntriples(term) + ", where the target is " +
             rdf::to_ntriples(target->second->argument) + ". If they are meant to be the same, one is misspelled.";
    }
  }
  return std::nullopt;
}

Digest digest_of(const std::vector<shacl::ValidationResult>& results) {
  Digest sum;
  for (const shacl::ValidationResult& result : results)
    sum += result.focus.digest()
               .then(result.value.digest())
               .then(index_of(result.constraint.shape))
               .then(result.constraint.index);
  return sum;
}

/// A validator looks for rdfs:subClassOf in the data alone, which surprises those who state it beside the shapes.
std::optional<std::string> effect_of_hierarchy(const ValidatedData& data) {
  const analysis::Snapshot& snapshot = *data.input.snapshot;
  std::vector<rdf::Triple> joined;
  std::set<std::string> files;
  for (const shacl::Subclass& subclass : snapshot.shapes().hierarchy) {
    if (data.graph.contains(subclass.sub, rdfs::sub_class_of, subclass.super)) continue;
    joined.push_back({subclass.sub, rdfs::sub_class_of, subclass.super});
    if (data.graph.has_node(subclass.sub))
      files.insert(data.input.names(snapshot.file(snapshot.location(subclass.source).file).path));
  }
  if (files.empty() || !data.validation.cause.empty() || data.triples.size() > limits::revalidated_triples)
    return std::nullopt;
  joined.insert(joined.end(), data.triples.begin(), data.triples.end());
  const shacl::Validation other = validate(snapshot.shapes(), rdf::IndexedGraph(joined), data.input.options.semantics,
                                           {}, shacl::limits::validation_steps, data.input.unsupported);
  if (!other.cause.empty() || digest_of(other.results) == digest_of(data.validation.results)) return std::nullopt;
  std::string options;
  for (const std::string& file : files) options += " --with-data " + file;
  return "The rdfs:subClassOf triples beside the shapes are not in the data. With them there would be " +
         (other.results.empty() ? "no result" : counted(other.results.size(), "result")) +
         (other.results.size() == data.validation.results.size() ? " too, but not the same" : "") +
         "; to include them, add" + options;
}

}  // namespace

std::vector<shacl::ShapeId> idle_shapes(const shacl::Shapes& shapes, const shacl::Validation& validation) {
  std::map<shacl::ShapeId, std::size_t> counts;
  for (const shacl::TargetId target : validation.idle_targets) ++counts[shapes[target].shape];
  std::vector<shacl::ShapeId> idle;
  for (const auto& [shape, count] : counts) {
    if (count == shapes[shape].targets.size()) idle.push_back(shape);
  }
  return idle;
}

std::vector<std::string> advice_on(const ValidatedData& data) {
  std::vector<std::string> sentences{what_was_checked(data)};
  if (auto sentence = near_miss_of_target(data)) sentences.push_back(std::move(*sentence));
  if (auto sentence = effect_of_hierarchy(data)) sentences.push_back(std::move(*sentence));
  return sentences;
}

}  // namespace shacld::server
