#include "core/scl/queries/value_tests.hpp"

#include <charconv>

#include "core/rdf/value.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/regex/matching/pattern.hpp"

namespace shacld::scl {
namespace {

using ValueKind = Alternative::Kind;
using sparql::Builtin;

bool is_plain_string(const Alternative& value) {
  return value.kind == ValueKind::constant && value.constant.datatype() == xsd::string;
}
bool is_number_of_things(const Alternative& value) {
  return value.kind == ValueKind::length || value.kind == ValueKind::count;
}

/// Returns a pattern that matches the text as it stands.
std::string quoted_for_pattern(std::string_view text) {
  std::string pattern;
  for (const char character : text) {
    if (std::string_view("\\|.?*+(){}[]^$-").find(character) != std::string_view::npos) pattern += '\\';
    pattern += character;
  }
  return pattern;
}

Proposition is_at_least(Calculus& c, const Alternative& number, std::int64_t least) {
  if (least <= 0) return Proposition::truth;
  const auto count = static_cast<Count>(least);
  return number.kind == ValueKind::length ? c.test(number.node, filter::MinLength{count})
                                          : c.count(number.node, count, number.path, number.part);
}

/// Compares something that is computed from a node with a constant of the type that it has.
TestOutcome computed_equality(Calculus& c, const Alternative& computed, const Alternative& wanted) {
  const Variable node = computed.node;
  if (const auto number = small_integer(wanted); number && is_number_of_things(computed))
    return TestOutcome::two_valued(c.all({is_at_least(c, computed, *number), !is_at_least(c, computed, *number + 1)}));
  if (computed.kind == ValueKind::datatype)
    return TestOutcome::two_valued(wanted.constant.is_iri() ? has_datatype(c, node, wanted.constant)
                                                            : Proposition::falsity);
  if (!is_plain_string(wanted)) return TestOutcome::unknown();
  const std::string_view text = wanted.constant.text();
  if (computed.kind == ValueKind::lexical_form)
    return TestOutcome::two_valued(c.test(node, filter::Pattern{'^' + quoted_for_pattern(text) + '$', ""}));
  if (computed.kind != ValueKind::language) return TestOutcome::unknown();
  // A filter of SCL cannot tell "en" from "en-GB".
  return TestOutcome::two_valued(
      text.empty() ? !has_language(c, node)
                   : c.all({c.test(node, filter::LanguageRange{std::string(text)}), Proposition::unknown}));
}

}  // namespace

std::optional<std::int64_t> small_integer(const Alternative& value) {
  if (value.kind != ValueKind::constant || value.constant.datatype() != xsd::integer) return std::nullopt;
  const std::string_view text = value.constant.text();
  std::int32_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc() && end == text.data() + text.size() ? std::optional<std::int64_t>(number) : std::nullopt;
}

TestOutcome effective_boolean(Calculus& c, const Alternative& value) {
  if (value.kind == ValueKind::constant) return effective_boolean(value.constant);
  if (value.kind == ValueKind::node) return effective_boolean(c, value.node);
  if (value.kind == ValueKind::language) return TestOutcome::two_valued(has_language(c, value.node));
  return is_number_of_things(value) ? TestOutcome::two_valued(is_at_least(c, value, 1)) : TestOutcome::unknown();
}

TestOutcome equality(Calculus& c, const Alternative& a, const Alternative& b) {
  if (a.kind == ValueKind::constant)
    return b.kind == ValueKind::constant ? equality(a.constant, b.constant) : equality(c, b, a);
  if (b.kind == ValueKind::constant)
    return a.kind == ValueKind::node ? equality(c, a.node, b.constant) : computed_equality(c, a, b);
  return a.kind == ValueKind::node && b.kind == ValueKind::node ? equality(c, a.node, b.node) : TestOutcome::unknown();
}

TestOutcome comparison(Calculus& c, const Alternative& a, Comparison how, const Alternative& b) {
  if (a.kind == ValueKind::constant)
    return b.kind == ValueKind::constant ? comparison(a.constant, how, b.constant) : comparison(c, b, mirrored(how), a);
  if (a.kind == ValueKind::node && b.kind == ValueKind::constant) return comparison(c, a.node, how, b.constant);
  if (a.kind == ValueKind::node && b.kind == ValueKind::node) return comparison(c, a.node, how, b.node);
  const std::optional<std::int64_t> bound = small_integer(b);
  if (!bound || !is_number_of_things(a)) return TestOutcome::unknown();
  const bool needs_more = how == Comparison::greater || how == Comparison::less_or_equal;
  const TestOutcome reaches = TestOutcome::two_valued(is_at_least(c, a, *bound + (needs_more ? 1 : 0)));
  return how == Comparison::greater || how == Comparison::greater_or_equal ? reaches : !reaches;
}

Proposition same_term(Calculus& c, const Alternative& a, const Alternative& b) {
  if (a.kind == ValueKind::constant)
    return b.kind == ValueKind::constant ? truth_of(a.constant == b.constant) : same_term(c, b, a);
  if (a.kind != ValueKind::node) return Proposition::unknown;
  return b.kind == ValueKind::constant ? is_constant(c, a.node, b.constant)
         : b.kind == ValueKind::node   ? c.same(a.node, b.node)
                                       : Proposition::unknown;
}

TestOutcome kind_test(Calculus& c, Builtin builtin, const Alternative& value) {
  const rdf::TermKind kind = builtin == Builtin::is_iri     ? rdf::TermKind::iri
                             : builtin == Builtin::is_blank ? rdf::TermKind::blank
                                                            : rdf::TermKind::literal;
  const bool numeric = builtin == Builtin::is_numeric;
  if (value.kind == ValueKind::node)
    return TestOutcome::two_valued(numeric ? is_number(c, value.node) : has_kind(c, value.node, kind));
  if (value.kind != ValueKind::constant) return TestOutcome::unknown();
  return TestOutcome::two_valued(
      truth_of(numeric ? rdf::family_of(value.constant) == rdf::Family::number : value.constant.kind() == kind));
}

TestOutcome text_test(Calculus& c, Builtin builtin, const Alternative& text, const Alternative& wanted,
                      std::string_view flags) {
  if (!is_plain_string(wanted)) return TestOutcome::unknown();
  std::string pattern(wanted.constant.text());
  if (builtin == Builtin::lang_matches) {
    if (text.kind != ValueKind::language || pattern.empty()) return TestOutcome::unknown();
    return TestOutcome::two_valued(c.test(text.node, filter::LanguageRange{std::move(pattern)}));
  }
  if (builtin != Builtin::regex)
    pattern = (builtin == Builtin::strstarts ? "^" : "") + quoted_for_pattern(pattern) +
              (builtin == Builtin::strends ? "$" : "");
  if ((text.kind != ValueKind::node && text.kind != ValueKind::lexical_form) ||
      !regex::pattern_error(pattern, flags).empty())
    return TestOutcome::unknown();
  const Proposition applies = text.kind == ValueKind::node ? is_text(c, text.node) : Proposition::truth;
  const Proposition matches = c.test(text.node, filter::Pattern{std::move(pattern), std::string(flags)});
  return {c.all({applies, matches}), c.all({applies, !matches})};
}

Alternative part_of_term(Calculus& c, Builtin builtin, const Alternative& value) {
  const Variable node = value.node;
  if (value.kind == ValueKind::constant && builtin == Builtin::str && !value.constant.is_triple())
    return Alternative::of(Term::string(value.constant.text()));
  if (value.kind == ValueKind::lexical_form && builtin == Builtin::str)
    return {.kind = ValueKind::lexical_form, .node = node};
  if (value.kind == ValueKind::lexical_form && builtin == Builtin::strlen)
    return {.kind = ValueKind::length, .node = node};
  if (value.kind != ValueKind::node) return Alternative::unknown();
  if (builtin == Builtin::str) return {has_string_form(c, node), ValueKind::lexical_form, node};
  if (builtin == Builtin::strlen) return {is_text(c, node), ValueKind::length, node};
  return {has_kind(c, node, rdf::TermKind::literal),
          builtin == Builtin::lang ? ValueKind::language : ValueKind::datatype, node};
}

}  // namespace shacld::scl
