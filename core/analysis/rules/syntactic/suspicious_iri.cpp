// Finds IRIs and prefix declarations that Turtle accepts, but that give other IRIs than their author has in mind.

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "core/analysis/fixes/edits.hpp"
#include "core/analysis/rules/collector.hpp"
#include "core/analysis/rules/syntactic/iri_faults.hpp"
#include "core/analysis/rules/syntactic/written_iris.hpp"
#include "core/analysis/rules/syntactic/wrong_namespace.hpp"
#include "core/analysis/wording/wording.hpp"
#include "core/rdf/known_prefixes.hpp"
#include "core/support/unicode.hpp"

namespace shacld::analysis {
namespace {

using shacl::NodeId;
using syntax::Directive;

/// These schemes have no `//`, so their IRIs look like prefixed names, and some authors have a prefix of the same name.
constexpr auto schemes_without_host = std::to_array<std::string_view>(
    {"ark", "data", "did", "doi", "file", "geo", "info", "mailto", "news", "sms", "tag", "tel", "urn", "uuid"});

std::string in_brackets(std::string_view iri) { return '<' + cut_short(std::string(iri), tuning::name_bytes) + '>'; }

class SuspiciousIris {
 public:
  SuspiciousIris(const Snapshot& snapshot, Collector& collector)
      : snapshot_(snapshot), graph_(snapshot.graph()), collector_(collector) {}

  void find() {
    for (std::size_t i = 0; i < snapshot_.files().size(); ++i) {
      if (snapshot_.files()[i].excerpt == nullptr) check_directives(static_cast<FileId>(i));
    }
    for_each_iri(graph_, [&](NodeId node, const rdf::Term& iri) {
      check_brackets(node, iri.text());
      if (may_be_malformed(iri.text())) check_form(node);
    });
  }

 private:
  void check_directives(FileId file) {
    std::map<std::string_view, const Directive*> bound;
    for (const Directive& directive : snapshot_.document(file).directives()) {
      const bool is_prefix = directive.kind == Directive::Kind::prefix;
      // In the other syntaxes a declaration holds for one element or object, so a second one replaces nothing.
      if (is_prefix && rdf::is_turtle_family(snapshot_.document(file).options().dialect)) {
        const Directive* earlier = std::exchange(bound[directive.name], &directive);
        if (earlier != nullptr && earlier->iri != directive.iri) report_rebinding(file, *earlier, directive);
      }
      const bool is_open = is_prefix && !directive.iri.empty() &&
                           (is_ascii_letter(directive.iri.back()) || is_ascii_digit(directive.iri.back()));
      if (!is_open && !may_be_malformed(directive.iri)) continue;
      if (is_prefix && is_near_standard_namespace(directive.iri)) continue;
      if (!report_form({file, directive.iri_span}) && is_open) check_open_namespace(file, directive);
    }
  }

  std::vector<std::string_view> names_with(FileId file, const Directive& prefix) {
    if (++searches_ > tuning::prefix_searches) return {};
    return names_written_with(snapshot_, file, prefix);
  }

  /// A namespace may end in the letters that a series of numbered names starts with, as `…/entity/Q` does.
  void check_open_namespace(FileId file, const Directive& prefix) {
    const std::vector<std::string_view> names = names_with(file, prefix);
    const auto name = std::ranges::find_if(names, [](std::string_view one) {
      return !one.empty() && is_ascii_letter(static_cast<unsigned char>(one.front()));
    });
    if (name == names.end()) return;
    const Location location{file, prefix.iri_span};
    Diagnostic diagnostic = diagnose(Code::suspicious_iri, location,
                                     "This namespace does not end in # or /, so " + prefix.name + ':' +
                                         cut_short(std::string(*name), tuning::name_bytes) + " stands for " +
                                         in_brackets(prefix.iri + std::string(*name)));
    const bool has_fragment = prefix.iri.find('#') != std::string::npos;
    for (const std::string_view end : {"#", "/"}) {
      if (has_fragment && end == "#") continue;
      offer(diagnostic, {"End the namespace with " + std::string(end),
                         rewrite(snapshot_, location, &syntax::Rewriter::replace_with_full_iri,
                                 std::string(written_iri(location)).append(end))});
    }
    collector_.add(std::move(diagnostic));
  }

