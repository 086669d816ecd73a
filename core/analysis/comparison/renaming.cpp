#include "core/analysis/comparison/renaming.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "core/rdf/triple_terms.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/shacl/vocabulary.hpp"

namespace shacld::analysis {
namespace {

class NamespaceRenamer {
 public:
  explicit NamespaceRenamer(std::span<const NamespaceMove> moves) : moves_(moves) {}

  syntax::Block block(syntax::Block block) {
    for (syntax::SourceTriple& triple : block.triples) {
      triple.object = object(triple);
      triple.subject = term(triple.subject);
      triple.predicate = term(triple.predicate);
    }
    for (rdf::Term& damaged : block.damaged) damaged = term(damaged);
    for (syntax::Directive& directive : block.directives) {
      if (const NamespaceMove* move = move_of(directive.iri)) directive.iri.replace(0, move->from.size(), move->to);
    }
    return block;
  }

  [[nodiscard]] bool has_used(const NamespaceMove& move) const { return used_.contains(&move); }

 private:
  [[nodiscard]] const NamespaceMove* move_of(std::string_view iri) const {
    const NamespaceMove* best = nullptr;
    for (const NamespaceMove& move : moves_) {
      if (iri.starts_with(move.from) && (best == nullptr || move.from.size() > best->from.size())) best = &move;
    }
    // If the new namespace lies inside the old one, an IRI that is already there stays.
    return best != nullptr && best->to.size() > best->from.size() && iri.starts_with(best->to) ? nullptr : best;
  }

  std::string iri(std::string_view text) {
    const NamespaceMove* move = move_of(text);
    if (move == nullptr) return std::string(text);
    used_.insert(move);
    return move->to + std::string(text.substr(move->from.size()));
  }

  rdf::Term term(const rdf::Term& given) {
    if (given.is_triple()) return rdf::with_parts(given, [this](const rdf::Term& part) { return term(part); });
    if (given.is_iri()) return move_of(given.text()) != nullptr ? rdf::Term::iri(iri(given.text())) : given;
    if (given.is_blank() || !given.language().empty() || move_of(given.datatype().text()) == nullptr) return given;
    return rdf::Term::literal(given.text(), term(given.datatype()));
  }

  rdf::Term object(const syntax::SourceTriple& triple) {
    const rdf::Term& value = triple.object;
    if (!value.is_literal() || !value.language().empty()) return term(value);
    const std::string_view parameter = sh::local_name(triple.predicate);
    if (parameter == "namespace") return rdf::Term::literal(iri(value.text()), value.datatype());
    const bool is_query = parameter == "select" || parameter == "ask" || parameter == "sparqlExpr";
    return is_query ? rdf::Term::literal(query(value.text()), value.datatype()) : term(value);
  }

  /// Renames each IRI in angle brackets, outside the strings and comments of the query.
  std::string query(std::string_view text) {
    std::string renamed;
    while (!text.empty()) {
      const std::size_t close = text.front() == '<' ? text.find_first_of("<>\"{}|^` \t\r\n", 1) : 0;
      if (close != 0 && close != std::string_view::npos && text[close] == '>') {
        renamed.append("<").append(iri(text.substr(1, close - 1)));
        text.remove_prefix(close);
        continue;
      }
      const std::size_t size = std::min(verbatim_size(text), text.size());
      renamed += text.substr(0, size);
      text.remove_prefix(size);
    }
    return renamed;
  }

  /// Returns the size of the comment, the string, the escape or the single byte that starts a part of a query.
  static std::size_t verbatim_size(std::string_view text) {
    if (text.front() == '#') return text.find_first_of("\r\n");
    if (text.front() == '\\') return 2;
    if (text.front() != '"' && text.front() != '\'') return 1;
    const std::string_view quotes = text.substr(0, text.starts_with(std::string(3, text.front())) ? 3 : 1);
    std::size_t end = quotes.size();
    while (end < text.size() && !text.substr(end).starts_with(quotes)) end += text[end] == '\\' ? 2 : 1;
    return end + quotes.size();
  }

  std::span<const NamespaceMove> moves_;
  std::set<const NamespaceMove*> used_;
};

/// The text of another document, with renamed triples.
class RenamedDocument final : public syntax::Document {
 public:
  RenamedDocument(syntax::DocumentPtr written, NamespaceRenamer& renamer)
      : Document(written->text(), written->options()), written_(std::move(written)) {
    std::vector<syntax::PlacedBlock> renamed;
    for (const syntax::PlacedBlock& placed : written_->blocks()) {
      renamed.push_back({placed.offset, std::make_shared<const syntax::Block>(renamer.block(*placed.block))});
    }
    set_blocks(std::move(renamed), 0);
  }

  /// An edit is one of the text, so it gives the triples as they are written.
  [[nodiscard]] syntax::DocumentPtr edited(const syntax::Edit& edit) const override { return written_->edited(edit); }
  [[nodiscard]] syntax::Span head_of(syntax::Span term) const override { return written_->head_of(term); }
  [[nodiscard]] syntax::Span highlight_of(const syntax::TripleSpans& triple) const override {
    return written_->highlight_of(triple);
  }

 private:
  syntax::DocumentPtr written_;
};

}  // namespace

bool can_be_renamed(std::string_view start) {
  constexpr std::array fixed{sh::namespace_iri, rdf::namespace_iri, rdfs::namespace_iri, xsd::namespace_iri,
                             owl::namespace_iri};
  return std::ranges::none_of(
      fixed, [&](std::string_view space) { return space.starts_with(start) || start.starts_with(space); });
}

RenamedSnapshot rename_namespaces(const Snapshot& snapshot, std::span<const NamespaceMove> moves) {
  NamespaceRenamer renamer(moves);
  std::vector<SourceFile> files = snapshot.files();
  for (SourceFile& file : files) {
    // An excerpt belongs to its document, and is no part of the version that the author released.
    if (file.excerpt == nullptr) file.document = std::make_shared<const RenamedDocument>(file.document, renamer);
  }
  RenamedSnapshot renamed{std::make_shared<const Snapshot>(std::move(files), snapshot.unresolved_imports(), nullptr,
                                                           nullptr, snapshot.shapes().version)};
  for (const NamespaceMove& move : moves) {
    if (!renamer.has_used(move)) renamed.unused.push_back(move);
  }
  return renamed;
}

}  // namespace shacld::analysis
