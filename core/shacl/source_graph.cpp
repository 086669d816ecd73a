#include "core/shacl/source_graph.hpp"

#include <cassert>
#include <numeric>

#include "core/rdf/vocabulary.hpp"
#include "core/syntax/document.hpp"

namespace shacld::shacl {

SourceGraph::SourceGraph(Documents documents, const Excerpts& excerpts) : documents_(std::move(documents)) {
  const auto excerpt_of = [&](std::size_t file) { return file < excerpts.size() ? excerpts[file].get() : nullptr; };
  std::size_t written = 0;
  for (std::size_t file = 0; file < documents_.size(); ++file) {
    if (const Excerpt* excerpt = excerpt_of(file)) {
      written += excerpt->triples.size();
      continue;
    }
    for (const syntax::PlacedBlock& block : documents_[file]->blocks()) written += block->triples.size();
  }
  triples_.reserve(written);
  origins_.reserve(written);
  nodes_.reserve(written / 2);
  DigestIndex seen;
  seen.reserve(written);
  for (std::size_t file = 0; file < documents_.size(); ++file) {
    const auto id = static_cast<syntax::FileId>(file);
    excerpt_of(file) != nullptr ? add_excerpt(id, *excerpt_of(file), seen) : add_document(id, seen);
  }
  damaged_.resize(terms_.size());
  by_subject_ = index_by(&SourceTriple::subject);
  by_predicate_ = index_by(&SourceTriple::predicate);
  by_object_ = index_by(&SourceTriple::object);
}

NodeId SourceGraph::intern(const rdf::Term& term) {
  const DigestIndex::Entry entry = nodes_.insert(term.digest());
  if (entry.fresh) terms_.push_back(&term);
  return static_cast<NodeId>(entry.number);
}

void SourceGraph::add_triple(const Origin& origin, DigestIndex& seen) {
  const syntax::SourceTriple& written = *origin.written;
  const bool same_subject = !triples_.empty() && (*this)[triples_.back().subject].digest() == written.subject.digest();
  const SourceTriple triple{same_subject ? triples_.back().subject : intern(written.subject), intern(written.predicate),
                            intern(written.object)};
  const Digest key{(std::uint64_t{index_of(triple.subject)} << 32U) | index_of(triple.object),
                   index_of(triple.predicate)};
  if (!seen.insert(key).fresh) return;
  triples_.push_back(triple);
  origins_.push_back(origin);
}

void SourceGraph::add_damaged(const rdf::Term& term) {
  const NodeId node = intern(term);
  damaged_.resize(terms_.size());
  damaged_[index_of(node)] = true;
}

void SourceGraph::add_document(syntax::FileId file, DigestIndex& seen) {
  for (const syntax::PlacedBlock& block : documents_[index_of(file)]->blocks()) {
    for (const syntax::SourceTriple& written : block->triples) add_triple({&written, file, block.offset}, seen);
    for (const rdf::Term& term : block->damaged) add_damaged(term);
  }
}

void SourceGraph::add_excerpt(syntax::FileId file, const Excerpt& excerpt, DigestIndex& seen) {
  const SourceGraph& whole = *excerpt.whole;
  assert(whole.documents_ == Documents{documents_[index_of(file)]} && "An excerpt is of the document at its index.");
  for (const TripleId id : excerpt.triples) {
    const Origin& origin = whole.origins_[index_of(id)];
    add_triple({origin.written, file, origin.offset}, seen);
    if (whole.is_damaged(whole[id].subject)) add_damaged(whole.subject(id));
    if (whole.is_damaged(whole[id].object) && whole.object(id).is_blank()) add_damaged(whole.object(id));
  }
}

SourceGraph::Index SourceGraph::index_by(NodeId SourceTriple::*position) const {
  Index index{std::vector<std::uint32_t>(terms_.size() + 1), std::vector<TripleId>(triples_.size())};
  for (const SourceTriple& triple : triples_) ++index.starts[index_of(triple.*position)];
  std::partial_sum(index.starts.begin(), index.starts.end(), index.starts.begin());
  for (std::size_t i = triples_.size(); i-- > 0;) {
    index.triples[--index.starts[index_of(triples_[i].*position)]] = static_cast<TripleId>(i);
  }
  return index;
}

TripleLocations SourceGraph::locations(TripleId id) const {
  const Origin& origin = origins_[index_of(id)];
  const auto place = [&](syntax::Span span) { return syntax::Location{origin.file, span.shifted(origin.offset)}; };
  return {place(origin.written->subject_span), place(origin.written->predicate_span),
          place(origin.written->object_span)};
}

std::optional<NodeId> SourceGraph::find(const rdf::Term& term) const {
  const auto number = nodes_.find(term.digest());
  return number ? std::optional(static_cast<NodeId>(*number)) : std::nullopt;
}

std::span<const TripleId> SourceGraph::with_subject(const rdf::Term& term) const {
  const auto node = find(term);
  return node ? with_subject(*node) : std::span<const TripleId>();
}

std::span<const TripleId> SourceGraph::with_predicate(const rdf::Term& term) const {
  const auto node = find(term);
  return node ? with_predicate(*node) : std::span<const TripleId>();
}

std::span<const TripleId> SourceGraph::with_object(const rdf::Term& term) const {
  const auto node = find(term);
  return node ? with_object(*node) : std::span<const TripleId>();
}

std::optional<TripleId> SourceGraph::first(NodeId subject, const rdf::Term& predicate) const {
  const auto wanted = find(predicate);
  for (const TripleId triple : with_subject(subject)) {
    if ((*this)[triple].predicate == wanted) return triple;
  }
  return std::nullopt;
}

std::optional<TripleId> SourceGraph::reified_by(TripleId link) const {
  if (!object(link).is_triple()) return std::nullopt;
  const rdf::Triple& wanted = object(link).triple();
  // A shape may have thousands of triples, and a count thousands of uses, so the shorter list is searched.
  const std::span<const TripleId> of_subject = with_subject(wanted.subject);
  const std::span<const TripleId> of_object = with_object(wanted.object);
  for (const TripleId id : of_subject.size() < of_object.size() ? of_subject : of_object) {
    if (subject(id) == wanted.subject && predicate(id) == wanted.predicate && object(id) == wanted.object) return id;
  }
  return std::nullopt;
}

std::vector<TripleId> SourceGraph::reifications_of(TripleId triple) const {
  std::vector<TripleId> links;
  if (with_predicate(rdf::reifies).empty()) return links;
  for (const TripleId use : with_object(rdf::Term::triple_term({subject(triple), predicate(triple), object(triple)}))) {
    if (predicate(use) == rdf::reifies) links.push_back(use);
  }
  return links;
}

SourceList SourceGraph::list(NodeId head) const {
  using State = SourceList::State;
  const auto first = find(rdf::first);
  const auto rest = find(rdf::rest);
  SourceList list;
  NodeId landmark = head;  // Brent's method: it moves up whenever the length is a power of two
  for (NodeId cell = head; (*this)[cell] != rdf::nil;) {
    if (is_damaged(cell)) return {State::damaged, std::move(list.members)};
    const std::size_t length = list.members.size();
    std::size_t rests = 0;
    NodeId next = cell;
    for (const TripleId id : with_subject(cell)) {
      const SourceTriple& triple = (*this)[id];
      if (triple.predicate == first) list.members.push_back(id);
      if (triple.predicate != rest) continue;
      next = triple.object;
      ++rests;
    }
    if (list.members.empty() && rests == 0) return {State::undefined, {}};
    if (list.members.size() != length + 1 || rests != 1) return {State::broken, std::move(list.members)};
    if (next == landmark) return {State::cyclic, std::move(list.members)};
    if (std::has_single_bit(list.members.size())) landmark = next;
    cell = next;
  }
  return list;
}

}  // namespace shacld::shacl
