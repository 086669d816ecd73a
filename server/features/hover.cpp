// Answers `textDocument/hover`. The hover of a shape shows its verdict and its subsumptions, which take reasoning. If
// they are not known yet, the request waits for them briefly and then shows whatever is known.

#include "core/analysis/hover/hover.hpp"

#include "core/editing/term_hover.hpp"
#include "server/escape.hpp"
#include "server/features/features.hpp"
#include "server/limits.hpp"
#include "server/lsp/editing_scope.hpp"
#include "server/lsp/prose.hpp"
#include "server/lsp/server.hpp"

namespace shacld::server {
namespace {

struct Hover {
  protocol::MarkupContent contents;
  protocol::Range range;
  SHACLD_JSON(contents, range)
};

void write_fragment(Prose& prose, const Request& request, const analysis::ShapeHover& hover) {
  prose.paragraph()
      .text("Fragment ")
      .bold(scl::to_string(hover.fragment))
      .text(": " + scl::description(hover.fragment));
  for (const analysis::LetterPlace& use : hover.letters) {
    &use == &hover.letters.front() ? prose.line() : prose.text(" · ");
    prose.code(std::string(1, scl::symbol_of(use.letter))).text(" " + std::string(use.feature) + " (");
    prose.place(request.snapshot().files(), use.location, request.source().path).text(")");
  }
}

void write_annotations(Prose& prose, const editing::TermHover& term) {
  if (!term.label.empty()) prose.paragraph().bold(term.label);
  if (!term.description.empty()) prose.paragraph().text(term.description);
}

/// Returns the hover of a term that is not a shape, or nothing if no term is at the offset.
std::optional<Hover> plain_term_hover(const Request& request, std::uint32_t offset) {
  const auto term = editing::term_hover(EditingScope::near(request).documents(), offset);
  if (!term) return std::nullopt;
  Prose prose(request, request.client->markdown_hover);
  prose.bold(term->name);
  if (!term->kind.empty()) prose.text(" · " + term->kind);
  write_annotations(prose, *term);
  if (!term->iri.empty()) prose.block(printable(term->iri));
  return Hover{prose.content(), request.range(term->span)};
}

/// Returns the hover of a shape from the results that are known by now. It never reasons.
Hover shape_hover(const Request& request, const analysis::ShapeMention& mention) {
  const std::vector<SourceFile>& files = request.snapshot().files();
  const analysis::ReportPtr report = request.revision->report();
  const analysis::ShapeHover hover =
      analysis::hover(request.snapshot(), mention.shape, report ? &report->verdicts[index_of(mention.shape)] : nullptr,
                      request.revision->known_neighbours(mention.shape).get());

  Prose prose(request, request.client->markdown_hover);
  prose.bold(hover.name).text(" · ").text(hover.kind);
  if (!hover.verdict.empty()) prose.text(" · " + hover.verdict);
  if (hover.fails_by) {
    prose.paragraph().text(hover.fails_by->message + " (");
    prose.place(files, hover.fails_by->location, request.source().path).text(")");
  }
  write_fragment(prose, request, hover);
  prose.paragraph();
  for (const analysis::Relation& relation : hover.relations) {
    prose.line().link(relation.left.name, files, relation.left.location).text(" " + std::string(relation.verb) + " ");
    prose.link(relation.right.name, files, relation.right.location);
    if (!relation.proviso.empty()) prose.text(" (" + relation.proviso + ")");
  }
  for (const std::string& note : hover.notes) prose.paragraph().text(note);
  if (const auto term = editing::term_hover(EditingScope::near(request).documents(), mention.location.span.begin)) {
    if (term->span == mention.location.span) write_annotations(prose, *term);
  }
  return {prose.block(hover.formula).content(), request.range(mention.location.span)};
}

/// Returns how long a hover waits for the reasoner. Results are likely to come soon if the document's analysis is
/// complete, or has only just begun on a small file. Otherwise the hover waits only as long as it takes to read the
/// cache.
std::chrono::milliseconds hover_timeout(const OpenDocument* document) {
  if (document == nullptr) return tuning::hover_wait;
  const bool just_begun = std::chrono::steady_clock::now() - document->revised_at < tuning::new_analysis_age &&
                          document->revision->source().document->text().size() < tuning::small_file_bytes;
  return document->settled() || just_begun ? tuning::hover_wait : tuning::busy_hover_wait;
}

/// A hover request that waits for the verdict and the subsumptions of its shape, or for its timeout. Apart from its
/// construction, it is used only on the event loop's thread.
class WaitingHover : public std::enable_shared_from_this<WaitingHover> {
 public:
  WaitingHover(Server& server, Request request, analysis::ShapeMention mention, protocol::Responder responder)
      : server_(server), request_(std::move(request)), mention_(mention), responder_(std::move(responder)) {}

  void start() {
    const std::string uri = request_.uri(request_.source().path);
    const auto answer = [self = shared_from_this()] { self->answer(); };
    const auto reasoned = [&server = server_, uri, answer] { server.documents().when_settled(uri, {}, answer); };
    server_.channel().after(hover_timeout(server_.documents().find(uri)), answer);
    // The reasoning goes on after the timeout, so that the next hover finds its result.
    const auto reason = [&channel = server_.channel(), revision = request_.revision, shape = mention_.shape,
                         reasoned](reason::SolverContext& context) {
      revision->neighbours(shape, context, revision->outdated());
      channel.post(reasoned);
    };
    server_.scheduler().submit(Lane::hover, reason, "neighbours");
  }

 private:
  void answer() {
    if (std::exchange(answered_, true)) return;
    server_.work(Lane::quick, std::move(responder_), [request = request_, mention = mention_](auto&, auto& responder) {
      responder.succeed(protocol::to_json(shape_hover(request, mention)));
    });
  }

  Server& server_;
  Request request_;
  analysis::ShapeMention mention_;
  protocol::Responder responder_;
  bool answered_ = false;
};

void answer_hover(Server& server, const Request& request, std::uint32_t offset, protocol::Responder& responder) {
  const std::optional<analysis::ShapeMention> mention = request.shape_at(offset);
  if (!mention) return responder.succeed(protocol::to_json(plain_term_hover(request, offset)));
  if (request.revision->report() != nullptr && request.revision->known_neighbours(mention->shape) != nullptr) {
    return responder.succeed(protocol::to_json(shape_hover(request, *mention)));
  }
  server.channel().post([waiting = std::make_shared<WaitingHover>(server, request, *mention, std::move(responder))] {
    waiting->start();
  });
}

}  // namespace

void register_hover(Server& server) {
  server.advertise("hoverProvider", true);
  server.dispatcher().on_request<protocol::TextDocumentPositionParams, Hover>(
      "textDocument/hover", [&server](const auto& params, protocol::Reply<Hover> reply) {
        if (is_project_file(params.text_document.uri)) return reply.succeed("null");
        server.work_on(params.text_document.uri, Lane::quick, std::move(reply),
                       [&server, position = params.position](const Request& request, protocol::Responder& responder) {
                         answer_hover(server, request, request.offset(position), responder);
                       });
      });
}

}  // namespace shacld::server
