#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>

#include "core/rdf/term.hpp"
#include "core/syntax/span.hpp"

// What JSON-LD has and the other syntaxes lack: contexts in other files, and keys that give no triple.

namespace shacld::syntax {

class Document;

namespace jsonld {
class ContextFile;
}

/// A parsed file that documents use as a context. Documents that are given the same one share the work on it. Any
/// thread may use it.
using ContextFilePtr = std::shared_ptr<const jsonld::ContextFile>;

/// Any text gives a file. What is wrong with it is a problem of each document that uses it, which calls it `name`.
ContextFilePtr parse_context_file(std::string name, std::string text);

/// What the top-level object of a file holds.
enum class ContextContent : std::uint8_t { no_context, context_and_more, only_context };
ContextContent content_of(const jsonld::ContextFile& file);

struct LoadedContext {
  ContextFilePtr file;
  std::string failure;  ///< if there is no file, the message for the user, with the IRI and the remedy

  friend bool operator==(const LoadedContext&, const LoadedContext&) = default;
};

/// Finds the contexts that one document names by IRI. Any thread may use it.
class ContextLoader {
 public:
  virtual ~ContextLoader() = default;
  /// Returns the same pointer for as long as the file and its content stay the same.
  [[nodiscard]] virtual LoadedContext load(const std::string& iri) const = 0;
};

/// Text that JSON-LD leaves out of the graph without an error.
struct Dropped {
  enum class Cause : std::uint8_t {
    undefined_key,       ///< no context maps it to an IRI
    unknown_keyword,     ///< it starts with `@`
    misplaced_keyword,   ///< such as `@vocab` outside a context
    repeated_key,        ///< the same object has it again further on
    malformed_iri,       ///< of a key, a node, a type or a graph
    malformed_language,  ///< of a string
  };

  Cause cause{};
  Span span;  ///< inside the quotes
};

/// Returns what was dropped, in the order of the text, except for what the author evidently wants dropped. There is
/// nothing in a document of any other syntax.
std::span<const Dropped> dropped_in(const Document& document);
/// Returns the terms of the document's contexts, among which to look for the key that was meant. There are none unless
/// something was dropped.
std::span<const std::string> context_terms_of(const Document& document);

/// Returns the `@id` of the one node at the top of a JSON-LD document, and a null term for any other document.
rdf::Term outermost_node_of(const Document& document);

}  // namespace shacld::syntax
