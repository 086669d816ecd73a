#pragma once

#include <cstddef>
#include <string>

#include "core/rdf/term.hpp"

// Walks over the parts of triple terms. These nest only in the object, so the parts of a term form a row.

namespace shacld::rdf {

/// Calls `visit` with each IRI, blank node and literal inside a triple term. Any other term is itself passed to it.
template <class Visit>
void for_each_part(const Term& term, const Visit& visit) {
  const Term* rest = &term;
  for (; *rest && rest->is_triple(); rest = &rest->triple().object) {
    visit(rest->triple().subject);
    visit(rest->triple().predicate);
  }
  visit(*rest);
}

/// Returns the term with `replace(part)` in place of each part that `for_each_part` visits, in the same order.
template <class Replace>
Term with_parts(const Term& term, const Replace& replace) {
  if (!term || !term.is_triple()) return replace(term);
  const Triple& triple = term.triple();
  return Term::triple_term({replace(triple.subject), replace(triple.predicate), with_parts(triple.object, replace)});
}

/// Tells whether the term is a blank node or has one inside. Such a term of a shapes graph equals no term of the data.
inline bool holds_blank_node(const Term& term) {
  if (!term.is_triple()) return term.is_blank();
  return term.triple().subject.is_blank() || holds_blank_node(term.triple().object);
}

/// Returns `<<( subject predicate object )>>`, with each part as `spell` writes it.
template <class Spell>
std::string spell_triple_term(const Term& term, const Spell& spell) {
  std::string text;
  std::size_t depth = 0;
  const Term* rest = &term;
  for (; rest->is_triple(); rest = &rest->triple().object, ++depth) {
    text.append("<<( ").append(spell(rest->triple().subject)).append(" ");
    text.append(spell(rest->triple().predicate)).append(" ");
  }
  text.append(spell(*rest));
  for (; depth > 0; --depth) text.append(" )>>");
  return text;
}

}  // namespace shacld::rdf
