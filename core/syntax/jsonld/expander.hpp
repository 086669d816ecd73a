#pragma once

#include <array>
#include <set>

#include "core/syntax/jsonld/expansion.hpp"
#include "core/syntax/jsonld/item_maker.hpp"
#include "core/syntax/jsonld/keywords.hpp"

namespace shacld::syntax::jsonld {

/// The state of one call of `expand`. expansion.cpp has the objects and their keywords, and property_values.cpp has
/// what the definition of a term does to its values. A mistake is thrown as a Problem.
class Expander {
 public:
  Expander(ContextProcessor& contexts, const BlankNodeMaker& blank_nodes, Findings& findings)
      : contexts_(contexts), items_(blank_nodes, findings), findings_(findings) {}

  /// Returns the nodes of a graph. What else stands there is dropped.
  std::vector<Item> graph_nodes(const Context& context, const Json& value);

 private:
  using Scope = ContextProcessor::Scope;

  /// Where a value stands.
  struct Slot {
    const Json* key = nullptr;  ///< the key of the property, or null under `@graph`, `@included` and at the top
    bool in_graph = false;
    bool in_list = false;  ///< an array here is a list of its own
    bool in_map = false;   ///< the value is under the key of an index, id or type map
  };

  /// What the keys of an object, and of the objects under its `@nest`, have given so far.
  struct Entries {
    Slot slot;
    const Context* type_context = nullptr;  ///< the context before the scoped contexts of the types
    Item item;
    std::array<const Json*, static_cast<std::size_t>(Keyword::other) + 1> keywords{};
    std::vector<Member> types;
    std::vector<Item> members;           ///< of `@list` or `@set`
    const Json* property_key = nullptr;  ///< the first key that is a property

    const Json*& operator[](Keyword keyword) { return keywords[static_cast<std::size_t>(keyword)]; }
    /// Returns a key or a value that belongs to none of these keywords, or null if there is none.
    [[nodiscard]] const Json* other_than(std::initializer_list<Keyword> allowed) const;
  };

  // These append to `out`, and return whether the value was a single item rather than an array or a set.
  bool expand_value(const Context& context, const Json& value, Slot slot, std::vector<Item>& out);
  bool expand_object(const Context& outer, const Json& object, Slot slot, std::vector<Item>& out);
  bool finish_object(Entries& entries, std::vector<Item>& out);

  const Context& context_of_object(const Context& outer, const Json& object, const std::vector<Member>& members,
                                   Slot slot);
  const Context& with_type_scopes(const Context& context, const std::vector<Member>& members);
  void read_members(const Context& context, const Json& object, const std::vector<Member>& members, Entries& entries);
  void read_keyword(const Context& context, Keyword keyword, const Member& member, Entries& entries);
  void read_nested(const Context& context, const Member& member, Entries& entries);
  void read_reverse_map(const Context& context, const Json& map, Entries& entries);
  /// Runs the step, and notes the Problem that it throws.
  template <class Step>
  void attempt(const Step& step);

  void read_property(const Context& context, const Member& member, bool in_reverse_map, Item& node);
  void note_undefined(const Member& member);
  void note_repeated_keys(const Json& object);
  std::vector<Item> property_values(const Context& context, const TermDefinition* term, const Member& member);
  void expand_language_map(const Context& context, const Json& map, std::vector<Item>& out);
  void expand_map(const Context& context, const TermDefinition& term, const Member& member, std::vector<Item>& out);
  void apply_map_key(const Context& context, const TermDefinition& term, const Json& key, Item& item);

  ContextProcessor& contexts_;
  ItemMaker items_;
  Findings& findings_;
  std::size_t mistakes_ = 0;
  std::set<std::pair<Span, std::string>> noted_;
};

/// Returns the keyword that a key is, or is an alias of.
Keyword keyword_of(const Context& context, const Json& key);
Item list_of(std::vector<Item> members, Span whole);

}  // namespace shacld::syntax::jsonld
