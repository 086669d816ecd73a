#include "core/shacl/result_message.hpp"

#include <algorithm>

#include "core/rdf/triple_terms.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/shacl/limits.hpp"
#include "core/shacl/path_text.hpp"
#include "core/shacl/vocabulary.hpp"
#include "core/support/unicode.hpp"

namespace shacld::shacl {
namespace {

constexpr std::string_view not_a_list = "is not a well-formed list";

std::string terms_text(std::span<const rdf::Term> terms, const rdf::Prefixes& prefixes) {
  if (terms.empty()) return "in the empty list";
  if (terms.size() > tuning::result_listed_terms)
    return "one of the " + std::to_string(terms.size()) + " that are listed";
  std::string text = term_text(terms.front(), prefixes);
  for (std::size_t i = 1; i < terms.size(); ++i)
    text.append(i + 1 < terms.size() ? ", " : " or ").append(term_text(terms[i], prefixes));
  return text;
}

std::string kinds_text(const sh::NodeKind& kinds) {
  std::string text;
  for (const auto& [kind, name] :
       {std::pair{rdf::TermKind::iri, "an IRI"}, std::pair{rdf::TermKind::blank, "a blank node"},
        std::pair{rdf::TermKind::literal, "a literal"}, std::pair{rdf::TermKind::triple, "a triple term"}}) {
    if (kinds.allows(kind)) text.append(text.empty() ? "" : " or ").append(name);
  }
  return text;
}

std::string counted(Count count, std::string_view noun) {
  return count_text(count).append(" ").append(noun).append(count == 1 ? "" : "s");
}

std::string short_path_text(const Path& path, const rdf::Prefixes& prefixes) {
  return cut_short(path_text(path, prefixes, tuning::result_quotation_bytes), tuning::result_quotation_bytes);
}

std::string joined_text(std::vector<std::string> parts) {
  if (parts.size() > tuning::result_listed_terms + 1) {
    const std::size_t others = parts.size() - tuning::result_listed_terms;
    parts.resize(tuning::result_listed_terms);
    parts.push_back(std::to_string(others) + " more");
  }
  std::string text = parts.front();
  for (std::size_t i = 1; i < parts.size(); ++i) text.append(i + 1 < parts.size() ? ", " : " and ").append(parts[i]);
  return text;
}

std::string key_text(const sh::UniqueValuesFor& key, const rdf::Prefixes& prefixes) {
  std::vector<std::string> names;
  names.reserve(key.predicates.size());
  for (const rdf::Term& predicate : key.predicates) names.push_back(term_text(predicate, prefixes));
  return names.empty() ? "values" : joined_text(std::move(names));
}

/// Returns the end of the message, whose subject is the value or the path: "is not at least 18".
std::string violation_text(const Shapes& shapes, const Constraint& constraint, const rdf::Prefixes& prefixes) {
  using Text = std::string;
  const auto term = [&](const rdf::Term& one) { return term_text(one, prefixes); };
  const auto terms = [&](std::span<const rdf::Term> many) { return terms_text(many, prefixes); };
  const auto shape = [&](ShapeId id, std::string_view otherwise) {
    return shapes[id].node.is_iri() ? rdf::abbreviate(shapes[id].node, prefixes) : Text(otherwise);
  };
  const auto qualified = [&](const sh::QualifiedCount& c) {
    return counted(c.count, "value") + " conforming to " + shape(c.qualifier(), "its qualified shape");
  };
  const auto other = [&](const sh::PropertyPair& c) { return short_path_text(*c.other, prefixes); };
  constexpr std::string_view not_allowed = "is not allowed, as the shape is closed";
  return constraint.visit(
      [&](const sh::Class& c) { return "is not an instance of " + terms(c.classes); },
      [&](const sh::Datatype& c) { return "is not a valid literal of type " + terms(c.datatypes); },
      [&](const sh::NodeKind& c) { return "is not " + kinds_text(c); },
      [&](const sh::MinCount& c) { return "needs at least " + counted(c.count, "value"); },
      [&](const sh::MaxCount& c) {
        return c.count == 0 ? "may have no value" : "may have at most " + counted(c.count, "value");
      },
      [&](const sh::MinExclusive& c) { return "is not greater than " + term(c.bound); },
      [&](const sh::MinInclusive& c) { return "is not at least " + term(c.bound); },
      [&](const sh::MaxExclusive& c) { return "is not less than " + term(c.bound); },
      [&](const sh::MaxInclusive& c) { return "is not at most " + term(c.bound); },
      [&](const sh::MinLength& c) { return "does not have at least " + counted(c.count, "character"); },
      [&](const sh::MaxLength& c) { return "does not have at most " + counted(c.count, "character"); },
      [&](const sh::Pattern& c) { return "does not match " + term(c.expression()); },
      [&](const sh::LanguageIn& c) { return "has no language tag that is " + terms(c.ranges); },
      [&](const sh::UniqueLang&) { return Text("has two values in one language"); },
      [&](const sh::Equals& c) { return "and " + other(c) + " differ"; },
      [&](const sh::Disjoint& c) { return "is also a value of " + other(c); },
      [&](const sh::SubsetOf& c) { return "is not also a value of " + other(c); },
      [&](const sh::LessThan& c) { return "is not less than every value of " + other(c); },
      [&](const sh::LessThanOrEquals& c) { return "is not at most every value of " + other(c); },
      [&](const sh::Not& c) { return "conforms to " + shape(c.shape, "the shape of sh:not") + " and must not"; },
      [&](const sh::And&) { return Text("does not conform to every member of sh:and"); },
      [&](const sh::Or&) { return Text("conforms to no member of sh:or"); },
      [&](const sh::Xone&) { return Text("does not conform to exactly one member of sh:xone"); },
      [&](const sh::Node& c) { return "does not conform to " + shape(c.shape, "the shape of sh:node"); },
      [&](const sh::Property& c) { return "does not conform to " + shape(c.shape, "a property shape"); },
      [&](const sh::QualifiedMinCount& c) { return "needs at least " + qualified(c); },
      [&](const sh::QualifiedMaxCount& c) { return "may have at most " + qualified(c); },
      [&](const sh::Closed&) { return Text(not_allowed); },
      [&](const sh::HasValue& c) { return "needs the value " + term(c.value); },
      [&](const sh::In& c) { return "is not " + terms(c.values); },
      [&](const sh::MemberShape& c) {
        return "is not a list whose members all conform to " + shape(c.shape, "the shape of sh:memberShape");
      },
      [&](const sh::MinListLength& c) { return "is not a list of at least " + counted(c.count, "member"); },
      [&](const sh::MaxListLength& c) { return "is not a list of at most " + counted(c.count, "member"); },
      [&](const sh::UniqueMembers& c) { return Text(c.is_on ? "is not a list without repeats" : not_a_list); },
      [&](const sh::SingleLine&) { return Text("has a line break"); },
      [&](const sh::SomeValue& c) {
        return "needs a value that conforms to " + shape(c.shape, "the shape of sh:someValue");
      },
      [&](const sh::RootClass& c) { return "is not " + terms(c.classes) + ", nor an IRI of a subclass"; },
      [&](const sh::ClosedByTypes&) { return Text("is not allowed, as no type of the node has that property"); },
      [&](const sh::UniqueValuesFor& c) { return "has the same " + key_text(c, prefixes) + " as "; },
      [&](const sh::ReifierShape& c) {
        return "has a reifier that does not conform to " + shape(c.shape, "the shape of sh:reifierShape");
      },
      [&](const sh::ReificationRequired&) { return Text("is stated without a reifier"); },
      [&](const sh::Sparql& c) {
        const rdf::Term& name = c.source_constraint ? c.source_constraint : c.component;
        return "does not meet " + (name.is_iri() ? term(name) : cause_of(constraint));
      },
      [&](const sh::Opaque& c) { return c.as_loaded ? Text(not_allowed) : "does not meet " + c.cause; });
}

/// Returns what the data has in place of what the constraint asks for, to follow the message, or else nothing.
std::string finding_text(const Shapes& shapes, const ValidationResult& result, const rdf::Prefixes& prefixes) {
  const Constraint& constraint = shapes[result.constraint];
  if (constraint.is<sh::UniqueValuesFor>()) return term_text(result.value, prefixes);
  if (result.list == ValidationResult::List::well_formed && constraint.is<sh::MinListLength, sh::MaxListLength>())
    return ", as it has " + std::to_string(result.list_length);
  std::vector<std::string> parts;
  for (const std::uint32_t place : result.members_met) {
    const rdf::Term& member = shapes[constraint.shapes()[place]].node;
    parts.push_back(member.is_iri() ? term_text(member, prefixes) : "member " + std::to_string(place + 1));
  }
  if (!parts.empty()) return (parts.size() == 2 ? ", but to both " : ", but to ") + joined_text(parts);
  for (const rdf::Term& value : result.values_at_fault) parts.push_back(term_text(value, prefixes));
  if (!parts.empty()) return (constraint.is<sh::UniqueLang>() ? ": " : ", and has ") + joined_text(std::move(parts));
  const auto* wanted = constraint.as<sh::Datatype>();
  if (wanted == nullptr || !result.value.is_literal() ||
      std::ranges::count(wanted->datatypes, result.value.datatype()) > 0)
    return {};
  const rdf::Term& type = result.value.datatype();
  if (type == rdf::dir_lang_string) return "; its type is rdf:dirLangString, as it has a text direction";
  return "; its type is " +
         (type == rdf::lang_string ? "rdf:langString, as it has a language tag" : term_text(type, prefixes));
}

}  // namespace

std::string term_text(const rdf::Term& term, const rdf::Prefixes& prefixes) {
  if (term.is_triple()) {
    return rdf::spell_triple_term(
        term, [&](const rdf::Term& part) { return part.is_blank() ? "[]" : term_text(part, prefixes); });
  }
  if (term.is_literal() && term.text().size() > tuning::result_quotation_bytes)
    return to_ntriples(rdf::Term::string(cut_short(std::string(term.text()), tuning::result_quotation_bytes)));
  return term.is_blank() ? "a blank node" : rdf::abbreviate(term, prefixes);
}

std::string result_message(const Shapes& shapes, const ValidationResult& result, const rdf::Prefixes& prefixes) {
  const Constraint& constraint = shapes[result.constraint];
  if (result.list == ValidationResult::List::repeated_member)
    return "The list has " + term_text(result.value, prefixes) + " more than once";
  std::string text = result.path ? short_path_text(*result.path, prefixes) : "The node";
  if (result.recursive) {
    return text + " depends on itself through " + std::string(prefixed_parameter(validated_component(constraint))) +
           ", and the chosen semantics of recursion does not let it pass";
  }
  if (const auto* wanted = constraint.as<sh::HasValue>(); wanted != nullptr && !result.path)
    return text + " is not " + term_text(wanted->value, prefixes);
  if (constraint.is<sh::Equals>()) {
    return text + ' ' + violation_text(shapes, constraint, prefixes) + " in " + term_text(result.value, prefixes);
  }
  const bool names_other_value = constraint.is<sh::Sparql>() && result.value != result.focus;
  const rdf::Term& value = constraint.is<sh::UniqueValuesFor>() ? result.values_at_fault.front() : result.value;
  if ((result.path || names_other_value) && value && validated_component(constraint) != component_of<sh::Closed>) {
    const SuppliedValue& supplied = shapes[result.constraint.shape].supplied;
    const char* noun = supplied.is_default && value == supplied.term ? " has the default value " : " has the value ";
    text += (value.is_blank() ? " has " : noun) + term_text(value, prefixes) + ", which";
  }
  if (result.list == ValidationResult::List::ill_formed) return text.append(" ").append(not_a_list);
  return text + ' ' + violation_text(shapes, constraint, prefixes) + finding_text(shapes, result, prefixes);
}

}  // namespace shacld::shacl
