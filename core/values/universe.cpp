// A set is counted and sampled in two parts. Its "generic part" is what is left when every list of constants (sh:in,
// sh:hasValue) is taken to be empty; that is split into regions. The set differs from its generic part only at the
// finitely many constants, which are then tested one by one.
// For example, "an integer from 1 to 5, and not in (2 9)" has a generic part of 5 values, and the constant 2 removes
// one.

#include "core/values/universe.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <set>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "core/values/limits.hpp"
#include "core/values/region_solver.hpp"

namespace shacld::values {
namespace {

using rdf::Term;

bool has_other_spellings(const Term& term) {
  const rdf::XsdType* type = rdf::xsd_type(term.datatype());
  return type != nullptr && rdf::has_many_spellings(*type) && rdf::is_in_lexical_space(term.text(), *type);
}

Count if_certain(Truth truth) { return truth == Truth::yes ? 1 : 0; }
Count if_possible(Truth truth) { return truth != Truth::no ? 1 : 0; }
Count reduced(Count count, Count by) { return count > by ? count - by : 0; }

/// Maps the canonical literal of a value to some of its spellings.
using Spellings = std::unordered_map<Term, std::vector<Term>>;

void add_spelling(Spellings& spellings, const Term& term) {
  std::vector<Term>& known = spellings[rdf::canonical(term)];
  if (std::ranges::find(known, term) == known.end()) known.push_back(term);
}

/// A set as its generic part and the lists of constants at which it may differ from that.
struct Decomposition {
  SetId generic = SetId::nothing;
  /// Outside these lists, the set and its generic part agree.
  std::vector<const Constants*> lists;
  /// The lists that occur unnegated. Outside these, the set is a subset of its generic part.
  std::vector<const Constants*> included;
  Count constant_count = 0;
};

/// Calls `visit` once for each distinct constant in the lists, while it returns true.
template <class Visit>
void for_each_constant(const std::vector<const Constants*>& lists, Visit visit) {
  DigestIndex seen;
  for (const Constants* list : lists) {
    for (const Term& term : list->terms()) {
      if ((lists.size() == 1 || seen.insert(term.digest()).fresh) && !visit(term)) return;
    }
  }
}

struct KnownSize {
  Size size;
  Count enough = 0;                            ///< the number at which `size` was cut off
  Count too_many = regex::Lengths::unbounded;  ///< counting this far has used up a question's steps
};

struct KnownSample {
  std::vector<Term> terms;
  std::size_t requested = 0;
  Count too_many = regex::Lengths::unbounded;  ///< sampling this many has used up a question's steps
};

}  // namespace

struct Universe::State {
  class Sampler;

  std::optional<OneSpelling> spelling;
  rdf::Version version = rdf::Version::rdf_1_1;
  StepBudget budget{limits::question_steps};
  Expressions expressions{budget};
  RegionSolver solver{expressions, budget};
  std::optional<Spellings> written_by_value;
  DigestIndex sized;  ///< maps a set to its index in `sizes`
  std::vector<KnownSize> sizes;
  std::unordered_map<SetId, KnownSample> samples;

  [[nodiscard]] Counting counting() const { return spelling ? Counting::values : Counting::spellings; }

  KnownSize& known_size(SetId set) {
    const DigestIndex::Entry entry = sized.insert({static_cast<std::uint64_t>(set), 0});
    return entry.fresh ? sizes.emplace_back() : sizes[entry.number];
  }

  /// Runs `work`, which counts or samples `amount` members, and ignores it if the steps run out. If it failed although
  /// it had most of a question's steps, `too_many` records that, and so large an amount is not tried again.
  template <class Work>
  void attempt(Count amount, Count& too_many, Work work) {
    if (amount >= too_many) return;
    budget.top_up(tuning::spare_steps);
    const std::uint64_t before = budget.left();
    try {
      work();
    } catch (const OutOfBudget&) {
      if (budget.left() == 0 && before > limits::question_steps / tuning::failed_attempt_divisor) too_many = amount;
    }
  }

  /// Returns the spellings that the shapes write, for the values that have several.
  const Spellings& written() {
    if (written_by_value) return *written_by_value;
    Spellings& by_value = written_by_value.emplace();
    if (!spelling) return by_value;
    for (const Term& term : spelling->written) {
      if (has_other_spellings(term)) add_spelling(by_value, term);
    }
    return by_value;
  }

