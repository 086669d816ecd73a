#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace shacld::protocol {

/// Escapes all but letters, digits, `-._~`, `/` and the bytes in `kept`.
std::string percent_encode(std::string_view path, std::string_view kept = {});

std::string uri_of_path(std::string_view absolute_path);

/// One path for the many spellings that clients give a file: escapes, the case of a drive letter, `localhost`, dot
/// segments. Nothing unless it is a `file:` URI on this machine.
std::optional<std::string> path_of_uri(std::string_view uri);

}  // namespace shacld::protocol
