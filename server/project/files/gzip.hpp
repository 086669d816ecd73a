#pragma once

#include <string>

#include "server/project/files/reading.hpp"

namespace shacld::server {

/// Returns the same bytes, or what they hold if they begin as gzip does. The result throws InputError, which names
/// `path`, if the compressed data is damaged or cut off.
NextBlock decompressed(NextBlock next, const std::string& path);

/// Returns `data.nt` for `data.nt.gz`, and any other path as it is.
std::string without_gzip_extension(const std::string& path);

}  // namespace shacld::server
