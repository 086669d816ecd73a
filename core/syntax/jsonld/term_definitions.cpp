#include "core/syntax/jsonld/term_definitions.hpp"

#include <algorithm>
#include <array>

#include "core/rdf/iri.hpp"
#include "core/rdf/limits.hpp"
#include "core/syntax/jsonld/keywords.hpp"
#include "core/syntax/limits.hpp"

namespace shacld::syntax::jsonld {
namespace {

bool is_iri_or_blank(const std::optional<std::string>& text) {
  return text && (rdf::has_scheme(*text) || is_blank_identifier(*text));
}

/// Returns nothing unless the value is one keyword, or a combination that JSON-LD allows.
std::optional<Container> container_of(const Json& value) {
  constexpr auto flags =
      std::to_array<std::pair<std::string_view, bool Container::*>>({{"@graph", &Container::graph},
                                                                     {"@id", &Container::id},
                                                                     {"@index", &Container::index},
                                                                     {"@language", &Container::language},
                                                                     {"@list", &Container::list},
                                                                     {"@set", &Container::set},
                                                                     {"@type", &Container::type}});
  Container container;
  if (value.is_null()) return container;
  int others = 0;
  for (const Json& item : value.items()) {
    const auto* flag = std::ranges::find_if(flags, [&](const auto& named) { return item.is(named.first); });
    if (flag == flags.end()) return std::nullopt;
    if (!std::exchange(container.*flag->second, true) && !item.is("@set")) ++others;
  }
  const int allowed = container.graph && (container.id || container.index) ? 2 : 1;
  return others > allowed || (container.list && container.set) ? std::nullopt : std::optional(container);
}

/// Reads the definition of one term.
class DefinitionReader {
 public:
  using Define = std::function<void(std::string_view)>;

  /// `define` is called with each term on which this one depends.
  DefinitionReader(const Context& context, const ContextEntry& entry, const Define& define)
      : context_(context), entry_(entry), term_(entry.key->text()), value_(*entry.value.json), define_(define) {}

  /// Returns nothing for a definition that JSON-LD ignores.
  std::optional<TermDefinition> read(bool protects) {
    if (term_.empty()) fail(*entry_.key, "A term cannot be empty");
    if (term_ == "@type" ? !only_adjusts_type() : is_keyword(term_))
      fail(*entry_.key, "The keyword " + std::string(term_) + " cannot be redefined");
    if (term_ != "@type" && has_keyword_form(term_)) return std::nullopt;
    if (!value_.is_null() && !value_.is_string() && !value_.is_object())
      fail(value_, "The definition of " + in_quotes(term_) + " must be a string, an object or null");
    reject_unknown_keys();
    definition_.is_protected = flag("@protected").value_or(protects);
    if (const Json* type = value_.find("@type")) read_type(*type);
    const Json* reverse = value_.find("@reverse");
    const Json* id = reverse != nullptr ? reverse : value_.is_object() ? value_.find("@id") : &value_;
    if (id != nullptr && has_keyword_form(id->text()) && (reverse != nullptr || !is_keyword(id->text())))
      return std::nullopt;
    if (reverse != nullptr) {
      read_reverse(*reverse);
    } else if (id != nullptr && !id->is(term_)) {
      read_id(*id);
    } else {
      derive_iri();
    }
    check_iri_size(definition_.iri.value_or(""), entry_.value);
    if (const Json* container = value_.find("@container")) read_container(*container);
    read_index();
    read_other_entries();
    return std::move(definition_);
  }

 private:
  [[noreturn]] void fail(const Json& place, std::string message) const {
    throw ContextError{{&place, entry_.value.origin}, std::move(message)};
  }

  [[nodiscard]] std::optional<std::string> expanded(const Json& value) const {
    return value.is_string() ? expand_iri(context_, value.text(), RelativeTo::vocabulary, define_) : std::nullopt;
  }

  [[nodiscard]] std::optional<bool> flag(const std::string& keyword) const {
    const Json* value = value_.find(keyword);
    if (value == nullptr) return std::nullopt;
    if (!value->is_boolean()) fail(*value, keyword + " must be true or false");
    return value->is_true();
  }

  [[nodiscard]] bool only_adjusts_type() const {
    const std::vector<Member> members = value_.members();
    return !members.empty() && std::ranges::all_of(members, [](const Member& member) {
      return member.key.is("@protected") || (member.key.is("@container") && member.value.is("@set"));
    });
  }

