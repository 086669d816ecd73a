#include "core/shacl/path.hpp"

namespace shacld::shacl {

PathPtr predicate_path(const rdf::Term& predicate) {
  return std::make_shared<const Path>(Path{.predicate = predicate, .digest = predicate.digest()});
}

PathPtr compound_path(Path::Kind kind, std::vector<PathPtr> parts) {
  Path path{.kind = kind, .parts = std::move(parts), .digest = Digest{index_of(kind), 0}};
  for (const PathPtr& part : path.parts) path.digest = path.digest.then(part->digest);
  return std::make_shared<const Path>(std::move(path));
}

}  // namespace shacld::shacl
