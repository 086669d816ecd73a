// Finds shapes that contradict the ontology beside them. A validator ignores the ontology, so such a shape can be met,
// but only by data that the ontology rules out.

#include <algorithm>

#include "core/analysis/fixes/edits.hpp"
#include "core/analysis/ontology/term_uses.hpp"
#include "core/analysis/ontology/value_spaces.hpp"
#include "core/analysis/rules/reasoned/support/deliberate.hpp"
#include "core/analysis/rules/syntactic/did_you_mean.hpp"
#include "core/analysis/rules/syntactic/disjoint_classes.hpp"
#include "core/analysis/structure.hpp"
#include "core/analysis/wording/wording.hpp"
#include "core/rdf/iri.hpp"
#include "core/rdf/vocabulary.hpp"

namespace shacld::analysis {
namespace {

using shacl::ShapeId;
using shacl::TripleId;

/// Returns the declaration that gives a term this sort, if nothing gives it the other one as well.
std::optional<Axiom> declared_only_as(Ontology& ontology, const rdf::Term& term, TermSort sort, TermSort other) {
  if (const StandardVocabulary* standard = standard_vocabulary_of(term.text()))
    return standard->sort_of(rdf::local_name(term.text())) == sort ? std::optional(Axiom{}) : std::nullopt;
  for (Axiom& declaration : ontology.ask(axioms::declarations, term)) {
    if (sort_declared_by(declaration.object) == sort)
      return ontology.treats_as(term, other) ? std::nullopt : std::optional(std::move(declaration));
  }
  return std::nullopt;
}

/// Finds a property that is used as a class, and a class that is used as a property.
class SortConflicts {
 public:
  SortConflicts(const Snapshot& snapshot, Ontology& ontology, Collector& collector)
      : snapshot_(snapshot), graph_(snapshot.graph()), ontology_(ontology), collector_(collector) {}

  void find() {
    std::vector<Misuse> misuses;
    std::size_t classes_as_paths = 0;
    for (UsedTerm& used : terms_used_by_shapes(graph_)) {
      const TermSort other = used.sort == TermSort::class_type ? TermSort::property : TermSort::class_type;
      auto declaration = declared_only_as(ontology_, graph_[used.node], other, used.sort);
      if (!declaration) continue;
      rdf::Term meant = ontology_.namesake(graph_[used.node], used.sort);
      if (!meant && parameter_of(used.triples.front()) == "path") ++classes_as_paths;
      misuses.push_back({std::move(used), std::move(*declaration), std::move(meant)});
    }
    is_convention_ = classes_as_paths >= tuning::punned_classes;
    for (const Misuse& misuse : misuses) {
      for (const TripleId triple : misuse.used.triples) {
        if (collector_.claim(triple)) report(misuse, triple);
      }
    }
  }

 private:
  struct Misuse {
    UsedTerm used;
    Axiom declaration;  ///< has a null object for a standard term
    rdf::Term meant;
  };

  [[nodiscard]] std::string_view parameter_of(TripleId triple) const {
    return sh::local_name(graph_.predicate(triple));
  }

  void report(const Misuse& misuse, TripleId triple) {
    const bool as_class = misuse.used.sort == TermSort::class_type;
    const std::string_view parameter = parameter_of(triple);
    Diagnostic diagnostic = diagnose(
        Code::ontology_conflict, graph_.locations(triple).object,
        name_of(snapshot_, graph_.object(triple)) + (as_class ? " is a property" : " is a class") +
            in_which_file(misuse.declaration) + ", but is used here as a " + (as_class ? "class" : "property"));
    if (misuse.declaration.object) relate(snapshot_, diagnostic, misuse.declaration, "it is declared here");
    std::string cause = diagnostic.message;
    if (parameter == "disjoint" && !graph_.first(graph_[triple].subject, sh::term("path"))) {
      diagnostic.message += "; to rule out its instances, use sh:not [ sh:class … ]";
      offer(diagnostic, {"Change to sh:not [ sh:class … ]", as_negated_class(triple)});
      cause = parameter;
    } else if (misuse.meant) {
      propose(snapshot_, diagnostic, {misuse.meant});
    } else if (parameter == "targetClass" || parameter == "targetSubjectsOf") {
      const rdf::Term other = sh::term(as_class ? "targetSubjectsOf" : "targetClass");
      diagnostic.message += "; to select by it, use " + name_of(snapshot_, other);
      offer(diagnostic, {"Change to " + name_of(snapshot_, other), change_predicate(snapshot_, triple, other)});
    } else if (parameter == "path" && is_convention_) {
      diagnostic.severity = Severity::hint;
      cause = parameter;
    }
    collector_.add(std::move(diagnostic), std::move(cause));
  }