  void reject_unknown_keys() const {
    constexpr auto known =
        std::to_array<std::string_view>({"@id", "@reverse", "@container", "@context", "@direction", "@index",
                                         "@language", "@nest", "@prefix", "@protected", "@type"});
    for (const Member& member : value_.members()) {
      if (std::ranges::count(known, member.key.text()) == 0)
        fail(member.key, "A term definition cannot have the key " + in_quotes(member.key.text()));
    }
  }

  void read_type(const Json& type) {
    definition_.type = expanded(type).value_or("");
    constexpr auto keywords = std::to_array<std::string_view>({"@id", "@vocab", "@json", "@none"});
    if (std::ranges::count(keywords, definition_.type) == 0 && !rdf::has_scheme(definition_.type))
      fail(type, "The @type of a term must be the IRI of a datatype, @id, @vocab, @json or @none");
    check_iri_size(definition_.type, entry_.value);
  }

  void read_reverse(const Json& reverse) {
    if (value_.find("@id") != nullptr || value_.find("@nest") != nullptr)
      fail(reverse, "A term with @reverse cannot have @id or @nest");
    definition_.iri = expanded(reverse);
    if (!is_iri_or_blank(definition_.iri)) fail(reverse, "The @reverse of a term must be an IRI");
    definition_.is_reverse = true;
  }

  void read_id(const Json& id) {
    if (id.is_null()) return;
    definition_.iri = expanded(id);
    if (!is_iri_or_blank(definition_.iri) && !is_keyword(definition_.iri.value_or("")))
      fail(id, "The term " + in_quotes(term_) + " must be mapped to an IRI, a keyword or null");
    if (definition_.iri == "@context") fail(id, "@context cannot have an alias");
    if (term_.find(':', 1) < term_.size() - 1 || term_.find('/') != std::string_view::npos) {
      if (own_expansion() != definition_.iri)
        fail(id, "The term " + in_quotes(term_) + " has the form of an IRI, so it cannot be mapped to another IRI");
    } else if (value_.is_string() && term_.find(':') == std::string_view::npos) {
      definition_.is_prefix = is_blank_identifier(*definition_.iri) ||
                              std::string_view(":/?#[]@").find(definition_.iri->back()) != std::string_view::npos;
    }
  }

  /// Returns what the term would stand for without its definition.
  [[nodiscard]] std::optional<std::string> own_expansion() const {
    return expand_iri(context_, term_, RelativeTo::vocabulary, [this](std::string_view other) {
      if (other != term_) define_(other);
    });
  }

  void derive_iri() {
    if (const std::size_t colon = term_.find(':', 1); colon != std::string_view::npos) {
      const std::string_view suffix = term_.substr(colon + 1);
      const bool is_compact = !suffix.starts_with("//");
      if (is_compact) define_(term_.substr(0, colon));
      const TermDefinition* prefix = is_compact ? context_.find(term_.substr(0, colon)) : nullptr;
      definition_.iri = prefix != nullptr && prefix->iri ? *prefix->iri + std::string(suffix) : std::string(term_);
      return;
    }
    definition_.iri = own_expansion();
    if (term_ != "@type" && !is_iri_or_blank(definition_.iri))
      fail(*entry_.key, "The term " + in_quotes(term_) + " has no IRI; give it an @id, or give the context a @vocab");
  }

  void read_container(const Json& value) {
    const std::optional<Container> container = container_of(value);
    if (!container) fail(value, "This is not a keyword, or a combination of keywords, that @container allows");
    definition_.container = *container;
    if (definition_.is_reverse && *container != Container{.index = container->index, .set = container->set})
      fail(value, "The @container of a term with @reverse can only be @set or @index");
    if (!container->type) return;
    if (definition_.type.empty()) definition_.type = "@id";
    if (definition_.type != "@id" && definition_.type != "@vocab")
      fail(value, "The @type of a term whose @container is @type must be @id or @vocab");
  }

  void read_index() {
    definition_.index = value_.find("@index");
    if (definition_.index == nullptr) return;
    if (!definition_.container.index) fail(*definition_.index, "A term with @index needs \"@container\": \"@index\"");
    if (!rdf::has_scheme(expanded(*definition_.index).value_or("")))
      fail(*definition_.index, "The @index of a term must name a property");
  }

