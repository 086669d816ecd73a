#include "core/editing/completion.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <tuple>
#include <unordered_set>

#include "core/editing/cursor_place.hpp"
#include "core/editing/glossary.hpp"
#include "core/editing/limits.hpp"
#include "core/editing/occurrences.hpp"
#include "core/editing/prefix_table.hpp"
#include "core/editing/queries/query_completion.hpp"
#include "core/editing/snippets.hpp"
#include "core/rdf/datatype.hpp"
#include "core/rdf/known_prefixes.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/syntax/turtle/rewrite.hpp"
#include "core/syntax/turtle/turtle_document.hpp"

namespace shacld::editing {

namespace turtle = syntax::turtle;

namespace {

using shacl::VocabularyTerm;
using Role = VocabularyTerm::Role;
using Kind = Completion::Kind;

/// Returns whether `word` is one of `words`, which are separated by single spaces.
bool is_among(std::string_view word, std::string_view words) {
  return !word.empty() && (' ' + std::string(words) + ' ').find(' ' + std::string(word) + ' ') != std::string::npos;
}

/// A shape has at most one value for each of these, so they are not offered a second time.
constexpr std::string_view single_valued =
    "path datatype nodeKind minCount maxCount minExclusive minInclusive maxExclusive maxInclusive minLength maxLength "
    "pattern flags languageIn uniqueLang qualifiedValueShape qualifiedMinCount qualifiedMaxCount "
    "qualifiedValueShapesDisjoint closed ignoredProperties in deactivated severity memberShape minListLength "
    "maxListLength uniqueMembers singleLine reificationRequired defaultValue values";

/// Returns the predicates that suit the value of the SHACL predicate `link`, if that value is not a shape.
std::string_view predicates_under(std::string_view link) {
  if (link == "sparql") return "select message prefixes deactivated";
  if (link == "target") return "select prefixes";
  if (link == "declare") return "prefix namespace";
  if (link == "prefixes") return "declare";
  if (link == "rule") return "subject predicate object construct prefixes condition order deactivated";
  if (link == "js") return "jsFunctionName jsLibrary message";
  return is_among(link, "validator nodeValidator propertyValidator") ? "ask select message prefixes" : "";
}

bool compares_paths(std::string_view name) {
  return is_among(name, "equals disjoint lessThan lessThanOrEquals subsetOf");
}

bool takes_path(std::string_view name) {
  const VocabularyTerm* term = shacl::find_term(name);
  return name == "path" || compares_paths(name) || (term != nullptr && term->role == Role::path_operator);
}

class Completer {
 public:
  /// `document` is the first of `files`.
  Completer(const turtle::TurtleDocument& document, Files files, std::uint32_t offset, CursorPlace place)
      : document_(document),
        place_(std::move(place)),
        typed_(document_.text().view(place_.typed)),
        being_typed_(typed_.empty() ? rdf::Term() : term_only_here(files, offset)),
        terms_(project_terms(files)),
        prefixes_(document.names_at(offset).prefixes()),
        declared_(prefixes_.all().size()) {
    if (!is_turtle()) return;
    const PrefixTable anywhere(document_.prefixes());
    for (const syntax::DocumentPtr& other : files.subspan(1)) {
      for (const rdf::Prefix& prefix : other->prefixes()) add_declarable(prefix, anywhere);
    }
    for (const rdf::KnownPrefix& known : rdf::known_prefixes())
      add_declarable({std::string(known.name), std::string(known.iri)}, anywhere);
  }

  Completions run() && {
    switch (place_.slot) {
      case CursorPlace::Slot::subject: offer_subjects(); break;
      case CursorPlace::Slot::name: offer_names(); break;
      case CursorPlace::Slot::predicate: offer_predicates(); break;
      case CursorPlace::Slot::direction: offer_directions(); break;
      case CursorPlace::Slot::datatype: offer_datatypes(); break;
      case CursorPlace::Slot::prefix_name:
      case CursorPlace::Slot::prefix_iri: offer_declarations(); break;
      default: offer_objects();
    }
    return finish();
  }

 private:
  struct Candidate {
    int rank = 0;
    Completion item;
    std::string prefix;  ///< the prefix that the text uses, with its colon
  };

  /// Makes a prefix that is not in force available for completions, which will declare it. Its name must be free. If
  /// its namespace has another name already, it is added only when the author has typed it or is writing a declaration.
  void add_declarable(const rdf::Prefix& prefix, const PrefixTable& anywhere) {
    const bool asked_for = typed_.starts_with(prefix.name + ':') || place_.slot >= CursorPlace::Slot::prefix_name;
    const auto clashes = [&](const PrefixTable& others) {
      return others.named(prefix.name) != nullptr || (others.with_iri(prefix.iri) != nullptr && !asked_for);
    };
    if (!clashes(prefixes_) && !clashes(anywhere)) prefixes_.add(prefix);
  }

