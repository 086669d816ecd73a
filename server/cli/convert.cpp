// The command `convert`, which writes the triples of a file in any syntax as Turtle or as N-Quads.

#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "core/analysis/wording/wording.hpp"
#include "core/rdf/iri.hpp"
#include "core/rdf/nested_turtle.hpp"
#include "core/rdf/triple_terms.hpp"
#include "core/rdf/turtle_names.hpp"
#include "core/support/digest_index.hpp"
#include "server/cli/input.hpp"
#include "server/cli/json_output.hpp"
#include "server/cli/printer.hpp"
#include "server/escape.hpp"
#include "server/limits.hpp"
#include "server/project/files/input_error.hpp"

namespace shacld::server {
namespace {

struct ConvertOptions {
  std::string file;
  std::string to = "turtle";
  std::string base;
  std::string format;
};

struct ConversionJson {
  std::string text;
  std::size_t triples = 0;
  std::size_t merged_graphs = 0;
  SHACLD_JSON(text, triples, merged_graphs)
};

/// Gives blank nodes the labels that they have in the file. A node that has none, or one that Turtle does not allow,
/// gets the next of `b1`, `b2`, … that is free.
class BlankLabels {
 public:
  explicit BlankLabels(const syntax::Document& document) : document_(document) {}

  rdf::Term applied_to(const rdf::Term& term) {
    return rdf::with_parts(term, [this](const rdf::Term& part) { return part.is_blank() ? labelled(part) : part; });
  }

 private:
  rdf::Term labelled(const rdf::Term& node) {
    const std::string_view label = syntax::written_label(node);
    if (!label.empty() && rdf::is_local_name(label) && label.find_first_of(":%") == std::string_view::npos)
      return rdf::Term::blank(label);
    if (count_ == 0) find_taken_labels();
    std::size_t& number = numbers_[node];
    while (number == 0 || taken_.contains('b' + std::to_string(number))) number = ++count_;
    return rdf::Term::blank('b' + std::to_string(number));
  }

  void find_taken_labels() {
    const auto note = [this](const rdf::Term& part) {
      if (part && syntax::written_label(part).starts_with('b')) taken_.insert(syntax::written_label(part));
    };
    for (const syntax::PlacedBlock& block : document_.blocks()) {
      for (const syntax::SourceTriple& triple : block->triples) {
        for (const rdf::Term* term : {&triple.subject, &triple.object, &triple.graph}) rdf::for_each_part(*term, note);
      }
    }
  }

  const syntax::Document& document_;
  std::unordered_map<rdf::Term, std::size_t> numbers_;
  std::unordered_set<std::string_view> taken_;
  std::size_t count_ = 0;
};

ConversionJson as_turtle(const syntax::Document& document) {
  BlankLabels labels(document);
  std::vector<rdf::Triple> triples;
  std::unordered_set<rdf::Term> graphs;
  DigestIndex seen;
  for (const syntax::PlacedBlock& block : document.blocks()) {
    for (const syntax::SourceTriple& triple : block->triples) {
      if (triple.graph) graphs.insert(triple.graph);
      if (seen.insert(triple.subject.digest().then(triple.predicate.digest()).then(triple.object.digest())).fresh)
        triples.push_back({labels.applied_to(triple.subject), triple.predicate, labels.applied_to(triple.object)});
    }
  }
  return {printable_lines(rdf::write_nested_turtle(triples, document.prefixes())), triples.size(), graphs.size()};
}

ConversionJson as_nquads(const syntax::Document& document) {
  BlankLabels labels(document);
  ConversionJson result;
  result.text.reserve(tuning::nquads_per_source_byte * document.text().size());
  std::string line;
  for (const syntax::PlacedBlock& block : document.blocks()) {
    for (const syntax::SourceTriple& triple : block->triples) {
      line.clear();
      for (const rdf::Term* term : {&triple.subject, &triple.predicate, &triple.object, &triple.graph}) {
        if (!*term) continue;
        line += rdf::holds_blank_node(*term) ? rdf::to_ntriples(labels.applied_to(*term)) : rdf::to_ntriples(*term);
        line += ' ';
      }
      result.text.append(printable_lines(line)).append(".\n");
    }
    result.triples += block->triples.size();
  }
  return result;
}

/// RDF/XML lets an IRI have any character. The output spells such a one as an escape, which not every parser accepts.
std::string remark_on_illegal_iris(const SourceFile& source, const PathNames& names) {
  if (rdf::is_turtle_family(source.document->options().dialect)) return "";
  const auto is_illegal = [](const rdf::Term& term) {
    return term && term.is_iri() && !rdf::is_legal_iri(term.text());
  };
  for (const syntax::PlacedBlock& block : source.document->blocks()) {
    for (const syntax::SourceTriple& triple : block->triples) {
      for (const auto& [term, span] :
           {std::pair{&triple.subject, triple.subject_span}, std::pair{&triple.predicate, triple.predicate_span},
            std::pair{&triple.object, triple.object_span}, std::pair{&triple.object.datatype(), triple.object_span}}) {
        if (!is_illegal(*term)) continue;
        return remark(place_text(source, span.shifted(block.offset), names) + ": " + rdf::to_ntriples(*term) +
                      " has a character that no IRI may have, so a parser may refuse the output");
      }
    }
  }
  return "";
}

Output run_convert(const ConvertOptions& options) {
  if (!options.base.empty() && !rdf::has_scheme(options.base))
    throw InputError("--base needs an absolute IRI, such as http://example.org/");
  PathNames names;
  const std::string path = names.add(options.file);
  const Workspace workspace = InputOptions().workspace_for({options.file});
  SourceFile source = workspace.source(path);
  if (!options.base.empty()) {
    syntax::ParseOptions with_base = source.document->options();
    with_base.base = options.base;
    source.document = syntax::Document::parse(std::string(source.document->text().view()), std::move(with_base));
  }
  require_no_syntax_errors(source, names);
  std::string warnings = source.first_foreign ? encoding_remark(options.file) : "";
  warnings += dropped_key_remarks(source, names, workspace.project_of(path).settings);
  warnings += remark_on_illegal_iris(source, names);

  ConversionJson result = options.to == "turtle" ? as_turtle(*source.document) : as_nquads(*source.document);
  if (result.merged_graphs > 0) {
    warnings += remark(
        options.file + ": Turtle has no graph names, so " + analysis::counted(result.merged_graphs, "named graph") +
        (result.merged_graphs == 1 ? " was" : " were") + " merged into the default graph; --to nquads keeps the names");
  }
  return {Exit::yes, options.format == "json" ? protocol::to_json(result) + "\n" : std::move(result.text), warnings};
}

}  // namespace

Run define_convert(Arguments& arguments) {
  const auto options = std::make_shared<ConvertOptions>();
  arguments.value({.name = "FILE", .help = "A file in any syntax that shacld reads", .required = true}, options->file);
  arguments.value({.name = "--to", .help = "The syntax to write; turtle by default", .choices = {"turtle", "nquads"}},
                  options->to);
  arguments.value({"--base", "Resolve relative IRIs against this, and not against the file's own address", "IRI"},
                  options->base);
  declare_format(arguments, options->format);
  return [options](Progress&) { return run_convert(*options); };
}

}  // namespace shacld::server
