#include "core/editing/outline.hpp"

#include <algorithm>
#include <cassert>
#include <set>
#include <unordered_map>

#include "core/editing/limits.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/shacl/vocabulary.hpp"
#include "core/support/unicode.hpp"
#include "core/syntax/turtle/turtle_document.hpp"

namespace shacld::editing {

namespace turtle = syntax::turtle;

namespace {

using syntax::PlacedBlock;
using syntax::SourceTriple;

std::string outline_name(std::string_view written) { return on_one_line(written, tuning::outline_name_bytes); }

void add_property_shapes(const syntax::Text& text, const PlacedBlock& placed, OutlineEntry& root) {
  std::unordered_map<rdf::Term, syntax::Span> paths;
  for (const SourceTriple& triple : placed->triples) {
    if (triple.subject.is_blank() && sh::local_name(triple.predicate) == "path")
      paths.emplace(triple.subject, triple.object_span);
  }
  std::vector<OutlineEntry*> open{&root};
  for (const SourceTriple& triple : placed->triples) {
    const auto path = paths.find(triple.object);
    const bool in_brackets = path != paths.end() && syntax::is_anonymous(triple.object);
    if (!in_brackets && (sh::local_name(triple.predicate) != "property" || syntax::is_anonymous(triple.object)))
      continue;
    const syntax::Span whole = triple.object_span.shifted(placed.offset);
    const syntax::Span head = in_brackets ? path->second.shifted(placed.offset) : whole;
    assert(root.whole.contains(whole) && "A block contains its triples, so the root stays open.");
    while (open.back()->whole.end < whole.end) open.pop_back();
    auto& siblings = open.back()->children;
    siblings.push_back({outline_name(text.view(head)), TermRole::property_shape, whole, head});
    if (open.size() < limits::outline_depth) open.push_back(&siblings.back());
  }
}

/// Returns where the subject of a block is written; of a subject in brackets, that is the opening bracket.
syntax::Span head_of(const PlacedBlock& placed) { return placed->triples.front().subject_span.shifted(placed.offset); }

/// Returns the spans of the reified triples and the annotation blocks of a Turtle statement, each before those in it.
std::vector<syntax::Span> reifier_spans(const syntax::Document& document, const PlacedBlock& placed) {
  using enum turtle::TokenKind;
  const turtle::TurtleDocument* as_turtle = turtle::as_turtle(document);
  if (as_turtle == nullptr || std::ranges::count(placed->triples, rdf::reifies, &SourceTriple::predicate) == 0)
    return {};
  std::vector<syntax::Span> spans;
  std::vector<std::size_t> open;
  for (const turtle::Token& token : as_turtle->tokens(placed.span())) {
    if (token.is(open_reified, open_annotation)) {
      open.push_back(spans.size());
      spans.push_back(token.span);
    } else if (token.is(close_reified, close_annotation) && !open.empty()) {
      spans[open.back()].end = token.span.end;
      open.pop_back();
    }
  }
  return spans;
}

std::string anonymous_name(const syntax::Document& document, const PlacedBlock& placed) {
  const syntax::Text& text = document.text();
  if (text.view(head_of(placed)) == "<<") {
    if (const auto spans = reifier_spans(document, placed); !spans.empty())
      return outline_name(text.view(spans.front()));
  }
  for (const SourceTriple& triple : placed->triples) {
    if (triple.predicate == rdf::type && triple.subject == placed->triples.front().subject) {
      return "[ a " + outline_name(text.view(triple.object_span.shifted(placed.offset))) + " ]";
    }
  }
  return "[ … ]";
}

class FoldCollector {
 public:
  explicit FoldCollector(const syntax::Text& text) : text_(text) {}

  void add(syntax::Span span, Fold::Kind kind = Fold::Kind::block) {
    const std::uint32_t first = text_.line_of(span.begin);
    std::uint32_t last = text_.line_of(span.end);
    if (last == first) return;
    const std::string_view last_line = text_.view({text_.line(last).begin, span.end});
    if (kind == Fold::Kind::block && last_line.find_first_not_of(" \t])}|>;,.") == std::string_view::npos) --last;
    if (last > first) folds_.push_back({first, last, kind});
  }

