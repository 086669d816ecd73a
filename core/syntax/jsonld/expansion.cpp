#include "core/syntax/jsonld/expansion.hpp"

#include <algorithm>

#include "core/rdf/vocabulary.hpp"
#include "core/syntax/jsonld/expander.hpp"
#include "core/syntax/limits.hpp"

namespace shacld::syntax::jsonld {
namespace {

bool is_node(const Item& item) { return item.kind == Item::Kind::node; }

bool has_keyword(const Context& context, const std::vector<Member>& members, Keyword keyword) {
  return std::ranges::any_of(members, [&](const Member& member) { return keyword_of(context, member.key) == keyword; });
}

}  // namespace

Keyword keyword_of(const Context& context, const Json& key) {
  if (key.text().starts_with('@') && is_keyword(key.text())) return keyword_named(key.text());
  const TermDefinition* term = context.find(key.text());
  return term != nullptr && term->iri ? keyword_named(*term->iri) : Keyword::not_a_keyword;
}

Item list_of(std::vector<Item> members, Span whole) {
  Item list{.kind = Item::Kind::list, .whole = whole};
  list.properties.push_back({.values = std::move(members)});
  return list;
}

const Json* Expander::Entries::other_than(std::initializer_list<Keyword> allowed) const {
  for (std::size_t index = 0; index < keywords.size(); ++index) {
    if (keywords[index] != nullptr && std::ranges::count(allowed, static_cast<Keyword>(index)) == 0)
      return keywords[index];
  }
  return property_key;
}

template <class Step>
void Expander::attempt(const Step& step) {
  // Past the limit, further problems would not be listed.
  if (findings_.problems.size() > limits::syntax_errors) return;
  try {
    step();
  } catch (Problem& problem) {
    ++mistakes_;
    // The mistake in a context comes up again with each node that uses it.
    if (noted_.emplace(problem.span, problem.message).second) findings_.problems.push_back(std::move(problem));
  }
}

std::vector<Item> Expander::graph_nodes(const Context& context, const Json& value) {
  std::vector<Item> nodes;
  for (const Json& item : value.items()) attempt([&] { expand_value(context, item, {.in_graph = true}, nodes); });
  std::erase_if(nodes, [](const Item& item) { return !is_node(item); });
  return nodes;
}

bool Expander::expand_value(const Context& context, const Json& value, Slot slot, std::vector<Item>& out) {
  if (value.is_object()) return expand_object(context, value, slot, out);
  if (value.is_array()) {
    for (const Json& item : value.items()) {
      std::vector<Item> inner;
      if (!slot.in_list) {
        expand_value(context, item, slot, out);
      } else if (expand_value(context, item, slot, inner)) {
        std::ranges::move(inner, std::back_inserter(out));
      } else {
        out.push_back(list_of(std::move(inner), item.span()));
      }
    }
    return false;
  }
  if (value.is_null() || slot.in_graph) return true;
  if (slot.key == nullptr) {
    out.push_back(items_.scalar(context, nullptr, value));
    return true;
  }
  const std::string_view key = slot.key->text();
  const Context& scoped = contexts_.with_scoped(context, context.find(key), Scope::property, slot.key->inner_span());
  out.push_back(items_.scalar(scoped, scoped.find(key), value));
  return true;
}

bool Expander::expand_object(const Context& outer, const Json& object, Slot slot, std::vector<Item>& out) {
  const std::vector<Member> members = object.members();
  const std::size_t earlier_mistakes = mistakes_;
  Entries entries{slot, &context_of_object(outer, object, members, slot), {.whole = object.span()}};
  read_members(with_type_scopes(*entries.type_context, members), object, members, entries);
  entries.item.is_damaged = mistakes_ > earlier_mistakes;
  return finish_object(entries, out);
}

const Context& Expander::context_of_object(const Context& outer, const Json& object, const std::vector<Member>& members,
                                           Slot slot) {
  const Context* context = &outer;
  if (outer.previous != nullptr && !slot.in_map && !has_keyword(outer, members, Keyword::value) &&
      !(members.size() == 1 && has_keyword(outer, members, Keyword::id))) {
    context = outer.previous;
  }
  if (slot.key != nullptr)
    context = &contexts_.with_scoped(*context, outer.find(slot.key->text()), Scope::property, slot.key->inner_span());
  const Json* embedded = object.find("@context");
  return embedded != nullptr ? contexts_.with_embedded(*context, *embedded) : *context;
}

const Context& Expander::with_type_scopes(const Context& context, const std::vector<Member>& members) {
  // They apply in the order of the keys, and then of the types.
  std::vector<std::tuple<std::string_view, std::string_view, Span>> types;
  for (const Member& member : members) {
    if (keyword_of(context, member.key) != Keyword::type) continue;
    for (const Json& type : member.value.items()) {
      const TermDefinition* term = type.is_string() ? context.find(type.text()) : nullptr;
      if (term != nullptr && term->scoped_context.json != nullptr)
        types.emplace_back(member.key.text(), type.text(), type.inner_span());
    }
  }
  std::ranges::sort(types);
  const Context* result = &context;
  for (const auto& [key, type, span] : types)
    result = &contexts_.with_scoped(*result, context.find(type), Scope::type, span);
  return *result;
}

void Expander::read_members(const Context& context, const Json& object, const std::vector<Member>& members,
                            Entries& entries) {
  note_repeated_keys(object);
  for (const Member& member : members) {
    attempt([&] {
      const Keyword keyword = keyword_of(context, member.key);
      if (keyword != Keyword::not_a_keyword) return read_keyword(context, keyword, member, entries);
      const std::size_t before = entries.item.properties.size();
      read_property(context, member, false, entries.item);
      if (entries.property_key == nullptr && entries.item.properties.size() > before)
        entries.property_key = &member.key;
    });
  }
}

void Expander::read_keyword(const Context& context, Keyword keyword, const Member& member, Entries& entries) {
  const Json& value = member.value;
  const auto require = [&](bool condition, std::string_view expected) {
    if (!condition) reject(value, "The value of " + in_quotes(member.key.text()) + " must be " + std::string(expected));
  };
  // The algorithm refuses a null language, but programs write it for a plain string and the common processors accept
  // it.
  if (keyword == Keyword::context || (keyword == Keyword::language && value.is_null())) return;
  if (keyword == Keyword::nest) return read_nested(context, member, entries);
  const bool may_repeat = keyword == Keyword::type || keyword == Keyword::included || keyword == Keyword::other;
  if (entries[keyword] != nullptr && !may_repeat)
    reject(member.key, in_quotes(member.key.text()) + " stands for a keyword that this object already has");
  const auto add_nodes = [&](Property::Kind kind, std::vector<Item> nodes) {
    entries.item.properties.push_back({.kind = kind, .key = member.key.inner_span(), .values = std::move(nodes)});
  };
  switch (keyword) {
    case Keyword::id:
      require(value.is_string(), "a string");
      items_.identify(entries.item, context, value, RelativeTo::base);
      break;
    case Keyword::type:
      for (const Json& type : value.items()) require(type.is_string(), "a string or an array of strings");
      entries.types.push_back(member);
      break;
    case Keyword::graph: add_nodes(Property::Kind::graph, graph_nodes(context, value)); break;
    case Keyword::included: {
      std::vector<Item> nodes;
      expand_value(context, value, {}, nodes);
      require(std::ranges::all_of(nodes, is_node), "a node object or an array of node objects");
      add_nodes(Property::Kind::included, std::move(nodes));
      break;
    }
    case Keyword::language:
    case Keyword::index: require(value.is_string(), "a string"); break;
    case Keyword::direction: require(is_direction(value), R"("ltr" or "rtl")"); break;
    case Keyword::list:
      if (entries.slot.in_graph) return;
      expand_value(context, value, {.key = entries.slot.key, .in_list = true}, entries.members);
      break;
    case Keyword::set:
      expand_value(context, value, {entries.slot.key, entries.slot.in_graph, entries.slot.in_list}, entries.members);
      break;
    case Keyword::reverse:
      require(value.is_object(), "an object");
      read_reverse_map(context, value, entries);
      break;
    case Keyword::other:
      findings_.dropped.push_back({Dropped::Cause::misplaced_keyword, member.key.inner_span()});
      return;
    default: break;
  }
  entries[keyword] = &value;
}

void Expander::read_nested(const Context& context, const Member& member, Entries& entries) {
  const Context& scoped =
      contexts_.with_scoped(context, context.find(member.key.text()), Scope::property, member.key.inner_span());
  for (const Json& object : member.value.items()) {
    const std::vector<Member> members = object.members();
    if (!object.is_object() || has_keyword(scoped, members, Keyword::value))
      reject(object, in_quotes(member.key.text()) + " nests properties, so it needs an object without @value");
    read_members(scoped, object, members, entries);
  }
}

void Expander::read_reverse_map(const Context& context, const Json& map, Entries& entries) {
  const std::vector<Member> members = map.members();
  const Context& inner = context_of_object(context, map, members, {});
  note_repeated_keys(map);
  for (const Member& member : members) {
    const Keyword keyword = keyword_of(inner, member.key);
    if (keyword == Keyword::context) continue;
    if (keyword != Keyword::not_a_keyword) reject(member.key, "The keys under @reverse must be properties");
    read_property(inner, member, true, entries.item);
  }
}

bool Expander::finish_object(Entries& entries, std::vector<Item>& out) {
  using enum Keyword;
  if (entries[value] != nullptr) {
    if (const Json* extra = entries.other_than({value, type, language, direction, index}))
      reject(*extra, "An object with @value can only have @type, @language, @direction and @index beside it");
    std::optional<Item> literal = items_.value_object(
        *entries.type_context, {entries[value], entries[type], entries[language], entries[direction]});
    if (literal) out.push_back(std::move(*literal));
    return true;
  }
  if (entries[list] != nullptr || entries[set] != nullptr) {
    const Keyword own = entries[list] != nullptr ? list : set;
    if (const Json* extra = entries.other_than({own, index, type}))
      reject(*extra, "An object with @list or @set can only have @index beside it");
    if (own == list) out.push_back(list_of(std::move(entries.members), entries.item.whole));
    if (own == set) std::ranges::move(entries.members, std::back_inserter(out));
    return own == list || !entries[set]->is_array();
  }
  if (entries[language] != nullptr && entries.other_than({language}) == nullptr) return true;

  std::vector<Property>& properties = entries.item.properties;
  for (const Member& member : entries.types) {
    Property types{.predicate = rdf::type, .key = member.key.inner_span()};
    for (const Json& name : member.value.items())
      types.values.push_back(items_.reference(*entries.type_context, name, RelativeTo::both));
    properties.insert(std::ranges::upper_bound(properties, types.key, {}, &Property::key), std::move(types));
  }
  entries.item.is_graph = entries[graph] != nullptr && entries.other_than({graph, id, index}) == nullptr;
  out.push_back(std::move(entries.item));
  return true;
}

std::vector<Item> expand(const Json& root, ContextProcessor& contexts, const BlankNodeMaker& blank_nodes,
                         Findings& findings) {
  if (root.is_scalar())
    findings.problems.push_back({.span = root.span(), .message = "JSON-LD must be an object or an array"});
  std::vector<Item> nodes = Expander(contexts, blank_nodes, findings).graph_nodes(contexts.initial(), root);
  // An object that has nothing but @graph only wraps the default graph.
  if (root.is_object() && nodes.size() == 1 && nodes.front().is_graph && !nodes.front().has_id)
    return std::move(nodes.front().properties.front().values);
  return nodes;
}

}  // namespace shacld::syntax::jsonld
