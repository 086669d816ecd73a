#include "core/editing/project_terms.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "core/rdf/vocabulary.hpp"
#include "core/shacl/vocabulary.hpp"
#include "core/support/unicode.hpp"

namespace shacld::editing {
namespace {

/// The roles that a predicate gives to its subject and its object.
struct PredicateRoles {
  TermRole subject = TermRole::subject;
  std::optional<TermRole> object;
};

PredicateRoles roles_by_predicate(const rdf::Term& predicate) {
  using enum TermRole;
  if (predicate == rdf::type) return {subject, type};
  if (predicate == rdfs::sub_class_of) return {type, type};
  const std::string_view name = sh::local_name(predicate);
  const shacl::VocabularyTerm* term = shacl::find_term(name);
  if (term == nullptr) return {};
  if (name == "path") return {property_shape, property};
  if (name == "group") return {subject, group};
  if (term->role == shacl::VocabularyTerm::Role::path_operator) return {subject, property};
  if (!term->is_parameter() && term->role != shacl::VocabularyTerm::Role::target) return {};
  if (name == "class" || name == "targetClass" || name == "rootClass") return {node_shape, type};
  if (name == "datatype") return {node_shape, datatype};
  if (name == "property") return {node_shape, property_shape};
  if (name == "targetSubjectsOf" || name == "targetObjectsOf") return {node_shape, property};
  return {node_shape, takes_shape(name) ? std::optional(node_shape) : std::nullopt};
}

TermRole role_by_type(const rdf::Term& type) {
  if (type == rdfs::class_type || type == owl::class_type) return TermRole::type;
  if (type == rdfs::datatype_type) return TermRole::datatype;
  const std::string_view name = sh::local_name(type);
  if (name == "NodeShape") return TermRole::node_shape;
  if (name == "PropertyShape") return TermRole::property_shape;
  if (name == "PropertyGroup") return TermRole::group;
  const bool owl_property = type.text().starts_with(owl::namespace_iri) && type.text().ends_with("Property");
  return owl_property || type == rdf::property_type ? TermRole::property : TermRole::subject;
}

}  // namespace

TermRole TermRoles::main() const {
  // Any parameter marks its subject as a node shape, so that mark is ignored on what is known to be a property shape.
  const unsigned bits = has(TermRole::property_shape) ? bits_ & ~bit(TermRole::node_shape) : bits_;
  return static_cast<TermRole>(std::countr_zero(bits | bit(TermRole::subject)));
}

std::string_view role_name(TermRole role) {
  constexpr std::array names{"class", "node shape", "property shape", "datatype", "property", "property group", ""};
  return names[static_cast<std::size_t>(role)];
}

ProjectTerms project_terms(Files files) {
  ProjectTerms terms;
  std::unordered_map<rdf::Term, PredicateRoles> predicates;
  for (const syntax::DocumentPtr& document : files) {
    for (const syntax::PlacedBlock& placed : document->blocks()) {
      for (const syntax::SourceTriple& triple : placed->triples) {
        const auto [entry, added] = predicates.try_emplace(triple.predicate);
        if (added) entry->second = roles_by_predicate(triple.predicate);
        if (entry->second.object && triple.object.is_iri()) terms[triple.object].add(*entry->second.object);
        if (!triple.subject.is_iri()) continue;
        terms[triple.subject].add(triple.predicate == rdf::type ? role_by_type(triple.object) : entry->second.subject);
      }
    }
  }
  for (const auto& entry : predicates) terms[entry.first].add(TermRole::property);
  return terms;
}

TermRoles roles_of(const ProjectTerms& terms, const rdf::Term& term) {
  const auto found = terms.find(term);
  return found == terms.end() ? TermRoles() : found->second;
}

bool takes_shape(std::string_view name) {
  constexpr auto names = std::to_array<std::string_view>(
      {"node", "property", "not", "qualifiedValueShape", "memberShape", "reifierShape", "someValue", "targetWhere"});
  return std::ranges::find(names, name) != names.end();
}

bool takes_shapes(std::string_view name) { return name == "and" || name == "or" || name == "xone"; }

bool matches_query(std::string_view name, std::string_view query) {
  const auto folded = [](char c) { return is_ascii_letter(c) ? c | 0x20 : c; };
  for (const char c : name) {
    if (!query.empty() && folded(c) == folded(query.front())) query.remove_prefix(1);
  }
  return query.empty();
}

}  // namespace shacld::editing