  [[nodiscard]] std::vector<TextEdit> as_negated_class(TripleId triple) const {
    std::vector<TextEdit> edits = change_predicate(snapshot_, triple, sh::term("not"));
    std::vector<TextEdit> wrapped =
        rewrite(snapshot_, graph_.locations(triple).object, &syntax::Rewriter::wrap_in_node, sh::term("class"));
    if (edits.empty() || wrapped.empty()) return {};
    append(edits, std::move(wrapped));
    return edits;
  }

  const Snapshot& snapshot_;
  const shacl::SourceGraph& graph_;
  Ontology& ontology_;
  Collector& collector_;
  /// Whether so many classes serve as paths that the project evidently puns on purpose.
  bool is_convention_ = false;
};

/// Compares what property shapes ask of their values with the ranges of their properties.
class RangeConflicts {
 public:
  RangeConflicts(const Snapshot& snapshot, Ontology& ontology, Collector& collector)
      : snapshot_(snapshot), shapes_(snapshot.shapes()), ontology_(ontology), collector_(collector) {}

  void check(ShapeId id) {
    const shacl::Shape& shape = shapes_[id];
    if (!shape.path || shape.path->kind != shacl::Path::Kind::predicate) return;
    for (const shacl::Constraint& constraint : shape.constraints) {
      if (constraint.is<sh::Datatype, sh::Or, sh::Xone>()) check_datatypes(id, constraint);
      if (constraint.is<sh::Class>()) check_class(id, constraint);
    }
  }

 private:
  struct Range {
    /// A value is taken to be in the range if it is in any of these. Strictly, several ranges must all hold, but
    /// authors who give several mostly mean a choice.
    std::vector<Axiom> members;
    /// This is set if the property is declared an object property, and not a datatype property as well.
    std::optional<Axiom> object_property;
  };

  const Range& range_of(const rdf::Term& property) {
    const auto [entry, fresh] = ranges_.try_emplace(property);
    Range& range = entry->second;
    if (!fresh) return range;
    rdf::Term heir = property;
    for (unsigned level = 0; level < tuning::inherited_range_levels; ++level) {
      range.members = ontology_.ask(axioms::ranges, heir);
      if (!range.members.empty()) break;
      const std::vector<Axiom> parents = ontology_.ask(axioms::superproperties, heir);
      if (parents.size() != 1) break;
      heir = parents.front().object;
    }
    for (const Axiom& declaration : ontology_.ask(axioms::declarations, property)) {
      const std::string_view kind = rdf::local_name(declaration.object.text());
      if (kind == "ObjectProperty") range.object_property = declaration;
      if (kind != "DatatypeProperty") continue;
      range.object_property.reset();
      break;
    }
    return range;
  }

  /// Returns the datatypes that the constraint allows, or none if it allows more than literals of certain datatypes.
  [[nodiscard]] std::vector<rdf::Term> datatypes_of(const shacl::Constraint& constraint) const {
    if (const auto* test = constraint.as<sh::Datatype>()) return test->datatypes;
    std::vector<rdf::Term> datatypes;
    for (const ShapeId member : constraint.shapes()) {
      const std::vector<shacl::Constraint>& inner = shapes_[member].constraints;
      const auto test = std::ranges::find(inner, shacl::component_of<sh::Datatype>, &shacl::Constraint::component);
      if (shapes_[member].path || test == inner.end()) return {};
      append(datatypes, datatypes_of(*test));
    }
    return datatypes;
  }

