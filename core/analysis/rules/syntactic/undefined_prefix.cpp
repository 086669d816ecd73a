// Reports each undeclared prefix once for a file, with fixes that declare the prefix or change it in all its uses.

#include <algorithm>
#include <map>

#include "core/analysis/fixes/edits.hpp"
#include "core/analysis/fixes/silence.hpp"
#include "core/analysis/limits.hpp"
#include "core/analysis/rules/repeats.hpp"
#include "core/analysis/rules/syntactic/did_you_mean.hpp"
#include "core/rdf/known_prefixes.hpp"

namespace shacld::analysis {
namespace {

/// What can be done about one undefined prefix, wherever it is used.
struct PrefixRemedies {
  std::vector<Fix> declarations;
  std::string meant;  ///< a declared prefix that it may be a misspelling of
};

PrefixRemedies remedies_for(const syntax::Document& document, FileId file, const std::string& name) {
  PrefixRemedies remedies;
  Nearest nearest(name);
  for (const rdf::Prefix& declared : document.prefixes()) {
    if (declared.name != name) nearest.consider(declared.name);
  }
  remedies.meant = nearest.best();
  // A declaration further down says what the author means by the prefix.
  const auto late = std::ranges::find(document.prefixes(), name, &rdf::Prefix::name);
  const auto declare = [&](std::string_view iri) {
    remedies.declarations.push_back(
        {"Declare " + name + ": as <" + std::string(iri) + ">",
         rewrite(document, file, &syntax::Rewriter::declare_prefix, rdf::Prefix{name, std::string(iri)})});
  };
  if (late != document.prefixes().end()) declare(late->iri);
  for (const rdf::KnownPrefix& known : rdf::known_prefixes()) {
    if (known.name == name && late == document.prefixes().end()) declare(known.iri);
  }
  if (remedies.declarations.size() == 1) remedies.declarations.front().certain = true;
  return remedies;
}

/// Returns the one diagnostic for the uses of a prefix.
Diagnostic undefined_prefix_in(const syntax::Document& document, FileId file, std::span<syntax::Problem> uses,
                               const PrefixRemedies& remedies) {
  std::vector<Diagnostic> each;
  for (syntax::Problem& use : uses) {
    Diagnostic& diagnostic = each.emplace_back(diagnose(Code::undefined_prefix, {file, use.span}, use.message));
    offer_repairs(diagnostic, std::move(use.repairs));
    if (remedies.meant.empty()) continue;
    offer(diagnostic,
          {"Change the prefix to " + remedies.meant + ":",
           rewrite(document, file, &syntax::Rewriter::replace_prefix, use.span, use.prefix, remedies.meant)});
  }
  Diagnostic diagnostic = each.size() == 1 ? std::move(each.front()) : folded_into_first(each);
  // One declaration serves all the uses, so it is added after their own fixes have been joined.
  std::vector<Fix> changes = std::exchange(diagnostic.fixes, {});
  for (const Fix& fix : remedies.declarations) offer(diagnostic, fix);
  append(diagnostic.fixes, std::move(changes));
  return diagnostic;
}

}  // namespace

std::vector<Diagnostic> find_undefined_prefixes(const SourceFile& source, FileId file) {
  const syntax::Document& document = *source.document;
  // A message names the prefix, except for the one that says that further uses are not listed, which stays apart.
  std::map<std::string, std::vector<syntax::Problem>> by_message;
  for (syntax::Problem& problem : document.problems()) {
    if (problem.kind == syntax::Problem::Kind::undefined_prefix) by_message[problem.message].push_back(problem);
  }
  if (by_message.empty()) return {};

  const Silences silences(document, file);
  const auto is_silenced = [&](const syntax::Problem& use) {
    return silences.cover(Code::undefined_prefix, {file, use.span});
  };
  std::vector<Diagnostic> diagnostics;
  for (auto& [message, uses] : by_message) {
    // A comment above the first use must not hide the others.
    if (!std::ranges::all_of(uses, is_silenced)) std::erase_if(uses, is_silenced);
    const PrefixRemedies remedies = diagnostics.size() < tuning::remedied_prefixes
                                        ? remedies_for(document, file, uses.front().prefix)
                                        : PrefixRemedies{};
    diagnostics.push_back(undefined_prefix_in(document, file, uses, remedies));
  }
  return diagnostics;
}

}  // namespace shacld::analysis
