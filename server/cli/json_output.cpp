#include "server/cli/json_output.hpp"

#include "core/rdf/turtle_writer.hpp"
#include "server/describe.hpp"
#include "server/escape.hpp"

namespace shacld::server {

LocationJson location_json(const std::vector<SourceFile>& files, analysis::Location location, const PathNames& names) {
  const SourceFile& file = files[index_of(location.file)];
  protocol::Range range = range_of(file.document->text(), location.span);
  range.start.line += file.first_line;
  range.end.line += file.first_line;
  return {names(file.path), range};
}

std::vector<LocationJson> related_json(const std::vector<SourceFile>& files,
                                       const std::vector<analysis::Related>& related, const PathNames& names) {
  std::vector<LocationJson> json;
  for (const analysis::Related& part : related) {
    json.emplace_back(location_json(files, part.location, names)).message = printable(part.message);
  }
  return json;
}

std::optional<WitnessJson> witness_json(const std::optional<shacl::Witness>& witness, const rdf::Prefixes& prefixes) {
  if (!witness) return std::nullopt;
  WitnessJson json{rdf::write_turtle(witness->triples, prefixes)};
  if (witness->focus) json.focus = rdf::to_ntriples(witness->focus);
  return json;
}

std::optional<std::string> unless_empty(const std::string& text) {
  return text.empty() ? std::nullopt : std::optional(text);
}

}  // namespace shacld::server
