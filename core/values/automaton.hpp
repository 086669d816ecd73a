#pragma once

#include <cstdint>
#include <exception>
#include <map>
#include <optional>
#include <stop_token>
#include <string_view>
#include <vector>

#include "core/values/character_set.hpp"

namespace shacld::values {

/// Past either of these an automaton is not built.
inline constexpr std::size_t state_limit = 20'000;
inline constexpr std::size_t edge_limit = 1'000'000;

/// Unwinds a computation whose stop token fired, so that nothing half done is remembered.
struct Stopped : std::exception {};

inline void throw_if_stopped(const std::stop_token& stop) {
  if (stop.stop_requested()) throw Stopped();
}

/// A deterministic automaton over Unicode scalar values. It starts in state 0, and every state lies on a path from
/// there to an accepting one; so it has no states exactly when it accepts no word.
struct Automaton {
  struct Edge {
    char32_t first;
    char32_t last;
    std::uint32_t target;
  };
  struct State {
    bool accepting = false;
    std::vector<Edge> edges;  ///< ascending; a character that has none is rejected

    void add(char32_t first, char32_t last, std::uint32_t target);
    [[nodiscard]] std::optional<std::uint32_t> next(char32_t character) const;
  };

  std::vector<State> states;

  [[nodiscard]] bool empty() const { return states.empty(); }
  [[nodiscard]] bool accepts(std::string_view word) const;
};

/// For each state, the states with an edge to it, once each.
std::vector<std::vector<std::uint32_t>> predecessors(const Automaton& automaton);
/// Drops the states from which no word is accepted.
Automaton trimmed(Automaton automaton);

Automaton words_over(const CharacterSet& alphabet);
Automaton complement(const Automaton& automaton);
std::optional<Automaton> intersection(const Automaton& a, const Automaton& b, const std::stop_token& stop);

/// Builds the automaton whose states are the keys that can be reached from a first one.
template <class Key>
class Explorer {
 public:
  std::uint32_t state_of(const Key& key) {
    const auto [entry, added] = ids_.try_emplace(key, static_cast<std::uint32_t>(keys_.size()));
    if (added) keys_.push_back(&entry->first);
    return entry->second;
  }

  /// Gives up, as when a limit is passed.
  void abandon() { abandoned_ = true; }

  /// `expand(key)` returns the key's state, with targets from `state_of`. Nothing if a limit is passed.
  template <class Expand>
  std::optional<Automaton> run(const Key& start, const std::stop_token& stop, Expand expand) {
    Automaton automaton;
    std::size_t edges = 0;
    for (std::size_t next = state_of(start); next < keys_.size(); ++next) {
      throw_if_stopped(stop);
      automaton.states.push_back(expand(*keys_[next]));
      edges += automaton.states.back().edges.size();
      if (abandoned_ || keys_.size() > state_limit || edges > edge_limit) return std::nullopt;
    }
    return trimmed(std::move(automaton));
  }

 private:
  std::map<Key, std::uint32_t> ids_;
  std::vector<const Key*> keys_;
  bool abandoned_ = false;
};

}  // namespace shacld::values
