#include "core/syntax/document.hpp"

#include <algorithm>
#include <iterator>
#include <unordered_map>
#include <utility>

#include "core/syntax/parser.hpp"

namespace shacld::syntax {
namespace {

bool ends_text(const Statement& statement) { return statement.span.begin == statement.span.end; }

PlacedStatement too_large(std::uint32_t size) {
  Statement statement{.size = size, .span = {size, size}};
  statement.problems.push_back(
      {.message = "The file is larger than the limit of " + std::to_string(max_document_bytes >> 20U) + " MiB"});
  return {0, std::make_shared<const Statement>(std::move(statement))};
}

}  // namespace

DocumentPtr Document::parse(std::string text, ParseOptions options) {
  const std::shared_ptr<Document> document(new Document(Text(std::move(text)), std::move(options)));
  document->parse_rest({}, {}, 0);
  return document;
}

DocumentPtr Document::edited(const Edit& edit) const {
  const std::shared_ptr<Document> document(new Document(text_.edited(edit), options_));
  document->anonymous_nodes_ = anonymous_nodes_;
  if (std::max(text_.size(), document->text_.size()) > max_document_bytes) {
    document->parse_rest({}, {}, 0);
    return document;
  }
  const std::uint32_t end = std::min(edit.span.end, text_.size());
  const std::uint32_t begin = std::min(edit.span.begin, end);
  // The last statement has seen the end of the text, so some statement is always touched.
  const auto touched = std::ranges::find_if(
      statements_, [&](const PlacedStatement& placed) { return placed.offset + placed->reach > begin; });
  // A statement may look at the byte before it, so that byte has to be unchanged too.
  const auto after = std::ranges::upper_bound(statements_, end, {}, &PlacedStatement::offset);
  document->statements_.reserve(statements_.size() + 1);
  document->statements_.assign(statements_.begin(), touched);
  document->parse_rest((*touched)->context, {after, statements_.end()}, document->text_.size() - text_.size());
  return document;
}

void Document::parse_rest(const Statement::Context& context, std::span<const PlacedStatement> reusable,
                          std::uint32_t shift) {
  if (text_.view().size() > max_document_bytes) {
    statements_ = {too_large(text_.size())};
    return;
  }
  ParserState state{text_.view(), options_.dialect, TermMaker(text_.view(), options_, anonymous_nodes_), context};
  for (const PlacedStatement& placed : statements_) {
    if (placed->directive) state.terms.declare(*placed->directive);
  }
  std::uint32_t offset = statements_.empty() ? 0 : statements_.back().offset + statements_.back()->size;
  do {
    while (!reusable.empty() && reusable.front().offset + shift < offset) reusable = reusable.subspan(1);
    if (!reusable.empty() && reusable.front().offset + shift == offset && reusable.front()->context == state.context) {
      for (const PlacedStatement& placed : reusable) statements_.push_back({placed.offset + shift, placed.statement});
      break;
    }
    statements_.push_back({offset, parse_statement(state, offset)});
    offset += statements_.back()->size;
    ++parsed_statements_;
  } while (!ends_text(*statements_.back().statement));
  anonymous_nodes_ = state.terms.anonymous_nodes();
  gather_directives();
}

void Document::gather_directives() {
  std::unordered_map<std::string, std::size_t> index_of;
  for (const PlacedStatement& placed : statements_) {
    const auto& directive = placed->directive;
    if (!directive || !directive->has_iri()) continue;
    directives_.emplace_back(*directive).shift(placed.offset);
    if (directive->kind != Directive::Kind::prefix) continue;
    const auto [entry, added] = index_of.emplace(directive->name, prefixes_.size());
    if (added) prefixes_.push_back({directive->name, ""});
    prefixes_[entry->second].iri = directive->iri;
  }
}

const PlacedStatement& Document::statement_at(std::uint32_t offset) const {
  return *std::prev(std::ranges::upper_bound(statements_, offset, {}, &PlacedStatement::offset));
}

bool Document::is_other_format() const {
  return statements_.size() > 1 && statements_[statements_.size() - 2]->other_format;
}

std::vector<Problem> Document::problems() const {
  std::vector<Problem> problems;
  std::size_t errors = 0;
  std::size_t uses = 0;
  for (const PlacedStatement& placed : statements_) {
    for (const Problem& problem : placed->problems) {
      const bool is_error = problem.kind == Problem::Kind::syntax_error;
      const std::size_t most = is_error ? max_syntax_errors : max_undefined_prefixes;
      const std::size_t count = ++(is_error ? errors : uses);
      if (count > most + 1) continue;
      problems.emplace_back(problem).shift(placed.offset);
      if (count <= most) continue;
      problems.back().message = "More than " + std::to_string(most) +
                                (is_error ? " syntax errors" : " uses of undeclared prefixes") +
                                "; the rest are not listed";
      problems.back().repairs.clear();
    }
  }
  return problems;
}

std::vector<Span> Document::comments() const {
  std::vector<Span> comments;
  for (const PlacedStatement& placed : statements_) {
    for (const Span comment : placed->comments) comments.push_back(comment.shifted(placed.offset));
  }
  return comments;
}

std::vector<rdf::Triple> Document::triples() const {
  std::vector<rdf::Triple> triples;
  for (const PlacedStatement& placed : statements_)
    triples.insert(triples.end(), placed->triples.begin(), placed->triples.end());
  return triples;
}

}  // namespace shacld::syntax