  /// Returns false in N-Triples and N-Quads, which have no prefixes and no keywords.
  [[nodiscard]] bool is_turtle() const { return document_.rewriter()->accepts_turtle(); }

  [[nodiscard]] bool is_declared(const rdf::Prefix& entry) const { return &entry < prefixes_.all().data() + declared_; }

  /// Ranks all later offers below the earlier ones. The odd ranks in between are for the less likely terms of a kind.
  void next_rank() { rank_ += 2; }

  void offer(Completion item, std::string prefix = {}, bool less_likely = false) {
    if (!matches_query(item.label, typed_) || (item.kind == Kind::keyword && !is_turtle())) return;
    if (item.text.empty()) item.text = item.label;
    candidates_.push_back({rank_ + (less_likely ? 1 : 0), std::move(item), std::move(prefix)});
  }

  /// Returns how to write a term. Once a prefix is typed, returns an empty string for a term outside its namespace.
  [[nodiscard]] std::string spell(const rdf::Term& term) const {
    if (typed_.find(':') == std::string_view::npos) return prefixes_.abbreviate(term);
    const rdf::Prefix* typed = prefixes_.named(turtle::prefix_of(typed_));
    if (typed == nullptr || !term.text().starts_with(typed->iri)) return {};
    std::string name = rdf::abbreviate(term, {*typed});
    return name.starts_with('<') ? "" : name;
  }

  void offer_term(const rdf::Term& term, Completion item, bool less_likely = false) {
    item.label = spell(term);
    if (item.label.empty() || !matches_query(item.label, typed_) || !offered_.insert(term).second) return;
    const bool unprefixed = item.label.starts_with('<');
    std::string prefix = unprefixed ? "" : item.label.substr(0, item.label.find(':') + 1);
    offer(std::move(item), std::move(prefix), less_likely || unprefixed);
  }

  template <class Fits>
  void offer_shacl(const Fits& fits) {
    for (const VocabularyTerm& term : shacl::vocabulary()) {
      if (!fits(term)) continue;
      const Kind kind = term.is_predicate() ? Kind::property : term.role == Role::type ? Kind::type : Kind::constant;
      offer_term(sh::term(term.name), {.kind = kind, .detail = classify(term), .documentation = define(term)},
                 term.origin != VocabularyTerm::Origin::core);
    }
    next_rank();
  }
  void offer_shacl_role(Role role) {
    offer_shacl([role](const VocabularyTerm& term) { return term.role == role; });
  }
  void offer_shacl_names(std::string_view names) {
    offer_shacl([names](const VocabularyTerm& term) { return is_among(term.name, names); });
  }

  template <class Fits>
  void offer_project(const Fits& fits) {
    for (const auto& [term, roles] : terms_) {
      if (!fits(roles) || term.text().starts_with(sh::namespace_iri) || term == being_typed_) continue;
      offer_term(term, {.kind = kind_of(roles.main()), .detail = std::string(role_name(roles.main()))},
                 term.text().starts_with("http://www.w3.org/"));
    }
    next_rank();
  }
  void offer_project_role(TermRole role) {
    offer_project([role](TermRoles roles) { return roles.has(role); });
  }

  void offer_terms(std::initializer_list<rdf::Term> terms, Kind kind) {
    for (const rdf::Term& term : terms) offer_term(term, {.kind = kind});
    next_rank();
  }

  void offer_prefixes() {
    if (typed_.find(':') != std::string_view::npos) return;
    for (const rdf::Prefix& prefix : prefixes_.all()) {
      const std::string name = prefix.name + ':';
      offer({.label = name, .kind = Kind::prefix, .detail = prefix.iri}, name, !is_declared(prefix));
    }
  }

  void offer_snippets(bool statements) {
    const rdf::Prefix* shacl = prefixes_.with_iri(sh::namespace_iri);
    if (shacl == nullptr) return;
    const std::string prefix = shacl->name + ':';
    for (const Snippet& snippet : snippets()) {
      if (snippet.is_statement != statements ||
          (typed_.find(':') != std::string_view::npos && !typed_.starts_with(prefix)))
        continue;
      offer({with_shacl_prefix(snippet.label, prefix), Kind::snippet, with_shacl_prefix(snippet.body, prefix),
             std::string(snippet.detail)},
            prefix);
    }
    next_rank();
  }

  void offer_subjects() {
    offer_snippets(true);
    for (const char* keyword : {"@prefix", "@base", "@version"}) offer({.label = keyword, .kind = Kind::keyword});
    offer_names();
  }

