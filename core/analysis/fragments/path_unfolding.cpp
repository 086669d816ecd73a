// By Theorem 8 of the paper, "some value" and "every value" distribute over sequence, zero-or-one and alternative
// paths, and the property pairs other than equality distribute over alternatives. So "every value of p/q is an IRI"
// becomes "at every value of p, every value of q is an IRI". Counts and sh:equals do not distribute, so a property
// shape that has one stays as it is.

#include "core/analysis/fragments/path_unfolding.hpp"

#include <algorithm>
#include <set>

#include "core/analysis/fixes/edits.hpp"
#include "core/analysis/fixes/turtle_layout.hpp"
#include "core/analysis/limits.hpp"
#include "core/analysis/structure.hpp"
#include "core/shacl/vocabulary.hpp"

namespace shacld::analysis {
namespace {

using PathKind = shacl::Path::Kind;

bool has_removable_form(const shacl::Path& path) {
  if (path.kind == PathKind::inverse) return has_removable_form(*path.parts.front());
  return path.kind == PathKind::sequence || path.kind == PathKind::alternative || path.kind == PathKind::zero_or_one;
}

/// Writes the constraints of a node shape that say of a path what a property shape said.
class PathUnfolder {
 public:
  /// The constraints to unfold hold for `each` value, for `some` value, or for the `pair` of the values and another
  /// property's.
  enum class Demand : std::uint8_t { each, some, pair };

  PathUnfolder(const Snapshot& snapshot, FileId file) : snapshot_(snapshot), file_(file) {}

  [[nodiscard]] bool failed() const { return failed_; }
  [[nodiscard]] std::string word(std::string_view name) const { return written(sh::term(name)); }

  TurtlePairs unfold(Demand demand, const shacl::Path& path, TurtlePairs body, bool inverted = false) {
    failed_ = failed_ || join_pairs(body, "").size() > tuning::unfolding_bytes ||
              (demand == Demand::pair && (path.kind == PathKind::sequence || path.kind == PathKind::zero_or_one));
    if (failed_) return {};
    switch (path.kind) {
      case PathKind::inverse: return unfold(demand, *path.parts.front(), std::move(body), !inverted);
      case PathKind::sequence:
        for (std::size_t i = 0; i < path.parts.size(); ++i) {
          body = unfold(demand, *path.parts[inverted ? i : path.parts.size() - 1 - i], std::move(body), inverted);
        }
        return body;
      case PathKind::alternative: {
        std::vector<TurtlePairs> cases;
        cases.reserve(path.parts.size());
        for (const shacl::PathPtr& part : path.parts) cases.push_back(unfold(demand, *part, body, inverted));
        return combine(demand, cases);
      }
      case PathKind::zero_or_one: {
        if (body.empty()) return {};
        const TurtlePairs here = demand == Demand::each ? TurtlePairs{word("node") + " " + bracketed(body)} : body;
        return combine(demand, {here, unfold(demand, *path.parts.front(), body, inverted)});
      }
      default: return one_step(demand, path, body, inverted);
    }
  }

 private:
  [[nodiscard]] std::string written(const rdf::Term& term) const {
    return rdf::abbreviate(term, snapshot_.document(file_).prefixes());
  }

  [[nodiscard]] TurtlePairs combine(Demand demand, const std::vector<TurtlePairs>& cases) const {
    TurtlePairs parts;
    for (const TurtlePairs& one : cases)
      append_pairs(parts, demand == Demand::some ? TurtlePairs{bracketed(one)} : one);
    return demand == Demand::some ? TurtlePairs{word("or") + " " + enclose('(', parts, "", ')')} : parts;
  }

  [[nodiscard]] TurtlePairs one_step(Demand demand, const shacl::Path& path, const TurtlePairs& body,
                                     bool inverted) const {
    std::string step = path.kind == PathKind::predicate ? written(path.predicate) : closure(path);
    if (inverted) step = bracketed({word("inversePath") + " " + step});
    TurtlePairs pairs{word("path") + " " + step};
    if (demand != Demand::some) {
      append_pairs(pairs, body);
    } else if (body.empty()) {
      pairs.push_back(word("minCount") + " 1");
    } else {
      append_pairs(pairs, {word("qualifiedValueShape") + " " + bracketed(body), word("qualifiedMinCount") + " 1"});
    }
    return {word("property") + " " + bracketed(pairs)};
  }

  [[nodiscard]] std::string closure(const shacl::Path& path) const {
    return bracketed({written(snapshot_.graph().predicate(path.source)) + " " +
                      std::string(snapshot_.text(snapshot_.graph().locations(path.source).object))});
  }

