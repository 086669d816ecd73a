#include "core/syntax/rdfxml/block_builder.hpp"

#include <algorithm>
#include <iterator>
#include <unordered_set>

#include "core/syntax/limits.hpp"

namespace shacld::syntax::rdfxml {

void BlockBuilder::start_description(std::uint32_t offset) {
  if (!std::exchange(has_description_, true)) current_.span.begin = offset;
}

void BlockBuilder::end_block(std::uint32_t end) {
  start_description(end);
  current_.span.end = end;
  current_.size = end - offset_;
  std::ranges::stable_sort(current_.problems, {}, &Problem::span);
  if (!current_.problems.empty()) {
    for (const SourceTriple& triple : current_.triples) current_.damaged.push_back(triple.subject);
  }
  // The finished block gets a vector of the exact size, and the one that has grown serves the next block.
  std::vector<SourceTriple> triples = std::exchange(current_.triples, {});
  current_.triples.assign(std::make_move_iterator(triples.begin()), std::make_move_iterator(triples.end()));
  blocks_.emplace_back(std::exchange(offset_, end), std::make_shared<Block>(std::exchange(current_, {})));
  triples.clear();
  current_.triples = std::move(triples);
  has_description_ = false;
}

void BlockBuilder::declare(const StartTag& tag, const XmlScopes& scopes) {
  for (const Attribute& attribute : tag.attributes) {
    const std::optional<std::string_view> prefix = prefix_declared_by(attribute.name);
    if (!prefix && attribute.name != "xml:base") continue;
    const std::string_view iri = prefix ? attribute.value : scopes.base();
    if (iri.empty() || iri.size() > limits::namespace_bytes) continue;
    if (!declared_.try_emplace({std::string(prefix.value_or(attribute.name)), std::string(iri)}, declarations_.size())
             .second) {
      continue;
    }
    declarations_.push_back(
        {{prefix ? Directive::Kind::prefix : Directive::Kind::base, std::string(prefix.value_or("")), std::string(iri),
          attribute.span, attribute.name_span, attribute.value_span},
         blocks_.size(),
         !prefix || ends_like_rdf_namespace(iri)});
  }
}

// XML has namespaces of its own, such as that of XML Schema without a `#`. They are right as they are, so they count as
// prefixes of the graph only if one of its names uses them.
void BlockBuilder::use(const QualifiedName& name) {
  if (ends_like_rdf_namespace(name.name_space)) return;
  const auto found = declared_.find({std::string(name.prefix), std::string(name.name_space)});
  if (found != declared_.end()) declarations_[found->second].is_for_rdf = true;
}

void BlockBuilder::damage_all_nodes() {
  std::unordered_set<rdf::Term> seen;
  std::vector<rdf::Term>& damaged = blocks_.back().second->damaged;
  for (const auto& [offset, block] : blocks_) {
    for (const SourceTriple& triple : block->triples) {
      for (const rdf::Term* node : {&triple.subject, &triple.object}) {
        if (node->can_be_subject() && seen.insert(*node).second) damaged.push_back(*node);
      }
    }
  }
}

std::vector<PlacedBlock> BlockBuilder::finish(std::uint32_t size, bool was_cut_short) && {
  end_block(size);
  if (was_cut_short) damage_all_nodes();
  for (Declaration& declaration : declarations_) {
    if (declaration.is_for_rdf)
      blocks_[declaration.block].second->directives.push_back(std::move(declaration.directive));
  }
  std::vector<PlacedBlock> placed;
  placed.reserve(blocks_.size());
  for (auto& [offset, block] : blocks_) {
    block->make_relative(offset);
    placed.push_back({offset, std::move(block)});
  }
  return placed;
}

}  // namespace shacld::syntax::rdfxml
