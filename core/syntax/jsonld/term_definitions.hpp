#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/syntax/jsonld/context.hpp"

// Creates the term definitions of one context object, as in section 4.2 of the JSON-LD 1.1 Processing Algorithms.

namespace shacld::syntax::jsonld {

/// This is thrown for a mistake in a context.
struct ContextError {
  ContextValue place;
  std::string message;
};

/// A key of a context object with its value. With `@import`, the entries of one context come from two files.
struct ContextEntry {
  const Json* key;
  ContextValue value;
};

struct DefinitionOptions {
  bool protects = false;  ///< the context says `"@protected": true`
  bool overrides_protected = false;
  /// This is called with the scoped context of each term, and throws if that has a mistake.
  std::function<void(const ContextValue&)> check_scoped_context;
};

/// Adds the terms to the context. No two may have the same key. Throws ContextError.
void define_terms(Context& context, const std::vector<ContextEntry>& terms, const DefinitionOptions& options);

/// Throws ContextError if the IRI is past `limits::namespace_bytes`.
void check_iri_size(std::string_view iri, const ContextValue& place);
/// Returns whether the value is "ltr" or "rtl".
inline bool is_direction(const Json& value) { return value.is("ltr") || value.is("rtl"); }

}  // namespace shacld::syntax::jsonld
