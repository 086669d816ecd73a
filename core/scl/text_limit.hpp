#pragma once

#include <cstddef>
#include <stdexcept>

namespace shacld::scl {

/// A translation can be quadratic in its document, as when every closed shape names every predicate. Throws if a part
/// of one has grown too large.
inline void check_translation_size(std::size_t bytes) {
  if (bytes > std::size_t{128} << 20U) throw std::length_error("the translation would pass the limit of 128 MB");
}

}  // namespace shacld::scl
