#include "server/project/files/folder_search.hpp"

#include <algorithm>
#include <deque>
#include <filesystem>

#include "core/rdf/file_type.hpp"

namespace shacld::server {

namespace fs = std::filesystem;

bool is_passed_over(std::string_view path) {
  const std::string enclosed = std::string("/").append(path).append("/");
  return enclosed.find("/.") != std::string::npos || enclosed.find("/node_modules/") != std::string::npos;
}

std::vector<std::string> candidate_files_under(const std::string& folder, std::size_t max_entries, bool descends) {
  std::vector<std::string> files;
  std::size_t seen = 0;
  for (std::deque<fs::path> folders{folder}; !folders.empty() && seen < max_entries; folders.pop_front()) {
    std::vector<fs::directory_entry> entries;
    std::error_code error;
    for (fs::directory_iterator entry(folders.front(), error); entry != fs::end(entry) && seen++ < max_entries;
         entry.increment(error)) {
      entries.push_back(*entry);
    }
    std::sort(entries.begin(), entries.end());
    for (const fs::directory_entry& entry : entries) {
      const std::string name = entry.path().filename();
      if (is_passed_over(name)) continue;
      if (descends && entry.is_directory(error) && !entry.is_symlink(error)) folders.push_back(entry.path());
      if (rdf::file_type_of(name) && entry.is_regular_file(error)) files.push_back(entry.path());
    }
  }
  return files;
}

}  // namespace shacld::server
