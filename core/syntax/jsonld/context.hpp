#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>

#include "core/syntax/json_ld.hpp"
#include "core/syntax/jsonld/json.hpp"

// The active context of the JSON-LD 1.1 Processing Algorithms (section 4.1), and the expansion of IRIs (section 5.2).

namespace shacld::syntax::jsonld {

/// The text in which a context is written.
struct Origin {
  const ContextFile* file = nullptr;  ///< null for the document itself
  std::string iri;                    ///< the base for the contexts that it names
};
using OriginPtr = std::shared_ptr<const Origin>;

/// A value that is written in a context.
struct ContextValue {
  const Json* json = nullptr;
  OriginPtr origin;
};

/// The keywords in the `@container` of a term.
struct Container {
  bool graph = false;
  bool id = false;
  bool index = false;
  bool language = false;
  bool list = false;
  bool set = false;
  bool type = false;

  friend bool operator==(const Container&, const Container&) = default;
};

struct TermDefinition {
  /// An IRI, a blank node identifier or a keyword. There is none if the term is mapped to null.
  std::optional<std::string> iri;
  std::string type;  ///< a datatype, `@id`, `@vocab`, `@json`, `@none`, or empty
  Container container;
  bool is_prefix = false;
  bool is_protected = false;
  bool is_reverse = false;
  // These point to the entries of the definition, and are null where it has none.
  const Json* language = nullptr;
  const Json* direction = nullptr;
  const Json* index = nullptr;
  const Json* nest = nullptr;
  ContextValue scoped_context;
};

/// Returns whether the definitions say the same, apart from being protected.
bool mean_the_same(const TermDefinition& a, const TermDefinition& b);

/// A context holds only the terms that it changes, and looks up the others in the context that it extends. So a small
/// context inside a large one is cheap. It points into JsonTrees and to other contexts, which must outlive it.
class Context {
 public:
  std::string base;  ///< empty if there is none
  std::optional<std::string> vocabulary;
  const Json* language = nullptr;
  /// If this context does not propagate, the nodes inside the current one go back to that context.
  const Context* previous = nullptr;

  /// Returns a context that says the same as this one until it is changed.
  [[nodiscard]] Context extension() const;
  /// Returns how many contexts a lookup may have to try.
  [[nodiscard]] std::uint32_t layers() const { return layers_; }
  /// Copies the terms of the contexts that this one extends, so that a lookup tries only this one. Returns how many
  /// there were.
  std::size_t flatten();

  /// Returns null if the term is not defined.
  [[nodiscard]] const TermDefinition* find(std::string_view term) const;
  /// Defines the term, or removes it if there is no definition.
  void set(std::string_view term, std::optional<TermDefinition> definition);
  [[nodiscard]] bool has_protected_terms() const { return protected_terms_ > 0; }
  /// Returns whether nothing but the base has been set.
  [[nodiscard]] bool is_initial() const { return !has_terms_ && !vocabulary && language == nullptr; }

 private:
  const Context* extended_ = nullptr;
  std::unordered_map<std::string_view, std::optional<TermDefinition>> terms_;
  std::size_t protected_terms_ = 0;
  std::uint32_t layers_ = 1;
  bool has_terms_ = false;
};

/// What a relative IRI is resolved against. The vocabulary comes first, and with it a value may also be a term.
enum class RelativeTo : std::uint8_t { base, vocabulary, both };

/// Returns an IRI, a blank node identifier or a keyword, or the value itself if nothing resolves it. Returns nothing
/// for a term that is mapped to null, and for what only looks like a keyword. While a context is being processed,
/// `define` is called with each term before it is looked up.
std::optional<std::string> expand_iri(const Context& context, std::string_view value, RelativeTo relative_to,
                                      const std::function<void(std::string_view)>& define = {});

inline bool is_blank_identifier(std::string_view text) { return text.starts_with("_:"); }
/// Returns whether the text has a scheme, at most one `#`, and none of the characters that no IRI can have.
bool is_well_formed_iri(std::string_view text);

}  // namespace shacld::syntax::jsonld
