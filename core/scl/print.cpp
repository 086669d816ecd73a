#include "core/scl/print.hpp"

#include <array>
#include <unordered_map>

#include "core/scl/limits.hpp"
#include "core/scl/lists.hpp"
#include "core/scl/text_limit.hpp"
#include "core/shacl/declared_targets.hpp"
#include "core/shacl/path_text.hpp"

namespace shacld::scl {
namespace {

/// Names a variable by the number of quantifiers above the one that binds it: x, y, z, x3, x4 and so on.
std::string variable_at(unsigned depth) {
  constexpr std::array<std::string_view, 3> first{"x", "y", "z"};
  return depth < first.size() ? std::string(first[depth]) : "x" + std::to_string(depth);
}

std::string_view sign_of(Comparison comparison) {
  switch (comparison) {
    case Comparison::less: return " < ";
    case Comparison::less_or_equal: return " ≤ ";
    case Comparison::greater: return " > ";
    case Comparison::greater_or_equal: return " ≥ ";
  }
  return {};
}

/// The names are indexed by the mask, in which 1 is an IRI, 2 a blank node and 4 a literal.
std::string_view kinds_predicate(unsigned mask) {
  constexpr std::array<std::string_view, 8> names{"isNothing", "isIRI",          "isBlank",          "isBlankOrIRI",
                                                  "isLiteral", "isIRIOrLiteral", "isBlankOrLiteral", "isTerm"};
  return mask == filter::Kinds::triple_terms ? "isTripleTerm" : names[mask % names.size()];
}

bool is_infix(const Filter& f) {
  return std::holds_alternative<filter::Bound>(f) || std::holds_alternative<filter::OneOf>(f) ||
         std::holds_alternative<filter::MinLength>(f) || std::holds_alternative<filter::MaxLength>(f);
}

class SclPrinter {
 public:
  SclPrinter(const Sentence& sentence, const rdf::Prefixes& prefixes, std::size_t max_bytes = std::string::npos)
      : sentence_(sentence), shapes_(sentence.shapes()), prefixes_(prefixes), max_bytes_(max_bytes) {
    references_.resize(shapes_.shapes.size());
    for (const shacl::Shape& shape : shapes_.shapes) {
      // The formula of a constraint speaks of its shapes once for the path and once for a supplied value.
      for (const shacl::Constraint& constraint : shape.constraints) {
        const bool is_in_place = !shape.supplied && !constraint.is<sh::ReifierShape>();
        for (const shacl::ShapeId operand : constraint.shapes()) references_[index_of(operand)] += is_in_place ? 1 : 2;
      }
    }
    for (const shacl::Target& target : shapes_.targets) {
      if (target.kind == shacl::Target::Kind::where) references_[index_of(target.filter)] += 2;
    }
    name_deep_shapes();
  }

  /// Returns the shapes that are not written in place. Those without an IRI get their numbers in this order.
  std::vector<shacl::ShapeId> defined_shapes() {
    std::vector<shacl::ShapeId> defined;
    for (std::size_t i = 0; i < shapes_.shapes.size(); ++i) {
      const auto shape = static_cast<shacl::ShapeId>(i);
      if (is_written_in_place(shape)) continue;
      defined.push_back(shape);
      symbol(shape);
    }
    return defined;
  }

  std::string symbol(shacl::ShapeId shape) {
    if (shapes_[shape].node.is_iri()) return "Σ_" + name(shapes_[shape].node);
    const auto [entry, fresh] = numbers_.try_emplace(shape, numbered_.size() + 1);
    if (fresh) numbered_.push_back(shape);
    return "Σ_" + std::to_string(entry->second);
  }

  void target_axiom(const shacl::Target& target) {
    using Kind = shacl::Target::Kind;
    const std::string relation = symbol(target.shape);
    const auto argument = [&] { return name(target.argument); };
    switch (target.kind) {
      case Kind::node: return write(relation + "(" + argument() + ")\n");
      case Kind::class_of: write("∀x. isA(x, " + argument() + ")"); break;
      case Kind::subjects_of: write("∀x, y. " + argument() + "(x, y)"); break;
      case Kind::objects_of: write("∀x, y. " + argument() + "(y, x)"); break;
      case Kind::where: write("∀x. inGraph(x) ∧ " + symbol(target.filter) + "(x)"); break;
      case Kind::declared: write("∀x. " + name(shacl::shape_predicate()) + "(x, " + argument() + ")"); break;
      case Kind::custom:
        write(target.query ? "∀x. " : "∀x. ⟨a custom target⟩(x)");
        if (target.query) formula(sentence_.selection(target), {});
        break;
    }
    write(" → " + relation + "(x)\n");
  }

