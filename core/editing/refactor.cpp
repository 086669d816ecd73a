#include "core/editing/refactor.hpp"

#include <algorithm>
#include <cassert>
#include <map>
#include <unordered_set>

#include "core/editing/format.hpp"
#include "core/editing/occurrences.hpp"
#include "core/rdf/iri.hpp"
#include "core/rdf/triple_terms.hpp"
#include "core/rdf/turtle_names.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/shacl/vocabulary.hpp"
#include "core/support/unicode.hpp"
#include "core/syntax/turtle/lexer.hpp"
#include "core/syntax/turtle/rewrite.hpp"
#include "core/syntax/turtle/turtle_document.hpp"

namespace shacld::editing {

namespace turtle = syntax::turtle;

namespace {

using syntax::PlacedBlock;
using syntax::SourceTriple;

/// Maps each prefix that is in force and has not been used yet to its declaration.
using UnusedPrefixes = std::map<std::string_view, const syntax::Directive*>;

void mark_used_prefixes(const syntax::Text& text, const PlacedBlock& placed, UnusedPrefixes& unused) {
  turtle::Lexer lexer(text.view(), placed.offset);
  for (auto token = lexer.next(); !unused.empty() && token.span.begin < placed.span().end; token = lexer.next()) {
    const std::string_view spelling = text.view(token.span);
    if (token.kind == turtle::TokenKind::prefixed_name) unused.erase(turtle::prefix_of(spelling));
    if (token.kind != turtle::TokenKind::string || spelling.find('{') == std::string_view::npos) continue;
    for (auto colon = spelling.find(':'); colon != std::string_view::npos; colon = spelling.find(':', colon + 1)) {
      const auto begin = spelling.find_last_of(" \t\r\n\"'({[/|^!=,;:", colon - 1) + 1;
      unused.erase(spelling.substr(begin, colon - begin));
    }
  }
}

/// Joins removals that overlap, as those of two neighbours do over the blanks between them.
std::vector<syntax::Edit> merge_removals(std::vector<syntax::Edit> edits) {
  std::ranges::sort(edits, {}, &syntax::Edit::span);
  std::vector<syntax::Edit> merged;
  for (syntax::Edit& edit : edits) {
    if (merged.empty() || merged.back().span.end < edit.span.begin) {
      merged.push_back(std::move(edit));
    } else {
      merged.back().span.end = std::max(merged.back().span.end, edit.span.end);
    }
  }
  return merged;
}

/// Returns whether a statement has no problem and ends with its own dot, which the last in a TriG graph need not.
bool is_whole(const syntax::Document& document, const PlacedBlock& placed) {
  return placed->problems.empty() && placed->damaged.empty() && document.text().view(placed.span()).ends_with('.');
}

/// Returns the innermost triple around `offset` whose object stands for a shape and passes the test.
template <class Test>
const SourceTriple* shape_reference_at(const PlacedBlock& placed, std::uint32_t offset, const Test& test) {
  const SourceTriple* innermost = nullptr;
  std::unordered_set<rdf::Term> shape_lists;
  for (const SourceTriple& triple : placed->triples) {
    const std::string_view name = sh::local_name(triple.predicate);
    const bool in_shape_list = triple.implied() && shape_lists.contains(triple.subject);
    if (takes_shapes(name) || (in_shape_list && triple.predicate == rdf::rest)) {
      shape_lists.insert(triple.object);
    } else if ((in_shape_list || takes_shape(name)) && triple.object_span.shifted(placed.offset).touches(offset) &&
               test(triple.object)) {
      innermost = &triple;
    }
  }
  return innermost;
}

/// Formats the text of one statement, and returns it without a final line end.
std::string laid_out(const std::string& fragment, const FormatStyle& style) {
  const syntax::DocumentPtr document = syntax::Document::parse(fragment);
  std::string text = syntax::apply_edits(fragment, format(*document, style, {0, document->text().size()}));
  text.resize(text.find_last_not_of("\r\n") + 1);
  return text;
}

/// Returns an unused name for a shape, in the namespace of the statement's subject. It is made from the shape's path or
/// class if it has one: `sh:path ex:age` gives `ex:AgeShape`.
std::string fresh_shape_name(Files files, const turtle::Names& names, const PlacedBlock& placed,
                             const rdf::Term& shape) {
  std::string stem = "Extracted";
  for (const SourceTriple& triple : placed->triples) {
    const std::string_view name = sh::local_name(triple.predicate);
    if (triple.subject != shape || !triple.object.is_iri() || (name != "path" && name != "class")) continue;
    const std::string_view local = rdf::local_name(triple.object.text());
    if (!local.empty() && rdf::is_local_name(local)) stem = local;
    if (name == "path") break;
  }
  if (is_ascii_letter(stem.front())) stem.front() &= ~0x20;
  const rdf::Term& subject = placed->triples.front().subject;
  const std::string_view iri = subject.is_iri() ? subject.text() : "";
  const std::string space(iri.substr(0, iri.size() - rdf::local_name(iri).size()));
  const ProjectTerms taken = project_terms(files);
  for (int number = 1;; ++number) {
    const std::string local = stem + "Shape" + (number > 1 ? std::to_string(number) : "");
    if (taken.contains(rdf::Term::iri(space.empty() ? names.expand("<#" + local + '>').value_or("") : space + local)))
      continue;
    std::string name =
        space.empty() ? "<#" + local + '>' : rdf::abbreviate(rdf::Term::iri(space + local), names.prefixes());
    if (references(files, rdf::Term::iri(names.expand(name).value_or("")), true).empty()) return name;
  }
}

/// Returns whether a triple may give its subject a target. Any type but those of shapes may be an implicit class
/// target.
bool has_target(const SourceTriple& triple) {
  const shacl::VocabularyTerm* term = shacl::find_term(sh::local_name(triple.predicate));
  return (term != nullptr && term->role == shacl::VocabularyTerm::Role::target) ||
         (triple.predicate == rdf::type && sh::local_name(triple.object) != "NodeShape" &&
          sh::local_name(triple.object) != "PropertyShape");
}

/// Returns the one statement that describes the shape, if it is in the first file and can stand in brackets, or null.
const PlacedBlock* movable_definition(Files files, const rdf::Term& shape) {
  const PlacedBlock* definition = nullptr;
  for (const syntax::DocumentPtr& document : files) {
    // Another syntax may describe a named node inside the block of another subject.
    if (turtle::as_turtle(*document) == nullptr &&
        std::ranges::any_of(occurrences(*document, shape), &Occurrence::defines))
      return nullptr;
    for (const PlacedBlock& placed : document->blocks()) {
      if (placed->triples.empty() || placed->triples.front().subject != shape) continue;
      if (definition != nullptr || document != files.front() || !is_whole(*document, placed)) return nullptr;
      definition = &placed;
    }
  }
  const auto needs_name = [&](const SourceTriple& triple) {
    return triple.object == shape || (triple.subject == shape && has_target(triple));
  };
  return definition == nullptr || std::ranges::any_of((*definition)->triples, needs_name) ? nullptr : definition;
}

/// Under `sh:closed sh:ByTypes`, what a node may have depends on the names of the shapes and on how they are linked.
bool closes_by_types(Files files) {
  const auto is_by_types = [by_types = sh::term("ByTypes")](const SourceTriple& triple) {
    return triple.object == by_types;
  };
  return std::ranges::any_of(files, [&](const syntax::DocumentPtr& document) {
    return std::ranges::any_of(document->blocks(), [&](const PlacedBlock& placed) {
      return std::ranges::any_of(placed->triples, is_by_types);
    });
  });
}

/// Returns whether the shape is a reifier, or is written between `<<` and `>>`. Neither place can hold brackets.
bool is_tied_to_reification(Files files, const rdf::Term& shape) {
  bool tied = false;
  for (const syntax::DocumentPtr& document : files) {
    for (const PlacedBlock& placed : document->blocks()) {
      for (const SourceTriple& triple : placed->triples) {
        if (!triple.object.is_triple()) continue;
        const std::string_view written = document->text().view(triple.object_span.shifted(placed.offset));
        tied = tied || triple.subject == shape;
        if (written != "~" && written != "{|")
          rdf::for_each_part(triple.object, [&](const rdf::Term& part) { tied = tied || part == shape; });
      }
    }
  }
  return tied;
}

/// Returns whether copying a shape could change its meaning. sh:qualifiedValueShapesDisjoint tells sibling shapes apart
/// by their nodes, and a copy is another node.
bool identity_matters(const SourceTriple& reference, const PlacedBlock& definition) {
  const auto qualified = [](const SourceTriple& triple) {
    return sh::local_name(triple.predicate) == "qualifiedValueShape";
  };
  return qualified(reference) || std::ranges::any_of(definition->triples, qualified);
}

/// Returns whether giving a shape a name, or taking it away, could change its meaning. A query can read the name as
/// $currentShape, and any predicate from outside the standard vocabularies may be the parameter of such a query.
bool name_matters(Files files, const PlacedBlock& definition, const rdf::Term& shape) {
  const auto may_run_query = [&](const SourceTriple& triple) {
    const std::string_view name = sh::local_name(triple.predicate);
    return triple.subject == shape && (name == "sparql" || !triple.predicate.text().starts_with("http://www.w3.org/"));
  };
  const auto reads_name = [](const syntax::DocumentPtr& document) {
    return document->text().view().find("currentShape") != std::string_view::npos;
  };
  return std::ranges::any_of(definition->triples, may_run_query) && std::ranges::any_of(files, reads_name);
}

}  // namespace

std::optional<syntax::Repair> remove_unused_prefixes(const syntax::Document& source) {
  const turtle::TurtleDocument* as_turtle = turtle::as_turtle(source);
  if (as_turtle == nullptr) return std::nullopt;
  const turtle::TurtleDocument& document = *as_turtle;
  UnusedPrefixes unused;
  std::vector<const syntax::Directive*> removed;
  auto directive = document.directives().begin();
  for (const PlacedBlock& placed : document.blocks()) {
    if (placed->directives.empty()) {
      mark_used_prefixes(document.text(), placed, unused);
    } else if (turtle::directive_of(placed)->has_iri()) {
      assert(directive != document.directives().end() && "The document lists each directive that has an IRI.");
      const syntax::Directive& declared = *directive++;
      if (declared.kind != syntax::Directive::Kind::prefix) continue;
      if (const auto* hidden = std::exchange(unused[declared.name], &declared)) removed.push_back(hidden);
    }
  }
  for (const auto& entry : unused) removed.push_back(entry.second);
  if (removed.empty()) return std::nullopt;
  std::vector<syntax::Edit> edits;
  edits.reserve(removed.size());
  for (const syntax::Directive* declared : removed) edits.push_back(turtle::remove_statement(document, declared->span));
  return syntax::Repair{removed.size() == 1 ? "Remove the unused prefix " + removed.front()->name + ':'
                                            : "Remove " + std::to_string(removed.size()) + " unused prefixes",
                        merge_removals(std::move(edits))};
}

std::optional<syntax::Repair> extract_shape(Files files, std::uint32_t offset) {
  const turtle::TurtleDocument* as_turtle = turtle::as_turtle(*files.front());
  if (as_turtle == nullptr) return std::nullopt;
  const turtle::TurtleDocument& document = *as_turtle;
  const syntax::Text& text = document.text();
  const PlacedBlock& placed = document.block_at(offset);
  const SourceTriple* reference = shape_reference_at(placed, offset, syntax::is_anonymous);
  if (reference == nullptr || !is_whole(document, placed) || name_matters(files, placed, reference->object) ||
      closes_by_types(files))
    return std::nullopt;
  // A class with a name can have instances, and a shape that is a class targets them.
  const auto may_make_class = [&](const SourceTriple& triple) {
    return triple.subject == reference->object && triple.predicate == rdf::type && has_target(triple);
  };
  if (std::ranges::any_of(placed->triples, may_make_class)) return std::nullopt;
  const syntax::Span brackets = reference->object_span.shifted(placed.offset);
  std::vector<turtle::Token> tokens = document.tokens(brackets);
  std::erase_if(tokens, [](const turtle::Token& token) { return token.is_trivia(); });
  if (tokens.front().kind != turtle::TokenKind::open_bracket || tokens.size() == 2) return std::nullopt;

  const std::string name = fresh_shape_name(files, document.names_at(placed.offset), placed, reference->object);
  const turtle::Token& last = tokens[tokens.size() - 2];
  const std::uint32_t end = last.kind == turtle::TokenKind::semicolon ? last.span.begin : last.span.end;
  FormatStyle style = style_of(document);
  style.margin = text.indentation_at(placed.span().begin);
  const std::string definition =
      laid_out(name + (tokens[1].starts_line ? " " : "\n") + std::string(text.view({brackets.begin + 1, end})) + " ." +
                   std::string(text.view({last.span.end, brackets.end - 1})),
               style);
  const std::uint32_t line_end = text.line(text.line_of(placed.span().end)).end;
  const bool shares_line = document.block_at(placed.span().end).span().begin < line_end;
  const std::uint32_t after = shares_line ? placed.span().end : line_end;
  const auto apart = [&](std::uint32_t at) {
    return text.view().substr(at, 1).find_first_of(" \t\r\n,;()") == 0 ? "" : " ";
  };
  return syntax::Repair{
      "Extract the shape as " + name,
      {{brackets, apart(brackets.begin - 1) + name + apart(brackets.end)},
       {{after, after},
        style.line_end + style.line_end + style.margin + definition + (shares_line ? style.line_end : "")}}};
}

std::optional<syntax::Repair> inline_shape(Files files, std::uint32_t offset) {
  const turtle::TurtleDocument* as_turtle = turtle::as_turtle(*files.front());
  if (as_turtle == nullptr) return std::nullopt;
  const turtle::TurtleDocument& document = *as_turtle;
  const syntax::Text& text = document.text();
  const PlacedBlock& placed = document.block_at(offset);
  const SourceTriple* reference = shape_reference_at(
      placed, offset, [](const rdf::Term& term) { return term.can_be_subject() && !syntax::is_anonymous(term); });
  const PlacedBlock* definition = reference != nullptr ? movable_definition(files, reference->object) : nullptr;
  if (definition == nullptr || document.context_of(*definition).directives != document.context_of(placed).directives)
    return std::nullopt;
  if (!document.rewriter()->accepts_turtle() || name_matters(files, *definition, reference->object) ||
      is_tied_to_reification(files, reference->object) || closes_by_types(files))
    return std::nullopt;
  const bool last_reference = references(files, reference->object, false).size() == 1;
  if (!last_reference && identity_matters(*reference, *definition)) return std::nullopt;

  const syntax::Span name = reference->object_span.shifted(placed.offset);
  const syntax::Span pairs{definition->offset + (*definition)->triples.front().subject_span.end,
                           definition->span().end - 1};
  FormatStyle style = style_of(document);
  style.margin = text.indentation_at(name.begin);
  std::string brackets = laid_out('[' + std::string(text.view(pairs)) + "] .", style);
  brackets.resize(brackets.rfind(']') + 1);
  syntax::Repair repair{"Inline " + std::string(text.view(name)), {{name, std::move(brackets)}}};
  if (last_reference) repair.edits.push_back(turtle::remove_statement(document, definition->span()));
  return repair;
}

}  // namespace shacld::editing
