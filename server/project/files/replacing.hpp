#pragma once

#include <string>
#include <string_view>

namespace shacld::server {

/// Replaces the content of the file, or of the file that it links to, and keeps its permissions and attributes. The
/// replacement is atomic, by renaming a temporary file. A file with several hard links is overwritten in place instead,
/// because a rename would separate the links. Throws InputError if the file cannot be written.
void replace_file(const std::string& path, std::string_view bytes);
/// Replaces the file, or creates it in one step if there is none.
void save_file(const std::string& path, std::string_view bytes);

/// Writes a new file. Throws InputError, and leaves no file of its own, if the name is taken or it cannot be written.
void create_file(const std::string& path, std::string_view bytes);

}  // namespace shacld::server
