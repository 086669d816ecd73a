#pragma once

#include "core/shacl/validate.hpp"
#include "server/project/finding.hpp"

namespace shacld::server {

/// "ex:alice: ex:age has the value 12, …", then the shape's own sh:message if it has one.
std::string violation_message(const analysis::Snapshot& shapes, const shacl::ValidationResult& result,
                              const rdf::Prefixes& prefixes);

/// Those of the data, then those of the shapes.
rdf::Prefixes joined_prefixes(rdf::Prefixes data, const analysis::Snapshot& shapes);

/// One finding for each result, in their order: at the value if the data states it, or else at the focus node.
/// The files are those of the shapes, then the data.
Findings locate_violations(const analysis::Snapshot& shapes, const SourceFile& data,
                           const std::vector<shacl::ValidationResult>& results);

/// The syntax errors of a data file, and the violations that they cannot have caused. The files are as above.
Findings check_data(const analysis::Snapshot& shapes, const SourceFile& data, shacl::Semantics semantics,
                    const std::stop_token& stop = {});

}  // namespace shacld::server