  Decomposition decompose(SetId set) {
    const auto list_in = [this](SetId atom) { return std::get_if<Constants>(&expressions[atom]); };
    Decomposition parts;
    // A list that is one of the conjuncts holds the whole set, so the generic part is empty and that list suffices.
    const Constants* shortest = nullptr;
    for (const SetId part : expressions.conjuncts(set)) {
      const Constants* list = is_complemented(part) ? nullptr : list_in(part);
      if (list != nullptr && (shortest == nullptr || list->terms().size() < shortest->terms().size())) shortest = list;
    }
    if (shortest != nullptr) return {SetId::nothing, {shortest}, {shortest}, shortest->terms().size()};
    for (const SetId atom : expressions.atoms(set)) {
      const Constants* list = list_in(atom);
      if (list == nullptr) continue;
      parts.lists.push_back(list);
      if (!is_complemented(atom)) parts.included.push_back(list);
      parts.constant_count += list->terms().size();
    }
    const auto without_lists = [&](SetId atom) { return list_in(atom) != nullptr ? SetId::nothing : atom; };
    parts.generic = parts.lists.empty() ? set : expressions.substitute(set, without_lists);
    return parts;
  }

  /// Returns what a term adds to the lower and to the upper bound on the size of the set: 0 or 1 each.
  Size weight(SetId set, const Term& term) {
    const Truth member = expressions.evaluate(set, term);
    return {if_certain(member), if_possible(member)};
  }

  /// Corrects the count under OneSpelling for each value that has several spellings and is a constant or is written in
  /// the shapes. What the regions counted for it goes to `lost`, and its true number of members to `gained`.
  void correct_values(SetId set, SetId generic, Spellings values, Size& gained, Size& lost) {
    if (generic != SetId::nothing) {
      for (const auto& [value, spellings] : written()) {
        for (const Term& term : spellings) add_spelling(values, term);
      }
    }
    std::unordered_map<Term, Truth> counted;
    for_each_region(expressions, generic, version, budget, [&](const Region& region) {
      for (const auto& [value, spellings] : values) {
        budget.spend(10);
        Truth& truth = counted[value];
        truth = std::max(truth, solver.holds_value(region, value));
      }
      return !values.empty();
    });
    for (const auto& [value, spellings] : values) {
      Size members{0, 0};
      for (const Term& term : spellings) add_to(members, weight(set, term));
      const Truth was_counted = counted[value];
      if (!written().contains(value)) {
        // The value counts once, and may still be there in a spelling that no list mentions.
        members = {std::min<Count>(members.at_least, 1), std::min<Count>(members.at_most + if_certain(was_counted), 1)};
      }
      add_to(gained, members);
      add_to(lost, {if_certain(was_counted), if_possible(was_counted)});
    }
  }

  static void add_to(Size& total, Size more) { total = {total.at_least + more.at_least, total.at_most + more.at_most}; }

  /// Counts an abridged subset first: if that has enough members, the whole set need not be looked at.
  Size count(SetId set, Count enough) {
    const SetId subset = expressions.abridged(set);
    return subset != set && count_all(subset, enough).at_least == enough ? Size{enough, enough}
                                                                         : count_all(set, enough);
  }

  Size count_all(SetId set, Count enough) {
    const Decomposition parts = decompose(set);
    const bool finite = parts.generic == SetId::nothing;
    // With this many generic members, no correction can bring the size below `enough`.
    const Count sufficient = enough + parts.constant_count + (spelling ? spelling->written.size() : 0);
    Size total{0, 0};
    for_each_region(expressions, parts.generic, version, budget, [&](const Region& region) {
      add_to(total, solver.size(region, counting(), sufficient - total.at_least));
      return total.at_least < sufficient;
    });
    if (total.at_least >= sufficient) return {enough, enough};

    const bool by_value = spelling && !(finite && enough == 1);
    Size lost{0, 0};
    Spellings values;
    for_each_constant(finite ? parts.included : parts.lists, [&](const Term& term) {
      if (by_value && has_other_spellings(term)) {
        add_spelling(values, term);
      } else {
        add_to(total, weight(set, term));
        const Truth counted = finite ? Truth::no : expressions.evaluate(parts.generic, term);
        if (counted != Truth::no && is_ordinary(term) && rdf::version_of(term) <= version)
          add_to(lost, {if_certain(counted), 1});
      }
      return !finite || total.at_least < enough;
    });
    if (by_value && (!finite || total.at_least < enough)) {
      correct_values(set, parts.generic, std::move(values), total, lost);
    }
    return {std::min(reduced(total.at_least, lost.at_most), enough),
            std::min(reduced(total.at_most, lost.at_least), enough)};
  }
};

/// Collects members in two rounds: first those that repeat no value and no language tag, and then the others.
class Universe::State::Sampler {
 public:
  Sampler(State& state, SetId set, std::size_t count) : state_(state), set_(set), count_(count) {}

