#include "core/rdf/term.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <new>

#include "core/rdf/triple_terms.hpp"
#include "core/rdf/value.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/support/unicode.hpp"

namespace shacld::rdf {
namespace {

/// For each byte, whether it may need an escape.
using EscapedBytes = std::array<bool, 256>;

/// Returns `special` and the bytes that control characters start with.
constexpr EscapedBytes controls_and(std::string_view special) {
  EscapedBytes escaped{};
  for (std::size_t byte = 0; byte < 0x20; ++byte) escaped[byte] = true;
  escaped[0x7F] = escaped[0xC2] = true;
  for (const char byte : special) escaped[static_cast<unsigned char>(byte)] = true;
  return escaped;
}

constexpr EscapedBytes escaped_in_iris = controls_and(" <>\"{}|^`\\");
constexpr EscapedBytes escaped_in_strings = controls_and("\"\\");

/// Appends the text between two delimiters. Only a string may have short escapes such as `\n`.
void append_enclosed(std::string& out, char open, std::string_view text, char close) {
  constexpr std::string_view digits = "0123456789ABCDEF";
  constexpr std::string_view shortened = "\"\\\n\r\t";
  constexpr std::string_view letters = "\"\\nrt";
  const bool is_string = open == '"';
  const EscapedBytes& escaped = is_string ? escaped_in_strings : escaped_in_iris;
  out.reserve(out.size() + text.size() + 2);
  out += open;
  std::size_t copied = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    auto byte = static_cast<unsigned char>(text[i]);
    if (!escaped[byte]) continue;
    if (byte == 0xC2 && (i + 1 == text.size() || static_cast<unsigned char>(text[i + 1]) >= 0xA0)) continue;
    out.append(text, copied, i - copied);
    if (byte == 0xC2) byte = static_cast<unsigned char>(text[++i]);
    if (const std::size_t index = shortened.find(text[i]); is_string && index != std::string_view::npos) {
      out.append(1, '\\').append(1, letters[index]);
    } else {
      out.append("\\u00").append(1, digits[byte >> 4U]).append(1, digits[byte & 15U]);
    }
    copied = i + 1;
  }
  out.append(text, copied).append(1, close);
}

}  // namespace

Term Term::make(TermKind kind, std::string_view text, const Term& datatype, std::string_view language,
                TextDirection direction) {
  static_assert(sizeof(Data) <= 40, "Every term has this head, so it decides how much memory a graph takes.");
  Digest digest = Digest::of(text);
  if (kind == TermKind::blank) digest = digest.then(1);
  if (kind == TermKind::literal)
    digest = digest.then(language.empty() ? datatype.digest() : Digest::of(language).then(2));
  if (direction != TextDirection::none) digest = digest.then(static_cast<std::uint64_t>(direction));
  auto* memory = static_cast<char*>(::operator new(sizeof(Data) + text.size() + language.size()));
  std::copy(language.begin(), language.end(), std::copy(text.begin(), text.end(), memory + sizeof(Data)));
  Term term;
  term.data_ = new (memory) Data{{1},
                                 static_cast<std::uint32_t>(text.size()),
                                 static_cast<std::uint32_t>(language.size()),
                                 kind,
                                 direction,
                                 digest,
                                 datatype};
  return term;
}

Term Term::triple_term(Triple triple) {
  assert(triple.subject && triple.predicate && triple.object && "A triple term has three parts.");
  const Digest digest = triple.subject.digest().then(triple.predicate.digest()).then(triple.object.digest()).then(3);
  auto* memory = static_cast<char*>(::operator new(sizeof(Data) + sizeof(Triple)));
  new (memory + sizeof(Data)) Triple(std::move(triple));
  Term term;
  term.data_ = new (memory) Data{{1}, 0, 0, TermKind::triple, TextDirection::none, digest, {}};
  return term;
}

const Triple& Term::triple() const {
  assert(is_triple() && "Only a triple term has parts.");
  return *std::launder(reinterpret_cast<const Triple*>(data_->characters()));
}

void Term::destroy() noexcept {
  if (is_triple()) triple().~Triple();
  data_->~Data();
  ::operator delete(data_);
}

Term Term::iri(std::string_view text) { return make(TermKind::iri, text, {}, {}); }
Term Term::blank(std::string_view label) { return make(TermKind::blank, label, {}, {}); }
Term Term::literal(std::string_view text, const Term& datatype) { return make(TermKind::literal, text, datatype, {}); }
Term Term::string(std::string_view text) { return literal(text, xsd::string); }

Term Term::tagged(std::string_view text, std::string_view language, TextDirection direction) {
  const Term& datatype = direction == TextDirection::none ? lang_string : dir_lang_string;
  return make(TermKind::literal, text, datatype, ascii_lower(language), direction);
}

Term Term::with_text(std::string_view text) const { return make(kind(), text, datatype(), language(), direction()); }

std::strong_ordering operator<=>(const Term& a, const Term& b) {
  if (a.data_ == b.data_) return std::strong_ordering::equal;
  if (!a || !b) return static_cast<bool>(a) <=> static_cast<bool>(b);
  if (a.kind() != b.kind()) return a.kind() <=> b.kind();
  if (a.is_triple()) return a.triple() <=> b.triple();
  if (const auto order = a.text() <=> b.text(); std::is_neq(order)) return order;
  if (const auto order = a.datatype() <=> b.datatype(); std::is_neq(order)) return order;
  if (const auto order = a.language() <=> b.language(); std::is_neq(order)) return order;
  return a.direction() <=> b.direction();
}

std::string_view name_of(TextDirection direction) {
  return direction == TextDirection::none ? "" : direction == TextDirection::ltr ? "ltr" : "rtl";
}

TextDirection direction_named(std::string_view name) {
  return name == "ltr" ? TextDirection::ltr : name == "rtl" ? TextDirection::rtl : TextDirection::none;
}

std::string to_ntriples(const Term& term) {
  std::string out;
  if (term.is_blank()) return out.append("_:").append(term.text());
  if (term.is_triple()) return spell_triple_term(term, to_ntriples);
  if (term.is_iri()) {
    append_enclosed(out, '<', term.text(), '>');
    return out;
  }
  append_enclosed(out, '"', term.text(), '"');
  if (!term.language().empty()) {
    out.append("@").append(tag_and_direction(term));
  } else if (term.datatype() != xsd::string) {
    out.append("^^").append(to_ntriples(term.datatype()));
  }
  return out;
}

}  // namespace shacld::rdf
