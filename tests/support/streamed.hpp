#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "core/rdf/triple_terms.hpp"
#include "core/syntax/data_stream.hpp"

namespace shacld::test {

/// Opens bytes for a stream, in blocks of four.
inline std::function<syntax::NextBytes()> in_small_blocks(const std::string& bytes) {
  return [&bytes] {
    return [left = std::string_view(bytes)]() mutable {
      const std::string_view block = left.substr(0, 4);
      left.remove_prefix(block.size());
      return block;
    };
  };
}

/// Describes the triples of a file in order, with the line, column and text of each term. Anonymous nodes are numbered
/// as they occur.
inline std::string describe_located(const rdf::NumberedTriples& triples, const std::vector<syntax::TriplePlace>& places,
                                    const syntax::LocatedPlaces& located) {
  std::string text;
  std::unordered_map<rdf::Term, std::size_t> anonymous;
  const auto renumbered = [&](const rdf::Term& term) {
    if (!syntax::is_anonymous(term)) return term;
    return rdf::Term::blank(std::to_string(anonymous.emplace(term, anonymous.size()).first->second));
  };
  for (const rdf::NumberedTriple triple : triples.triples()) {
    for (const std::uint32_t number : {triple.subject, triple.predicate, triple.object}) {
      text += rdf::to_ntriples(rdf::with_parts(triples.terms()[number], renumbered));
      text += ' ';
    }
    text += '\n';
  }
  for (std::size_t i = 0; i < places.size(); ++i) {
    const syntax::Location location = located.locations.at(i);
    const syntax::FilePart& part = located.parts.at(static_cast<std::size_t>(location.file));
    const syntax::Position position = part.document->text().position(location.span.begin);
    text += std::to_string(part.first_line + position.line) + ':' + std::to_string(position.column) + ' ';
    text.append(part.document->text().view(location.span)) += '\n';
  }
  return text;
}

/// Returns the three places of every `step`th triple.
inline std::vector<syntax::TriplePlace> places_of(std::size_t triples, std::size_t step) {
  using enum syntax::TriplePlace::Part;
  std::vector<syntax::TriplePlace> places;
  for (std::size_t i = step - 1; i < triples; i += step)
    places.insert(places.end(), {{i, subject}, {i, predicate}, {i, object}});
  return places;
}

/// These two describe what a file gives when it is streamed and when it is parsed whole: its first error, or its
/// prefixes, triples and places.
inline std::string when_streamed(const std::string& bytes, const syntax::ParseOptions& options, std::size_t step,
                                 unsigned threads, std::size_t chunk_bytes) {
  syntax::DataStream stream(in_small_blocks(bytes), options, threads, chunk_bytes);
  try {
    const rdf::NumberedTriples triples = stream.read();
    const std::vector<syntax::TriplePlace> places = places_of(triples.triples().size(), step);
    std::string text;
    for (const rdf::Prefix& prefix : stream.prefixes()) text += prefix.name + ": " + prefix.iri + '\n';
    return text + describe_located(triples, places, stream.locate(places));
  } catch (const syntax::StreamError& error) {
    return "error at " + std::to_string(error.position.line) + ':' + std::to_string(error.position.column);
  }
}

inline std::string when_parsed(const std::string& bytes, const syntax::ParseOptions& options, std::size_t step) {
  const syntax::DocumentPtr document = syntax::Document::parse(syntax::decode(bytes).text, options);
  if (const auto problems = document->problems(); !problems.empty()) {
    const syntax::Position position = document->text().position(problems.front().span.begin, syntax::ColumnUnit::utf32);
    return "error at " + std::to_string(position.line) + ':' + std::to_string(position.column);
  }
  const rdf::NumberedTriples triples(document->triples());
  const std::vector<syntax::TriplePlace> places = places_of(triples.triples().size(), step);
  std::string text;
  for (const rdf::Prefix& prefix : document->prefixes()) text += prefix.name + ": " + prefix.iri + '\n';
  return text + describe_located(triples, places, syntax::locate_in(document, places));
}

}  // namespace shacld::test
