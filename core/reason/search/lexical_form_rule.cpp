// A literal's spelling is its lexical form: "1" and "01" are two spellings of one xsd:integer. Without a rule against
// it, "three different booleans" could be met by "true", "1" and "0", which no author means.

#include "core/reason/search/lexical_form_rule.hpp"

#include <algorithm>

#include "core/rdf/value.hpp"
#include "core/reason/logic/reach.hpp"
#include "core/shacl/mentions.hpp"

namespace shacld::reason {
namespace {

void add_written(const shacl::Shape& shape, std::vector<rdf::Term>& written) {
  if (shape.supplied && has_spellings(shape.supplied.term)) written.push_back(shape.supplied.term);
  for (const shacl::Constraint& constraint : shape.constraints) {
    std::ranges::copy_if(mentions_of(constraint).constants, std::back_inserter(written), has_spellings);
  }
}

void add_written(const shacl::Condition& condition, std::vector<rdf::Term>& written) {
  if (condition.term && has_spellings(condition.term)) written.push_back(condition.term);
  for (const shacl::Condition& part : condition.parts) add_written(part, written);
}

}  // namespace

const values::OneSpelling& LexicalFormRule::assumption() {
  if (assumption_) return *assumption_;
  std::vector<rdf::Term> written;
  if (question_) add_written(*question_, written);
  std::ranges::copy_if(document_.forced_nodes, std::back_inserter(written), has_spellings);
  if (document_.other == nullptr) {
    for (const shacl::ShapeId shape : reach_of(document_, question_).shapes)
      add_written(document_.own.shapes()[shape], written);
  } else {
    for (const scl::Sentence* sentence : {&document_.own, document_.other}) {
      for (const shacl::Shape& shape : sentence->shapes().shapes) add_written(shape, written);
      for (const shacl::Target& target : sentence->shapes().targets) {
        if (has_spellings(target.argument)) written.push_back(target.argument);
      }
    }
  }
  return assumption_.emplace(values::OneSpelling{std::move(written)});
}

bool LexicalFormRule::is_kept_by(const shacl::Witness& witness) {
  std::unordered_map<rdf::Term, rdf::Term> spellings;  // by value
  const auto keeps = [&](const rdf::Term& term) {
    if (!term || !has_spellings(term)) return true;
    const rdf::Term value = rdf::canonical(term);
    const bool only = spellings.try_emplace(value, term).first->second == term;
    if (term == value && only && !document_.writes_unusual_spellings) return true;
    const std::vector<rdf::Term>& written = assumption().written;
    if (std::ranges::find(written, term) != written.end()) return true;
    return only &&
           std::ranges::none_of(written, [&](const rdf::Term& other) { return rdf::canonical(other) == value; });
  };
  return keeps(witness.focus) &&
         std::ranges::all_of(witness.triples, [&](const auto& triple) { return keeps(triple.object); });
}

}  // namespace shacld::reason
