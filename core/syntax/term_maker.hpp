#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>

#include "core/syntax/document.hpp"
#include "core/syntax/names.hpp"
#include "core/syntax/token.hpp"

namespace shacld::syntax {

/// Turns the tokens of one text into terms. What is spelled the same shares one term.
class TermMaker {
 public:
  TermMaker(std::string_view text, const ParseOptions& options, std::uint64_t anonymous_nodes);

  void declare(const Directive& directive);
  [[nodiscard]] const Names& names() const { return names_; }

  /// For an IRI, a prefixed name, a label, a number or a boolean. Null if a prefix is not usable.
  rdf::Term simple(const Token& token);
  /// `end` is the end of the whole literal; `datatype` is null if `language` is not empty.
  rdf::Term string(const Token& token, std::uint32_t end, const rdf::Term& datatype, std::string_view language);
  rdf::Term anonymous();
  [[nodiscard]] std::uint64_t anonymous_nodes() const { return anonymous_nodes_; }

 private:
  [[nodiscard]] rdf::Term make_simple(TokenKind kind, std::string_view spelling) const;

  std::string_view text_;
  Names names_;
  std::string scope_;
  std::uint64_t anonymous_nodes_;
  std::unordered_map<std::string_view, rdf::Term> by_spelling_;
};

}  // namespace shacld::syntax
