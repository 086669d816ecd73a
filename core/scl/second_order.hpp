#pragma once

#include <string>

#include "core/rdf/prefixes.hpp"
#include "core/scl/translate.hpp"
#include "core/shacl/semantics.hpp"

// MSCL (Definition 14) for people to read: the sentence, then the SCL sentences that it names.

namespace shacld::scl {

/// True in exactly the graphs that are valid under the semantics (Corollaries 1 to 4).
std::string print_validity(const Sentence& sentence, shacl::Semantics semantics, const rdf::Prefixes& prefixes);

/// True in exactly the graphs that are valid for `first` and not for `second`, so unsatisfiable exactly if the first
/// is contained in the second (Corollaries 5 and 6; without recursion, Lemma 4).
std::string print_containment(const Sentence& first, const Sentence& second, shacl::Semantics semantics,
                              const rdf::Prefixes& prefixes);

bool is_recursive(const shacl::Shapes& shapes);

}  // namespace shacld::scl
