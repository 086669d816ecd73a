// Reports the prefixes that a query uses without a PREFIX, and without an sh:declare that its sh:prefixes lead to. Each
// is reported once for a file, with a fix that declares it for all the queries there.

#include <algorithm>
#include <map>
#include <set>

#include "core/analysis/fixes/edits.hpp"
#include "core/analysis/limits.hpp"
#include "core/analysis/rules/collector.hpp"
#include "core/analysis/rules/syntactic/did_you_mean.hpp"
#include "core/analysis/rules/syntactic/literal_parts.hpp"
#include "core/analysis/wording/wording.hpp"
#include "core/rdf/known_prefixes.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/shacl/reading/query_prefixes.hpp"
#include "core/sparql/prologue.hpp"

namespace shacld::analysis {
namespace {

/// The uses of one prefix in one query.
struct QueryPrefixUses {
  const shacl::SourceQuery* query = nullptr;
  const shacl::OuterPrefix* fallback = nullptr;  ///< what the query is read with; null if nothing gives the prefix
  std::shared_ptr<const LiteralParts> parts;
  std::vector<sparql::Range> names;

  [[nodiscard]] Severity severity() const {
    if (query->lacks_declarations) return Severity::information;
    return fallback != nullptr ? Severity::warning : Severity::error;
  }
};

class UndefinedQueryPrefix {
 public:
  /// All of `uses` are in one file, and have one severity.
  UndefinedQueryPrefix(const Snapshot& snapshot, std::string prefix, std::vector<QueryPrefixUses> uses)
      : snapshot_(snapshot),
        graph_(snapshot.graph()),
        prefix_(std::move(prefix)),
        uses_(std::move(uses)),
        first_(uses_.front().parts->location(uses_.front().names.front())) {}

  [[nodiscard]] Diagnostic diagnostic(bool with_fixes) const {
    Diagnostic found = diagnose(Code::undefined_sparql_prefix, first_, message());
    found.severity = uses_.front().severity();
    found.cause = found.message;
    if (uses_.size() > 1) found.message += " (" + std::to_string(uses_.size()) + " queries)";
    Location last = first_;
    for (const QueryPrefixUses& use : uses_) {
      if (uses_.size() > 1) found.folded.push_back(use.parts->location(use.names.front()));
      for (const sparql::Range name : use.names) {
        const Location place = use.parts->location(name);
        if (std::exchange(last, place) != place) found.related.push_back({place, "also here"});
      }
    }
    if (with_fixes) offer_fixes(found);
    return found;
  }

 private:
  [[nodiscard]] std::vector<shacl::NodeId> sources_of(const QueryPrefixUses& use) const {
    return shacl::prefix_sources(graph_, graph_[use.query->text].subject);
  }

  [[nodiscard]] std::string message() const {
    const QueryPrefixUses& use = uses_.front();
    const std::string start = "The prefix " + prefix_ + ": ";
    const std::string link = name_of(snapshot_, sh::term("prefixes"));
    const std::string declare = name_of(snapshot_, sh::term("declare"));
    if (use.query->lacks_declarations) {
      const std::vector<shacl::NodeId> sources = sources_of(use);
      const shacl::NodeId missing =
          *std::ranges::find_if(sources, [&](shacl::NodeId node) { return may_declare_elsewhere(graph_, node); });
      return start + "is not declared for this query, unless a file that is not loaded gives " +
             rdf::to_ntriples(graph_[missing]) + " a " + declare + " for it";
    }
    if (use.fallback == nullptr) return start + "is not declared for this query, by PREFIX or through " + link;
    const std::string cause = use.fallback->origin == shacl::OuterPrefix::Origin::file
                                  ? "is declared for the file but not for this query"
                                  : "has a " + declare + ", but no " + link + " leads there from this query";
    return start + cause +
           (use.fallback->is_ambiguous ? ", and it has several namespaces, so the query is not run"
                                       : ", so some validators reject the query");
  }

  void offer_fixes(Diagnostic& found) const {
    std::vector<std::string> namespaces;
    bool is_certain = found.severity != Severity::information;
    for (const QueryPrefixUses& use : uses_) {
      if (use.fallback == nullptr) continue;
      if (std::ranges::count(namespaces, use.fallback->iri) == 0) namespaces.push_back(use.fallback->iri);
      is_certain = is_certain && !use.fallback->is_ambiguous;
    }
    // A file may bind a prefix anew halfway, and then no one namespace suits all its queries.
    if (namespaces.size() > 1) return;
    const bool is_given = !namespaces.empty();
    for (const rdf::KnownPrefix& known : rdf::known_prefixes()) {
      if (!is_given && known.name == prefix_) namespaces.emplace_back(known.iri);
    }
    for (const std::string& iri : namespaces) {
      offer(found, {"Declare " + prefix_ + ": as " + rdf::to_ntriples(rdf::Term::iri(iri)) +
                        (uses_.size() > 1 ? " for these queries" : " for this query"),
                    declarations({prefix_, iri}), is_certain && namespaces.size() == 1});
    }
    if (!is_given) offer_near_prefix(found);
  }

  /// Returns the last sh:declare of the first node that a query takes prefixes from, among those in its own file.
  [[nodiscard]] std::optional<shacl::TripleId> declaration_used_by(const QueryPrefixUses& use) const {
    std::optional<shacl::TripleId> last;
    for (const shacl::NodeId source : sources_of(use)) {
      for (const shacl::TripleId triple : graph_.with_subject(source)) {
        if (sh::local_name(graph_.predicate(triple)) == "declare" &&
            graph_.locations(triple).object.file == first_.file)
          last = triple;
      }
      if (last) break;
    }
    return last;
  }

