// Any bytes parse as JSON-LD without a crash, and every span lies inside the text. The text is also the context of
// every IRI that it names, and a parse with that context processed already gives what the first parse gave.

#include <string>

#include "../support/same_parse.hpp"
#include "core/syntax/json_ld.hpp"
#include "spans.hpp"

namespace {

using namespace shacld;

class OneContext final : public syntax::ContextLoader {
 public:
  explicit OneContext(const std::string& text) : file_(syntax::parse_context_file("self", text)) {}

  [[nodiscard]] syntax::LoadedContext load(const std::string& /*iri*/) const override { return {file_}; }

 private:
  syntax::ContextFilePtr file_;
};

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string text(reinterpret_cast<const char*>(data), size);
  const syntax::ParseOptions options{.base = "http://example.org/a/b",
                                     .dialect = rdf::Dialect::jsonld,
                                     .contexts = std::make_shared<OneContext>(text)};
  const syntax::DocumentPtr document = syntax::Document::parse(text, options);
  test::check_spans(*document);
  for (const syntax::Dropped& dropped : syntax::dropped_in(*document)) test::require(dropped.span.end <= size);
  if (document->problems().empty()) test::require(test::same_parse(*document, *document->edited({})));
  return 0;
}
