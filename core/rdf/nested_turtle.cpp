#include "core/rdf/nested_turtle.hpp"

#include <optional>
#include <unordered_map>
#include <utility>

#include "core/rdf/limits.hpp"
#include "core/rdf/triple_terms.hpp"
#include "core/rdf/turtle_layout.hpp"
#include "core/rdf/vocabulary.hpp"

namespace shacld::rdf {
namespace {

/// Rewrites a quoted string as one in three quotes, with its line feeds and tabs as they are.
std::string as_long_string(std::string_view written) {
  std::string text = R"(""")";
  std::size_t at = 1;
  for (; written[at] != '"'; ++at) {
    if (written[at] != '\\') {
      text += written[at];
    } else if (const char letter = written[++at]; letter == 'n' || letter == 't') {
      text += letter == 'n' ? '\n' : '\t';
    } else {
      // A quote needs its escape only if another one, or the end of the string, follows.
      const bool is_lone_quote = letter == '"' && written[at + 1] != '"' && written.substr(at + 1, 2) != R"(\")";
      text.append(is_lone_quote ? "" : "\\").append(1, letter);
    }
  }
  return text.append(R"("")").append(written.substr(at));
}

class NestedTurtleWriter {
 public:
  NestedTurtleWriter(const std::vector<Triple>& triples, const Prefixes& prefixes) : names_(prefixes) {
    for (const std::size_t index : grouped_order(triples)) {
      const Triple& triple = triples[index];
      Node& node = nodes_[triple.subject];
      if (node.triples.empty()) subjects_.push_back(&node);
      node.triples.push_back(&triple);
      // A triple term cannot hold brackets, so a blank node in one counts as shared.
      for_each_part(triple.object, [&](const Term& part) {
        if (part.is_blank()) nodes_[part].uses += triple.object.is_triple() ? 2 : 1;
      });
    }
  }

  std::string write() && {
    for (Node* node : subjects_) {
      if (node->uses != 1) write_statement(*node);
    }
    // These are used once, but in a cycle, or too deep inside others.
    for (Node* node : subjects_) {
      if (!node->is_written) write_statement(*node);
    }
    const std::string head = names_.declarations();
    return head + body_.erase(0, head.empty() ? 1 : 0);
  }

 private:
  struct Node {
    std::vector<const Triple*> triples;
    std::size_t uses = 0;  ///< as an object; counted for blank nodes only
    bool is_written = false;
    bool needs_label = false;
    bool may_start_list = true;

    [[nodiscard]] bool fits_in_place() const { return uses == 1 && !is_written && !needs_label; }
  };

  void write_statement(Node& node) {
    const Term& subject = node.triples.front()->subject;
    body_ += '\n';
    body_ += subject.is_blank() && node.uses == 0 ? "[]" : spelling(subject);
    body_ += ' ';
    write_properties(node, 1);
    body_ += " .\n";
  }

  void write_properties(Node& node, std::size_t depth) {
    node.is_written = true;
    const Term* previous = nullptr;
    for (const Triple* triple : node.triples) {
      if (previous != nullptr && *previous == triple->predicate) {
        body_ += " , ";
      } else {
        if (previous != nullptr) start_line(" ;", depth);
        body_.append(triple->predicate == type ? "a" : spelling(triple->predicate)).append(" ");
      }
      write_object(triple->object, depth);
      previous = &triple->predicate;
    }
  }

  void write_object(const Term& object, std::size_t depth) {
    Node* node = object.is_blank() ? &nodes_.at(object) : nullptr;
    if (node == nullptr || !node->fits_in_place() || depth > tuning::written_nesting) {
      if (node != nullptr) node->needs_label = true;
      body_ += object == nil ? "()" : spelling(object);
    } else if (const std::optional<std::vector<Term>> members = take_list(*node)) {
      body_ += "( ";
      for (const Term& member : *members) {
        write_object(member, depth + 1);
        body_ += ' ';
      }
      body_ += ')';
    } else if (node->triples.empty()) {
      body_ += "[]";
    } else {
      start_line("[", depth + 1);
      write_properties(*node, depth + 1);
      start_line("", depth);
      body_ += ']';
    }
  }

  /// If the node starts a list whose cells have no other triples or uses, marks them as written and returns the
  /// members.
  std::optional<std::vector<Term>> take_list(Node& head) {
    std::vector<Node*> cells;
    std::vector<Term> members;
    bool is_complete = false;
    for (Node* cell = &head; cell != nullptr && cell->may_start_list && cell->fits_in_place();) {
      if (cell->triples.size() != 2) break;
      const bool is_reversed = cell->triples.front()->predicate == rest;
      const Triple& member = *cell->triples[is_reversed ? 1 : 0];
      const Triple& next = *cell->triples[is_reversed ? 0 : 1];
      if (member.predicate != first || next.predicate != rest) break;
      // No cell is looked at twice, so that a long list that is broken at its end does not take quadratic time.
      cell->may_start_list = false;
      cells.push_back(cell);
      members.push_back(member.object);
      is_complete = next.object == nil;
      cell = next.object.is_blank() ? &nodes_.at(next.object) : nullptr;
    }
    if (!is_complete) return std::nullopt;
    for (Node* cell : cells) cell->is_written = true;
    return members;
  }

  void start_line(std::string_view end_of_last, std::size_t depth) {
    body_.append(end_of_last).append("\n").append(2 * depth, ' ');
  }

  std::string spelling(const Term& term) {
    std::string written = names_.spelling(term);
    if (term.is_literal() && term.text().find('\n') != std::string_view::npos) return as_long_string(written);
    return written;
  }

  PrefixedNames names_;
  std::unordered_map<Term, Node> nodes_;
  std::vector<Node*> subjects_;  ///< in the order of their first triples
  std::string body_;
};

}  // namespace

std::string write_nested_turtle(const std::vector<Triple>& triples, const Prefixes& prefixes) {
  return NestedTurtleWriter(triples, prefixes).write();
}

}  // namespace shacld::rdf
