#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "core/shacl/source_graph.hpp"

namespace shacld::analysis {

/// A file of the workspace that is not part of the shapes graph. Immutable; any thread may use it.
struct NearbyFile {
  std::string path;
  shacl::SourceGraph graph;
};

using NearbyFilePtr = std::shared_ptr<const NearbyFile>;

/// What the rest of the workspace says, as seen from one shapes graph. This base class stands for a graph that is
/// alone. The first call may read the whole workspace, so a rule asks only about what the graph itself leaves open. Any
/// thread may use it.
class NearbyFiles {
 public:
  virtual ~NearbyFiles() = default;

  /// Returns the nearest files that declare the IRI as a term of an ontology, such as a class, a property or a
  /// datatype. If there are several, they are equally near, and only what they agree on can be relied on.
  [[nodiscard]] virtual std::vector<NearbyFilePtr> declaring(const rdf::Term& /*term*/) const { return {}; }
  /// Returns the nearest files that declare any term in the namespace, which is an IRI without its `rdf::local_name`.
  [[nodiscard]] virtual std::vector<NearbyFilePtr> declaring_in(std::string_view /*name_space*/) const { return {}; }
  /// Returns whether another file refers to the shape without defining it.
  [[nodiscard]] virtual bool refer_to(const rdf::Term& /*shape*/) const { return false; }
  /// Returns the paths of the nearest files that define the IRI as a shape, a list, a query or a set of prefixes. If
  /// the graph lacks that definition, there are several, and so none was taken.
  [[nodiscard]] virtual std::vector<std::string> defining(const rdf::Term& /*name*/) const { return {}; }
  /// Returns true while the other files have not been read. A rule then keeps back what they could explain.
  [[nodiscard]] virtual bool are_unread() const { return false; }
};

}  // namespace shacld::analysis
