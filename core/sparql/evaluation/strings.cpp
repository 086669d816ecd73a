#include "core/sparql/evaluation/strings.hpp"

#include <nettle/base16.h>
#include <nettle/nettle-meta.h>
#include <unicase.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <cstring>

#include "core/rdf/number.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/sparql/evaluation/arithmetic.hpp"
#include "core/sparql/evaluation/comparison.hpp"
#include "core/support/unicode.hpp"

namespace shacld::sparql {
namespace {

const std::uint8_t* bytes_of(std::string_view text) { return reinterpret_cast<const std::uint8_t*>(text.data()); }

rdf::Term hash_of(const nettle_hash& hash, const rdf::Term& term) {
  if (!is_simple_string(term)) return {};
  std::vector<std::max_align_t> state(hash.context_size / sizeof(std::max_align_t) + 1);
  std::vector<std::uint8_t> digest(hash.digest_size);
  hash.init(state.data());
  hash.update(state.data(), term.text().size(), bytes_of(term.text()));
  hash.digest(state.data(), digest.size(), digest.data());
  std::string text(BASE16_ENCODE_LENGTH(digest.size()), '\0');
  base16_encode_update(text.data(), digest.size(), digest.data());
  return rdf::Term::string(text);
}

rdf::Term in_case(const rdf::Term& term, bool upper, Meter& meter) {
  if (term.text().empty()) return term;
  meter.spend(term.text().size());
  std::size_t size = 0;
  const std::unique_ptr<std::uint8_t, decltype(&std::free)> mapped(
      (upper ? u8_toupper : u8_tolower)(bytes_of(term.text()), term.text().size(), nullptr, nullptr, nullptr, &size),
      &std::free);
  if (!mapped) throw std::bad_alloc();
  return string_like(term, {reinterpret_cast<const char*>(mapped.get()), size});
}

rdf::Term substring(std::span<const rdf::Term> arguments, Meter& meter) {
  const auto position = [&](const rdf::Term& number) -> std::optional<double> {
    const std::optional<rdf::Notation> notation = notation_of_number(number, meter);
    if (!notation) return std::nullopt;
    return round_half_up(rdf::promoted_value(number.text(), *notation, rdf::Notation::double_precision));
  };
  const std::optional<double> first = position(arguments[1]);
  const std::optional<double> length = arguments.size() > 2 ? position(arguments[2]) : 0;
  if (!first || !length) return {};
  const double end = arguments.size() > 2 ? *first + *length : HUGE_VAL;
  std::string part;
  double at = 0;
  for (const char byte : arguments[0].text()) {
    if (!is_continuation_byte(byte)) ++at;
    if (at >= *first && at < end) part += byte;
  }
  return string_like(arguments[0], part);
}

rdf::Term encoded_for_uri(std::string_view text) {
  constexpr std::string_view digits = "0123456789ABCDEF";
  std::string out;
  for (const char byte : text) {
    const auto code = static_cast<unsigned char>(byte);
    if (is_ascii_letter(code) || is_ascii_digit(code) ||
        std::string_view("-_.~").find(byte) != std::string_view::npos) {
      out += byte;
    } else {
      out.append({'%', digits[code >> 4U], digits[code & 15U]});
    }
  }
  check_string_size(out.size());
  return rdf::Term::string(out);
}

bool in_same_language(const rdf::Term& a, const rdf::Term& b) {
  return a.language() == b.language() && a.direction() == b.direction();
}

rdf::Term concatenation(std::span<const rdf::Term> parts) {
  std::string text;
  for (const rdf::Term& part : parts) {
    if (!is_string(part)) return {};
    check_string_size(text.size() + part.text().size());
    text += part.text();
  }
  const auto has_same_tag = [&](const rdf::Term& part) { return in_same_language(part, parts.front()); };
  return !parts.empty() && std::ranges::all_of(parts, has_same_tag) ? string_like(parts.front(), text)
                                                                    : rdf::Term::string(text);
}

/// Applies one of the functions that look for one string in another.
rdf::Term search_string(Builtin builtin, const rdf::Term& whole, const rdf::Term& wanted) {
  if (!is_string(wanted) || (!wanted.language().empty() && !in_same_language(wanted, whole))) return {};
  const std::string_view text = whole.text();
  const std::string_view part = wanted.text();
  if (builtin == Builtin::strstarts) return boolean_term(text.starts_with(part));
  if (builtin == Builtin::strends) return boolean_term(text.ends_with(part));
  // Unlike string_view::find, memmem takes linear time on every text.
  const auto* found = static_cast<const char*>(memmem(text.data(), text.size(), part.data(), part.size()));
  if (builtin == Builtin::contains) return boolean_term(found != nullptr);
  if (found == nullptr) return rdf::Term::string("");
  const auto at = static_cast<std::size_t>(found - text.data());
  return string_like(whole, builtin == Builtin::strbefore ? text.substr(0, at) : text.substr(at + part.size()));
}

}  // namespace

bool is_simple_string(const rdf::Term& term) { return term.datatype() == xsd::string; }
bool is_string(const rdf::Term& term) { return is_simple_string(term) || !term.language().empty(); }

rdf::Term string_like(const rdf::Term& model, std::string_view text) {
  check_string_size(text.size());
  return model.language().empty() ? rdf::Term::string(text) : model.with_text(text);
}

rdf::Term call_on_strings(Builtin builtin, std::span<const rdf::Term> arguments, Meter& meter) {
  if (builtin == Builtin::concat) return concatenation(arguments);
  const rdf::Term& first = arguments[0];
  if (!is_string(first)) return {};
  switch (builtin) {
    case Builtin::strlen: return integer_term(static_cast<std::int64_t>(rdf::length_of(first)));
    case Builtin::substr: return substring(arguments, meter);
    case Builtin::ucase:
    case Builtin::lcase: return in_case(first, builtin == Builtin::ucase, meter);
    case Builtin::encode_for_uri: return encoded_for_uri(first.text());
    case Builtin::lang_matches:
      if (!is_simple_string(first) || !is_simple_string(arguments[1])) return {};
      return boolean_term(rdf::language_matches(first.text(), arguments[1].text()));
    case Builtin::md5: return hash_of(nettle_md5, first);
    case Builtin::sha1: return hash_of(nettle_sha1, first);
    case Builtin::sha256: return hash_of(nettle_sha256, first);
    case Builtin::sha384: return hash_of(nettle_sha384, first);
    case Builtin::sha512: return hash_of(nettle_sha512, first);
    default: return search_string(builtin, first, arguments[1]);
  }
}

}  // namespace shacld::sparql
