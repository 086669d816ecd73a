// The command `fragment`, which names the fragment of the logic that a shape or a document is in, and shows a
// constraint that causes each of its letters.

#include "core/analysis/fragments/fragments.hpp"
#include "core/analysis/hover/hover.hpp"
#include "server/cli/json_output.hpp"
#include "server/cli/printer.hpp"
#include "server/describe.hpp"

namespace shacld::server {
namespace {

struct FragmentOptions {
  std::string file;
  std::string shape;
  std::string format;
  InputOptions input;
};

struct LetterUseJson : LocationJson {
  std::string letter;
  SHACLD_JSON(letter, path, range, message)
};

struct FragmentAnswerJson : FragmentJson {
  std::vector<LetterUseJson> uses;
  bool recursive = false;
  SHACLD_JSON(letters, decidability, complexity, finite_model_property, uses, recursive)
};

Output run_fragment(const FragmentOptions& options) {
  const Input input = load_input(options.file, options.input);
  const analysis::Snapshot& snapshot = *input.snapshot;
  const std::optional<shacl::ShapeId> shape = input.optional_shape(options.shape);
  const scl::Fragment fragment = fragment_of(snapshot, shape);
  const std::vector<analysis::LetterPlace> places = analysis::letter_places(snapshot, shape);
  const std::optional<std::string> recursion = analysis::recursion_note(snapshot, shape);

  if (options.format == "json") {
    FragmentAnswerJson json{fragment_json(fragment), {}, recursion.has_value()};
    for (const analysis::LetterPlace& place : places) {
      json.uses.push_back(
          {location_json(snapshot.files(), place.location, input.names), {scl::symbol_of(place.letter)}});
      json.uses.back().message = place.feature;
    }
    return {Exit::yes, protocol::to_json(json) + "\n", input.warnings};
  }
  Printer printer(input.names);
  printer.write("Fragment ")
      .write(scl::to_string(fragment), Printer::Style::bold)
      .line(": " + scl::description(fragment));
  for (const analysis::LetterPlace& place : places) {
    printer.note(snapshot.files(),
                 {place.location, scl::symbol_of(place.letter) + (" from " + std::string(place.feature))});
  }
  if (recursion) printer.line().line(*recursion);
  for (const std::string& paragraph : analysis::explain_fragment(fragment)) printer.line().line(paragraph);
  return {Exit::yes, printer.take(), input.warnings};
}

}  // namespace

Run define_fragment(Arguments& arguments) {
  const auto options = std::make_shared<FragmentOptions>();
  arguments.value({.name = "FILE", .help = "The shapes", .required = true}, options->file);
  arguments.value({"--shape", "An IRI or a prefixed name; without it, the whole document", "SHAPE"}, options->shape);
  declare_format(arguments, options->format);
  options->input.declare(arguments);
  return [options](Progress&) { return run_fragment(*options); };
}

}  // namespace shacld::server