  /// Files that were joined into one may each bring their own meaning of a prefix, which is harmless unless they share
  /// a name.
  void report_rebinding(FileId file, const Directive& earlier, const Directive& later) {
    const std::vector<std::string_view> before = names_with(file, earlier);
    const std::vector<std::string_view> after = names_with(file, later);
    const std::set<std::string_view> first_names(before.begin(), before.end());
    const auto shared = std::ranges::find_if(after, [&](std::string_view name) { return first_names.contains(name); });
    const std::string name = later.name + ':';
    Diagnostic diagnostic = diagnose(Code::suspicious_iri, {file, later.name_span},
                                     "The prefix " + name + " is already declared as " + in_brackets(earlier.iri));
    if (shared != after.end()) {
      diagnostic.message += ", so " + name + cut_short(std::string(*shared), tuning::name_bytes) +
                            " stands for one IRI above this line and for another below it";
    } else {
      diagnostic.message += "; from here on it stands for " + in_brackets(later.iri);
      if (!before.empty() || after.empty()) diagnostic.severity = Severity::hint;
    }
    diagnostic.related.push_back({{file, earlier.name_span}, "the earlier declaration"});
    const Location iri{file, later.iri_span};
    offer(diagnostic, {"Use " + in_brackets(earlier.iri) + " here too",
                       rewrite(snapshot_, iri, &syntax::Rewriter::replace_with_full_iri, earlier.iri)});
    collector_.add(std::move(diagnostic));
  }

  void check_brackets(NodeId node, std::string_view iri) {
    if (iri.starts_with("http")) return;
    const std::size_t colon = iri.find(':');
    if (colon == std::string_view::npos || iri.substr(colon + 1).starts_with('/')) return;
    const std::string_view name = iri.substr(0, colon);
    if (std::ranges::count(schemes_without_host, name) != 0) return;
    const auto declared = std::ranges::find(snapshot_.prefixes(), name, &rdf::Prefix::name);
    const auto known = std::ranges::find(rdf::known_prefixes(), name, &rdf::KnownPrefix::name);
    const bool is_declared = declared != snapshot_.prefixes().end();
    if (!is_declared && known == rdf::known_prefixes().end()) return;
    const std::string_view name_space = is_declared ? std::string_view(declared->iri) : known->iri;
    // A prefix may stand for the scheme of the same name, and `ex:` is a common scheme in examples.
    if (iri.starts_with(name_space) || (!is_declared && name == "ex")) return;
    const rdf::Term meant = rdf::Term::iri(std::string(name_space).append(iri.substr(colon + 1)));
    for (const WrittenIri& written : places_of(snapshot_, node)) {
      if (snapshot_.document(written.location.file).is_prefixed(written.location.span)) continue;
      if (written.position == WrittenIri::Position::object && !collector_.claim(written.triple)) continue;
      Diagnostic diagnostic = diagnose(Code::suspicious_iri, written.location,
                                       in_brackets(iri) + " is an IRI of its own, and not " +
                                           in_brackets(meant.text()) + ": " + why_not_expanded(written.location, name));
      offer(diagnostic, {is_declared ? "Remove the angle brackets" : "Write out the namespace",
                         replacement(snapshot_, written.location, meant)});
      collector_.add(std::move(diagnostic), std::string(name));
    }
  }

  [[nodiscard]] std::string why_not_expanded(Location iri, std::string_view prefix) const {
    if (snapshot_.document(iri.file).options().dialect == rdf::Dialect::jsonld)
      return "no context defines the prefix " + std::string(prefix);
    const bool has_brackets = snapshot_.text(iri).starts_with('<');
    return std::string("a prefix is not expanded ") + (has_brackets ? "inside angle brackets" : "in this place");
  }

  void check_form(NodeId node) {
    for (const WrittenIri& written : places_of(snapshot_, node)) {
      if (!snapshot_.document(written.location.file).is_prefixed(written.location.span)) report_form(written.location);
    }
  }

  /// Returns an IRI as it is written, which is before it is resolved against the base.
  [[nodiscard]] std::string_view written_iri(Location location) const {
    const std::string_view text = snapshot_.text(location);
    return text.starts_with('<') && text.ends_with('>') ? text.substr(1, text.size() - 2) : text;
  }

  /// Returns whether the IRI that is written there is malformed.
  bool report_form(Location location) {
    const std::string_view iri = written_iri(location);
    const std::optional<IriFault> fault = fault_in(iri);
    if (!fault) return false;
    Diagnostic diagnostic = diagnose(Code::suspicious_iri, location, in_brackets(iri) + ' ' + fault->wording);
    if (!fault->mended.empty()) {
      offer(diagnostic, {"Change to " + in_brackets(fault->mended),
                         rewrite(snapshot_, location, &syntax::Rewriter::replace_with_full_iri, fault->mended)});
    }
    collector_.add(std::move(diagnostic), fault->wording);
    return true;
  }

  const Snapshot& snapshot_;
  const shacl::SourceGraph& graph_;
  Collector& collector_;
  std::size_t searches_ = 0;
};

}  // namespace

void find_suspicious_iris(const Snapshot& snapshot, Collector& collector) {
  SuspiciousIris(snapshot, collector).find();
}

}  // namespace shacld::analysis
