#include "core/analysis/fixes/silence.hpp"

#include <algorithm>

#include "core/analysis/fixes/edits.hpp"
#include "core/analysis/rules/rule.hpp"

namespace shacld::analysis {
namespace {

std::string_view next_comment_word(std::string_view& text) {
  constexpr std::string_view separators = "# \t\r\n,:";
  text.remove_prefix(std::min(text.find_first_not_of(separators), text.size()));
  const std::string_view word = text.substr(0, text.find_first_of(separators));
  text.remove_prefix(word.size());
  return word;
}

/// Returns the codes that a comment lists. Whatever follows them is the author's explanation.
std::vector<Code> silenced_codes(std::string_view comment) {
  std::vector<Code> codes;
  if (next_comment_word(comment) != "shacld" || next_comment_word(comment) != "ignore") return codes;
  while (const auto code = code_named(next_comment_word(comment))) {
    if (rule_of(*code).silencing == Silencing::never) break;
    codes.push_back(*code);
  }
  return codes;
}

}  // namespace

Silences::Silences(const Snapshot& snapshot) {
  for (std::size_t i = 0; i < snapshot.files().size(); ++i) {
    const auto file = static_cast<FileId>(i);
    read_comments(snapshot.document(file), file);
  }
  merge_overlaps();
}

Silences::Silences(const syntax::Document& document, FileId file) {
  read_comments(document, file);
  merge_overlaps();
}

void Silences::merge_overlaps() {
  std::ranges::sort(covered_);
  std::vector<std::pair<Code, Location>> merged;
  for (const auto& [code, location] : covered_) {
    Location* last = merged.empty() || merged.back().first != code ? nullptr : &merged.back().second;
    if (last != nullptr && last->file == location.file && location.span.begin <= last->span.end) {
      last->span.end = std::max(last->span.end, location.span.end);
    } else {
      merged.emplace_back(code, location);
    }
  }
  covered_ = std::move(merged);
}

void Silences::read_comments(const syntax::Document& document, FileId file) {
  syntax::Span line;  // Consecutive comments cover the same line, so it is looked up once.
  for (const syntax::Span comment : document.comments()) {
    const std::vector<Code> codes = silenced_codes(document.text().view(comment));
    if (codes.empty()) continue;
    if (line.begin <= comment.begin) line = document.line_below(comment);
    const syntax::Span block = document.block_at(comment.begin).span();
    const syntax::Span covered{line.begin, std::max(line.end, comment.begin < block.begin ? block.end : 0)};
    for (const Code code : codes) covered_.emplace_back(code, Location{file, covered});
  }
}

bool Silences::cover(Code code, Location location) const {
  const std::uint32_t offset = location.span.begin;
  const auto after = std::ranges::upper_bound(covered_, std::pair(code, Location{location.file, {offset, ~0U}}));
  if (after == covered_.begin()) return false;
  const auto& [silenced, covered] = *std::prev(after);
  return silenced == code && covered.file == location.file && covered.span.touches(offset);
}

void remove_silenced(const Snapshot& snapshot, std::vector<Diagnostic>& diagnostics) {
  const Silences silences(snapshot);
  std::erase_if(diagnostics,
                [&](const Diagnostic& diagnostic) { return silences.cover(diagnostic.code, diagnostic.location); });
}

std::optional<Fix> silence_fix(const syntax::Document& document, const Diagnostic& diagnostic) {
  const Rule& rule = rule_of(diagnostic.code);
  if (rule.silencing != Silencing::offered) return std::nullopt;
  const std::string name(rule.name);
  auto edits = rewrite(document, diagnostic.location.file, &syntax::Rewriter::insert_comment_above,
                       diagnostic.location.span.begin, "shacld: ignore " + name);
  if (edits.empty()) return std::nullopt;
  return Fix{"Silence " + name + " here", std::move(edits)};
}

}  // namespace shacld::analysis
