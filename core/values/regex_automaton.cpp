// Thompson's construction, then the subset construction. An anchor looks at the characters on both sides, so a
// subset remembers what came before it, and its empty moves are followed once for each kind of character that follows.

#include <algorithm>
#include <utility>

#include "core/values/regex.hpp"

namespace shacld::values {
namespace {

constexpr std::size_t thompson_node_limit = 200'000;
constexpr std::size_t subset_step_limit = 10'000'000;

struct Instruction {
  enum class Kind : std::uint8_t { match, read, fork, start, end };
  Kind kind = Kind::match;
  std::uint32_t next = 0;
  std::uint32_t operand = 0;  ///< a read's character class, or a fork's other branch
};

/// A nondeterministic automaton; instruction 0 is the match.
class Thompson {
 public:
  std::vector<Instruction> instructions{Instruction{}};
  std::vector<const CharacterSet*> classes;

  explicit Thompson(const Regex& regex) : regex_(regex) {}

  [[nodiscard]] bool over_limit() const { return visited_ > thompson_node_limit; }

  /// The instruction that matches the node and goes on to `next`.
  std::uint32_t build(Regex::NodeId id, std::uint32_t next) {
    ++visited_;
    if (over_limit()) return next;
    const Regex::Node& node = regex_.nodes[id];
    switch (node.kind) {
      case Regex::Kind::characters: return add({Instruction::Kind::read, next, class_of(id)});
      case Regex::Kind::start: return add({Instruction::Kind::start, next});
      case Regex::Kind::end: return add({Instruction::Kind::end, next});
      case Regex::Kind::repeat: return build_repeat(node, next);
      case Regex::Kind::choice: return build_choice(node, next);
      case Regex::Kind::sequence:
        for (auto part = node.parts.rbegin(); part != node.parts.rend(); ++part) next = build(*part, next);
    }
    return next;
  }

 private:
  std::uint32_t add(Instruction instruction) {
    instructions.push_back(instruction);
    return static_cast<std::uint32_t>(instructions.size() - 1);
  }

  std::uint32_t class_of(Regex::NodeId id) {
    const CharacterSet& set = regex_.nodes[id].characters;
    const auto [entry, added] = class_ids_.try_emplace(set, static_cast<std::uint32_t>(classes.size()));
    if (added) classes.push_back(&set);
    return entry->second;
  }

  std::uint32_t build_choice(const Regex::Node& node, std::uint32_t next) {
    std::uint32_t entry = build(node.parts.front(), next);
    for (std::size_t i = 1; i < node.parts.size(); ++i) {
      entry = add({Instruction::Kind::fork, entry, build(node.parts[i], next)});
    }
    return entry;
  }

  std::uint32_t build_repeat(const Regex::Node& node, std::uint32_t next) {
    const Regex::NodeId body = node.parts.front();
    std::uint32_t entry = next;
    if (node.maximum) {
      for (std::size_t i = node.minimum; i < *node.maximum && !over_limit(); ++i) {
        entry = add({Instruction::Kind::fork, next, build(body, entry)});
      }
    } else {
      entry = add({Instruction::Kind::fork, next});
      const std::uint32_t again = build(body, entry);
      instructions[entry].operand = again;
    }
    for (std::size_t i = 0; i < node.minimum && !over_limit(); ++i) entry = build(body, entry);
    return entry;
  }

  const Regex& regex_;
  std::map<CharacterSet, std::uint32_t> class_ids_;
  std::size_t visited_ = 0;
};

/// What lies on one side of a place in the text.
enum class Neighbour : std::uint8_t { edge, newline, other };

class Subsets {
 public:
  Subsets(Thompson program, std::uint32_t entry, bool multiline)
      : program_(std::move(program)), entry_(entry), multiline_(multiline), seen_(program_.instructions.size()) {}

  std::optional<Automaton> run(const std::stop_token& stop) {
    if (!split_alphabet()) return std::nullopt;
    return explorer_.run({Neighbour::edge, {}}, stop, [this](const Key& key) { return expand(key); });
  }

 private:
  /// The instructions that a read has just reached. The entry is in every subset, as a match may start anywhere.
  using Key = std::pair<Neighbour, std::vector<std::uint32_t>>;

  /// Characters that no class tells apart.
  struct Letter {
    std::vector<bool> in_class;
    Neighbour kind;
  };
  struct Stretch {
    CharacterRange range;
    std::size_t letter;
  };
  struct Closure {
    std::vector<Instruction> reads;
    bool matched = false;
  };

