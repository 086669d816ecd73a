#include "core/shacl/validation/navigator.hpp"

#include <algorithm>

#include "core/rdf/vocabulary.hpp"

namespace shacld::shacl {

void Navigator::clear_graph_caches() {
  typed_node_ = {};
  class_pairs_.clear();
  is_subclass_.clear();
}

void Navigator::step(const rdf::Term& node, const rdf::Term& predicate, bool inverse, std::vector<rdf::Term>& out) {
  const std::size_t before = out.size();
  if (inverse) {
    graph_.subjects(predicate, node, out);
  } else if (node.can_be_subject()) {
    graph_.objects(node, predicate, out);
  }
  budget_.spend(1 + out.size() - before);
}

/// Adds the moves of a path between two states, by Thompson's construction. It adds no move into `from` and none out of
/// `to`, so alternatives can share both.
void Navigator::connect(Automaton& automaton, const Path& path, bool inverse, std::uint32_t from, std::uint32_t to) {
  const auto new_state = [&] {
    automaton.emplace_back();
    return static_cast<std::uint32_t>(automaton.size() - 1);
  };
  const auto stay = [&](std::uint32_t source, std::uint32_t target) {
    automaton[source].push_back({{}, false, target});
  };
  if (path.kind == Path::Kind::zero_or_one || path.kind == Path::Kind::zero_or_more) stay(from, to);
  switch (path.kind) {
    case Path::Kind::predicate: return automaton[from].push_back({path.predicate, inverse, to});
    case Path::Kind::inverse: return connect(automaton, *path.parts.front(), !inverse, from, to);
    case Path::Kind::sequence:
      for (std::size_t left = path.parts.size(); left-- > 0;) {
        const std::uint32_t next = left == 0 ? to : new_state();
        connect(automaton, *path.parts[inverse ? left : path.parts.size() - 1 - left], inverse, from, next);
        from = next;
      }
      return;
    case Path::Kind::alternative:
    case Path::Kind::zero_or_one:
      for (const PathPtr& part : path.parts) connect(automaton, *part, inverse, from, to);
      return;
    case Path::Kind::zero_or_more:
    case Path::Kind::one_or_more: {
      const std::uint32_t entry = new_state();
      const std::uint32_t exit = new_state();
      stay(from, entry);
      connect(automaton, *path.parts.front(), inverse, entry, exit);
      stay(exit, entry);
      stay(exit, to);
    }
  }
}

std::vector<rdf::Term> Navigator::run(const Automaton& automaton, const rdf::Term& start) {
  std::vector<rdf::Term> found;
  std::vector<rdf::Term> reached;
  std::vector<std::pair<std::uint32_t, rdf::Term>> queue{{0, start}};
  visited_.clear();
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const auto [state, node] = std::move(queue[next]);
    if (state == 1) found.push_back(node);
    for (const Move& move : automaton[state]) {
      reached.clear();
      if (move.predicate) {
        step(node, move.predicate, move.inverse, reached);
      } else {
        reached.push_back(node);
      }
      for (rdf::Term& end : reached) {
        if (visited_.insert(pair_key(end.digest(), {move.to, 0})).fresh) queue.emplace_back(move.to, std::move(end));
      }
    }
  }
  return found;
}

std::vector<rdf::Term> Navigator::values(const Path& path, const rdf::Term& start) {
  const bool inverse = path.kind == Path::Kind::inverse;
  if (const Path& inner = inverse ? *path.parts.front() : path; inner.kind == Path::Kind::predicate) {
    std::vector<rdf::Term> found;
    step(start, inner.predicate, inverse, found);
    return found;
  }
  const auto [entry, fresh] = automata_.try_emplace(path.digest, 2);
  if (fresh) connect(entry->second, path, false, 0, 1);
  return run(entry->second, start);
}

std::vector<rdf::Term> Navigator::related_classes(const rdf::Term& type, bool downwards) {
  std::vector<rdf::Term> found{type};
  std::vector<rdf::Term> reached;
  visited_.clear();
  visited_.insert(type.digest());
  for (std::size_t next = 0; next < found.size(); ++next) {
    reached.clear();
    step(found[next], rdfs::sub_class_of, downwards, reached);
    for (rdf::Term& other : reached) {
      if (visited_.insert(other.digest()).fresh) found.push_back(std::move(other));
    }
  }
  return found;
}

/// Remembers the answer for every class on the way, so that a deep hierarchy is climbed once.
bool Navigator::is_subclass(const rdf::Term& sub, const rdf::Term& super) {
  const auto known = [&](const rdf::Term& type) -> std::optional<bool> {
    if (type == super) return true;
    const auto number = class_pairs_.find(pair_key(type.digest(), super.digest()));
    return number ? std::optional<bool>(is_subclass_[*number]) : std::nullopt;
  };
  const auto remember = [&](const rdf::Term& type, bool answer) {
    if (class_pairs_.insert(pair_key(type.digest(), super.digest())).fresh) is_subclass_.push_back(answer);
  };
  if (const auto answer = known(sub)) return *answer;
  std::vector<rdf::Term> climbed{sub};
  std::vector<std::size_t> below{0};
  visited_.clear();
  for (std::size_t next = 0; next < climbed.size(); ++next) {
    const rdf::Term type = climbed[next];
    const auto answer = known(type);
    if (answer == true) {
      for (std::size_t i = below[next]; i != 0; i = below[i]) remember(climbed[i], true);
      remember(sub, true);
      return true;
    }
    if (!answer && visited_.insert(type.digest()).fresh) step(type, rdfs::sub_class_of, false, climbed);
    below.resize(climbed.size(), next);
  }
  for (const rdf::Term& type : climbed) remember(type, false);
  return false;
}

std::optional<std::vector<rdf::Term>> Navigator::members(const rdf::Term& list) {
  std::vector<rdf::Term> found;
  std::vector<rdf::Term> rests;
  visited_.clear();
  for (rdf::Term cell = list; visited_.insert(cell.digest()).fresh; cell = rests.front()) {
    const std::size_t length = found.size();
    rests.clear();
    step(cell, rdf::first, false, found);
    step(cell, rdf::rest, false, rests);
    const std::size_t expected = cell == rdf::nil ? 0 : 1;
    if (found.size() != length + expected || rests.size() != expected) break;
    if (rests.empty()) return found;
  }
  return std::nullopt;
}

std::vector<rdf::Term> Navigator::reifiers(const rdf::Triple& triple) {
  std::vector<rdf::Term> found;
  if (triple.subject.can_be_subject()) step(rdf::Term::triple_term(triple), rdf::reifies, true, found);
  return found;
}

std::vector<rdf::Term> Navigator::nodes() {
  std::vector<rdf::Triple> triples;
  graph_.match({}, {}, triples);
  budget_.spend(triples.size());
  std::vector<rdf::Term> found;
  visited_.clear();
  for (const rdf::Triple& triple : triples) {
    if (visited_.insert(triple.subject.digest()).fresh) found.push_back(triple.subject);
    if (visited_.insert(triple.object.digest()).fresh) found.push_back(triple.object);
  }
  return found;
}

bool Navigator::is_instance(const rdf::Term& node, const rdf::Term& type) {
  if (node != typed_node_) {
    typed_node_ = {};
    types_.clear();
    type_keys_.clear();
    step(node, rdf::type, false, types_);
    for (const rdf::Term& stated : types_) type_keys_.insert(stated.digest());
    typed_node_ = node;
  }
  return type_keys_.find(type.digest()) ||
         std::ranges::any_of(types_, [&](const rdf::Term& stated) { return is_subclass(stated, type); });
}

}  // namespace shacld::shacl
