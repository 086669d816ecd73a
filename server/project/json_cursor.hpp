#pragma once

#include <functional>
#include <string>
#include <vector>

#include "protocol/json.hpp"

namespace shacld::server {

struct JsonMistake {
  std::vector<std::string> path;
  std::string message;
  bool in_key = false;
};

/// A value in JSON that people write. Each mistake is noted with its place, and costs only the value that has it.
class JsonCursor {
 public:
  using Reader = std::function<void(const JsonCursor&)>;

  JsonCursor(protocol::Value value, std::vector<JsonMistake>& mistakes)
      : value_(std::move(value)), mistakes_(&mistakes) {}

  const protocol::Value* operator->() const { return &value_; }
  /// Of a member.
  [[nodiscard]] const std::string& key() const { return path_.back(); }

  /// A JsonError that `read` throws becomes a mistake at the value that it was given.
  void guarded(const Reader& read) const;
  void each_member(const Reader& read) const;
  void each_element(const Reader& read) const;

  void complain(std::string message) const { mistakes_->push_back({path_, std::move(message)}); }
  void complain_about_key(std::string message) const { mistakes_->push_back({path_, std::move(message), true}); }

 private:
  [[nodiscard]] JsonCursor inner(protocol::Value value, std::string step) const;

  protocol::Value value_;
  std::vector<std::string> path_;
  std::vector<JsonMistake>* mistakes_;
};

}  // namespace shacld::server