  void offer_names() {
    offer_project([](TermRoles) { return true; });
    offer_prefixes();
  }

  void offer_directions() {
    offer({.label = "ltr", .kind = Kind::constant, .detail = "left to right"});
    offer({.label = "rtl", .kind = Kind::constant, .detail = "right to left"});
  }

  /// `link` is the SHACL predicate of the triple that is annotated, or is empty.
  void offer_annotations(std::string_view link) {
    if (const VocabularyTerm* term = shacl::find_term(link); term != nullptr && term->is_parameter()) {
      offer_shacl([&](const VocabularyTerm& own) {
        return own.name == "message" || (is_among(own.name, "severity deactivated") && !beside(own.name));
      });
    }
    offer({.label = "a", .kind = Kind::keyword, .detail = "rdf:type"});
    offer_terms({rdfs::comment, rdfs::label}, Kind::property);
    offer_project_role(TermRole::property);
    offer_prefixes();
  }

  /// Returns whether a SHACL term is written in the same brackets or statement as the cursor.
  [[nodiscard]] bool beside(std::string_view name) const { return place_.neighbours.contains(sh::term(name)); }

  void offer_predicates() {
    const std::string_view link = place_.predicate ? sh::local_name(place_.predicate) : "";
    if (place_.opening == turtle::TokenKind::open_annotation) return offer_annotations(link);
    if (takes_path(link)) return offer_shacl_role(Role::path_operator);
    offer({.label = "a", .kind = Kind::keyword, .detail = "rdf:type"});
    if (const std::string_view names = predicates_under(link); !names.empty()) return offer_shacl_names(names);
    const TermRoles roles = roles_of(terms_, place_.subject);
    const bool property_shape = is_among(link, "property parameter") || beside("path") || beside("PropertyShape") ||
                                roles.has(TermRole::property_shape);
    const bool node_shape = !property_shape && (link == "node" || beside("NodeShape"));
    const bool shape = property_shape || node_shape || takes_shape(link) || takes_shapes(link) || roles.is_shape();
    if (property_shape && !beside("path")) offer_shacl_names("path");
    if (!shape) offer_project_role(TermRole::property);
    offer_shacl([&](const VocabularyTerm& term) {
      if (!term.is_shape_predicate()) return !shape && term.role == Role::predicate;
      if (node_shape && (term.role == Role::property_parameter || is_among(term.name, "path defaultValue values")))
        return false;
      if (term.name == "optional") return link == "parameter";
      return !(beside(term.name) && is_among(term.name, single_valued));
    });
    if (!turtle::Token{.kind = place_.opening}.opens_triple()) offer_snippets(false);
    offer_terms({rdfs::label, rdfs::comment, rdfs::sub_class_of, owl::imports}, Kind::property);
    offer_project_role(TermRole::property);
    offer_prefixes();
  }

  void offer_datatypes() {
    for (const rdf::XsdType& type : rdf::xsd_types())
      offer_term(rdf::iri_of(type), {.kind = Kind::datatype, .detail = "XSD datatype"});
    if (place_.slot != CursorPlace::Slot::datatype) {
      offer_term(rdf::lang_string, {.kind = Kind::datatype, .detail = "text with a language tag"});
      offer_term(rdf::dir_lang_string, {.kind = Kind::datatype, .detail = "text with a language tag and a direction"},
                 true);
    }
    offer_project_role(TermRole::datatype);
  }

  void offer_objects() {
    const std::string_view name = place_.predicate ? sh::local_name(place_.predicate) : "";
    if (name == "nodeKind") return offer_shacl_role(Role::node_kind);
    if (name == "severity") return offer_shacl_role(Role::severity);
    if (name == "datatype") return offer_datatypes();
    if (is_among(name,
                 "closed deactivated uniqueLang qualifiedValueShapesDisjoint optional singleLine uniqueMembers "
                 "reificationRequired")) {
      for (const char* value : {"true", "false"}) offer({.label = value, .kind = Kind::keyword});
      if (name == "closed") offer_shacl_names("ByTypes");
      return;
    }
    if (name.starts_with("min") || name.starts_with("max") || name.ends_with("Count") ||
        is_among(name, "pattern flags languageIn name description message order select ask construct")) {
      return;
    }
    offer_named_objects(name);
    offer_prefixes();
  }

