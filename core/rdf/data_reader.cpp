#include "core/rdf/data_reader.hpp"

#include <exception>
#include <map>
#include <utility>

#include "core/rdf/datatype.hpp"
#include "core/rdf/iri.hpp"
#include "core/rdf/serd_handles.hpp"
#include "core/rdf/serd_input.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/support/unicode.hpp"

namespace shacld::rdf {
namespace {

SerdSyntax serd_syntax(Dialect dialect) {
  if (dialect == Dialect::ntriples) return SERD_NTRIPLES;
  if (dialect == Dialect::nquads) return SERD_NQUADS;
  return dialect == Dialect::trig ? SERD_TRIG : SERD_TURTLE;
}

std::string_view without_mark(std::string_view name) { return name.substr(name.starts_with(serd_mark) ? 1 : 0); }

bool is_given(const SerdNode* node) { return node != nullptr && node->buf != nullptr; }

}  // namespace

/// Receives Serd's callbacks, and expands the names in them.
class DataReader::Sink {
 public:
  Sink(Dialect dialect, std::string base, const Prefixes& prefixes, BlankNodes blank_nodes)
      : reader_(serd_reader_new(serd_syntax(dialect), this, nullptr, on_base, on_prefix, on_statement, nullptr)),
        base_(std::move(base)),
        blank_nodes_(std::move(blank_nodes)) {
    for (const Prefix& prefix : prefixes) prefixes_[prefix.name] = prefix.iri;
    serd_reader_set_strict(reader_.get(), true);
    serd_reader_set_error_sink(reader_.get(), on_error, this);
  }

  bool read(std::string_view statements) {
    // The blank keeps Serd from reading past the end of an empty text, and from taking a name for a byte-order mark.
    input_ = ' ';
    if (!append_for_serd(statements, input_)) return false;
    const SerdStatus status = serd_reader_read_string(reader_.get(), serd_bytes(input_));
    if (exception_) std::rethrow_exception(exception_);
    return status == SERD_SUCCESS && !refused_;
  }

  TripleBatch batch;

 private:
  /// An exception, such as for a lack of memory, must not pass through Serd's C code.
  static SerdStatus call(void* handle, const auto& body) {
    Sink& sink = *static_cast<Sink*>(handle);
    try {
      body(sink);
    } catch (...) {
      sink.exception_ = std::current_exception();
      sink.refused_ = true;
    }
    return sink.refused_ ? SERD_ERR_BAD_SYNTAX : SERD_SUCCESS;
  }

  static SerdStatus on_error(void* handle, const SerdError* /*error*/) {
    return call(handle, [](Sink& sink) { sink.refused_ = true; });
  }

  static SerdStatus on_base(void* handle, const SerdNode* iri) {
    return call(handle, [&](Sink& sink) { sink.base_ = sink.declared(*iri); });
  }

  static SerdStatus on_prefix(void* handle, const SerdNode* name, const SerdNode* iri) {
    return call(handle,
                [&](Sink& sink) { sink.prefixes_[std::string(without_mark(serd_text(*name)))] = sink.declared(*iri); });
  }

  static SerdStatus on_statement(void* handle, SerdStatementFlags /*flags*/, const SerdNode* graph,
                                 const SerdNode* subject, const SerdNode* predicate, const SerdNode* object,
                                 const SerdNode* datatype, const SerdNode* language) {
    return call(handle, [&](Sink& sink) {
      // The name of the graph is not kept, but its prefix must be declared.
      if (is_given(graph) && graph->type == SERD_CURIE) sink.resource(*graph);
      sink.batch.triples.push_back(
          {sink.resource(*subject), sink.resource(*predicate),
           object->type == SERD_LITERAL ? sink.literal(*object, datatype, language) : sink.resource(*object)});
    });
  }

  std::string declared(const SerdNode& iri) {
    ++directives_;
    return resolve_iri(serd_text(iri), base_);
  }

  /// Returns the number of a term in the batch. The term is made only if its spelling is new; `context` is all else
  /// that it depends on.
  std::uint32_t number_of(const SerdNode& node, Digest context, const auto& make) {
    const std::string_view text = serd_text(node);
    const DigestIndex::Entry entry = spellings_.insert(pair_key(Digest::of(text), context));
    if (!entry.fresh) return entry.number;
    // Serd lets an escape stand for a surrogate.
    if (find_invalid_utf8(text) != std::string_view::npos) refused_ = true;
    batch.terms.push_back(make(text));
    return entry.number;
  }

  std::uint32_t resource(const SerdNode& node) {
    const Digest context{static_cast<std::uint64_t>(node.type), node.type == SERD_BLANK ? 0 : directives_};
    return number_of(node, context, [&](std::string_view text) {
      if (node.type == SERD_URI) return has_scheme(text) ? Term::iri(text) : Term::iri(resolve_iri(text, base_));
      if (node.type == SERD_CURIE) return expand(without_mark(text));
      return blank_nodes_(text.starts_with(serd_mark) ? text.substr(1) : "");
    });
  }

  Term expand(std::string_view name) {
    const auto colon = name.find(':');
    const auto found = prefixes_.find(name.substr(0, colon));
    if (colon != std::string_view::npos && found != prefixes_.end())
      return Term::iri(expanded_.assign(found->second).append(name.substr(colon + 1)));
    refused_ = true;
    return Term::iri(name);
  }

  std::uint32_t literal(const SerdNode& node, const SerdNode* datatype, const SerdNode* language) {
    if (is_given(language)) {
      const std::string_view tag = serd_text(*language);
      return number_of(node, Digest::of(tag).then(0), [&](std::string_view text) {
        // Serd takes any letters and hyphens for a tag, even the direction of RDF 1.2.
        if (!is_in_lexical_space(tag, {"language", Notation::language})) refused_ = true;
        return Term::tagged(text, tag);
      });
    }
    if (!is_given(datatype)) return number_of(node, {SERD_LITERAL, 0}, Term::string);
    const std::uint32_t type = resource(*datatype);
    if (batch.terms[type] == lang_string || batch.terms[type] == dir_lang_string) refused_ = true;
    return number_of(node, {SERD_LITERAL, type + 1},
                     [&](std::string_view text) { return Term::literal(text, batch.terms[type]); });
  }

  Handle<SerdReader, serd_reader_free> reader_;
  std::string base_;
  std::map<std::string, std::string, std::less<>> prefixes_;
  BlankNodes blank_nodes_;
  std::uint64_t directives_ = 0;  ///< how many were read; after each, a spelling may stand for another IRI
  DigestIndex spellings_;         ///< numbered as the terms of the batch are
  std::string input_;
  std::string expanded_;
  bool refused_ = false;
  std::exception_ptr exception_;
};

DataReader::DataReader(Dialect dialect, std::string base, const Prefixes& prefixes, BlankNodes blank_nodes)
    : sink_(std::make_unique<Sink>(dialect, std::move(base), prefixes, std::move(blank_nodes))) {}
DataReader::~DataReader() = default;

bool DataReader::read(std::string_view statements) { return sink_->read(statements); }
TripleBatch& DataReader::batch() { return sink_->batch; }

}  // namespace shacld::rdf
