#include "core/shacl/reading/rules.hpp"

#include <algorithm>

#include "core/rdf/value.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/shacl/vocabulary.hpp"
#include "core/support/unicode.hpp"

namespace shacld::shacl {
namespace {

struct ExpectedWording {
  std::string_view noun;         ///< for the message
  std::string_view rule_suffix;  ///< ends the name that the Recommendation gives the rule
};

ExpectedWording wording_of(Expected expected) {
  switch (expected) {
    case Expected::iri: return {"an IRI", "-nodeKind"};
    case Expected::literal: return {"a literal", "-nodeKind"};
    case Expected::iri_or_literal: return {"an IRI or a literal", "-nodeKind"};
    case Expected::iri_or_blank: return {"an IRI or a blank node", "-nodeKind"};
    case Expected::integer: return {"a plain integer", "-datatype"};
    case Expected::boolean: return {"true or false", "-datatype"};
    case Expected::string: return {"a plain string", "-datatype"};
    case Expected::text: return {"a string, with or without a language tag", "-datatype"};
  }
  return {};
}

bool is_as_expected(const rdf::Term& term, Expected expected) {
  switch (expected) {
    case Expected::iri: return term.is_iri();
    case Expected::literal: return term.is_literal();
    case Expected::iri_or_literal: return !term.is_blank();
    case Expected::iri_or_blank: return term.can_be_subject();
    case Expected::integer: return term.datatype() == xsd::integer && rdf::is_well_formed(term);
    case Expected::boolean: return term.datatype() == xsd::boolean && rdf::is_well_formed(term);
    case Expected::string: return term.datatype() == xsd::string;
    case Expected::text: return term.datatype() == xsd::string || !term.language().empty();
  }
  return false;
}

}  // namespace

std::string Rules::name(const rdf::Term& term) const {
  if (term.is_triple()) return "a triple term";
  if (term.is_blank()) {
    const auto node = graph_.find(term);
    return node && graph_.first(*node, rdf::first) ? "a list" : "a blank node";
  }
  std::string text = rdf::abbreviate(term, prefixes_);
  if (!term.is_literal() || term.text().size() <= tuning::rule_quotation_bytes) return text;
  return cut_short(std::move(text), tuning::rule_quotation_bytes);
}

std::string Rules::shacl_name(std::string_view local) const { return name(sh::term(local)); }

SyntaxViolation& Rules::violate(std::string_view rule, TripleId triple, std::string message) {
  std::string full(rule.starts_with('-') ? sh::local_name(graph_.predicate(triple)) : "");
  return violations_.emplace_back(SyntaxViolation{full.append(rule), triple, std::move(message)});
}

bool Rules::expect(TripleId triple, Expected expected) {
  const rdf::Term& value = graph_.object(triple);
  if (is_as_expected(value, expected)) return true;
  violate(wording_of(expected).rule_suffix, triple,
          parameter(triple).append(" needs ").append(wording_of(expected).noun).append(", not ") + name(value));
  return false;
}

bool Rules::expect_members(TripleId holder, std::span<const TripleId> members, Expected expected) {
  bool all = true;
  for (const TripleId member : members) {
    if (is_as_expected(graph_.object(member), expected)) continue;
    all = false;
    violate(std::string(sh::local_name(graph_.predicate(holder)))
                .append("-members")
                .append(wording_of(expected).rule_suffix),
            member,
            std::string("Each member of ")
                .append(parameter(holder))
                .append(" must be ")
                .append(wording_of(expected).noun)
                .append(", not ")
                .append(name(graph_.object(member))));
  }
  return all;
}

void Rules::at_most_one(std::span<const TripleId> triples, std::string_view rule) {
  if (triples.size() < 2) return;
  auto& related = violate(rule, triples[1],
                          parameter(triples[1]) + " may have only one value, and has " + std::to_string(triples.size()))
                      .related;
  related.assign(triples.begin(), triples.end());
  related.erase(related.begin() + 1);
}

std::optional<std::vector<TripleId>> Rules::list(TripleId holder) {
  const NodeId head = graph_[holder].object;
  SourceList list = graph_.list(head);
  members_read_ += list.members.size();
  switch (list.state) {
    case SourceList::State::complete: return std::move(list.members);
    case SourceList::State::damaged: break;
    case SourceList::State::undefined: {
      const bool incomplete = graph_[head].is_iri() && graph_.with_subject(head).empty() &&
                              !graph_[head].text().starts_with("http://www.w3.org/");
      violate("-node", holder,
              parameter(holder) + " needs a list in parentheses, " +
                  (incomplete ? "and no loaded file defines " + name(graph_[head]) + " as one"
                              : "not " + name(graph_[head])))
          .incomplete = incomplete ? graph_[head] : rdf::Term();
      break;
    }
    case SourceList::State::broken:
    case SourceList::State::cyclic: {
      // A list with a name may be shared, so it is reported where it is defined.
      const bool named = graph_[head].is_iri();
      violate("SHACL-list", named ? graph_.with_subject(head).front() : holder,
              (named ? "The list " + name(graph_[head]) : "The list of " + parameter(holder)) +
                  (list.state == SourceList::State::cyclic
                       ? " never ends: its rdf:rest leads back into it"
                       : " is broken: each of its nodes needs one rdf:first and one rdf:rest"));
    }
  }
  return std::nullopt;
}

std::optional<std::vector<TripleId>> Rules::iris_in(TripleId holder) {
  auto members = list(holder);
  if (members && !expect_members(holder, *members, Expected::iri)) return std::nullopt;
  return members;
}

std::vector<SyntaxViolation> Rules::take_violations() {
  std::erase_if(violations_, [&](const SyntaxViolation& v) { return graph_.is_damaged(graph_[v.triple].subject); });
  std::ranges::stable_sort(violations_, {}, &SyntaxViolation::triple);
  const auto same_triple = [](const SyntaxViolation& a, const SyntaxViolation& b) { return a.triple == b.triple; };
  violations_.erase(std::unique(violations_.begin(), violations_.end(), same_triple), violations_.end());
  return std::move(violations_);
}

}  // namespace shacld::shacl
