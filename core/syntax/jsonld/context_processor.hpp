#pragma once

#include <deque>
#include <map>
#include <string>
#include <tuple>
#include <unordered_set>
#include <variant>
#include <vector>

#include "core/syntax/document.hpp"
#include "core/syntax/jsonld/context_file.hpp"
#include "core/syntax/jsonld/term_definitions.hpp"

namespace shacld::syntax::jsonld {

/// Processes the contexts of one document, as in section 4.1 of the JSON-LD 1.1 Processing Algorithms. The contexts
/// that it returns live as long as it does. A mistake is thrown as a Problem with a span in the document.
class ContextProcessor {
 public:
  /// Why a context applies: a node has it as `@context`, or it belongs to the term of a property or of a type.
  enum class Scope : std::uint8_t { embedded, property, type };

  /// `own_values` is the size of the document's JsonTree.
  ContextProcessor(std::string_view text, std::size_t own_values, const ParseOptions& options);

  [[nodiscard]] const Context& initial() const { return initial_; }
  /// Returns the active context as changed by the value of a `@context` key in the document.
  const Context& with_embedded(const Context& active, const Json& local);
  /// Returns the active context as changed by the scoped context of a term, if the term is not null and has one. `use`
  /// is where the document has the term.
  const Context& with_scoped(const Context& active, const TermDefinition* term, Scope scope, Span use);

  /// Returns a declaration for each prefix of the embedded contexts, with the first meaning that it has. A `@vocab` is
  /// the empty prefix. The spans of one from another file are those of the IRI that names the file.
  [[nodiscard]] const std::vector<Directive>& prefixes() const { return prefixes_; }
  /// Returns the terms that the embedded contexts map to something, in no order.
  [[nodiscard]] std::vector<std::string> terms() const { return {terms_.begin(), terms_.end()}; }

 private:
  struct Mode {
    bool overrides_protected = false;
    bool only_checks = false;  ///< this is a scoped context that is being checked where its term is defined
    bool checks_scoped = true;
    bool is_remote = false;
  };

  const Context& apply(const Context& active, const ContextValue& local, Scope scope, Span use);
  [[nodiscard]] Problem problem_of(const ContextError& error) const;
  bool propagates(const ContextValue& local, bool by_default);
  /// Returns the present state of a context that will be changed further.
  const Context& keep(Context& unfinished);

  void process(Context& result, const ContextValue& local, Mode mode);
  void process_reference(Context& result, const ContextValue& reference, Mode mode);
  bool reuse_processed(Context& result, const Origin& origin);
  void process_object(Context& result, const ContextValue& object, Mode mode);
  std::vector<ContextEntry> entries_with_import(const ContextValue& object);
  void read_setting(Context& result, std::string_view keyword, const ContextValue& value, Mode mode);
  void spend(std::size_t steps, const ContextValue& place);

  const LoadedContext& lookup(const std::string& iri);
  /// Returns the value of `@context` in the file that the string names.
  ContextValue load(const ContextValue& reference);

  void note_names(const Context& context, const ContextValue& local, const Json* reference);
  void note_name(const Context& context, const Member& member, const Json* reference);

  std::string_view text_;
  const ParseOptions& options_;
  OriginPtr document_;
  Context initial_;
  std::deque<Context> contexts_;
  std::vector<std::shared_ptr<const ProcessedContext>> shared_;
  /// The nodes of a large file repeat a few contexts, so each result is kept. An embedded context is known by its
  /// text, and a scoped one by its address.
  std::map<std::tuple<const Context*, Scope, const Json*, std::string_view>, std::variant<const Context*, Problem>>
      results_;
  std::map<std::string, Span> first_places_;  ///< by the message of a problem
  std::map<std::string, LoadedContext> loaded_;
  std::unordered_set<const ContextFile*> checked_files_;
  std::size_t steps_left_;

  // These describe the call of `apply` that is under way.
  std::vector<std::string> open_files_;  ///< the IRIs of the files whose contexts are being processed
  Span place_;                           ///< where a mistake in another file is reported
  std::uint32_t depth_ = 0;
  // These describe the processing of a file's context, to tell whether other documents can share the result.
  std::unordered_set<std::string> used_files_;
  bool depends_on_document_ = false;

  std::vector<Directive> prefixes_;
  std::unordered_set<std::string_view> prefix_names_;
  std::unordered_set<std::string_view> terms_;
  std::unordered_set<const ContextFile*> noted_files_;
};

}  // namespace shacld::syntax::jsonld
