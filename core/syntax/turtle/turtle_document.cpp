#include "core/syntax/turtle/turtle_document.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "core/rdf/iri.hpp"
#include "core/syntax/limits.hpp"
#include "core/syntax/turtle/parser.hpp"
#include "core/syntax/turtle/strings.hpp"

namespace shacld::syntax::turtle {
namespace {

const Statement& statement_of(const PlacedBlock& placed) { return static_cast<const Statement&>(*placed.block); }

bool ends_text(const PlacedBlock& placed) { return placed->span.begin == placed->span.end; }

bool is_too_large(const Text& text) { return text.view().size() > limits::document_bytes; }

PlacedBlock size_refusal(std::uint32_t size) {
  Statement statement{{.size = size, .span = {size, size}}};
  statement.problems.push_back(size_problem());
  return {0, std::make_shared<const Statement>(std::move(statement))};
}

/// Returns the size of the bracket that opens a node which is described in place, and 0 for any other term.
std::uint32_t opening_size(std::string_view term) {
  if (term.starts_with('[') || term.starts_with('(')) return 1;
  return term.starts_with("<<") && !term.starts_with("<<(") ? 2 : 0;
}

}  // namespace

TurtleDocument::TurtleDocument(Text text, ParseOptions options)
    : Document(std::move(text), std::move(options)), anonymous_count_(this->options().anonymous_count) {
  parse_after({}, {}, {}, 0);
}

TurtleDocument::TurtleDocument(const TurtleDocument& previous, const Edit& edit)
    : Document(previous.text().edited(edit), previous.options()), anonymous_count_(previous.anonymous_count_) {
  if (is_too_large(previous.text()) || is_too_large(text())) {
    parse_after({}, {}, {}, 0);
    return;
  }
  const std::span<const PlacedBlock> old = previous.blocks();
  const std::uint32_t end = std::min(edit.span.end, previous.text().size());
  const std::uint32_t begin = std::min(edit.span.begin, end);
  const auto touched = std::ranges::find_if(
      old, [&](const PlacedBlock& placed) { return placed.offset + statement_of(placed).reach > begin; });
  assert(touched != old.end() && "The last statement reaches past the end of the text.");
  // The parser may look at the byte before a statement, so that byte has to be unchanged too.
  const auto after = std::ranges::upper_bound(old, end, {}, &PlacedBlock::offset);
  std::vector<PlacedBlock> kept;
  kept.reserve(old.size() + 1);
  kept.assign(old.begin(), touched);
  parse_after(std::move(kept), statement_of(*touched).context, {after, old.end()},
              text().size() - previous.text().size());
}

DocumentPtr TurtleDocument::edited(const Edit& edit) const {
  return std::make_shared<const TurtleDocument>(*this, edit);
}

void TurtleDocument::parse_after(std::vector<PlacedBlock> statements, const Statement::Context& context,
                                 std::span<const PlacedBlock> reusable, std::uint32_t shift) {
  if (is_too_large(text())) return set_blocks({size_refusal(text().size())}, 0);
  ParserState state{text().view(), options().dialect, TermMaker(text().view(), options(), anonymous_count_), context};
  for (const PlacedBlock& placed : statements) {
    if (const Directive* directive = directive_of(placed)) state.terms.declare(*directive);
  }
  std::size_t parsed = 0;
  std::uint32_t offset = statements.empty() ? 0 : statements.back().extent().end;
  do {
    while (!reusable.empty() && reusable.front().offset + shift < offset) reusable = reusable.subspan(1);
    if (!reusable.empty() && reusable.front().offset + shift == offset &&
        statement_of(reusable.front()).context == state.context) {
      for (const PlacedBlock& placed : reusable) statements.push_back({placed.offset + shift, placed.block});
      break;
    }
    statements.push_back({offset, parse_statement(state, offset)});
    offset += statements.back()->size;
    ++parsed;
  } while (!ends_text(statements.back()));
  anonymous_count_ = state.terms.anonymous_count();
  set_blocks(std::move(statements), parsed);
}

Names TurtleDocument::names_at(std::uint32_t offset) const {
  Names names(options().base);
  for (const Directive& directive : directives()) {
    if (directive.span.end <= offset) names.declare(directive);
  }
  return names;
}

const Statement::Context& TurtleDocument::context_of(const PlacedBlock& statement) const {
  assert(&statement >= blocks().data() && &statement <= &blocks().back() && "The statement is of this document.");
  return statement_of(statement).context;
}

Span TurtleDocument::head_of(Span term) const {
  const std::uint32_t size = opening_size(text().view(term));
  return size > 0 ? Span{term.begin, term.begin + size} : term;
}

Span TurtleDocument::highlight_of(const TripleSpans& triple) const {
  if (triple.predicate == triple.object) return head_of(triple.object);
  // After a comma, the predicate belongs to another triple as well.
  const std::string_view between = text().view({triple.predicate.end, triple.object.begin});
  if (between.find_first_not_of(" \t\r\n") != std::string_view::npos) return head_of(triple.object);
  if (opening_size(text().view(triple.object)) > 0) return triple.predicate;
  return {triple.predicate.begin, triple.object.end};
}

Span TurtleDocument::datatype_of(Span literal) const {
  const std::string_view written = text().view(literal);
  const std::size_t carets = written.rfind("^^");
  const std::size_t name = carets == std::string_view::npos ? carets : written.find_first_not_of(" \t\r\n", carets + 2);
  if (name == std::string_view::npos) return literal;
  return {literal.begin + static_cast<std::uint32_t>(name), literal.end};
}

std::optional<LiteralText> TurtleDocument::text_of(Span literal) const {
  return read_string(text().view(), literal.begin);
}

bool TurtleDocument::is_prefixed(Span iri) const { return !text().view(iri).starts_with('<'); }

bool TurtleDocument::is_other_format() const {
  // Such a statement takes the rest of the text, so only the empty last statement follows it.
  return blocks().size() > 1 && statement_of(blocks()[blocks().size() - 2]).other_format;
}

Span TurtleDocument::line_below(Span comment) const {
  std::uint32_t index = text().line_of(comment.begin) + 1;
  for (; index < text().line_count(); ++index) {
    const std::string_view line = text().view(text().line(index));
    const std::size_t first = line.find_first_not_of(" \t");
    if (first != std::string_view::npos && line[first] != '#') break;
  }
  Span covered = text().line(index);
  for (Span rest = covered; rest.begin < rest.end;) {
    const std::vector<Token> found = tokens(rest);
    if (found.empty() || found.back().span.end <= covered.end) break;
    covered.end = text().line(text().line_of(found.back().span.end)).end;
    rest = {found.back().span.end, covered.end};
  }
  return covered;
}

std::vector<std::string_view> TurtleDocument::local_names_in(const PlacedBlock& block) const {
  std::vector<std::string_view> names;
  for (const Token& token : tokens(block.span())) {
    const std::string_view written = text().view(token.span);
    if (token.is_name()) names.push_back(rdf::local_name(written.substr(0, written.find('>'))));
  }
  return names;
}

}  // namespace shacld::syntax::turtle
