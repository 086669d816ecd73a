#include "server/cli/sarif.hpp"

#include <array>
#include <charconv>

#include "protocol/uri.hpp"
#include "server/cli/rule_help.hpp"
#include "server/describe.hpp"
#include "server/escape.hpp"
#include "server/limits.hpp"
#include "server/project/files/repository.hpp"

namespace shacld::server {
namespace sarif {

struct Text {
  std::string text;
  SHACLD_JSON(text)
};

struct Region {
  std::uint32_t start_line;
  std::uint32_t start_column;
  std::uint32_t end_line;
  std::uint32_t end_column;
  SHACLD_JSON(start_line, start_column, end_line, end_column)
};

struct ArtifactLocation {
  std::string uri;
  std::optional<std::string_view> uri_base_id;
  SHACLD_JSON(uri, uri_base_id)
};

struct PhysicalLocation {
  ArtifactLocation artifact_location;
  Region region;
  SHACLD_JSON(artifact_location, region)
};

struct Location {
  PhysicalLocation physical_location;
  std::optional<std::size_t> id;
  std::optional<Text> message;
  SHACLD_JSON(id, physical_location, message)
};

struct Replacement {
  Region deleted_region;
  Text inserted_content;
  SHACLD_JSON(deleted_region, inserted_content)
};

struct ArtifactChange {
  ArtifactLocation artifact_location;
  std::vector<Replacement> replacements;
  SHACLD_JSON(artifact_location, replacements)
};

struct Fix {
  Text description;
  std::vector<ArtifactChange> artifact_changes;
  SHACLD_JSON(description, artifact_changes)
};

struct Fingerprints {
  std::string primary_location_line_hash;  ///< GitHub reads no other key
  SHACLD_JSON(primary_location_line_hash)
};

struct Result {
  std::string_view rule_id;
  std::size_t rule_index;
  std::string_view level;
  Text message;
  std::vector<Location> locations;
  Fingerprints partial_fingerprints;
  std::vector<Location> related_locations;
  std::vector<Fix> fixes;
  SHACLD_JSON(rule_id, rule_index, level, message, locations, partial_fingerprints, related_locations, fixes)
};

struct Configuration {
  std::string_view level;
  SHACLD_JSON(level)
};

struct Help {
  std::string text;
  std::string markdown;
  SHACLD_JSON(text, markdown)
};

struct ReportingDescriptor {
  std::string_view id;
  std::string_view name;
  Text short_description;
  Text full_description;
  Help help;
  Configuration default_configuration;
  std::map<std::string, std::string_view> properties;
  SHACLD_JSON(id, name, short_description, full_description, help, default_configuration, properties)
};

struct Driver {
  std::string_view name = "shacld";
  std::string_view version = SHACLD_VERSION;
  std::vector<ReportingDescriptor> rules;
  SHACLD_JSON(name, version, rules)
};

struct Tool {
  Driver driver;
  SHACLD_JSON(driver)
};

struct Notification {
  Text message;
  std::string_view level = "error";
  SHACLD_JSON(level, message)
};

struct Invocation {
  bool execution_successful = true;
  std::vector<Notification> tool_execution_notifications;
  SHACLD_JSON(execution_successful, tool_execution_notifications)
};

struct Run {
  Tool tool;
  std::vector<Invocation> invocations;
  std::string_view column_kind = "utf16CodeUnits";
  std::vector<std::string_view> newline_sequences{"\r\n", "\n", "\r"};
  std::map<std::string, ArtifactLocation> original_uri_base_ids;
  std::vector<protocol::RawJson> results;
  SHACLD_JSON(tool, invocations, column_kind, newline_sequences, original_uri_base_ids, results)
};

namespace {

constexpr std::string_view source_root = "%SRCROOT%";
/// What a file URI starts with. An encoded relative path has no colon.
constexpr std::string_view file_scheme = "file:";

/// Escapes plain text. In a SARIF message, braces mark a placeholder and `[text](target)` is a link.
Text message_of(std::string_view plain) {
  const bool looks_linked = plain.find("](") != std::string_view::npos;
  Text message;
  for (const char c : printable(plain)) {
    if (c == '{' || c == '}') message.text += c;
    if (looks_linked && (c == '[' || c == ']' || c == '\\')) message.text += '\\';
    message.text += c;
  }
  return message;
}

std::string_view level_of(analysis::Severity severity) {
  return severity <= analysis::Severity::warning ? analysis::name_of(severity) : "note";
}

PhysicalLocation physical_location(const std::string& uri, const SourceFile& file, syntax::Span span) {
  const auto [start, end] = range_of(file.document->text(), span);
  return {{uri, uri.starts_with(file_scheme) ? std::nullopt : std::optional(source_root)},
          {start.line + 1, start.character + 1, end.line + 1, end.character + 1}};
}

template <class Locate>
Fix fix_of(const analysis::Fix& fix, const Locate& locate) {
  std::map<FileId, ArtifactChange> changes;
  for (const analysis::TextEdit& edit : fix.edits) {
    const PhysicalLocation place = locate(edit.location);
    changes[edit.location.file].artifact_location = place.artifact_location;
    changes[edit.location.file].replacements.push_back({place.region, {edit.text}});
  }
  Fix converted{message_of(fix.title)};
  for (const auto& [file, change] : changes) converted.artifact_changes.push_back(change);
  return converted;
}

ReportingDescriptor descriptor_of(const analysis::Rule& rule) {
  RuleHelp help = help_for(rule);
  const std::string_view level = level_of(rule.severity);
  return {.id = rule.name,
          .name = rule.name,
          .short_description = message_of(rule.summary),
          .full_description = {std::move(help.description)},
          .help = {std::move(help.text), std::move(help.markdown)},
          .default_configuration = {level},
          .properties = {{"problem.severity", level == "note" ? "recommendation" : level}}};
}

}  // namespace
}  // namespace sarif

SarifResults::SarifResults(const DiagnosticList& findings, const std::string& root)
    : findings_(findings), root_(root), anchors_(findings.files) {}

const std::string& SarifResults::uri_of(FileId file) {
  const auto [uri, fresh] = uris_.try_emplace(file);
  if (!fresh) return uri->second;
  const std::string& path = findings_[file].path;
  const std::string relative = path_from(root_, path);
  return uri->second = relative.starts_with("../") ? protocol::uri_of_path(path) : protocol::percent_encode(relative);
}

/// The hash is of the anchor and not of the line, so that an alert stays the same one when its file is reformatted.
std::string SarifResults::fingerprint_of(const analysis::Diagnostic& finding) {
  const Digest digest =
      Digest::of(std::string(rule_of(finding.code).name) + " " + anchors_.of(finding, finding.location));
  std::array<char, 2 * sizeof digest.low> hex{};
  char* const end = std::to_chars(hex.data(), hex.data() + hex.size(), digest.low, 16).ptr;
  return std::string(hex.data(), end) + ":" + std::to_string(++occurrences_[{finding.location.file, digest}]);
}

protocol::RawJson SarifResults::next(const analysis::Diagnostic& finding) {
  const auto locate = [this](analysis::Location location) {
    return sarif::physical_location(uri_of(location.file), findings_[location.file], location.span);
  };
  sarif::Result result{.rule_id = rule_of(finding.code).name,
                       .rule_index = index_of(finding.code),
                       .level = sarif::level_of(finding.severity),
                       .message = sarif::message_of(finding.message),
                       .locations = {{locate(finding.location)}},
                       .partial_fingerprints = {fingerprint_of(finding)}};
  for (const analysis::Related& part : finding.related) {
    if (result.related_locations.size() == limits::sarif_related_places) break;
    result.related_locations.push_back(
        {locate(part.location), result.related_locations.size(), sarif::message_of(part.message)});
  }
  for (const analysis::Fix& fix : finding.fixes) {
    if (fix.certain && !fix.edits.empty()) result.fixes.push_back(sarif::fix_of(fix, locate));
  }
  return {protocol::to_json(result)};
}

std::string sarif_log(std::vector<protocol::RawJson> results, const std::vector<std::string>& failures,
                      const std::string& root) {
  sarif::Run run;
  for (const analysis::Rule& rule : analysis::all_rules()) run.tool.driver.rules.push_back(sarif::descriptor_of(rule));
  sarif::Invocation& invocation = run.invocations.emplace_back(sarif::Invocation{failures.empty()});
  for (const std::string& failure : failures) {
    invocation.tool_execution_notifications.push_back({sarif::message_of(failure)});
  }
  run.original_uri_base_ids[std::string(sarif::source_root)] = {protocol::uri_of_path(root == "/" ? root : root + "/")};
  run.results = std::move(results);
  return R"({"$schema":"https://json.schemastore.org/sarif-2.1.0.json","version":"2.1.0","runs":[)" +
         protocol::to_json(run) + "]}\n";
}

}  // namespace shacld::server
