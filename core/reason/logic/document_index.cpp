#include "core/reason/logic/document_index.hpp"

#include <algorithm>

#include "core/rdf/datatype.hpp"
#include "core/rdf/value.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/shacl/data_version.hpp"
#include "core/shacl/mentions.hpp"

namespace shacld::reason {
namespace {

bool is_unusual_spelling(const rdf::Term& term) { return has_spellings(term) && rdf::canonical(term) != term; }

void index_family(DocumentIndex& document, const rdf::Term& term) {
  const rdf::XsdType* type = rdf::xsd_type(term.is_literal() ? term.datatype() : term);
  if (type != nullptr) document.named_families.insert(type->family);
}

void index_path(DocumentIndex& document, const shacl::Path& path, bool inverse) {
  if (path.kind == shacl::Path::Kind::predicate) {
    if (inverse) document.followed_backwards.insert(path.predicate);
    document.hierarchy_observed |= path.predicate == rdfs::sub_class_of;
  }
  for (const auto& part : path.parts) index_path(document, *part, inverse != (path.kind == shacl::Path::Kind::inverse));
}

void index_query(DocumentIndex& document, const scl::Formula& formula) {
  for_each_subformula(formula, [&](const scl::Formula& part) {
    if (const scl::Path path = path_in(part)) index_path(document, *path, false);
    const auto* pair = std::get_if<scl::Pair>(&part->form);
    if (pair != nullptr) index_path(document, *pair->other, false);
  });
  document.has_query = true;
  document.has_inexact_query |= opaque_part_of(formula) != nullptr;
}

void index_additions_of_1_2(DocumentIndex& document, const shacl::Constraint& constraint) {
  if (const sh::PropertyPair* pair = constraint.as_pair()) index_path(document, *pair->other, false);
  const auto* closed = constraint.as<sh::ClosedByTypes>();
  document.has_inexact_query |= constraint.is<sh::UniqueValuesFor, sh::ReifierShape, sh::ReificationRequired>() ||
                                (closed != nullptr && closed->table->is_too_large_for_logic);
  document.has_markers |= constraint.is<sh::ReificationRequired>();
  document.has_unique_members |= constraint.is<sh::UniqueMembers>();
}

void index_shapes(DocumentIndex& document, const scl::Sentence& sentence, bool assume_hierarchy) {
  const shacl::Shapes& shapes = sentence.shapes();
  for (std::size_t id = 0; id < shapes.shapes.size(); ++id) {
    const shacl::Shape& shape = shapes.shapes[id];
    if (shape.path) index_path(document, *shape.path, false);
    if (shape.supplied) {
      index_family(document, shape.supplied.term);
      document.writes_unusual_spellings |= is_unusual_spelling(shape.supplied.term);
      document.has_markers = true;
      document.has_inexact_query |= std::ranges::any_of(sentence[static_cast<shacl::ShapeId>(id)], scl::opaque_part_of);
    }
    for (std::size_t i = 0; i < shape.constraints.size(); ++i) {
      const shacl::Constraint& constraint = shape.constraints[i];
      const shacl::Mentions mentions = mentions_of(constraint);
      for (const auto terms : {mentions.settings, mentions.constants}) {
        for (const rdf::Term& term : terms) index_family(document, term);
      }
      document.has_opaque |= constraint.is<sh::Opaque>();
      index_additions_of_1_2(document, constraint);
      document.writes_unusual_spellings |= std::ranges::any_of(mentions.constants, is_unusual_spelling);
      if (constraint.is<sh::Sparql>()) {
        index_query(document, sentence[static_cast<shacl::ShapeId>(id)][i]);
      } else {
        document.hierarchy_observed |= std::ranges::count(mentions.predicates, rdfs::sub_class_of) != 0;
      }
    }
  }
  for (const shacl::Target& target : shapes.targets) {
    document.writes_unusual_spellings |= is_unusual_spelling(target.argument);
    index_family(document, target.argument);
    if (target.query) index_query(document, sentence.selection(target));
    document.has_where_target |= target.kind == shacl::Target::Kind::where;
  }
  document.has_markers |= document.has_where_target;
  document.has_opaque |= document.has_inexact_query || document.has_markers;
  if (assume_hierarchy)
    document.hierarchy.insert(document.hierarchy.end(), shapes.hierarchy.begin(), shapes.hierarchy.end());
}

void index_target(DocumentIndex& document, shacl::TargetId id) {
  using Kind = shacl::Target::Kind;
  const shacl::Target& target = document.own.shapes()[id];
  switch (target.kind) {
    case Kind::node:
      document.node_targets[target.argument].push_back(id);
      document.forced_nodes.push_back(target.argument);
      break;
    case Kind::class_of: document.class_targets[target.argument].push_back(id); break;
    case Kind::subjects_of: document.subject_targets[target.argument].push_back(id); break;
    case Kind::objects_of: document.object_targets[target.argument].push_back(id); break;
    case Kind::declared: document.declared_targets[target.argument].push_back(id); break;
    case Kind::where:
    case Kind::custom: document.custom_targets.push_back(id);
  }
}

}  // namespace

bool has_spellings(const rdf::Term& term) {
  return term.is_literal() && term.language().empty() && term.datatype() != xsd::string;
}

DocumentIndex::DocumentIndex(const scl::Sentence& own, const Scope& scope, const scl::Sentence* other)
    : own(own), other(other), semantics(scope.semantics), version(shacl::data_version(own.shapes())) {
  index_shapes(*this, own, scope.hierarchy);
  if (other != nullptr) {
    version = std::max(version, shacl::data_version(other->shapes()));
    index_shapes(*this, *other, scope.hierarchy);
    has_opaque |= std::ranges::any_of(other->shapes().targets, [](const auto& target) {
      return target.kind == shacl::Target::Kind::custom && !target.query;
    });
  }
  for (const shacl::TargetId id : scope.targets) index_target(*this, id);

  const bool selected = subject_targets.contains(rdfs::sub_class_of) || object_targets.contains(rdfs::sub_class_of);
  hierarchy_observed |= selected;
  above.reserve(hierarchy.size());
  for (std::size_t i = 0; i < hierarchy.size(); ++i) {
    above[hierarchy[i].sub].push_back(static_cast<shacl::SubclassId>(i));
    below[hierarchy[i].super].push_back(static_cast<shacl::SubclassId>(i));
    if (selected) forced_nodes.push_back(hierarchy[i].sub);
  }
  std::ranges::sort(forced_nodes);
  forced_nodes.erase(std::unique(forced_nodes.begin(), forced_nodes.end()), forced_nodes.end());

  for (std::size_t i = 0; i < own.shapes().shapes.size(); ++i) {
    const shacl::Shape& shape = own.shapes().shapes[i];
    if (!shape.recursive || !shape.named) continue;
    recursive.push_back(static_cast<shacl::ShapeId>(i));
    if (shape.negative_cycle) negatively_recursive.push_back(recursive.back());
  }
}

}  // namespace shacld::reason
