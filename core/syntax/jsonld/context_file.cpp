#include "core/syntax/jsonld/context_file.hpp"

namespace shacld::syntax {

std::shared_ptr<const jsonld::ProcessedContext> jsonld::ContextFile::processed() const {
  const std::scoped_lock lock(mutex_);
  return processed_;
}

void jsonld::ContextFile::remember(std::shared_ptr<const ProcessedContext> processed) const {
  const std::scoped_lock lock(mutex_);
  processed_ = std::move(processed);
}

ContextFilePtr parse_context_file(std::string name, std::string text) {
  return std::make_shared<const jsonld::ContextFile>(std::move(name), std::move(text));
}

ContextContent content_of(const jsonld::ContextFile& file) {
  const jsonld::Json& root = file.json().root();
  if (root.find("@context") == nullptr) return ContextContent::no_context;
  return root.members().size() == 1 ? ContextContent::only_context : ContextContent::context_and_more;
}

}  // namespace shacld::syntax
