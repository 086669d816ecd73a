#include "core/scl/second_order.hpp"

#include <algorithm>
#include <optional>

#include "core/scl/print.hpp"
#include "core/scl/total.hpp"

namespace shacld::scl {
namespace {

/// The names of one document's shape relations, constraint axioms and target axioms.
struct DocumentNames {
  std::string relations;
  std::string constraints;
  std::string targets;

  explicit DocumentNames(const std::string& index)
      : relations("Σ" + index), constraints("C" + index), targets("T" + index) {}

  [[nodiscard]] std::string brave() const { return "(∃" + relations + ". " + constraints + " ∧ " + targets + ")"; }
  [[nodiscard]] std::string valid(shacl::Semantics semantics) const {
    if (!is_cautious(semantics)) return brave();
    return "(" + brave() + " ∧ (∀" + relations + ". " + constraints + " → " + targets + "))";
  }
  [[nodiscard]] std::string violated_without_recursion() const {
    return "(∃" + relations + ". " + constraints + " ∧ ¬" + targets + ")";
  }
};

std::string print_definitions(const Sentence& written, const DocumentNames& names, shacl::Semantics semantics,
                              const rdf::Prefixes& prefixes) {
  std::optional<Sentence> total;
  if (!is_total(semantics) && is_recursive(written.shapes())) total.emplace(made_total(written.shapes()));
  const Sentence& sentence = total ? *total : written;
  std::string relations;
  for (const std::string& symbol : relation_symbols(sentence, prefixes)) {
    relations += (relations.empty() ? "" : ", ") + symbol;
  }
  return "\n" + names.relations + " stands for the shape relations" + (total ? ", after Γ" : "") + ":\n" +
         (relations.empty() ? "none" : relations) + "\n\n" + names.constraints +
         " is the conjunction of the constraint axioms:\n" + print_constraint_axioms(sentence, prefixes) + "\n" +
         names.targets + " is the conjunction of the target axioms:\n" + print_target_axioms(sentence, prefixes);
}

}  // namespace

bool is_recursive(const shacl::Shapes& shapes) { return std::ranges::any_of(shapes.shapes, &shacl::Shape::recursive); }

std::string print_validity(const Sentence& sentence, shacl::Semantics semantics, const rdf::Prefixes& prefixes) {
  const DocumentNames names("");
  return "A graph is valid under the " + std::string(name_of(semantics)) + " semantics exactly if it satisfies\n\n" +
         names.valid(semantics) + "\n" + print_definitions(sentence, names, semantics, prefixes);
}

std::string print_containment(const Sentence& first, const Sentence& second, shacl::Semantics semantics,
                              const rdf::Prefixes& prefixes) {
  const DocumentNames one("₁");
  const DocumentNames two("₂");
  const bool recursive = is_recursive(first.shapes()) || is_recursive(second.shapes());
  const std::string difference = recursive ? one.valid(semantics) + " ∧ ¬" + two.valid(semantics)
                                           : one.brave() + " ∧ " + two.violated_without_recursion();
  return "The first document is contained in the second under the " + std::string(name_of(semantics)) +
         " semantics exactly if no graph satisfies\n\n" + difference + "\n" +
         print_definitions(first, one, semantics, prefixes) + print_definitions(second, two, semantics, prefixes);
}

}  // namespace shacld::scl
