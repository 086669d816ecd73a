#include "server/project/settings.hpp"

#include <algorithm>

#include "server/limits.hpp"
#include "server/project/json_cursor.hpp"

namespace shacld::server {
namespace {

using analysis::Severity;
using protocol::JsonError;

shacl::Semantics read_semantics(const std::string& name) {
  if (const std::optional<shacl::Semantics> semantics = shacl::semantics_named(name)) return *semantics;
  throw JsonError("expected brave-partial, brave-total, cautious-partial or cautious-total");
}

/// The editor's settings cannot leave a choice out, so there "auto" stands for that.
shacl::Version read_version(const JsonCursor& member) {
  const std::string name = member->kind() == protocol::Value::Kind::string ? member->string() : "";
  if (const std::optional<shacl::Version> version = shacl::version_named(name)) return *version;
  if (name == "auto") return shacl::Version::unstated;
  throw JsonError(R"(expected "1.0", "1.2" or "auto", in quotation marks)");
}

std::optional<Severity> read_severity(const std::string& name) {
  if (name == "off") return std::nullopt;
  for (const Severity severity : {Severity::error, Severity::warning, Severity::information, Severity::hint}) {
    if (analysis::name_of(severity) == name) return severity;
  }
  throw JsonError("expected error, warning, information, hint or off");
}

void read_budget_limit(const JsonCursor& limit, reason::Budget& budget) {
  const std::vector<std::string> keys{"steps", "seconds"};
  if (std::ranges::count(keys, limit.key()) == 0) {
    limit.reject_key(keys);
    return;
  }
  if (limit->number() <= 0) throw JsonError("expected a number above 0");
  if (limit.key() == "steps") {
    budget.steps = static_cast<std::uint64_t>(limit->integer());
  } else {
    budget.time = time_budget(limit->number());
  }
}

}  // namespace

std::vector<std::string> code_names() {
  std::vector<std::string> names;
  for (const analysis::Rule& rule : analysis::all_rules()) names.emplace_back(rule.name);
  return names;
}

bool read_setting(const JsonCursor& member, Settings& settings) {
  const std::string& key = member.key();
  if (key == "semantics") {
    settings.options.semantics = read_semantics(member->string());
  } else if (key == "shacl") {
    settings.version = read_version(member);
  } else if (key == "hierarchy") {
    settings.options.hierarchy = member->boolean();
  } else if (key == "ignoreTargets") {
    settings.options.ignore_targets = member->boolean();
  } else if (key == "followImports") {
    settings.follow_imports = member->boolean();
  } else if (key == "skipUnsupported") {
    settings.unsupported = member->boolean() ? shacl::Unsupported::skipped : shacl::Unsupported::unknown;
  } else if (key == "budget") {
    member.each_member([&](const JsonCursor& limit) { read_budget_limit(limit, settings.options.budget); });
  } else if (key == "severities") {
    member.each_member([&](const JsonCursor& entry) {
      if (const std::optional<analysis::Code> code = analysis::code_named(entry.key())) {
        settings.severities.insert_or_assign(*code, read_severity(entry->string()));
      } else {
        entry.reject_key("no diagnostic has the code " + entry.key(), code_names());
      }
    });
  } else {
    return false;
  }
  return true;
}

std::chrono::milliseconds time_budget(double seconds) {
  const auto longest = static_cast<double>(tuning::longest_timeout.count());
  return std::chrono::milliseconds(static_cast<std::int64_t>(std::clamp(seconds * 1000, 1.0, longest)));
}

void apply_severities(const Settings& settings, std::vector<analysis::Diagnostic>& findings) {
  std::erase_if(findings, [&](const analysis::Diagnostic& finding) {
    const auto chosen = settings.severities.find(finding.code);
    return chosen != settings.severities.end() && !chosen->second;
  });
  for (analysis::Diagnostic& finding : findings) {
    const auto chosen = settings.severities.find(finding.code);
    if (chosen != settings.severities.end()) finding.severity = chosen->second.value_or(finding.severity);
  }
}

}  // namespace shacld::server
