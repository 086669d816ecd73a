#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/support/digest_index.hpp"
#include "core/syntax/document.hpp"
#include "core/syntax/turtle/names.hpp"
#include "core/syntax/turtle/token.hpp"

namespace shacld::syntax::turtle {

/// Turns the tokens of one text into terms. Tokens that are spelled the same share one term, up to the next directive.
class TermMaker {
 public:
  TermMaker(std::string_view text, const ParseOptions& options, std::uint64_t anonymous_count);

  void declare(const Directive& directive);
  [[nodiscard]] const Names& names() const { return names_; }

  /// Returns the term for an IRI, a prefixed name, `a`, a blank node label, a number or a boolean. Returns a null term
  /// if a prefix is not usable.
  rdf::Term simple(const Token& token);
  /// Returns the literal for a string token without a flaw. `end` is where its datatype or language tag ends.
  /// `datatype` is ignored unless `language` is empty. `language` may end in a direction, as `ar--rtl` does.
  rdf::Term string(const Token& token, std::uint32_t end, const rdf::Term& datatype, std::string_view language);
  rdf::Term anonymous() { return blank_nodes_.anonymous(); }
  [[nodiscard]] std::uint64_t anonymous_count() const { return blank_nodes_.anonymous_count(); }

 private:
  /// Returns the place of the term that is spelled so. It is null at first, and valid until the next call.
  rdf::Term& term_spelled(std::string_view spelling);
  [[nodiscard]] rdf::Term make_simple(TokenKind kind, std::string_view spelling) const;

  std::string_view text_;
  Names names_;
  BlankNodeMaker blank_nodes_;
  DigestIndex spellings_;
  std::vector<rdf::Term> terms_;  ///< by the number of their spelling
};

}  // namespace shacld::syntax::turtle
