#include "core/syntax/block.hpp"

#include "core/syntax/limits.hpp"

namespace shacld::syntax {

void Problem::shift(std::uint32_t offset) {
  span = span.shifted(offset);
  for (Repair& repair : repairs) {
    for (Edit& edit : repair.edits) edit.span = edit.span.shifted(offset);
  }
}

Problem size_problem() {
  return {.message =
              "The file is larger than the limit of " + std::to_string(limits::document_bytes / mebibyte) + " MiB"};
}

void Directive::shift(std::uint32_t offset) {
  for (Span* part : {&span, &name_span, &iri_span}) {
    if (part->begin != part->end) *part = part->shifted(offset);
  }
}

void Block::make_relative(std::uint32_t offset) {
  const std::uint32_t back = 0 - offset;  // unsigned addition wraps
  const auto rebase = [back](auto&... spans) { ((spans = spans.shifted(back)), ...); };
  rebase(span);
  for (SourceTriple& triple : triples) rebase(triple.subject_span, triple.predicate_span, triple.object_span);
  for (Span& comment : comments) rebase(comment);
  for (Problem& problem : problems) problem.shift(back);
  for (Directive& directive : directives) directive.shift(back);
}

}  // namespace shacld::syntax
