#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <optional>
#include <unordered_map>
#include <vector>

#include "core/analysis/outcome.hpp"
#include "core/rdf/digest.hpp"

namespace shacld::analysis {

/// A reason::Reason without ids, so that it can be found again in a later snapshot.
struct StoredReason {
  struct Member {
    rdf::Digest owner;               ///< the identity of a shape, or a subclass
    rdf::Digest part;                ///< one of its constraints or targets, or a superclass
    std::uint32_t twins_before = 0;  ///< equal constraints that precede it in its shape
  };
  std::vector<Member> constraints;
  std::vector<Member> targets;
  std::vector<Member> subclasses;
};

/// What the reasoner has answered, under keys that cover all that an answer depends on (see slices.hpp), so that it
/// stays true across edits. Keep one for each shapes graph. Any thread may use it.
class VerdictCache {
 public:
  struct Entry {
    /// Null if only a proof was looked for, and there is none.
    std::shared_ptr<const Outcome> outcome;
    std::shared_ptr<const StoredReason> reason;
  };
  struct Counts {
    std::uint64_t asked = 0;   ///< questions put to the reasoner
    std::uint64_t reused = 0;  ///< answers taken from here
    std::size_t entries = 0;
  };

  /// Lets the cache hold at least so many of the entries last used. It never holds more than twice the most asked for.
  void keep_at_least(std::size_t entries);

  std::optional<Entry> find(rdf::Digest key);
  /// An entry that holds a proof or a witness is not replaced by one that says less.
  void store(rdf::Digest key, Entry entry);

  void count_asked() { ++asked_; }
  void count_reused() { ++reused_; }
  [[nodiscard]] Counts counts() const;

 private:
  Entry& young_entry(rdf::Digest key);

  mutable std::mutex mutex_;
  /// When `young_` is full it replaces `old_`; an entry that is used moves back.
  std::unordered_map<rdf::Digest, Entry> young_;
  std::unordered_map<rdf::Digest, Entry> old_;
  std::size_t generation_size_ = 4096;
  std::atomic<std::uint64_t> asked_ = 0;
  std::atomic<std::uint64_t> reused_ = 0;
};

}  // namespace shacld::analysis
