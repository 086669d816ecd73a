#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "core/rdf/term.hpp"
#include "core/shacl/ids.hpp"

namespace shacld::shacl {

struct Path;
using PathPtr = std::shared_ptr<const Path>;

/// A property path. A predicate has no parts, a sequence or an alternative has at least two, and the others have one.
struct Path {
  enum class Kind : std::uint8_t { predicate, inverse, sequence, alternative, zero_or_one, zero_or_more, one_or_more };

  Kind kind = Kind::predicate;
  rdf::Term predicate;
  std::vector<PathPtr> parts;
  TripleId source{};  ///< the triple that gives the path this kind
  Digest digest;
};

template <class Visit>
void for_each_predicate(const Path& path, const Visit& visit) {
  if (path.kind == Path::Kind::predicate) visit(path.predicate);
  for (const PathPtr& part : path.parts) for_each_predicate(*part, visit);
}

/// These build a path that no file writes. It has the digest that it would get in a shapes graph.
PathPtr predicate_path(const rdf::Term& predicate);
PathPtr compound_path(Path::Kind kind, std::vector<PathPtr> parts);

}  // namespace shacld::shacl
