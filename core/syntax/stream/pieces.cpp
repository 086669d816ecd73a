#include "core/syntax/stream/pieces.hpp"

#include <algorithm>

#include "core/support/unicode.hpp"

namespace shacld::syntax::stream {
namespace {

class PieceScanner {
 public:
  PieceScanner(std::string_view text, bool has_graphs, bool in_graph)
      : text_(text), has_graphs_(has_graphs), in_graph_(in_graph) {}

  Pieces run(bool ends_file) && {
    while (at_ < text_.size()) step();
    if (ends_file) {
      at_ = text_.size();
      pieces_.is_cut_off = in_statement_ || in_graph_;
      in_graph_ = false;
      end_piece();
    }
    return std::move(pieces_);
  }

 private:
  [[nodiscard]] char peek(std::size_t ahead = 0) const {
    return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0';
  }

  void step() {
    const char c = text_[at_++];
    switch (c) {
      case ' ':
      case '\t': return;
      // A CR at the end of the text may be half of a CRLF.
      case '\r': return peek() == '\n' || at_ == text_.size() ? void() : end_line();
      case '\n': return end_line();
      case '#': at_ = text_.find_first_of("\r\n", at_); return;
      case '.': in_statement_ = false; return;
      case '{':
      case '}':
        in_statement_ = !has_graphs_ || peek() == '|';
        if (!in_statement_) in_graph_ = c == '{';
        return;
      case '|': at_ += peek() == '}' ? 1 : 0; break;
      case '\\': ++at_; break;
      case '<': at_ = peek() == '<' ? at_ + 1 : text_.find('>', at_); break;
      case '"':
      case '\'': skip_string(c); break;
      default:
        if (!in_statement_ && (c == '@' || starts_directive(text_.substr(at_ - 1)))) may_declare_ = true;
    }
    in_statement_ = true;
  }

  /// VERSION counts too, because no dot separates it from a directive that follows it.
  static bool starts_directive(std::string_view text) {
    const std::string_view word(text.begin(), std::ranges::find_if_not(text, is_ascii_letter));
    if (text.substr(word.size()).starts_with(':')) return false;
    const std::string lower = ascii_lower(word);
    return lower == "prefix" || lower == "base" || lower == "version";
  }

  /// A short string that lacks its closing quote ends with its line, so that one mistake does not hide all that
  /// follows.
  void skip_string(char quote) {
    const bool is_long = peek() == quote && peek(1) == quote;
    for (at_ += is_long ? 2 : 0; at_ < text_.size();) {
      const char c = text_[at_++];
      if (c == '\\') ++at_;
      if (!is_long && (c == quote || c == '\n' || c == '\r')) return;
      if (c == quote && peek() == quote && peek(1) == quote) {
        at_ += 2;
        return;
      }
    }
  }

  void end_line() {
    if (!in_statement_) end_piece();
  }

  void end_piece() {
    pieces_.list.push_back({static_cast<std::uint32_t>(at_), in_graph_, may_declare_});
    may_declare_ = false;
  }

  std::string_view text_;
  bool has_graphs_;
  bool in_graph_;
  std::size_t at_ = 0;
  bool in_statement_ = false;
  bool may_declare_ = false;
  Pieces pieces_;
};

}  // namespace

Pieces pieces_of(std::string_view text, rdf::Dialect dialect, bool begins_in_graph, bool ends_file) {
  return PieceScanner(text, dialect == rdf::Dialect::trig, begins_in_graph).run(ends_file);
}

std::uint32_t count_line_ends(std::string_view text) {
  std::uint32_t count = 0;
  for (auto at = text.find('\n'); at != std::string_view::npos; at = text.find('\n', at + 1)) ++count;
  for (auto at = text.find('\r'); at != std::string_view::npos; at = text.find('\r', at + 1))
    count += text.substr(at).starts_with("\r\n") ? 0 : 1;
  return count;
}

}  // namespace shacld::syntax::stream
