#include "core/scl/core_syntax.hpp"

#include <array>

#include "core/shacl/vocabulary.hpp"

namespace shacld::scl {
namespace {

std::string_view parameter_for_bound(Comparison comparison) {
  switch (comparison) {
    case Comparison::less: return "maxExclusive";
    case Comparison::less_or_equal: return "maxInclusive";
    case Comparison::greater: return "minExclusive";
    case Comparison::greater_or_equal: return "minInclusive";
  }
  return {};
}

}  // namespace

std::string_view parameter_for(shacl::Target::Kind kind) {
  switch (kind) {
    case shacl::Target::Kind::node: return "targetNode";
    case shacl::Target::Kind::class_of: return "targetClass";
    case shacl::Target::Kind::subjects_of: return "targetSubjectsOf";
    case shacl::Target::Kind::objects_of: return "targetObjectsOf";
    case shacl::Target::Kind::where: return "targetWhere";
    case shacl::Target::Kind::declared:
    case shacl::Target::Kind::custom: return "";
  }
  return {};
}

std::string_view parameter_for(Pair::Relation relation) {
  switch (relation) {
    case Pair::Relation::equals: return "equals";
    case Pair::Relation::subset: return "subsetOf";
    case Pair::Relation::disjoint: return "disjoint";
    case Pair::Relation::less: return "lessThan";
    case Pair::Relation::less_or_equal: return "lessThanOrEquals";
  }
  return {};
}

std::vector<WrittenParameter> parameters_for(const Filter& filter, const TermWriter& term) {
  using Parameters = std::vector<WrittenParameter>;
  constexpr auto kinds = std::to_array<std::string_view>(
      {"", "IRI", "BlankNode", "BlankNodeOrIRI", "Literal", "IRIOrLiteral", "BlankNodeOrLiteral", "", "TripleTerm"});
  const auto one = [](std::string_view name, std::string value) { return Parameters{{name, std::move(value)}}; };
  const auto quoted = [&](const std::string& text) { return term(Term::string(text)); };
  return std::visit(
      Overloaded{[&](const filter::Kinds& f) { return one("nodeKind", term(sh::term(kinds.at(f.mask)))); },
                 [&](const filter::Datatype& f) { return one("datatype", term(f.iri)); },
                 [&](const filter::Bound& f) { return one(parameter_for_bound(f.comparison), term(f.value)); },
                 [&](const filter::MinLength& f) { return one("minLength", count_text(f.length)); },
                 [&](const filter::MaxLength& f) { return one("maxLength", count_text(f.length)); },
                 [&](const filter::Pattern& f) {
                   Parameters parameters = one("pattern", quoted(f.expression));
                   if (!f.flags.empty()) parameters.push_back({"flags", quoted(f.flags)});
                   return parameters;
                 },
                 [&](const filter::LanguageRange& f) { return one("languageIn", "( " + quoted(f.range) + " )"); },
                 [&](const filter::OneOf& f) {
                   std::string members;
                   for (const Term& member : f.terms) members += term(member) + " ";
                   return one("in", "( " + members + ")");
                 }},
      filter);
}

std::string path_in_turtle(const shacl::Path& path, const TermWriter& term) {
  using Kind = shacl::Path::Kind;
  if (path.kind == Kind::predicate) return term(path.predicate);
  std::string parts;
  for (const Path& part : path.parts) parts += path_in_turtle(*part, term) + " ";
  if (path.kind == Kind::sequence) return "( " + parts + ")";
  if (path.kind == Kind::alternative) parts = "( " + parts + ") ";
  return "[ " + term(sh::term(shacl::operator_name(path.kind))) + " " + parts + "]";
}

}  // namespace shacld::scl
