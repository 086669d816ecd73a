#pragma once

#include <memory>
#include <string_view>

namespace shacld::syntax {
class Document;
}  // namespace shacld::syntax

// DASH (https://datashapes.org/dash) is a library of shapes that several validators have built in, so authors use it
// without a local copy.
namespace shacld::shacl {

inline constexpr std::string_view dash_iri = "http://datashapes.org/dash";

/// Returns shapes and lists that mean the same as those of DASH which are meant for reuse. It is always the same
/// document, and no file holds it.
const std::shared_ptr<const syntax::Document>& dash_document();

}  // namespace shacld::shacl