  void constraint_axiom(shacl::ShapeId shape) {
    write("∀x. " + symbol(shape) + "(x) ↔");
    std::vector<shacl::ConstraintId> lines;
    add_conjuncts(shape, lines);
    if (lines.empty()) write(" ⊤");
    for (std::size_t i = 0; i < lines.size() && !cut_; ++i) {
      write(lines.size() == 1 ? " " : i == 0 ? "\n    " : "\n  ∧ ");
      formula(sentence_[lines[i].shape][lines[i].index], {lines[i], 0, lines.size() == 1});
    }
    write("\n");
  }

  /// Writes the axiom of each numbered shape that the text so far refers to, except for `done`.
  void numbered_axioms(shacl::ShapeId done) {
    for (std::size_t next = 0; next < numbered_.size() && !cut_;) {
      if (const shacl::ShapeId shape = numbered_[next++]; shape != done) constraint_axiom(shape);
    }
  }

  void write(std::string_view text) {
    if (cut_) return;
    cut_ = text_.size() + text.size() > max_bytes_;
    text_ += cut_ ? "…\n" : text;
    check_translation_size(text_.size());
  }

  std::string take() { return std::move(text_); }

 private:
  /// The context in which a subformula is written.
  struct Place {
    shacl::ConstraintId constraint;
    unsigned depth = 0;
    bool alone = false;  ///< no operator binds it, so it needs no parentheses
    bool negated = false;

    [[nodiscard]] Place operand() const { return {constraint, depth, false}; }
  };

  /// Only a shape with a single reference is written in place, since copies could double the text at every level.
  [[nodiscard]] bool is_written_in_place(shacl::ShapeId shape) const {
    return !shapes_[shape].named && shapes_[shape].targets.empty() && references_[index_of(shape)] == 1;
  }

  /// Writing shapes in place recurses, so a long chain of them is broken up by naming some.
  void name_deep_shapes() {
    std::vector<std::pair<shacl::ShapeId, unsigned>> pending;
    for (std::size_t i = 0; i < shapes_.shapes.size(); ++i) {
      if (const auto shape = static_cast<shacl::ShapeId>(i); !is_written_in_place(shape))
        pending.emplace_back(shape, 0);
    }
    while (!pending.empty()) {
      const auto [shape, depth] = pending.back();
      pending.pop_back();
      if (depth == tuning::printed_nesting) ++references_[index_of(shape)];
      for (const shacl::Constraint& constraint : shapes_[shape].constraints) {
        for (const shacl::ShapeId operand : constraint.shapes()) {
          if (is_written_in_place(operand)) pending.emplace_back(operand, depth % tuning::printed_nesting + 1);
        }
      }
    }
  }

  /// Appends the shape's constraints. One that is only a reference to a nested shape is replaced by that shape's own.
  void add_conjuncts(shacl::ShapeId shape, std::vector<shacl::ConstraintId>& conjuncts) const {
    for (std::uint32_t i = 0; i < sentence_[shape].size(); ++i) {
      const std::span<const shacl::ShapeId> operands = shapes_[shape].constraints[i].shapes();
      if (std::holds_alternative<Reference>(sentence_[shape][i]->form) && is_written_in_place(operands.front())) {
        add_conjuncts(operands.front(), conjuncts);
      } else {
        conjuncts.push_back({shape, i});
      }
    }
  }

  [[nodiscard]] std::string name(const Term& term) const { return rdf::abbreviate(term, prefixes_); }

  [[nodiscard]] std::string set_of(const std::vector<Term>& terms) const {
    std::string members;
    for (const Term& term : terms) members += (members.empty() ? "" : ", ") + name(term);
    return "{" + members + "}";
  }

  [[nodiscard]] std::string step(const Path& path, const std::string& from, const std::string& to) const {
    if (!path) return from + " = " + to;
    if (path->kind == shacl::Path::Kind::inverse) return step(path->parts.front(), to, from);
    const std::string relation = shacl::path_text(*path, prefixes_);
    return (path->parts.empty() ? relation : "(" + relation + ")") + "(" + from + ", " + to + ")";
  }