  void offer_named_objects(std::string_view name) {
    if (name == "property") {
      offer_project_role(TermRole::property_shape);
    } else if (takes_shape(name) || takes_shapes(name)) {
      offer_project([&](TermRoles roles) {
        return roles.is_shape() && !(name == "node" && roles.has(TermRole::property_shape));
      });
    } else if (takes_path(name) ||
               is_among(name, "targetSubjectsOf targetObjectsOf ignoredProperties uniqueValuesFor")) {
      offer_project_role(TermRole::property);
      offer_terms({rdf::type, rdfs::label, rdfs::comment, rdfs::sub_class_of}, Kind::property);
    } else if (place_.predicate == rdf::type) {
      offer_shacl_names("NodeShape PropertyShape");
      offer_project_role(TermRole::type);
      offer_terms({rdfs::class_type, owl::class_type, owl::ontology_type, rdf::property_type}, Kind::type);
      offer_shacl_role(Role::type);
    } else if (is_among(name, "class targetClass rootClass") || place_.predicate == rdfs::sub_class_of) {
      offer_project_role(TermRole::type);
    } else if (name == "group") {
      offer_project_role(TermRole::group);
    } else {
      offer_project([](TermRoles) { return true; });
    }
  }

  void offer_declarations() {
    const bool with_name = place_.slot == CursorPlace::Slot::prefix_name;
    const std::string dot = place_.wants_dot && place_.ends_line ? " ." : "";
    for (const rdf::Prefix& prefix : std::span(prefixes_.all()).subspan(declared_)) {
      const std::string iri = rdf::to_ntriples(rdf::Term::iri(prefix.iri));
      const std::string name = prefix.name + ':';
      if (with_name) {
        offer({name, Kind::prefix, place_.ends_line ? (name + ' ').append(iri).append(dot) : name, prefix.iri});
      } else if (prefix.name == place_.declared_prefix) {
        offer({iri, Kind::prefix, iri + dot});
      }
    }
  }

  /// Adds the edit that declares the prefix of a candidate. In a file without prefixes it may belong exactly where the
  /// word starts; it then becomes part of the text, because the edits of a completion must not touch.
  void add_declaration(Candidate& candidate) const {
    const rdf::Prefix* prefix = prefixes_.named(turtle::prefix_of(candidate.prefix));
    if (prefix == nullptr || is_declared(*prefix)) return;
    for (syntax::Edit& edit : turtle::declare_prefix(document_, *prefix)) {
      if (edit.span.begin < place_.typed.begin) {
        candidate.item.declarations.push_back(std::move(edit));
      } else {
        candidate.item.text.insert(0, edit.text);
      }
    }
  }

  Completions finish() {
    const auto key = [&](const Candidate& candidate) {
      const std::string_view label = candidate.item.label;
      return std::tuple(label.find(typed_) == std::string_view::npos, candidate.rank, label);
    };
    const auto kept = static_cast<std::ptrdiff_t>(std::min(candidates_.size(), limits::completions));
    std::ranges::partial_sort(candidates_, candidates_.begin() + kept, {}, key);
    Completions result{.replaced = place_.typed, .incomplete = candidates_.size() > limits::completions};
    for (Candidate& candidate : std::span(candidates_.begin(), candidates_.begin() + kept)) {
      if (!candidate.prefix.empty()) add_declaration(candidate);
      result.items.push_back(std::move(candidate.item));
    }
    return result;
  }

  /// Returns the term at the cursor if it occurs nowhere else. A half-typed name parses as a term of the project, and
  /// must not be suggested as its own completion.
  static rdf::Term term_only_here(Files files, std::uint32_t offset) {
    const auto mention = mention_at(files, offset);
    const auto* term = mention ? std::get_if<rdf::Term>(&mention->symbol) : nullptr;
    return term != nullptr && references(files, *term, true).size() == 1 ? *term : rdf::Term();
  }

  const turtle::TurtleDocument& document_;
  CursorPlace place_;
  std::string_view typed_;
  rdf::Term being_typed_;
  ProjectTerms terms_;
  PrefixTable prefixes_;  ///< those in force, then those that could be declared
  std::size_t declared_;
  int rank_ = 0;
  std::unordered_set<rdf::Term> offered_;
  std::vector<Candidate> candidates_;
};

}  // namespace

Kind kind_of(TermRole role) {
  constexpr std::array kinds{Kind::type,     Kind::shape,    Kind::shape,   Kind::datatype,
                             Kind::property, Kind::resource, Kind::resource};
  return kinds[index_of(role)];
}

Completions complete(Files files, std::uint32_t offset) {
  assert(!files.empty() && "The first file is the one being edited.");
  if (const auto query = query_at(*files.front(), offset)) return complete_in_query(files, *query, offset);
  const turtle::TurtleDocument* document = turtle::as_turtle(*files.front());
  CursorPlace place = document != nullptr ? place_at(*document, offset) : CursorPlace();
  if (place.slot == CursorPlace::Slot::none) return {.replaced = {offset, offset}};
  return Completer(*document, files, offset, std::move(place)).run();
}

}  // namespace shacld::editing
