#include "core/rdf/prefixes.hpp"

#include <algorithm>

#include "core/rdf/triple_terms.hpp"
#include "core/rdf/turtle_names.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/support/unicode.hpp"

namespace shacld::rdf {
namespace {

bool is_digit_run(std::string_view text) { return !text.empty() && std::ranges::all_of(text, is_ascii_digit); }

std::string_view without_sign(std::string_view text) {
  return text.substr(text.starts_with('-') || text.starts_with('+') ? 1 : 0);
}

bool is_bare_decimal(std::string_view text) {
  const auto dot = text.find('.');
  return dot != std::string_view::npos && (dot == 0 || is_digit_run(text.substr(0, dot))) &&
         is_digit_run(text.substr(dot + 1));
}

bool is_bare_double(std::string_view text) {
  const auto exponent = text.find_first_of("eE");
  if (exponent == std::string_view::npos) return false;
  const auto mantissa = text.substr(0, exponent);
  return (is_digit_run(mantissa) || is_bare_decimal(mantissa)) && is_digit_run(without_sign(text.substr(exponent + 1)));
}

}  // namespace

bool needs_no_quotes(const Term& literal) {
  const std::string_view text = literal.text();
  if (literal.datatype() == xsd::boolean) return text == "true" || text == "false";
  if (literal.datatype() == xsd::integer) return is_digit_run(without_sign(text));
  if (literal.datatype() == xsd::decimal) return is_bare_decimal(without_sign(text));
  return literal.datatype() == xsd::double_type && is_bare_double(without_sign(text));
}

const Prefix* longest_prefix(std::string_view iri, const Prefixes& prefixes) {
  const Prefix* best = nullptr;
  for (const Prefix& prefix : prefixes) {
    const bool longer = best == nullptr || prefix.iri.size() > best->iri.size();
    if (longer && iri.starts_with(prefix.iri) && is_local_name(iri.substr(prefix.iri.size()))) best = &prefix;
  }
  return best;
}

std::string with_prefix(const Term& iri, const Prefix& prefix) {
  return (prefix.name + ':').append(iri.text().substr(prefix.iri.size()));
}

std::string abbreviate(const Term& term, const Prefixes& prefixes) {
  if (term.is_triple()) return spell_triple_term(term, [&](const Term& part) { return abbreviate(part, prefixes); });
  if (term.is_literal()) {
    if (needs_no_quotes(term)) return std::string(term.text());
    if (!term.language().empty() || term.datatype() == xsd::string) return to_ntriples(term);
    return to_ntriples(Term::string(term.text())) + "^^" + abbreviate(term.datatype(), prefixes);
  }
  const Prefix* prefix = term.is_iri() ? longest_prefix(term.text(), prefixes) : nullptr;
  return prefix == nullptr ? to_ntriples(term) : with_prefix(term, *prefix);
}

}  // namespace shacld::rdf
