#include "server/cli/validate_data.hpp"

#include <algorithm>
#include <atomic>
#include <fstream>
#include <set>

#include "core/analysis/rules/data/focus_places.hpp"
#include "core/analysis/rules/data/violation.hpp"
#include "server/cli/progress.hpp"
#include "server/limits.hpp"
#include "server/project/files/file_reader.hpp"
#include "server/project/files/gzip.hpp"
#include "server/project/files/input_error.hpp"
#include "server/project/files/memory.hpp"
#include "server/project/files/paths.hpp"
#include "server/project/files/reading.hpp"
#include "server/project/files/scratch_folder.hpp"
#include "server/project/parsing.hpp"

namespace shacld::server {
namespace {

/// The bytes of a data file, which can be read several times even if they come from a pipe.
class DataSource {
 public:
  /// `known` holds the bytes of a pipe that has been read already.
  DataSource(std::string path, std::optional<std::string> known) : path_(std::move(path)), known_(std::move(known)) {
    if (!known_ && is_stream(path_)) copy_pipe();
  }

  NextBlock open() {
    if (known_)
      return decompressed([left = std::string_view(*known_)]() mutable { return std::exchange(left, {}); }, path_);
    const auto reader = std::make_shared<FileReader>(copy_.empty() ? path_ : copy_);
    return decompressed(
        [reader, this] {
          const std::string_view block = reader->next();
          bytes_read_ = reader->bytes_read();
          return block;
        },
        path_);
  }

  /// Returns the whole content, or more than `most` bytes of it.
  std::string start(std::size_t most) { return read_blocks(open(), most); }

  /// Any thread may call this.
  [[nodiscard]] std::uint64_t percent_read() const {
    const auto size = stamp_of(copy_.empty() ? path_ : copy_).value_or(FileStamp{}).size;
    return size > 0 ? 100 * bytes_read_ / static_cast<std::uint64_t>(size) : 100;
  }

 private:
  void copy_pipe() {
    FileReader pipe(path_);
    std::string first = read_blocks([&] { return pipe.next(); }, tuning::unstreamed_data_bytes);
    if (first.size() <= tuning::unstreamed_data_bytes) {
      known_ = std::move(first);
      return;
    }
    copy_ = scratch_.write("data", first);
    std::ofstream copy(copy_, std::ios::binary | std::ios::app);
    for (std::string_view block = pipe.next(); !block.empty() && copy; block = pipe.next()) copy << block;
    if (!copy.flush()) fail_on_file(copy_, "keep a copy of " + path_ + " here");
  }

  std::string path_;
  std::optional<std::string> known_;
  ScratchFolder scratch_;
  std::string copy_;  ///< the path of a copy of a long pipe
  std::atomic<std::uint64_t> bytes_read_ = 0;
};

/// Runs the body, and names the file in what it throws.
auto naming_errors(const std::string& name, const auto& body) {
  try {
    return body();
  } catch (const syntax::StreamError& error) {
    throw InputError(name + ":" + std::to_string(error.position.line + 1) + ":" +
                     std::to_string(error.position.column + 1) + ": " + error.what());
  } catch (const std::bad_alloc&) {
    throw InputError(name + ": out of memory while reading it");
  }
}

class DataLoader {
 public:
  DataLoader(Input& input, DiskCache& disk, unsigned threads, Progress& progress)
      : input_(input), disk_(disk), threads_(threads), progress_(progress) {}

  /// Files with different values of `scope` share no blank node, nor do they share one with the shapes, which may be
  /// in the same file.
  LoadedData load(const std::string& given, std::uint32_t scope) {
    const std::string path = input_.names.add(given);
    progress_.set("reading " + given);
    const bool was_read = is_stream(path) && std::ranges::count(input_.snapshot->files(), path, &SourceFile::path) > 0;
    const auto source = std::make_shared<DataSource>(path, was_read ? std::optional(disk_.bytes(path)) : std::nullopt);
    std::string bytes = source->start(tuning::unstreamed_data_bytes);
    std::optional<rdf::Dialect> streamed;
    if (bytes.size() > tuning::unstreamed_data_bytes) {
      const rdf::Dialect dialect = rdf::dialect_of(without_gzip_extension(path), syntax::decode(bytes).text);
      if (rdf::is_turtle_family(dialect)) {
        streamed = dialect;
      } else {
        bytes = source->start(syntax::limits::document_bytes);
      }
    }
    require_document_size(path, bytes.size());
    LoadedData loaded = streamed ? stream(path, source, *streamed, scope) : parse(path, std::move(bytes), scope);
    loaded.own_triples = loaded.triples.triples().size();
    return loaded;
  }

