#include "core/analysis/rules/syntactic/iri_faults.hpp"

#include <algorithm>

#include "core/analysis/rules/syntactic/did_you_mean.hpp"
#include "core/support/unicode.hpp"

namespace shacld::analysis {
namespace {

constexpr std::size_t not_found = std::string_view::npos;

/// Returns the length of `http://` or `https://` at the start of the text, or 0 if it has neither.
std::size_t web_scheme_size(std::string_view text) {
  for (const std::string_view start : {"http://", "https://"}) {
    if (text.starts_with(start)) return start.size();
  }
  return 0;
}

std::optional<IriFault> fault_at_start(std::string_view iri) {
  if (const std::size_t size = web_scheme_size(iri)) {
    const std::string_view rest = iri.substr(size);
    if (web_scheme_size(rest) != 0) return IriFault{"has its scheme twice", std::string(rest)};
    if (!rest.starts_with('/')) return std::nullopt;
  }
  if (iri.starts_with("www.") && iri.find('/') != not_found)
    return IriFault{"has no scheme, so it is read as a path relative to this file", "http://" + std::string(iri)};
  const std::size_t end = std::min(iri.find_first_of(":;/"), iri.size());
  const std::size_t host = std::min(iri.find_first_not_of(":;/", end), iri.size());
  const std::string_view scheme = iri.substr(0, end);
  const std::string_view separator = iri.substr(end, host - end);
  const std::string rest(iri.substr(host));
  if (scheme == "http" || scheme == "https") {
    // `http/headers` is an ordinary relative path.
    if (separator.empty() || separator == "/" || rest.empty()) return std::nullopt;
    return IriFault{"needs :// between its scheme and its host", std::string(scheme) + "://" + rest};
  }
  const std::string_view meant = scheme.ends_with('s') ? "https" : "http";
  const bool has_only_its_letters = scheme.find_first_not_of("htps") == not_found;
  if (separator != "://" || !has_only_its_letters || edit_distance(scheme, meant, 1) > 1) return std::nullopt;
  return IriFault{"has a misspelled scheme", std::string(meant) + "://" + rest};
}

std::optional<IriFault> fault_in_fragment(std::string_view iri) {
  const std::size_t first = iri.find('#');
  const std::size_t second = first == not_found ? not_found : iri.find('#', first + 1);
  if (second == not_found) return std::nullopt;
  return IriFault{"has a second #, which no IRI may have",
                  second == first + 1 ? std::string(iri).erase(second, 1) : std::string()};
}

std::optional<IriFault> fault_in_escapes(std::string_view iri) {
  std::string mended;
  for (std::size_t i = 0; i < iri.size(); ++i) {
    mended += iri[i];
    if (iri[i] == '%' && !(i + 2 < iri.size() && is_hex_digit(iri[i + 1]) && is_hex_digit(iri[i + 2]))) mended += "25";
  }
  if (mended == iri) return std::nullopt;
  return IriFault{"has a % without two hexadecimal digits after it; the sign itself is written %25", std::move(mended)};
}

}  // namespace

std::optional<IriFault> fault_in(std::string_view written) {
  for (const auto check : {fault_at_start, fault_in_fragment, fault_in_escapes}) {
    if (std::optional<IriFault> fault = check(written)) return fault;
  }
  return std::nullopt;
}

bool may_be_malformed(std::string_view resolved) {
  if (resolved.find('%') != not_found || fault_in_fragment(resolved)) return true;
  const std::string_view rest = resolved.substr(web_scheme_size(resolved));
  if (rest.size() != resolved.size()) return rest.starts_with('/') || rest.starts_with("http");
  // What lacks its scheme has been resolved against the file, and is now the end of that address.
  return resolved.find("/www.") != not_found || resolved.find("/http") != not_found || fault_at_start(resolved);
}

}  // namespace shacld::analysis
