#pragma once

#include <cassert>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "protocol/json.hpp"

namespace shacld::server {

/// A mistake in a JSON document. `path` holds the keys and array indexes that lead from the root to the value.
struct JsonMistake {
  std::vector<std::string> path;
  std::string message;
  bool in_key = false;  ///< the member's key is wrong, not its value
};

/// Points at a value in JSON that people write, such as settings. Each mistake is recorded with its path and reading
/// goes on with the next value, so one wrong setting does not discard the others.
class JsonCursor {
 public:
  using Reader = std::function<void(const JsonCursor&)>;

  JsonCursor(protocol::Value value, std::vector<JsonMistake>& mistakes)
      : value_(std::move(value)), mistakes_(&mistakes) {}

  const protocol::Value* operator->() const { return &value_; }
  /// Returns the key of this value, which must be a member of an object.
  [[nodiscard]] const std::string& key() const {
    assert(!path_.empty() && "the root has no key");
    return path_.back();
  }

  /// These three call `read` on this value, on each of its members and on each of its elements. A JsonError that `read`
  /// throws is recorded as a mistake at the value that `read` was given.
  void guarded(const Reader& read) const;
  void each_member(const Reader& read) const;
  void each_element(const Reader& read) const;

  void complain(std::string message) const { mistakes_->push_back({path_, std::move(message)}); }
  /// Records that this member's key is none of the `known` ones. The message goes on with the key that was likely
  /// meant, which is also returned, or else with `otherwise`.
  std::string reject_key(const std::string& message, std::span<const std::string> known,
                         const std::string& otherwise = {}) const;
  /// Rejects the key as unknown, and lists the `known` ones if none is near it.
  std::string reject_key(std::span<const std::string> known) const;

 private:
  [[nodiscard]] JsonCursor inner(protocol::Value value, std::string step) const;

  protocol::Value value_;
  std::vector<std::string> path_;
  std::vector<JsonMistake>* mistakes_;
};

}  // namespace shacld::server
