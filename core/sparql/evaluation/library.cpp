#include "core/sparql/evaluation/library.hpp"

#include <algorithm>

#include "core/rdf/datatype.hpp"
#include "core/rdf/iri.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/sparql/evaluation/arithmetic.hpp"
#include "core/sparql/evaluation/comparison.hpp"
#include "core/sparql/evaluation/dates.hpp"
#include "core/sparql/evaluation/strings.hpp"

namespace shacld::sparql {
namespace {

rdf::Term iri_from(const rdf::Term& term, std::string_view base) {
  if (term.is_iri()) return term;
  const auto is_forbidden = [](char byte) {
    return static_cast<unsigned char>(byte) <= ' ' ||
           std::string_view("<>\"{}|^`\\").find(byte) != std::string_view::npos;
  };
  if (!is_simple_string(term) || std::ranges::any_of(term.text(), is_forbidden)) return {};
  const std::string iri = rdf::resolve_iri(term.text(), base);
  return rdf::has_scheme(iri) ? rdf::Term::iri(iri) : rdf::Term();
}

rdf::Term with_language(const rdf::Term& text, const rdf::Term& tag) {
  const bool is_valid = is_simple_string(text) && is_simple_string(tag) &&
                        rdf::is_in_lexical_space(tag.text(), {"language", rdf::Notation::language});
  return is_valid ? rdf::Term::tagged(text.text(), tag.text()) : rdf::Term();
}

rdf::Term with_datatype(const rdf::Term& text, const rdf::Term& datatype) {
  const bool is_valid =
      is_simple_string(text) && datatype.is_iri() && datatype != rdf::lang_string && datatype != rdf::dir_lang_string;
  return is_valid ? rdf::Term::literal(text.text(), datatype) : rdf::Term();
}

}  // namespace

rdf::Term Library::fresh_blank_node() { return rdf::Term::blank("query " + std::to_string(++blank_nodes_)); }

/// Returns a UUID of version 4, as RFC 4122 lays it out.
std::string Library::random_uuid() {
  std::string text = "xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx";
  for (char& digit : text) {
    if (digit == 'x') digit = "0123456789abcdef"[random_() % 16];
    if (digit == 'y') digit = "89ab"[random_() % 4];
  }
  return text;
}

rdf::Term Library::call(Builtin builtin, std::span<const rdf::Term> arguments, std::string_view base) {
  meter_.spend(tuning::steps_per_call);
  for (const rdf::Term& argument : arguments) meter_.spend_on(argument);
  rdf::Term result = dispatch(builtin, arguments, base);
  meter_.spend_on(result);
  return result;
}

rdf::Term Library::dispatch(Builtin builtin, std::span<const rdf::Term> arguments, std::string_view base) {
  switch (builtin) {
    case Builtin::same_term: return boolean_term(arguments[0] == arguments[1]);
    case Builtin::is_iri: return boolean_term(arguments[0].is_iri());
    case Builtin::is_blank: return boolean_term(arguments[0].is_blank());
    case Builtin::is_literal: return boolean_term(arguments[0].is_literal());
    case Builtin::is_numeric: return boolean_term(rdf::family_of(arguments[0]) == rdf::Family::number);
    case Builtin::str:
      if (is_simple_string(arguments[0])) return arguments[0];
      return arguments[0].has_string_form() ? rdf::Term::string(arguments[0].text()) : rdf::Term();
    case Builtin::lang: return arguments[0].is_literal() ? rdf::Term::string(arguments[0].language()) : rdf::Term();
    case Builtin::datatype: return arguments[0].datatype();
    case Builtin::iri: return iri_from(arguments[0], base);
    case Builtin::bnode: return fresh_blank_node();
    case Builtin::strdt: return with_datatype(arguments[0], arguments[1]);
    case Builtin::strlang: return with_language(arguments[0], arguments[1]);
    case Builtin::uuid: return rdf::Term::iri("urn:uuid:" + random_uuid());
    case Builtin::struuid: return rdf::Term::string(random_uuid());
    case Builtin::regex: return regular_expressions_.matches(arguments);
    case Builtin::replace: return regular_expressions_.replace(arguments);
    case Builtin::abs:
    case Builtin::round:
    case Builtin::ceil:
    case Builtin::floor: return call_numeric(builtin, arguments[0], meter_);
    case Builtin::rand:
      return rounded_term(std::uniform_real_distribution<double>()(random_), rdf::Notation::double_precision);
    case Builtin::now: return now_ ? now_ : now_ = current_moment();
    case Builtin::year:
    case Builtin::month:
    case Builtin::day:
    case Builtin::hours:
    case Builtin::minutes:
    case Builtin::seconds:
    case Builtin::timezone:
    case Builtin::tz: meter_.spend(arguments[0].text().size()); return part_of_moment(builtin, arguments[0]);
    default: return call_on_strings(builtin, arguments, meter_);
  }
}

}  // namespace shacld::sparql