  const Snapshot& snapshot_;
  FileId file_;
  bool failed_ = false;
};

std::string object_text(const Snapshot& snapshot, shacl::TripleId triple) {
  return std::string(snapshot.text(snapshot.graph().locations(triple).object));
}

std::string pair_text(const Snapshot& snapshot, shacl::TripleId triple) {
  return std::string(snapshot.text(snapshot.graph().locations(triple).predicate)) + " " + object_text(snapshot, triple);
}

/// Writes a constraint on the values together as constraints of a node shape. Returns nothing if no equivalence covers
/// it.
std::optional<TurtlePairs> unfold_joint(const Snapshot& snapshot, const shacl::Shape& shape,
                                        const shacl::Constraint& constraint, PathUnfolder& unfolder) {
  using Demand = PathUnfolder::Demand;
  TurtlePairs qualifier;
  if (constraint.shapes().size() > 1) return std::nullopt;
  if (constraint.is<sh::SomeValue>()) {
    qualifier = {unfolder.word("node") + " " + object_text(snapshot, constraint.source)};
  } else if (!constraint.shapes().empty()) {
    const auto triple =
        snapshot.graph().first(snapshot.graph()[constraint.source].subject, sh::term("qualifiedValueShape"));
    if (!triple) return std::nullopt;
    qualifier = {unfolder.word("node") + " " + object_text(snapshot, *triple)};
  }
  if (const auto least = min_count_of(constraint)) {
    if (*least > 1) return std::nullopt;
    return *least == 0 ? TurtlePairs{} : unfolder.unfold(Demand::some, *shape.path, qualifier);
  }
  if (max_count_of(constraint) == Count{0})
    return TurtlePairs{unfolder.word("not") + " " + bracketed(unfolder.unfold(Demand::some, *shape.path, qualifier))};
  if (constraint.is<sh::HasValue>())
    return unfolder.unfold(Demand::some, *shape.path, {pair_text(snapshot, constraint.source)});
  if (constraint.is<sh::Disjoint, sh::LessThan, sh::LessThanOrEquals>())
    return unfolder.unfold(Demand::pair, *shape.path, {pair_text(snapshot, constraint.source)});
  return std::nullopt;
}

/// Returns the pairs of the node shape that takes the place of a property shape. Pairs that are not constraints stay.
std::optional<TurtlePairs> unfolded_pairs(const Snapshot& snapshot, const shacl::Shape& shape, PathUnfolder& unfolder) {
  const shacl::SourceGraph& graph = snapshot.graph();
  TurtlePairs joint;
  std::set<shacl::TripleId> joint_sources;
  for (const shacl::Constraint& constraint : shape.constraints) {
    if (is_about_each_value(constraint)) continue;
    const std::optional<TurtlePairs> unfolded = unfold_joint(snapshot, shape, constraint, unfolder);
    if (!unfolded) return std::nullopt;
    append_pairs(joint, *unfolded);
    joint_sources.insert(constraint.source);
  }
  TurtlePairs pairs;
  TurtlePairs each;
  for (const shacl::TripleId triple : graph.with_subject(shape.node)) {
    const std::string_view name = sh::local_name(graph.predicate(triple));
    const shacl::VocabularyTerm* term = shacl::find_term(name);
    if (name == "path" || name.starts_with("qualified") || joint_sources.contains(triple)) continue;
    if (term != nullptr && term->is_parameter()) {
      each.push_back(pair_text(snapshot, triple));
    } else if (sh::local_name(graph.object(triple)) == "PropertyShape") {
      pairs.push_back(std::string(snapshot.text(graph.locations(triple).predicate)) + " " + unfolder.word("NodeShape"));
    } else {
      pairs.push_back(pair_text(snapshot, triple));
    }
  }
  if (!each.empty()) append_pairs(pairs, unfolder.unfold(PathUnfolder::Demand::each, *shape.path, each));
  append_pairs(pairs, joint);
  return unfolder.failed() || pairs.empty() ? std::nullopt : std::optional(pairs);
}

/// Returns one edit over all pairs of the shape, or nothing if they are not written in one statement or have
/// annotations.
std::optional<TextEdit> unfold_shape(const Snapshot& snapshot, const shacl::Shape& shape) {
  if (!shape.path || !has_removable_form(*shape.path) || shape.constraints.empty()) return std::nullopt;
  const std::span<const shacl::TripleId> triples = snapshot.graph().with_subject(shape.node);
  // The new shapes would lose the supplied value, and a key would lose its targets.
  const auto is_key = [](const shacl::Constraint& constraint) { return constraint.is<sh::UniqueValuesFor>(); };
  if (shape.supplied || std::ranges::any_of(shape.constraints, is_key)) return std::nullopt;
  const shacl::TripleLocations first = snapshot.graph().locations(triples.front());
  const shacl::TripleLocations last = snapshot.graph().locations(triples.back());
  if (first.subject != last.subject || !accepts_turtle(snapshot, first.subject.file)) return std::nullopt;
  if (std::ranges::any_of(triples, [&](shacl::TripleId triple) { return is_reified(snapshot, triple); }))
    return std::nullopt;
  PathUnfolder unfolder(snapshot, first.subject.file);
  const std::optional<TurtlePairs> pairs = unfolded_pairs(snapshot, shape, unfolder);
  if (!pairs) return std::nullopt;

  if (join_pairs(*pairs, " ;").size() > tuning::unfolding_bytes) return std::nullopt;
  return pairs_in_place_of(snapshot, first, {first.predicate.span.begin, last.object.span.end}, *pairs);
}

/// Returns whether unfolding could turn a warning into a violation or the reverse. The results of the new property
/// shapes have the default severity, and those under sh:node have the severity of the parent.
bool changes_severity(const Snapshot& snapshot, shacl::ShapeId shape) {
  const auto is_lenient_parent = [&](shacl::ConstraintId link) { return is_lenient(snapshot.shapes()[link.shape]); };
  return is_lenient(snapshot.shapes()[shape]) || std::ranges::any_of(snapshot.referrers(shape), is_lenient_parent);
}

/// Names the new node shapes with sh:node, splitting `sh:property a, b, c` where only some of its objects change.
/// Returns false if one of them is named in a file that does not accept Turtle, or by a triple with an annotation.
bool relink(const Snapshot& snapshot, shacl::ShapeId parent, const std::set<rdf::Term>& unfolded,
            std::vector<TextEdit>& edits) {
  const shacl::SourceGraph& graph = snapshot.graph();
  std::optional<shacl::TripleLocations> previous;
  bool previous_changes = false;
  for (const shacl::TripleId triple : graph.with_subject(snapshot.shapes()[parent].node)) {
    if (sh::local_name(graph.predicate(triple)) != "property") continue;
    const shacl::TripleLocations here = graph.locations(triple);
    const bool changes = unfolded.contains(graph.object(triple));
    if (changes && (!accepts_turtle(snapshot, here.predicate.file) || is_reified(snapshot, triple))) return false;
    const std::string predicate = PathUnfolder(snapshot, here.predicate.file).word(changes ? "node" : "property");
    if (!previous || previous->predicate != here.predicate) {
      if (changes) edits.push_back({here.predicate, predicate});
    } else if (changes != previous_changes) {
      std::ranges::move(rewrite(snapshot, previous->object, &syntax::Rewriter::change_predicate_after, predicate),
                        std::back_inserter(edits));
    }
    previous = here;
    previous_changes = changes;
  }
  return true;
}

}  // namespace

std::vector<TextEdit> unfold_paths(const Snapshot& snapshot, shacl::ShapeId shape) {
  const shacl::Shapes& shapes = snapshot.shapes();
  std::vector<TextEdit> edits;
  std::set<rdf::Term> unfolded;
  std::set<shacl::ShapeId> parents;
  for (std::vector<shacl::ShapeId> open{shape}; !open.empty();) {
    const shacl::ShapeId next = open.back();
    open.pop_back();
    if (std::optional<TextEdit> edit = unfold_shape(snapshot, shapes[next]);
        edit && !changes_severity(snapshot, next)) {
      edits.push_back(std::move(*edit));
      unfolded.insert(shapes[next].node);
      for (const shacl::ConstraintId referrer : snapshot.referrers(next)) parents.insert(referrer.shape);
      continue;
    }
    std::set<shacl::ShapeId> nested;
    for (const shacl::Constraint& constraint : shapes[next].constraints) {
      std::ranges::copy_if(constraint.operands(), std::inserter(nested, nested.end()),
                           [&](shacl::ShapeId operand) { return !shapes[operand].named; });
    }
    open.insert(open.end(), nested.begin(), nested.end());
  }
  for (const shacl::ShapeId parent : parents) {
    if (!relink(snapshot, parent, unfolded, edits)) return {};
  }

  std::ranges::sort(edits, {}, &TextEdit::location);
  const auto overlap = std::ranges::adjacent_find(edits, [](const TextEdit& a, const TextEdit& b) {
    return a.location.file == b.location.file && a.location.span.end > b.location.span.begin;
  });
  if (overlap != edits.end()) edits.clear();
  return edits;
}

}  // namespace shacld::analysis
