#pragma once

#include <compare>
#include <cstdint>

namespace shacld::syntax {

/// Byte offsets into UTF-8 text; `end` is one past the last byte.
struct Span {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;

  [[nodiscard]] Span shifted(std::uint32_t offset) const { return {begin + offset, end + offset}; }
  [[nodiscard]] bool touches(std::uint32_t offset) const { return begin <= offset && offset <= end; }
  friend auto operator<=>(const Span&, const Span&) = default;
};

/// The index of a file among those that form one shapes graph.
enum class FileId : std::uint32_t {};

struct Location {
  FileId file{};
  Span span;

  friend auto operator<=>(const Location&, const Location&) = default;
};

}  // namespace shacld::syntax
