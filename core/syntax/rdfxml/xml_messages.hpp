#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/syntax/block.hpp"

// Words the mistakes in XML for its author. Expat's own texts name no tag or entity, and often point past the cause.

namespace shacld::syntax::rdfxml {

/// Returns a name or a value, cut short if it is long.
std::string shown(std::string_view written);

/// Explains an `XML_Error` of expat at `offset`. `open_tag` is the name of the innermost element that is open.
Problem explain_xml_error(const Text& text, int error, std::uint32_t offset, std::optional<Span> open_tag);

/// Says what a text is whose root element and attributes have nothing of RDF.
std::string explain_other_root(std::string_view name, std::string_view name_space);
/// Says what a text is that is no XML at all: an HTML page, or an ontology in one of OWL's own syntaxes.
std::optional<Problem> explain_other_start(std::string_view text);

std::string undeclared_entity_message(std::string_view name);
std::string expansion_limit_message();

}  // namespace shacld::syntax::rdfxml
