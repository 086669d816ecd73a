// Finds references to shapes that no loaded file defines, and guesses what was meant.

#include <algorithm>

#include "core/analysis/fixes/edits.hpp"
#include "core/analysis/limits.hpp"
#include "core/analysis/rules/collector.hpp"
#include "core/analysis/rules/syntactic/defined_elsewhere.hpp"
#include "core/analysis/rules/syntactic/did_you_mean.hpp"
#include "core/analysis/structure.hpp"
#include "core/analysis/wording/wording.hpp"
#include "core/rdf/iri.hpp"
#include "core/rdf/vocabulary.hpp"

namespace shacld::analysis {
namespace {

using shacl::ShapeId;
using shacl::TripleId;

class UndefinedShapes {
 public:
  UndefinedShapes(const Snapshot& snapshot, Collector& collector)
      : snapshot_(snapshot), graph_(snapshot.graph()), shapes_(snapshot.shapes()), collector_(collector) {}

  void find() {
    for (const shacl::Shape& shape : shapes_.shapes) {
      for (const shacl::Constraint& constraint : shape.constraints) gather(constraint);
    }
    std::unordered_map<std::string_view, std::size_t> per_namespace;
    for (const auto& [shape, triples] : references_) ++per_namespace[rdf::namespace_of(shapes_[shape].node.text())];
    for (const auto& [shape, triples] : references_) {
      const rdf::Term& name = shapes_[shape].node;
      const bool one_of_many = per_namespace[rdf::namespace_of(name.text())] >= tuning::missing_file_shapes;
      const rdf::Term meant = one_of_many ? rdf::Term() : shape_meant_by(name);
      const bool names_class = is_class(name);
      for (const TripleId triple : triples) report(triple, meant, one_of_many, names_class);
    }
  }

 private:
  void gather(const shacl::Constraint& constraint) {
    const auto operands = constraint.operands();
    for (std::size_t i = 0; i < operands.size(); ++i) {
      if (shapes_[operands[i]].defined) continue;
      std::vector<TripleId>& triples = references_[operands[i]];
      const rdf::Term& name = shapes_[operands[i]].node;
      if (const TripleId own = constraint.members.empty() ? constraint.source : constraint.members[i];
          graph_.object(own) == name) {
        triples.push_back(own);
        continue;
      }
      // The source of a qualified count is the count.
      std::ranges::copy_if(
          graph_.with_subject(graph_[constraint.source].subject), std::back_inserter(triples), [&](TripleId triple) {
            return graph_.object(triple) == name && sh::local_name(graph_.predicate(triple)) == "qualifiedValueShape";
          });
    }
  }

  /// Returns the shape that targets the class of that name, or else one with a similar name, or else null.
  rdf::Term shape_meant_by(const rdf::Term& name) {
    for (const TripleId triple : graph_.with_object(name)) {
      if (sh::local_name(graph_.predicate(triple)) == "targetClass" && graph_.subject(triple).is_iri())
        return graph_.subject(triple);
    }
    rdf::Term meant;
    if (++name_searches_ > tuning::name_searches || is_class(name)) return meant;
    Nearest nearest(rdf::local_name(name.text()));
    for (const shacl::Shape& shape : shapes_.shapes) {
      if (shape.defined && shape.node.is_iri() && nearest.consider(rdf::local_name(shape.node.text())))
        meant = shape.node;
    }
    return meant;
  }

  [[nodiscard]] bool is_class(const rdf::Term& name) const {
    return std::ranges::any_of(graph_.with_subject(name), [&](TripleId triple) {
      return graph_.predicate(triple) == rdf::type &&
             (graph_.object(triple) == rdfs::class_type || graph_.object(triple) == owl::class_type);
    });
  }

  void report(TripleId triple, const rdf::Term& meant, bool one_of_many, bool names_class) {
    if (!collector_.claim(triple)) return;
    const rdf::Term& name = graph_.object(triple);
    Diagnostic diagnostic = diagnose(Code::undefined_shape, graph_.locations(triple).object, name_of(snapshot_, name));
    if (snapshot_.nearby().are_unread() && !name.text().starts_with("http://www.w3.org/")) return;
    if (auto rivals = rival_definitions(snapshot_, diagnostic.location.file, name)) {
      diagnostic.severity = Severity::information;
      diagnostic.message = std::move(*rivals);
      return collector_.add(std::move(diagnostic), std::string(name.text()));
    }
    if (may_be_imported(snapshot_, name)) diagnostic.severity = Severity::information;
    if (shacl::node_kind_mask(name) != 0) {
      suggest_parameter(diagnostic, triple, "a node kind", "nodeKind");
    } else if (is_standard_datatype(name)) {
      suggest_parameter(diagnostic, triple, "a datatype", "datatype");
    } else if (name == rdf::nil) {
      suggest_parameter(diagnostic, triple, "the empty list", "hasValue");
    } else if (names_class) {
      suggest_parameter(diagnostic, triple, "a class", "class");
    } else {
      diagnostic.message += " is not defined as a shape in any loaded file";
      if (meant) diagnostic.message += "; did you mean " + name_of(snapshot_, meant) + "?";
    }
    if (meant && meant != graph_.subject(triple))
      offer(diagnostic, {"Change to " + name_of(snapshot_, meant), change_object(snapshot_, triple, meant)});
    collector_.add(std::move(diagnostic), std::string(one_of_many ? rdf::namespace_of(name.text()) : name.text()));
  }

  void suggest_parameter(Diagnostic& diagnostic, TripleId triple, const std::string& sort,
                         std::string_view parameter) const {
    const rdf::Term predicate = sh::term(parameter);
    const std::string written = name_of(snapshot_, predicate);
    diagnostic.message += " is " + sort + ", not a shape, so every value conforms to it; did you mean " + written + "?";
    if (sh::local_name(graph_.predicate(triple)) == "node") {
      return offer(diagnostic, {"Change to " + written, change_predicate(snapshot_, triple, predicate)});
    }
    if (sh::local_name(graph_.predicate(triple)) == "property") return;
    const Location object = graph_.locations(triple).object;
    offer(diagnostic,
          {"Make it a shape with " + written, rewrite(snapshot_, object, &syntax::Rewriter::wrap_in_node, predicate)});
  }

  const Snapshot& snapshot_;
  const shacl::SourceGraph& graph_;
  const shacl::Shapes& shapes_;
  Collector& collector_;
  std::map<ShapeId, std::vector<TripleId>> references_;
  std::size_t name_searches_ = 0;
};

}  // namespace

void find_undefined_shapes(const Snapshot& snapshot, Collector& collector) {
  UndefinedShapes(snapshot, collector).find();
}

}  // namespace shacld::analysis
