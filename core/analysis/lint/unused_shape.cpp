#include <algorithm>

#include "core/analysis/lint/findings.hpp"
#include "core/analysis/structure.hpp"
#include "core/analysis/wording.hpp"
#include "core/rdf/iri.hpp"
#include "core/syntax/token.hpp"

namespace shacld::analysis {
namespace {

/// The local names in statements with a syntax error, any of which may be a reference that was lost.
std::unordered_set<std::string_view> names_in_damaged_text(const Snapshot& snapshot) {
  std::unordered_set<std::string_view> names;
  for (const SourceFile& file : snapshot.files()) {
    const syntax::Text& text = file.document->text();
    for (const syntax::PlacedStatement& statement : file.document->statements()) {
      if (statement->problems.empty()) continue;
      for (const syntax::Token& token : syntax::tokens_in(text.view(), statement.span())) {
        const std::string_view written = text.view(token.span);
        if (token.is_name()) names.insert(rdf::local_name(written.substr(0, written.find('>'))));
      }
    }
  }
  return names;
}

/// By any predicate at all, as rules, forms and other extensions have their own ways to use a shape.
bool is_mentioned_elsewhere(const Snapshot& snapshot, shacl::ShapeId shape) {
  const auto mentions = snapshot.graph().with_object(snapshot.shapes()[shape].node);
  const auto referrers = snapshot.referrers(shape);
  return mentions.size() > referrers.size() || std::ranges::any_of(referrers, [&](shacl::ConstraintId referrer) {
           return outermost(snapshot, referrer.shape) != shape;
         });
}

}  // namespace

void find_unused_shapes(const Snapshot& snapshot, Findings& findings) {
  const shacl::SourceGraph& graph = snapshot.graph();
  const auto lost = names_in_damaged_text(snapshot);
  for (const shacl::ShapeId id : all_shapes(snapshot.shapes())) {
    const shacl::Shape& shape = snapshot.shapes()[id];
    if (!shape.named || !shape.targets.empty() || shape.constraints.empty() || !shape.defined) continue;
    if (is_mentioned_elsewhere(snapshot, id) || graph.is_damaged(graph[shape.source].subject)) continue;
    if (lost.contains(rdf::local_name(shape.node.text()))) continue;
    const std::string name = shape.node.is_iri() ? name_of(snapshot, shape.node) : "This shape";
    findings.add(diagnose(Code::unused_shape, snapshot.location(id),
                          name + " has no target and nothing refers to it, so no data is checked against it"));
  }
}

}  // namespace shacld::analysis
