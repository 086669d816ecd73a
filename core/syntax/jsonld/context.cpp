#include "core/syntax/jsonld/context.hpp"

#include <algorithm>

#include "core/rdf/iri.hpp"
#include "core/syntax/jsonld/keywords.hpp"
#include "core/syntax/jsonld/lexical_forms.hpp"

namespace shacld::syntax::jsonld {

bool mean_the_same(const TermDefinition& a, const TermDefinition& b) {
  const auto same = [](const Json* x, const Json* y) {
    return x == y || (x != nullptr && y != nullptr && canonical_json(*x) == canonical_json(*y));
  };
  return a.iri == b.iri && a.type == b.type && a.container == b.container && a.is_prefix == b.is_prefix &&
         a.is_reverse == b.is_reverse && same(a.language, b.language) && same(a.direction, b.direction) &&
         same(a.index, b.index) && same(a.nest, b.nest) && same(a.scoped_context.json, b.scoped_context.json);
}

Context Context::extension() const {
  Context extension;
  extension.base = base;
  extension.vocabulary = vocabulary;
  extension.language = language;
  extension.previous = previous;
  extension.extended_ = terms_.empty() ? extended_ : this;
  extension.layers_ = terms_.empty() ? layers_ : layers_ + 1;
  extension.protected_terms_ = protected_terms_;
  extension.has_terms_ = has_terms_;
  return extension;
}

std::size_t Context::flatten() {
  std::size_t count = 0;
  for (; extended_ != nullptr; extended_ = extended_->extended_) {
    terms_.insert(extended_->terms_.begin(), extended_->terms_.end());
    count += extended_->terms_.size();
  }
  layers_ = 1;
  return count;
}

const TermDefinition* Context::find(std::string_view term) const {
  for (const Context* context = this; context != nullptr; context = context->extended_) {
    const auto found = context->terms_.find(term);
    if (found != context->terms_.end()) return found->second ? &*found->second : nullptr;
  }
  return nullptr;
}

void Context::set(std::string_view term, std::optional<TermDefinition> definition) {
  if (const TermDefinition* old = find(term); old != nullptr && old->is_protected) --protected_terms_;
  if (definition && definition->is_protected) ++protected_terms_;
  has_terms_ = true;
  terms_.insert_or_assign(term, std::move(definition));
}

std::optional<std::string> expand_iri(const Context& context, std::string_view value, RelativeTo relative_to,
                                      const std::function<void(std::string_view)>& define) {
  if (has_keyword_form(value)) return is_keyword(value) ? std::optional(std::string(value)) : std::nullopt;
  const auto definition_of = [&](std::string_view term) {
    if (define) define(term);
    return context.find(term);
  };
  const bool uses_vocabulary = relative_to != RelativeTo::base;
  if (const TermDefinition* term = definition_of(value)) {
    if (uses_vocabulary || (term->iri && is_keyword(*term->iri))) return term->iri;
  }
  if (const std::size_t colon = value.find(':', 1); colon != std::string_view::npos) {
    const std::string_view suffix = value.substr(colon + 1);
    if (is_blank_identifier(value) || suffix.starts_with("//")) return std::string(value);
    const TermDefinition* prefix = definition_of(value.substr(0, colon));
    if (prefix != nullptr && prefix->iri && prefix->is_prefix) return std::string(*prefix->iri).append(suffix);
    if (rdf::has_scheme(value)) return std::string(value);
  }
  if (uses_vocabulary && context.vocabulary) return std::string(*context.vocabulary).append(value);
  return relative_to == RelativeTo::vocabulary ? std::string(value) : rdf::resolve_iri(value, context.base);
}

bool is_well_formed_iri(std::string_view text) {
  const auto is_excluded = [](unsigned char c) {
    return c <= ' ' || c == '<' || c == '>' || c == '"' || c == '{' || c == '}' || c == '|' || c == '^' || c == '`' ||
           c == '\\';
  };
  return rdf::has_scheme(text) && std::ranges::none_of(text, is_excluded) && std::ranges::count(text, '#') <= 1;
}

}  // namespace shacld::syntax::jsonld
