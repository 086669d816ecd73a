#include "core/syntax/jsonld/context_processor.hpp"

#include <algorithm>
#include <array>

#include "core/rdf/iri.hpp"
#include "core/rdf/limits.hpp"
#include "core/rdf/turtle_names.hpp"
#include "core/support/unicode.hpp"
#include "core/syntax/jsonld/lexical_forms.hpp"
#include "core/syntax/limits.hpp"

namespace shacld::syntax::jsonld {
namespace {

/// The keys of a context that define no term. Each may depend on those before it.
constexpr auto context_settings = std::to_array<std::string_view>(
    {"@version", "@import", "@base", "@vocab", "@language", "@direction", "@propagate", "@protected"});

std::string context_name(const std::string& iri) { return '<' + cut_short(iri, limits::namespace_bytes) + '>'; }

std::string place_in(const ContextFile& file, Span span) {
  return "In the context " + file.name() + ", line " + std::to_string(file.text().line_of(span.begin) + 1) + ": ";
}

}  // namespace

ContextProcessor::ContextProcessor(std::string_view text, std::size_t own_values, const ParseOptions& options)
    : text_(text),
      options_(options),
      document_(std::make_shared<const Origin>(Origin{nullptr, options.base})),
      steps_left_(limits::context_terms + own_values) {
  initial_.base = options.base;
}

const Context& ContextProcessor::with_embedded(const Context& active, const Json& local) {
  return apply(active, {&local, document_}, Scope::embedded, local.head_span());
}

const Context& ContextProcessor::with_scoped(const Context& active, const TermDefinition* term, Scope scope, Span use) {
  if (term == nullptr || term->scoped_context.json == nullptr) return active;
  return apply(active, term->scoped_context, scope, use);
}

const Context& ContextProcessor::apply(const Context& active, const ContextValue& local, Scope scope, Span use) {
  const bool is_embedded = scope == Scope::embedded;
  const Span span = local.json->span();
  const auto [known, is_new] =
      results_.try_emplace({&active, scope, is_embedded ? nullptr : local.json,
                            is_embedded ? text_.substr(span.begin, span.end - span.begin) : ""});
  if (is_new) {
    open_files_.clear();
    place_ = use;
    depth_ = 0;
    try {
      Context result = active.extension();
      if (result.layers() > tuning::context_layers) spend(result.flatten(), local);
      if (!propagates(local, scope != Scope::type) && result.previous == nullptr) result.previous = &active;
      process(result, local, {.overrides_protected = scope == Scope::property});
      if (is_embedded) note_names(result, local, nullptr);
      known->second = &contexts_.emplace_back(std::move(result));
    } catch (const ContextError& error) {
      // Many nodes may name one missing file, and that is one mistake.
      Problem problem = problem_of(error);
      problem.span = first_places_.try_emplace(problem.message, problem.span).first->second;
      known->second = std::move(problem);
    }
  }
  if (const auto* problem = std::get_if<Problem>(&known->second)) throw Problem(*problem);
  return *std::get<const Context*>(known->second);
}

Problem ContextProcessor::problem_of(const ContextError& error) const {
  const Json& json = *error.place.json;
  const ContextFile* file = error.place.origin->file;
  if (file != nullptr) return {.span = place_, .message = place_in(*file, json.span()) + error.message};
  return {.span = json.head_span(), .message = error.message};
}

bool ContextProcessor::propagates(const ContextValue& local, bool by_default) {
  const Json* setting = (local.json->is_string() ? load(local) : local).json->find("@propagate");
  return setting != nullptr ? setting->is_true() : by_default;
}

const Context& ContextProcessor::keep(Context& unfinished) {
  const Context& kept = contexts_.emplace_back(std::move(unfinished));
  unfinished = kept.extension();
  return kept;
}

void ContextProcessor::process(Context& result, const ContextValue& local, Mode mode) {
  if (++depth_ > limits::context_nesting) {
    throw ContextError{local, "Contexts nest or include each other deeper than the limit of " +
                                  std::to_string(limits::context_nesting) + " levels"};
  }
  for (const Json& item : local.json->items()) {
    const ContextValue value{&item, local.origin};
    spend(1, value);
    if (item.is_string()) {
      process_reference(result, value, mode);
    } else if (item.is_object()) {
      process_object(result, value, mode);
    } else if (!item.is_null()) {
      throw ContextError{value, "A context must be an object, an IRI or null"};
    } else if (result.has_protected_terms() && !mode.overrides_protected) {
      throw ContextError{value, "The context cannot be cleared with null, as it has protected terms"};
    } else {
      const Context* previous = result.previous;
      result = initial_.extension();
      result.previous = previous;
      depends_on_document_ = depends_on_document_ || !mode.only_checks;
    }
  }
  --depth_;
}

void ContextProcessor::process_reference(Context& result, const ContextValue& reference, Mode mode) {
  const ContextValue local = load(reference);
  const Origin& origin = *local.origin;
  if (std::ranges::count(open_files_, origin.iri) > 0) {
    // A term may have the context that defines it as its scoped context, as it does to describe a tree.
    if (mode.only_checks) return;
    throw ContextError{reference, "The context " + context_name(origin.iri) + " includes itself"};
  }
  // Files that name each other in scoped contexts would otherwise be checked along every way that leads through them.
  if (mode.only_checks && !checked_files_.insert(origin.file).second) mode.checks_scoped = false;
  if (!mode.only_checks && !propagates(local, true)) {
    if (result.previous == nullptr) {
      const Context& before = keep(result);
      result.previous = &before;
    }
    depends_on_document_ = true;
  }
  const bool is_shared = result.is_initial() && open_files_.empty() && !mode.only_checks && !mode.overrides_protected;
  if (is_shared && reuse_processed(result, origin)) return;
  if (is_shared) {
    used_files_ = {};
    depends_on_document_ = false;
  }
  open_files_.push_back(origin.iri);
  mode.is_remote = true;
  process(result, local, mode);
  open_files_.pop_back();
  if (!is_shared || depends_on_document_) return;

  const auto processed = std::make_shared<ProcessedContext>(ProcessedContext{origin.iri, result});
  processed->context.base.clear();
  processed->context.previous = nullptr;
  for (const std::string& iri : used_files_) processed->loaded.emplace_back(iri, loaded_.at(iri).file);
  origin.file->remember(processed);
}

bool ContextProcessor::reuse_processed(Context& result, const Origin& origin) {
  std::shared_ptr<const ProcessedContext> processed = origin.file->processed();
  if (processed == nullptr || processed->iri != origin.iri) return false;
  for (const auto& [iri, file] : processed->loaded) {
    const ContextFilePtr& current = lookup(iri).file;
    if (current == nullptr || current != file.lock()) return false;
  }
  Context reused = processed->context.extension();
  reused.base = std::move(result.base);
  reused.previous = result.previous;
  result = std::move(reused);
  shared_.push_back(std::move(processed));
  return true;
}

void ContextProcessor::process_object(Context& result, const ContextValue& object, Mode mode) {
  std::vector<ContextEntry> entries = entries_with_import(object);
  spend(entries.size(), object);
  DefinitionOptions options{.overrides_protected = mode.overrides_protected};
  for (const std::string_view keyword : context_settings) {
    const auto entry = std::ranges::find_if(entries, [&](const ContextEntry& one) { return one.key->is(keyword); });
    if (entry == entries.end()) continue;
    read_setting(result, keyword, entry->value, mode);
    if (keyword == "@protected") options.protects = entry->value.json->is_true();
    entries.erase(entry);
  }
  options.check_scoped_context = [&](const ContextValue& scoped) {
    if (!mode.checks_scoped) return;
    Context scratch = result.extension();
    process(scratch, scoped, {.overrides_protected = true, .only_checks = true});
  };
  define_terms(result, entries, options);
}

std::vector<ContextEntry> ContextProcessor::entries_with_import(const ContextValue& object) {
  std::vector<ContextEntry> entries;
  for (const Member& member : object.json->members()) entries.push_back({&member.key, {&member.value, object.origin}});
  const ContextValue import{object.json->find("@import"), object.origin};
  if (import.json == nullptr) return entries;
  if (!import.json->is_string()) throw ContextError{import, "@import must be the IRI of a context"};
  const ContextValue imported = load(import);
  if (!imported.json->is_object() || imported.json->find("@import") != nullptr)
    throw ContextError{imported, "An imported context must be one object, without an @import of its own"};
  std::unordered_set<std::string_view> own;
  for (const ContextEntry& entry : entries) own.insert(entry.key->text());
  for (const Member& member : imported.json->members()) {
    if (!own.contains(member.key.text())) entries.push_back({&member.key, {&member.value, imported.origin}});
  }
  return entries;
}

void ContextProcessor::read_setting(Context& result, std::string_view keyword, const ContextValue& value, Mode mode) {
  const Json& json = *value.json;
  const auto require = [&](bool condition, std::string_view expected) {
    if (!condition) throw ContextError{value, std::string(keyword).append(" must be ").append(expected)};
  };
  if (keyword == "@version") {
    require(canonical_json(json) == "1.1", "the number 1.1");
  } else if (keyword == "@base" && !mode.is_remote) {
    require(json.is_null() || (json.is_string() && (rdf::has_scheme(json.text()) || !result.base.empty())),
            "an IRI or null");
    result.base = json.is_null() ? "" : rdf::resolve_iri(json.text(), result.base);
    check_iri_size(result.base, value);
  } else if (keyword == "@vocab" && json.is_null()) {
    result.vocabulary.reset();
  } else if (keyword == "@vocab") {
    const std::optional<std::string> without_base = expand_iri(result, json.text(), RelativeTo::vocabulary);
    result.vocabulary = expand_iri(result, json.text(), RelativeTo::both);
    require(json.is_string() && result.vocabulary && !result.vocabulary->starts_with('@'), "an IRI or null");
    check_iri_size(*result.vocabulary, value);
    const bool needs_base = !rdf::has_scheme(without_base.value_or(""));
    depends_on_document_ = depends_on_document_ || (needs_base && !mode.only_checks);
  } else if (keyword == "@language") {
    require(json.is_null() || json.is_string(), "a string or null");
    result.language = json.is_null() ? nullptr : &json;
  } else if (keyword == "@direction") {
    require(json.is_null() || is_direction(json), R"("ltr", "rtl" or null)");
  } else if (keyword == "@propagate" || keyword == "@protected") {
    require(json.is_boolean(), "true or false");
  }
}

void ContextProcessor::spend(std::size_t steps, const ContextValue& place) {
  if (steps > steps_left_) {
    steps_left_ = 0;
    throw ContextError{place, "The contexts of this file define more terms than the limit of " +
                                  std::to_string(limits::context_terms)};
  }
  steps_left_ -= steps;
}

const LoadedContext& ContextProcessor::lookup(const std::string& iri) {
  used_files_.insert(iri);
  const auto [entry, is_new] = loaded_.try_emplace(iri);
  if (is_new && options_.contexts != nullptr) entry->second = options_.contexts->load(iri);
  return entry->second;
}

ContextValue ContextProcessor::load(const ContextValue& reference) {
  if (reference.origin->file == nullptr) place_ = reference.json->inner_span();
  const std::string iri = rdf::resolve_iri(reference.json->text(), reference.origin->iri);
  const auto& [file, failure] = lookup(iri);
  if (file == nullptr)
    throw ContextError{reference,
                       failure.empty() ? "No local file provides the context " + context_name(iri) : failure};
  // A document can name any file, so nothing is quoted from one that does not even start like a context.
  if (const std::optional<Problem>& problem = file->json().problem(); problem && file->json().root().is_object())
    throw ContextError{reference, place_in(*file, problem->span) + problem->message};
  const Json* local = file->json().root().find("@context");
  if (local == nullptr)
    throw ContextError{reference, file->name() + " cannot be a context, as it is not an object with the key @context"};
  return {local, std::make_shared<const Origin>(Origin{file.get(), iri})};
}

/// `reference` is the string in the document that led to another file, or null.
void ContextProcessor::note_names(const Context& context, const ContextValue& local, const Json* reference) {
  const auto follow = [&](const Json& iri) {
    const ContextValue other = load({&iri, local.origin});
    if (noted_files_.insert(other.origin->file).second)
      note_names(context, other, reference != nullptr ? reference : &iri);
  };
  // A later context overrides an earlier one, so it is the one that declares a prefix which both have.
  std::vector<const Json*> items;
  for (const Json& item : local.json->items()) items.push_back(&item);
  for (auto item = items.rbegin(); item != items.rend(); ++item) {
    for (const Member& member : (*item)->members()) note_name(context, member, reference);
    if (const Json* other = (*item)->is_string() ? *item : (*item)->find("@import")) follow(*other);
  }
}

void ContextProcessor::note_name(const Context& context, const Member& member, const Json* reference) {
  const bool is_vocabulary = member.key.is("@vocab");
  const std::string_view name = is_vocabulary ? "" : member.key.text();
  const TermDefinition* term = context.find(name);
  if (term != nullptr && term->iri && !term->is_prefix) terms_.insert(name);
  if (!is_vocabulary && (term == nullptr || !term->is_prefix || !rdf::is_prefix_name(name))) return;
  const std::optional<std::string>& iri = is_vocabulary ? context.vocabulary : term->iri;
  if (!iri || !rdf::has_scheme(*iri) || !prefix_names_.insert(name).second) return;
  const Json* id = member.value.find("@id");
  const Json& written = id != nullptr ? *id : member.value;
  // A context also applies to the keys before it, so the declaration counts as standing at the start of the text.
  prefixes_.push_back({.name = std::string(name),
                       .iri = *iri,
                       .name_span = (reference != nullptr ? *reference : member.key).inner_span(),
                       .iri_span = (reference != nullptr ? *reference : written).inner_span()});
}

}  // namespace shacld::syntax::jsonld
