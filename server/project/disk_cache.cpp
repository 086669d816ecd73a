#include "server/project/disk_cache.hpp"

#include <algorithm>

#include "core/rdf/vocabulary.hpp"
#include "core/syntax/encoding.hpp"
#include "protocol/uri.hpp"

namespace shacld::server {
namespace {

/// Files that no analysis uses are kept up to this much text.
constexpr std::int64_t max_idle_bytes = std::int64_t{8} << 20U;

/// Parses only as far as the last word that could name an ontology, which is mostly in the first lines.
std::vector<std::string> scan_for_ontologies(const std::string& path) {
  constexpr std::size_t rest_of_statement = 4096;
  std::string text = syntax::decode(read_file(path)).text;
  std::size_t end = 0;
  for (const std::string_view word : {":Ontology", "#Ontology", "versionIRI"}) {
    for (std::size_t at = text.find(word); at != std::string::npos; at = text.find(word, at + 1)) {
      end = std::max(end, at + rest_of_statement);
    }
  }
  if (end == 0) return {};
  text.resize(std::min(text.find('\n', end), text.size()));
  return ontology_iris(*parse_document(path, std::move(text)));
}

}  // namespace

syntax::DocumentPtr parse_document(const std::string& path, std::string text, std::uint32_t scope) {
  return syntax::Document::parse(std::move(text), {.base = path.starts_with('/') ? protocol::uri_of_path(path) : path,
                                                   .dialect = rdf::dialect_of(path).value_or(rdf::Dialect::turtle),
                                                   .scope = scope});
}

SourceFile read_source(const std::string& path) {
  syntax::Decoded decoded = syntax::decode(read_file(path));
  SourceFile file{.path = path, .document = parse_document(path, std::move(decoded.text))};
  if (decoded.encoding.charset == syntax::Charset::windows1252) file.first_foreign = decoded.first_foreign;
  return file;
}

std::vector<std::string> ontology_iris(const syntax::Document& document) {
  std::vector<std::string> iris;
  for (const syntax::PlacedStatement& statement : document.statements()) {
    for (const syntax::SourceTriple& triple : statement->triples) {
      if (triple.predicate == owl::version_iri) iris.emplace_back(triple.object.text());
      if (triple.predicate == rdf::type && triple.object == owl::ontology_type && triple.subject.is_iri()) {
        iris.emplace_back(triple.subject.text());
      }
    }
  }
  return iris;
}

template <class T, class Read>
T DiskCache::fresh(Stamped<T>& known, const std::string& path, Read read) {
  const std::optional<FileStamp> stamp = stamp_of(path);
  {
    const std::scoped_lock lock(mutex_);
    if (const auto found = known.find(path); found != known.end() && found->second.first == stamp) {
      return found->second.second;
    }
  }
  T value = read(path);
  const std::scoped_lock lock(mutex_);
  if (stamp) known.insert_or_assign(path, std::pair(*stamp, value));
  return value;
}

SourceFile DiskCache::source(const std::string& path) {
  SourceFile file = fresh(sources_, path, read_source);
  drop_unused_sources();
  return file;
}

void DiskCache::drop_unused_sources() {
  const std::scoped_lock lock(mutex_);
  std::int64_t idle_bytes = 0;
  std::erase_if(sources_, [&](const auto& entry) {
    const auto& [stamp, file] = entry.second;
    return file.document.use_count() == 1 && (idle_bytes += stamp.size) > max_idle_bytes;
  });
}

std::vector<std::string> DiskCache::ontology_iris_of(const std::string& path) {
  try {
    return fresh(ontologies_, path, scan_for_ontologies);
  } catch (const InputError&) {
    return {};
  }
}

DiskCache::Paths DiskCache::rdf_files(const std::string& folder) {
  const std::scoped_lock lock(mutex_);
  Paths& paths = listings_[folder];
  if (!paths) paths = std::make_shared<std::vector<std::string>>(rdf_files_under(folder, max_searched_entries));
  return paths;
}

void DiskCache::forget_listings() {
  const std::scoped_lock lock(mutex_);
  listings_.clear();
}

}  // namespace shacld::server
