#include "core/shacl/reading/paths.hpp"

#include <algorithm>
#include <cassert>

#include "core/rdf/vocabulary.hpp"
#include "core/shacl/limits.hpp"
#include "core/shacl/vocabulary.hpp"

namespace shacld::shacl {

std::optional<Path::Kind> path_operator(const rdf::Term& predicate) {
  const std::string_view name = sh::local_name(predicate);
  for (const Path::Kind kind : {Path::Kind::inverse, Path::Kind::alternative, Path::Kind::zero_or_one,
                                Path::Kind::zero_or_more, Path::Kind::one_or_more}) {
    if (name == operator_name(kind)) return kind;
  }
  return std::nullopt;
}

PathReader::Result PathReader::read(TripleId holder, std::size_t depth) {
  const NodeId node = graph_[holder].object;
  const rdf::Term& term = graph_[node];
  if (!term.can_be_subject() || term == rdf::nil) {
    rules_.violate("path-metarule", holder,
                   "A path must be a property or be built from properties, not " +
                       (term == rdf::nil ? "an empty list" : rules_.name(term)));
    return {};
  }
  if (term.is_iri()) {
    return {std::make_shared<const Path>(Path{.predicate = term, .source = holder, .digest = term.digest()}), 1};
  }
  if (graph_.is_damaged(node)) return {};
  if (depth > limits::path_steps) return {nullptr, depth};
  if (const auto [entry, fresh] = known_.try_emplace(node); !fresh) {
    if (!entry->second) rules_.violate("path-non-recursive", holder, "This path contains itself");
    return entry->second.value_or(Result{});
  }
  Result result = read_blank(holder, depth + 1);
  known_[node] = result;
  return result;
}

PathReader::Result PathReader::read_blank(TripleId holder, std::size_t depth) {
  const NodeId node = graph_[holder].object;
  const auto triples = graph_.with_subject(node);
  const auto step =
      std::ranges::find_if(triples, [&](TripleId t) { return path_operator(graph_.predicate(t)).has_value(); });
  if (graph_.first(node, rdf::first)) {
    // Validators read such a node as the sequence, and the W3C's tests expect that.
    if (step != triples.end()) {
      rules_.violate("path-metarule", *step, "A sequence path cannot also have " + rules_.parameter(*step));
    }
    return read_list(Path::Kind::sequence, holder, depth);
  }
  const auto kind = step == triples.end() ? std::nullopt : path_operator(graph_.predicate(*step));
  if (!kind) {
    rules_.violate("path-metarule", triples.empty() ? holder : triples.front(),
                   "A path in brackets needs one of sh:inversePath, sh:alternativePath, sh:zeroOrMorePath, "
                   "sh:oneOrMorePath and sh:zeroOrOnePath");
    return {};
  }
  if (triples.size() > 1) {
    const TripleId extra = triples[step == triples.begin() ? 1 : 0];
    rules_.violate("path-metarule", extra,
                   "A path with " + rules_.parameter(*step) + " can have nothing else, and this one also has " +
                       rules_.parameter(extra));
    return {};
  }
  return kind == Path::Kind::alternative ? read_list(*kind, *step, depth) : join(*kind, *step, triples, depth);
}

PathReader::Result PathReader::read_list(Path::Kind kind, TripleId holder, std::size_t depth) {
  const auto members = rules_.list(holder);
  if (!members) return {};
  if (members->size() >= 2) return join(kind, holder, *members, depth);
  const bool sequence = kind == Path::Kind::sequence;
  rules_.violate(sequence ? "path-sequence" : "path-alternative", holder,
                 std::string(sequence ? "A sequence" : "An alternative") + " path needs at least two members");
  return {};
}

PathReader::Result PathReader::join(Path::Kind kind, TripleId source, std::span<const TripleId> parts,
                                    std::size_t depth) {
  assert((kind == Path::Kind::sequence || kind == Path::Kind::alternative ? parts.size() >= 2 : parts.size() == 1) &&
         "a sequence or an alternative has several parts, and any other operator has one");
  Path path{.kind = kind, .source = source, .digest = Digest{index_of(kind), 0}};
  std::size_t size = 1;
  bool complete = true;
  for (const TripleId holder : parts) {
    Result part = read(holder, depth);
    size = std::min(size + part.size, limits::path_steps + 1);
    complete = complete && part.path;
    if (complete) path.digest = path.digest.then(part.path->digest);
    path.parts.push_back(std::move(part.path));
  }
  if (!complete || size > limits::path_steps) return {nullptr, size};
  return {std::make_shared<const Path>(std::move(path)), size};
}

}  // namespace shacld::shacl
