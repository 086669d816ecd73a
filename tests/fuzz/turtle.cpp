// Any bytes parse without a crash, every span and repair lies inside the text, an edit gives what a fresh parse gives,
// and a graph with terms of RDF 1.2 can be written and read back.

#include <set>
#include <string>

#include "../support/same_parse.hpp"
#include "../support/streamed.hpp"
#include "core/rdf/turtle_writer.hpp"
#include "core/rdf/version.hpp"
#include "core/syntax/document.hpp"
#include "core/syntax/encoding.hpp"
#include "spans.hpp"

using namespace shacld;
using test::require;

namespace {

void check_writing(const syntax::Document& document) {
  std::set<rdf::Triple> triples;
  for (const rdf::Triple& triple : document.triples()) {
    if (rdf::version_of(triple.object) == rdf::Version::rdf_1_2) triples.insert(triple);
  }
  if (triples.empty() || !document.problems().empty()) return;
  const auto written =
      syntax::Document::parse(rdf::write_turtle({triples.begin(), triples.end()}, document.prefixes()));
  require(written->problems().empty() && written->triples().size() == triples.size());
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  constexpr std::size_t header = 3;  // the dialect, and the place and the length of an edit
  if (size < header) return 0;
  const std::string bytes(reinterpret_cast<const char*>(data) + header, size - header);
  const syntax::Decoded decoded = syntax::decode(bytes);
  const bool is_read_only = decoded.encoding.charset == syntax::Charset::declared;
  require(decoded.lossy || is_read_only || syntax::encode(decoded.text, decoded.encoding) == bytes);

  const syntax::ParseOptions options{"http://example.org/a/b", static_cast<rdf::Dialect>(data[0] % 4)};
  const auto whole = syntax::Document::parse(bytes, options);
  test::check_spans(*whole);
  check_writing(*whole);

  const auto begin = static_cast<std::uint32_t>(bytes.size() * data[1] / 255);
  const std::string removed = bytes.substr(begin, data[2] % 32);
  const auto shorter = whole->edited({{begin, static_cast<std::uint32_t>(begin + removed.size())}, ""});
  require(test::same_parse(*shorter, *syntax::Document::parse(std::string(shorter->text().view()), options)));
  require(test::same_parse(*shorter->edited({{begin, begin}, removed}), *whole));

  if (const std::string parsed = test::when_parsed(std::string(bytes), options, 1); !parsed.starts_with("error")) {
    require(test::when_streamed(std::string(bytes), options, 1, 1, 16) == parsed);
  } else {
    test::when_streamed(std::string(bytes), options, 1, 1, 16);
  }
  return 0;
}
