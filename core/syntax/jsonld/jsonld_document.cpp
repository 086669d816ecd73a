#include "core/syntax/jsonld/jsonld_document.hpp"

#include <algorithm>

#include "core/rdf/iri.hpp"
#include "core/syntax/jsonld/expansion.hpp"
#include "core/syntax/jsonld/triples.hpp"
#include "core/syntax/limits.hpp"

namespace shacld::syntax {
namespace jsonld {
namespace {

/// The text after a mistake in the JSON could have said more about any node, and could have held any context.
void damage_all(std::vector<Block>& blocks) {
  for (Block& block : blocks) {
    for (const SourceTriple& triple : block.triples) {
      if (block.damaged.empty() || block.damaged.back() != triple.subject) block.damaged.push_back(triple.subject);
    }
  }
}

}  // namespace

JsonLdDocument::JsonLdDocument(Text text, ParseOptions options) : Document(std::move(text), std::move(options)) {
  const std::string_view source = this->text().view();
  if (source.size() > limits::document_bytes) {
    place({}, {size_problem()}, {});
    return;
  }
  BlankNodeMaker blank_nodes(this->options().base, this->options().scope);
  Findings findings;
  std::vector<Item> nodes;
  std::vector<Directive> prefixes;
  std::optional<Problem> broken;
  {
    const JsonTree json(source);
    ContextProcessor contexts(source, json.size(), this->options());
    nodes = expand(json.root(), contexts, blank_nodes, findings);
    prefixes = contexts.prefixes();
    broken = json.problem();
    if (!findings.dropped.empty()) terms_ = contexts.terms();
    if (json.root().is_object() && nodes.size() == 1) outermost_node_ = nodes.front().term;
  }
  std::ranges::sort(terms_);
  std::vector<Block> blocks = blocks_of(std::move(nodes), blank_nodes);
  if (broken) {
    findings.problems = {std::move(*broken)};
    findings.dropped.clear();
    damage_all(blocks);
  }
  dropped_ = std::move(findings.dropped);
  std::ranges::stable_sort(dropped_, {}, &Dropped::span);
  const auto same_place = [](const Dropped& a, const Dropped& b) { return a.span == b.span; };
  dropped_.erase(std::unique(dropped_.begin(), dropped_.end(), same_place), dropped_.end());
  datatypes_ = std::move(findings.datatypes);
  std::ranges::sort(datatypes_, {}, &WrittenDatatype::literal);
  place(std::move(blocks), std::move(findings.problems), std::move(prefixes));
}

void JsonLdDocument::place(std::vector<Block> blocks, std::vector<Problem> problems,
                           std::vector<Directive> directives) {
  blocks.push_back({.span = {text().size(), text().size()}});
  std::ranges::stable_sort(problems, {}, &Problem::span);
  for (Problem& problem : problems) {
    const auto ends_before = [&](const Block& block) { return block.span.end <= problem.span.begin; };
    std::partition_point(blocks.begin(), blocks.end() - 1, ends_before)->problems.push_back(std::move(problem));
  }
  std::ranges::stable_sort(directives, {}, &Directive::name_span);
  blocks.front().directives = std::move(directives);
  std::vector<PlacedBlock> placed;
  placed.reserve(blocks.size());
  std::uint32_t offset = 0;
  for (Block& block : blocks) {
    const std::uint32_t end = block.span.end;
    block.size = end - offset;
    block.make_relative(offset);
    placed.push_back({std::exchange(offset, end), std::make_shared<const Block>(std::move(block))});
  }
  set_blocks(std::move(placed), blocks.size());
}

DocumentPtr JsonLdDocument::edited(const Edit& edit) const {
  return std::make_shared<const JsonLdDocument>(text().edited(edit), options());
}

Span JsonLdDocument::head_of(Span term) const {
  const std::string_view written = text().view(term);
  const bool is_in_quotes = term.begin > 0 && text().view()[term.begin - 1] == '"';
  const bool has_brackets = !is_in_quotes && (written.starts_with('{') || written.starts_with('['));
  return has_brackets ? Span{term.begin, term.begin + 1} : term;
}

Span JsonLdDocument::highlight_of(const TripleSpans& triple) const {
  if (triple.object.begin <= triple.predicate.end) return head_of(triple.object);
  // In an array, the key belongs to other triples as well.
  const std::string_view between = text().view({triple.predicate.end, triple.object.begin});
  if (between.find_first_not_of("\": \t\r\n") != std::string_view::npos) return head_of(triple.object);
  if (head_of(triple.object) != triple.object) return triple.predicate;
  return {triple.predicate.begin - 1, triple.object.end + (between.ends_with('"') ? 1 : 0)};
}

Span JsonLdDocument::datatype_of(Span literal) const {
  const auto found = std::ranges::lower_bound(datatypes_, literal, {}, &WrittenDatatype::literal);
  return found != datatypes_.end() && found->literal == literal ? found->datatype : literal;
}

std::optional<LiteralText> JsonLdDocument::text_of(Span literal) const {
  return json_string_at(text().view(), literal);
}

/// A term counts as prefixed, since its namespace is also written in a context.
bool JsonLdDocument::is_prefixed(Span iri) const {
  const std::string_view written = text().view(iri);
  if (!rdf::has_scheme(written)) return true;
  const std::size_t colon = written.find(':');
  return !written.substr(colon).starts_with("://") &&
         std::ranges::find(prefixes(), written.substr(0, colon), &rdf::Prefix::name) != prefixes().end();
}

}  // namespace jsonld

std::span<const Dropped> dropped_in(const Document& document) {
  const auto* json_ld = dynamic_cast<const jsonld::JsonLdDocument*>(&document);
  return json_ld != nullptr ? json_ld->dropped() : std::span<const Dropped>();
}

std::span<const std::string> context_terms_of(const Document& document) {
  const auto* json_ld = dynamic_cast<const jsonld::JsonLdDocument*>(&document);
  return json_ld != nullptr ? json_ld->terms() : std::span<const std::string>();
}

rdf::Term outermost_node_of(const Document& document) {
  const auto* json_ld = dynamic_cast<const jsonld::JsonLdDocument*>(&document);
  return json_ld != nullptr ? json_ld->outermost_node() : rdf::Term();
}

}  // namespace shacld::syntax