  std::vector<Term> run() {
    const SetId subset = state_.expressions.abridged(set_);
    parts_ = state_.decompose(subset);
    round();
    if (subset != set_ && wants_more()) {
      parts_ = state_.decompose(set_);
      round();
    }
    repeats_ = true;
    if (wants_more() && (held_back_ || !state_.spelling)) round();
    return std::move(terms_);
  }

 private:
  [[nodiscard]] bool wants_more() const { return terms_.size() < count_ && bytes_ < limits::sample_bytes; }

  /// Offers the members in the order IRIs, literals, blank nodes, triple terms, and within each kind the constants
  /// first.
  void round() {
    constexpr std::array order = {rdf::TermKind::iri, rdf::TermKind::literal, rdf::TermKind::blank,
                                  rdf::TermKind::triple};
    std::size_t kinds_done = 0;
    const auto constants_up_to = [&](rdf::TermKind kind) {
      while (wants_more() && (kinds_done == 0 || order.at(kinds_done - 1) != kind)) {
        const rdf::TermKind next = order.at(kinds_done++);
        for_each_constant(parts_.included, [&](const Term& term) { return term.kind() != next || offer(term); });
      }
      return wants_more();
    };
    for_each_region(state_.expressions, parts_.generic, state_.version, state_.budget,
                    [&](const Region& region) { return constants_up_to(region.part.example.kind()) && draw(region); });
    constants_up_to(order.back());
  }

  bool draw(const Region& region) {
    const std::string tag = region.part.open ? "" : rdf::tag_and_direction(region.part.example);
    state_.solver.for_each_member(region, repeats_ ? state_.counting() : Counting::values, [&](const Term& term) {
      if (!repeats_ && tags_.contains(tag)) {
        held_back_ = true;
        return false;
      }
      if (!state_.spelling || !has_other_spellings(term)) return offer(term);
      const auto written = state_.written().find(rdf::canonical(term));
      if (written == state_.written().end()) return offer(term);
      return std::ranges::all_of(written->second, [this](const Term& spelling) { return offer(spelling); });
    });
    return wants_more();
  }

  /// Adds a candidate to the sample if it is a new member that this round admits. Returns whether more are wanted.
  bool offer(const Term& term) {
    if (taken_.find(term.digest())) return true;
    if (state_.expressions.evaluate(set_, term) != Truth::yes) return true;
    if (count_ > 1 && !admit(term)) return true;
    terms_.push_back(term);
    bytes_ += term.text().size();
    if (wants_more()) taken_.insert(term.digest());
    return wants_more();
  }

  /// Tells whether a member may be taken in this round, and records its value and its tag as seen.
  bool admit(const Term& term) {
    bool is_new = term.language().empty() || tags_.insert(rdf::tag_and_direction(term)).second;
    if (has_other_spellings(term)) {
      const Term value = rdf::canonical(term);
      is_new = values_.insert(value.digest()).fresh;
      if (!is_new && state_.spelling && !state_.written().contains(value)) return false;
    }
    held_back_ = held_back_ || !is_new;
    return is_new || repeats_;
  }