  void check_datatypes(ShapeId id, const shacl::Constraint& constraint) {
    const rdf::Term& property = shapes_[id].path->predicate;
    const Range& range = range_of(property);
    if (range.members.empty() && !range.object_property) return;
    const std::vector<rdf::Term> datatypes = datatypes_of(constraint);
    if (datatypes.empty() || !std::ranges::all_of(datatypes, is_standard_datatype)) return;
    const auto demand = [&] {
      const auto name = [&](std::size_t i) { return name_of(snapshot_, datatypes[i]); };
      return name_of(snapshot_, property) + " must be of type " + listed_of(datatypes.size(), name, "or") + " here";
    };
    const auto excludes_all = [&](const Axiom& member) {
      return std::ranges::all_of(datatypes,
                                 [&](const rdf::Term& type) { return have_no_common_value(type, member.object); });
    };
    const auto has_literals = [](const Axiom& member) {
      return is_standard_datatype(member.object) || member.object == rdfs::literal_type;
    };
    if (!range.members.empty() && std::ranges::all_of(range.members, excludes_all)) {
      report_range(id, constraint, demand(), range);
    } else if (range.object_property && std::ranges::none_of(range.members, has_literals)) {
      const Axiom& kind = *range.object_property;
      report(id, constraint, kind,
             demand() + ", but it is an object property" + in_which_file(kind) + ", whose values are not literals");
    }
  }

  void check_class(ShapeId id, const shacl::Constraint& constraint) {
    const rdf::Term& property = shapes_[id].path->predicate;
    const Range& range = range_of(property);
    const auto is_datatype = [](const Axiom& member) { return is_standard_datatype(member.object); };
    if (range.object_property || range.members.empty() || !std::ranges::all_of(range.members, is_datatype)) return;
    report_range(id, constraint, name_of(snapshot_, property) + " must be an instance of a class here", range);
  }

  void report_range(ShapeId id, const shacl::Constraint& constraint, const std::string& demand, const Range& range) {
    const auto name = [&](std::size_t i) { return name_of(snapshot_, range.members[i].object); };
    const Axiom& first = range.members.front();
    Fix fix;
    if (constraint.is<sh::Datatype>() && range.members.size() == 1)
      fix = {"Change to " + name(0), change_object(snapshot_, constraint.source, first.object)};
    report(id, constraint, first,
           demand + ", but its range" + in_which_file(first) + " is " + listed_of(range.members.size(), name, "or"),
           std::move(fix));
  }

  void report(ShapeId id, const shacl::Constraint& constraint, const Axiom& axiom, std::string message, Fix fix = {}) {
    if (is_only_negated(snapshot_, id) || forbids_values(shapes_, id) || is_alternative(id)) return;
    if (!collector_.claim(constraint.source)) return;
    Diagnostic diagnostic = diagnose(Code::ontology_conflict, snapshot_.location(constraint.source), message);
    relate(snapshot_, diagnostic, axiom, "the ontology says so here");
    offer(diagnostic, std::move(fix));
    collector_.add(std::move(diagnostic), std::move(message));
  }

  /// A member of a choice may tolerate data that the ontology does not, as long as another member agrees with it.
  [[nodiscard]] bool is_alternative(ShapeId shape) const {
    for (auto around = enclosing(snapshot_, shape); around; around = enclosing(snapshot_, around->shape)) {
      if (shapes_[*around].is<sh::Or, sh::Xone>()) return true;
    }
    return false;
  }

  const Snapshot& snapshot_;
  const shacl::Shapes& shapes_;
  Ontology& ontology_;
  Collector& collector_;
  std::unordered_map<rdf::Term, Range> ranges_;
};

}  // namespace

void find_ontology_conflicts(const Snapshot& snapshot, Collector& collector) {
  Ontology ontology(snapshot);
  SortConflicts(snapshot, ontology, collector).find();
  RangeConflicts ranges(snapshot, ontology, collector);
  for (const ShapeId shape : all_shapes(snapshot.shapes())) ranges.check(shape);
  find_disjoint_classes(snapshot, ontology, collector);
}

}  // namespace shacld::analysis