  [[nodiscard]] std::vector<TextEdit> declarations(const rdf::Prefix& prefix) const {
    const std::vector<std::pair<rdf::Term, rdf::Term>> description{
        {sh::term("prefix"), rdf::Term::string(prefix.name)},
        {sh::term("namespace"), rdf::Term::literal(prefix.iri, xsd::any_uri)}};
    std::vector<TextEdit> edits;
    std::set<shacl::TripleId> extended;
    for (const QueryPrefixUses& use : uses_) {
      const std::optional<shacl::TripleId> declared = declaration_used_by(use);
      if (declared && extended.contains(*declared)) continue;
      std::vector<TextEdit> own;
      if (declared) own = rewrite(snapshot_, *declared, &syntax::Rewriter::add_node, description);
      if (own.empty()) {
        const sparql::Repair insertion = sparql::prefix_declaration(graph_.object(use.query->text).text(), prefix);
        own = use.parts->replacement({insertion.range}, insertion.text);
      } else {
        extended.insert(*declared);
      }
      append(edits, std::move(own));
    }
    return edits;
  }

  void offer_near_prefix(Diagnostic& found) const {
    Nearest nearest(prefix_);
    for (const sparql::Name& name : uses_.front().query->parsed.names) {
      if (name.source != sparql::Name::Source::undeclared_prefix && !name.prefix.empty()) nearest.consider(name.prefix);
    }
    for (const rdf::Prefix& declared : snapshot_.document(first_.file).prefixes()) nearest.consider(declared.name);
    if (nearest.best().empty()) return;
    Fix fix{"Change the prefix to " + std::string(nearest.best()) + ":"};
    for (const QueryPrefixUses& use : uses_) {
      const std::string_view text = graph_.object(use.query->text).text();
      std::vector<sparql::Range> prefixes = use.names;
      for (sparql::Range& name : prefixes) name.end = static_cast<std::uint32_t>(text.find(':', name.begin));
      append(fix.edits, use.parts->replacement(prefixes, std::string(nearest.best())));
    }
    offer(found, std::move(fix));
  }

  const Snapshot& snapshot_;
  const shacl::SourceGraph& graph_;
  std::string prefix_;
  std::vector<QueryPrefixUses> uses_;
  Location first_;
};

/// Returns the uses of each prefix that is not declared for the query.
std::map<std::string_view, QueryPrefixUses> undeclared_in(const Snapshot& snapshot, const shacl::SourceQuery& query) {
  using Source = sparql::Name::Source;
  std::map<std::string_view, QueryPrefixUses> uses;
  // In a query with a syntax error, what looks like a name may be a broken declaration, or the inside of a string.
  if (query.parsed.error) return uses;
  std::shared_ptr<const LiteralParts> parts;
  for (const sparql::Name& name : query.parsed.names) {
    if (name.source == Source::full_iri || name.source == Source::own_prefix) continue;
    const shacl::OuterPrefix* fallback =
        name.source == Source::outer_prefix ? &query.prefixes.at(name.prefix) : nullptr;
    if (fallback != nullptr && fallback->origin == shacl::OuterPrefix::Origin::declared) continue;
    if (!parts) parts = std::make_shared<const LiteralParts>(snapshot, query.text);
    uses.try_emplace(name.prefix, QueryPrefixUses{&query, fallback, parts}).first->second.names.push_back(name.range);
  }
  return uses;
}

}  // namespace

void find_undefined_sparql_prefixes(const Snapshot& snapshot, Collector& collector) {
  const shacl::SourceGraph& graph = snapshot.graph();
  const auto is_damaged = [&](shacl::NodeId node) { return graph.is_damaged(node); };
  const auto has_lost_declaration = [&](shacl::NodeId source) {
    return is_damaged(source) || std::ranges::any_of(graph.with_subject(source), [&](shacl::TripleId triple) {
             return sh::local_name(graph.predicate(triple)) == "declare" && is_damaged(graph[triple].object);
           });
  };
  std::optional<Silences> silences;
  std::map<std::pair<FileId, std::string_view>, std::vector<QueryPrefixUses>> by_prefix;
  for (const shacl::SourceQuery& query : snapshot.queries()) {
    auto undeclared = undeclared_in(snapshot, query);
    const shacl::NodeId holder = graph[query.text].subject;
    // SHACL's own vocabulary declares sh:, and validators have it without a file.
    const auto is_shacl = [&](shacl::NodeId node) { return graph[node].text() == sh::namespace_iri; };
    if (undeclared.contains("sh") && std::ranges::any_of(prefix_sources(graph, holder), is_shacl))
      undeclared.erase("sh");
    if (undeclared.empty() || is_damaged(holder) ||
        std::ranges::any_of(prefix_sources(graph, holder), has_lost_declaration))
      continue;
    // A comment silences one query, and must not take with it the others that would be listed under that one.
    if (!silences) silences.emplace(snapshot);
    for (auto& [prefix, use] : undeclared) {
      const Location first = use.parts->location(use.names.front());
      if (!silences->cover(Code::undefined_sparql_prefix, first))
        by_prefix[{first.file, prefix}].push_back(std::move(use));
    }
  }
  std::size_t reported = 0;
  for (auto& [key, uses] : by_prefix) {
    const Severity gravest = std::ranges::min(uses, {}, &QueryPrefixUses::severity).severity();
    std::erase_if(uses, [&](const QueryPrefixUses& use) { return use.severity() != gravest; });
    const UndefinedQueryPrefix prefix(snapshot, std::string(key.second), std::move(uses));
    collector.add(prefix.diagnostic(++reported <= tuning::remedied_prefixes));
  }
}

}  // namespace shacld::analysis
