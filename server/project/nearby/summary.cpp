#include "server/project/nearby/summary.hpp"

#include <algorithm>

#include "core/rdf/iri.hpp"

namespace shacld::server {
namespace {

Summary summarise(const syntax::Document& document) {
  shacl::CrossReferences references;
  references.add(document);
  Summary keys;
  for (const shacl::Definition& definition : references.defined()) {
    keys.push_back(key_of_definition(definition));
    if (definition.kind == shacl::Definition::Kind::ontology_term)
      keys.push_back(key_of_namespace(rdf::namespace_of(definition.name.text())));
  }
  for (const shacl::Definition& definition : references.missing()) {
    if (definition.kind == shacl::Definition::Kind::shape) keys.push_back(key_of_reference(definition.name));
  }
  std::ranges::sort(keys);
  return {keys.begin(), std::unique(keys.begin(), keys.end())};
}

}  // namespace

SummaryKey key_of_definition(const shacl::Definition& definition) {
  return SummaryKey{definition.name.digest().then(index_of(definition.kind)).low};
}

SummaryKey key_of_namespace(std::string_view name_space) { return SummaryKey{Digest::of(name_space).high}; }

SummaryKey key_of_reference(const rdf::Term& shape) { return SummaryKey{shape.digest().low}; }

const SummaryPtr& IndexedFile::summary() {
  const std::scoped_lock lock(mutex_);
  if (summary_ == nullptr) summary_ = std::make_shared<const Summary>(summarise(*source_.document));
  return summary_;
}

const analysis::NearbyFilePtr& IndexedFile::graph() {
  const std::scoped_lock lock(mutex_);
  if (graph_ == nullptr) {
    graph_ = std::make_shared<const analysis::NearbyFile>(
        analysis::NearbyFile{source_.path, shacl::SourceGraph({source_.document})});
  }
  return graph_;
}

bool IndexedFile::is_in_use() {
  const std::unique_lock lock(mutex_, std::try_to_lock);
  return !lock || graph_.use_count() > 1 || source_.document.use_count() > (graph_ != nullptr ? 2 : 1);
}

}  // namespace shacld::server
