#pragma once

#include <string>

#include "core/rdf/prefixes.hpp"
#include "core/scl/translate.hpp"

// SCL for people to read, with the document's prefixes. A shape that is nested in one other is written in its place.

namespace shacld::scl {

/// "∀x. Σ_ex:Person(x) ↔ …", a constraint to a line, then the axioms of the nested shapes that needed a name.
/// Text past about `max_bytes` is left out, and "…" marks the cut.
std::string print_shape(const Sentence& sentence, shacl::ShapeId shape, const rdf::Prefixes& prefixes,
                        std::size_t max_bytes = std::string::npos);

/// τ(M): the target axioms and the constraint axiom of each shape, with an empty line between shapes.
std::string print_sentence(const Sentence& sentence, const rdf::Prefixes& prefixes);

/// The two halves of τ(M), each "⊤" if it is empty.
std::string print_constraint_axioms(const Sentence& sentence, const rdf::Prefixes& prefixes);
std::string print_target_axioms(const Sentence& sentence, const rdf::Prefixes& prefixes);

/// The shape relations that `print_sentence` defines, spelled as it spells them: "Σ_ex:Person".
std::vector<std::string> relation_symbols(const Sentence& sentence, const rdf::Prefixes& prefixes);

}  // namespace shacld::scl
