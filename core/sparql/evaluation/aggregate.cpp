#include "core/sparql/evaluation/aggregate.hpp"

#include "core/sparql/evaluation/arithmetic.hpp"
#include "core/sparql/evaluation/comparison.hpp"

namespace shacld::sparql {

bool Aggregate::is_repeated(Digest value, Held& held) {
  if (!call_->distinct) return false;
  if (!seen_.insert(value).fresh) return true;
  held.add(seen_.size() == 1 ? 8 * tuning::entry_bytes : tuning::entry_bytes);
  return false;
}

void Aggregate::add_solution(Digest solution, Meter& meter, Held& held) {
  meter.spend(1);
  if (!is_repeated(solution, held)) ++count_;
}

void Aggregate::add(const rdf::Term& value, Meter& meter, Held& held) {
  const Builtin kind = call_->builtin;
  if (!value) failed_ |= kind == Builtin::sum || kind == Builtin::avg || kind == Builtin::group_concat;
  if (!value || failed_ || is_repeated(value.digest(), held)) return;
  const std::size_t before = value_ ? value_.text().size() : 0;
  if (kind == Builtin::sum || kind == Builtin::avg) {
    value_ = calculate(Expression::Kind::add, value_ ? value_ : integer_term(0), value, meter);
    failed_ = !value_;
  } else if (kind == Builtin::group_concat) {
    const std::string_view separator = count_ == 0 ? "" : call_->operand.term ? call_->operand.term.text() : " ";
    const std::size_t added = separator.size() + value.text().size();
    meter.spend(added / tuning::bytes_per_step);
    check_string_size(text_.size() + added);
    held.add(added);
    text_.append(separator).append(value.text());
    failed_ = !value.has_string_form();
  } else if (kind != Builtin::count) {
    const auto wanted = kind == Builtin::min ? std::weak_ordering::less : std::weak_ordering::greater;
    if (!value_ || (kind != Builtin::sample && sort_order(value, value_, meter) == wanted)) value_ = value;
  }
  if (value_ && value_.text().size() > before) held.add(value_.text().size() - before);
  ++count_;
}

rdf::Term Aggregate::result(Meter& meter) const {
  meter.spend(tuning::steps_per_call);
  if (failed_) return {};
  switch (call_->builtin) {
    case Builtin::count: return integer_term(count_);
    case Builtin::sum: return value_ ? value_ : integer_term(0);
    case Builtin::avg:
      return value_ ? calculate(Expression::Kind::divide, value_, integer_term(count_), meter) : integer_term(0);
    case Builtin::group_concat: return rdf::Term::string(text_);
    default: return value_;
  }
}

}  // namespace shacld::sparql
