#include "core/rdf/packed_graph.hpp"

#include <algorithm>
#include <mutex>
#include <numeric>

#include "core/rdf/indexed_graph.hpp"
#include "core/rdf/limits.hpp"
#include "core/support/ordered_tasks.hpp"

namespace shacld::rdf {
namespace {

/// The triples in compressed sparse rows. Each term has a row, with the other two terms of each triple that has it at
/// one position. A row is sorted and has no repeats.
class TripleRows {
 public:
  struct Cell {
    std::uint32_t first;
    std::uint32_t second;

    friend auto operator<=>(const Cell&, const Cell&) = default;
  };
  using Position = std::uint32_t NumberedTriple::*;

  TripleRows() = default;
  TripleRows(const NumberedTriples& data, Position row, Position first, Position second)
      : starts_(data.terms().size() + 2), cells_(data.triples().size()) {
    // This is a counting sort. Filling a row moves `starts_[row + 1]` from the row's start to its end.
    for (const NumberedTriple& triple : data.triples()) ++starts_[triple.*row + 2];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (const NumberedTriple& triple : data.triples())
      cells_[starts_[triple.*row + 1]++] = {triple.*first, triple.*second};
    starts_.pop_back();
    sort_rows();
  }

  [[nodiscard]] std::size_t size() const { return cells_.size(); }
  [[nodiscard]] std::span<const Cell> row(std::uint32_t term) const {
    return std::span(cells_).subspan(starts_[term], starts_[term + 1] - starts_[term]);
  }
  [[nodiscard]] std::span<const Cell> row(std::uint32_t term, std::uint32_t first) const {
    const std::span<const Cell> cells = row(term);
    return {std::ranges::lower_bound(cells, first, {}, &Cell::first),
            std::ranges::upper_bound(cells, first, {}, &Cell::first)};
  }

 private:
  void sort_rows() {
    auto kept = cells_.begin();
    auto begin = cells_.begin();
    for (std::size_t next = 1; next < starts_.size(); ++next) {
      const auto end = cells_.begin() + starts_[next];
      if (!std::is_sorted(begin, end)) std::sort(begin, end);
      const auto distinct_end = std::unique(begin, end);
      kept = kept == begin ? distinct_end : std::copy(begin, distinct_end, kept);
      starts_[next] = static_cast<std::uint32_t>(kept - cells_.begin());
      begin = end;
    }
    cells_.erase(kept, cells_.end());
  }

  std::vector<std::uint32_t> starts_;
  std::vector<Cell> cells_;
};

class PackedGraph final : public Graph {
 public:
  PackedGraph(const NumberedTriples& data, unsigned threads) : data_(data), terms_(data.terms()) {
    using Of = NumberedTriple;
    std::vector<OrderedTask> tasks{
        {},
        {[&](unsigned) { by_subject_ = TripleRows(data, &Of::subject, &Of::predicate, &Of::object); }},
        {[&](unsigned) { by_object_ = TripleRows(data, &Of::object, &Of::predicate, &Of::subject); }}};
    run_in_order(threads, [&, left = tasks.size()]() mutable { return tasks[--left]; });
  }

  [[nodiscard]] bool is_shareable() const override { return true; }
  [[nodiscard]] std::size_t size() const override { return by_subject_.size(); }

  void objects(const Term& subject, const Term& predicate, std::vector<Term>& out) const override {
    append_terms(cells(by_subject_, subject, predicate), out);
  }

  void subjects(const Term& predicate, const Term& object, std::vector<Term>& out) const override {
    append_terms(cells(by_object_, object, predicate), out);
  }

  void match(const Term& subject, const Term& predicate, std::vector<Triple>& out) const override {
    if (subject) {
      for (const Cell cell : cells(by_subject_, subject, predicate))
        out.push_back({subject, terms_[cell.first], terms_[cell.second]});
    } else if (!predicate) {
      for (const Term& term : terms_) match(term, {}, out);
    } else if (data_.number_of(predicate)) {
      for (const Cell cell : cells(by_predicate(), predicate, {}))
        out.push_back({terms_[cell.first], predicate, terms_[cell.second]});
    }
  }

  void incoming(const Term& object, std::vector<Triple>& out) const override {
    for (const Cell cell : cells(by_object_, object, {}))
      out.push_back({terms_[cell.second], terms_[cell.first], object});
  }

  [[nodiscard]] bool contains(const Term& subject, const Term& predicate, const Term& object) const override {
    const std::optional<std::uint32_t> number = data_.number_of(object);
    return number && std::ranges::binary_search(cells(by_subject_, subject, predicate), *number, {}, &Cell::second);
  }

  [[nodiscard]] bool has_node(const Term& term) const override {
    return !cells(by_subject_, term, {}).empty() || !cells(by_object_, term, {}).empty();
  }

 private:
  using Cell = TripleRows::Cell;

  /// Returns the cells in the row of `term` that begin with `first`, or all of them if `first` is null.
  [[nodiscard]] std::span<const Cell> cells(const TripleRows& rows, const Term& term, const Term& first) const {
    const std::optional<std::uint32_t> row = data_.number_of(term);
    if (!row) return {};
    if (!first) return rows.row(*row);
    const std::optional<std::uint32_t> number = data_.number_of(first);
    return number ? rows.row(*row, *number) : std::span<const Cell>();
  }

  void append_terms(std::span<const Cell> found, std::vector<Term>& out) const {
    const std::size_t before = out.size();
    out.resize(before + found.size());
    for (std::size_t i = 0; i < found.size(); ++i) out[before + i] = terms_[found[i].second];
  }

  /// Only some targets and queries ask for all the triples of a predicate, so these rows are made on first use.
  const TripleRows& by_predicate() const {
    const std::scoped_lock lock(mutex_);
    if (!by_predicate_)
      by_predicate_.emplace(data_, &NumberedTriple::predicate, &NumberedTriple::subject, &NumberedTriple::object);
    return *by_predicate_;
  }

  const NumberedTriples& data_;
  std::span<const Term> terms_;
  TripleRows by_subject_;
  TripleRows by_object_;
  mutable std::mutex mutex_;
  mutable std::optional<TripleRows> by_predicate_;
};

}  // namespace

std::unique_ptr<const Graph> packed_graph(const NumberedTriples& triples, unsigned threads) {
  return std::make_unique<PackedGraph>(triples, threads);
}

std::unique_ptr<const Graph> graph_of(const NumberedTriples& triples, unsigned threads) {
  if (triples.triples().size() > tuning::sord_triples) return packed_graph(triples, threads);
  auto graph = std::make_unique<IndexedGraph>();
  for (const NumberedTriple triple : triples.triples()) graph->add(triples.terms_of(triple));
  return graph;
}

}  // namespace shacld::rdf
