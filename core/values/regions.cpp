#include "core/values/regions.hpp"

#include <algorithm>
#include <array>
#include <bitset>
#include <cassert>
#include <utility>

#include "core/rdf/iri.hpp"
#include "core/rdf/moment.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/support/unicode.hpp"
#include "core/values/sweep.hpp"

namespace shacld::values {
namespace {

namespace filter = scl::filter;
using rdf::Family;
using rdf::Notation;
using rdf::Term;

/// Tells whether the text is a LANGTAG of Turtle, without the `@`.
bool is_language_tag(std::string_view tag) {
  const auto fits = [](char c) { return is_ascii_letter(c) || is_ascii_digit(c) || c == '-'; };
  const std::string_view primary = tag.substr(0, tag.find('-'));
  return !primary.empty() && std::ranges::all_of(primary, is_ascii_letter) && std::ranges::all_of(tag, fits) &&
         !tag.ends_with('-') && tag.find("--") == std::string_view::npos;
}

bool is_type_of_tagged(const Term& datatype) {
  return datatype == rdf::lang_string || datatype == rdf::dir_lang_string;
}

/// Returns "text", "text2", "text3", … for the stem "text" and the indexes 0, 1, 2, ….
std::string numbered(std::string_view stem, std::size_t index) {
  return std::string(stem).append(index == 0 ? "" : std::to_string(index + 1));
}

/// Writes the index in base `alphabet.size()`, padded to a multiple of `group` digits.
std::string in_digits(std::size_t index, std::string_view alphabet, std::size_t group) {
  std::string text;
  for (; index != 0 || text.empty() || text.size() % group != 0; index /= alphabet.size()) {
    text.insert(0, 1, alphabet[index % alphabet.size()]);
  }
  return text;
}

/// Returns the tag with this index among the children of `parent`, such as "en-us" for "en". A child has exactly one
/// subtag more than its parent, so the only range that tells it from its siblings is the child itself.
std::string child_tag(const std::string& parent, std::size_t index) {
  constexpr auto common = std::to_array({"en", "de", "fr", "es", "it", "nl", "pt", "sv", "pl", "ja", "zh", "ar"});
  constexpr auto regions = std::to_array({"-us", "-gb", "-ca", "-au", "-ch", "-be", "-in", "-ie"});
  if (parent.empty()) return index < common.size() ? common[index] : in_digits(index, "abcdefghijklmnopqrstuvwxyz", 3);
  if (parent.size() <= 3 && index < regions.size()) return parent + regions[index];
  return parent + "-v" + in_digits(index, "0123456789", 4);
}

/// Returns a plausible, well-formed text for the part. Different indexes give different texts.
std::string natural_text(const Part& part, std::size_t index) {
  constexpr std::string_view iri = "http://example.org/value";
  if (part.example.is_blank()) return numbered("value", index);
  if (part.example.is_iri() || part.example.datatype() == xsd::any_uri) return numbered(iri, index);
  switch (part.type != nullptr ? part.type->notation : Notation::text) {
    case Notation::duration:
    case Notation::day_time_duration: return "P" + std::to_string(index + 1) + "D";
    case Notation::year_month_duration: return "P" + std::to_string(index + 1) + "Y";
    case Notation::hex_binary: return in_digits(index + 10, "0123456789ABCDEF", 2);
    case Notation::base64_binary: return in_digits(index + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ", 4);
    case Notation::language: return child_tag("", index);
    default: return numbered("text", index);
  }
}

Term triple_term_about(std::string_view text) {
  return Term::triple_term(
      {Term::iri("http://example.org/subject"), Term::iri("http://example.org/predicate"), Term::string(text)});
}

/// Goes through the parts that a set can tell apart, and simplifies the set within each. Its `split` functions return
/// false once the visitor wants no more regions.
class RegionSplitter {
 public:
  RegionSplitter(Expressions& expressions, SetId set, rdf::Version version, StepBudget& budget,
                 const std::function<bool(const Region&)>& visit)
      : expressions_(expressions), set_(set), version_(version), budget_(budget), visit_(visit) {
    for (const SetId atom : expressions.atoms(set)) note(expressions[atom]);
  }

  void run() {
    static const Part iris{Term::iri("")};
    static const Part blank_nodes{Term::blank("")};
    if (!split(iris) || !split_known_datatypes()) return;
    for (const Term& datatype : names_.datatypes.terms()) {
      const bool is_private = !is_type_of_tagged(datatype) && rdf::xsd_type(datatype) == nullptr;
      if (is_private && !split({Term::literal("", datatype)})) return;
    }
    const bool has_newer_terms = version_ == rdf::Version::rdf_1_2;
    if (!split_tagged(rdf::TextDirection::none)) return;
    if (has_newer_terms && !(split_tagged(rdf::TextDirection::ltr) && split_tagged(rdf::TextDirection::rtl))) return;
    if (split_open({Term::literal("", xsd::string)}) && split(blank_nodes) && has_newer_terms)
      split({triple_term_about("")});
  }

 private:
  /// Records the datatypes, tags and families that an atom mentions.
  void note(const Expression& expression) {
    assert(!std::holds_alternative<Constants>(expression) && "a set is split only after its constants are taken out");
    const auto note_tag = [this](const Term& tag) {
      budget_.spend(8);
      if (is_language_tag(tag.text())) names_.tags.add(tag);
      sees_tags_ = true;
    };
    const auto note_datatype = [this](const Term& iri) {
      budget_.spend(4);
      if (iri.is_iri()) names_.datatypes.add(iri);
      sees_tags_ = sees_tags_ || is_type_of_tagged(iri);
    };
    const auto note_family = [this](Family family) { families_.set(static_cast<std::size_t>(family)); };
    const auto note_bound = [&](const Term& value) {
      const Family family = rdf::family_of(value);
      note_family(family);
      if (family == Family::duration) note_duration_bound(value);
      if (family != Family::date_time && family != Family::date && family != Family::time) return;
      const auto moment = rdf::parse_moment(value.text(), family);
      sees_zones_ = sees_zones_ || (moment && moment->zone);
    };
    std::visit(Overloaded{[&](const Datatypes& list) { std::ranges::for_each(list.terms(), note_datatype); },
                          [&](const filter::Bound& bound) { note_bound(bound.value); },
                          [&](const Family& family) { note_family(family); },
                          [&](const LanguageRanges& list) { std::ranges::for_each(list.terms(), note_tag); },
                          [&](const TaggedExactly& tag) {
                            note_tag(Term::string(tag.language.substr(0, tag.language.find("--"))));
                          },
                          [&](const filter::MinLength&) { sees_text_ = true; },
                          [&](const PatternAtom&) { sees_text_ = true; }, [](const auto&) {}},
               expression);
  }

  void note_duration_bound(const Term& bound) {
    duration_types_.add(bound.datatype());
    const auto duration = rdf::parse_duration(bound.text(), Notation::duration);
    sees_months_ = sees_months_ || (duration && duration->months != 0);
  }

  /// Splits by the XSD datatypes that the set tells apart. Strings always get a part, and integers do unless the set
  /// looks at the text, because they make the best samples.
  bool split_known_datatypes() {
    static const std::vector<Part> known = [] {
      std::vector<Part> parts;
      for (const rdf::XsdType& type : rdf::xsd_types()) parts.push_back({Term::literal("", iri_of(type)), &type});
      return parts;
    }();
    // Durations come first in the datatypes of their bounds: some validators never order one type against another.
    std::vector<const Part*> postponed;
    for (const Part& part : known) {
      const Term& datatype = part.example.datatype();
      const bool needed =
          datatype == xsd::string || (datatype == xsd::integer && !sees_text_) ||
          (part.type->family != Family::none && families_[static_cast<std::size_t>(part.type->family)]) ||
          names_.datatypes.contains(datatype);
      if (!needed) continue;
      if (part.type->family == Family::duration && !duration_types_.terms().empty() &&
          !duration_types_.contains(datatype)) {
        postponed.push_back(&part);
      } else if (!split(part)) {
        return false;
      }
    }
    return std::ranges::all_of(postponed, [this](const Part* part) { return split(*part); });
  }

  bool split_tagged(rdf::TextDirection direction) {
    const auto exactly = [&](const Term& tag) { return split({Term::tagged("", tag.text(), direction)}); };
    const auto below = [&](std::string_view tag) {
      return split_open({.example = Term::tagged("", "en", direction), .parent_tag = std::string(tag)});
    };
    const std::vector<Term>& tags = names_.tags.terms();
    return !sees_tags_ ||
           (std::ranges::all_of(tags, exactly) && below("") && std::ranges::all_of(tags, below, &Term::text));
  }

  bool split_open(Part part) {
    std::size_t index = 0;
    part.example = next_variant(part, names_, index).example;
    part.open = true;
    return split(part);
  }

  /// Returns what an atom comes to within a part: everything, nothing, or itself if it depends on the text.
  SetId within(const Part& part, SetId atom) {
    const Family family = part.type != nullptr ? part.type->family : Family::none;
    const auto tested = [&] { return set_if(expressions_.test(atom, part.example) == Truth::yes); };
    const SetId on_text = part.example.has_string_form() ? atom : SetId::nothing;
    return std::visit(
        Overloaded{[&](const Datatypes& list) { return set_if(list.contains(part.example.datatype())); },
                   [&](const filter::Bound& bound) {
                     return family != Family::none && rdf::family_of(bound.value) == family ? atom : SetId::nothing;
                   },
                   [&](const Family& wanted) {
                     return wanted == family && family == Family::number ? atom : set_if(wanted == family);
                   },
                   [&](const filter::MinLength& minimum) { return minimum.length == 0 ? tested() : on_text; },
                   [&](const PatternAtom&) { return on_text; }, [&](const auto&) { return tested(); }},
        std::as_const(expressions_[atom]));
  }

  /// Durations that no bound cuts are left whole, because then their spellings are known exactly.
  bool needs_cells(const Part& part, SetId set) {
    const Family family = part.type != nullptr ? part.type->family : Family::none;
    if (family != Family::duration) return family != Family::none && family != Family::string;
    return std::ranges::any_of(expressions_.atoms(set), [this](SetId atom) {
      return std::holds_alternative<filter::Bound>(expressions_[atom]);
    });
  }

  bool split(const Part& part) {
    budget_.spend(20);
    const SetId rest = expressions_.substitute(set_, [&](SetId atom) { return within(part, atom); });
    if (rest == SetId::nothing) return true;
    if (!needs_cells(part, rest)) return visit_({part, names_, std::nullopt, rest});
    std::vector<Cell> tracks = whole_cells(*part.type);
    // Zoned moments go first if a bound has a time zone: some validators never order an unzoned moment against it.
    if (sees_zones_ && tracks.back().track == Track::zoned) std::ranges::reverse(tracks);
    // Beside a bound such as P18Y, a number of years reads better than one of days.
    if (sees_months_ && part.type->notation == Notation::duration) std::swap(tracks[0], tracks[1]);
    return std::ranges::all_of(tracks, [&](const Cell& whole) { return split(part, whole, rest); });
  }

  /// Returns the intervals into which the set's bounds cut a track, each with what is left of the set there. Those
  /// where nothing is left are omitted.
  std::vector<std::pair<Interval, SetId>> pieces_of(const Cell& whole, SetId set) {
    std::vector<std::pair<SetId, Interval>> passes;
    std::vector<Cut> cuts = {whole.interval.low, whole.interval.high};
    for (const SetId atom : expressions_.atoms(set)) {
      const auto* bound = std::get_if<filter::Bound>(&expressions_[atom]);
      // A family atom is left only for numbers, where it holds on every track but that of NaN.
      if (std::holds_alternative<Family>(expressions_[atom]))
        passes.emplace_back(uncomplemented(atom), whole.track == Track::not_a_number ? Interval::none() : Interval{});
      if (bound == nullptr) continue;
      budget_.spend(100 + 20 * bound->value.text().size());
      const Interval& pass = passes.emplace_back(uncomplemented(atom), passing(whole, *bound)).second;
      for (const Cut* cut : {&pass.low, &pass.high}) {
        if (whole.interval.low < *cut && *cut < whole.interval.high) cuts.push_back(*cut);
      }
    }
    std::sort(cuts.begin(), cuts.end());
    cuts.erase(std::unique(cuts.begin(), cuts.end()), cuts.end());
    const auto place = [&](const Cut& cut) {
      return static_cast<std::size_t>(std::lower_bound(cuts.begin(), cuts.end() - 1, cut) - cuts.begin());
    };
    Extents extents;
    for (const auto& [atom, pass] : passes) extents.push_back({atom, {place(pass.low), place(pass.high)}});
    std::vector<std::pair<Interval, SetId>> pieces;
    for (const auto& [run, text] : sweep(expressions_, set, cuts.size() - 1, std::move(extents))) {
      if (text != SetId::nothing) pieces.push_back({{cuts[run.begin], cuts[run.end]}, text});
    }
    return pieces;
  }

  bool split(const Part& part, const Cell& whole, SetId set) {
    auto pieces = pieces_of(whole, set);
    if (pieces.empty()) return true;
    // The pieces are visited upwards from the preferred value, and then downwards from it.
    const Cut preferred = Cut::below(preferred_position(whole));
    const auto first = std::ranges::find_if(pieces, [&](const auto& piece) { return piece.first.high > preferred; });
    std::reverse(pieces.begin(), first);
    std::rotate(pieces.begin(), first, pieces.end());
    return std::ranges::all_of(pieces, [&](auto& piece) {
      const Region region{part, names_, Cell{whole.type, whole.track, std::move(piece.first), whole.skew},
                          piece.second};
      return count_values(*region.cell, 1, budget_) == 0 || visit_(region);
    });
  }

  Expressions& expressions_;
  SetId set_;
  rdf::Version version_;
  StepBudget& budget_;
  const std::function<bool(const Region&)>& visit_;
  Names names_;
  std::bitset<static_cast<std::size_t>(Family::duration) + 1> families_;
  TermList duration_types_;   ///< the datatypes of the bounds that are durations
  bool sees_months_ = false;  ///< some bound is a duration with months or years
  bool sees_zones_ = false;   ///< some bound has a time zone
  bool sees_tags_ = false;    ///< some atom is about language tags
  bool sees_text_ = false;    ///< some atom is a length or a pattern
};

}  // namespace

Term Part::term(std::string_view text) const {
  if (example.is_literal()) return example.with_text(text);
  if (example.is_triple()) return triple_term_about(text);
  return example.is_iri() ? Term::iri(text) : Term::blank(text);
}

void for_each_region(Expressions& expressions, SetId set, rdf::Version version, StepBudget& budget,
                     const std::function<bool(const Region&)>& visit) {
  if (set != SetId::nothing) RegionSplitter(expressions, set, version, budget, visit).run();
}

Part next_variant(const Part& part, const Names& names, std::size_t& index) {
  while (part.example.language().empty()) {
    const Term datatype = Term::iri(numbered("http://example.org/datatype", index++));
    if (!names.datatypes.contains(datatype)) return {Term::literal("", datatype)};
  }
  while (true) {
    const std::string tag = child_tag(part.parent_tag, index++);
    if (!names.tags.contains(Term::string(tag))) return {Term::tagged("", tag, part.example.direction())};
  }
}

void for_each_natural_text(const Part& part, const regex::TextVisitor& visit) {
  for (std::size_t index = 0; visit(natural_text(part, index));) ++index;
}

bool is_ordinary(const Term& term) {
  if (find_invalid_utf8(term.text()) != std::string_view::npos) return false;
  return term.is_iri() ? rdf::is_legal_iri(term.text()) : term.language().empty() || is_language_tag(term.language());
}

}  // namespace shacld::values
