#include "core/analysis/rules/data/validation_note.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>
#include <utility>

#include "core/analysis/limits.hpp"
#include "core/analysis/wording/wording.hpp"
#include "core/rdf/iri.hpp"
#include "core/rdf/packed_graph.hpp"
#include "core/rdf/union_graph.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/shacl/vocabulary.hpp"
#include "core/support/unicode.hpp"

namespace shacld::analysis {
namespace {

Digest digest_of_results(const std::vector<shacl::ValidationResult>& results) {
  Digest sum;
  for (const shacl::ValidationResult& result : results)
    sum += result.focus.digest()
               .then(result.value.digest())
               .then(index_of(result.constraint.shape))
               .then(result.constraint.index);
  return sum;
}

}  // namespace

std::vector<shacl::ShapeId> idle_shapes(const shacl::Shapes& shapes, const shacl::Validation& validation) {
  std::map<shacl::ShapeId, std::size_t> counts;
  for (const shacl::TargetId target : validation.idle_targets) ++counts[shapes[target].shape];
  std::vector<shacl::ShapeId> idle;
  for (const auto& [shape, count] : counts) {
    const auto is_written = [&](shacl::TargetId id) { return shapes[id].kind != shacl::Target::Kind::declared; };
    if (std::cmp_equal(count, std::ranges::count_if(shapes[shape].targets, is_written))) idle.push_back(shape);
  }
  return idle;
}

std::string what_was_checked(const ValidatedData& data, const std::string& shapes_name) {
  const Snapshot& snapshot = data.shapes;
  const std::size_t nodes = data.validation.focus_nodes;
  if (snapshot.shapes().shapes.empty()) {
    const bool data_has_shapes = std::ranges::any_of(data.triples.triples(), [&](rdf::NumberedTriple triple) {
      return !sh::local_name(data.triples.terms()[triple.predicate]).empty();
    });
    return "No node was checked, as " + shapes_name + " has no shapes." +
           (data_has_shapes ? " The data has some, so the two files may be swapped: the shapes come first." : "");
  }
  if (nodes == 0 && snapshot.shapes().targets.empty())
    return "No node was checked, as no shape in " + shapes_name + " has a target.";
  std::set<std::string> idle;
  for (const shacl::TargetId id : data.validation.idle_targets) {
    const shacl::Target& target = snapshot.shapes()[id];
    if (target.kind == shacl::Target::Kind::where) {
      idle.insert(name_of(snapshot, id));
      continue;
    }
    const std::string argument =
        target.kind == shacl::Target::Kind::custom ? "" : rdf::abbreviate(target.argument, data.prefixes);
    idle.insert(target.kind == shacl::Target::Kind::class_of      ? "instances of " + argument
                : target.kind == shacl::Target::Kind::subjects_of ? "subjects of " + argument
                : target.kind == shacl::Target::Kind::objects_of
                    ? "objects of " + argument
                    : "nodes for the query that " + name_of(snapshot, target.shape) + " has as its target");
  }
  std::string start = nodes == 0 ? "No node was checked." : "Checked " + counted(nodes, "node") + ".";
  if (idle.empty()) return start;
  return start + " The data has no " + listed(std::vector(idle.begin(), idle.end()), "or", tuning::idle_targets_named) +
         ".";
}

std::optional<std::string> near_miss_of_target(const ValidatedData& data) {
  std::unordered_map<std::string, const shacl::Target*> classes;
  std::unordered_map<std::string, const shacl::Target*> predicates;
  const auto key_of = [](const rdf::Term& term) { return ascii_lower(rdf::local_name(term.text())); };
  for (const shacl::TargetId id : data.validation.idle_targets) {
    const shacl::Target& target = data.shapes.shapes()[id];
    if (target.kind != shacl::Target::Kind::custom && target.kind != shacl::Target::Kind::where)
      (target.kind == shacl::Target::Kind::class_of ? classes : predicates)
          .try_emplace(key_of(target.argument), &target);
  }
  if (classes.empty() && predicates.empty()) return std::nullopt;
  std::vector<bool> seen(data.triples.terms().size());
  for (const shacl::Target& target : data.shapes.shapes().targets) {
    if (const auto number = data.triples.number_of(target.argument)) seen[*number] = true;
  }
  const std::optional<std::uint32_t> type = data.triples.number_of(rdf::type);
  for (const rdf::NumberedTriple triple : data.triples.triples()) {
    const bool is_typing = triple.predicate == type;
    const std::uint32_t number = is_typing ? triple.object : triple.predicate;
    const rdf::Term& term = data.triples.terms()[number];
    const auto& wanted = is_typing ? classes : predicates;
    if (wanted.empty() || seen[number] || !term.is_iri()) continue;
    seen[number] = true;
    if (const auto target = wanted.find(key_of(term)); target != wanted.end()) {
      return "The data has " + rdf::to_ntriples(term) + ", where the target is " +
             rdf::to_ntriples(target->second->argument) + ". If they are meant to be the same, one is misspelled.";
    }
  }
  return std::nullopt;
}

std::optional<HierarchyEffect> effect_of_hierarchy(const ValidatedData& data) {
  const shacl::Shapes& shapes = data.shapes.shapes();
  std::vector<rdf::Triple> missing;
  std::set<FileId> files;
  for (const shacl::Subclass& subclass : shapes.hierarchy) {
    if (data.graph.contains(subclass.sub, rdfs::sub_class_of, subclass.super)) continue;
    missing.push_back({subclass.sub, rdfs::sub_class_of, subclass.super});
    if (data.graph.has_node(subclass.sub)) files.insert(data.shapes.location(subclass.source).file);
  }
  if (files.empty() || !data.validation.cause.empty()) return std::nullopt;
  const rdf::NumberedTriples hierarchy(missing);
  const shacl::Validation other =
      validate(shapes, rdf::UnionGraph(data.graph, *rdf::packed_graph(hierarchy)), data.options.semantics, data.stop,
               shacl::limits::validation_steps, data.options.unsupported, data.options.threads);
  const std::vector<shacl::ValidationResult>& results = data.validation.results;
  if (!other.cause.empty() || digest_of_results(other.results) == digest_of_results(results)) return std::nullopt;
  return HierarchyEffect{
      "The rdfs:subClassOf triples beside the shapes are not in the data. With them there would be " +
          (other.results.empty() ? "no result" : counted(other.results.size(), "result")) +
          (other.results.size() == results.size() ? " too, but not the same" : ""),
      std::move(files)};
}

std::vector<Diagnostic> find_validation_notes(const DataFile& data) {
  std::vector<Diagnostic> notes;
  // Other diagnostics say that a file cannot be read or parsed, and these notes would be mere consequences.
  const auto is_damaged = [](const SourceFile& file) { return !file.document->problems().empty(); };
  if (data.triples.triples().empty() || !data.options.unreadable_shapes.empty() || is_damaged(data.source) ||
      std::ranges::any_of(data.shapes.files(), is_damaged))
    return notes;
  const auto note = [&](const std::string& message) {
    notes.push_back(diagnose(Code::validation_note, {data.file(), {}}, message));
  };
  const std::optional<std::string> near_miss = near_miss_of_target(data);
  const std::optional<HierarchyEffect> effect = effect_of_hierarchy(data);
  const shacl::Validation& validation = data.validation;
  if (validation.focus_nodes == 0 && validation.idle_targets.size() == data.shapes.shapes().targets.size() && !effect) {
    note(what_was_checked(data, "the shapes graph") + (near_miss ? " " + *near_miss : ""));
  } else if (near_miss) {
    note(*near_miss);
  }
  if (effect) {
    note(effect->sentence + "; to include them, list their file under \"withData\" in .shacld.json");
    for (const FileId file : effect->files) notes.back().related.push_back({{file, {}}, "this file states them"});
  }
  return notes;
}

}  // namespace shacld::analysis
