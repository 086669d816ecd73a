// A witness is made readable here. Every change is shown to the validator, and is kept only if it accepts.

#include "core/reason/witness/polish.hpp"

#include <algorithm>
#include <cctype>

#include "core/rdf/iri.hpp"
#include "core/rdf/triple_terms.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/reason/witness/term_source.hpp"

namespace shacld::reason {
namespace {

/// Drops ever shorter runs of triples, as delta debugging does.
void drop_spare_triples(shacl::Witness& witness, const Acceptor& accept) {
  std::size_t effort = 0;
  for (std::size_t run = std::max<std::size_t>(witness.triples.size() / 2, 1); effort < tuning::shrinking_effort;) {
    const std::size_t before = witness.triples.size();
    for (std::size_t end = before; end > 0 && effort < tuning::shrinking_effort; end -= std::min(end, run)) {
      shacl::Witness smaller = witness;
      const auto last = smaller.triples.begin() + static_cast<std::ptrdiff_t>(end);
      smaller.triples.erase(last - static_cast<std::ptrdiff_t>(std::min(end, run)), last);
      effort += 4 * smaller.triples.size() + 1;
      if (accept(smaller)) witness = std::move(smaller);
    }
    if (run == 1 && witness.triples.size() == before) return;
    run = std::max<std::size_t>(run / 2, 1);
  }
}

/// Makes a noun from a local name: "Person" gives "person", and "hasAuthor" gives "author".
std::string noun_for(const Term& iri) {
  std::string noun;
  for (const char c : rdf::local_name(iri.text())) {
    if (c == '.') noun.clear();
    if (std::isalpha(static_cast<unsigned char>(c)) != 0) noun += c;
  }
  if (noun.size() > 3 && noun.starts_with("has") && std::isupper(static_cast<unsigned char>(noun[3])) != 0)
    noun.erase(0, 3);
  if (noun.empty()) return "node";
  noun.front() = static_cast<char>(std::tolower(static_cast<unsigned char>(noun.front())));
  return noun;
}

shacl::Witness with_plausible_names(const shacl::Witness& witness) {
  std::unordered_map<Term, std::string> nouns;
  for (const rdf::Triple& triple : witness.triples) {
    if (triple.predicate == rdf::type && triple.object.is_iri() && !TermSource::is_placeholder(triple.object)) {
      nouns.try_emplace(triple.subject, noun_for(triple.object));
    }
  }
  if (witness.focus) nouns.try_emplace(witness.focus, "node");
  for (const rdf::Triple& triple : witness.triples) nouns.try_emplace(triple.object, noun_for(triple.predicate));

  std::unordered_map<Term, Term> names;
  std::unordered_map<std::string, unsigned> uses;
  const auto name_for = [&](const Term& term) {
    if (!TermSource::is_placeholder(term)) return term;
    Term& name = names[term];
    if (!name) {
      const std::string& noun = nouns.try_emplace(term, "node").first->second;
      name = Term::iri(std::string(example_namespace) + noun + std::to_string(++uses[noun]));
    }
    return name;
  };
  const auto rename = [&](Term& term) {
    if (term) term = rdf::with_parts(term, name_for);
  };
  shacl::Witness renamed = witness;
  rename(renamed.focus);
  for (rdf::Triple& triple : renamed.triples) {
    rename(triple.subject);
    rename(triple.object);
  }
  return renamed;
}

/// Puts the focus node first, then the other subjects as they are met, each with its types on top, and the hierarchy
/// last.
void put_in_reading_order(shacl::Witness& witness) {
  std::unordered_map<Term, std::size_t> ranks{{witness.focus, 0}};
  for (const rdf::Triple& triple : witness.triples) ranks.try_emplace(triple.subject, ranks.size());
  std::ranges::stable_sort(witness.triples, {}, [&](const rdf::Triple& triple) {
    return std::tuple(triple.predicate == rdfs::sub_class_of, ranks.at(triple.subject), triple.predicate != rdf::type,
                      triple.predicate);
  });
}

}  // namespace

shacl::Witness tidy_witness(shacl::Witness witness, const Acceptor& accept) {
  drop_spare_triples(witness, accept);
  put_in_reading_order(witness);
  shacl::Witness renamed = with_plausible_names(witness);
  return accept(renamed) ? renamed : witness;
}

bool has_unusual_type(const DocumentIndex& document, const shacl::Witness& witness) {
  const auto is_unusual = [&](const Term& term) { return term && document.is_unusual(rdf::family_of(term)); };
  return is_unusual(witness.focus) || std::ranges::any_of(witness.triples, is_unusual, &rdf::Triple::object);
}

bool has_cycle(const shacl::Witness& witness) {
  std::unordered_map<Term, std::size_t> incoming;
  std::unordered_multimap<Term, Term> edges;
  for (const rdf::Triple& triple : witness.triples) {
    incoming.try_emplace(triple.subject, 0);
    ++incoming[triple.object];
    edges.emplace(triple.subject, triple.object);
  }
  std::vector<Term> sources;
  for (const auto& [term, count] : incoming) {
    if (count == 0) sources.push_back(term);
  }
  for (std::size_t i = 0; i < sources.size(); ++i) {
    for (auto [edge, end] = edges.equal_range(sources[i]); edge != end; ++edge) {
      if (--incoming[edge->second] == 0) sources.push_back(edge->second);
    }
  }
  return sources.size() < incoming.size();
}

}  // namespace shacld::reason
