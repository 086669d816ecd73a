#include "core/analysis/rules/data/violation.hpp"

#include <unordered_map>
#include <unordered_set>

#include "core/analysis/limits.hpp"
#include "core/analysis/wording/wording.hpp"
#include "core/shacl/result_message.hpp"
#include "core/shacl/vocabulary.hpp"
#include "core/support/unicode.hpp"

namespace shacld::analysis {
namespace {

using shacl::ValidationResult;
using syntax::Span;

/// Knows where the focus nodes of some results are written.
class FocusPlaces {
 public:
  FocusPlaces(const syntax::Document& data, const std::vector<ValidationResult>& results) : data_(data) {
    add_focus_nodes(results);
    for (const syntax::PlacedBlock& block : data.blocks()) {
      for (const syntax::SourceTriple& triple : block->triples) note(triple, block.offset);
    }
  }

  /// Returns the place of the value, or of a property whose values are at fault together, or else of the node. If the
  /// text lacks the node, it returns the start of the text.
  [[nodiscard]] Span of(const ValidationResult& result) const {
    const Node& node = nodes_.at(result.focus);
    const rdf::Term predicate = result.path != nullptr ? result.path->predicate : rdf::Term();
    const auto stated = node.pairs.find(key(predicate, result.value));
    return stated != node.pairs.end() ? stated->second : node.as_subject.value_or(node.as_object.value_or(Span{}));
  }

 private:
  struct Node {
    std::optional<Span> as_subject;
    std::optional<Span> as_object;
    std::unordered_map<Digest, Span> pairs;
  };

  void add_focus_nodes(const std::vector<ValidationResult>& results) {
    for (const ValidationResult& result : results) {
      nodes_.try_emplace(result.focus);
      add_focus_nodes(result.details);
    }
  }

  static Digest key(const rdf::Term& predicate, const rdf::Term& value) {
    return predicate.digest().then(value.digest());
  }

  void note(const syntax::SourceTriple& triple, std::uint32_t offset) {
    const Span object = data_.head_of(triple.object_span.shifted(offset));
    if (const auto node = nodes_.find(triple.subject); node != nodes_.end()) {
      if (!node->second.as_subject) node->second.as_subject = triple.subject_span.shifted(offset);
      node->second.pairs.try_emplace(key(triple.predicate, triple.object), object);
      node->second.pairs.try_emplace(key(triple.predicate, {}), triple.predicate_span.shifted(offset));
    }
    if (const auto node = nodes_.find(triple.object); node != nodes_.end() && !node->second.as_object) {
      node->second.as_object = object;
    }
  }

  const syntax::Document& data_;
  std::unordered_map<rdf::Term, Node> nodes_;
};

Severity severity_of_violation(const rdf::Term& severity) {
  const std::string_view name = severity ? sh::local_name(severity) : "";
  if (name == "Warning") return Severity::warning;
  return name == "Info" ? Severity::information : Severity::error;
}

/// Appends each detail, and then its own, as a place in the data followed by the constraint that it fails.
void relate_details(const DataFile& data, const FocusPlaces& places, const rdf::Prefixes& prefixes,
                    const ValidationResult& result, std::vector<Related>& related) {
  for (const ValidationResult& detail : result.details) {
    // A value that has no triples of its own is best shown where the outer result has it.
    const bool is_same_value = detail.path == nullptr && detail.focus == result.value;
    related.push_back({{data.file(), places.of(is_same_value ? result : detail)},
                       "because " + violation_message(data.shapes, detail, prefixes)});
    related.push_back({data.shapes.location(detail.constraint), describe(data.shapes, detail.constraint)});
    relate_details(data, places, prefixes, detail, related);
  }
}

}  // namespace

std::string violation_message(const Snapshot& shapes, const ValidationResult& result, const rdf::Prefixes& prefixes) {
  std::string message = result.focus.has_string_form() ? rdf::abbreviate(result.focus, prefixes)
                                                       : shacl::term_text(result.focus, prefixes);
  message += ": " + shacl::result_message(shapes.shapes(), result, prefixes);
  const std::span<const rdf::Term> own = shacl::messages_of(shapes.shapes(), result);
  if (!own.empty()) message += " (" + on_one_line(own.front().text(), limits::shape_message_bytes) + ")";
  return message;
}

rdf::Prefixes joined_prefixes(rdf::Prefixes data, const Snapshot& shapes) {
  std::unordered_set<std::string> names;
  for (const rdf::Prefix& prefix : data) names.insert(prefix.name);
  for (const rdf::Prefix& prefix : shapes.prefixes()) {
    if (!names.contains(prefix.name)) data.push_back(prefix);
  }
  return data;
}

std::vector<Diagnostic> find_violations(const DataFile& data) {
  const Snapshot& shapes = data.shapes;
  const FocusPlaces places(*data.source.document, data.validation.results);
  const rdf::Prefixes prefixes = joined_prefixes(data.source.document->prefixes(), shapes);
  std::vector<Diagnostic> diagnostics;
  diagnostics.reserve(data.validation.results.size());
  for (const ValidationResult& result : data.validation.results) {
    diagnostics.push_back({
        .code = Code::violation,
        .severity = severity_of_violation(shacl::severity_of(shapes.shapes(), result)),
        .location = {data.file(), places.of(result)},
        .message = violation_message(shapes, result, prefixes),
        .related = {{shapes.location(result.constraint), describe(shapes, result.constraint)}},
    });
    relate_details(data, places, prefixes, result, diagnostics.back().related);
  }
  return diagnostics;
}

}  // namespace shacld::analysis
