#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "core/syntax/block.hpp"
#include "core/syntax/rdfxml/xml_scopes.hpp"

namespace shacld::syntax::rdfxml {

/// Gathers what the parser finds into blocks: one up to the end of the tag `<rdf:RDF>`, one for each element directly
/// inside it, and one for the rest.
class BlockBuilder {
 public:
  /// The block that is being read. Its spans count from the start of the text.
  Block& current() { return current_; }

  /// Notes where the description of the current block starts, unless it has started already.
  void start_description(std::uint32_t offset);
  void end_block(std::uint32_t end);

  /// Turns the tag's `xmlns` and `xml:base` attributes into directives. `scopes` must have entered the tag.
  void declare(const StartTag& tag, const XmlScopes& scopes);
  /// Notes that a name of the graph is written with this prefix.
  void use(const QualifiedName& name);

  /// Ends the last block. If the text `was_cut_short` by a mistake, then its rest may say more about any node, so all
  /// of them are damaged.
  std::vector<PlacedBlock> finish(std::uint32_t size, bool was_cut_short) &&;

 private:
  struct Declaration {
    Directive directive;
    std::size_t block = 0;
    bool is_for_rdf = false;
  };

  void damage_all_nodes();

  Block current_;
  bool has_description_ = false;
  std::uint32_t offset_ = 0;
  std::vector<std::pair<std::uint32_t, std::shared_ptr<Block>>> blocks_;
  std::vector<Declaration> declarations_;
  /// Some programs repeat a declaration in every tag. This has the index of the first, by prefix and namespace.
  std::map<std::pair<std::string, std::string>, std::size_t> declared_;
};

}  // namespace shacld::syntax::rdfxml
