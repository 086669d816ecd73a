#include "core/rdf/prefixes.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_map>
#include <unordered_set>

#include "core/rdf/iri.hpp"
#include "core/rdf/serd_handles.hpp"
#include "core/rdf/unicode.hpp"
#include "core/rdf/vocabulary.hpp"

namespace shacld::rdf {
namespace {

bool is_digit_run(std::string_view text) { return !text.empty() && std::ranges::all_of(text, is_ascii_digit); }

std::string_view without_sign(std::string_view text) {
  return text.substr(text.starts_with('-') || text.starts_with('+') ? 1 : 0);
}

bool is_bare_decimal(std::string_view text) {
  const auto dot = text.find('.');
  return dot != std::string_view::npos && (dot == 0 || is_digit_run(text.substr(0, dot))) &&
         is_digit_run(text.substr(dot + 1));
}

bool is_bare_double(std::string_view text) {
  const auto exponent = text.find_first_of("eE");
  if (exponent == std::string_view::npos) return false;
  const auto mantissa = text.substr(0, exponent);
  return (is_digit_run(mantissa) || is_bare_decimal(mantissa)) && is_digit_run(without_sign(text.substr(exponent + 1)));
}

/// Whether Turtle reads the literal back from its lexical form alone.
bool needs_no_quotes(const Term& literal) {
  const std::string_view text = literal.text();
  if (literal.datatype() == xsd::boolean) return text == "true" || text == "false";
  if (literal.datatype() == xsd::integer) return is_digit_run(without_sign(text));
  if (literal.datatype() == xsd::decimal) return is_bare_decimal(without_sign(text));
  return literal.datatype() == xsd::double_type && is_bare_double(without_sign(text));
}

const Prefix* longest_prefix(std::string_view iri, const Prefixes& prefixes) {
  const Prefix* best = nullptr;
  for (const Prefix& prefix : prefixes) {
    const bool longer = best == nullptr || prefix.iri.size() > best->iri.size();
    if (longer && iri.starts_with(prefix.iri) && is_local_name(iri.substr(prefix.iri.size()))) best = &prefix;
  }
  return best;
}

/// The IRI that `abbreviate` may shorten, if any.
Term shortened_part(const Term& term) {
  if (!term.is_literal()) return term.is_iri() ? term : Term();
  const bool implicit = !term.language().empty() || term.datatype() == xsd::string || needs_no_quotes(term);
  return implicit ? Term() : term.datatype();
}

/// Serd reads a name that starts like a boolean as that boolean.
Prefixes declarable(const Prefixes& prefixes) {
  Prefixes kept;
  std::unordered_set<std::string_view> names;
  for (const Prefix& prefix : prefixes) {
    if (is_prefix_name(prefix.name) && has_scheme(prefix.iri) && !prefix.name.starts_with("true") &&
        !prefix.name.starts_with("false") && names.insert(prefix.name).second) {
      kept.push_back(prefix);
    }
  }
  return kept;
}

/// Each subject's triples together, and within them each predicate's, otherwise in the given order.
std::vector<std::size_t> grouped_order(const std::vector<Triple>& triples) {
  std::unordered_map<Digest, std::size_t> first_seen;
  std::vector<std::pair<std::size_t, std::size_t>> keys;
  keys.reserve(triples.size());
  for (const Triple& triple : triples) {
    const Digest subject = triple.subject.digest();
    const std::size_t by_subject = first_seen.emplace(subject, keys.size()).first->second;
    keys.emplace_back(by_subject,
                      first_seen.emplace(subject.then(triple.predicate.digest()), keys.size()).first->second);
  }
  std::vector<std::size_t> order(triples.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t index) { return keys[index]; });
  return order;
}

/// Serd lays out the statements. It would write "1."^^xsd:decimal and "x"^^xsd:integer without their quotes, and
/// control characters as they are, so each term reaches it already spelled, as a name that it copies.
class TurtleWriter {
 public:
  explicit TurtleWriter(const Prefixes& prefixes) : prefixes_(declarable(prefixes)) {}

  std::string write(const std::vector<Triple>& triples) {
    for (const Triple& triple : triples) {
      spell(triple.subject);
      if (triple.predicate != type) spell(triple.predicate);
      spell(triple.object);
    }
    std::string out = declarations();
    if (!out.empty()) out += '\n';
    const Handle<SerdEnv, serd_env_free> environment(serd_env_new(nullptr));
    const Handle<SerdWriter, serd_writer_free> writer(
        serd_writer_new(SERD_TURTLE, SERD_STYLE_ABBREVIATED, environment.get(), nullptr, append, &out));
    const std::string type_keyword = "a";
    for (const std::size_t index : grouped_order(triples)) {
      const Triple& triple = triples[index];
      const SerdNode subject = verbatim(spellings_.at(triple.subject));
      const SerdNode predicate = verbatim(triple.predicate == type ? type_keyword : spellings_.at(triple.predicate));
      const SerdNode object = verbatim(spellings_.at(triple.object));
      serd_writer_write_statement(writer.get(), 0, nullptr, &subject, &predicate, &object, nullptr, nullptr);
    }
    serd_writer_finish(writer.get());
    while (out.ends_with("\n\n")) out.pop_back();
    return out;
  }

 private:
  static std::size_t append(const void* bytes, std::size_t size, void* out) {
    static_cast<std::string*>(out)->append(static_cast<const char*>(bytes), size);
    return size;
  }

  static SerdNode verbatim(const std::string& text) { return serd_node_from_string(SERD_CURIE, serd_bytes(text)); }

  void spell(const Term& term) {
    const auto [entry, added] = spellings_.try_emplace(term);
    if (!added) return;
    entry->second = abbreviate(term, prefixes_);
    if (const Term iri = shortened_part(term)) used_.insert(longest_prefix(iri.text(), prefixes_));
  }

  [[nodiscard]] std::string declarations() const {
    std::string out;
    for (const Prefix& prefix : prefixes_) {
      if (used_.contains(&prefix)) out += "@prefix " + prefix.name + ": " + to_ntriples(Term::iri(prefix.iri)) + " .\n";
    }
    return out;
  }

  Prefixes prefixes_;
  std::unordered_set<const Prefix*> used_;
  std::unordered_map<Term, std::string> spellings_;
};

}  // namespace

std::string abbreviate(const Term& term, const Prefixes& prefixes) {
  if (term.is_literal()) {
    if (needs_no_quotes(term)) return std::string(term.text());
    if (!shortened_part(term)) return to_ntriples(term);
    return to_ntriples(Term::string(term.text())) + "^^" + abbreviate(term.datatype(), prefixes);
  }
  const Prefix* prefix = term.is_iri() ? longest_prefix(term.text(), prefixes) : nullptr;
  if (prefix == nullptr) return to_ntriples(term);
  return (prefix->name + ':').append(term.text().substr(prefix->iri.size()));
}

std::string write_turtle(const std::vector<Triple>& triples, const Prefixes& prefixes) {
  return TurtleWriter(prefixes).write(triples);
}

}  // namespace shacld::rdf