  /// Adds one fold for each run of spans on consecutive lines.
  void add_runs(const std::vector<syntax::Span>& spans, Fold::Kind kind) {
    for (std::size_t first = 0, last = 0; first < spans.size(); first = ++last) {
      while (last + 1 < spans.size() && text_.line_of(spans[last + 1].begin) <= text_.line_of(spans[last].end) + 1)
        ++last;
      add({spans[first].begin, spans[last].end}, kind);
    }
  }

  /// Of the folds that start on one line, this keeps the outermost.
  std::vector<Fold> finish() && {
    std::ranges::stable_sort(folds_, [](const Fold& a, const Fold& b) {
      return std::pair(a.first_line, b.last_line) < std::pair(b.first_line, a.last_line);
    });
    const auto same_start = [](const Fold& a, const Fold& b) { return a.first_line == b.first_line; };
    folds_.erase(std::unique(folds_.begin(), folds_.end(), same_start), folds_.end());
    return std::move(folds_);
  }

 private:
  const syntax::Text& text_;
  std::vector<Fold> folds_;
};

}  // namespace

std::vector<OutlineEntry> outline(const syntax::DocumentPtr& document) {
  const ProjectTerms terms = project_terms({&document, 1});
  const syntax::Text& text = document->text();
  std::vector<OutlineEntry> entries;
  for (const PlacedBlock& placed : document->blocks()) {
    if (placed->triples.empty()) continue;
    const rdf::Term& subject = placed->triples.front().subject;
    std::string name =
        syntax::is_anonymous(subject) ? anonymous_name(*document, placed) : outline_name(text.view(head_of(placed)));
    entries.push_back({std::move(name), roles_of(terms, subject).main(), placed.span(), head_of(placed)});
    add_property_shapes(text, placed, entries.back());
  }
  return entries;
}

std::vector<FoundSubject> find_subjects(Files files, std::string_view query) {
  const ProjectTerms terms = project_terms(files);
  std::vector<FoundSubject> found;
  for (std::uint32_t file = 0; file < files.size(); ++file) {
    rdf::Term previous;
    for (const PlacedBlock& placed : files[file]->blocks()) {
      // Outside Turtle, a named node may be described inside another.
      std::set<syntax::Span> seen;
      for (const SourceTriple& triple : placed->triples) {
        if (!triple.subject.is_iri() || std::exchange(previous, triple.subject) == triple.subject) continue;
        const syntax::Span head = triple.subject_span.shifted(placed.offset);
        const std::string_view name = files[file]->text().view(head);
        if (matches_query(name, query) && seen.insert(head).second)
          found.push_back({std::string(name), roles_of(terms, triple.subject).main(), {syntax::FileId{file}, head}});
      }
    }
  }
  std::ranges::stable_sort(found, {}, [](const FoundSubject& subject) { return subject.name.size(); });
  found.resize(std::min(found.size(), limits::found_subjects));
  return found;
}

std::vector<Fold> folds(const syntax::Document& document) {
  const syntax::Text& text = document.text();
  FoldCollector collector(text);
  std::vector<syntax::Span> directives;
  syntax::Span previous;
  std::optional<std::uint32_t> graph;  // where the open TriG graph starts
  const turtle::TurtleDocument* as_turtle = turtle::as_turtle(document);
  for (const PlacedBlock& placed : document.blocks()) {
    const bool in_graph = as_turtle != nullptr && as_turtle->context_of(placed).in_graph;
    if (in_graph && !graph) graph = previous.begin;
    if (!in_graph && graph) collector.add({*std::exchange(graph, std::nullopt), previous.end});
    previous = placed.span();
    const bool only_declares = !placed->directives.empty() && placed->triples.empty();
    only_declares ? directives.push_back(placed.span()) : collector.add(placed.span());
    for (const SourceTriple& triple : placed->triples) {
      if (!triple.object.is_iri()) collector.add(triple.object_span.shifted(placed.offset));
    }
    for (const syntax::Span span : reifier_spans(document, placed)) collector.add(span);
  }
  std::vector<syntax::Span> comments = document.comments();
  std::erase_if(comments, [&](syntax::Span comment) {
    return text.line(text.line_of(comment.begin)).begin + text.indentation_at(comment.begin).size() != comment.begin;
  });
  collector.add_runs(directives, Fold::Kind::directives);
  collector.add_runs(comments, Fold::Kind::comments);
  return std::move(collector).finish();
}

}  // namespace shacld::editing
