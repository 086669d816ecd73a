#pragma once

#include <vector>

#include "core/syntax/blank_nodes.hpp"
#include "core/syntax/jsonld/context_processor.hpp"
#include "core/syntax/jsonld/expanded.hpp"

namespace shacld::syntax::jsonld {

/// Returns the top-level nodes of the document, as section 5.1 of the JSON-LD 1.1 Processing Algorithms does. Where
/// that would stop with an error, this notes a problem and goes on with the next key or node.
std::vector<Item> expand(const Json& root, ContextProcessor& contexts, const BlankNodeMaker& blank_nodes,
                         Findings& findings);

}  // namespace shacld::syntax::jsonld
