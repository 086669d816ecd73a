#include "core/syntax/statement.hpp"

namespace shacld::syntax {

void Problem::shift(std::uint32_t offset) {
  span = span.shifted(offset);
  for (Repair& repair : repairs) {
    for (Edit& edit : repair.edits) edit.span = edit.span.shifted(offset);
  }
}

void Directive::shift(std::uint32_t offset) {
  for (Span* part : {&span, &name_span, &iri_span}) {
    if (part->begin != part->end) *part = part->shifted(offset);
  }
}

}  // namespace shacld::syntax
