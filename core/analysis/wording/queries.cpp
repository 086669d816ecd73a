#include "core/analysis/wording/queries.hpp"

#include <array>

#include "core/analysis/limits.hpp"
#include "core/analysis/wording/wording.hpp"
#include "core/scl/translate_query.hpp"

namespace shacld::analysis {
namespace {

/// Words a formula so that it can follow "a node that".
class FormulaWords {
 public:
  explicit FormulaWords(const Snapshot& snapshot) : snapshot_(snapshot) {}

  [[nodiscard]] std::string of(const scl::Formula& formula, bool holds = true, unsigned depth = 0) const {
    const auto is = [&](const std::string& quality) { return (holds ? "is " : "is not ") + quality; };
    return std::visit(
        Overloaded{[&](const scl::And& f) { return f.parts.empty() ? is("anything") : conjunction(f.parts, depth); },
                   [&](const scl::Or& f) { return f.parts.empty() ? is("nothing") : joined(f.parts, "or", depth); },
                   [&](const scl::Not& f) { return of(f.part, !holds, depth); },
                   [&](const scl::Filter& f) { return is(quality(f)); },
                   [&](const scl::InstanceOf& f) { return is("an instance of " + name_of(snapshot_, f.type)); },
                   [&](const scl::AtLeast& f) { return counting(f, holds, depth); },
                   [&](const scl::ForAll& f) {
                     return counting({1, f.path, negated_inwards(f.part)}, !holds, depth);
                   },
                   [&](const scl::Pair& f) { return pair(f, holds); },
                   [](const shacl::OneOf<scl::ExactlyOne, scl::Reference, scl::UniqueLanguage, scl::Closed, scl::Opaque,
                                         scl::AtConstant> auto&) { return std::string("meets a further condition"); }},
        formula->form);
  }

 private:
  [[nodiscard]] std::string joined(const std::vector<scl::Formula>& parts, std::string_view conjunction,
                                   unsigned depth) const {
    const std::string text = listed_of(
        parts.size(), [&](std::size_t i) { return of(parts[i], true, depth + 1); }, conjunction);
    return depth == 0 ? text : "(" + text + ")";
  }

  /// `= 5` becomes two bounds in the logic, and is worded as one test again.
  [[nodiscard]] std::string conjunction(const std::vector<scl::Formula>& parts, unsigned depth) const {
    const auto bound_in = [](const scl::Formula& part, scl::Comparison how) {
      const auto* filter = std::get_if<scl::Filter>(&part->form);
      const auto* bound = filter != nullptr ? std::get_if<scl::filter::Bound>(filter) : nullptr;
      return bound != nullptr && bound->comparison == how ? bound->value : rdf::Term();
    };
    const rdf::Term least = bound_in(parts.front(), scl::Comparison::greater_or_equal);
    if (parts.size() == 2 && least && least == bound_in(parts.back(), scl::Comparison::less_or_equal))
      return "equals " + name_of(snapshot_, least);
    return joined(parts, "and", depth);
  }

  [[nodiscard]] std::string counting(const scl::AtLeast& some, bool holds, unsigned depth) const {
    const std::string how_many = some.count == 1 ? (holds ? "a value" : "no value")
                                                 : (holds ? "at least " : "fewer than ") + counted(some.count, "value");
    std::string values = "has " + how_many + " of " + name_of(snapshot_, *some.path);
    if (is_truth(some.part)) return values;
    if (depth > tuning::worded_depth + 1) return values + " with a further condition";
    return values + (some.count == 1 ? " that " : " of which each ") + of(some.part, true, depth + 1);
  }

  [[nodiscard]] std::string pair(const scl::Pair& compared, bool holds) const {
    const std::string other = name_of(snapshot_, *compared.other);
    if (!compared.path) return (holds ? "is not its own " : "is its own ") + other;
    const std::string path = name_of(snapshot_, *compared.path);
    using enum scl::Pair::Relation;
    if (compared.relation == equals)
      return (holds ? "has the same values of " : "has different values of ") + path + " and " + other;
    if (compared.relation == disjoint)
      return (holds ? "has no value of both " : "has a value of both ") + path + " and " + other;
    const std::string order = path + (compared.relation == less ? " < " : " <= ") + other;
    return (holds ? "has only values that pass " : "has values that fail ") + order;
  }

  [[nodiscard]] std::string quality(const scl::Filter& filter) const {
    using namespace scl::filter;
    constexpr auto bounds = std::to_array<std::string_view>({"less than ", "at most ", "greater than ", "at least "});
    const auto name = [&](const rdf::Term& term) { return name_of(snapshot_, term); };
    return std::visit(
        Overloaded{[](const Kinds& f) {
                     return std::string(f.mask == 1 ? "an IRI" : f.mask == 2 ? "a blank node" : "a literal");
                   },
                   [&](const Datatype& f) { return "a literal of type " + name(f.iri); },
                   [&](const Bound& f) {
                     const bool is_any_number =
                         f.comparison == scl::Comparison::greater_or_equal && f.value.text() == "-INF";
                     return is_any_number ? "a number" : std::string(bounds.at(index_of(f.comparison))) + name(f.value);
                   },
                   [](const MinLength& f) { return "at least " + counted(f.length, "character") + " long"; },
                   [](const MaxLength& f) { return "at most " + counted(f.length, "character") + " long"; },
                   [&](const Pattern& f) { return "matched by " + name(rdf::Term::string(f.expression)); },
                   [&](const LanguageRange& f) { return "in language " + name(rdf::Term::string(f.range)); },
                   [&](const OneOf& f) {
                     return listed_of(
                         f.terms.size(), [&](std::size_t i) { return name(f.terms[i]); }, "or");
                   }},
        filter);
  }

  const Snapshot& snapshot_;
};

scl::QueryBounds bounds_of_query(const shacl::Shapes& shapes, shacl::ConstraintId query) {
  return scl::where_reported(*shapes[query].as<sh::Sparql>()->call, shapes[query.shape].path);
}

std::string condition_in_words(const Snapshot& snapshot, const scl::Formula& condition) {
  if (is_truth(condition) || is_falsity(condition)) return {};
  std::string words = FormulaWords(snapshot).of(condition);
  return words.size() > tuning::worded_query_bytes ? std::string() : words;
}

}  // namespace

std::string reported_in_words(const Snapshot& snapshot, shacl::ConstraintId query) {
  return condition_in_words(snapshot, bounds_of_query(snapshot.shapes(), query).necessary);
}

std::string query_in_words(const Snapshot& snapshot, shacl::ConstraintId query) {
  const scl::QueryBounds reported = bounds_of_query(snapshot.shapes(), query);
  std::string name = name_of(snapshot, query);
  if (is_truth(reported.sufficient)) return name + ", which reports every node";
  if (is_falsity(reported.necessary)) return name + ", which never reports";
  const std::string condition = condition_in_words(snapshot, reported.necessary);
  if (condition.empty()) return name;
  return name + (reported.is_exact ? ", which reports" : ", which may report") + " a node that " + condition;
}

}  // namespace shacld::analysis
