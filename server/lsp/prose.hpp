#pragma once

#include "server/lsp/view.hpp"

namespace shacld::server {

/// Writes Markdown, or the same as plain text. Whatever it is given stays text.
class Prose {
 public:
  Prose(const View& view, bool markdown) : view_(view), markdown_(markdown) {}

  Prose& text(std::string_view words);
  Prose& bold(std::string_view words);
  /// For our own words, which hold no backtick.
  Prose& code(std::string_view words);
  Prose& link(std::string_view words, const std::vector<SourceFile>& files, analysis::Location place);
  /// "line 14" as a link, or with the file's name unless that file is `here`.
  Prose& place(const std::vector<SourceFile>& files, analysis::Location place, std::string_view here);

  // Each of these starts something new.
  Prose& line();
  Prose& paragraph();
  Prose& heading(std::string_view words, std::size_t level);
  Prose& item();
  Prose& block(std::string_view lines);

  [[nodiscard]] protocol::MarkupContent content() const { return {markdown_ ? "markdown" : "plaintext", text_}; }

 private:
  const View& view_;
  bool markdown_;
  std::string text_;
};

}  // namespace shacld::server