 private:
  LoadedData parse(const std::string& path, std::string bytes, std::uint32_t scope) {
    syntax::Decoded decoded = syntax::decode(std::move(bytes));
    remark_on(decoded.encoding.charset, path);
    const syntax::DocumentPtr document =
        parse_document(without_gzip_extension(path), std::move(decoded.text), disk_.contexts(), scope);
    require_no_syntax_errors({path, document}, input_.names);
    input_.warnings += dropped_key_remarks({path, document}, input_.names, input_.settings);
    return {.path = path,
            .prefixes = document->prefixes(),
            .triples = rdf::NumberedTriples(document->triples()),
            .locate = [document](auto places) { return syntax::locate_in(document, places); }};
  }

  LoadedData stream(const std::string& path, const std::shared_ptr<DataSource>& source, rdf::Dialect dialect,
                    std::uint32_t scope) {
    const std::string name = input_.names(path);
    const syntax::ParseOptions options{
        .base = base_iri_of(without_gzip_extension(path)), .dialect = dialect, .scope = scope};
    const auto stream = std::make_shared<syntax::DataStream>([source] { return source->open(); }, options, threads_);
    LoadedData loaded{.path = path};
    loaded.triples = naming_errors(name, [&] {
      return stream->read([&](std::size_t triples) {
        const std::string done = std::to_string(source->percent_read()) + "%, " + std::to_string(triples) + " triples";
        require_memory(triples, name + ": out of memory after reading " + done);
        progress_.set("reading " + name + ": " + done);
      });
    });
    remark_on(stream->charset(), path);
    loaded.prefixes = stream->prefixes();
    loaded.locate = [stream, name](auto places) { return naming_errors(name, [&] { return stream->locate(places); }); };
    return loaded;
  }

  void remark_on(syntax::Charset charset, const std::string& path) {
    if (charset == syntax::Charset::windows1252) input_.warnings += encoding_remark(input_.names(path));
  }

  void require_memory(std::size_t triples, const std::string& message) const {
    if (!memory_limit_ || resident_memory() + std::uint64_t{triples} * tuning::index_bytes_per_triple <= *memory_limit_)
      return;
    throw InputError(message + "; this process may use " + std::to_string(*memory_limit_ / mebibyte) + " MiB");
  }

  Input& input_;
  DiskCache& disk_;
  unsigned threads_;
  Progress& progress_;
  std::optional<std::uint64_t> memory_limit_ = memory_limit();
};

}  // namespace

LoadedData load_data(const std::vector<std::string>& files, Input& input, DiskCache& disk, unsigned threads,
                     Progress& progress) {
  DataLoader loader(input, disk, threads, progress);
  LoadedData loaded = loader.load(files.front(), 1);
  std::set<std::string> joined{real_path(absolute_path(files.front()))};
  for (const std::string& other : files) {
    if (joined.insert(real_path(absolute_path(other))).second)
      loaded.triples.append(loader.load(other, static_cast<std::uint32_t>(joined.size())).triples);
  }
  return loaded;
}

DiagnosticList locate_violations(const analysis::Snapshot& shapes, const LoadedData& data,
                                 std::span<const shacl::ValidationResult> results) {
  DiagnosticList list{shapes.files()};
  if (results.empty()) return list;
  const analysis::FocusPlaces focus_places(results, data.triples, data.own_triples);
  const std::vector<syntax::TriplePlace> places = focus_places.all();
  const syntax::LocatedPlaces located = data.locate(places);
  for (const syntax::FilePart& part : located.parts)
    list.files.push_back({.path = data.path, .document = part.document, .first_line = part.first_line});
  const auto locate = [&](const shacl::ValidationResult& result) {
    const std::optional<syntax::TriplePlace> place = focus_places.of(result);
    analysis::Location location;
    if (place)
      location = located.locations[static_cast<std::size_t>(std::ranges::lower_bound(places, *place) - places.begin())];
    location.file = static_cast<FileId>(shapes.files().size() + index_of(location.file));
    return location;
  };
  list.list = analysis::violations_at(locate, shapes, results, analysis::joined_prefixes(data.prefixes, shapes));
  return list;
}

}  // namespace shacld::server
