#include "server/cli/baseline.hpp"

#include <algorithm>

#include "core/syntax/encoding.hpp"
#include "server/cli/anchors.hpp"
#include "server/escape.hpp"
#include "server/project/files/input_error.hpp"
#include "server/project/files/paths.hpp"
#include "server/project/files/reading.hpp"
#include "server/project/files/replacing.hpp"
#include "server/project/files/repository.hpp"
#include "server/project/json_syntax.hpp"

namespace shacld::server {
namespace {

constexpr std::int64_t baseline_version = 1;

struct BaselineEntry {
  std::string path;
  std::string code;
  std::string at;
  std::size_t count = 0;
  SHACLD_JSON(path, code, at, count)
};

/// Paths start at the baseline's folder. One that is kept outside the repository may serve any checkout of it, so its
/// paths start at the repository's root.
std::string baseline_root(const std::string& path, const std::string& repository) {
  std::string folder = folder_of(absolute_path(path));
  if (repository.empty()) return folder;
  const std::string own = repository_of(real_path(folder));
  const std::string checked = real_path(repository);
  const bool belongs = !own.empty() && (own == checked || is_inside(checked, own) || is_inside(own, checked));
  return belongs ? folder : repository;
}

}  // namespace

Baseline::Baseline(std::string name, Use use, const std::string& repository)
    : name_(std::move(name)), use_(use), root_(baseline_root(name_, repository)) {
  const bool is_special = is_folder(name_) || is_stream(name_);
  if (use == Use::write && is_special) throw InputError(name_ + ": a baseline must be written to a regular file");
  if (!is_special && !stamp_of(name_)) {
    if (use == Use::write) return;
    throw InputError(name_ + ": there is no such baseline file; --write-baseline " + name_ + " makes one");
  }
  const std::string text = syntax::decode(read_file(name_)).text;
  if (use == Use::read || !text.empty()) read(text);
}

void Baseline::read(const std::string& text) {
  const std::string advice = use_ == Use::write ? ". It was not overwritten; delete it, or name another file"
                                                : ". Restore it, or delete it and run --write-baseline";
  const HandwrittenJson json(text);
  const std::optional<protocol::Value>& root = json.value();
  if (!root || !json.slips().empty()) {
    const HandwrittenJson::Slip& slip = json.slips().front();
    const std::uint32_t line = syntax::Text(text).line_of(slip.span.begin) + 1;
    throw InputError(name_ + ":" + std::to_string(line) + ": the baseline is damaged: " + slip.message + advice);
  }
  const protocol::Value version = (*root)["version"];
  const bool has_version = version.kind() == protocol::Value::Kind::integer;
  if (has_version && version.integer() > baseline_version) {
    throw InputError(name_ + ": the baseline has version " + version.dump() + ", and this shacld reads only version " +
                     std::to_string(baseline_version) + "; use a newer shacld");
  }
  if (!has_version || version.integer() < 1 || (*root)["findings"].kind() != protocol::Value::Kind::array)
    throw InputError(name_ + R"(: this is not a baseline, which has "version": 1 and a list of "findings")" + advice);

  std::size_t number = 0;
  try {
    for (const protocol::Value& element : (*root)["findings"].elements()) {
      ++number;
      auto entry = protocol::from_json<BaselineEntry>(element);
      // A merge that keeps both sides repeats an entry, and that must not excuse further findings.
      std::size_t& count = recorded_[{std::move(entry.path), std::move(entry.code), std::move(entry.at)}];
      count = std::max(count, entry.count);
    }
  } catch (const protocol::JsonError& error) {
    throw InputError(name_ + ": the baseline is damaged in entry " + std::to_string(number) + ": " + error.what() +
                     advice);
  }
}

std::string Baseline::recorded_path(const std::string& file) const { return printable(path_from(root_, file)); }

std::size_t Baseline::count_in(const Counts& counts, const Key& key) {
  const auto entry = counts.find(key);
  return entry == counts.end() ? 0 : entry->second;
}

void Baseline::note(CheckResult& result) {
  std::map<FileId, std::string> paths;
  for (const FileId file : result.own) paths[file] = recorded_path(result.findings[file].path);
  Anchors anchors(result.findings.files);
  Counts found;
  std::vector<analysis::Diagnostic> kept;
  for (analysis::Diagnostic& finding : result.findings.list) {
    const auto [path, fresh] = paths.try_emplace(finding.location.file);
    if (fresh) path->second = recorded_path(result.findings[finding.location.file].path);
    std::vector<analysis::Related> new_places;
    for (const analysis::Location place : finding.places()) {
      const Key key{path->second, std::string(rule_of(finding.code).name), anchors.of(finding, place)};
      if (++found[key] > count_in(recorded_, key)) new_places.push_back({place, "this place is not in the baseline"});
    }
    if (use_ == Use::read && new_places.empty()) continue;
    if (use_ == Use::read && new_places.size() < finding.places().size())
      finding.related.insert(finding.related.begin(), new_places.begin(), new_places.end());
    kept.push_back(std::move(finding));
  }
  result.findings.list = std::move(kept);

  const std::scoped_lock lock(mutex_);
  for (const FileId file : result.own) checked_.insert(paths[file]);
  // A file that is joined to several units has the same findings in each.
  for (const auto& [key, count] : found) found_[key] = std::max(count_in(found_, key), count);
}

void Baseline::pass_over(const std::string& file) {
  std::string path = recorded_path(file);
  const std::scoped_lock lock(mutex_);
  checked_.insert(std::move(path));
}

bool Baseline::was_looked_for(const Key& key, const IsSelected& is_selected) const {
  return is_selected(key.code) && (checked_.contains(key.path) || !stamp_of(root_ + "/" + key.path));
}

std::size_t Baseline::left_out() const {
  std::size_t sum = 0;
  for (const auto& [key, count] : found_) sum += std::min(count, count_in(recorded_, key));
  return sum;
}

std::size_t Baseline::gone(const IsSelected& is_selected) const {
  std::size_t sum = 0;
  for (const auto& [key, count] : recorded_) {
    if (was_looked_for(key, is_selected)) sum += count - std::min(count, count_in(found_, key));
  }
  return sum;
}

std::size_t Baseline::write(const IsSelected& is_selected) const {
  Counts entries = found_;
  for (const auto& entry : recorded_) {
    if (!was_looked_for(entry.first, is_selected)) entries.insert(entry);
  }
  // With one entry on each line, a diff shows which findings came and went.
  std::string lines;
  std::size_t sum = 0;
  for (const auto& [key, count] : entries) {
    lines += (lines.empty() ? "\n    " : ",\n    ") +
             protocol::to_json(BaselineEntry{key.path, key.code, key.anchor, count});
    sum += count;
  }
  save_file(name_,
            "{\n  \"version\": " + std::to_string(baseline_version) + ",\n  \"findings\": [" + lines + "\n  ]\n}\n");
  return sum;
}

}  // namespace shacld::server
