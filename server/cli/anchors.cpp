#include "server/cli/anchors.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <unordered_map>

#include "core/rdf/triple_terms.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/shacl/vocabulary.hpp"
#include "core/support/unicode.hpp"
#include "server/escape.hpp"
#include "server/limits.hpp"
#include "server/project/files/paths.hpp"

namespace shacld::server {
namespace {

using syntax::SourceTriple;

std::string anchor_quote(std::string_view text) { return "'" + on_one_line(text, tuning::anchor_quote_bytes) + "'"; }

/// Names a term other than a blank node, without regard to the file's own prefixes.
std::string anchor_name(const rdf::Term& term) {
  if (term.is_triple()) {
    return rdf::spell_triple_term(term,
                                  [](const rdf::Term& part) { return part.is_blank() ? "[]" : anchor_name(part); });
  }
  if (term.is_literal()) return rdf::needs_no_quotes(term) ? std::string(term.text()) : anchor_quote(term.text());
  // A relative IRI was resolved against the place of the file, which differs from one checkout to the next.
  if (term.text().starts_with("file:")) return "<" + std::string(file_name_of(term.text())) + ">";
  constexpr auto standard =
      std::to_array<std::pair<std::string_view, std::string_view>>({{"sh:", sh::namespace_iri},
                                                                    {"xsd:", xsd::namespace_iri},
                                                                    {"rdf:", rdf::namespace_iri},
                                                                    {"rdfs:", rdfs::namespace_iri},
                                                                    {"owl:", owl::namespace_iri}});
  for (const auto& [prefix, iri] : standard) {
    if (term.text().starts_with(iri)) return std::string(prefix).append(term.text().substr(iri.size()));
  }
  return "<" + std::string(term.text()) + ">";
}

/// Returns whether the squiggle of this code is on whichever constraint of its reason is written last, so that only
/// the shape around it says where the finding is.
bool marks_any_constraint(analysis::Code code) {
  using enum analysis::Code;
  return code == unsatisfiable_shape || code == impossible_value || code == vacuous_shape;
}

bool is_list_link(const rdf::Term& predicate) { return predicate == rdf::first || predicate == rdf::rest; }

}  // namespace

/// Finds the term that is written at a place of one document, and describes blank nodes by what leads to them.
class Anchors::FileIndex {
 public:
  explicit FileIndex(const syntax::Document& document) : document_(document) {
    for (const syntax::PlacedBlock& block : document.blocks()) {
      for (const SourceTriple& triple : block->triples) add(triple, block.offset);
    }
    std::ranges::stable_sort(written_, {}, [](const Written& term) { return term.span.begin; });
  }

  /// With `subject_only`, any part of a triple stands for its subject.
  std::string anchor_at(syntax::Span span, bool subject_only) {
    const Written* term = term_at(span.begin);
    if (term == nullptr) return text_anchor_at(span);
    const SourceTriple& triple = *term->triple;
    if (term->role == Role::subject) return describe(triple.subject);
    if (triple.object.is_blank() && (!subject_only || term->role == Role::object)) return describe(triple.object);
    if (subject_only) return describe(triple.subject);
    std::string start = followed_by(triple);
    const bool is_within = term->span.contains(span);
    if (is_within && term->role == Role::predicate) return start;
    const bool is_part = is_within && span != term->span && triple.object.is_literal();
    return start + " " + (is_part ? anchor_quote(document_.text().view(span)) : anchor_name(triple.object));
  }

  /// For text that gave no triple, this quotes the text, after the subject of its statement if that is known.
  std::string text_anchor_at(syntax::Span span) {
    const syntax::PlacedBlock& block = document_.block_at(span.begin);
    const std::string quote = anchor_quote(document_.text().view(span));
    return block->triples.empty() ? quote : describe(block->triples.front().subject) + " " + quote;
  }

 private:
  enum class Role : std::uint8_t { subject, predicate, object };

  struct Written {
    syntax::Span span;
    const SourceTriple* triple;
    Role role;
  };

  struct BlankNode {
    std::vector<const SourceTriple*> uses;
    std::vector<const SourceTriple*> triples;
    std::string description;  ///< empty until it is needed
  };

  void add(const SourceTriple& triple, std::uint32_t offset) {
    if (triple.subject.is_blank()) blanks_[triple.subject].triples.push_back(&triple);
    if (triple.object.is_blank()) blanks_[triple.object].uses.push_back(&triple);
    if (triple.implied() && triple.predicate == rdf::rest) return;
    if (!triple.implied()) {
      written_.push_back({triple.subject_span.shifted(offset), &triple, Role::subject});
      written_.push_back({triple.predicate_span.shifted(offset), &triple, Role::predicate});
    }
    written_.push_back({document_.head_of(triple.object_span.shifted(offset)), &triple, Role::object});
  }

