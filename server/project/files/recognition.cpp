#include "server/project/files/recognition.hpp"

#include <algorithm>
#include <fstream>

#include "core/rdf/file_type.hpp"
#include "core/syntax/encoding.hpp"
#include "core/syntax/limits.hpp"
#include "server/limits.hpp"
#include "server/project/files/reading.hpp"

namespace shacld::server {
namespace {

/// Reads parts of a file as text in which ASCII is right, which is all that recognising it takes.
class FileSampler {
 public:
  explicit FileSampler(const std::string& path) : file_(path, std::ios::binary), size_(size_of(path)) {}

  [[nodiscard]] std::size_t size() const { return size_; }
  std::string first(std::size_t count) { return text_at(0, std::min(count, size_)); }
  std::string last(std::size_t count) { return text_at(size_ - std::min(count, size_), std::min(count, size_)); }

 private:
  std::string text_at(std::size_t offset, std::size_t count) {
    std::string bytes(count, '\0');
    file_.seekg(static_cast<std::streamoff>(offset)).read(bytes.data(), static_cast<std::streamsize>(count));
    bytes.resize(static_cast<std::size_t>(file_.gcount()));
    const bool is_utf16 = std::string_view(bytes).substr(0, 4).find('\0') != std::string_view::npos;
    if (is_utf16) bytes = syntax::decode(std::move(bytes)).text;
    return bytes;
  }

  std::ifstream file_;
  std::size_t size_;
};

bool is_rdf_xml(FileSampler& file) {
  const std::optional<bool> found = rdf::has_rdf_root(file.first(tuning::xml_prologue_bytes));
  return found ? *found : rdf::has_rdf_root(file.first(syntax::limits::document_bytes)).value_or(false);
}

/// Programs write the context first or last, so the middle of a large file is not searched for it.
bool is_json_ld(FileSampler& file) {
  const auto mentions_context = [](const std::string& text) {
    return text.find(rdf::context_key) != std::string::npos;
  };
  if (file.size() > 2 * limits::context_search_bytes && !mentions_context(file.first(limits::context_search_bytes)) &&
      !mentions_context(file.last(limits::context_search_bytes))) {
    return false;
  }
  return file.size() > syntax::limits::document_bytes || rdf::has_top_level_context(file.first(file.size()));
}

}  // namespace

bool is_rdf_file(const std::string& path) {
  const std::optional<rdf::FileType> type = rdf::file_type_of(path);
  if (!type || (type->dialect && !type->is_generic)) return type.has_value();
  // Opening a pipe would wait for its writer.
  if (!stamp_of(path)) return !type->is_generic;
  FileSampler file(path);
  if (!type->is_generic) return !rdf::is_other_owl_syntax(file.first(tuning::xml_prologue_bytes));
  return type->dialect == rdf::Dialect::rdfxml ? is_rdf_xml(file) : is_json_ld(file);
}

}  // namespace shacld::server
