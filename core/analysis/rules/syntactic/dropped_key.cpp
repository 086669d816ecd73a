#include <algorithm>
#include <map>
#include <set>

#include "core/analysis/limits.hpp"
#include "core/analysis/rules/repeats.hpp"
#include "core/analysis/rules/syntactic/did_you_mean.hpp"
#include "core/support/unicode.hpp"
#include "core/syntax/json_ld.hpp"

namespace shacld::analysis {
namespace {

using DropCause = syntax::Dropped::Cause;

/// Words what JSON-LD drops from one document.
class DropWording {
 public:
  explicit DropWording(const syntax::Document& document) : document_(document) {}

  std::string message(DropCause cause, std::string_view written) {
    const std::string name = quoted_key(written);
    switch (cause) {
      case DropCause::undefined_key:
        return "JSON-LD ignores the key " + name + " and its value, as no context defines it" + guess(written);
      case DropCause::unknown_keyword:
        return "JSON-LD ignores the key " + name + " and its value, as it has no such keyword" + guess(written);
      case DropCause::misplaced_keyword: return "JSON-LD ignores " + name + " outside a context";
      case DropCause::repeated_key:
        return "JSON-LD ignores this value of " + name +
               ", as the object has the key again; put the values in one array";
      case DropCause::malformed_iri:
        return "JSON-LD drops each triple with " + name + ", as that does not stand for a well-formed absolute IRI";
      case DropCause::malformed_language: break;
    }
    return "JSON-LD drops the string " + name + ", as its language tag is malformed";
  }

 private:
  static std::string quoted_key(std::string_view written) {
    return written == R"("")" ? std::string(written) : '"' + cut_short(std::string(written), tuning::name_bytes) + '"';
  }

  std::string guess(std::string_view key) {
    if (++guesses_ > tuning::guessed_keys) return "";
    if (guesses_ == 1) collect_keys();
    const std::string meant = key.starts_with('@') ? nearest_keyword(key) : nearest_key(key);
    return meant.empty() || meant == key ? "" : "; did you mean " + quoted_key(meant) + "?";
  }

  void collect_keys() {
    for (const std::string& term : syntax::context_terms_of(document_)) keys_.insert(term);
    for (const syntax::PlacedBlock& block : document_.blocks()) {
      for (const syntax::SourceTriple& triple : block->triples) {
        if (!triple.implied()) keys_.insert(document_.text().view(triple.predicate_span.shifted(block.offset)));
      }
    }
  }

  static std::string nearest_keyword(std::string_view key) {
    Nearest nearest(key);
    for (const std::string_view keyword :
         {"@context", "@id", "@type", "@value", "@language", "@graph", "@list", "@reverse"})
      nearest.consider(keyword);
    return std::string(nearest.best());
  }

  [[nodiscard]] std::string nearest_key(std::string_view key) const {
    if (key == "id" || key == "type" || key == "context" || key == "graph") return '@' + std::string(key);
    Nearest nearest(key);
    for (const std::string_view known : keys_) {
      if (known.substr(known.find(':') + 1) == key) return std::string(known);
      nearest.consider(known);
    }
    const auto sh_prefix = std::ranges::find(document_.prefixes(), sh::namespace_iri, &rdf::Prefix::iri);
    const bool is_shacl_term =
        std::ranges::any_of(shacl::vocabulary(), [&](const auto& term) { return term.name == key; });
    if (is_shacl_term && sh_prefix != document_.prefixes().end()) return sh_prefix->name + ':' + std::string(key);
    return std::string(nearest.best());
  }

  const syntax::Document& document_;
  std::set<std::string_view> keys_;  ///< the terms of the contexts, and the other keys that give triples
  std::size_t guesses_ = 0;
};

}  // namespace

std::vector<Diagnostic> find_dropped_keys(const SourceFile& source, FileId file) {
  const syntax::Document& document = *source.document;
  std::map<std::pair<DropCause, std::string_view>, std::vector<syntax::Span>> places;
  for (const syntax::Dropped& dropped : syntax::dropped_in(document))
    places[{dropped.cause, document.text().view(dropped.span)}].push_back(dropped.span);
  DropWording wording(document);
  std::vector<Diagnostic> diagnostics;
  for (const auto& [kind, spans] : places) {
    const std::string message = wording.message(kind.first, kind.second);
    std::vector<Diagnostic> repeats;
    repeats.reserve(spans.size());
    for (const syntax::Span span : spans) repeats.push_back(diagnose(Code::dropped_key, {file, span}, message));
    if (repeats.size() >= rule_of(Code::dropped_key).folds_from) repeats = {folded_into_first(repeats)};
    append(diagnostics, std::move(repeats));
  }
  std::ranges::sort(diagnostics, {}, &Diagnostic::location);
  return diagnostics;
}

}  // namespace shacld::analysis