  [[nodiscard]] std::string filter_text(const Filter& filter, const std::string& x) const {
    const auto quoted = [&](const std::string& text) { return ", " + name(Term::string(text)); };
    return std::visit(
        Overloaded{[&](const filter::Kinds& f) { return std::string(kinds_predicate(f.mask)) + "(" + x + ")"; },
                   [&](const filter::Datatype& f) { return "hasDatatype(" + x + ", " + name(f.iri) + ")"; },
                   [&](const filter::Bound& f) { return x + std::string(sign_of(f.comparison)) + name(f.value); },
                   [&](const filter::MinLength& f) { return "length(" + x + ") ≥ " + count_text(f.length); },
                   [&](const filter::MaxLength& f) { return "length(" + x + ") ≤ " + count_text(f.length); },
                   [&](const filter::Pattern& f) {
                     return "matches(" + x + quoted(f.expression) + (f.flags.empty() ? "" : quoted(f.flags)) + ")";
                   },
                   [&](const filter::LanguageRange& f) { return "langMatches(" + x + quoted(f.range) + ")"; },
                   [&](const filter::OneOf& f) {
                     return f.terms.size() == 1 ? x + " = " + name(f.terms.front()) : x + " ∈ " + set_of(f.terms);
                   }},
        filter);
  }

  [[nodiscard]] std::string pair_text(const Pair& pair, unsigned depth) const {
    const std::string x = variable_at(depth);
    const std::string y = variable_at(depth + 1);
    const std::string z = variable_at(depth + 2);
    const std::string left = step(pair.path, x, y);
    const std::string right = step(pair.other, x, y);
    if (pair.relation == Pair::Relation::equals) return "∀" + y + ". " + left + " ↔ " + right;
    if (pair.relation == Pair::Relation::subset) return "∀" + y + ". " + left + " → " + right;
    if (pair.relation == Pair::Relation::disjoint) return "¬∃" + y + ". " + left + " ∧ " + right;
    const std::string sign = pair.relation == Pair::Relation::less ? " < " : " ≤ ";
    return "∀" + y + ", " + z + ". " + left + " ∧ " + step(pair.other, x, z) + " → " + y + sign + z;
  }

  template <class Body>
  void grouped(Place place, Body body) {
    if (!place.alone) write("(");
    body();
    if (!place.alone) write(")");
  }

  /// Writes `count` operands with a connective between them, or `empty` if there are none. `part(i, place)` writes
  /// each.
  template <class Part>
  void joined(std::size_t count, std::string_view connective, std::string_view empty, Place place, Part part) {
    if (count == 0) return write(empty);
    if (count == 1) return part(0, place);
    grouped(place, [&] {
      for (std::size_t i = 0; i < count && !cut_; ++i) {
        if (i > 0) write(connective);
        part(i, place.operand());
      }
    });
  }

  void joined(const std::vector<Formula>& parts, std::string_view connective, std::string_view empty, Place place) {
    joined(parts.size(), connective, empty, place, [&](std::size_t i, Place inner) { formula(parts[i], inner); });
  }

  void reference(shacl::ShapeId shape, Place place) {
    if (!is_written_in_place(shape)) return write(symbol(shape) + "(" + variable_at(place.depth) + ")");
    joined(sentence_[shape].size(), " ∧ ", "⊤", place, [&](std::size_t i, Place inner) {
      formula(sentence_[shape][i], {{shape, static_cast<std::uint32_t>(i)}, inner.depth, inner.alone, inner.negated});
    });
  }

  void quantified(const std::string& quantifier, const Path& path, std::string_view connective, const Formula& part,
                  Place place) {
    grouped(place, [&] {
      const std::string y = variable_at(place.depth + 1);
      write(quantifier + y + ". " + step(path, variable_at(place.depth), y));
      const auto* conjunction = std::get_if<And>(&part->form);
      if (connective == " ∧ " && conjunction != nullptr && conjunction->parts.empty()) return;
      write(connective);
      formula(part, {place.constraint, place.depth + 1, false});
    });
  }

