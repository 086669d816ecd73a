#pragma once

#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "core/syntax/jsonld/context.hpp"

namespace shacld::syntax::jsonld {

/// What the context of a file gives where no other context applies, which is how nearly all documents use it.
struct ProcessedContext {
  std::string iri;  ///< by which the file was named
  Context context;  ///< without a base, since that is the document's
  /// The files that were loaded on the way, by their IRIs. They are not owned, because two files may name each other.
  /// `context` points into them, so it may be used only by someone whose loader has given the very same files.
  std::vector<std::pair<std::string, std::weak_ptr<const ContextFile>>> loaded;
};

/// A file that documents name as a context. Any thread may use it.
class ContextFile {
 public:
  ContextFile(std::string name, std::string text)
      : name_(std::move(name)), text_(std::move(text)), json_(text_.view()) {}

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const Text& text() const { return text_; }
  [[nodiscard]] const JsonTree& json() const { return json_; }

  /// Returns what was last given to `remember`, or null.
  [[nodiscard]] std::shared_ptr<const ProcessedContext> processed() const;
  void remember(std::shared_ptr<const ProcessedContext> processed) const;

 private:
  std::string name_;
  Text text_;
  JsonTree json_;
  mutable std::mutex mutex_;
  mutable std::shared_ptr<const ProcessedContext> processed_;
};

}  // namespace shacld::syntax::jsonld
