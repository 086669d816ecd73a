#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "core/shacl/shapes.hpp"

// The terms of the SHACL namespace, with the specification that each comes from and the part that it plays.
namespace shacld::sh {

inline constexpr std::string_view namespace_iri = "http://www.w3.org/ns/shacl#";

/// Returns the IRI in the SHACL namespace with this local name. Each call builds it anew, so keep calls out of loops.
rdf::Term term(std::string_view name);

/// Returns the local name of an IRI in the SHACL namespace, or an empty text for any other term.
std::string_view local_name(const rdf::Term& term);

}  // namespace shacld::sh

namespace shacld::shacl {

/// A term of the SHACL namespace.
struct VocabularyTerm {
  enum class Origin : std::uint8_t { core, sparql, advanced_features, javascript, draft_1_2 };
  enum class Role : std::uint8_t {
    target,              ///< a predicate that gives a shape a target
    parameter,           ///< a parameter of a constraint component, on any shape
    property_parameter,  ///< a parameter that is for property shapes only
    characteristic,      ///< any other predicate that belongs on a shape: sh:path, sh:message, sh:name
    path_operator,
    predicate,  ///< of something other than a shape: a report, a rule, a query, a node expression
    node_kind,
    severity,
    type,
    component,
    individual,
  };

  std::string_view name;
  Origin origin;
  Role role;

  [[nodiscard]] bool is_predicate() const;
  /// Whether the term is a predicate whose subject is a shape: a target, a parameter or a characteristic.
  [[nodiscard]] bool is_shape_predicate() const;
  [[nodiscard]] bool is_parameter() const { return role == Role::parameter || role == Role::property_parameter; }
};

/// Returns every term of SHACL Core and SPARQL, of the Advanced Features and JavaScript notes, and of the 1.2 drafts,
/// sorted by name.
std::span<const VocabularyTerm> vocabulary();

/// Returns null if there is no such term. The name of a parameter declaration, such as
/// "ClassConstraintComponent-class", gives its component.
const VocabularyTerm* find_term(std::string_view local_name);

/// Returns the main parameter of a component with the usual prefix, such as "sh:minCount".
std::string_view prefixed_parameter(Component component);
/// Returns the local name of a path's operator, such as "inversePath". It is empty for a predicate and for a sequence.
std::string_view operator_name(Path::Kind kind);

/// Returns the IRI that reports give, such as sh:MinCountConstraintComponent. sh::Opaque has none of its own, and gets
/// sh:ConstraintComponent.
rdf::Term component_iri(Component component);

/// Returns the mask of a node kind such as sh:IRI (see sh::NodeKind). It is 0 for a term that is no node kind.
unsigned node_kind_mask(const rdf::Term& node_kind);

}  // namespace shacld::shacl
