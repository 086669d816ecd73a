#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/syntax/span.hpp"
#include "server/project/json_cursor.hpp"

namespace shacld::server {

/// JSON as people write it. The slips that they bring from other languages, such as comments, trailing commas and
/// single quotes, are each named at their place and then read as they were meant, so that one does not hide the rest.
class HandwrittenJson {
 public:
  struct Slip {
    syntax::Span span;
    std::string message;
    bool is_legal = false;  ///< the text is JSON all the same
  };

  explicit HandwrittenJson(std::string_view text);

  /// Returns nothing if the text is not JSON even without its slips. The last slip then says why.
  [[nodiscard]] const std::optional<protocol::Value>& value() const { return value_; }
  /// Returns the first `limits::project_mistakes` slips.
  [[nodiscard]] const std::vector<Slip>& slips() const { return slips_; }
  /// Returns where a mistake in `value` stands in the text.
  [[nodiscard]] syntax::Span span_of(const JsonMistake& mistake) const;

 private:
  class Mender;

  std::string mended_;
  std::vector<std::uint32_t> origins_;  ///< for each byte of `mended_`, its offset in the text
  std::vector<Slip> slips_;
  std::optional<protocol::Value> value_;
};

}  // namespace shacld::server
