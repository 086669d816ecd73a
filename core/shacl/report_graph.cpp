#include "core/shacl/report_graph.hpp"

#include <unordered_set>
#include <utility>

#include "core/rdf/triple_terms.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/shacl/limits.hpp"
#include "core/shacl/vocabulary.hpp"

namespace shacld::shacl {
namespace {

class ReportWriter {
 public:
  ReportWriter(const Shapes& shapes, const Validation& validation) : shapes_(shapes), validation_(validation) {
    note_labels(validation.results);
  }

  std::vector<rdf::Triple> write() {
    const rdf::Term report = fresh("report");
    const bool conforms = validation_.outcome == Validation::Outcome::valid;
    out_.push_back({report, rdf::type, sh::term("ValidationReport")});
    add(report, "conforms", rdf::Term::literal(conforms ? "true" : "false", xsd::boolean));
    std::vector<rdf::Term> nodes;
    for (std::size_t i = 0; i < validation_.results.size(); ++i)
      add(report, "result", nodes.emplace_back(fresh("result")));
    for (std::size_t i = 0; i < nodes.size(); ++i) write_result(nodes[i], validation_.results[i]);
    return std::move(out_);
  }

 private:
  void note_labels(const std::vector<ValidationResult>& results) {
    for (const ValidationResult& result : results) {
      for (const rdf::Term& term : {result.focus, result.value}) {
        rdf::for_each_part(term, [this](const rdf::Term& part) {
          if (part && part.is_blank()) taken_.insert(part);
        });
      }
      note_labels(result.details);
    }
  }

  /// Returns a new blank node whose label no focus node or value of the results has.
  rdf::Term fresh(const std::string& stem) {
    for (;;) {
      rdf::Term node = rdf::Term::blank(stem + std::to_string(++counters_[stem]));
      if (!taken_.contains(node)) return node;
    }
  }

  void add(const rdf::Term& subject, std::string_view predicate, const rdf::Term& object) {
    rdf::Term& known = predicates_[predicate];
    if (!known) known = sh::term(predicate);
    out_.push_back({subject, known, object});
  }

  rdf::Term relabelled(const rdf::Term& node, const std::string& stem) {
    if (!node.is_blank()) return node;
    rdf::Term& label = labels_[node];
    return label ? label : label = fresh(stem);
  }

  /// A blank node that a query made or found in the shapes graph has a space in its label, which cannot be written.
  rdf::Term writable(const rdf::Term& node) {
    return rdf::with_parts(node, [this](const rdf::Term& part) {
      return part.is_blank() && part.text().find(' ') != std::string_view::npos ? relabelled(part, "node") : part;
    });
  }

  void write_result(const rdf::Term& node, const ValidationResult& result) {
    const Shape& shape = shapes_[result.constraint.shape];
    const rdf::Term path = result.path ? write_path(*result.path) : rdf::Term();
    out_.push_back({node, rdf::type, result_type_});
    add(node, "focusNode", writable(result.focus));
    if (path) add(node, "resultPath", path);
    if (result.value) add(node, "value", writable(result.value));
    for (const rdf::Term& message : messages_of(shapes_, result)) add(node, "resultMessage", message);
    add(node, "resultSeverity", severity_of(shapes_, result));
    const auto* query = shapes_[result.constraint].as<sh::Sparql>();
    if (query != nullptr && query->source_constraint)
      add(node, "sourceConstraint", relabelled(query->source_constraint, "constraint"));
    add(node, "sourceConstraintComponent", relabelled(source_component_of(shapes_, result), "component"));
    add(node, "sourceShape", relabelled(shape.node, "shape"));
    std::vector<rdf::Term> details;
    for (std::size_t i = 0; i < result.details.size(); ++i) add(node, "detail", details.emplace_back(fresh("detail")));
    for (std::size_t i = 0; i < details.size(); ++i) write_result(details[i], result.details[i]);
  }

  rdf::Term write_list(std::span<const PathPtr> parts) {
    rdf::Term rest = rdf::nil;
    for (std::size_t i = parts.size(); i-- > 0;) {
      const rdf::Term member = write_path(*parts[i]);
      const rdf::Term cell = fresh("path");
      out_.push_back({cell, rdf::first, member});
      out_.push_back({cell, rdf::rest, std::exchange(rest, cell)});
    }
    return rest;
  }

  /// Each result gets its own copy of a path, as in the W3C's tests, unless the path is long.
  rdf::Term write_path(const Path& path) {
    if (path.kind == Path::Kind::predicate) return path.predicate;
    if (const auto written = long_paths_.find(path.digest); written != long_paths_.end()) return written->second;
    const std::size_t before = out_.size();
    rdf::Term node = path.parts.size() > 1 ? write_list(path.parts) : write_path(*path.parts.front());
    if (path.kind != Path::Kind::sequence) {
      const rdf::Term inner = std::exchange(node, fresh("path"));
      add(node, operator_name(path.kind), inner);
    }
    if (out_.size() - before > tuning::copied_path_triples) long_paths_.emplace(path.digest, node);
    return node;
  }

  const Shapes& shapes_;
  const Validation& validation_;
  const rdf::Term result_type_ = sh::term("ValidationResult");
  std::unordered_set<rdf::Term> taken_;
  std::unordered_map<std::string, std::size_t> counters_;
  std::unordered_map<std::string_view, rdf::Term> predicates_;
  std::unordered_map<rdf::Term, rdf::Term> labels_;
  std::unordered_map<Digest, rdf::Term> long_paths_;
  std::vector<rdf::Triple> out_;
};

}  // namespace

std::vector<rdf::Triple> report_graph(const Shapes& shapes, const Validation& validation) {
  return ReportWriter(shapes, validation).write();
}

}  // namespace shacld::shacl
