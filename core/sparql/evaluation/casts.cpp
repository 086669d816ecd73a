#include "core/sparql/evaluation/casts.hpp"

#include <nettle/base16.h>
#include <nettle/base64.h>

#include <array>
#include <cassert>
#include <charconv>
#include <cmath>

#include "core/rdf/duration.hpp"
#include "core/rdf/moment.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/sparql/evaluation/comparison.hpp"

namespace shacld::sparql {
namespace {

using CastText = std::optional<std::string>;

/// Returns the shortest decimal numeral that reads back as this finite number.
std::string fixed_numeral(double value, rdf::Notation precision) {
  std::array<char, 400> buffer{};  // A double has at most 309 digits before its point, or 324 places after it.
  char* const last = buffer.data() + buffer.size();
  return {buffer.data(),
          precision == rdf::Notation::single_precision
              ? std::to_chars(buffer.data(), last, static_cast<float>(value), std::chars_format::fixed).ptr
              : std::to_chars(buffer.data(), last, value, std::chars_format::fixed).ptr};
}

std::string string_of_value(const rdf::Term& value, const rdf::XsdType& type) {
  if (type.family != rdf::Family::number) return std::string(rdf::canonical(value).text());
  if (!rdf::is_rounded(type.notation)) return rdf::spell_exact(rdf::exact_value(value.text()));
  const double number = rdf::rounded_value(value.text(), type.notation);
  const bool is_plain = number == 0 || (std::fabs(number) >= 1e-6 && std::fabs(number) < 1e6);
  return is_plain ? fixed_numeral(number, type.notation) : rdf::spell_rounded(number, type.notation);
}

/// Applies the datatype's facet `whiteSpace`.
std::string with_normal_spaces(std::string_view text, const rdf::XsdType& type) {
  if (type.family == rdf::Family::string) return std::string(text);
  const bool collapses = type.notation != rdf::Notation::normalized_string;
  std::string out;
  for (const char byte : text) {
    const bool is_space = byte == ' ' || byte == '\t' || byte == '\n' || byte == '\r';
    if (!is_space || !collapses || (!out.empty() && out.back() != ' ')) out += is_space ? ' ' : byte;
  }
  if (collapses && out.ends_with(' ')) out.pop_back();
  return out;
}

CastText cast_number(std::string_view numeral, rdf::Notation from, rdf::Notation to) {
  if (rdf::is_rounded(to)) {
    const double number = rdf::promoted_value(numeral, from, to);
    return rdf::spell_rounded(to == rdf::Notation::single_precision ? static_cast<float>(number) : number, to);
  }
  std::string text(numeral);
  if (rdf::is_rounded(from)) {
    const double number = rdf::rounded_value(numeral, from);
    if (!std::isfinite(number)) return std::nullopt;
    text = fixed_numeral(number, from);
  }
  if (to == rdf::Notation::decimal) return text;
  const mpq_class exact = rdf::exact_value(text);
  return mpz_class(exact.get_num() / exact.get_den()).get_str();
}

CastText cast_moment(std::string_view text, rdf::Family from, rdf::Family to) {
  using rdf::Family;
  if (from == to) return std::string(text);
  if (from != Family::date_time && (from != Family::date || to == Family::time)) return std::nullopt;
  return spell_moment(rdf::parse_moment(text, from).value_or(rdf::Moment{}), to);
}

std::string cast_duration(std::string_view text, rdf::Notation to) {
  rdf::Duration duration = rdf::parse_duration(text, rdf::Notation::duration).value_or(rdf::Duration{});
  if (to == rdf::Notation::year_month_duration) duration.seconds = 0;
  if (to == rdf::Notation::day_time_duration) duration.months = 0;
  return spell_duration(duration, to);
}

/// The text is well-formed hexadecimal if `to_base64`, and else well-formed base 64.
std::string cast_binary(std::string_view text, bool to_base64) {
  std::vector<std::uint8_t> bytes(text.size() + 1);
  std::size_t size = 0;
  if (to_base64) {
    base16_decode_ctx decoder{};
    base16_decode_init(&decoder);
    base16_decode_update(&decoder, &size, bytes.data(), text.size(), text.data());
  } else {
    base64_decode_ctx decoder{};
    base64_decode_init(&decoder);
    base64_decode_update(&decoder, &size, bytes.data(), text.size(), text.data());
  }
  std::string out(to_base64 ? BASE64_ENCODE_RAW_LENGTH(size) : BASE16_ENCODE_LENGTH(size), '\0');
  (to_base64 ? base64_encode_raw : base16_encode_update)(out.data(), size, bytes.data());
  return out;
}

bool is_string_type(const rdf::XsdType& type) {
  return type.family == rdf::Family::string || type.notation >= rdf::Notation::normalized_string;
}

bool is_binary_type(const rdf::XsdType& type) {
  return type.notation == rdf::Notation::hex_binary || type.notation == rdf::Notation::base64_binary;
}

bool is_moment_type(const rdf::XsdType& type) {
  return type.notation == rdf::Notation::moment || type.notation == rdf::Notation::zoned_moment;
}

CastText cast_literal(const rdf::Term& value, const rdf::XsdType& from, const rdf::XsdType& to, Meter& meter) {
  using rdf::Family;
  const std::string_view text = value.text();
  if (&from == &to || is_string_type(from)) return with_normal_spaces(text, to);
  if (is_string_type(to)) return with_normal_spaces(string_of_value(value, from), to);
  if (from.family == Family::number && to.family == Family::boolean)
    return effective_boolean_value(value, meter) == true ? "true" : "false";
  if (from.family == Family::boolean && to.family == Family::number)
    return effective_boolean_value(value, meter) == true ? "1" : "0";
  if (from.family == Family::number && to.family == Family::number)
    return cast_number(text, from.notation, to.notation);
  if (is_moment_type(from) && is_moment_type(to)) return cast_moment(text, from.family, to.family);
  if (from.family == Family::duration && to.family == Family::duration) return cast_duration(text, to.notation);
  if (is_binary_type(from) && is_binary_type(to)) return cast_binary(text, to.notation == rdf::Notation::base64_binary);
  return std::nullopt;
}

}  // namespace

rdf::Term cast(const rdf::Term& value, const rdf::Term& datatype, Meter& meter) {
  const rdf::XsdType* to = rdf::xsd_type(datatype);
  assert(to != nullptr && "only a known datatype is cast to");
  if (!value || !value.has_string_form()) return {};
  meter.spend(4 * tuning::steps_per_call + value.text().size());
  if (value.is_iri())
    return to->notation == rdf::Notation::text ? rdf::Term::literal(value.text(), datatype) : rdf::Term();
  const rdf::XsdType* from = rdf::xsd_type(value.datatype());
  // SPARQL's table has no row for other literals. Engines give their text as a string, as STR does.
  if (from == nullptr) return datatype == xsd::string ? rdf::Term::string(value.text()) : rdf::Term();
  if (!rdf::is_in_lexical_space(value.text(), *from)) return {};
  if (from->family == rdf::Family::number && value.text().size() > limits::number_digits)
    throw LimitReached(Limit::number_size);
  const CastText text = cast_literal(value, *from, *to, meter);
  if (!text || !rdf::is_in_lexical_space(*text, *to)) return {};
  check_string_size(text->size());
  return rdf::canonical(rdf::Term::literal(*text, datatype));
}

}  // namespace shacld::sparql