  void formula(const Formula& node, Place place) {
    if (cut_) return;
    const std::string x = variable_at(place.depth);
    if (node == list_formulas().is_list) return write("isList(" + x + ")");
    std::visit(
        Overloaded{[&](const And& f) { joined(f.parts, " ∧ ", "⊤", place); },
                   [&](const Or& f) { joined(f.parts, " ∨ ", "⊥", place); },
                   [&](const ExactlyOne& f) {
                     write("exactlyOne(");
                     joined(f.parts, ", ", "", {place.constraint, place.depth, true});
                     write(")");
                   },
                   [&](const Not& f) {
                     write("¬");
                     formula(f.part, {place.constraint, place.depth, false, true});
                   },
                   [&](const Filter& f) {
                     if (place.negated && is_infix(f)) return grouped(place, [&] { write(filter_text(f, x)); });
                     write(filter_text(f, x));
                   },
                   [&](const Reference& f) { reference(shapes_[place.constraint].shapes()[f.operand], place); },
                   [&](const InstanceOf& f) { write("isA(" + x + ", " + name(f.type) + ")"); },
                   [&](const AtLeast& f) {
                     quantified(f.count == 1 ? "∃" : "∃≥" + count_text(f.count) + " ", f.path, " ∧ ", f.part, place);
                   },
                   [&](const ForAll& f) { quantified("∀", f.path, " → ", f.part, place); },
                   [&](const Pair& f) { grouped(place, [&] { write(pair_text(f, place.depth)); }); },
                   [&](const UniqueLanguage& f) {
                     write("uniqueLang(" + x + (f.path ? ", " + shacl::path_text(*f.path, prefixes_) : "") + ")");
                   },
                   [&](const Closed& f) { write("closed(" + x + ", " + set_of(f.allowed) + ")"); },
                   [&](const AtConstant& f) {
                     grouped(place, [&] {
                       const std::string y = variable_at(place.depth + 1);
                       write("∃" + y + ". " + y + " = " + name(f.constant) + " ∧ ");
                       formula(f.part, {place.constraint, place.depth + 1, false});
                     });
                   },
                   [&](const Opaque& f) { write("⟨" + f.cause + "⟩(" + x + ")"); }},
        node->form);
  }

  const Sentence& sentence_;
  const shacl::Shapes& shapes_;
  const rdf::Prefixes& prefixes_;
  std::size_t max_bytes_;
  std::vector<std::uint32_t> references_;
  std::unordered_map<shacl::ShapeId, std::size_t> numbers_;
  std::vector<shacl::ShapeId> numbered_;
  std::string text_;
  bool cut_ = false;
};

}  // namespace

std::string print_shape(const Sentence& sentence, shacl::ShapeId shape, const rdf::Prefixes& prefixes,
                        std::size_t max_bytes) {
  SclPrinter printer(sentence, prefixes, max_bytes);
  printer.constraint_axiom(shape);
  printer.numbered_axioms(shape);
  return printer.take();
}

std::string print_sentence(const Sentence& sentence, const rdf::Prefixes& prefixes) {
  SclPrinter printer(sentence, prefixes);
  const std::vector<shacl::ShapeId> defined = printer.defined_shapes();
  if (defined.empty()) return "⊤\n";
  for (const shacl::ShapeId shape : defined) {
    if (shape != defined.front()) printer.write("\n");
    for (const shacl::TargetId target : sentence.shapes()[shape].targets)
      printer.target_axiom(sentence.shapes()[target]);
    printer.constraint_axiom(shape);
  }
  return printer.take();
}

std::string print_constraint_axioms(const Sentence& sentence, const rdf::Prefixes& prefixes) {
  SclPrinter printer(sentence, prefixes);
  for (const shacl::ShapeId shape : printer.defined_shapes()) printer.constraint_axiom(shape);
  return sentence.shapes().shapes.empty() ? "⊤\n" : printer.take();
}

std::string print_target_axioms(const Sentence& sentence, const rdf::Prefixes& prefixes) {
  SclPrinter printer(sentence, prefixes);
  printer.defined_shapes();
  for (const shacl::Target& target : sentence.shapes().targets) printer.target_axiom(target);
  return sentence.shapes().targets.empty() ? "⊤\n" : printer.take();
}

std::vector<std::string> relation_symbols(const Sentence& sentence, const rdf::Prefixes& prefixes) {
  SclPrinter printer(sentence, prefixes);
  std::vector<std::string> symbols;
  for (const shacl::ShapeId shape : printer.defined_shapes()) symbols.push_back(printer.symbol(shape));
  return symbols;
}

}  // namespace shacld::scl
