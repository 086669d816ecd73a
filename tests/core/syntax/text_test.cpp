#include "core/syntax/text.hpp"

#include <doctest/doctest.h>

#include <array>
#include <random>

#include "core/syntax/encoding.hpp"

namespace shacld::syntax {
namespace {

TEST_CASE("lines end in LF, CRLF or CR, and columns count in each unit") {
  const Text text("a\nb\r\nc\ré😀x");
  const std::uint32_t x = text.size() - 1;
  CHECK_EQ(text.line_count(), 4);
  CHECK_EQ(text.view(text.line(1)), "b");
  CHECK_EQ(text.position(x, ColumnUnit::utf8), Position{3, 6});
  CHECK_EQ(text.position(x, ColumnUnit::utf16), Position{3, 3});
  CHECK_EQ(text.position(x, ColumnUnit::utf32), Position{3, 2});
  CHECK_EQ(text.offset({1, 99}), text.line(1).end);
  CHECK_EQ(text.offset({99, 0}), text.size());
  CHECK_EQ(text.offset({3, 2}), x - 4);
  CHECK_EQ(text.offset({3, 4}, ColumnUnit::utf8), x - 4);
}

TEST_CASE("columns convert both ways far into long lines") {
  std::string line;
  for (int i = 0; i < 700; ++i) line += "aé😀";
  const Text text(line + "\r\n" + line);
  for (std::uint32_t i = 0; i <= 700; ++i) {
    const auto offset = static_cast<std::uint32_t>(line.size() + 2 + std::size_t{7} * i);
    REQUIRE_EQ(text.position(offset), Position{1, 4 * i});
    REQUIRE_EQ(text.offset({1, 4 * i}), offset);
    REQUIRE_EQ(text.offset({0, 3 * i}, ColumnUnit::utf32), 7 * i);
  }
}

TEST_CASE("an edited text has the lines of a fresh one, and `difference` finds an equal edit") {
  constexpr std::array pieces{"", "\r", "\n", "\r\n", "a", "a\n\r"};
  std::mt19937 random(1);
  Text text;
  for (int round = 0; round < 3000; ++round) {
    const auto begin = static_cast<std::uint32_t>(random() % (text.size() + 2));
    const Text next =
        text.edited({{begin, static_cast<std::uint32_t>(begin + random() % 4)}, pieces[random() % pieces.size()]});
    const Text fresh{std::string(next.view())};
    REQUIRE_EQ(next.line_count(), fresh.line_count());
    for (std::uint32_t line = 0; line < next.line_count(); ++line) REQUIRE_EQ(next.line(line), fresh.line(line));
    REQUIRE_EQ(apply_edits(text.view(), {difference(text.view(), next.view())}), next.view());
    text = next;
  }
  CHECK_EQ(difference("aéb", "aèb"), Edit{{1, 3}, "è"});
}

TEST_CASE("files decode, and encode again to the same bytes") {
  using namespace std::string_literals;
  struct Row {
    std::string bytes, text;
    Encoding encoding;
  };
  for (const Row& row : std::vector<Row>{
           {"aé", "aé", {}},
           {"\xEF\xBB\xBFé", "é", {Charset::utf8, true}},
           {"\xFF\xFEx\0\x3D\xD8\0\xDE"s, "x😀", {Charset::utf16_little_endian, true}},
           {"\xFE\xFF\0x"s, "x", {Charset::utf16_big_endian, true}},
           {"x\0\xE9\0"s, "xé", {Charset::utf16_little_endian, false}},
           {"x\xE9\x80\x81\x9F", "xé€\xC2\x81Ÿ", {Charset::windows1252, false}},
       }) {
    const Decoded decoded = decode(row.bytes);
    CHECK_EQ(decoded.text, row.text);
    CHECK_EQ(decoded.encoding, row.encoding);
    CHECK_EQ(encode(decoded.text, decoded.encoding), row.bytes);
  }
  CHECK_EQ(decode("x\xE9y").first_foreign, Span{1, 3});
  CHECK(decode("\xFF\xFE\x3D\xD8").lossy);
  CHECK_FALSE(encode("😀", {Charset::windows1252}));
}

}  // namespace
}  // namespace shacld::syntax
