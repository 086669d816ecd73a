#include "core/sparql/evaluation/comparison.hpp"

#include "core/rdf/duration.hpp"
#include "core/rdf/moment.hpp"
#include "core/rdf/vocabulary.hpp"

namespace shacld::sparql {
namespace {

/// Dates and durations are parsed into numbers of any size, which is slower than reading their text.
std::partial_ordering metered_order(const rdf::Term& a, const rdf::Term& b, Meter& meter) {
  if (!a.is_literal() || !b.is_literal()) return std::partial_ordering::unordered;
  const bool is_text = a.datatype() == xsd::string;
  meter.spend(1 + (a.text().size() + b.text().size()) / (is_text ? tuning::bytes_per_step : 2));
  return rdf::compare_values(a, b);
}

int rank_of_kind(const rdf::Term& term) {
  return !term ? 0 : term.is_blank() ? 1 : term.is_iri() ? 2 : term.is_literal() ? 3 : 4;
}

/// Orders two values of one family that `<` leaves unordered, in a way that does not contradict it.
std::weak_ordering order_of_unordered(const rdf::Term& a, const rdf::Term& b, rdf::Family family) {
  if (family == rdf::Family::number) return (b.text() == "NaN") <=> (a.text() == "NaN");
  if (family == rdf::Family::none) return a <=> b;
  if (family != rdf::Family::duration) {
    const auto instant = [&](const rdf::Term& term) {
      return rdf::parse_moment(term.text(), family).value_or(rdf::Moment{}).instant();
    };
    return cmp(instant(a), instant(b)) <=> 0;
  }
  const auto average_seconds = [](const rdf::Term& term) -> mpq_class {
    const rdf::Duration duration = rdf::parse_duration(term.text(), rdf::Notation::duration).value_or(rdf::Duration{});
    return mpq_class(duration.months * rdf::days_per_cycle * rdf::seconds_per_day) / (12 * rdf::years_per_cycle) +
           duration.seconds;
  };
  return cmp(average_seconds(a), average_seconds(b)) <=> 0;
}

}  // namespace

rdf::Term boolean_term(std::optional<bool> truth) {
  static const rdf::Term yes = rdf::Term::literal("true", xsd::boolean);
  static const rdf::Term no = rdf::Term::literal("false", xsd::boolean);
  return !truth ? rdf::Term() : *truth ? yes : no;
}

std::optional<bool> effective_boolean_value(const rdf::Term& term, Meter& meter) {
  if (!term || !term.is_literal()) return std::nullopt;
  const std::string_view text = term.text();
  if (term.datatype() == xsd::boolean) return text == "true" || text == "1";
  if (term.datatype() == xsd::string || !term.language().empty()) return !text.empty();
  const rdf::XsdType* type = rdf::xsd_type(term.datatype());
  if (type == nullptr || type->family != rdf::Family::number) return std::nullopt;
  meter.spend_on(term);
  if (!rdf::is_in_lexical_space(text, *type) || text == "NaN") return false;
  return rdf::is_rounded(type->notation) ? rdf::rounded_value(text, type->notation) != 0 : rdf::Digits(text).sign != 0;
}

std::optional<bool> compare(Expression::Kind comparison, const rdf::Term& a, const rdf::Term& b, Meter& meter) {
  using Kind = Expression::Kind;
  if (!a || !b) return std::nullopt;
  const std::partial_ordering order = metered_order(a, b, meter);
  const auto is_number = [](const rdf::Term& term) { return rdf::family_of(term) == rdf::Family::number; };
  if (order != std::partial_ordering::unordered || (is_number(a) && is_number(b))) {
    switch (comparison) {
      case Kind::equal: return std::is_eq(order);
      case Kind::unequal: return !std::is_eq(order);
      case Kind::less: return std::is_lt(order);
      case Kind::less_or_equal: return std::is_lteq(order);
      case Kind::greater: return std::is_gt(order);
      default: return std::is_gteq(order);
    }
  }
  if (comparison != Kind::equal && comparison != Kind::unequal) return std::nullopt;
  if (a == b) return comparison == Kind::equal;
  const auto is_only_itself = [](const rdf::Term& term) { return !term.is_literal() || !term.language().empty(); };
  if (is_only_itself(a) || is_only_itself(b)) return comparison == Kind::unequal;
  return std::nullopt;
}

std::weak_ordering sort_order(const rdf::Term& a, const rdf::Term& b, Meter& meter) {
  meter.spend_on(a);
  if (!a || !b || a.kind() != b.kind()) return rank_of_kind(a) <=> rank_of_kind(b);
  const std::partial_ordering order = metered_order(a, b, meter);
  if (std::is_eq(order)) return std::weak_ordering::equivalent;
  if (std::is_lt(order)) return std::weak_ordering::less;
  if (std::is_gt(order)) return std::weak_ordering::greater;
  const rdf::Family family = rdf::family_of(a);
  if (const rdf::Family other = rdf::family_of(b); family != other) return family <=> other;
  return order_of_unordered(a, b, family);
}

}  // namespace shacld::sparql
