#include "server/describe.hpp"

#include <algorithm>
#include <array>

#include "core/analysis/wording/provisos.hpp"
#include "core/rdf/turtle_writer.hpp"
#include "server/escape.hpp"
#include "server/limits.hpp"
#include "server/project/files/input_error.hpp"

namespace shacld::server {

protocol::Range range_of(const syntax::Text& text, syntax::Span span, syntax::ColumnUnit unit) {
  const syntax::Position start = text.position(span.begin, unit);
  const syntax::Position end = text.position(span.end, unit);
  return {{start.line, start.column}, {end.line, end.column}};
}

FragmentJson fragment_json(scl::Fragment fragment) {
  const scl::FragmentClass known = scl::class_of(fragment);
  FragmentJson json{scl::to_string(fragment), scl::name_of(known.decidability), {}, scl::name_of(known.finite_models)};
  if (known.complexity) json.complexity = scl::name_of(*known.complexity);
  return json;
}

scl::Fragment fragment_of(const analysis::Snapshot& snapshot, std::optional<shacl::ShapeId> shape) {
  const scl::Fragments fragments(snapshot.shapes());
  return shape ? fragments[*shape] : fragments.document();
}

std::string witness_text(const shacl::Witness& witness, const rdf::Prefixes& prefixes) {
  std::string text;
  if (witness.focus) text = "# The focus node is " + printable(rdf::abbreviate(witness.focus, prefixes)) + "\n";
  if (witness.triples.empty()) return text + "# The graph is empty\n";
  return text + printable_lines(rdf::write_turtle(witness.triples, prefixes));
}

std::string example_triples(const shacl::Witness& witness, const rdf::Prefixes& prefixes) {
  const std::string whole = witness_text({witness.triples, {}}, prefixes);
  std::string_view body = whole;
  while (body.starts_with("@prefix") || body.starts_with('\n')) body.remove_prefix(body.find('\n') + 1);
  std::string text;
  for (const char c : body) {
    const bool indents = c == '\t' && text.ends_with('\n');
    text.append(indents ? 2 : 1, indents ? ' ' : c);
  }
  return text;
}

std::vector<std::pair<shacl::ShapeId, analysis::Neighbours>> relatives_in(const analysis::Hierarchy& hierarchy) {
  std::vector<shacl::ShapeId> shapes = hierarchy.unsatisfiable;
  shapes.insert(shapes.end(), hierarchy.universal.begin(), hierarchy.universal.end());
  for (const analysis::Hierarchy::Group& group : hierarchy.groups) {
    shapes.insert(shapes.end(), group.shapes.begin(), group.shapes.end());
  }
  std::ranges::sort(shapes);
  std::vector<std::pair<shacl::ShapeId, analysis::Neighbours>> relatives;
  relatives.reserve(shapes.size());
  std::size_t count = 0;
  for (const shacl::ShapeId shape : shapes) {
    const analysis::Neighbours& own = relatives.emplace_back(shape, analysis::neighbours_in(hierarchy, shape)).second;
    count += own.subsumers.size() + own.equivalent.size() + own.subsumed.size();
    if (count <= limits::listed_relatives) continue;
    throw InputError("the shapes have more relatives than the limit of " + std::to_string(limits::listed_relatives) +
                     "; the text of `shacld hierarchy` shows them in groups");
  }
  return relatives;
}

std::optional<std::vector<std::string>> extent_assumptions(const analysis::Neighbours& neighbours) {
  using analysis::Conclusion;
  return if_any(analysis::provisos_of(neighbours.exception.proof(),
                                      neighbours.universal ? Conclusion::always : Conclusion::impossible));
}

}  // namespace shacld::server