  /// Of the triples that share a written term, this gives the first.
  [[nodiscard]] const Written* term_at(std::uint32_t offset) const {
    const auto begin_of = [](const Written& term) { return term.span.begin; };
    const auto after = std::ranges::upper_bound(written_, offset, {}, begin_of);
    if (after == written_.begin()) return nullptr;
    const Written& term = *std::ranges::lower_bound(written_, std::prev(after)->span.begin, {}, begin_of);
    return offset < term.span.end ? &term : nullptr;
  }

  /// Names the subject and the predicate. The place of a member in its list is left out.
  std::string followed_by(const SourceTriple& triple) {
    return describe(triple.subject) + (is_list_link(triple.predicate) ? "" : " " + anchor_name(triple.predicate));
  }

  /// Lists and nests can be as long as the file, so this climbs in a loop, and describes the nodes on the way down.
  std::string describe(const rdf::Term& term) {
    if (!term.is_blank()) return anchor_name(term);
    std::vector<BlankNode*> way;
    for (const rdf::Term* at = &term; at->is_blank() && blanks_[*at].description.empty();) {
      BlankNode& node = *way.emplace_back(&blanks_[*at]);
      // This stands if no single triple leads to the node, and it ends the climb on a cycle.
      node.description = label_of(node);
      if (node.uses.size() != 1) break;
      at = &node.uses.front()->subject;
    }
    for (auto node = way.rbegin(); node != way.rend(); ++node) {
      if ((*node)->uses.size() != 1) continue;
      const SourceTriple& use = *(*node)->uses.front();
      std::string around = describe(use.subject);
      const bool is_cell = std::ranges::any_of((*node)->triples, is_list_link, &SourceTriple::predicate);
      if (around.size() < tuning::anchor_context_bytes)
        around = followed_by(use) + (is_cell ? "" : " " + (*node)->description);
      (*node)->description = std::move(around);
    }
    return blanks_[term].description;
  }

  /// Tells a blank node from its siblings by one predicate alone, so that most edits inside it leave the label as it
  /// is.
  std::string label_of(const BlankNode& node) {
    for (const std::string_view telling : {"path", "targetClass", "class", "datatype", "node", "hasValue"}) {
      std::set<std::string> names;
      for (const SourceTriple* triple : node.triples) {
        if (sh::local_name(triple->predicate) == telling) add_names(triple->object, names);
      }
      if (names.empty()) continue;
      std::string label = "[ sh:" + std::string(telling);
      for (const std::string& name : names) label += " " + name;
      return label + " ]";
    }
    return "[]";
  }

  /// Adds the name of a term, or the first names inside a blank node such as a sequence path.
  void add_names(const rdf::Term& term, std::set<std::string>& names) {
    std::vector<const rdf::Term*> reached{&term};
    for (std::size_t next = 0; next < reached.size(); ++next) {
      if (!reached[next]->is_blank()) {
        if (*reached[next] != rdf::nil) names.insert(anchor_name(*reached[next]));
        continue;
      }
      for (const SourceTriple* triple : blanks_[*reached[next]].triples) {
        if (reached.size() == tuning::anchor_label_terms) break;
        reached.push_back(&triple->object);
      }
    }
  }

  const syntax::Document& document_;
  std::vector<Written> written_;
  std::unordered_map<rdf::Term, BlankNode> blanks_;
};

Anchors::Anchors(const std::vector<SourceFile>& files) : files_(files) {}

Anchors::~Anchors() = default;

Anchors::FileIndex& Anchors::index(FileId file) {
  std::unique_ptr<FileIndex>& kept = indexes_[file];
  if (kept == nullptr) kept = std::make_unique<FileIndex>(*files_[index_of(file)].document);
  return *kept;
}

std::string Anchors::of(const analysis::Diagnostic& finding, analysis::Location place) {
  const analysis::Phase phase = rule_of(finding.code).phase;
  // These are about the file as a whole, wherever their squiggle is.
  if (phase == analysis::Phase::file || place.span.end == 0) return {};
  if (phase == analysis::Phase::parsing) return printable(index(place.file).text_anchor_at(place.span));
  std::string anchor = index(place.file).anchor_at(place.span, marks_any_constraint(finding.code));
  // One node can violate several constraints.
  if (finding.code == analysis::Code::violation && !finding.related.empty()) {
    const analysis::Location constraint = finding.related.front().location;
    anchor += " against " + index(constraint.file).anchor_at(constraint.span, false);
  }
  return printable(anchor);
}

}  // namespace shacld::server
