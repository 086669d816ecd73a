// Finds terms that a standard vocabulary does not have, and misspellings of the classes and properties of the project's
// ontology. The standard vocabularies are closed, so any absent term is a mistake. A project's ontology is not, so a
// term that it lacks is reported only if it looks like a slip for one that it has.

#include <algorithm>
#include <map>
#include <set>

#include "core/analysis/fixes/edits.hpp"
#include "core/analysis/ontology/ontology.hpp"
#include "core/analysis/ontology/term_uses.hpp"
#include "core/analysis/rules/collector.hpp"
#include "core/analysis/rules/syntactic/did_you_mean.hpp"
#include "core/analysis/rules/syntactic/name_slips.hpp"
#include "core/analysis/rules/syntactic/written_iris.hpp"
#include "core/analysis/wording/wording.hpp"
#include "core/rdf/iri.hpp"

namespace shacld::analysis {
namespace {

using shacl::NodeId;
using shacl::TripleId;

void report_undefined(const Snapshot& snapshot, Collector& collector, Diagnostic diagnostic, const Suggestion& meant) {
  propose(snapshot, diagnostic, meant);
  std::string cause = diagnostic.message;
  collector.add(std::move(diagnostic), std::move(cause));
}

std::optional<TermSort> sort_expected_at(const shacl::SourceGraph& graph, const WrittenIri& written) {
  if (written.position == WrittenIri::Position::predicate) return TermSort::property;
  if (written.position == WrittenIri::Position::datatype) return TermSort::class_type;
  return sort_of_object(graph.predicate(written.triple));
}

void check_standard_term(const Snapshot& snapshot, Collector& collector, NodeId node, const rdf::Term& iri) {
  const StandardVocabulary* vocabulary = standard_vocabulary_of(iri.text());
  if (vocabulary == nullptr) return;
  const std::string_view name = iri.text().substr(vocabulary->iri.size());
  if (name.empty() || vocabulary->sort_of(name)) return;
  // Some authors name their own shapes and terms in a standard namespace. No slip gives a name with a dot in it.
  if (snapshot.shapes().find(iri) || snapshot.graph().first(node, rdf::type) ||
      name.find('.') != std::string_view::npos)
    return;
  const bool follows_separator = name.front() == '#' || name.front() == '/';
  for (const WrittenIri& written : places_of(snapshot, node)) {
    if (written.position == WrittenIri::Position::subject || collector.is_claimed(written.triple)) continue;
    // The separator is then part of the prefix, which `wrong-namespace` reports once for all its terms.
    if (follows_separator && snapshot.document(written.location.file).is_prefixed(written.location.span)) continue;
    report_undefined(snapshot, collector,
                     diagnose(Code::undefined_term, written.location,
                              std::string(vocabulary->title) + " has no term " + name_of(snapshot, iri)),
                     suggest_standard_term(*vocabulary, name, sort_expected_at(snapshot.graph(), written)));
  }
}

class MisspelledTerms {
 public:
  MisspelledTerms(const Snapshot& snapshot, Collector& collector)
      : snapshot_(snapshot),
        graph_(snapshot.graph()),
        collector_(collector),
        ontology_(snapshot),
        used_(terms_used_by_shapes(graph_)) {}

  void find() {
    std::map<std::string_view, std::vector<const UsedTerm*>> absent;
    for (const UsedTerm& used : used_) {
      if (!is_standard_term(graph_[used.node]) && is_absent(used))
        absent[rdf::namespace_of(graph_[used.node].text())].push_back(&used);
    }
    for (const auto& [name_space, terms] : absent) {
      if (!may_be_imported(name_space)) check_namespace(name_space, terms);
    }
  }

 private:
  struct Declared {
    rdf::Term term;
    std::string_view name;
    TermSort sort;
    Axiom declaration;
  };

  static bool is_known_to(const shacl::SourceGraph& graph, const rdf::Term& term) {
    const auto node = graph.find(term);
    const auto is_beyond_shacl = [&](TripleId triple) {
      return graph.predicate(triple) == rdf::type && sh::local_name(graph.object(triple)).empty();
    };
    return node &&
           (graph.is_damaged(*node) || std::ranges::any_of(graph.with_subject(*node), is_beyond_shacl) ||
            is_treated_as(graph, *node, TermSort::property) || is_treated_as(graph, *node, TermSort::class_type));
  }

  bool is_absent(const UsedTerm& used) {
    const rdf::Term& term = graph_[used.node];
    return !is_known_to(graph_, term) &&
           std::ranges::none_of(ontology_.files_declaring_in(rdf::namespace_of(term.text())),
                                [&](const NearbyFilePtr& file) { return is_known_to(file->graph, term); });
  }

  /// Returns whether an import that is not loaded is the ontology of this very namespace.
  [[nodiscard]] bool may_be_imported(std::string_view name_space) const {
    const auto bare = [](std::string_view iri) { return iri.substr(0, iri.find_last_not_of("#/") + 1); };
    return std::ranges::any_of(snapshot_.unresolved_imports(),
                               [&](const rdf::Term& import) { return bare(import.text()) == bare(name_space); });
  }

