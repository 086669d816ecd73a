// A result has the severity and the message of the shape whose own constraint fails. Only sh:property hands the results
// of another shape on. Every other constraint asks whether a node conforms, and makes one result of its own from that.

#include <algorithm>

#include "core/analysis/fixes/apply.hpp"
#include "core/analysis/fixes/edits.hpp"
#include "core/analysis/rules/syntactic/ineffective/kinds.hpp"
#include "core/analysis/structure.hpp"
#include "core/analysis/wording/wording.hpp"
#include "core/shacl/vocabulary.hpp"

namespace shacld::analysis {
namespace {

using shacl::ConstraintId;
using shacl::ShapeId;
using shacl::TripleId;

class UnreportedAnnotations {
 public:
  UnreportedAnnotations(const Snapshot& snapshot, Collector& collector)
      : snapshot_(snapshot), shapes_(snapshot.shapes()), collector_(collector) {}

  void check(ShapeId id) {
    const shacl::Shape& shape = shapes_[id];
    if (!shape.traces.empty() || shape.constraints.empty() || (shape.messages.empty() && !is_lenient(shape))) return;
    if (const std::optional<ConstraintId> reporter = reporter_for(id)) return check_nested(id, *reporter);
    const auto is_property = [](const shacl::Constraint& constraint) { return constraint.is<sh::Property>(); };
    if (std::ranges::all_of(shape.constraints, is_property)) check_container(shape);
  }

 private:
  /// Returns a constraint that reports in place of the shape, unless the shape can have results of its own. A shape
  /// that nothing refers to can, since it is there to be used from elsewhere.
  std::optional<ConstraintId> reporter_for(ShapeId start) {
    std::optional<ConstraintId> reporter;
    reached_ = {start};
    for (std::size_t i = 0; i < reached_.size(); ++i) {
      const std::span<const ConstraintId> uses = snapshot_.referrers(reached_[i]);
      if (!shapes_[reached_[i]].targets.empty() || uses.empty()) return std::nullopt;
      if (reached_.size() + uses.size() > tuning::reporting_shapes) return std::nullopt;
      for (const ConstraintId use : uses) {
        if (!shapes_[use].is<sh::Property>()) {
          // Where the uses differ, the annotation is right for one of them at least.
          if (reporter && shapes_[reporter->shape].severity != shapes_[use.shape].severity) return std::nullopt;
          if (!reporter) reporter = use;
        } else if (std::ranges::count(reached_, use.shape) == 0) {
          reached_.push_back(use.shape);
        }
      }
    }
    return reporter;
  }

  [[nodiscard]] bool may_be_used_elsewhere(ShapeId id) const {
    const rdf::Term& node = shapes_[outermost(snapshot_, id)].node;
    return node.is_iri() && snapshot_.nearby().refer_to(node);
  }

  void check_nested(ShapeId id, ConstraintId reporter) {
    const shacl::Shape& shape = shapes_[id];
    for (std::size_t level = 0; level < limits::enclosing_shapes; ++level) {
      const std::optional<ConstraintId> outer = reporter_for(reporter.shape);
      if (!outer) break;
      reporter = *outer;
    }
    const shacl::Shape& outer = shapes_[reporter.shape];
    const rdf::Term& reported = stated_severity(shapes_, reporter);
    const bool loses_severity = is_lenient(shape) && !is_lenient_severity(reported);
    // The message of a shape with a name may be meant for its other uses, or for a validator that shows sh:detail.
    const bool is_inline = outermost(snapshot_, id) == outermost(snapshot_, reporter.shape);
    const bool loses_message =
        is_inline && !shape.messages.empty() && outer.messages.empty() && shapes_[reporter].messages.empty();
    if ((!loses_severity && !loses_message) || (!is_inline && may_be_used_elsewhere(id))) return;
    const std::string parameter = name_of(snapshot_, snapshot_.graph().predicate(shapes_[reporter].source));
    const Related place{snapshot_.location(reporter), "this " + parameter + " makes the result"};
    if (loses_severity) {
      report(shape, severity_,
             name_of(snapshot_, shape.severity) + " is never reported from under " + parameter +
                 ": a node that fails here gets a result of severity " + name_of(snapshot_, reported),
             {place});
    } else {
      report(shape, message_,
             "No result has this message, as " + parameter + " reports with the message of its own shape", {place});
    }
  }

  void check_container(const shacl::Shape& shape) {
    std::vector<ShapeId> without_severity;
    bool lacks_message = false;
    for (const shacl::Constraint& link : shape.constraints) {
      const shacl::Shape& property = shapes_[link.shapes().front()];
      if (!property.defined || property.constraints.empty()) continue;
      if (is_lenient(shape) && !triple_of(property, severity_)) without_severity.push_back(link.shapes().front());
      lacks_message = lacks_message || property.messages.empty();
    }
    if (!without_severity.empty()) {
      const std::string severity = name_of(snapshot_, shape.severity);
      report(shape, severity_,
             severity + " is never reported: property shapes do not inherit it, so their results are violations", {},
             {"Give " + severity + " to the property shapes", with_severity(without_severity, shape.severity)});
    } else if (lacks_message && !shape.messages.empty()) {
      report(shape, message_, "No result has this message, as property shapes do not inherit it", {});
    }
  }

  /// A property shape that other shapes use as well is not this shape's to change.
  [[nodiscard]] std::vector<TextEdit> with_severity(const std::vector<ShapeId>& properties,
                                                    const rdf::Term& severity) const {
    if (properties.size() > tuning::edited_properties) return {};
    EditSet edits;
    for (const ShapeId property : properties) {
      const std::vector<TextEdit> added = add_triple(snapshot_, shapes_[property].source, severity_, severity);
      if (snapshot_.referrers(property).size() > 1 || added.empty() || !edits.add(added)) return {};
    }
    return edits.edits();
  }

  [[nodiscard]] std::optional<TripleId> triple_of(const shacl::Shape& shape, const rdf::Term& predicate) const {
    return snapshot_.graph().first(*snapshot_.graph().find(shape.node), predicate);
  }

  void report(const shacl::Shape& shape, const rdf::Term& predicate, std::string message, std::vector<Related> related,
              Fix fix = {}) {
    const TripleId triple = *triple_of(shape, predicate);
    if (snapshot_.graph().is_damaged(snapshot_.graph()[triple].subject) || collector_.is_claimed(triple)) return;
    const bool is_message = predicate == message_;
    Diagnostic diagnostic =
        diagnose(Code::ineffective_constraint,
                 is_message ? snapshot_.graph().locations(triple).predicate : snapshot_.location(triple), message);
    if (is_message) diagnostic.severity = Severity::hint;
    diagnostic.related = std::move(related);
    offer(diagnostic, std::move(fix));
    collector_.add(std::move(diagnostic), std::move(message));
  }

  const Snapshot& snapshot_;
  const shacl::Shapes& shapes_;
  Collector& collector_;
  const rdf::Term severity_ = sh::term("severity");
  const rdf::Term message_ = sh::term("message");
  std::vector<ShapeId> reached_;  ///< kept between the calls of `reporter_for`, to spare an allocation for each shape
};

}  // namespace

void find_unreported_annotations(const Snapshot& snapshot, Collector& collector) {
  UnreportedAnnotations annotations(snapshot, collector);
  for (const ShapeId shape : all_shapes(snapshot.shapes())) annotations.check(shape);
}

}  // namespace shacld::analysis
