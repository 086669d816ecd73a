#include "core/syntax/document.hpp"

#include <algorithm>
#include <cassert>
#include <iterator>
#include <map>
#include <set>
#include <unordered_map>
#include <utility>

#include "core/syntax/limits.hpp"

namespace shacld::syntax {
namespace {

[[maybe_unused]] bool cover_without_gaps(std::span<const PlacedBlock> blocks, std::uint32_t size) {
  std::uint32_t end = 0;
  for (const PlacedBlock& placed : blocks) {
    if (std::exchange(end, placed.extent().end) != placed.offset) return false;
  }
  return end == size;
}

/// Returns the prefixes in force at `offset` whose namespace is `wanted`, in the order of their last declarations.
template <class Wanted>
rdf::Prefixes prefixes_in_force(std::span<const Directive> directives, std::uint32_t offset, const Wanted& wanted) {
  std::map<std::string_view, const Directive*> by_name;
  for (const Directive& directive : directives) {
    if (directive.span.begin > offset) break;
    if (directive.kind != Directive::Kind::prefix) continue;
    if (wanted(directive.iri)) {
      by_name[directive.name] = &directive;
    } else {
      by_name.erase(directive.name);
    }
  }
  std::set<const Directive*> in_order;
  for (const auto& entry : by_name) in_order.insert(entry.second);
  rdf::Prefixes in_force;
  for (const Directive* directive : in_order) in_force.push_back({directive->name, directive->iri});
  return in_force;
}

}  // namespace

void Document::set_blocks(std::vector<PlacedBlock> blocks, std::size_t parsed) {
  assert(blocks_.empty() && "The blocks are set once.");
  assert(!blocks.empty() && cover_without_gaps(blocks, text_.size()) && "The blocks cover the text without gaps.");
  blocks_ = std::move(blocks);
  parsed_blocks_ = parsed;
  std::unordered_map<std::string, std::size_t> index_by_name;
  for (const PlacedBlock& placed : blocks_) {
    for (const Directive& directive : placed->directives) {
      if (!directive.has_iri()) continue;
      directives_.emplace_back(directive).shift(placed.offset);
      if (directive.kind != Directive::Kind::prefix) continue;
      const auto [entry, added] = index_by_name.emplace(directive.name, prefixes_.size());
      if (added) prefixes_.push_back({directive.name, ""});
      prefixes_[entry->second].iri = directive.iri;
    }
  }
}

const PlacedBlock& Document::block_at(std::uint32_t offset) const {
  assert(!blocks_.empty() && "A derived class has called set_blocks.");
  return *std::prev(std::ranges::upper_bound(blocks_, offset, {}, &PlacedBlock::offset));
}

std::vector<Problem> Document::problems() const {
  std::vector<Problem> problems;
  std::size_t errors = 0;
  std::size_t uses = 0;
  for (const PlacedBlock& placed : blocks_) {
    for (const Problem& problem : placed->problems) {
      const bool is_error = problem.kind == Problem::Kind::syntax_error;
      const std::size_t most = is_error ? limits::syntax_errors : limits::undefined_prefixes;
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
  for (const PlacedBlock& placed : blocks_) {
    for (const Span comment : placed->comments) comments.push_back(comment.shifted(placed.offset));
  }
  return comments;
}

std::vector<rdf::Triple> Document::triples() const {
  std::vector<rdf::Triple> triples;
  for (const PlacedBlock& placed : blocks_)
    triples.insert(triples.end(), placed->triples.begin(), placed->triples.end());
  return triples;
}

std::vector<rdf::Quad> Document::quads() const {
  std::size_t count = 0;
  for (const PlacedBlock& placed : blocks_) count += placed->triples.size();
  std::vector<rdf::Quad> quads;
  quads.reserve(count);
  for (const PlacedBlock& placed : blocks_) {
    for (const SourceTriple& triple : placed->triples) quads.push_back({triple, triple.graph});
  }
  return quads;
}

rdf::Prefixes Document::prefixes_at(std::uint32_t offset) const {
  return prefixes_in_force(directives_, offset, [](std::string_view) { return true; });
}

std::string Document::abbreviate(const rdf::Term& term, std::uint32_t offset) const {
  if (term.is_triple()) return rdf::abbreviate(term, prefixes_at(offset));
  const std::string_view iri = (term.is_literal() ? term.datatype() : term).text();
  const auto fits = [iri](std::string_view space) { return iri.starts_with(space); };
  return rdf::abbreviate(term, prefixes_in_force(directives_, offset, fits));
}

Span Document::line_below(Span comment) const {
  const auto is_blank = [&](Span line) { return text_.view(line).find_first_not_of(" \t") == std::string_view::npos; };
  std::uint32_t index = text_.line_of(comment.end) + 1;
  while (index < text_.line_count() && is_blank(text_.line(index))) ++index;
  return text_.line(index);
}

}  // namespace shacld::syntax
