#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>

#include "core/syntax/blank_nodes.hpp"
#include "core/syntax/jsonld/context.hpp"
#include "core/syntax/jsonld/expanded.hpp"

namespace shacld::syntax::jsonld {

/// The entries of an object that has `@value`. Those that it lacks are null.
struct ValueEntries {
  const Json* value = nullptr;
  const Json* type = nullptr;
  const Json* language = nullptr;
  const Json* direction = nullptr;
};

/// Throws a Problem at the value, or at its opening bracket.
[[noreturn]] void reject(const Json& place, std::string message);

/// Makes the references and the literals of one document, as sections 5.3 and 8.2 of the JSON-LD 1.1 Processing
/// Algorithms do together. What is not well-formed gets a null term, and is noted as dropped.
class ItemMaker {
 public:
  ItemMaker(const BlankNodeMaker& blank_nodes, Findings& findings) : blank_nodes_(blank_nodes), findings_(findings) {}

  /// `iri` is what the string `written` expands to.
  rdf::Term iri(const std::optional<std::string>& iri, const Json& written);
  /// Gives the node the IRI or the blank node that the string stands for.
  void identify(Item& node, const Context& context, const Json& written, RelativeTo relative_to);
  Item reference(const Context& context, const Json& written, RelativeTo relative_to);

  /// Returns what a string, a number or a boolean means as the value of a term, which may be null.
  Item scalar(const Context& context, const TermDefinition* term, const Json& value);
  /// Returns the string with the language tag, or without one if `language` is null.
  Item tagged(const Json& string, const Json* language);
  Item json_literal(const Json& value);
  /// Returns nothing if the value is null. `type_context` expands the type. Throws a Problem if the entries do not go
  /// together.
  std::optional<Item> value_object(const Context& type_context, const ValueEntries& entries);

 private:
  rdf::Term interned_iri(std::string_view text);
  Item typed(const Json& value, rdf::Term datatype);

  const BlankNodeMaker& blank_nodes_;
  Findings& findings_;
  std::unordered_map<std::string_view, rdf::Term> iris_;  ///< each key is the text of its term
};

}  // namespace shacld::syntax::jsonld
