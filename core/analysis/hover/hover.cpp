#include "core/analysis/hover/hover.hpp"

#include <algorithm>

#include "core/analysis/limits.hpp"
#include "core/analysis/wording/provisos.hpp"
#include "core/analysis/wording/wording.hpp"
#include "core/scl/print.hpp"

namespace shacld::analysis {
namespace {

std::string_view hover_kind(const shacl::Shape& shape) {
  if (!shape.defined) return "undefined shape";
  if (shape.deactivated) return "deactivated shape";
  if (shape.recursive) return shape.path ? "recursive property shape" : "recursive node shape";
  return shape.path ? "property shape" : "node shape";
}

void add_relations(ShapeHover& hover, const Snapshot& snapshot, shacl::ShapeId shape, const Neighbours& neighbours) {
  const auto link = [&](shacl::ShapeId id) { return ShapeLink{name_of(snapshot, id), snapshot.location(id)}; };
  const auto add = [&](const std::vector<shacl::ShapeId>& others, const std::vector<shacl::ShapeId>& with_one_spelling,
                       std::string_view verb, bool other_first) {
    const std::size_t shown = std::min(others.size(), tuning::hover_relations);
    for (const shacl::ShapeId other : std::span(others).first(shown)) {
      const reason::Unsatisfiable proof{.one_spelling = std::ranges::count(with_one_spelling, other) > 0};
      hover.relations.push_back({link(other_first ? other : shape), verb, link(other_first ? shape : other),
                                 brief_provisos(proof, Conclusion::always)});
    }
    if (shown == others.size()) return;
    hover.notes.push_back("It " + std::string(other_first ? "is subsumed by" : verb) + " " +
                          counted(others.size() - shown, "more shape") + ".");
  };
  add(neighbours.subsumers, neighbours.one_spelling_subsumers, "subsumes", true);
  add(neighbours.equivalent, {}, "is equivalent to", false);
  add(neighbours.subsumed, neighbours.one_spelling_subsumed, "subsumes", false);
  if (!neighbours.universal) return;
  hover.notes.push_back(
      with_provisos("Every node of a valid graph conforms to it", neighbours.exception.proof(), Conclusion::always) +
      ".");
}

}  // namespace

std::optional<std::string> recursion_note(const Snapshot& snapshot, std::optional<shacl::ShapeId> shape) {
  const shacl::Shapes& shapes = snapshot.shapes();
  if (shape ? !shapes[*shape].reaches_recursion : std::ranges::none_of(shapes.shapes, &shacl::Shape::recursive))
    return std::nullopt;
  return std::string(!shape                     ? "This document has a recursive shape, which refers to itself."
                     : shapes[*shape].recursive ? "This shape is recursive: it refers to itself."
                                                : "This shape refers to a recursive shape.") +
         " SHACL leaves that undefined, so other validators may refuse it or answer otherwise.";
}

ShapeHover hover(const Snapshot& snapshot, shacl::ShapeId shape, const ShapeVerdict* verdict,
                 const Neighbours* neighbours) {
  ShapeHover result{
      .name = name_of(snapshot, shape),
      .kind = hover_kind(snapshot.shapes()[shape]),
      .letters = letter_places(snapshot, shape),
      .formula = scl::print_shape(snapshot.sentence(), shape, snapshot.prefixes(), tuning::hover_formula_bytes)};
  result.formula.pop_back();
  for (const LetterPlace& place : result.letters) result.fragment = result.fragment | scl::Fragment::of(place.letter);
  if (verdict != nullptr) {
    const reason::Unsatisfiable proof = verdict->outcome.proof();
    result.verdict = with_brief_provisos(name_of(verdict->outcome.verdict), proof, Conclusion::impossible);
    if (!verdict->outcome.cause.empty()) result.verdict += ": " + verdict->outcome.cause;
    result.fails_by = verdict->fails_by;
    for (const std::string& sentence : proviso_sentences(proof, Conclusion::impossible)) {
      if (!result.fails_by || result.fails_by->message.find(sentence) == std::string::npos)
        result.notes.push_back(sentence + ".");
    }
  } else {
    result.notes.emplace_back("Still checking whether any node can conform.");
  }
  if (auto note = recursion_note(snapshot, shape)) result.notes.push_back(std::move(*note));
  if (neighbours != nullptr) {
    add_relations(result, snapshot, shape, *neighbours);
  } else if (verdict == nullptr || verdict->outcome.verdict != Verdict::unsatisfiable) {
    result.notes.emplace_back("Still checking which shapes subsume which.");
  }
  return result;
}

}  // namespace shacld::analysis
