// Without this warning, a data file that was not fully validated would look as clean as one that passed.

#include "core/analysis/rules/data/not_validated.hpp"

#include <algorithm>
#include <map>

#include "core/analysis/limits.hpp"
#include "core/analysis/wording/wording.hpp"
#include "core/shacl/vocabulary.hpp"

namespace shacld::analysis {
namespace {

/// Whether the constraint is opaque because of a syntax error in it, in its shape or in a shape that it lists.
bool is_opaque_by_syntax_error(const Snapshot& shapes, shacl::ConstraintId id) {
  const shacl::SourceGraph& graph = shapes.graph();
  const shacl::SourceTriple& source = graph[shapes.shapes()[id].source];
  const auto leads_to_damage = [&](shacl::TripleId triple) { return graph.is_damaged(graph[triple].object); };
  const auto* opaque = shapes.shapes()[id].as<sh::Opaque>();
  return graph.is_damaged(source.subject) || graph.is_damaged(source.object) ||
         (opaque != nullptr && opaque->as_loaded &&
          std::ranges::any_of(graph.with_subject(source.subject), leads_to_damage));
}

/// A syntax error may hide a target as well as a constraint, so it counts even if no node reaches it.
std::vector<Related> syntax_errors_in(const Snapshot& shapes) {
  std::vector<Related> errors;
  for (std::size_t index = 0; index < shapes.files().size(); ++index) {
    for (const syntax::Problem& problem : shapes.files()[index].document->problems())
      errors.push_back({{static_cast<FileId>(index), problem.span}, problem.message});
  }
  return errors;
}

}  // namespace

std::vector<Related> skipped_in(const Snapshot& shapes, const shacl::Validation& validation) {
  std::vector<Related> skipped;
  skipped.reserve(validation.skipped.size() + validation.skipped_targets.size() +
                  validation.skipped_entailments.size());
  for (const shacl::ConstraintId id : validation.skipped) {
    const shacl::Constraint& constraint = shapes.shapes()[id];
    skipped.push_back({shapes.location(id), constraint.is<sh::Sparql>()
                                                ? "a query with VALUES, which SHACL does not allow"
                                                : cause_of(constraint)});
  }
  for (const shacl::TargetId id : validation.skipped_targets) {
    const shacl::TripleId source = shapes.shapes()[id].source;
    const bool ill_formed =
        std::ranges::binary_search(shapes.violations(), source, {}, &shacl::SyntaxViolation::triple);
    const bool is_where = sh::local_name(shapes.graph().predicate(source)) == "targetWhere";
    const char* what = is_where ? "an sh:targetWhere whose shape is recursive" : "a custom target";
    skipped.push_back({shapes.location(id), ill_formed ? "an ill-formed target" : what});
  }
  for (const shacl::TripleId triple : validation.skipped_entailments)
    skipped.push_back(
        {shapes.location(triple), "the entailment regime " + name_of(shapes, shapes.graph().object(triple))});
  return skipped;
}

std::vector<Related> unfinished_in(const Snapshot& shapes, const shacl::Validation& validation) {
  std::vector<Related> unfinished;
  unfinished.reserve(validation.unfinished_patterns.size() + validation.unfinished_queries.size());
  for (const shacl::ConstraintId id : validation.unfinished_patterns)
    unfinished.push_back({shapes.location(id), "a pattern that is too large or needs too many steps"});
  for (const shacl::UnfinishedQuery& query : validation.unfinished_queries)
    unfinished.push_back({std::visit([&](auto id) { return shapes.location(id); }, query.owner), query.cause});
  return unfinished;
}

std::vector<Diagnostic> find_what_is_not_validated(const DataFile& data) {
  std::vector<Diagnostic> diagnostics;
  const auto report = [&](const std::string& why, std::vector<Related> places) {
    diagnostics.push_back(diagnose(Code::not_validated, {data.file(), {}}, "This file is not fully validated: " + why));
    places.resize(std::min(places.size(), limits::related_places));
    diagnostics.back().related = std::move(places);
  };
  for (const std::string& problem : data.options.unreadable_shapes) report("its shapes cannot be read: " + problem, {});
  if (std::vector<Related> errors = syntax_errors_in(data.shapes); !errors.empty()) {
    const std::string why = "its shapes have " + counted(errors.size(), "syntax error");
    report(why, std::move(errors));
  }
  if (!data.validation.cause.empty()) report(data.validation.cause, {});

  std::vector<Related> not_run = unfinished_in(data.shapes, data.validation);
  if (data.options.unsupported == shacl::Unsupported::unknown) {
    shacl::Validation rest{.skipped = data.validation.skipped,
                           .skipped_targets = data.validation.skipped_targets,
                           .skipped_entailments = data.validation.skipped_entailments};
    std::erase_if(rest.skipped, [&](shacl::ConstraintId id) { return is_opaque_by_syntax_error(data.shapes, id); });
    append(not_run, skipped_in(data.shapes, rest));
  }
  std::map<std::string, std::vector<Related>> by_cause;
  for (const Related& item : not_run) by_cause[item.message].push_back({item.location, "this was not run"});
  for (auto& [cause, places] : by_cause) {
    const std::string more = places.size() > 1 ? ", nor " + counted(places.size() - 1, "other") + " like it" : "";
    report(std::string("shacld cannot run ").append(cause).append(more), std::move(places));
  }
  return diagnostics;
}

}  // namespace shacld::analysis
