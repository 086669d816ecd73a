#include "core/export/translation.hpp"

#include <algorithm>

#include "core/export/first_order.hpp"
#include "core/scl/print.hpp"
#include "core/scl/second_order.hpp"
#include "core/scl/standardise.hpp"
#include "core/scl/total.hpp"

namespace shacld::exporting {
namespace {

using PlaceWording = std::function<std::string(syntax::Location)>;

/// Returns the snapshot's sentence, without the targets or the hierarchy if the options leave them out.
scl::Sentence sentence_in_scope(const analysis::Snapshot& snapshot, const analysis::Options& options) {
  if (options.hierarchy && !options.ignore_targets) return snapshot.sentence();
  auto shapes = std::make_shared<shacl::Shapes>(snapshot.shapes());
  if (!options.hierarchy) shapes->hierarchy.clear();
  if (options.ignore_targets) {
    shapes->targets.clear();
    for (shacl::Shape& shape : shapes->shapes) shape.targets.clear();
  }
  return scl::Sentence(std::move(shapes), &snapshot.sentence());
}

std::vector<std::string> with_places(std::vector<Weakening> weakenings, const analysis::Snapshot& snapshot,
                                     const PlaceWording& place) {
  std::ranges::stable_sort(weakenings, {}, &Weakening::source);
  std::vector<std::string> lines;
  lines.reserve(weakenings.size());
  for (const auto& [what, source] : weakenings) {
    lines.push_back(source ? place(snapshot.location(*source)) + ": " + what : what);
  }
  return lines;
}

std::string exactness_comment(char marker, const std::vector<std::string>& weakenings, const std::string& if_exact,
                              const std::string& if_weakened) {
  std::string text = comment_line(marker, weakenings.empty() ? "Exact: " + if_exact : "Weakened: " + if_weakened);
  for (const std::string& weakening : weakenings) text += comment_line(marker, "  " + weakening);
  return text + "\n";
}

Translation to_standardised_shacl(const analysis::Snapshot& snapshot, const scl::Sentence& sentence, bool total,
                                  const PlaceWording& place) {
  std::vector<Weakening> omitted;
  for (const shacl::Shape& shape : sentence.shapes().shapes) {
    for (const shacl::Constraint& constraint : shape.constraints) {
      const scl::Formula formula = scl::translate(constraint, shape);
      const scl::Opaque* opaque = opaque_part_of(formula);
      if (opaque == nullptr) continue;
      omitted.push_back({opaque->cause + " is left out, so it always passes", constraint.source});
    }
  }
  for (const shacl::Target& target : sentence.shapes().targets) {
    if (target.kind == shacl::Target::Kind::custom) omitted.push_back({"a custom target is left out", target.source});
  }
  Translation translation{.weakenings = with_places(std::move(omitted), snapshot, place)};
  const std::string same = total ? "under a total semantics, this validates the graphs that the original validates "
                                   "under the partial one"
                                 : "this validates the same graphs as the original";
  translation.text = exactness_comment('#', translation.weakenings, same + ".", same + ", except that:");
  translation.text += total ? standardised_shacl(scl::made_total(sentence.shapes()), snapshot.prefixes())
                            : standardised_shacl(sentence, snapshot.prefixes());
  return translation;
}

Translation to_prover(const analysis::Snapshot& snapshot, const scl::Sentence& sentence,
                      const TranslationRequest& request, const PlaceWording& place) {
  const ProverSyntax syntax = request.to == Formalism::tptp ? ProverSyntax::tptp : ProverSyntax::smtlib;
  FirstOrderProblem problem(syntax, snapshot.prefixes());
  state_satisfiability(problem, sentence, request.shape, request.options.semantics, request.filters);
  Translation translation{.weakenings = with_places(problem.weakenings(), snapshot, place)};
  const std::string subject = "under the " + std::string(name_of(request.options.semantics)) + " semantics, the " +
                              (request.shape ? "shape" : "document");
  translation.text = exactness_comment(comment_marker(syntax), translation.weakenings,
                                       subject + " is satisfiable exactly if these axioms are.",
                                       subject + " is unsatisfiable if these axioms are. A model proves nothing:");
  translation.text += problem.text();
  return translation;
}

std::string to_second_order(const analysis::Snapshot& snapshot, const scl::Sentence& sentence,
                            const TranslationRequest& request) {
  const shacl::Semantics semantics = request.options.semantics;
  if (request.container == nullptr) return print_validity(sentence, semantics, snapshot.prefixes());
  rdf::Prefixes prefixes = snapshot.prefixes();
  for (const rdf::Prefix& prefix : request.container->prefixes()) {
    if (std::ranges::count(prefixes, prefix.name, &rdf::Prefix::name) == 0) prefixes.push_back(prefix);
  }
  return print_containment(sentence, sentence_in_scope(*request.container, request.options), semantics, prefixes);
}

std::string to_scl(const scl::Sentence& sentence, std::optional<shacl::ShapeId> shape, const rdf::Prefixes& prefixes) {
  return shape ? print_shape(sentence, *shape, prefixes) : print_sentence(sentence, prefixes);
}

}  // namespace

Translation translate_document(const analysis::Snapshot& snapshot, const TranslationRequest& request,
                               const PlaceWording& place) {
  const scl::Sentence sentence = sentence_in_scope(snapshot, request.options);
  switch (request.to) {
    case Formalism::scl:
      return {request.total ? to_scl(scl::made_total(sentence.shapes()), request.shape, snapshot.prefixes())
                            : to_scl(sentence, request.shape, snapshot.prefixes())};
    case Formalism::mscl: return {to_second_order(snapshot, sentence, request)};
    case Formalism::shacl: return to_standardised_shacl(snapshot, sentence, request.total, place);
    case Formalism::tptp:
    case Formalism::smtlib: break;
  }
  return to_prover(snapshot, sentence, request, place);
}

}  // namespace shacld::exporting