  bool split_alphabet() {
    std::vector<char32_t> starts = {0, '\n', '\n' + 1, 0xD800, 0xE000, 0x110000};
    for (const CharacterSet* set : program_.classes) {
      for (const CharacterRange range : set->ranges()) starts.insert(starts.end(), {range.first, range.last + 1});
    }
    std::ranges::sort(starts);
    starts.erase(std::unique(starts.begin(), starts.end()), starts.end());
    if (starts.size() * program_.classes.size() > subset_step_limit) return false;
    std::map<std::pair<Neighbour, std::vector<bool>>, std::size_t> known;
    for (std::size_t i = 0; i + 1 < starts.size(); ++i) {
      if (starts[i] == 0xD800) continue;
      Letter letter{{}, multiline_ && starts[i] == '\n' ? Neighbour::newline : Neighbour::other};
      for (const CharacterSet* set : program_.classes) letter.in_class.push_back(set->contains(starts[i]));
      const auto [entry, added] = known.try_emplace({letter.kind, letter.in_class}, letters_.size());
      if (added) letters_.push_back(std::move(letter));
      stretches_.push_back({{starts[i], starts[i + 1] - 1}, entry->second});
    }
    return true;
  }

  Closure close(const Key& key, Neighbour after) {
    // A newline that ends the text neither starts a line nor leaves one to be ended.
    const bool at_start = key.first == Neighbour::edge || (key.first == Neighbour::newline && after != Neighbour::edge);
    const bool at_end = after == Neighbour::newline || (after == Neighbour::edge && key.first != Neighbour::newline);
    Closure closure;
    std::vector<std::uint32_t> pending = key.second;
    pending.push_back(entry_);
    for (++round_; !pending.empty(); ++steps_) {
      const std::uint32_t at = pending.back();
      pending.pop_back();
      if (std::exchange(seen_[at], round_) == round_) continue;
      const Instruction& instruction = program_.instructions[at];
      switch (instruction.kind) {
        case Instruction::Kind::match: closure.matched = true; break;
        case Instruction::Kind::read: closure.reads.push_back(instruction); break;
        case Instruction::Kind::fork: pending.insert(pending.end(), {instruction.next, instruction.operand}); break;
        case Instruction::Kind::start:
        case Instruction::Kind::end:
          if (instruction.kind == Instruction::Kind::start ? at_start : at_end) pending.push_back(instruction.next);
      }
    }
    return closure;
  }

  std::uint32_t step(const Closure& closure, const Letter& letter) {
    Key key{letter.kind, {}};
    for (const Instruction& read : closure.reads) {
      if (letter.in_class[read.operand]) key.second.push_back(read.next);
    }
    steps_ += closure.reads.size() + 8;
    std::ranges::sort(key.second);
    key.second.erase(std::unique(key.second.begin(), key.second.end()), key.second.end());
    // Once the match is reached, the rest of the text does not matter.
    if (closure.matched || (!key.second.empty() && key.second.front() == 0)) key = {Neighbour::other, {0}};
    return explorer_.state_of(key);
  }

  Automaton::State expand(const Key& key) {
    const Closure usual = close(key, Neighbour::other);
    std::vector<std::uint32_t> targets;
    targets.reserve(letters_.size());
    for (const Letter& letter : letters_) {
      targets.push_back(letter.kind == Neighbour::other ? step(usual, letter) : step(close(key, letter.kind), letter));
    }
    Automaton::State state{.accepting = close(key, Neighbour::edge).matched};
    for (const Stretch& stretch : stretches_)
      state.add(stretch.range.first, stretch.range.last, targets[stretch.letter]);
    steps_ += stretches_.size() / 8;
    if (steps_ > subset_step_limit) explorer_.abandon();
    return state;
  }

  Thompson program_;
  std::uint32_t entry_;
  bool multiline_;
  std::vector<Letter> letters_;
  std::vector<Stretch> stretches_;
  Explorer<Key> explorer_;
  std::vector<std::size_t> seen_;
  std::size_t round_ = 0;
  std::size_t steps_ = 0;
};

}  // namespace

std::optional<Automaton> automaton_of(const Regex& regex, Regex::NodeId node, const std::stop_token& stop) {
  Thompson program(regex);
  const std::uint32_t entry = program.build(node, 0);
  if (program.over_limit()) return std::nullopt;
  return Subsets(std::move(program), entry, regex.multiline).run(stop);
}

}  // namespace shacld::values
