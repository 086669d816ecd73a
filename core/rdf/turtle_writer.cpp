#include "core/rdf/turtle_writer.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <unordered_map>
#include <unordered_set>

#include "core/rdf/iri.hpp"
#include "core/rdf/serd_handles.hpp"
#include "core/rdf/triple_terms.hpp"
#include "core/rdf/turtle_names.hpp"
#include "core/rdf/value.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/support/unicode.hpp"

namespace shacld::rdf {
namespace {

/// Returns the prefixes that are safe to write, and adds `rdf` and `xsd`. Both steps work around Serd:
/// - It reads a name that starts with `true` or `false` as that boolean, so such prefixes are dropped.
/// - It writes the full IRI of rdf:nil as `()` wherever it stands, and leaves the quotes off an ill-formed number whose
///   datatype is a full IRI, so those two namespaces always get a prefix.
Prefixes writable_prefixes(const Prefixes& prefixes) {
  Prefixes kept;
  std::unordered_set<std::string_view> names;
  for (const Prefix& prefix : prefixes) {
    if (is_prefix_name(prefix.name) && has_scheme(prefix.iri) && !prefix.name.starts_with("true") &&
        !prefix.name.starts_with("false") && names.insert(prefix.name).second) {
      kept.push_back(prefix);
    }
  }
  for (Prefix needed : {Prefix{"rdf", std::string(namespace_iri)}, Prefix{"xsd", std::string(xsd::namespace_iri)}}) {
    while (names.contains(needed.name)) needed.name += '_';
    kept.push_back(std::move(needed));
  }
  return kept;
}

/// Escapes U+0080 to U+009F, which a terminal may obey. Serd escapes only the other control characters.
std::string without_c1_controls(std::string_view text) {
  std::string out;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] != '\xC2' || character_at(text, at).code >= 0xA0) {
      out += text[at];
      continue;
    }
    const std::string quoted = to_ntriples(Term::string(text.substr(at++, 2)));
    out.append(quoted, 1, quoted.size() - 2);
  }
  return out;
}

/// Returns the indexes of the triples, grouped by subject and then by predicate, and otherwise in the given order.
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

/// Abbreviates the IRIs itself, so that it knows which prefixes to declare, and leaves the layout to Serd.
class TurtleWriter {
 public:
  explicit TurtleWriter(const Prefixes& prefixes) : prefixes_(writable_prefixes(prefixes)) {}

  std::string write(const std::vector<Triple>& triples) {
    std::string body;
    const Handle<SerdEnv, serd_env_free> environment(serd_env_new(nullptr));
    const Handle<SerdWriter, serd_writer_free> writer(
        serd_writer_new(SERD_TURTLE, SERD_STYLE_ABBREVIATED, environment.get(), nullptr, append, &body));
    for (const std::size_t index : grouped_order(triples)) {
      const Triple& triple = triples[index];
      triple.object.is_triple() ? write_with_triple_term(*writer, triple, body) : write(*writer, triple);
    }
    serd_writer_finish(writer.get());
    while (body.ends_with("\n\n")) body.pop_back();
    const std::string head = declarations();
    return head + (head.empty() ? "" : "\n") + without_c1_controls(body);
  }

 private:
  static std::size_t append(const void* bytes, std::size_t size, void* out) {
    static_cast<std::string*>(out)->append(static_cast<const char*>(bytes), size);
    return size;
  }

  void write(SerdWriter& writer, const Triple& triple) {
    const SerdNode subject = node(triple.subject);
    const SerdNode predicate = triple.predicate == type ? node(SERD_URI, type) : node(triple.predicate);
    const SerdNode object = node(triple.object);
    const std::string tag = tag_and_direction(triple.object);
    const SerdNode language = serd_node_from_string(SERD_LITERAL, serd_bytes(tag));
    const Term& datatype = triple.object.datatype();
    const bool typed = datatype && tag.empty() && datatype != xsd::string;
    const bool bare = typed && datatype != xsd::double_type && needs_no_quotes(triple.object);
    const SerdNode datatype_node = !typed ? SERD_NODE_NULL : bare ? node(SERD_URI, datatype) : node(datatype);
    serd_writer_write_statement(&writer, 0, nullptr, &subject, &predicate, &object, typed ? &datatype_node : nullptr,
                                tag.empty() ? nullptr : &language);
  }

  /// Serd has no triple terms. It writes a statement at once and ends with the object, so it is given a blank node,
  /// whose text is then replaced.
  void write_with_triple_term(SerdWriter& writer, const Triple& triple, std::string& body) {
    const Term placeholder = Term::blank("x");
    write(writer, {triple.subject, triple.predicate, placeholder});
    assert(body.ends_with(to_ntriples(placeholder)) && "Serd does not hold back what it writes.");
    body.resize(body.size() - to_ntriples(placeholder).size());
    body += spell_triple_term(triple.object, [this](const Term& part) {
      const bool shows_datatype =
          part.is_literal() && part.language().empty() && part.datatype() != xsd::string && !needs_no_quotes(part);
      if (part.is_iri() || shows_datatype)
        used_.insert(longest_prefix((shows_datatype ? part.datatype() : part).text(), prefixes_));
      return abbreviate(part, prefixes_);
    });
  }

  /// Makes a node that points into `text`. Serd needs a NUL after the text, and accepts one inside it only if the size
  /// is given.
  static SerdNode node(SerdType kind, const std::string& text) {
    return {serd_bytes(text), text.size(), text.size(), 0, kind};
  }
  SerdNode node(SerdType kind, const Term& term) {
    return node(kind, texts_.try_emplace(term, term.text()).first->second);
  }

  SerdNode node(const Term& term) {
    if (!term.is_iri()) return node(term.is_blank() ? SERD_BLANK : SERD_LITERAL, term);
    const Prefix* prefix = longest_prefix(term.text(), prefixes_);
    if (prefix == nullptr) return node(SERD_URI, term);
    used_.insert(prefix);
    return node(SERD_CURIE, names_.try_emplace(term, with_prefix(term, *prefix)).first->second);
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
  // These own the strings that Serd's nodes point into.
  std::unordered_map<Term, std::string> texts_;
  std::unordered_map<Term, std::string> names_;
};

}  // namespace

std::string write_turtle(const std::vector<Triple>& triples, const Prefixes& prefixes) {
  return TurtleWriter(prefixes).write(triples);
}

}  // namespace shacld::rdf