  void read_other_entries() {
    if (const Json* scoped = value_.find("@context")) definition_.scoped_context = {scoped, entry_.value.origin};
    const bool is_typed = value_.find("@type") != nullptr;
    if (const Json* language = value_.find("@language"); language != nullptr && !is_typed) {
      if (!language->is_string() && !language->is_null()) fail(*language, "@language must be a string or null");
      definition_.language = language;
    }
    if (const Json* direction = value_.find("@direction"); direction != nullptr && !is_typed) {
      if (!is_direction(*direction) && !direction->is_null())
        fail(*direction, R"(@direction must be "ltr", "rtl" or null)");
      definition_.direction = direction;
    }
    if (const Json* nest = value_.find("@nest")) {
      if (!nest->is_string() || (is_keyword(nest->text()) && !nest->is("@nest")))
        fail(*nest, "The @nest of a term must be @nest or an alias of it");
      definition_.nest = nest;
    }
    if (const std::optional<bool> is_prefix = flag("@prefix")) {
      if (term_.find_first_of(":/") != std::string_view::npos ||
          (*is_prefix && is_keyword(definition_.iri.value_or(""))))
        fail(*entry_.key, "A term with ':' or '/', or an alias of a keyword, cannot be a prefix");
      definition_.is_prefix = *is_prefix;
    }
  }

  const Context& context_;
  const ContextEntry& entry_;
  std::string_view term_;
  const Json& value_;
  const Define& define_;
  TermDefinition definition_;
};

/// Defines each term after those that its definition uses.
class TermDefiner {
 public:
  TermDefiner(Context& context, const std::vector<ContextEntry>& terms, const DefinitionOptions& options)
      : context_(context), options_(options) {
    for (const ContextEntry& entry : terms) pending_.emplace(entry.key->text(), Pending{&entry});
  }

  void define(std::string_view term) {
    const auto found = pending_.find(term);
    if (found == pending_.end()) return;
    const ContextEntry& entry = *found->second.entry;
    const ContextValue key{entry.key, entry.value.origin};
    if (std::exchange(found->second.is_started, true))
      throw ContextError{key, "The definition of " + in_quotes(term) + " depends on itself"};
    if (++depth_ > rdf::limits::nesting) {
      throw ContextError{key, "Terms depend on each other in a chain longer than the limit of " +
                                  std::to_string(rdf::limits::nesting)};
    }
    replace_definition(entry);
    --depth_;
    pending_.erase(term);
  }

 private:
  struct Pending {
    const ContextEntry* entry;
    bool is_started = false;
  };

  void replace_definition(const ContextEntry& entry) {
    const std::string_view term = entry.key->text();
    std::optional<TermDefinition> old;
    if (const TermDefinition* found = context_.find(term)) {
      old = *found;
      context_.set(term, std::nullopt);
    }
    const DefinitionReader::Define define_other = [this](std::string_view other) { define(other); };
    std::optional<TermDefinition> definition = DefinitionReader(context_, entry, define_other).read(options_.protects);
    const bool keeps_old = old && old->is_protected && !options_.overrides_protected;
    if (definition && keeps_old && !mean_the_same(*old, *definition)) {
      throw ContextError{{entry.key, entry.value.origin},
                         "The term " + in_quotes(term) + " is protected, so it cannot be given another meaning"};
    }
    context_.set(term, definition && !keeps_old ? std::move(definition) : std::move(old));
  }

  Context& context_;
  const DefinitionOptions& options_;
  std::unordered_map<std::string_view, Pending> pending_;
  std::uint32_t depth_ = 0;
};

}  // namespace

void define_terms(Context& context, const std::vector<ContextEntry>& terms, const DefinitionOptions& options) {
  TermDefiner definer(context, terms, options);
  for (const ContextEntry& entry : terms) definer.define(entry.key->text());
  // A scoped context may use any term of this one, so it is checked only now.
  for (const ContextEntry& entry : terms) {
    if (const Json* scoped = entry.value.json->find("@context"))
      options.check_scoped_context({scoped, entry.value.origin});
  }
}

void check_iri_size(std::string_view iri, const ContextValue& place) {
  if (iri.size() <= limits::namespace_bytes) return;
  throw ContextError{place,
                     "This IRI is longer than the limit of " + std::to_string(limits::namespace_bytes) + " bytes"};
}

}  // namespace shacld::syntax::jsonld