  State& state_;
  SetId set_;
  Decomposition parts_;
  std::size_t count_;
  std::size_t bytes_ = 0;
  bool repeats_ = false;    ///< this is the second round
  bool held_back_ = false;  ///< the first round has left a member to the second
  std::vector<Term> terms_;
  DigestIndex taken_;
  DigestIndex values_;
  std::unordered_set<std::string> tags_;
};

Universe::Universe(std::optional<OneSpelling> spelling, rdf::Version version) : state_(std::make_unique<State>()) {
  state_->version = version;
  state_->spelling = std::move(spelling);
}
Universe::Universe(Universe&&) noexcept = default;
Universe::~Universe() = default;

void Universe::set_stop_token(std::stop_token stop) {
  state_->budget = StepBudget(limits::question_steps, std::move(stop));
}

rdf::Version Universe::version() const { return state_->version; }

SetId Universe::of(const scl::Filter& filter) { return state_->expressions.of(filter); }
SetId Universe::tagged(std::string_view language) { return state_->expressions.tagged(language); }
SetId Universe::family(rdf::Family family) { return state_->expressions.family(family); }
SetId Universe::complement(SetId set) { return !set; }
SetId Universe::all_of(std::span<const SetId> sets) { return state_->expressions.all_of(sets); }

SetId Universe::any_of(std::span<const SetId> sets) {
  std::vector<SetId> complements(sets.begin(), sets.end());
  for (SetId& set : complements) set = !set;
  return !all_of(complements);
}

bool Universe::is_empty(SetId set) { return size(set, 1).at_most == 0; }

Size Universe::size(SetId set, Count enough) {
  enough = std::min(enough, count_limit);
  if (set == SetId::nothing || enough == 0) return {0, 0};
  KnownSize& known = state_->known_size(set);
  const auto is_open = [&] { return enough > known.enough && known.size.at_most >= known.enough; };
  if (is_open()) {
    state_->attempt(enough, known.too_many, [&] {
      known.size = state_->count(set, enough);
      assert(known.size.at_least <= known.size.at_most && "the bounds on a size do not cross");
      known.enough = enough;
    });
  }
  return {std::min(known.size.at_least, enough), is_open() ? enough : std::min(known.size.at_most, enough)};
}

bool Universe::contains(SetId set, const Term& term) {
  // The answer must be exact, and takes only one walk, so it is not subject to the budget.
  const StepBudget kept = std::exchange(state_->budget, StepBudget::unlimited());
  const Truth member = state_->expressions.evaluate(set, term);
  state_->budget = kept;
  return member == Truth::yes;
}

std::vector<Term> Universe::sample(SetId set, std::size_t count) {
  KnownSample& known = state_->samples[set];
  if (count > known.requested && known.terms.size() == known.requested) {
    // A proof may go through all members of a set that has been counted exactly, so listing those gets extra steps.
    const KnownSize& counted = state_->known_size(set);
    const bool counted_exactly = counted.size.at_least == counted.size.at_most && counted.size.at_most < counted.enough;
    const StepBudget kept = state_->budget;
    if (counted_exactly) state_->budget.top_up(tuning::exact_listing_factor * limits::question_steps);
    // Each request starts from scratch. Doubling keeps the total work of ever longer requests linear.
    const std::size_t requested = std::max(count, 2 * known.requested);
    state_->attempt(requested, known.too_many, [&] {
      known.terms = State::Sampler(*state_, set, requested).run();
      known.requested = requested;
    });
    if (counted_exactly) state_->budget = kept;
  }
  return {known.terms.begin(), known.terms.begin() + static_cast<std::ptrdiff_t>(std::min(count, known.terms.size()))};
}

std::vector<rdf::Term> Universe::ordered_constants(SetId set, std::size_t most) {
  state_->budget.top_up(tuning::spare_steps);
  std::set<std::pair<bool, rdf::Term>> found;
  try {
    for (const SetId atom : state_->expressions.atoms(set)) {
      const Expression& expression = state_->expressions[atom];
      if (const auto* bound = std::get_if<scl::filter::Bound>(&expression)) found.emplace(false, bound->value);
      const auto* list = std::get_if<Constants>(&expression);
      if (list == nullptr || list->terms().size() > most) continue;
      for (const rdf::Term& term : list->terms()) found.emplace(true, term);
    }
  } catch (const OutOfBudget&) {
    return {};
  }
  std::vector<rdf::Term> constants;
  for (const auto& [listed, term] : found) {
    if (constants.size() < most && rdf::family_of(term) != rdf::Family::none) constants.push_back(term);
  }
  return constants;
}

bool Universe::is_opaque(SetId set) {
  state_->budget.top_up(tuning::spare_steps);
  try {
    return std::ranges::any_of(state_->expressions.atoms(set), [this](SetId atom) {
      return std::holds_alternative<PatternAtom>(state_->expressions[atom]) &&
             state_->solver.is_opaque(uncomplemented(atom));
    });
  } catch (const OutOfBudget&) {
    return true;
  }
}

}  // namespace shacld::values
