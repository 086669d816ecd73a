#pragma once

#include <atomic>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "core/support/digest.hpp"

namespace shacld::rdf {

/// A `triple` is a triple term of RDF 1.2. Like a literal, it can be the object of a triple and never its subject.
enum class TermKind : std::uint8_t { iri, blank, literal, triple };

/// The base direction that RDF 1.2 lets a string with a language tag have.
enum class TextDirection : std::uint8_t { none, ltr, rtl };

struct Triple;

/// An RDF term: immutable, reference-counted, one pointer wide, and cheap to copy and to compare. Any thread may use
/// it. A default-constructed term is null: it converts to false, and may only be copied, compared and hashed.
class Term {
 public:
  Term() = default;
  Term(const Term& other) noexcept : data_(other.data_) { retain(); }
  Term(Term&& other) noexcept : data_(std::exchange(other.data_, nullptr)) {}
  Term& operator=(Term other) noexcept {
    std::swap(data_, other.data_);
    return *this;
  }
  ~Term() { release(); }

  static Term iri(std::string_view text);
  static Term blank(std::string_view label);
  static Term literal(std::string_view text, const Term& datatype);
  static Term string(std::string_view text);
  /// The tag is stored in lower case, as RDF allows. With a direction, the datatype is rdf:dirLangString.
  static Term tagged(std::string_view text, std::string_view language, TextDirection direction = TextDirection::none);
  /// No part may be null. Functions on terms recurse on the object, so a reader must limit how deep these nest.
  static Term triple_term(Triple triple);
  /// Returns this literal with another lexical form, and with the same datatype, language tag and direction.
  [[nodiscard]] Term with_text(std::string_view text) const;

  explicit operator bool() const { return data_ != nullptr; }
  [[nodiscard]] TermKind kind() const;
  [[nodiscard]] bool is_iri() const { return kind() == TermKind::iri; }
  [[nodiscard]] bool is_blank() const { return kind() == TermKind::blank; }
  [[nodiscard]] bool is_literal() const { return kind() == TermKind::literal; }
  [[nodiscard]] bool is_triple() const { return kind() == TermKind::triple; }
  /// Tells whether this is an IRI or a blank node, which are the terms that a triple may have as its subject.
  [[nodiscard]] bool can_be_subject() const { return is_iri() || is_blank(); }
  /// Tells whether this is an IRI or a literal, which are the terms that SPARQL's `str` is defined on.
  [[nodiscard]] bool has_string_form() const { return is_iri() || is_literal(); }
  /// Returns the IRI, the blank node's label or the lexical form, in UTF-8. A triple term has an empty text.
  [[nodiscard]] std::string_view text() const;
  /// Returns a null term unless this is a literal.
  [[nodiscard]] const Term& datatype() const;
  /// Returns the language tag, without the direction.
  [[nodiscard]] std::string_view language() const;
  [[nodiscard]] TextDirection direction() const;
  /// Returns the parts of this term, which must be a triple term.
  [[nodiscard]] const Triple& triple() const;
  [[nodiscard]] Digest digest() const;

  friend bool operator==(const Term& a, const Term& b) {
    return a.data_ == b.data_ || (a.digest() == b.digest() && a.text() == b.text());
  }
  /// Orders by kind, text, datatype, language and direction, and triple terms by their parts. This is for stable
  /// output; `compare_values` gives the order of values.
  friend std::strong_ordering operator<=>(const Term& a, const Term& b);

 private:
  struct Data;
  static Term make(TermKind kind, std::string_view text, const Term& datatype, std::string_view language,
                   TextDirection direction = TextDirection::none);
  void retain() const noexcept;
  void release() noexcept;
  void destroy() noexcept;

  Data* data_ = nullptr;
};

/// The head of a term's one allocation. The text follows it, and then the language tag. In a triple term, a Triple
/// follows instead.
struct Term::Data {
  std::atomic<std::uint32_t> references;
  std::uint32_t text_size;
  std::uint32_t language_size;
  TermKind kind;
  TextDirection direction;
  Digest digest;
  Term datatype;

  [[nodiscard]] const char* characters() const { return reinterpret_cast<const char*>(this + 1); }
};

inline TermKind Term::kind() const { return data_->kind; }
inline std::string_view Term::text() const { return {data_->characters(), data_->text_size}; }
inline const Term& Term::datatype() const { return data_->datatype; }
inline std::string_view Term::language() const {
  return {data_->characters() + data_->text_size, data_->language_size};
}
inline TextDirection Term::direction() const { return data_->direction; }
inline Digest Term::digest() const { return data_ != nullptr ? data_->digest : Digest{}; }
inline void Term::retain() const noexcept {
  if (data_ != nullptr) data_->references.fetch_add(1, std::memory_order_relaxed);
}
inline void Term::release() noexcept {
  if (data_ != nullptr && data_->references.fetch_sub(1, std::memory_order_acq_rel) == 1) destroy();
}

struct Triple {
  Term subject;
  Term predicate;
  Term object;

  friend bool operator==(const Triple&, const Triple&) = default;
  friend auto operator<=>(const Triple&, const Triple&) = default;
};

/// Returns `ltr` or `rtl`, as every syntax spells them, and an empty string for no direction.
std::string_view name_of(TextDirection direction);
/// Returns the direction that has exactly this name, and `none` if there is no such direction.
TextDirection direction_named(std::string_view name);

/// Returns the term as N-Triples writes it, with control characters escaped.
std::string to_ntriples(const Term& term);

}  // namespace shacld::rdf

template <>
struct std::hash<shacld::rdf::Term> {
  std::size_t operator()(const shacld::rdf::Term& term) const noexcept { return term.digest().low; }
};
