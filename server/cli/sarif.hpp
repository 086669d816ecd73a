#pragma once

#include <map>

#include "protocol/json.hpp"
#include "server/cli/anchors.hpp"

// Writes diagnostics in SARIF 2.1.0, the format that code scanning services read, with all that GitHub requires. A file
// is named from the folder `root`, or by a `file:` URI if it lies outside.
namespace shacld::server {

/// Converts the findings of one list. The list and `root` must outlive this object.
class SarifResults {
 public:
  SarifResults(const DiagnosticList& findings, const std::string& root);

  /// The findings must come in the order of the text, which tells apart those with the same anchor.
  protocol::RawJson next(const analysis::Diagnostic& finding);

 private:
  const std::string& uri_of(FileId file);
  std::string fingerprint_of(const analysis::Diagnostic& finding);

  const DiagnosticList& findings_;
  const std::string& root_;
  Anchors anchors_;
  std::map<FileId, std::string> uris_;
  std::map<std::pair<FileId, Digest>, std::size_t> occurrences_;
};

/// Returns the whole log, which also lists every rule. `failures` are about files that could not be checked.
std::string sarif_log(std::vector<protocol::RawJson> results, const std::vector<std::string>& failures,
                      const std::string& root);

}  // namespace shacld::server
