#pragma once

#include <vector>

#include "core/syntax/blank_nodes.hpp"
#include "core/syntax/jsonld/expanded.hpp"

namespace shacld::syntax::jsonld {

/// Returns the triples that section 8.1 of the JSON-LD 1.1 Processing Algorithms gives. There is a block for each node
/// at the top or in a top-level `@graph`, unless the triples of the node around it enclose it. The blocks are in the
/// order of the text and do not overlap. They have no size yet, and their spans count from the start of the text.
std::vector<Block> blocks_of(std::vector<Item> nodes, BlankNodeMaker& blank_nodes);

}  // namespace shacld::syntax::jsonld
