// Reference resolution as in RFC 3986, section 5.2. Serd's own keeps the dot segments inside a path, so the readers of
// data and of shapes both use this one.

#include "core/rdf/iri.hpp"

#include <algorithm>

#include "core/support/unicode.hpp"

namespace shacld::rdf {
namespace {

/// The five components of an IRI. Each keeps its delimiter, so an absent one differs from an empty one.
struct IriParts {
  std::string_view scheme, authority, path, query, fragment;
};

IriParts split_iri(std::string_view iri) {
  const auto take = [&iri](std::size_t size) {
    const auto part = iri.substr(0, size);
    iri.remove_prefix(part.size());
    return part;
  };
  IriParts parts;
  if (has_scheme(iri)) parts.scheme = take(iri.find(':') + 1);
  if (iri.starts_with("//")) parts.authority = take(iri.find_first_of("/?#", 2));
  parts.path = take(iri.find_first_of("?#"));
  parts.query = take(iri.find('#'));
  parts.fragment = iri;
  return parts;
}

/// RFC 3986's remove_dot_segments: `/a/./b/../c` becomes `/a/c`.
std::string without_dot_segments(std::string_view path) {
  std::string out;
  while (!path.empty()) {
    const auto segment = path.substr(0, path.find('/', 1));
    path.remove_prefix(segment.size());
    if (segment == "." || segment == "..") {
      path.remove_prefix(std::min<std::size_t>(1, path.size()));
    } else if (segment == "/." || segment == "/..") {
      const auto slash = out.rfind('/');
      if (segment == "/..") out.resize(slash == std::string::npos ? 0 : slash);
      if (path.empty()) out += '/';
    } else {
      out += segment;
    }
  }
  return out;
}

}  // namespace

bool has_scheme(std::string_view iri) {
  const auto* end = std::ranges::find_if_not(
      iri, [](char c) { return is_ascii_letter(c) || is_ascii_digit(c) || c == '+' || c == '-' || c == '.'; });
  return end != iri.end() && *end == ':' && is_ascii_letter(iri.front());
}

bool is_legal_iri(std::string_view iri) {
  const auto is_forbidden = [](unsigned char c) {
    return c <= ' ' || c == '<' || c == '>' || c == '"' || c == '{' || c == '}' || c == '|' || c == '^' || c == '`' ||
           c == '\\';
  };
  return has_scheme(iri) && std::ranges::none_of(iri, is_forbidden);
}

std::string resolve_iri(std::string_view reference, std::string_view base) {
  if (base.empty() || has_scheme(reference)) return std::string(reference);
  const IriParts from = split_iri(base);
  const IriParts to = split_iri(reference);
  std::string out(from.scheme);
  out += to.authority.empty() ? from.authority : to.authority;
  if (!to.authority.empty() || to.path.starts_with('/')) {
    out.append(without_dot_segments(to.path)).append(to.query);
  } else if (to.path.empty()) {
    out.append(from.path).append(to.query.empty() ? from.query : to.query);
  } else {
    std::string merged(!from.authority.empty() && from.path.empty() ? "/"
                                                                    : from.path.substr(0, from.path.rfind('/') + 1));
    out.append(without_dot_segments(merged.append(to.path))).append(to.query);
  }
  return out.append(to.fragment);
}

std::string_view local_name(std::string_view iri) {
  // `find_last_of` calls memchr for each character, which is several times slower.
  const auto separator =
      std::find_if(iri.rbegin(), iri.rend(), [](char c) { return c == '#' || c == '/' || c == ':'; });
  return iri.substr(static_cast<std::size_t>(iri.rend() - separator));
}

std::string_view namespace_of(std::string_view iri) { return iri.substr(0, iri.size() - local_name(iri).size()); }

std::string relative_reference(std::string_view iri, std::string_view base) {
  const auto same = static_cast<std::size_t>(std::ranges::mismatch(iri, base).in1 - iri.begin());
  const std::size_t shared = iri.substr(0, same).rfind('/') + 1;
  std::string reference;
  for (auto levels = std::ranges::count(base.substr(shared), '/'); levels > 0; --levels) reference += "../";
  reference += iri.substr(shared);
  return has_scheme(reference) ? "./" + reference : reference;
}

}  // namespace shacld::rdf
