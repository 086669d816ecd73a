// Follows the text of the open documents through `didOpen`, `didChange`, `didSave` and `didClose`.

#include <map>
#include <memory>

#include "server/features/features.hpp"
#include "server/limits.hpp"
#include "server/lsp/server.hpp"
#include "server/project/files/input_error.hpp"
#include "server/project/parsing.hpp"

namespace shacld::server {
namespace {

struct DidOpenParams {
  struct Item {
    std::string uri;
    std::optional<std::string> language_id;
    std::int64_t version = 0;
    std::string text;
    SHACLD_JSON(uri, language_id, version, text)
  } text_document;
  SHACLD_JSON(text_document)
};

struct ContentChange {
  std::optional<protocol::Range> range;
  std::string text;
  SHACLD_JSON(range, text)
};

struct DidChangeParams {
  struct Identifier {
    std::string uri;
    std::optional<std::int64_t> version;
    SHACLD_JSON(uri, version)
  } text_document;
  std::vector<ContentChange> content_changes;
  SHACLD_JSON(text_document, content_changes)
};

/// Converts a change to an edit of bytes. An end past the text is clamped, as LSP requires, and so is a start on the
/// line after the last, where some editors append. A start further out throws, because it means that the client's text
/// differs from the server's.
syntax::Edit edit_of(const ContentChange& change, const syntax::Text& text, syntax::ColumnUnit unit) {
  if (!change.range) return syntax::difference(text.view(), change.text);
  const auto [start, end] = *change.range;
  if (end < start || start.line > text.line_count()) throw std::out_of_range("an edit is out of range");
  return {{text.offset({start.line, start.character}, unit), text.offset({end.line, end.character}, unit)},
          change.text};
}

/// Returns one edit with the effect of all the changes in turn. Editors send the changes of a formatting or a rename
/// from the end of the text to its start. No change in such a run moves the positions of the next, so the whole run is
/// applied in one pass over the text.
syntax::Edit joint_edit(const std::vector<ContentChange>& changes, const syntax::Text& original,
                        syntax::ColumnUnit unit) {
  syntax::Text text = original;
  std::vector<syntax::Edit> run;
  for (const ContentChange& change : changes) {
    const auto is_earlier = [&](protocol::Position end) {
      return text.offset({end.line, end.character}, unit) < run.back().span.begin;
    };
    if (!run.empty() && !(change.range && is_earlier(change.range->end))) {
      text = syntax::Text(syntax::apply_edits(text.view(), std::exchange(run, {})));
    }
    run.push_back(edit_of(change, text, unit));
  }
  return syntax::difference(original.view(), syntax::apply_edits(text.view(), std::move(run)));
}

/// Passes the texts that hold RDF on to the server's documents. An editor may also send other JSON and XML, which is
/// only followed, in case it becomes RDF.
class TextSync {
 public:
  explicit TextSync(Server& server) : server_(server) {}

  void open(DidOpenParams::Item item) {
    buffers_[path_of(item.uri)] = {item.language_id.value_or("")};
    try {
      set_text(item.uri, item.version, std::move(item.text));
    } catch (const std::bad_alloc& error) {
      server_.show_message(protocol::MessageType::error, path_of(item.uri) + " is not analysed: " + cause_of(error));
    }
  }

  /// Applies all of the changes, or throws and leaves the document as it was.
  void change(const DidChangeParams& params) {
    const std::string& uri = params.text_document.uri;
    const auto buffer = buffers_.find(path_of(uri));
    const OpenDocument* open = server_.documents().find(uri);
    if (buffer == buffers_.end() || (open == nullptr && !buffer->second.other_text))
      throw std::invalid_argument(uri + " is not open");
    const syntax::ColumnUnit unit = server_.client().unit;
    if (open == nullptr) {
      const syntax::Text& text = *buffer->second.other_text;
      return set_text(uri, params.text_document.version.value_or(0),
                      syntax::apply_edits(text.view(), {joint_edit(params.content_changes, text, unit)}));
    }
    syntax::DocumentPtr document = open->revision->source().document;
    std::size_t parsed = 0;
    const auto apply = [&](const syntax::Edit& edit) {
      document = document->edited(edit);
      parsed += document->parsed_blocks();
    };
    // The other syntaxes parse the whole text at each edit.
    const rdf::Dialect dialect = document->options().dialect;
    if (params.content_changes.size() > (rdf::is_turtle_family(dialect) ? tuning::separate_changes : 1)) {
      apply(joint_edit(params.content_changes, document->text(), unit));
    } else {
      for (const ContentChange& change : params.content_changes) apply(edit_of(change, document->text(), unit));
    }
    const std::int64_t version = params.text_document.version.value_or(open->revision->version());
    server_.dispatcher().count_edit();
    const std::string_view text = document->text().view();
    if (rdf::dialect_of(type_of_document(buffer->first, buffer->second.language), text) != dialect)
      return set_text(uri, version, std::string(text));
    server_.documents().set_text(uri, version, document, parsed);
  }

  void close(const std::string& uri) {
    buffers_.erase(path_of(uri));
    server_.documents().close(uri);
  }

 private:
  struct Buffer {
    std::string language;
    std::optional<syntax::Text> other_text;  ///< as long as it has not been RDF
  };

  /// A document that has been RDF stays so until it is closed, since its root or its context may be half typed.
  void set_text(const std::string& uri, std::int64_t version, std::string text) {
    const std::string path = path_of(uri);
    Buffer& buffer = buffers_.at(path);
    const std::optional<rdf::FileType> type = type_of_document(path, buffer.language);
    if (type && server_.documents().find(uri) == nullptr && !rdf::holds_rdf(*type, text)) {
      buffer.other_text = syntax::Text(std::move(text));
      return;
    }
    ContextFiles& contexts = server_.documents().view().workspace->disk->contexts();
    const syntax::DocumentPtr document = parse_document(path, std::move(text), contexts, 0, buffer.language);
    buffer.other_text.reset();
    server_.documents().set_text(uri, version, document, document->parsed_blocks());
  }

  Server& server_;
  std::map<std::string, Buffer> buffers_;  ///< by path
};

}  // namespace

void register_sync(Server& server) {
  server.advertise("textDocumentSync", protocol::RawJson{R"({"openClose":true,"change":2,"save":true})"});
  protocol::Dispatcher& dispatcher = server.dispatcher();
  const auto sync = std::make_shared<TextSync>(server);
  dispatcher.on_notification<DidOpenParams>(
      "textDocument/didOpen", [sync](DidOpenParams params) { sync->open(std::move(params.text_document)); });
  dispatcher.on_notification<DidChangeParams>("textDocument/didChange",
                                              [sync](const auto& params) { sync->change(params); });
  dispatcher.on_notification<protocol::TextDocumentParams>(
      "textDocument/didClose", [sync](const auto& params) { sync->close(params.text_document.uri); });
  // A client that watches no files never reports changes on the disk, so each save is taken as a cue to look again.
  dispatcher.on_notification<protocol::Null>("textDocument/didSave", [&server](protocol::Null) {
    if (!server.client().watch_files) server.documents().disk_changed();
  });
}

}  // namespace shacld::server
