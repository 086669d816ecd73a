// Finds an sh:defaultValue that fails its own shape. The validator checks a graph of the one triple that the default
// would add, in the mode in which a check fails only if it does so whatever else the data holds.

#include <algorithm>

#include "core/analysis/fixes/edits.hpp"
#include "core/analysis/rules/collector.hpp"
#include "core/analysis/structure.hpp"
#include "core/analysis/wording/wording.hpp"
#include "core/rdf/iri.hpp"
#include "core/rdf/triple_terms.hpp"
#include "core/rdf/value.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/shacl/validation/evaluator.hpp"
#include "core/shacl/validation/witness_graph.hpp"
#include "core/shacl/vocabulary.hpp"

namespace shacld::analysis {
namespace {

using shacl::ConstraintId;
using shacl::ShapeId;

class InvalidDefaults {
 public:
  InvalidDefaults(const Snapshot& snapshot, Collector& collector)
      : snapshot_(snapshot),
        shapes_(snapshot.shapes()),
        collector_(collector),
        data_({}),
        evaluator_(shapes_, data_, shacl::Semantics::brave_partial,
                   {.opaque_passes = false, .graph_may_grow = true, .is_witness = false}) {
    evaluator_.set_budgets(tuning::default_value_steps, tuning::default_value_steps, 0, {});
  }

  void check(shacl::TripleId triple) {
    const rdf::Term& value = snapshot_.graph().object(triple);
    const auto id = shapes_.find(snapshot_.graph().subject(triple));
    // A blank node, a list and sh:this are expressions that compute the default.
    if (!id || rdf::holds_blank_node(value) || value == rdf::nil || sh::local_name(value) == "this") return;
    const shacl::PathPtr& path = shapes_[*id].path;
    // With sh:values the default is never used.
    if (const shacl::SuppliedValue& supplied = shapes_[*id].supplied; supplied && !supplied.is_default) return;
    if (!path || path->kind != shacl::Path::Kind::predicate || collector_.is_claimed(triple)) return;
    const std::optional<ConstraintId> failed = first_failed(*id, value);
    if (failed && !has_own_diagnostic(shapes_[*failed])) report(triple, *failed);
  }

 private:
  std::optional<ConstraintId> first_failed(ShapeId shape, const rdf::Term& value) {
    triple_ = {focus_, shapes_[shape].path->predicate, value};
    data_.show({&triple_, 1});
    evaluator_.restart();
    for (const ConstraintId id : constraints_of(shapes_, shape)) {
      if (!is_about_each_value(shapes_[id])) continue;
      // The validator leaves sh:class open, as more data may add a type, but no data can give one to a literal.
      if (shapes_[id].is<sh::Class>() && !value.can_be_subject()) return id;
      if (evaluator_.assignments().is_fixed(evaluator_.meets(id, focus_).is_false)) return id;
    }
    return std::nullopt;
  }

  [[nodiscard]] bool has_own_diagnostic(const shacl::Constraint& constraint) const {
    return collector_.is_claimed(constraint.source) || is_mistyped_bound(constraint);
  }

  /// Returns a term that passes the shape and is spelled like the value, or a null term if there is none.
  rdf::Term respelled(ShapeId shape, const rdf::Term& value) {
    const auto spelling = [](const rdf::Term& term) {
      return term.is_iri() ? rdf::local_name(term.text()) : term.text();
    };
    std::vector<rdf::Term> candidates;
    for (const shacl::Constraint& constraint : shapes_[shape].constraints) {
      if (const auto* list = constraint.as<sh::In>()) {
        std::ranges::copy_if(list->values, std::back_inserter(candidates), [&](const rdf::Term& member) {
          return member.has_string_form() && value.has_string_form() && spelling(member) == spelling(value);
        });
      } else if (const auto* test = constraint.as<sh::Datatype>(); test != nullptr && value.is_literal()) {
        for (const rdf::Term& datatype : test->datatypes) {
          if (datatype != rdf::lang_string) candidates.push_back(rdf::Term::literal(value.text(), datatype));
        }
      }
    }
    const auto passing =
        std::ranges::find_if(candidates, [&](const rdf::Term& one) { return !first_failed(shape, one); });
    return passing == candidates.end() ? rdf::Term{} : *passing;
  }

  void report(shacl::TripleId triple, ConstraintId failed) {
    const rdf::Term& value = snapshot_.graph().object(triple);
    std::string message = "The default " + name_of(snapshot_, value) + " fails its own shape";
    if (shapes_[failed].is<sh::Datatype>() && value.is_literal()) {
      message += (rdf::is_well_formed(value) ? ", as it is of type " : ", as it is not a valid ") +
                 name_of(snapshot_, value.datatype());
    }
    const std::string demand = describe(snapshot_, failed);
    Diagnostic diagnostic = diagnose(Code::invalid_default, snapshot_.location(triple), message + ": " + demand);
    diagnostic.related.push_back({snapshot_.location(failed), demand});
    if (const rdf::Term meant = respelled(failed.shape, value))
      offer(diagnostic, {"Change to " + name_of(snapshot_, meant), change_object(snapshot_, triple, meant)});
    offer(diagnostic, {"Remove the default", collector_.removal_of(triple)});
    collector_.add(std::move(diagnostic), message + name_of(snapshot_, failed));
  }

  const Snapshot& snapshot_;
  const shacl::Shapes& shapes_;
  Collector& collector_;
  const rdf::Term focus_ = rdf::Term::blank("focus");
  rdf::Triple triple_;
  shacl::WitnessGraph data_;
  shacl::Evaluator evaluator_;
};

}  // namespace

void find_invalid_defaults(const Snapshot& snapshot, Collector& collector) {
  const std::span<const shacl::TripleId> defaults = snapshot.graph().with_predicate(sh::term("defaultValue"));
  if (defaults.empty()) return;
  InvalidDefaults invalid(snapshot, collector);
  try {
    for (const shacl::TripleId triple : defaults) invalid.check(triple);
  } catch (const OutOfBudget&) {
    // The defaults that are left go unchecked, which can only cost a finding.
  }
}

}  // namespace shacld::analysis
