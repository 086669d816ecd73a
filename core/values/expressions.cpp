#include "core/values/expressions.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <utility>

#include "core/support/unicode.hpp"
#include "core/values/limits.hpp"

namespace shacld::values {
namespace {

namespace filter = scl::filter;
using rdf::Term;

Digest digest_of_count(Count count) {
  return {static_cast<std::uint64_t>(count), static_cast<std::uint64_t>(count >> 64U)};
}

/// Tests SPARQL's langMatches against all ranges at once, by looking up each prefix of the tag that ends a subtag.
bool covers_tag(const LanguageRanges& ranges, std::string_view tag) {
  for (std::size_t end = 1; end <= tag.size(); ++end) {
    if ((end == tag.size() || tag[end] == '-') && ranges.contains(Term::string(tag.substr(0, end)))) return true;
  }
  return !tag.empty() && ranges.contains(Term::string("*"));
}

bool satisfies(std::partial_ordering order, scl::Comparison comparison) {
  switch (comparison) {
    case scl::Comparison::less: return std::is_lt(order);
    case scl::Comparison::less_or_equal: return std::is_lteq(order);
    case scl::Comparison::greater: return std::is_gt(order);
    case scl::Comparison::greater_or_equal: return std::is_gteq(order);
  }
  return false;
}

}  // namespace

Truth PatternAtom::matches(std::string_view text, StepBudget& budget) {
  if (!compiled_) {
    budget.spend(200 + 10 * source_.expression.size());
    compiled_.emplace(source_.expression, source_.flags);
  }
  const Digest key = Digest::of(text);
  if (undecided_texts_.find(key)) return Truth::maybe;
  const regex::Pattern::Run run = compiled_->run(text, regex::Pattern::Effort::brief);
  if (!run.found) undecided_texts_.insert(key);
  budget.spend(2 * run.steps);
  return run.found ? truth_of(*run.found) : Truth::maybe;
}

// Node 0 allows no kind of term, so it is `nothing` and its complement is `everything`.
Expressions::Expressions(StepBudget& budget) : budget_(budget) {
  ids_.insert({});
  nodes_.push_back({filter::Kinds{0}});
}

template <class Make>
SetId Expressions::intern(Digest key, Make make) {
  const DigestIndex::Entry entry = ids_.insert(key);
  if (entry.fresh) nodes_.push_back({make()});
  assert(ids_.size() == nodes_.size() && "the number of a key is the index of its node");
  return SetId{2 * entry.number};
}

template <class List>
SetId Expressions::list_of(std::span<const Term> terms) {
  if (terms.empty()) return SetId::nothing;
  Digest members;
  for (const Term& term : terms) members += term.digest();
  return intern(members.then(Digest{Expression(List{}).index(), 1}), [terms] {
    List list;
    for (const Term& term : terms) list.add(term);
    return list;
  });
}

SetId Expressions::of(const scl::Filter& source) {
  const auto plain = [&](Digest content, const auto& form) {
    return intern(content.then(source.index()), [&form] { return form; });
  };
  const auto at_least = [this](Count length) {
    return intern(digest_of_count(length).then(Digest::of("length")), [length] { return filter::MinLength{length}; });
  };
  return std::visit(
      Overloaded{[&](const filter::Kinds& kinds) { return plain({kinds.mask}, kinds); },
                 [&](const filter::Datatype& datatype) {
                   return list_of<Datatypes>({&datatype.iri, 1});
                 },
                 [&](const filter::Bound& bound) {
                   return plain(bound.value.digest().then(static_cast<std::uint64_t>(bound.comparison)), bound);
                 },
                 [&](const filter::MinLength& minimum) { return at_least(minimum.length); },
                 [&](const filter::MaxLength& maximum) {
                   return all_of(std::array{at_least(0), !at_least(maximum.length + 1)});  // a blank node has no length
                 },
                 [&](const filter::Pattern& pattern) {
                   return intern(Digest::of(pattern.expression).then(Digest::of(pattern.flags)).then(source.index()),
                                 [&pattern] { return PatternAtom(pattern); });
                 },
                 [&](const filter::LanguageRange& range) {
                   return list_of<LanguageRanges>(std::array{Term::string(ascii_lower(range.range))});
                 },
                 [&](const filter::OneOf& list) { return list_of<Constants>(list.terms); }},
      source);
}

SetId Expressions::tagged(std::string_view language) {
  const std::string lower = ascii_lower(language);
  return intern(Digest::of(lower).then(Digest::of("tag")), [&lower] { return TaggedExactly{lower}; });
}

SetId Expressions::family(rdf::Family family) {
  if (family == rdf::Family::none) return SetId::nothing;
  return intern(Digest::of("family").then(static_cast<std::uint64_t>(family)), [family] { return family; });
}

/// Replaces many conjuncts "not in A", "not in B", … by one "not in A or B or …". The parts stay sorted.
template <class List>
void Expressions::merge_excluded(std::vector<SetId>& parts) {
  const auto excludes = [this](SetId part) {
    return is_complemented(part) && std::holds_alternative<List>((*this)[part]);
  };
  if (static_cast<std::size_t>(std::ranges::count_if(parts, excludes)) < tuning::lists_to_merge) return;
  std::vector<Term> terms;
  for (const SetId part : parts) {
    if (!excludes(part)) continue;
    const std::vector<Term>& listed = std::get<List>((*this)[part]).terms();
    terms.insert(terms.end(), listed.begin(), listed.end());
  }
  std::erase_if(parts, excludes);
  const SetId merged = !list_of<List>(terms);
  parts.insert(std::ranges::lower_bound(parts, merged), merged);
}

SetId Expressions::all_of(std::span<const SetId> sets) {
  std::vector<SetId>& parts = scratch_;
  parts.clear();
  for (const SetId set : sets) {
    if (set == SetId::nothing) return SetId::nothing;
    const auto* nested = is_complemented(set) ? nullptr : std::get_if<Conjunction>(&(*this)[set]);
    if (nested != nullptr && nested->parts.size() <= tuning::flattened_parts) {
      parts.insert(parts.end(), nested->parts.begin(), nested->parts.end());
    } else if (set != SetId::everything) {
      parts.push_back(set);
    }
  }
  std::ranges::sort(parts);
  parts.erase(std::unique(parts.begin(), parts.end()), parts.end());
  // A set and its complement differ only in the lowest bit, so sorting has made them neighbours.
  if (std::ranges::adjacent_find(parts, [](SetId a, SetId b) { return a == !b; }) != parts.end()) return SetId::nothing;
  if (parts.size() >= tuning::lists_to_merge) {
    merge_excluded<Constants>(parts);
    merge_excluded<Datatypes>(parts);
    merge_excluded<LanguageRanges>(parts);
  }
  if (parts.size() <= 1) return parts.empty() ? SetId::everything : parts.front();
  const std::string_view bytes(reinterpret_cast<const char*>(parts.data()), parts.size() * sizeof(SetId));
  return intern(Digest::of(bytes), [&parts] { return Conjunction{parts}; });
}

std::span<const SetId> Expressions::conjuncts(const SetId& set) {
  const auto* conjunction = is_complemented(set) ? nullptr : std::get_if<Conjunction>(&(*this)[set]);
  return conjunction != nullptr ? std::span<const SetId>(conjunction->parts) : std::span(&set, 1);
}

SetId Expressions::abridged(SetId set) {
  const auto is_long = [this](SetId part) { return conjuncts(!part).size() > tuning::long_union; };
  const std::span<const SetId> whole = conjuncts(set);
  if (std::ranges::none_of(whole, is_long)) return set;
  std::vector<SetId> parts(whole.begin(), whole.end());
  for (SetId& part : parts) {
    if (is_long(part)) part = !all_of(conjuncts(!part).first(tuning::abridged_union));
  }
  return all_of(parts);
}

std::vector<SetId> Expressions::atoms(SetId set) {
  std::vector<SetId> atoms;
  atoms.reserve(8);
  ++walk_;
  collect_atoms(set, atoms);
  return atoms;
}

void Expressions::collect_atoms(SetId set, std::vector<SetId>& atoms) {
  budget_.spend(6);
  Node& node = node_of(set);
  if (std::exchange(node.walk, walk_) != walk_) node.result = 0;
  const std::uint32_t polarity = is_complemented(set) ? 2U : 1U;
  if ((std::exchange(node.result, node.result | polarity) & polarity) != 0) return;
  if (const auto* conjunction = std::get_if<Conjunction>(&node.expression)) {
    for (const SetId part : conjunction->parts) collect_atoms(is_complemented(set) ? !part : part, atoms);
  } else if (set > SetId::everything) {
    atoms.push_back(set);
  }
}

SetId Expressions::substitute(SetId set, const std::function<SetId(SetId)>& replace) {
  ++walk_;
  return substitute_within(set, replace);
}

SetId Expressions::substitute_within(SetId set, const std::function<SetId(SetId)>& replace) {
  if (set <= SetId::everything) return set;
  if (is_complemented(set)) return !substitute_within(!set, replace);
  budget_.spend(4);
  Node& node = node_of(set);
  if (node.walk == walk_) return SetId{node.result};
  SetId result = set;
  if (const auto* conjunction = std::get_if<Conjunction>(&node.expression)) {
    std::vector<SetId> parts;
    parts.reserve(conjunction->parts.size());
    for (const SetId part : conjunction->parts) {
      parts.push_back(substitute_within(part, replace));
      if (parts.back() == SetId::nothing) break;
    }
    if (parts != conjunction->parts) result = all_of(parts);
  } else {
    result = replace(set);
  }
  node.walk = walk_;
  node.result = static_cast<std::uint32_t>(result);
  return result;
}

Truth Expressions::evaluate(SetId set, const Term& term) {
  ++walk_;
  return evaluate_within(set, term);
}

Truth Expressions::evaluate_within(SetId set, const Term& term) {
  budget_.spend(4 + term.text().size() / 16);
  Node& node = node_of(set);
  if (node.walk != walk_) {
    Truth truth = Truth::yes;
    if (const auto* conjunction = std::get_if<Conjunction>(&node.expression)) {
      for (auto part = conjunction->parts.begin(); part != conjunction->parts.end() && truth != Truth::no; ++part) {
        truth = std::min(truth, evaluate_within(*part, term));
      }
    } else {
      truth = test(set, term);
    }
    node.walk = walk_;
    node.result = static_cast<std::uint32_t>(truth);
  }
  return static_cast<Truth>(is_complemented(set) ? 2 - node.result : node.result);
}

Truth Expressions::test(SetId atom, const Term& term) {
  Expression& expression = (*this)[atom];
  assert(!std::holds_alternative<Conjunction>(expression) && "only an atom is tested directly");
  if (auto* pattern = std::get_if<PatternAtom>(&expression)) {
    return term.has_string_form() ? pattern->matches(term.text(), budget_) : Truth::no;
  }
  return truth_of(std::visit(
      Overloaded{
          [&](const filter::Kinds& kinds) { return (kinds.mask >> static_cast<unsigned>(term.kind()) & 1U) != 0; },
          [&](const Datatypes& datatypes) {
            return term.is_literal() && datatypes.contains(term.datatype()) && rdf::is_well_formed(term);
          },
          [&](const filter::Bound& bound) {
            return satisfies(rdf::compare_values(term, bound.value), bound.comparison);
          },
          [&](const filter::MinLength& minimum) {
            return term.has_string_form() && rdf::length_of(term) >= minimum.length;
          },
          [&](const LanguageRanges& ranges) { return covers_tag(ranges, term.language()); },
          [&](const Constants& list) { return list.contains(term); },
          [&](const TaggedExactly& tag) {
            return !tag.language.empty() && rdf::tag_and_direction(term) == tag.language;
          },
          [&](const rdf::Family& family) {
            return rdf::family_of(term) == family && (family != rdf::Family::number || term.text() != "NaN");
          },
          [](const auto&) { return false; }},
      std::as_const(expression)));
}

}  // namespace shacld::values
