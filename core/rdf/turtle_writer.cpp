#include "core/rdf/turtle_writer.hpp"

#include <cassert>
#include <unordered_map>

#include "core/rdf/serd_handles.hpp"
#include "core/rdf/turtle_layout.hpp"
#include "core/rdf/value.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/support/unicode.hpp"

namespace shacld::rdf {
namespace {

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

/// Abbreviates the IRIs itself, so that it knows which prefixes to declare, and leaves the layout to Serd.
class TurtleWriter {
 public:
  explicit TurtleWriter(const Prefixes& prefixes) : prefixes_(prefixes) {}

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
    const std::string head = prefixes_.declarations();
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
    body += prefixes_.spelling(triple.object);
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
    const Prefix* prefix = prefixes_.prefix_for(term);
    if (prefix == nullptr) return node(SERD_URI, term);
    return node(SERD_CURIE, names_.try_emplace(term, with_prefix(term, *prefix)).first->second);
  }

  PrefixedNames prefixes_;
  // These own the strings that Serd's nodes point into.
  std::unordered_map<Term, std::string> texts_;
  std::unordered_map<Term, std::string> names_;
};

}  // namespace

std::string write_turtle(const std::vector<Triple>& triples, const Prefixes& prefixes) {
  return TurtleWriter(prefixes).write(triples);
}

}  // namespace shacld::rdf
