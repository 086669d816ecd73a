#include "core/analysis/rules/syntactic/defined_elsewhere.hpp"

#include <algorithm>

#include "core/analysis/limits.hpp"
#include "core/analysis/wording/wording.hpp"
#include "core/rdf/iri.hpp"
#include "core/rdf/known_prefixes.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/shacl/vocabulary.hpp"

namespace shacld::analysis {
namespace {

/// Authors write the address of a vocabulary with either scheme, and with or without its final `#` or `/`.
std::string_view bare_address(std::string_view iri) {
  if (const std::size_t scheme = iri.find("://"); scheme != std::string_view::npos) iri.remove_prefix(scheme + 3);
  if (iri.ends_with('#') || iri.ends_with('/')) iri.remove_suffix(1);
  return iri;
}

/// A public vocabulary defines its own terms, and knows nothing of the project's.
bool could_supply(std::string_view import, std::string_view name) {
  const std::string_view address = bare_address(import);
  const bool is_public = std::ranges::any_of(rdf::known_prefixes(), [&](const rdf::KnownPrefix& known) {
    return known.name != "ex" && bare_address(known.iri) == address;
  });
  return !is_public || bare_address(name).starts_with(address);
}

}  // namespace

bool may_be_imported(const Snapshot& snapshot, const rdf::Term& name) {
  for (const std::string_view standard :
       {sh::namespace_iri, rdf::namespace_iri, rdfs::namespace_iri, owl::namespace_iri, xsd::namespace_iri}) {
    if (name.text().starts_with(standard)) return false;
  }
  return std::ranges::any_of(snapshot.unresolved_imports(),
                             [&](const rdf::Term& import) { return could_supply(import.text(), name.text()); });
}

std::optional<std::string> rival_definitions(const Snapshot& snapshot, FileId file, const rdf::Term& name) {
  std::vector<std::string> paths = snapshot.nearby().defining(name);
  if (paths.size() < 2) return std::nullopt;
  for (std::string& path : paths) path = rdf::relative_reference(path, snapshot.file(file).path);
  return name_of(snapshot, name) + " is defined in " + listed(paths, "and", tuning::implicit_imports_named) +
         ", which are equally near, so it is left open; import the one that is meant";
}

}  // namespace shacld::analysis
