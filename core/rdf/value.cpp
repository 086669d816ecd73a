#include "core/rdf/value.hpp"

#include <algorithm>
#include <cmath>

#include "core/rdf/duration.hpp"
#include "core/rdf/moment.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/support/unicode.hpp"

namespace shacld::rdf {
namespace {

/// Returns the datatype of a well-formed literal of a known datatype, and null for any other term.
const XsdType* type_of_value(const Term& term) {
  const XsdType* type = xsd_type(term.datatype());
  return type != nullptr && is_in_lexical_space(term.text(), *type) ? type : nullptr;
}

bool truth_value(std::string_view text) { return text == "true" || text == "1"; }

std::partial_ordering compare_numbers(std::string_view a, Notation of_a, std::string_view b, Notation of_b) {
  const Notation common = common_notation(of_a, of_b);
  if (is_rounded(common)) return promoted_value(a, of_a, common) <=> promoted_value(b, of_b, common);
  return compare_exact(a, b);
}

std::string canonical_numeral(const Digits& digits, Notation notation) {
  std::string text(digits.sign < 0 ? "-" : "");
  text += digits.whole.empty() ? "0" : digits.whole;
  return notation == Notation::integer ? text
                                       : text.append(".").append(digits.fraction.empty() ? "0" : digits.fraction);
}

std::string canonical_text(std::string_view text, const XsdType& type) {
  std::string copy(text);
  switch (type.notation) {
    case Notation::boolean: return truth_value(text) ? "true" : "false";
    case Notation::integer:
    case Notation::decimal: return canonical_numeral(Digits(text), type.notation);
    case Notation::single_precision:
    case Notation::double_precision: return spell_rounded(rounded_value(text, type.notation), type.notation);
    case Notation::moment:
    case Notation::zoned_moment: return spell_moment(parse_moment(text, type.family).value_or(Moment{}), type.family);
    case Notation::duration:
    case Notation::year_month_duration:
    case Notation::day_time_duration:
      return spell_duration(parse_duration(text, type.notation).value_or(Duration{}), type.notation);
    case Notation::hex_binary:
      for (char& digit : copy) digit = digit >= 'a' ? static_cast<char>(digit - 'a' + 'A') : digit;
      return copy;
    case Notation::base64_binary: std::erase(copy, ' '); return copy;
    default: return copy;
  }
}

}  // namespace

bool is_well_formed(const Term& literal) {
  if (literal.datatype() == lang_string || literal.datatype() == dir_lang_string) return !literal.language().empty();
  const XsdType* type = xsd_type(literal.datatype());
  return type == nullptr || is_in_lexical_space(literal.text(), *type);
}

Family family_of(const Term& term) {
  const XsdType* type = type_of_value(term);
  return type != nullptr ? type->family : Family::none;
}

std::partial_ordering compare_values(const Term& a, const Term& b) {
  const XsdType* of_a = xsd_type(a.datatype());
  const XsdType* of_b = xsd_type(b.datatype());
  if (of_a == nullptr || of_b == nullptr || of_a->family != of_b->family) return std::partial_ordering::unordered;
  // Moments and durations are not checked here, because parsing them below does that.
  const auto is_ill_formed = [](const Term& term, const XsdType& type) {
    return type.notation != Notation::moment && type.family != Family::duration &&
           !is_in_lexical_space(term.text(), type);
  };
  if (is_ill_formed(a, *of_a) || is_ill_formed(b, *of_b)) return std::partial_ordering::unordered;
  switch (of_a->family) {
    case Family::none: return std::partial_ordering::unordered;
    case Family::number: return compare_numbers(a.text(), of_a->notation, b.text(), of_b->notation);
    case Family::string: return a.text() <=> b.text();  // UTF-8 sorts as its code points do
    case Family::boolean: return truth_value(a.text()) <=> truth_value(b.text());
    case Family::duration: {
      const auto first = parse_duration(a.text(), of_a->notation);
      const auto second = parse_duration(b.text(), of_b->notation);
      return first && second ? compare_durations(*first, *second) : std::partial_ordering::unordered;
    }
    default: {
      const auto first = parse_moment(a.text(), of_a->family);
      const auto second = parse_moment(b.text(), of_a->family);
      return first && second ? compare_moments(*first, *second) : std::partial_ordering::unordered;
    }
  }
}

Term canonical(const Term& term) {
  const XsdType* type = type_of_value(term);
  if (type == nullptr || !has_many_spellings(*type)) return term;
  const std::string text = canonical_text(term.text(), *type);
  return text == term.text() ? term : Term::literal(text, term.datatype());
}

bool is_never_rounded(const Term& term) {
  const XsdType* type = type_of_value(term);
  if (type == nullptr || type->family != Family::number || is_rounded(type->notation)) return false;
  const double rounded = rounded_value(term.text(), Notation::single_precision);
  return std::isfinite(rounded) && mpq_class(rounded) == exact_value(term.text());
}

bool language_matches(std::string_view tag, std::string_view range) {
  if (tag.empty() || range == "*") return !tag.empty();
  return (tag.size() == range.size() || (tag.size() > range.size() && tag[range.size()] == '-')) &&
         ascii_lower(tag.substr(0, range.size())) == ascii_lower(range);
}

std::string tag_and_direction(const Term& term) {
  std::string tag(term.language());
  if (term.direction() != TextDirection::none) tag.append("--").append(name_of(term.direction()));
  return tag;
}

std::size_t length_of(const Term& term) {
  return term.text().size() - static_cast<std::size_t>(std::ranges::count_if(term.text(), is_continuation_byte));
}

}  // namespace shacld::rdf
