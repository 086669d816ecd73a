#include "core/shacl/cross_references.hpp"

#include <algorithm>
#include <array>
#include <unordered_set>

#include "core/rdf/vocabulary.hpp"
#include "core/shacl/vocabulary.hpp"
#include "core/syntax/document.hpp"

namespace shacld::shacl {
namespace {

using DefinitionKind = Definition::Kind;

enum Fact : std::uint16_t {
  is_described = 1U << 0U,    // by any predicate of SHACL
  is_constrained = 1U << 1U,  // by more than a label or a place in a form
  is_node_shape = 1U << 2U,
  is_deactivated = 1U << 3U,
  is_damaged = 1U << 4U,
  has_path = 1U << 5U,
  has_first = 1U << 6U,
  has_query = 1U << 7U,
  has_declarations = 1U << 8U,
  is_ontology_term = 1U << 9U,
  expects_shape = 1U << 10U,
  expects_path = 1U << 11U,
  expects_list = 1U << 12U,
  expects_query = 1U << 13U,
  expects_declarations = 1U << 14U,
};

struct KindFacts {
  DefinitionKind kind;
  std::uint16_t defines;
  std::uint16_t needs;
  std::uint16_t suffices;  ///< with any of these, nothing is missing
};

constexpr std::array facts_by_kind{
    KindFacts{DefinitionKind::path, has_path, expects_path, has_path | is_node_shape | is_deactivated},
    KindFacts{DefinitionKind::shape, is_constrained, expects_shape, is_described},
    KindFacts{DefinitionKind::list, has_first, expects_list, has_first},
    KindFacts{DefinitionKind::query, has_query, expects_query, has_query | is_deactivated},
    KindFacts{DefinitionKind::prefixes, has_declarations, expects_declarations, has_declarations},
    KindFacts{DefinitionKind::ontology_term, is_ontology_term, 0, 0},
};

/// What a predicate of SHACL says about its subject and its object.
struct PredicateFacts {
  std::uint16_t subject = is_described;
  std::uint16_t object = 0;
  bool lists_shapes = false;
};

std::unordered_map<std::string_view, PredicateFacts> make_predicate_facts() {
  std::unordered_map<std::string_view, PredicateFacts> table;
  for (const VocabularyTerm& term : vocabulary()) {
    if (term.is_parameter() || term.role == VocabularyTerm::Role::target) table[term.name].subject |= is_constrained;
    if (term.role == VocabularyTerm::Role::property_parameter) table[term.name].subject |= expects_path;
  }
  table["path"].subject |= is_constrained | has_path;
  table["deactivated"].subject |= is_deactivated;
  table["declare"].subject |= has_declarations;
  table["property"].object = expects_shape | expects_path;
  table["prefixes"].object = expects_declarations;
  for (const char* name : {"select", "ask"}) table[name].subject |= has_query;
  for (const char* name :
       {"node", "not", "qualifiedValueShape", "memberShape", "someValue", "reifierShape", "targetWhere"})
    table[name].object = expects_shape;
  for (const char* name : {"in", "languageIn", "ignoredProperties", "and", "or", "xone"})
    table[name].object = expects_list;
  for (const char* name : {"and", "or", "xone"}) table[name].lists_shapes = true;
  for (const char* name : {"sparql", "target", "validator", "nodeValidator", "propertyValidator"})
    table[name].object = expects_query;
  return table;
}

std::string_view name_in(std::string_view name_space, const rdf::Term& term) {
  return term.text().starts_with(name_space) ? term.text().substr(name_space.size()) : std::string_view();
}

std::uint16_t facts_of_type(const rdf::Term& type) {
  const std::string_view shacl_name = sh::local_name(type);
  if (shacl_name == "NodeShape") return is_described | is_constrained | is_node_shape;
  if (shacl_name == "ShapeClass") return is_described | is_constrained | is_node_shape | is_ontology_term;
  if (shacl_name == "PropertyShape") return is_described | expects_path;
  if (shacl_name == "Shape") return is_described;
  const std::string_view owl_name = name_in(owl::namespace_iri, type);
  const bool declares = owl_name == "Class" || owl_name == "NamedIndividual" || owl_name.ends_with("Property") ||
                        type == rdfs::class_type || type == rdfs::datatype_type || type == rdf::property_type;
  return declares ? is_ontology_term : 0;
}

bool describes_ontology_term(const rdf::Term& predicate) {
  return predicate == rdfs::sub_class_of || predicate == rdfs::sub_property_of || predicate == rdfs::range ||
         predicate == rdfs::domain || predicate == owl::disjoint_with;
}

}  // namespace

void CrossReferences::note(const rdf::Term& term, Facts facts) {
  if (facts == 0 || !term.is_iri()) return;
  const auto [entry, fresh] = facts_.try_emplace(term);
  if (fresh) in_order_.push_back(term);
  entry->second |= facts;
}

void CrossReferences::add(const syntax::Document& document) {
  for (const syntax::PlacedBlock& block : document.blocks()) {
    for (const syntax::SourceTriple& triple : block->triples) add(triple.subject, triple.predicate, triple.object);
    for (const rdf::Term& term : block->damaged) note(term, is_damaged);
  }
}

void CrossReferences::add(const rdf::Term& subject, const rdf::Term& predicate, const rdf::Term& object) {
  if (const std::string_view name = sh::local_name(predicate); !name.empty()) return add_shacl(subject, name, object);
  if (predicate == rdf::first) {
    note(subject, has_first);
    if (object.is_iri()) cells_[subject].first = object;
  } else if (predicate == rdf::rest) {
    if (object == rdf::nil) return;
    note(object, expects_list);
    cells_[subject].rest = object;
  } else if (subject.is_iri()) {
    note(subject, predicate == rdf::type               ? facts_of_type(object)
                  : describes_ontology_term(predicate) ? is_ontology_term
                                                       : 0);
  }
}

void CrossReferences::add_shacl(const rdf::Term& subject, std::string_view predicate, const rdf::Term& object) {
  static const auto table = make_predicate_facts();
  const auto found = table.find(predicate);
  const PredicateFacts facts = found != table.end() ? found->second : PredicateFacts{};
  note(subject, facts.subject);
  if (object == rdf::nil) return;
  note(object, facts.object);
  if (facts.lists_shapes) shape_lists_.push_back(object);
}

CrossReferences::Facts CrossReferences::facts_of(const rdf::Term& term) const {
  const auto found = facts_.find(term);
  return found != facts_.end() ? found->second : Facts{};
}

bool CrossReferences::lacks(const Definition& definition) const {
  const KindFacts& row = *std::ranges::find(facts_by_kind, definition.kind, &KindFacts::kind);
  // What a syntax error has cost a node is in this file, and another file's version must not take its place.
  return (facts_of(definition.name) & (row.suffices | is_damaged)) == 0;
}

std::vector<Definition> CrossReferences::defined() const {
  std::vector<Definition> found;
  for (const auto& [name, facts] : facts_) {
    for (const KindFacts& row : facts_by_kind) {
      if ((facts & row.defines) != 0) found.push_back({name, row.kind});
    }
  }
  return found;
}

std::vector<Definition> CrossReferences::missing() const {
  std::vector<Definition> found;
  for (const rdf::Term& name : in_order_) {
    const Facts facts = facts_of(name);
    for (const KindFacts& row : facts_by_kind) {
      if ((facts & row.needs) != 0 && lacks({name, row.kind})) found.push_back({name, row.kind});
    }
  }
  std::unordered_set<rdf::Term> cells;
  std::unordered_set<rdf::Term> members;
  for (const rdf::Term& head : shape_lists_) {
    for (auto cell = cells_.find(head); cell != cells_.end() && cells.insert(cell->first).second;
         cell = cells_.find(cell->second.rest)) {
      const Definition member{cell->second.first, DefinitionKind::shape};
      if (member.name && (facts_of(member.name) & expects_shape) == 0 && lacks(member) &&
          members.insert(member.name).second)
        found.push_back(member);
    }
  }
  return found;
}

}  // namespace shacld::shacl
