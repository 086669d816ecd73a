// Values that are picked one by one can leave no room for the last of a chain of comparisons. So this gathers likely
// values of one family, sorts them, and gives each role the lowest that lie above those of the roles below it. If any
// choice among them works, that one does. It need not be sound, since the validator checks the graph.

#include "core/reason/witness/ordering.hpp"

#include <algorithm>

namespace shacld::reason {
namespace {

class OrderedValues {
 public:
  OrderedValues(Theory& theory, TermSource& terms, const Plan& plan, std::vector<const Form*> comparisons)
      : theory_(theory), universe_(theory.concepts.universe), terms_(terms), comparisons_(std::move(comparisons)) {
    for (const Step& step : plan.steps) {
      const auto compares = [&](const Form* pair) { return pair->path == step.role || pair->other == step.role; };
      if (std::ranges::none_of(comparisons_, compares)) continue;
      steps_.push_back(&step);
      total_ += step.count;
    }
  }

  std::map<const Step*, SetId> run() {
    constexpr Count most_values = 500;
    for (const rdf::Family family : ordered_families) {
      family_ = universe_.family(family);
      if (total_ > most_values ||
          std::ranges::any_of(steps_, [&](const Step* step) { return universe_.is_empty(terms_of(step)); })) {
        continue;
      }
      gather();
      chosen_.clear();
      if (!std::ranges::all_of(steps_, [&](const Step* step) { return choose(step); })) continue;
      std::map<const Step*, SetId> sets;
      for (const auto& [step, values] : chosen_) sets.emplace(step, universe_.of(scl::filter::OneOf{values}));
      return sets;
    }
    return {};
  }

 private:
  SetId both(SetId a, SetId b) { return universe_.all_of(std::array{a, b}); }
  SetId terms_of(const Step* step) { return both(family_, theory_.hull(step->label)); }

  void add_samples(SetId set) {
    for (std::size_t i = 0; i < total_; ++i) {
      theory_.meter.spend(20 + pool_.size());
      const Term term = terms_.member(set, i);
      if (!term) return;
      const auto place =
          std::ranges::find_if(pool_, [&](const Term& other) { return !std::is_lt(rdf::compare_values(other, term)); });
      if (std::find(place, pool_.end(), term) == pool_.end()) pool_.insert(place, term);
    }
  }

  /// Some values of each step, some where two steps overlap, and more beyond both ends of those.
  void gather() {
    pool_.clear();
    for (const Step* step : steps_) {
      for (const Step* other : steps_) {
        if (other == step || comparison(other, step) != nullptr) add_samples(both(terms_of(step), terms_of(other)));
      }
    }
    if (pool_.empty()) return;
    const std::array beyond{terms_.across(scl::Pair::Relation::less, pool_.front(), true),
                            terms_.across(scl::Pair::Relation::less, pool_.back(), false)};
    for (const Step* step : steps_) {
      for (const SetId side : beyond) add_samples(both(terms_of(step), side));
    }
  }

  [[nodiscard]] const Form* comparison(const Step* low, const Step* high) const {
    const Form* found = nullptr;
    for (const Form* pair : comparisons_) {
      if (pair->path != low->role || pair->other != high->role) continue;
      if (found == nullptr || pair->relation == scl::Pair::Relation::less) found = pair;
    }
    return found;
  }

  /// After the steps below it. On a cycle it fails.
  bool choose(const Step* step) {
    const auto [entry, fresh] = chosen_.try_emplace(step);
    std::vector<Term>& values = entry->second;
    if (!fresh) return values.size() == step->count;
    SetId allowed = terms_of(step);
    for (const Step* low : steps_) {
      const Form* pair = comparison(low, step);
      if (pair == nullptr) continue;
      if (!choose(low)) return false;
      allowed = both(allowed, terms_.across(pair->relation, chosen_.at(low).back(), false));
    }
    theory_.meter.spend(10 * pool_.size());
    for (const Term& term : pool_) {
      if (values.size() < step->count && universe_.contains(allowed, term) && !is_taken(step->role, term))
        values.push_back(term);
    }
    return values.size() == step->count;
  }

  [[nodiscard]] bool is_taken(PathId role, const Term& term) const {
    return std::ranges::any_of(chosen_, [&](const auto& entry) {
      return entry.first->role == role && std::ranges::find(entry.second, term) != entry.second.end();
    });
  }

  Theory& theory_;
  values::Universe& universe_;
  TermSource& terms_;
  std::vector<const Form*> comparisons_;
  std::vector<const Step*> steps_;
  Count total_ = 0;
  SetId family_{};
  std::vector<Term> pool_;  ///< in rising order
  std::map<const Step*, std::vector<Term>> chosen_;
};

/// Takes out of `left` the comparisons that are connected with its last one.
std::vector<const Form*> take_connected(std::vector<const Form*>& left) {
  std::vector<const Form*> group{left.back()};
  left.pop_back();
  for (std::size_t i = 0; i < group.size(); ++i) {
    const std::array roles{group[i]->path, group[i]->other};
    const auto touching = std::stable_partition(left.begin(), left.end(), [&](const Form* pair) {
      return std::ranges::count(roles, pair->path) + std::ranges::count(roles, pair->other) == 0;
    });
    group.insert(group.end(), touching, left.end());
    left.erase(touching, left.end());
  }
  return group;
}

}  // namespace

std::map<const Step*, SetId> values_in_order(Theory& theory, TermSource& terms, const Plan& plan) {
  std::vector<const Form*> comparisons;
  for (const Concept c : plan.held) {
    const Form& form = theory.concepts[c];
    if (form.kind == Form::Kind::pair && !is_negated(c) && form.relation >= scl::Pair::Relation::less) {
      comparisons.push_back(&form);
    }
  }
  std::map<const Step*, SetId> sets;
  while (!comparisons.empty()) {
    theory.meter.spend(comparisons.size() + plan.steps.size());
    sets.merge(OrderedValues(theory, terms, plan, take_connected(comparisons)).run());
  }
  return sets;
}

}  // namespace shacld::reason
