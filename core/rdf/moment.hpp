#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/rdf/number.hpp"

// Dates and times on XSD's time line: the proleptic Gregorian calendar, with a year zero and no leap seconds.

namespace shacld::rdf {

inline constexpr int seconds_per_day = 86'400;
/// In minutes. A moment without a time zone may lie this far to either side of its local time.
inline constexpr int widest_zone = 14 * 60;
/// The leap year in which a month or a day without a year is placed.
inline constexpr int reference_year = 1972;

struct Moment {
  /// Seconds by the local clock from the start of year zero, or for a time from midnight. A day, month or year
  /// stands for its first instant.
  mpq_class local;
  std::optional<int> zone;  ///< in minutes east

  [[nodiscard]] mpq_class instant() const { return local - zone.value_or(0) * 60; }
};

struct CalendarDay {
  mpz_class year;
  unsigned month = 1;
  unsigned day = 1;
};

/// Days since the start of year zero, and back.
mpz_class day_number(const CalendarDay& day);
CalendarDay calendar_day(const mpz_class& number);

/// Nothing if the text is not in the lexical space of the family's datatype.
std::optional<Moment> parse_moment(std::string_view text, Family family);
std::string spell_moment(const Moment& moment, Family family);
std::partial_ordering compare_moments(const Moment& a, const Moment& b);

/// The usual spelling of a duration; nothing if the text is not one in this notation.
std::optional<std::string> canonical_duration(std::string_view text, Notation notation);

}  // namespace shacld::rdf
