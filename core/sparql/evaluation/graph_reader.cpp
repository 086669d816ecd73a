#include "core/sparql/evaluation/graph_reader.hpp"

#include <cassert>

namespace shacld::sparql {

void GraphReader::clear() {
  if (kept_terms_ != 0) kept_.clear();
  kept_terms_ = 0;
}

template <class Find>
Matches GraphReader::look_up(const rdf::Term& subject, const rdf::Term& predicate, const rdf::Term& object,
                             const Find& find) {
  meter_.spend(tuning::steps_per_lookup);
  const auto key = [&] { return subject.digest().then(predicate.digest()).then(object.digest()); };
  if (kept_terms_ != 0) {
    if (const auto kept = kept_.find(key()); kept != kept_.end()) return Matches(kept->second);
  }
  Matches::Terms terms;
  const std::size_t count = find(terms);
  if (terms.size() < tuning::kept_lookup_terms) {
    meter_.spend(count);
    return Matches(std::move(terms));
  }
  if (kept_terms_ + terms.size() > tuning::kept_terms) clear();
  kept_terms_ += terms.size();
  auto shared = kept_[key()] = std::make_shared<const Matches::Terms>(std::move(terms));
  meter_.spend(count);
  return Matches(std::move(shared));
}

Matches GraphReader::neighbours(const rdf::Term& node, const rdf::Term& predicate, bool inverse) {
  const rdf::Term any;
  return look_up(inverse ? any : node, predicate, inverse ? node : any, [&](Matches::Terms& out) {
    if (inverse) {
      graph_->subjects(predicate, node, out);
    } else if (node.can_be_subject()) {
      graph_->objects(node, predicate, out);
    }
    return out.size();
  });
}

Matches GraphReader::triples(const rdf::Term& subject, const rdf::Term& predicate, const rdf::Term& object) {
  assert(!(predicate && (subject || object)) && "a predicate with one end is looked up by `neighbours`");
  return look_up(subject, predicate, object, [&](Matches::Terms& out) {
    std::vector<rdf::Triple> found;
    object && !subject ? graph_->incoming(object, found) : graph_->match(subject, predicate, found);
    for (rdf::Triple& triple : found) {
      if (object && triple.object != object) continue;
      for (rdf::Term* term : {&triple.subject, &triple.predicate, &triple.object}) out.push_back(std::move(*term));
    }
    return found.size();
  });
}

bool GraphReader::contains(const rdf::Term& subject, const rdf::Term& predicate, const rdf::Term& object) {
  meter_.spend(tuning::steps_per_lookup);
  return graph_->contains(subject, predicate, object);
}

bool GraphReader::has_node(const rdf::Term& node) {
  meter_.spend(tuning::steps_per_lookup);
  return graph_->has_node(node);
}

}  // namespace shacld::sparql
