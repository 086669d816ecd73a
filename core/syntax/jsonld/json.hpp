#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/syntax/block.hpp"
#include "core/syntax/literal_text.hpp"

// JSON values with the places where they are written.

namespace shacld::syntax::jsonld {

class Json;

struct Member {
  const Json& key;
  const Json& value;
};

/// A value in a JsonTree. The tree stores what a value contains right after it, so a value is used only by reference.
class Json {
 public:
  /// The kind `repeated_key` is that of a key which the same object has again further on.
  enum class Kind : std::uint8_t { null, boolean, number, string, repeated_key, array, object };

  /// Values that follow each other in a tree.
  class Items {
   public:
    struct Iterator {
      const Json* at;

      const Json& operator*() const { return *at; }
      void operator++() { at = at->next(); }
      friend bool operator==(Iterator, Iterator) = default;
    };

    Items(const Json* first, const Json* last) : first_(first), last_(last) {}
    [[nodiscard]] Iterator begin() const { return {first_}; }
    [[nodiscard]] Iterator end() const { return {last_}; }

   private:
    const Json* first_;
    const Json* last_;
  };

  [[nodiscard]] Kind kind() const { return kind_; }
  [[nodiscard]] bool is_null() const { return kind_ == Kind::null; }
  [[nodiscard]] bool is_boolean() const { return kind_ == Kind::boolean; }
  [[nodiscard]] bool is_string() const { return kind_ == Kind::string; }
  [[nodiscard]] bool is_array() const { return kind_ == Kind::array; }
  [[nodiscard]] bool is_object() const { return kind_ == Kind::object; }
  [[nodiscard]] bool is_scalar() const { return !is_array() && !is_object(); }
  [[nodiscard]] bool is_true() const { return is_boolean() && text() == "true"; }
  [[nodiscard]] bool is(std::string_view string) const { return is_string() && text() == string; }
  [[nodiscard]] bool is_empty_array() const { return is_array() && size_ == 0; }

  /// Returns the value of a string, the spelling of another scalar, and nothing for an array or an object.
  [[nodiscard]] std::string_view text() const { return {text_, is_scalar() ? size_ : 0}; }
  [[nodiscard]] Span span() const { return span_; }
  /// Returns the span without the quotes, if this is a string that is not empty.
  [[nodiscard]] Span inner_span() const;
  /// Returns the `inner_span` of a scalar, and the opening bracket of any other value.
  [[nodiscard]] Span head_span() const { return is_scalar() ? inner_span() : Span{span_.begin, span_.begin + 1}; }

  /// Returns the items of an array. Any other value is its own only item, as it is in most places of JSON-LD.
  [[nodiscard]] Items items() const { return {is_array() ? this + 1 : this, next()}; }
  /// Returns the members of an object in the order of the text. Of those with the same key, only the last counts.
  [[nodiscard]] std::vector<Member> members() const;
  /// Returns null unless this is an object with that key.
  [[nodiscard]] const Json* find(std::string_view key) const;
  /// Returns the keys of the members that `members` leaves out.
  [[nodiscard]] std::vector<const Json*> repeated_keys() const;

 private:
  friend class JsonBuilder;

  Json(Kind kind, Span span, std::string_view text)
      : text_(text.data()), span_(span), size_(static_cast<std::uint32_t>(text.size())), kind_(kind) {}

  [[nodiscard]] const Json* next() const { return this + 1 + (is_scalar() ? 0 : size_); }

  const char* text_;
  Span span_;
  std::uint32_t size_;  ///< the bytes of a scalar's text, or the number of keys and values inside any other value
  Kind kind_;
};

/// A parsed JSON text, which must outlive it. Immutable; any thread may use it.
class JsonTree {
 public:
  explicit JsonTree(std::string_view text);
  JsonTree(const JsonTree&) = delete;
  JsonTree& operator=(const JsonTree&) = delete;

  /// After a problem, this holds what was read before it.
  [[nodiscard]] const Json& root() const { return values_.front(); }
  [[nodiscard]] const std::optional<Problem>& problem() const { return problem_; }
  /// Returns the number of keys and values.
  [[nodiscard]] std::size_t size() const { return values_.size(); }

 private:
  std::vector<Json> values_;
  std::deque<std::string> unescaped_;
  std::optional<Problem> problem_;
};

/// Reads the string that a JsonTree found at the span. Returns nothing if another kind of value is written there.
std::optional<LiteralText> json_string_at(std::string_view text, Span span);

/// Returns the text in double quotes, cut short if it is long, for a message.
std::string in_quotes(std::string_view text);

}  // namespace shacld::syntax::jsonld
