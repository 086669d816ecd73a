// Finds namespaces that nearly match a standard one, in prefix declarations and in full IRIs. Also
// finds the prefix of one standard that is declared with the namespace of another.

#include "core/analysis/rules/syntactic/wrong_namespace.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "core/analysis/fixes/edits.hpp"
#include "core/analysis/limits.hpp"
#include "core/analysis/rules/collector.hpp"
#include "core/analysis/rules/syntactic/did_you_mean.hpp"
#include "core/analysis/rules/syntactic/written_iris.hpp"
#include "core/rdf/iri.hpp"
#include "core/rdf/known_prefixes.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/support/unicode.hpp"

namespace shacld::analysis {
namespace {

struct StandardNamespace {
  std::string_view title;
  std::string_view iri;
  /// People take these addresses of its specification or of an early draft for the namespace. They are in the form of
  /// `bare_namespace`.
  std::array<std::string_view, 4> lookalikes;
};

constexpr auto standard_namespaces = std::to_array<StandardNamespace>({
    {"SHACL", sh::namespace_iri, {"w3.org/tr/shacl", "w3.org/shacl", "w3.org/ns/sh", "w3.org/ns/shacl.ttl"}},
    {"XSD",
     xsd::namespace_iri,
     {"w3.org/tr/xmlschema11-2", "w3.org/tr/xmlschema-2", "w3.org/2001/xmlschema-datatypes",
      "w3.org/2000/10/xmlschema"}},
    {"RDF", rdf::namespace_iri, {"w3.org/1999/02/22-rdf-syntax"}},
    {"RDFS", rdfs::namespace_iri, {"w3.org/tr/rdf-schema"}},
});

/// Returns the IRI in lower case, without the scheme, `www.`, and the separators at its end.
std::string bare_namespace(std::string_view iri) {
  std::string bare = ascii_lower(iri.substr(0, iri.find_last_not_of("#/") + 1));
  for (const std::string_view start : {"http://", "https://", "www."}) {
    if (bare.starts_with(start)) bare.erase(0, start.size());
  }
  return bare;
}

struct NearMiss {
  const StandardNamespace* meant = nullptr;
  bool certain = false;  ///< their bare forms are equal
};

NearMiss near_miss_of(std::string_view iri) {
  const std::string bare = bare_namespace(iri);
  for (const StandardNamespace& standard : standard_namespaces) {
    if (iri == standard.iri || bare.empty()) return {};
    const std::size_t distance = edit_distance(bare, bare_namespace(standard.iri), tuning::namespace_edits);
    if (distance <= tuning::namespace_edits || std::ranges::count(standard.lookalikes, bare) != 0)
      return {&standard, distance == 0};
  }
  return {};
}

Diagnostic wrong_namespace(const Snapshot& snapshot, Location location, std::string_view written, const NearMiss& miss,
                           std::string_view local_name) {
  const std::string title(miss.meant->title);
  const std::string right = std::string("<").append(miss.meant->iri).append(">");
  std::string message = std::string(written) + '#' == miss.meant->iri
                            ? "The " + title + " namespace lacks its final #"
                            : "The " + title + " namespace is " + right + ", not <" + std::string(written) + ">";
  message += local_name.empty() ? ", so validators recognise no term with this prefix"
                                : ", so validators do not recognise this term";
  Diagnostic diagnostic = diagnose(Code::wrong_namespace, location, std::move(message));
  offer(diagnostic, {"Use " + right,
                     rewrite(snapshot, location, &syntax::Rewriter::replace_with_full_iri,
                             std::string(miss.meant->iri).append(local_name)),
                     miss.certain});
  return diagnostic;
}

/// Reports where the IRI is written out in full as a predicate, or as the value of rdf:type or of a SHACL predicate.
void check_full_iri(const Snapshot& snapshot, shacl::NodeId node, Collector& collector) {
  const shacl::SourceGraph& graph = snapshot.graph();
  const std::string_view iri = graph[node].text();
  const std::string_view local = rdf::local_name(iri);
  const std::string_view space = iri.substr(0, iri.size() - local.size());
  const NearMiss miss = near_miss_of(space);
  if (!miss.certain || local.empty()) return;
  const auto report = [&](Location location) {
    if (!snapshot.document(location.file).is_prefixed(location.span))
      collector.add(wrong_namespace(snapshot, location, space, miss, local), std::string(space));
  };
  for (const shacl::TripleId triple : graph.with_predicate(node)) report(graph.locations(triple).predicate);
  for (const shacl::TripleId triple : graph.with_object(node)) {
    if (graph.predicate(triple) == rdf::type || !sh::local_name(graph.predicate(triple)).empty())
      report(graph.locations(triple).object);
  }
}

bool may_be_misplaced(const rdf::Term& term) {
  constexpr std::size_t host_end = std::string_view("https://www.w3.org/").size();
  const std::string_view iri = term.text();
  return term.is_iri() && iri.substr(0, host_end).find("w3.org/") != std::string_view::npos &&
         std::ranges::none_of(standard_namespaces,
                              [&](const StandardNamespace& standard) { return iri.starts_with(standard.iri); });
}

/// A value such as "1"^^xsd:integer is ill-formed under a wrong `xsd:`, but that is no further mistake.
void claim_consequences(const Snapshot& snapshot, const std::unordered_set<std::string_view>& spaces,
                        Collector& collector) {
  for (const shacl::SyntaxViolation& violation : snapshot.violations()) {
    const rdf::Term& value = snapshot.graph().object(violation.triple);
    const rdf::Term& named = value.is_literal() ? value.datatype() : value;
    const auto holds_it = [&](std::string_view space) { return named.text().starts_with(space); };
    if (may_be_misplaced(named) && std::ranges::any_of(spaces, holds_it)) collector.claim(violation.triple);
  }
}

void report_prefix(const Snapshot& snapshot, Location iri, std::string message, std::string_view right,
                   Collector& collector) {
  Diagnostic diagnostic = diagnose(Code::wrong_namespace, iri, std::move(message));
  offer(diagnostic,
        {"Use <" + std::string(right) + ">", rewrite(snapshot, iri, &syntax::Rewriter::replace_with_full_iri, right)});
  collector.add(std::move(diagnostic));
}

/// Returns whether a standard has a term with this local name. Returns nothing for the namespace of no standard.
std::optional<bool> standard_has(std::string_view name_space, std::string_view name) {
  if (name_space == sh::namespace_iri) return shacl::find_term(name) != nullptr;
  if (name_space == xsd::namespace_iri) return is_xsd_name(name);
  const StandardVocabulary* vocabulary = standard_vocabulary_of(name_space);
  if (vocabulary == nullptr || vocabulary->iri != name_space) return std::nullopt;
  return vocabulary->sort_of(name).has_value();
}

/// An unusual name for a namespace is no mistake, so the prefix is reported only if it is used for a term that its
/// usual namespace has and the declared one lacks, and never the other way round.
void check_swapped_prefix(const Snapshot& snapshot, FileId file, const syntax::Directive& prefix,
                          Collector& collector) {
  const auto usual = std::ranges::find(rdf::known_prefixes(), prefix.name, &rdf::KnownPrefix::name);
  if (usual == rdf::known_prefixes().end() || usual->iri == prefix.iri) return;
  if (!standard_has(usual->iri, "").has_value() || !standard_has(prefix.iri, "").has_value()) return;
  std::vector<WrittenIri> misled;
  bool is_meant = false;
  for_each_iri(snapshot.graph(), [&](shacl::NodeId node, const rdf::Term& iri) {
    if (!iri.text().starts_with(prefix.iri)) return;
    const std::string_view name = iri.text().substr(prefix.iri.size());
    const bool exists = *standard_has(prefix.iri, name);
    if (exists == *standard_has(usual->iri, name)) return;
    for (const WrittenIri& written : places_of(snapshot, node)) {
      if (!uses_prefix(snapshot, written, file, prefix)) continue;
      is_meant = is_meant || exists;
      misled.push_back(written);
    }
  });
  if (misled.empty() || is_meant) return;
  for (const WrittenIri& written : misled) collector.claim(written.triple);
  report_prefix(snapshot, {file, prefix.iri_span},
                "This is the namespace of another standard, which has no " +
                    std::string(snapshot.text(misled.front().location)) + "; " + prefix.name +
                    ": usually stands for <" + std::string(usual->iri) + ">",
                usual->iri, collector);
}

/// Returns the vocabulary whose namespace differs from the IRI only as `bare_namespace` allows. OWL, SKOS and Dublin
/// Core have real neighbours that are an edit or two away, so nothing looser is taken for a mistake.
const StandardVocabulary* misspelled_vocabulary(std::string_view iri) {
  if (iri.find("w3.org/") == std::string_view::npos && iri.find("purl.org/") == std::string_view::npos) return nullptr;
  const std::string bare = bare_namespace(iri);
  for (const StandardVocabulary& vocabulary : standard_vocabularies()) {
    if (iri != vocabulary.iri && bare == bare_namespace(vocabulary.iri)) return &vocabulary;
  }
  return nullptr;
}

/// Validators take these terms as they come, and the data may have the same mistake, so the fix is not certain.
void check_vocabulary_prefix(const Snapshot& snapshot, FileId file, const syntax::Directive& prefix,
                             Collector& collector) {
  const StandardVocabulary* meant = misspelled_vocabulary(prefix.iri);
  if (meant == nullptr) return;
  const std::vector<std::string_view> names = names_written_with(snapshot, file, prefix);
  const auto name = std::ranges::find_if(names, [&](std::string_view one) { return meant->sort_of(one).has_value(); });
  if (name == names.end()) return;
  const std::string written = prefix.name + ':' + std::string(*name);
  report_prefix(snapshot, {file, prefix.iri_span},
                "The namespace is <" + std::string(meant->iri) + ">, not <" + prefix.iri + ">, so " + written +
                    " is not the standard term",
                meant->iri, collector);
}

}  // namespace

bool is_near_standard_namespace(std::string_view iri) {
  return near_miss_of(iri).meant != nullptr || misspelled_vocabulary(iri) != nullptr;
}

void find_wrong_namespaces(const Snapshot& snapshot, Collector& collector) {
  std::unordered_set<std::string_view> wrong;
  for (std::size_t i = 0; i < snapshot.files().size(); ++i) {
    // Files that were joined repeat their declarations, and a search for the uses of one reads all nodes.
    std::set<std::pair<std::string_view, std::string_view>> declared;
    for (const syntax::Directive& directive : snapshot.files()[i].document->directives()) {
      if (directive.kind != syntax::Directive::Kind::prefix || snapshot.files()[i].excerpt != nullptr) continue;
      const bool is_first = declared.emplace(directive.name, directive.iri).second;
      if (is_first) check_swapped_prefix(snapshot, static_cast<FileId>(i), directive, collector);
      const NearMiss miss = near_miss_of(directive.iri);
      if (miss.meant == nullptr) {
        if (is_first) check_vocabulary_prefix(snapshot, static_cast<FileId>(i), directive, collector);
        continue;
      }
      collector.add(wrong_namespace(snapshot, {static_cast<FileId>(i), directive.iri_span}, directive.iri, miss, ""));
      wrong.insert(directive.iri);
    }
  }
  claim_consequences(snapshot, wrong, collector);
  for (std::size_t i = 0; i < snapshot.graph().node_count(); ++i) {
    const auto node = static_cast<shacl::NodeId>(i);
    if (may_be_misplaced(snapshot.graph()[node])) check_full_iri(snapshot, node, collector);
  }
}

}  // namespace shacld::analysis