  std::vector<Declared> declared_in(std::string_view name_space) {
    std::vector<Declared> declared;
    const auto add = [&](const shacl::SourceGraph& graph, std::string_view file) {
      const auto [entry, fresh] = declarations_.try_emplace(&graph);
      if (fresh) entry->second = declarations_in(graph);
      for (const TripleId triple : entry->second) {
        const rdf::Term& term = graph.subject(triple);
        if (!term.text().starts_with(name_space) || rdf::namespace_of(term.text()) != name_space) continue;
        declared.push_back({term,
                            term.text().substr(name_space.size()),
                            *sort_declared_by(graph.object(triple)),
                            {graph.object(triple), triple, file}});
      }
    };
    add(graph_, "");
    for (const NearbyFilePtr& file : ontology_.files_declaring_in(name_space)) add(file->graph, file->path);
    return declared;
  }

  void check_namespace(std::string_view name_space, const std::vector<const UsedTerm*>& absent) {
    const std::vector<Declared> declared = declared_in(name_space);
    // If most terms are absent, the project holds only a few lines of someone else's ontology.
    if (absent.size() > declared.size()) return;
    for (const UsedTerm* used : absent) {
      if (++searches_ > limits::term_searches) return;
      const Declared* meant = meant_by(*used, declared);
      if (meant != nullptr && ontology_.files_declaring(graph_[used->node]).empty()) report(*used, *meant);
    }
  }

  const Declared* meant_by(const UsedTerm& used, const std::vector<Declared>& declared) {
    const std::string_view written = rdf::local_name(graph_[used.node].text());
    const Declared* best = nullptr;
    std::optional<NameSlip> least;
    for (const Declared& candidate : declared) {
      auto slip = candidate.sort == used.sort ? slip_between(written, candidate.name) : std::nullopt;
      if (!slip || (least && least->kind <= slip->kind)) continue;
      best = &candidate;
      least = std::move(slip);
    }
    if (best == nullptr || are_both_meant(used, best->term, least->kind)) return nullptr;
    // A word that the ontology itself uses is no misspelling.
    const auto has_word = [&](const Declared& other) { return std::ranges::count(words_of(other.name), least->word); };
    return least->kind == NameSlip::Kind::letter && std::ranges::any_of(declared, has_word) ? nullptr : best;
  }

  /// Returns whether the shapes use the two names in a way that tells them apart.
  [[nodiscard]] bool are_both_meant(const UsedTerm& used, const rdf::Term& other, NameSlip::Kind kind) const {
    const auto twin = std::ranges::find_if(
        used_, [&](const UsedTerm& one) { return one.sort == used.sort && graph_[one.node] == other; });
    if (twin == used_.end()) return false;
    if (used.sort == TermSort::class_type) {
      const auto is_target = [&](TripleId triple) { return sh::local_name(graph_.predicate(triple)) == "targetClass"; };
      return std::ranges::any_of(used.triples, is_target) && std::ranges::any_of(twin->triples, is_target);
    }
    if (kind == NameSlip::Kind::plural) return true;
    std::set<NodeId> owners;
    for (const TripleId path : used.triples) {
      for (const TripleId link : graph_.with_object(graph_[path].subject)) owners.insert(graph_[link].subject);
    }
    return std::ranges::any_of(twin->triples, [&](TripleId path) {
      return std::ranges::any_of(graph_.with_object(graph_[path].subject),
                                 [&](TripleId link) { return owners.contains(graph_[link].subject); });
    });
  }

  void report(const UsedTerm& used, const Declared& meant) {
    const std::string message = "The ontology" + in_which_file(meant.declaration) + " has no " +
                                (used.sort == TermSort::property ? "property " : "class ") +
                                name_of(snapshot_, graph_[used.node]);
    for (const TripleId triple : used.triples) {
      if (!collector_.claim(triple)) continue;
      Diagnostic diagnostic = diagnose(Code::undefined_term, graph_.locations(triple).object, message);
      relate(snapshot_, diagnostic, meant.declaration, name_of(snapshot_, meant.term) + " is declared here");
      report_undefined(snapshot_, collector_, std::move(diagnostic), {meant.term});
    }
  }

  const Snapshot& snapshot_;
  const shacl::SourceGraph& graph_;
  Collector& collector_;
  Ontology ontology_;
  std::vector<UsedTerm> used_;
  std::map<const shacl::SourceGraph*, std::vector<TripleId>> declarations_;
  std::size_t searches_ = 0;
};

}  // namespace

void find_undefined_terms(const Snapshot& snapshot, Collector& collector) {
  for_each_iri(snapshot.graph(),
               [&](NodeId node, const rdf::Term& iri) { check_standard_term(snapshot, collector, node, iri); });
  if (!snapshot.nearby().are_unread()) MisspelledTerms(snapshot, collector).find();
}

}  // namespace shacld::analysis
